"""Subspaces of (F_p^width)^sites. The weight of a word is its number of non-zero sites."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

from flint import nmod_mat

from verifier.kernel.codes.additive.packing import Packing, Span

Row = Sequence[int]


@dataclass(frozen=True, eq=False)
class AdditiveCode:
    """The span of some rows, which may be dependent. A row lists its digits site by site.

    >>> even = AdditiveCode(prime=2, width=1, sites=3, rows=[[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    >>> even.dimension, even.dual().rows
    (2, [[1, 1, 1]])
    """

    prime: int
    width: int
    sites: int
    rows: Sequence[Row]

    @property
    def length(self) -> int:
        return self.width * self.sites

    @cached_property
    def matrix(self) -> nmod_mat:
        matrix = nmod_mat(len(self.rows), self.length, self.prime)
        for index, row in enumerate(self.rows):
            for column in compress(range(self.length), row):
                matrix[index, column] = row[column]
        return matrix

    @cached_property
    def packing(self) -> Packing:
        return Packing(self.prime, self.length)

    @cached_property
    def compact_rows(self) -> Sequence[Row]:
        """The same rows. Bytes are far quicker to slice and to pack than lists."""
        return list(map(bytes, self.rows)) if self.prime == 2 else self.rows

    @cached_property
    def words(self) -> list[int]:
        return list(map(self.packing.pack, self.compact_rows))

    @cached_property
    def columns(self) -> list[int]:
        """The columns, each packed like a row."""
        rows = self.compact_rows
        flat = b"".join(map(bytes, rows)) if self.prime == 2 else [d for row in rows for d in row]
        return [self.packing.pack(flat[column :: self.length]) for column in range(self.length)]

    @cached_property
    def span(self) -> Span:
        return Span(self.packing, self.words)

    @cached_property
    def dimension(self) -> int:
        return len(self.span.rows) if self.prime == 2 else int(self.matrix.rank())

    @cached_property
    def basis(self) -> list[list[int]]:
        """The reduced row echelon form: each row starts with a 1, where the others have 0."""
        reduced, rank = self.matrix.rref()
        return integer_rows(reduced, rank)

    def support(self, row: Row) -> set[int]:
        return {position // self.width for position in compress(range(len(row)), row)}

    def syndrome(self, word: Row) -> int:
        """The dot products of the rows with a word, packed."""
        return self._column_packing.combination(self.columns, word)

    @cached_property
    def _column_packing(self) -> Packing:
        return Packing(self.prime, len(self.rows))

    def spanned_by(self, rows: Sequence[Row]) -> AdditiveCode:
        return replace(self, rows=rows)

    def contains(self, row: Row) -> bool:
        return self.packing.pack(row) in self.span

    def dual(self) -> AdditiveCode:
        """The words whose dot product with every row is zero."""
        kernel, nullity = self.matrix.nullspace()
        return self.spanned_by(integer_rows(kernel.transpose(), nullity))

    def complete_order(self, proposed: Sequence[int]) -> list[int]:
        """Every site once: those that are proposed, and then the others."""
        sites = range(self.sites)
        return list(dict.fromkeys([*(sites.index(s) for s in proposed if s in sites), *sites]))


def integer_rows(matrix: nmod_mat, count: int) -> list[list[int]]:
    """The first so many rows."""
    width = matrix.ncols()
    digits = list(map(int, matrix.entries()[: count * width]))
    return [digits[row * width : (row + 1) * width] for row in range(count)]
