"""The shadow of an irrep that is not self-dual. docs/proofs/irreps.md proves it positive.

V⊗V is a sum of irreps η. With orthonormal bases h_i^a of the copies of η, the *square shadow* is

    S_ab = Σ_i ⟨h_i^a| X†⊗X |h_i^b⟩.

It is linear in A, and is returned as a `Transform` whose sectors are the η, and whose matrix takes
vec(A) to vec(S). The probe `word` has the value ⟨v ⊗ word·v|h⟩ on the highest vector h of a copy.
"""

from functools import lru_cache

from flint import fmpq

from verifier.kernel.errors import InvalidInput, Rejected
from verifier.kernel.exact.matrix import Matrix, multiply_by_blocks
from verifier.kernel.exact.number import Number
from verifier.kernel.spaces.build import AnySpace, audited_transform
from verifier.kernel.spaces.closed_forms import closed_form_square
from verifier.kernel.spaces.copies import copies_between
from verifier.kernel.spaces.irrep import Irrep
from verifier.kernel.spaces.lie import decomposition_of, parse_word, trivial_column_grams
from verifier.kernel.spaces.names import Space
from verifier.kernel.spaces.recoupling import recoupling_block
from verifier.kernel.spaces.setting import Setting
from verifier.kernel.spaces.shadow import reversed_copies
from verifier.kernel.spaces.transform import Sector, Transform, require_equal


def has_square_shadow(setting: Setting) -> bool:
    """Every irrep has exactly one of the two kinds of shadow."""
    space = setting.space
    is_irrep = isinstance(space, Space) and len(space.summands) == 1
    return is_irrep and setting.transform.shadow is None


def square_shadow(setting: Setting) -> Transform:
    if not has_square_shadow(setting):
        raise InvalidInput(
            "this space has no square shadow: only an irrep that is not self-dual does"
        )
    return square_of(setting.space)


@lru_cache(maxsize=2)
def square_of(space: AnySpace) -> Transform:
    if not isinstance(space, Space) or len(space.summands) != 1:
        raise InvalidInput("only an irrep has a square shadow")
    if space.has_closed_form:
        return closed_form_square(space.summands[0])
    square = _lie_square(space)
    _audit(square, audited_transform(space)[0])
    return square


def square_step(square: Transform) -> str:
    return f"rebuilt the square shadow from the space: V⊗V has {len(square.sectors)} sectors"


def _lie_square(space: Space) -> Transform:
    """V⊗V is the operators from V* to V. So S is a part of B, for the operator X ⊕ τ⁻¹X†τ on
    V ⊕ V*, where τ is the antiunitary from V* to V that commutes with the group.
    """
    parts = decomposition_of(space)
    roots, (irrep,) = parts.roots, parts.summands
    dual = Irrep(roots, roots.dual(irrep.highest))
    reversal = dual.mirror(roots.nodes, into=irrep)
    in_dual = {copies.weight: copies for copies in copies_between(dual, dual)}
    columns = [(own, in_dual[own.weight]) for (own,) in parts.copies.values()]
    found = {}
    for copies in copies_between(irrep, dual):
        label = ",".join(map(str, copies.weight))
        found[Sector(label, roots.dimension(copies.weight), len(copies.free), None, label)] = copies
    block = recoupling_block([(copies, copies) for copies in found.values()], columns)
    # In those columns, β runs over the copies in L(V*). The reversed copies of L(V) give A itself.
    twists = [
        Matrix.identity(len(own.free)).kron(reversed_copies(own, other, reversal).inverse())
        for own, other in columns
    ]
    transposed = Matrix.from_rational(block.transpose())
    matrix = multiply_by_blocks([twist.transpose() for twist in twists], transposed).transpose()

    def probe(sector: Sector, text: str) -> list[Number]:
        copies = found[sector]
        weight, vector = irrep.lowered(parse_word(text, len(roots.nodes)))
        image, reversing = reversal[copies.row_weight]
        if weight != image:
            return [Number(fmpq())] * sector.multiplicity
        return list(map(Number, (copies.rows * reversing.solve(vector)).entries()))

    grams = trivial_column_grams(list(found), matrix.part(1), [space.dimension])
    return Transform(space.dimension, list(found), grams, matrix, Matrix.identity(1), probe)


def _audit(square: Transform, transform: Transform) -> None:
    """The sectors fill V⊗V, and Σ Tr S = |Tr X|² = N·A_0."""
    total = sum(sector.multiplicity * sector.dimension for sector in square.sectors)
    if total != square.dimension**2:
        raise Rejected("the audit Σ m·d = N² fails for the square shadow")
    found = transform.pull_back(square.matrix, square.traces)
    expected = [transform.identity * transform.dimension, *transform.zeros()[1:]]
    for sector, left, right in zip(transform.sectors, found, expected, strict=True):
        require_equal("the audit Σ Tr S = N·A_0", sector, left, right)
