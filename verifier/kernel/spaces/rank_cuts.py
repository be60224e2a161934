"""The rank cuts on an irrep V of SU(q). docs/proofs/irreps.md proves them.

Let U be C^q or its dual, and Π the projector on an irrep μ of U⊗V. The operators
E_kl = (N / dim μ)·⟨k|Π|l⟩ lie in the trivial and the adjoint sector. A code that detects them has

    r·Σ |Tr(P·E_kl)|² ≥ K²,    where r = ⌊dim μ / K⌋.
"""

from collections.abc import Iterator
from itertools import accumulate, combinations, product

from flint import fmpq, fmpq_mat

from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.matrix import Matrix, rational_identity, rational_select
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.irrep import Irrep
from verifier.kernel.spaces.lie import decomposition_of
from verifier.kernel.spaces.roots import Weight, minus, plus
from verifier.kernel.spaces.setting import Setting
from verifier.kernel.spaces.transform import Blocks


def has_rank_cuts(setting: Setting) -> bool:
    """Whether the space is a non-trivial `suN` with N ≥ 3, and the adjoint sector is detected."""
    factor = only_factor(setting.space)
    if factor is None or factor.family != "irrep" or factor.group[0] != "A" or factor.group[1] < 2:
        return False
    return any(setting.transform.sectors[index].depth == 1 for index in setting.detected)


class RankCuts:
    """A cut is labelled by the Dynkin labels of μ."""

    def __init__(self, setting: Setting) -> None:
        if not has_rank_cuts(setting):
            raise InvalidInput(
                "rank cuts need an irrep suN with N ≥ 3, with its adjoint sector detected"
            )
        self._transform, parts = setting.transform, decomposition_of(setting.space)
        (self._irrep,), roots = parts.summands, parts.roots
        self.q = len(roots.nodes) + 1
        # Sectors are in order of depth, so the adjoint follows the trivial one.
        (self._adjoint,) = parts.copies[self._transform.sectors[1]]
        first = (1, *roots.zero[1:])
        self._places = {
            ",".join(map(str, weight)): (small, weight)
            for small in (Irrep(roots, first), Irrep(roots, first[::-1]))
            for weight in self._constituents(small)
        }
        self.dimensions = {label: roots.dimension(mu) for label, (_, mu) in self._places.items()}

    def _constituents(self, small: Irrep) -> Iterator[Weight]:
        """Pieri's rule: U⊗V holds each dominant λ + u once, for the weights u of U."""
        sums = (plus(self._irrep.highest, weight) for weight in small.words)
        return (weight for weight in sums if min(weight) >= 0)

    def active(self, size: int) -> list[str]:
        """The cuts with r < q. The others follow from A ⪰ 0."""
        return [label for label, own in self.dimensions.items() if own // size < self.q]

    def functional(self, label: str, size: int) -> Blocks:
        """Blocks C with Σ Tr(C·A) = r·Σ |Tr(P·E_kl)|² − K², for a code with K = size.

        The trivial parts δ_kl/q of the E_kl contribute K²/q to the sum, and K² = N·A_0.
        """
        rank, transform = self.dimensions[label] // size, self._transform
        copy = self._adjoint_copy(label)
        on_trivial = transform.identity * ((fmpq(rank, self.q) - 1) * transform.dimension)
        on_adjoint = Matrix.from_rational(copy.transpose() * copy * rank)
        return [on_trivial, on_adjoint, *transform.zeros()[2:]]

    def _adjoint_copy(self, label: str) -> fmpq_mat:
        """The highest operator H among the E_kl, as a row in terms of the adjoint's copies.

        With u and u′ the highest and lowest vectors of U, ⟨v|H is a multiple of ⟨u′⊗v|Π|u⊗·⟩.
        Π is a polynomial in the Casimir operator, whose values on the irreps of U⊗V all differ.
        """
        (small, wanted), value = self._places[label], self._irrep.roots.casimir
        casimir = _casimir(small, self._irrep)
        size = casimir.nrows()
        row = rational_select(rational_identity(size), [size - 1], range(size))
        for other in self._constituents(small):
            if other != wanted:
                row = (row * casimir - row * value(other)) / (value(wanted) - value(other))
        scale = fmpq(self._transform.dimension, self.dimensions[label])
        return rational_select(row, [0], self._adjoint.free) * scale


def _casimir(small: Irrep, irrep: Irrep) -> fmpq_mat:
    """The Casimir operator of U⊗V on the weight space of u′⊗v, from u⊗· down to u′⊗v.

    Between two weights of U that differ by the root γ, it is 2·(e_γ⊗f_γ + f_γ⊗e_γ).
    """
    value, total = irrep.roots.casimir, plus(small.lowest, irrep.highest)
    weights = [(u, minus(total, u)) for u in small.words if irrep.size(minus(total, u))]
    *starts, size = accumulate((irrep.size(x) for _, x in weights), initial=0)
    matrix = fmpq_mat(size, size)

    def put(i: int, j: int, block: fmpq_mat) -> None:
        for row, column in product(range(block.nrows()), range(block.ncols())):
            matrix[starts[i] + row, starts[j] + column] = block[row, column]

    for i, (u, x) in enumerate(weights):
        twice_product = value(total) - value(u) - value(x)
        diagonal = value(small.highest) + value(irrep.highest) + twice_product
        put(i, i, rational_identity(irrep.size(x)) * diagonal)
    for (i, (u, x)), (j, (lower, y)) in combinations(enumerate(weights), 2):
        root = minus(u, lower)
        block = irrep.lowering(root, y) * (2 * small.lowering(root, u)[0, 0])
        put(i, j, block)
        put(j, i, irrep.gram[y].solve(block.transpose() * irrep.gram[x]))
    return matrix
