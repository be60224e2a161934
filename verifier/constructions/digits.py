"""The codewords of a certificate, to any number of digits."""

from collections.abc import Mapping
from typing import Literal, Protocol, overload, runtime_checkable

import numpy as np
from flint import fmpq

from verifier.algebra.floats import Array
from verifier.algebra.integers import as_integer
from verifier.algebra.radicals import to_complex
from verifier.bases.keys import keys_of
from verifier.certificate.documents import certificate
from verifier.certificate.expansion.proofs import explicit_code, is_by_lemmas
from verifier.certificate.writing import Document
from verifier.constructions.numerical.amplitudes import Word, decimal_word, normalized, overlap
from verifier.constructions.numerical.newton import Newton, decimal_text
from verifier.constructions.state_digits import has_only_groups, rounded_states
from verifier.inputs.code_files import FORMAT
from verifier.kernel.claims.existence import ExistenceProof, read_existence_proof
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.equations.forms import Equations, Work
from verifier.kernel.codes.equations.operators import detected_operators
from verifier.kernel.codes.equations.span import basis_among
from verifier.kernel.errors import InvalidInput, Rejected, Undecided
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.limits import require_within
from verifier.kernel.reading.files import Source, opened
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.setting import MODEL_KEYS, Setting, read_setting

_DOUBLE_DIGITS = 17


@runtime_checkable
class Certified(Protocol):
    """A result such as those of `construct` and `refine`."""

    @property
    def certificate(self) -> Document: ...


@overload
def codewords(
    source: Source | Certified, digits: int = ..., *, array: Literal[False] = ...
) -> Document: ...


@overload
def codewords(source: Source | Certified, digits: int = ..., *, array: Literal[True]) -> Array: ...


def codewords(
    source: Source | Certified, digits: int = _DOUBLE_DIGITS, *, array: bool = False
) -> Document | Array:
    """The unit codewords of a certificate's code, as a code file with this many decimal places.

    Each amplitude is within 10^−digits of that of an exact code. With `array`, they are the columns
    of a complex NumPy array, whose rows are in the order of `basis_keys`.
    """
    places = as_integer(digits, "the number of digits", 1)
    require_within("digits", places + 40, "the number of digits")
    with opened(source.certificate if isinstance(source, Certified) else source) as node:
        theorem = verify(_value(node))
        claim, proof = node.members()["claim"].members(), node.members()["proof"]
        if theorem.kind not in ("code", "code-exists", "attained-bound"):
            raise InvalidInput(f"a certificate of the kind '{theorem.kind}' holds no code")
        if theorem.kind == "attained-bound":
            proof = proof.members()["code"]
        if "amplitudes" in proof.members():
            setting = read_setting(claim)
            words = _sharpened(claim, setting, proof, places)
        else:
            setting = read_setting({"space": claim["space"], "depth": Node(0)})
            if has_only_groups(proof):
                words = rounded_states(_value(node), places)
            else:
                exact = Node(explicit_code(_value(node))) if is_by_lemmas(proof) else proof
                words = _orthonormal(setting, exact, places)
    if array:
        return _as_array(setting, words)
    note = f"Rounded: each amplitude is within 1e-{places} of that of {_exact_code(theorem)}."
    return {"format": FORMAT, "space": claim["space"].value, "codewords": words, "note": note}


def _exact_code(theorem: Theorem) -> str:
    """The theorem's own words would point to parts of a certificate that a code file lacks."""
    if theorem.depth is None:
        reach = f"that detects the sectors {{{'; '.join(theorem.detected)}}}"
    else:
        reach = f"of depth at least {theorem.depth}"
    return f"an exact code {reach}, with dimension K = {theorem.dimension}"


def _value(node: Node) -> Document:
    return {key: member.value for key, member in node.members().items()}


def _keys_by_position(setting: Setting, words: Node) -> tuple[list[object], list[str]]:
    """The distinct vectors that the codewords name, in order, with a key for each."""
    read = detected_operators(setting).read
    names = {read(key): key for word in words.items() for key in word.members()}
    return list(names), list(names.values())


def _orthonormal(setting: Setting, proof: Node, places: int) -> list[Document]:
    """Gram–Schmidt on codewords that are given exactly."""
    if "codewords" not in proof.members():
        raise InvalidInput("this certificate gives its code exactly, but not by plain codewords")
    listed, operators = proof.members()["codewords"], detected_operators(setting)
    vectors, keys = _keys_by_position(setting, listed)
    positions = {vector: a for a, vector in enumerate(vectors)}
    overlaps = next(operators.between(vectors)).entries
    orthogonal: list[tuple[Word, Number]] = []
    for item in listed.items():
        word = {positions[operators.read(key)]: x.number() for key, x in item.members().items()}
        for earlier, inverse_norm in orthogonal:
            if share := overlap(earlier, word, overlaps) * inverse_norm:
                word |= {a: word.get(a, Number()) - share * x for a, x in earlier.items()}
        orthogonal.append((word, overlap(word, word, overlaps).inverse()))
    return [decimal_word(normalized(w, overlaps, places), keys, places) for w, _ in orthogonal]


def _sharpened(
    claim: Mapping[str, Node], setting: Setting, proof: Node, places: int
) -> list[Document]:
    """Solve to more digits, and have the checker prove that an exact code is that near."""
    given = read_existence_proof(setting, proof)
    keys = _keys_by_position(setting, proof.members()["amplitudes"])[1]
    # The new ball is smaller than the old one, and much smaller than the last digit.
    exponent = max(places + 12, len(str((1 / given.radius).ceil())))
    point = _solution(given, exponent + 20)
    overlaps = next(given.operators.between(given.family.vectors)).entries
    words = []
    for codeword in given.family.codewords:
        word = {a: Number.sum(c * point[u] for u, c in own.items()) for a, own in codeword.items()}
        words.append(decimal_word(normalized(word, overlaps, places), keys, places))
    stated = {key: claim[key].value for key in ("space", *MODEL_KEYS) if key in claim}
    stated |= {"dimension": len(words), "near": {"codewords": words, "radius": f"1/10^{places}"}}
    ball = {"point": [decimal_text(x, exponent + 20) for x in point], "radius": f"1/10^{exponent}"}
    try:
        verify(certificate("code-exists", stated, _value(proof) | ball))
    except Rejected as failure:
        raise Undecided(f"the digits could not be proved: {failure}") from None
    return words


def _solution(given: ExistenceProof, places: int) -> list[fmpq]:
    """The solution that keeps the values of all but as many unknowns as there are equations.

    So more digits are digits of the same code.
    """
    work = Work()
    equations, errors = Equations(given.family, given.gram, work), given.operators.between
    forms = basis_among((f for e in errors(given.family.vectors) for f in equations.of(e)), work)
    newton = Newton(forms, len(given.point), places)
    columns, free = newton.jacobian(given.point), []
    for _ in forms:
        # Lengths are rounded, so that equal ones are told apart by position and not by noise.
        lengths = np.linalg.norm(columns, axis=0)
        free.append(best := int((lengths / lengths.max()).round(6).argmax()))
        direction = columns[:, best] / lengths[best]
        columns = columns - np.outer(direction, direction @ columns)
    if (point := newton.solve(given.point, free)) is None:
        raise Undecided("the digits could not be found: the equations are too badly conditioned")
    return point


def _as_array(setting: Setting, words: list[Document]) -> Array:
    read, keys = detected_operators(setting).read, keys_of(setting.space)
    rows = {read(key): row for row, key in enumerate(keys)}
    columns = np.zeros((len(keys), len(words)), dtype=complex)
    for column, word in enumerate(words):
        for key, amplitude in word.items():
            if read(key) not in rows:
                raise InvalidInput(f"the key {key!r} is none of `basis_keys`; ask for JSON")
            columns[rows[read(key)], column] = to_complex(parse_number(amplitude))
    return columns
