"""Recovering the orthonormal frames in which a paper printed its certificate.

Traces do not depend on the frame. They fix the multipliers in our own frame: first the linear
ones, then those of squares. That gives Y in our frame, and each sector is then matched on its own.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from flint import fmpq

from verifier.bases.frames import frames_json
from verifier.bounds.alignment.matching import Mismatch, matching_frame
from verifier.bounds.alignment.quadratics import Condition, solutions
from verifier.bounds.two_copies.program import hermitian_basis
from verifier.certificate.writing import Document
from verifier.kernel.claims.verify import verify
from verifier.kernel.claims.versions import FORMATS
from verifier.kernel.errors import InvalidInput, Rejected, Undecided
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.programs import two_copies as duals
from verifier.kernel.reading.files import Source, opened
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.frames import Frames
from verifier.kernel.spaces.setting import MODEL_KEYS, read_setting
from verifier.kernel.spaces.transform import Transform

_Place = tuple[str, int]
_MOST_CANDIDATES = 64


class _Printed:
    """The numbers of a proof as they were printed, by (name, sector)."""

    def __init__(self, proof: Node, transform: Transform) -> None:
        is_ray = proof.choice("method", ["supporting-identity", "dual-ray"]) == "dual-ray"
        size_key = "dimension" if is_ray else "root"
        optional = ["frames", "Y", *duals.SCALARS, *duals.MULTIPLIERS]
        fields = proof.fields(["method", size_key], optional)
        self.transform, self.size = transform, fmpq(fields[size_key].integer())
        self.scalars = {k: fields[k].real() if k in fields else Number() for k in duals.SCALARS}
        self.has_remainder = "Y" in fields
        self.blocks = {
            (name, index): member.hermitian(transform.sectors[index].multiplicity)
            for name in ("Y", *duals.MULTIPLIERS)
            for index, member in Frames(transform).by_sector(fields.get(name)).items()
        }

    def remainder(self, own: Mapping[_Place, Matrix], with_scalars: bool) -> list[Matrix]:
        zeros = self.transform.zeros()
        multipliers = {
            name: [own.get((name, index), zero) for index, zero in enumerate(zeros)]
            for name in duals.MULTIPLIERS
        }
        scalars = {name: value * int(with_scalars) for name, value in self.scalars.items()}
        return duals.hermitian_part(duals.combine(self.transform, scalars, multipliers, self.size))


def _affine_blocks(printed: _Printed, is_complex: bool) -> dict[_Place, list[Matrix]]:
    """Every block in our frame as a constant, and then its coefficient in each real unknown."""
    grams = printed.transform.grams
    known, unknowns = {}, []
    for (name, index), block in printed.blocks.items():
        if name != "Y" and block == Matrix.identity(block.height) * block[0, 0]:
            known[name, index] = grams[index].inverse() * block[0, 0]
        elif name != "Y":
            basis = hermitian_basis(block.height, is_complex).transpose()
            units = (
                basis.select([k]).reshape(block.height, block.height) for k in range(basis.height)
            )
            unknowns += [{(name, index): unit} for unit in units]
    terms = [known, *unknowns]
    affine = {
        place: [term.get(place, block * 0) for term in terms]
        for place, block in printed.blocks.items()
        if place[0] != "Y"
    }
    if unknowns and not printed.has_remainder:
        raise InvalidInput("/proof: without Y, nothing determines the frames of the multipliers")
    remainders = [printed.remainder(term, term is known) for term in terms]
    for index in range(len(grams)) if printed.has_remainder else ():
        affine["Y", index] = [blocks[index] for blocks in remainders]
    return affine


def _conditions(printed: _Printed, affine: Mapping[_Place, list[Matrix]]) -> Iterator[Condition]:
    for (name, index), blocks in affine.items():
        transform = printed.transform
        target = printed.blocks.get((name, index), blocks[0] * 0)
        operators = [block @ transform.grams[index] for block in blocks]
        yield Condition(f"{name} in sector {transform.sectors[index].label}", operators, target)


def _frames(
    printed: _Printed, affine: Mapping[_Place, list[Matrix]], values: Sequence[Number]
) -> dict[int, Matrix]:
    transform, frames = printed.transform, {}
    for index, (sector, gram) in enumerate(zip(transform.sectors, transform.grams, strict=True)):
        pairs = {
            name: (
                sum(map(Matrix.__mul__, blocks[1:], values), blocks[0]),
                printed.blocks[name, own],
            )
            for (name, own), blocks in affine.items()
            if own == index and (name, own) in printed.blocks
        }
        if pairs and sector.multiplicity > 1:
            try:
                frames[index] = matching_frame(gram, list(pairs.values()))
            except Mismatch as fault:
                names = " and ".join(pairs)
                raise Mismatch(f"{names} in sector {sector.label} cannot match: {fault}") from None
    return frames


def _candidates(printed: _Printed) -> Iterator[dict[int, Matrix] | Mismatch | Undecided]:
    matrices = [printed.transform.matrix, *printed.blocks.values()]
    is_complex = any(not (m - m.conjugate()).is_zero() for m in matrices)
    affine = _affine_blocks(printed, is_complex)
    found = solutions(list(_conditions(printed, affine)))
    tried = [values for values in found if values is not None][:_MOST_CANDIDATES]
    for values in tried:
        try:
            yield _frames(printed, affine, values)
        except Mismatch as fault:
            yield fault
    if len(tried) < len(found):
        yield Undecided("no frames that were tried match, and some could not be tried")


def align(source: Source) -> Document:
    """An upper-bound certificate with its frames filled in. The checker has accepted it.

    The blocks must be written in orthonormal frames, as in the paper. Raises `Rejected`, naming a
    block, if no such frames exist, and `Undecided` if they cannot be found exactly.
    """
    with opened(source) as node:
        node.version(*FORMATS)
        parts = node.fields(["format", "claim", "proof"])
        parts["claim"].choice("kind", ["upper-bound"])
        claim = parts["claim"].fields(["kind", "space", "bound"], MODEL_KEYS)
        setting = read_setting(claim)
        document = {key: member.value for key, member in node.members().items()}
        document["claim"] = {key: member.value for key, member in claim.items()} | {
            key: claim[key].integer() for key in ("depth", "bound") if key in claim
        }
        proof = {key: member.value for key, member in parts["proof"].members().items()}
        sizes = parts["proof"].members().items()
        proof |= {key: member.integer() for key, member in sizes if key in ("root", "dimension")}
        if "frames" in proof:
            with suppress(Rejected, InvalidInput):
                verify(document)
                return document
            del proof["frames"]
        failure: Exception = Undecided("the search for frames found no exact candidate")
        for candidate in _candidates(_Printed(parts["proof"], setting.transform)):
            if isinstance(candidate, Exception):
                failure = candidate
                continue
            aligned = document | {"proof": proof | frames_json(setting.space, candidate)}
            try:
                verify(aligned)
            except Rejected as fault:
                failure = fault
            else:
                return aligned
        raise Rejected(str(failure)) if isinstance(failure, Mismatch) else failure
