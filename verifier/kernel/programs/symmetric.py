"""The three-copy program for Sym^n(C^q) with q ≥ 3.

The ball that holds every code is Σ yᵀΓy ≤ K³, with a matrix Γ for each triple of ranks. So that it
is a sum of squares, the unknowns x are the coordinates of y in a basis that makes Γ diagonal. No
label and no verdict depends on that basis.
"""

from collections.abc import Collection
from functools import cache, cached_property, lru_cache
from itertools import combinations_with_replacement, permutations, product

from flint import fmpq, fmpq_mat

from verifier.kernel.exact.matrix import Matrix, rational_identity, rational_select
from verifier.kernel.programs.contractions import Block, Contractions, Triple, excesses
from verifier.kernel.programs.forms import Form, weighted_sum
from verifier.kernel.programs.three_copies import ThreeCopyProgram
from verifier.kernel.spaces.closed_forms import closed_form_square, closed_form_transform
from verifier.kernel.spaces.names import Factor
from verifier.kernel.spaces.setting import Setting


def _orthogonal_basis(gram: fmpq_mat, norm: fmpq) -> fmpq_mat:
    """Gram–Schmidt. Each column is integers times a power of 2, with about this squared norm."""
    columns: list[fmpq_mat] = []
    span = range(gram.nrows())
    for k in span:
        column = rational_select(rational_identity(len(span)), span, [k])
        for earlier in columns:
            overlap = earlier.transpose() * gram
            column -= earlier * ((overlap * column)[0, 0] / (overlap * earlier)[0, 0])
        column = fmpq_mat(column.numer_denom()[0])
        ratio = norm / (column.transpose() * gram * column)[0, 0]
        columns.append(column * fmpq(2) ** ((ratio.p.bit_length() - ratio.q.bit_length()) // 2))
    return fmpq_mat([column.entries() for column in columns]).transpose()


class Unknowns:
    """The unknowns and the forms that do not depend on K. The first is y_000,0."""

    def __init__(self, n: int, q: int, vanishing: frozenset[int]) -> None:
        self.tables = Contractions(n, q)
        self._table, self.gram = cache(self.tables.table), cache(self._gram)
        self.weights: list[fmpq] = []
        # For each ordering of a triple: its unknowns, and the matrix from them to its y.
        self.numbers: dict[tuple[int, ...], range] = {}
        self.bases: dict[tuple[int, ...], fmpq_mat] = {}
        kept = [rank for rank in range(n + 1) if rank not in vanishing]
        for a, b, c in combinations_with_replacement(kept, 3):
            if excesses((a, b, c)):
                self._add((a, b, c))

    def _add(self, triple: Triple) -> None:
        gamma, start = self.gamma(triple), len(self.weights)
        basis = _orthogonal_basis(gamma, self.weights[0]) if start else rational_identity(1)
        diagonal, orderings = basis.transpose() * gamma * basis, set(permutations(triple))
        self.weights += [diagonal[k, k] * len(orderings) for k in range(gamma.nrows())]
        for ordering in orderings:
            self.numbers[ordering], self.bases[ordering] = range(start, len(self.weights)), basis

    def gamma(self, triple: Triple) -> fmpq_mat:
        """Γ[e, e′] = ν_a·ν_b·Σ_J dim J·(g_a/g_b)·φ_J(c, e)·φ_J(c, e′), for a ≤ b ≤ c."""
        (a, b, c), tables = triple, self.tables
        phi = self._table(a, b)[c]
        weighted = [
            [entry * tables.weight(block, a, b) for entry in row]
            for block, row in zip(tables.blocks(a, b), phi.tolist(), strict=True)
        ]
        return phi.transpose() * fmpq_mat(weighted)

    def _gram(self, a: int, b: int) -> dict[Block, Form]:
        """The entry W_J[a, b] = g_a·Σ φ_J(c, e)·y_abc,e of each block J, for a ≤ b."""
        thirds = [c for c in self._table(a, b) if (a, b, c) in self.numbers]
        numbers = [unknown for c in thirds for unknown in self.numbers[a, b, c]]
        parts = [(self._table(a, b)[c] * self.bases[a, b, c]).tolist() for c in thirds]
        forms = {}
        for place, block in enumerate(self.tables.blocks(a, b)):
            row = fmpq_mat(1, len(numbers), [entry for part in parts for entry in part[place]])
            top, bottom = (row * self.tables.norm(block, a)).numer_denom()
            forms[block] = Form(
                dict(zip(numbers, map(int, top.entries()), strict=True)), int(bottom)
            )
        return forms


unknowns_of = lru_cache(maxsize=2)(Unknowns)


class SymmetricProgram(ThreeCopyProgram):
    """A place is the block "l,m", and an equality is labelled "l,m,s,b"."""

    def __init__(self, setting: Setting, size: int, factor: Factor) -> None:
        """`factor` is the space as `sym`. An `suN` has the same sectors, in the same order."""
        self._factor = factor
        self.unknowns = unknowns_of(factor.n, factor.q, setting.vanishing)
        rows = self.unknowns.tables.rows
        self._blocks = {f"{block[0]},{block[1]}": block for block in rows}
        super().__init__(setting, size, {place: rows[own] for place, own in self._blocks.items()})
        # The unknowns are divided by y_000,0 = (K/N)³.
        self.weights = self.unknowns.weights
        self.squared_radius = size**3 * fmpq(factor.dimension, size) ** 6
        self._entries = {
            f"{place},{sector},{b}": (block, sector, b)
            for place, block in self._blocks.items()
            for sector, b in product(self.detected, rows[block])
            if sector in rows[block]
        }

    @cached_property
    def images(self) -> tuple[Matrix, Matrix]:
        factors = [self._factor]
        return closed_form_transform(factors).matrix, closed_form_square(factors).matrix

    @property
    def equalities(self) -> Collection[str]:
        return self._entries

    def _gram(self, block: Block, a: int, b: int) -> Form:
        return self.unknowns.gram(min(a, b), max(a, b))[block]

    def equality(self, label: str) -> Form:
        """((K·r − 1)·w)[s, b], where w[a, b] = W[a, b]/g_a."""
        (block, sector, b), tables = self._entries[label], self.unknowns.tables
        rows, summands = tables.rows[block], []
        for a in rows:
            factor = self.size * tables.swap(block)[rows.index(sector), rows.index(a)]
            weight = (factor - int(a == sector)) / tables.norm(block, a)
            summands.append((weight, self._gram(block, a, b)))
        return weighted_sum(summands)

    def code_entry(self, place: str, row: int, column: int) -> Form:
        return self._gram(self._blocks[place], row, column)

    def complement_entry(self, place: str, row: int, column: int) -> Form:
        """In the third copy, K·(1 − P) is −K·P in every rank but 0, where it is (N − K)·P."""
        form, rest = self.code_entry(place, row, column), self._factor.dimension - self.size
        in_rank_zero = self.unknowns.numbers.get((row, column, 0), ())
        terms = {
            unknown: (rest if unknown in in_rank_zero else -self.size) * value
            for unknown, value in form.terms.items()
        }
        return Form(terms, form.denominator)

    def enumerator(self, sector: int) -> Form:
        """A_s = ν_s·d_s·y_0ss,0/N."""
        triple, dimension = (0, sector, sector), self.setting.transform.sectors[sector].dimension
        if triple not in self.unknowns.numbers:
            return Form({})
        scale = fmpq(self.unknowns.tables.nu(sector) * dimension, self._factor.dimension)
        scale *= self.unknowns.bases[triple][0, 0]
        return Form({self.unknowns.numbers[triple][0]: int(scale.p)}, int(scale.q))
