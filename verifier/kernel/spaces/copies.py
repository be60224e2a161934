"""The copies of each irrep inside L(V), by their highest-weight operators."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from verifier.kernel.exact.matrix import rational_echelon, rational_identity
from verifier.kernel.spaces.irrep import Irrep
from verifier.kernel.spaces.roots import Weight, minus, plus


class Copies(NamedTuple):
    """A basis H_α of the highest-weight operators of one weight ξ, from one summand to another.

    H commutes with every e_i, so it is determined by its row ⟨v|H on the source's weight space
    `row_weight`. Those rows are `rows`; they are the identity matrix on the columns `free`.
    """

    target: Irrep
    source: Irrep
    row_weight: Weight
    rows: fmpq_mat
    free: list[int]

    @property
    def weight(self) -> Weight:
        return minus(self.target.highest, self.row_weight)

    def columns(self) -> fmpq_mat:
        """The vectors H_α w as columns, from ⟨f_word v|H w⟩ = ⟨v|H e_word w⟩."""
        weight, overlaps = plus(self.source.lowest, self.weight), []
        for word in self.target.words[weight]:
            reached, vector = self.source.lowest, self.source.lowest_vector
            for node in word:
                vector = self.source.raising(node, reached) * vector
                reached = plus(reached, self.source.roots.simple[node])
            overlaps.append((self.rows * vector).entries())
        return self.target.gram[weight].solve(fmpq_mat(overlaps))


def find_copies(summands: Sequence[Irrep]) -> dict[Weight, list[Copies]]:
    """All copies, by highest weight."""
    found: dict[Weight, list[Copies]] = {}
    for target, source in product(summands, repeat=2):
        for copies in copies_between(target, source):
            found.setdefault(copies.weight, []).append(copies)
    return found


def copies_between(target: Irrep, source: Irrep) -> Iterator[Copies]:
    """The rows r with r·e_i^(λ_i + 1) = 0 for every i, weight by weight."""
    for row_weight in source.words:
        if min(minus(target.highest, row_weight)) >= 0:
            rows, free = _null_space(_conditions(target, source, row_weight))
            if free:
                yield Copies(target, source, row_weight, rows, free)


def _conditions(target: Irrep, source: Irrep, row_weight: Weight) -> fmpq_mat:
    """The equations r·e_i^(λ_i + 1) = 0 on a row r. A first equation of zeros fixes the width."""
    size = source.size(row_weight)
    conditions = [[fmpq()] * size]
    for node, simple in enumerate(source.roots.simple):
        count = target.highest[node] + 1
        start = tuple(x - count * y for x, y in zip(row_weight, simple, strict=True))
        if source.size(start):
            power, weight = rational_identity(size), row_weight
            for _ in range(count):
                weight = minus(weight, simple)
                power *= source.raising(node, weight)
            conditions += power.transpose().tolist()
    return fmpq_mat(conditions)


def _null_space(matrix: fmpq_mat) -> tuple[fmpq_mat, list[int]]:
    """A basis as rows, and the free columns, on which it is the identity matrix."""
    reduced, pivots = rational_echelon(matrix)
    free = [column for column in range(matrix.ncols()) if column not in pivots]
    basis = fmpq_mat(len(free), matrix.ncols())
    for index, column in enumerate(free):
        basis[index, column] = 1
        for row, pivot in enumerate(pivots):
            basis[index, pivot] = -reduced[row, column]
    return basis, free
