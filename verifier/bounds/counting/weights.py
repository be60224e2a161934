"""The program of the counts by weight, for stabilizer codes and for one split of a CSS code."""

from functools import lru_cache
from math import comb

import numpy as np
from flint import ctx

from verifier.bounds.counting.program import Point, Program, float_ends, rounded_sum
from verifier.budgets.clock import Clock
from verifier.kernel.programs.counting.counts import ZERO, Box, Count, Counts
from verifier.kernel.programs.counting.css import Split
from verifier.kernel.programs.counting.krawtchouk import krawtchouk
from verifier.kernel.programs.counting.tree import Leaf
from verifier.kernel.programs.counting.weights import pull_back_shadow
from verifier.solvers.counting.pivoting import Pivoting, Vertex

Rows = dict[Count, list[int]]


@lru_cache(maxsize=4)
def _shadow_rows(n: int, q: int) -> list[list[int]]:
    if q == 2:
        signed = ([-x for x in row] if i % 2 else row for i, row in enumerate(krawtchouk(n, 4)))
        return [list(column) for column in zip(*signed, strict=True)]
    return [pull_back_shadow([int(i == j) for i in range(n + 1)], q) for j in range(n + 1)]


def _typical(n: int, letters: int, order: int) -> list[int]:
    """The counts of a random group of this order."""
    return [comb(n, j) * (letters - 1) ** j * order // letters**n for j in range(n + 1)]


def _stabilizer_rows(counts: Counts) -> tuple[dict[Count, int], Rows]:
    n, q = counts.code.n, counts.code.q
    rows: Rows = {}
    for j, column in enumerate(zip(*krawtchouk(n, q * q), strict=True)):
        rows["L", (j,)] = list(column)
        rows["L", (j,)][j] -= counts.scale
    rows.update((("H", (j,)), row) for j, row in enumerate(_shadow_rows(n, q)))
    return {("A", (j,)): size for j, size in enumerate(_typical(n, q * q, counts.scale))}, rows


def _css_rows(split: Split) -> tuple[dict[Count, int], Rows]:
    n, q, scale = split.code.n, split.code.q, split.scale
    typical: dict[Count, int] = {}
    rows: Rows = {}
    for own, other in (("X", "Z"), ("Z", "X")):
        typical.update(((own, (j,)), x) for j, x in enumerate(_typical(n, q, split.orders[own])))
        for j, column in enumerate(zip(*krawtchouk(n, q), strict=True)):
            group = [-scale * (i == j) for i in range(n + 1)]
            dual = [scale // split.orders[other] * entry for entry in column]
            rows["L" + own, (j,)] = group + dual if own == "X" else dual + group
    return typical, rows


class WeightProgram(Program):
    def __init__(self, counts: Counts) -> None:
        typical, rows = _css_rows(counts) if isinstance(counts, Split) else _stabilizer_rows(counts)
        self.counts, self.unknowns = counts, list(typical)
        self.names, self.rows = list(rows), list(rows.values())
        # In a random code, the identity gives a count nearly all of its value.
        identities = [index for index, unknown in enumerate(typical) if unknown[1] == (0,)]
        usual = [max(abs(row[i]) for i in identities) // counts.scale for row in self.rows]
        sizes = [(1 + size).bit_length() for size in (*typical.values(), *usual)]
        self._typical = np.array([1 + size for size in typical.values()], dtype=float)
        bits = 4 * (counts.code.q**counts.code.n).bit_length() + 124
        self._solver = Pivoting(self.rows, counts.scale, sizes, bits)

    def solve(self, box: Box, clock: Clock) -> Leaf | Point | None:
        # The caps are left out: they follow from the rows, and would only add pivots.
        intervals = [
            ZERO if self.counts.unknown_interval(v, box) == ZERO else self.counts.interval(v, box)
            for v in self.unknowns
        ] + [self.counts.interval(name, box) for name in self.names]
        for careful in (False, True):
            vertex = self._solver.solve(*float_ends(intervals), clock, careful)
            if vertex is None:
                break
            if vertex.stuck is None:
                return dict(zip(self.unknowns + self.names, vertex.values.tolist(), strict=True))
            if multipliers := self._multipliers(vertex, vertex.stuck, box):
                return Leaf("sum", multipliers)
        return None

    def _multipliers(self, vertex: Vertex, stuck: int, box: Box) -> dict[Count, int] | None:
        """Half of the margin is spent on making coefficients negative, so that few digits do."""
        margin = abs(vertex.gap) * float(self.counts.scale)
        sizes = np.maximum(np.abs(vertex.values[: len(self.unknowns)]), self._typical)
        room = margin / (2 * len(sizes)) / sizes
        ray, change = self._solver.ray(stuck, 1 if vertex.gap > 0 else -1, room)
        with np.errstate(all="ignore"):
            places = np.log10(margin) - np.log10(np.abs(self._solver.floats) @ sizes + 1)
        if not np.isfinite(places).all():
            return None
        attempts = ((1, (1, 2, 3, 5)), (2.0**-12, (6, 9)), (0, (12, self._solver.bits // 6)))
        for share, digits in attempts:
            with ctx.workprec(self._solver.bits):
                exact = {
                    self.names[row]: (value + share * change.get(row, 0), int(places[row] // 1))
                    for row, value in ray.items()
                }
            if multipliers := rounded_sum(self.counts, box, exact, digits):
                return multipliers
        return None
