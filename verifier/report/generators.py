"""The generators of a proved stabilizer code, in the layouts that other programs take."""

import io
import os
from dataclasses import dataclass

import numpy as np

from verifier.algebra.floats import Array
from verifier.certificate.expansion.forms import generators_proof
from verifier.certificate.expansion.proofs import stabilizer_groups
from verifier.certificate.writing import Document, save
from verifier.constructions.digits import Certified
from verifier.inputs.code_files import FORMAT
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.fields import conway_modulus, prime_power
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.files import Source, opened


@dataclass(frozen=True)
class Generators:
    """Independent `rows` [x…, z…] for so many `sites`, over Conway's field of `q` elements.

    The group is their span over that field if `is_linear`, and otherwise over its prime field.
    """

    sites: int
    q: int
    rows: list[list[int]]
    is_linear: bool

    @property
    def matrix(self) -> Array:
        return np.array(self.rows, dtype=np.int64).reshape(-1, 2 * self.sites)

    @property
    def strings(self) -> list[str]:
        """The Pauli strings of a code on qubits."""
        if self.q != 2:
            raise InvalidInput("only a code on qubits has Pauli strings; take its matrix")
        return list(generators_proof(2, self.rows)["stabilizers"])

    @property
    def code_file(self) -> Document:
        members = generators_proof(self.q, self.rows, self.is_linear)
        return {"format": FORMAT, "space": f"qudits:n={self.sites},q={self.q}", **members}


def generators_of(certificate: Document) -> list[Generators]:
    """As `generators`, for a certificate that has been verified."""
    groups = stabilizer_groups(certificate)
    return [Generators(group.code.sites, group.q, *group.rows()) for group in groups]


def generators(source: Source | Certified) -> list[Generators]:
    """Verify a certificate, and give the generators of the code that it claims.

    The list has one entry for each prime that divides q. The code is the product of theirs.
    Signs are left out, since any choice gives a code with the same parameters.
    """
    with opened(source.certificate if isinstance(source, Certified) else source) as node:
        document = {key: member.value for key, member in node.members().items()}
        verify(document)
        return generators_of(document)


def _rows(code: Generators) -> list[list[int]]:
    """The whole space has no generator, and a file with no row would not say how many sites."""
    return code.rows or [[0] * (2 * code.sites)]


def _text(code: Generators) -> str:
    if code.q == 2:
        return "\n".join(code.strings or ["I" * code.sites]) + "\n"
    span = "linear code" if code.is_linear else "additive code"
    title = f"# Check matrix [x|z] of a stabilizer code, q = {code.q}: {span} over GF({code.q})"
    return "\n".join([title, *(" ".join(map(str, row)) for row in _rows(code))]) + "\n"


def _matrix_market(code: Generators) -> str:
    """The complex form of QDistRnd: x + i·z."""
    if not code.is_linear:
        raise InvalidInput("Matrix Market holds only linear codes; name a .txt or a .json file")
    lines = ["%%MatrixMarket matrix coordinate complex general", f"% Field: GF({code.q})"]
    if prime_power(code.q)[1] > 1:
        terms = [f"{c}*x^{j}" for j, c in enumerate(conway_modulus(code.q)) if c]
        lines[-1] += f" PrimitiveP(x): {'+'.join(reversed(terms))} Format: VectorInt"
    n, rows = code.sites, _rows(code)
    entries = [
        f"{i} {j + 1} {row[j]} {row[n + j]}"
        for i, row in enumerate(rows, 1)
        for j in range(n)
        if row[j] or row[n + j]
    ]
    return "\n".join([*lines, f"{len(rows)} {n} {len(entries)}", *entries]) + "\n"


def _array(code: Generators) -> bytes:
    if not code.is_linear:
        raise InvalidInput("an array would be read as a linear code; name a .txt or a .json file")
    np.save(data := io.BytesIO(), np.array(_rows(code), dtype=np.int64))
    # The entries do not tell the field. NumPy loads the first array only, and we read both.
    np.save(data, np.array(f"rows [x|z] over GF({code.q})"))
    return data.getvalue()


def _content(code: Generators, extension: str) -> str | bytes | Document:
    if extension == ".json":
        return code.code_file
    if extension == ".npy":
        return _array(code)
    return _matrix_market(code) if extension == ".mtx" else _text(code)


def write_generators(certificate: Document, path: str) -> list[str]:
    """Write a verified certificate's generators as the extension says, and name the files.

    If q is no prime power, each of its factors gets a file, such as code-q2.txt and code-q3.txt.
    """
    codes, (stem, extension) = generators_of(certificate), os.path.splitext(path)
    paths = [path] if len(codes) == 1 else [f"{stem}-q{code.q}{extension}" for code in codes]
    contents = [_content(code, extension.lower()) for code in codes]
    for content, own in zip(contents, paths, strict=True):
        save(content, own)
    return paths
