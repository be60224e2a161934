"""The program of the counts around a word, in doubles and in units of roots of type sizes."""

from collections.abc import Iterable
from functools import lru_cache
from math import comb, floor, log10
from typing import Any

import numpy as np
from flint import arb, ctx
from numpy.typing import NDArray

from verifier.bounds.counting.program import Point, Program, float_ends, rounded_sum
from verifier.budgets.clock import Clock
from verifier.kernel.programs.counting.around import Around
from verifier.kernel.programs.counting.counts import ZERO, Box, Count
from verifier.kernel.programs.counting.krawtchouk import krawtchouk, types, words_of_type
from verifier.kernel.programs.counting.tree import Leaf
from verifier.solvers.counting.pivoting import Floats
from verifier.solvers.counting.rays import Rays


@lru_cache(maxsize=40)
def support_transform(w: int) -> NDArray[Any]:
    """The transform on the sites of the word, in integers, with a row for each (a′, b′)."""
    halves = [(a, b) for a in range(w + 1) for b in range(w - a + 1)]
    binary = [krawtchouk(w - b, 2) for b in range(w + 1)]
    rows = [
        [2**y * binary[b][a][y] * binary[y][b][x] if b + y <= w else 0 for a, b in halves]
        for x, y in halves
    ]
    return np.array(rows, dtype=object)


def _rows(counts: Around, box: Box) -> tuple[list[Count], dict[Count, NDArray[Any]]]:
    """The unknowns that can be positive, and every count in them."""
    n, w, scale = counts.code.n, counts.weight, counts.scale
    every = list(types(n, w))
    index = {t: place for place, t in enumerate(every)}
    members: dict[Count, list[int]] = {}
    for t in every:
        if (unknown := counts.unknown_of(*t)) and counts.unknown_interval(unknown, box) != ZERO:
            members.setdefault(unknown, []).append(index[t])
    support, rest = support_transform(w), np.array(krawtchouk(n - w, 4), dtype=object).T
    group, normalizer, shadow = np.zeros((3, len(every), len(members)), dtype=object)
    for column, places in enumerate(members.values()):
        for place in places:
            half, c = divmod(place, n - w + 1)
            image = np.outer(support[:, half], rest[:, c]).ravel()
            group[place, column] = scale
            normalizer[:, column] += image
            shadow[:, column] += -image if sum(every[place]) % 2 else image
    rows, weights = dict[Count, NDArray[Any]](), np.array([sum(t) for t in every])
    for name, block in (("A", group), ("L", normalizer - group), ("H", shadow)):
        rows.update(((name, (j,)), block[weights == j].sum(axis=0)) for j in range(n + 1))
        if name == "L" == counts.home:
            block = block - group[[index[counts.flip(*t)] for t in every]]
        if name != "A":
            rows.update(((name, t), row) for t, row in zip(every, block, strict=True))
    return list(members), rows


class AroundProgram(Program):
    """It serves this box and narrower ones. Of counts with equal rows, one stands for all."""

    def __init__(self, counts: Around, box: Box) -> None:
        self.counts, (self.unknowns, rows) = counts, _rows(counts, box)
        kept: dict[object, Count] = {}
        for name, row in rows.items():
            # A count by weight stays in any case, as it may be branched on.
            key = name if len(name[1]) == 1 else tuple(row)
            if key not in kept or counts.interval(name, box) == ZERO:
                kept[key] = name
        self.names = list(kept.values())
        self.rows = [rows[name].tolist() for name in self.names]
        self._roots = np.sqrt(
            [float(self._words(place)) for _, place in self.unknowns + self.names]
        )
        width = len(self.unknowns)
        scaled = np.array(self.rows, dtype=float) * self._roots[:width] / float(counts.scale)
        self._solver = Rays(scaled / self._roots[width:, None])
        self._box, self._ends = box, np.array(self._ends_at(box, range(len(self._roots))))
        # For each count, the variables whose intervals a branch on it can narrow.
        self._narrows: dict[Count, list[int]] = {}
        for index, (home, place) in enumerate(self.unknowns + self.names):
            for t in {place, counts.flip(*place)} if len(place) == 3 else {place}:
                for count in {(home, t), (home, (sum(t),))}:
                    self._narrows.setdefault(count, []).append(index)
        self._narrows["H", (0,)] += range(width)

    def _ends_at(self, box: Box, variables: Iterable[int]) -> tuple[Floats, Floats]:
        counts, width = self.counts, len(self.unknowns)
        return float_ends(
            [
                counts.unknown_interval(self.unknowns[v], box)
                if v < width
                else counts.interval(self.names[v - width], box)
                for v in variables
            ]
        )

    def _words(self, place: tuple[int, ...]) -> int:
        n, counts = self.counts.code.n, self.counts
        if isinstance(counts, Around) and len(place) == 3:
            return words_of_type(n, counts.weight, *place)
        return int(comb(n, place[0]) * 3 ** place[0])

    def solve(self, box: Box, clock: Clock) -> Leaf | Point | None:
        moved = (count for count, _ in box.items() ^ self._box.items())
        variables = sorted({v for count in moved for v in self._narrows.get(count, ())})
        self._box, self._ends[:, variables] = box, self._ends_at(box, variables)
        lower, upper = self._ends
        answer = self._solver.solve(lower / self._roots, upper / self._roots, clock)
        if answer is None:
            return None
        is_feasible, values = answer
        if is_feasible:
            return dict(
                zip(self.unknowns + self.names, (values * self._roots).tolist(), strict=True)
            )
        exact = in_counts(self.names, values, self._roots[len(self.unknowns) :], 0 * values)
        multipliers = rounded_sum(self.counts, box, exact, (5, 8, 14))
        return Leaf("sum", multipliers) if multipliers else None


def in_counts(
    names: list[Count], values: Floats, roots: Floats, changes: Floats
) -> dict[Count, tuple[arb, int]]:
    """Multipliers of counts for `rounded_sum`, from those of counts over roots.

    Each is a value plus a change, which may be too small for a double to add.
    """
    top = float(np.abs(values).max()) or 1.0
    with ctx.workprec(200):
        return {
            name: ((arb(value / root) + change / root) / top, floor(-log10(root)))
            for name, value, root, change in zip(names, values, roots, changes, strict=True)
            if value or change
        }
