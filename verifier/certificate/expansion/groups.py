"""Stabilizer groups up to phases, and what each lemma does to one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from verifier.kernel.codes.additive.code import AdditiveCode, Row
from verifier.kernel.codes.fields import Field


def _independent(code: AdditiveCode) -> list[int]:
    """The positions of the rows that are not sums of earlier ones."""
    if not code.rows:
        return []
    reduced, rank = code.matrix.transpose().rref()
    positions, column = [], 0
    for row in range(rank):
        while not reduced[row, column]:
            column += 1
        positions.append(column)
    return positions


@dataclass(frozen=True)
class Group:
    """`code` has the X digits and then the Z digits of each site, as in the kernel."""

    field: Field
    code: AdditiveCode

    @staticmethod
    def of_linear_rows(field: Field, sites: int, rows: Iterable[Sequence[int]]) -> Group:
        """The span over F_q of rows [x…, z…]."""
        multiples = [field.multiples(element) for element in range(len(field.x_digits))]
        scaled = ([multiples[e][j] for e in row] for row in rows for j in range(field.degree))
        digits = list(map(field.digits, scaled))
        return Group(field, AdditiveCode(field.prime, 2 * field.degree, sites, digits))

    @property
    def q(self) -> int:
        return int(self.field.prime**self.field.degree)

    @property
    def dimension(self) -> int:
        """K."""
        return int(self.q**self.code.sites // self.field.prime**self.code.dimension)

    def _on(self, sites: int, rows: Sequence[Row]) -> Group:
        return Group(self.field, replace(self.code, sites=sites, rows=rows))

    def _multiples(self) -> Group:
        if self.field.degree == 1:
            return self
        rows = (self.field.elements(list(row)) for row in self.code.rows)
        return Group.of_linear_rows(self.field, self.code.sites, rows)

    def independent_rows(self) -> list[Row]:
        return [self.code.rows[k] for k in _independent(self.code)]

    def rows(self) -> tuple[list[list[int]], bool]:
        """Independent rows [x…, z…], and whether the group is their span over F_q or over F_p.

        They are chosen among the rows that the group was given by, so sparse ones stay sparse.
        """
        multiples, degree = self._multiples().code, self.field.degree
        is_linear = multiples.dimension == self.code.dimension
        if is_linear:
            rows = [self.code.rows[k // degree] for k in _independent(multiples) if k % degree == 0]
        else:
            rows = self.independent_rows()
        return [self.field.elements(list(row)) for row in rows], is_linear

    def _without(self, sites: int, zero_digits: int) -> Group:
        """On the first sites, the elements whose first so many digits are 0 on each later site."""
        code, kept = self.code, sites * self.code.width
        tested = [c for c in range(kept, code.length) if c % code.width < zero_digits]
        clear = [row for row in code.rows if not any(row[c] for c in tested)]
        moved = [[*(row[c] for c in tested), *row[:kept]] for row in code.rows]
        basis = AdditiveCode(code.prime, 1, len(tested) + kept, moved).basis
        others = [row[len(tested) :] for row in basis if not any(row[: len(tested)])]
        return self._on(sites, [*(row[:kept] for row in clear), *others])

    def traced_to(self, sites: int) -> Group:
        """The elements that are trivial on the later sites."""
        return self._without(sites, self.code.width)

    def punctured_to(self, sites: int) -> Group:
        """The elements that commute with a measurement of Z on the later sites."""
        return self._without(sites, self.field.degree)

    def padded_to(self, sites: int) -> Group:
        width, length = self.code.width, sites * self.code.width
        z_columns = (c for c in range(self.code.length, length) if c % width >= self.field.degree)
        held = [[0] * column + [1] + [0] * (length - column - 1) for column in z_columns]
        padding = [0] * (length - self.code.length)
        return self._on(sites, [*([*row, *padding] for row in self.code.rows), *held])

    def subcode(self, dimension: int) -> Group:
        """Logicals of Z alone are added. There are enough, and they commute with each other."""
        code, degree = self.code, self.field.degree
        x_parts = [[d for c, d in enumerate(row) if c % code.width < degree] for row in code.rows]
        starts, zeros = range(0, code.sites * degree, degree), [0] * degree
        commuting = [
            list(chain.from_iterable([*zeros, *word[k : k + degree]] for k in starts))
            for word in AdditiveCode(code.prime, degree, code.sites, x_parts).dual().rows
        ]
        candidates = self._on(code.sites, commuting)
        # A linear code stays linear if each logical comes with its multiples.
        if degree > 1 and self.rows()[1]:
            candidates = candidates._multiples()
        everything = self._on(code.sites, [*code.rows, *candidates.code.rows])
        rank = code.dimension
        while self.q**code.sites // code.prime**rank > dimension:
            rank += 1
        return self._on(code.sites, everything.independent_rows()[:rank])


def joined(groups: Sequence[Group], field: Field) -> Group:
    """The product of codes of one characteristic, whose degrees add up to that of this field.

    Copies of one code over F_p become its span over the field. That has the same parameters, and
    is linear.
    """
    first = groups[0]
    if len(groups) == 1:
        return first
    sites, width = first.code.sites, 2 * field.degree
    if all(g.field.degree == 1 and g.code.basis == first.code.basis for g in groups):
        return Group.of_linear_rows(field, sites, first.rows()[0])
    rows, offset = [], 0
    for group in groups:
        degree = group.field.degree
        for own in group.code.rows:
            row = [0] * (sites * width)
            for column, digit in enumerate(own):
                half, j = divmod(column, degree)
                row[half * field.degree + offset + j] = digit
            rows.append(row)
        offset += degree
    return Group(field, AdditiveCode(field.prime, width, sites, rows))
