"""The shadow enumerator of a self-dual irrep. docs/proofs/constraints.md proves it positive."""

from collections.abc import Mapping, Sequence

from flint import fmpq_mat

from verifier.kernel.exact.matrix import Matrix, multiply_by_blocks, rational_select
from verifier.kernel.spaces.copies import Copies
from verifier.kernel.spaces.roots import Weight


def time_reversal_shadow(matrix: Matrix, sectors: Sequence[Copies]) -> Matrix:
    """The matrix that takes A to the twirl enumerator of the pair (P, τPτ⁻¹).

    H ↦ τ⁻¹H†τ acts on the copies of a sector by an involution J, and the projector enumerator of
    the pair is J·A.
    """
    irrep = sectors[0].source
    reversal = irrep.mirror(irrep.roots.nodes)
    twists = []
    for copies in sectors:
        involution = reversed_copies(copies, copies, reversal)
        twists.append(involution.transpose().kron(Matrix.identity(involution.height)))
    return multiply_by_blocks(twists, matrix.transpose()).transpose()


def reversed_copies(
    copies: Copies, basis: Copies, reversal: Mapping[Weight, tuple[Weight, fmpq_mat]]
) -> Matrix:
    """Row α holds τ⁻¹H_α†τ in terms of the `basis`, for the map τ = `reversal` into H's irrep.

    The row of τ⁻¹H†τ takes y to ⟨τy|H w⟩, where τ is real, τv = w and τ f_i = −e_i τ.
    """
    weight, block = reversal[basis.row_weight]
    rows = copies.columns().transpose() * copies.target.gram[weight] * block
    return Matrix.from_rational(rational_select(rows, range(rows.nrows()), basis.free))
