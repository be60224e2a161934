"""The dual simplex method for a program that doubles can pivot on, but cannot factor.

The tableau of a basis is computed in many bits and then rounded. Its entries keep their relative
accuracy over dozens of pivots, each a thousand times as quick as one in many bits.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from flint import arb, arb_mat, ctx, fmpz_mat
from numpy.typing import NDArray

from verifier.budgets.clock import Clock

Floats = NDArray[np.float64]
# At 128 qubits, answers begin to go wrong after 200 pivots.
_PIVOTS_OF_A_TABLEAU = 110
_TABLEAUS = 50
_NOISE = 1e-11
# A fault of this size that may be noise is looked at again, in a new tableau.
_DOUBT = 1e-7


@dataclass(frozen=True)
class Vertex:
    """The value of every variable at a basis. Unless they are feasible, `stuck` is a variable that
    cannot reach its interval, and `gap` is how far it would have to rise.
    """

    values: Floats
    stuck: int | None = None
    gap: float = 0


class Pivoting:
    """The variables are some unknowns x, and then the entries of rows·x/scale.

    `sizes` has the binary logarithm of a typical value of each. At a basis, as many variables as
    there are unknowns *rest* at an end of their intervals, and the others *move*. Each solve
    starts at the basis of the last.
    """

    def __init__(
        self, rows: Sequence[Sequence[int]], scale: int, sizes: Sequence[int], bits: int
    ) -> None:
        self._rows, self._scale, self._sizes, self.bits = rows, scale, np.array(sizes), bits
        self._width = len(rows[0])
        self.floats = np.array(rows, dtype=float)
        self._restart()

    def _restart(self) -> None:
        self._resting = np.arange(self._width)
        self._moving = np.arange(self._width, len(self._sizes))
        self._at_upper = np.zeros(len(self._sizes), dtype=bool)
        self._install(self.floats / float(self._scale))

    def _install(self, unscaled: Floats) -> None:
        """Take this tableau: the moving variables as linear forms in the resting ones."""
        table = np.ldexp(unscaled, self._sizes[self._resting] - self._sizes[self._moving, None])
        table[np.abs(table) < 2.0 ** -min(1000, self.bits * 5 // 8)] = 0
        # The greatest size that an entry has had tells a small entry from a cancelled one.
        self._table, self._peaks, self._age = table, np.abs(table), 0
        # The objective is the sum of the unknowns, in their typical sizes.
        self._costs = table[self._moving < self._width].sum(axis=0) + (self._resting < self._width)

    def _parts(self, variables: NDArray[np.int64]) -> tuple[list[int], list[int]]:
        """The unknowns among these variables, and the rows."""
        listed, width = variables.tolist(), self._width
        return [v for v in listed if v < width], [v - width for v in listed if v >= width]

    def _block(self, rows: Sequence[int], columns: Sequence[int]) -> list[list[int]]:
        return [[line[v] for v in columns] for line in map(self._rows.__getitem__, rows)]

    def _refresh(self) -> None:
        (pinned, tight), (free, slack) = self._parts(self._resting), self._parts(self._moving)
        if not tight:
            return self._restart()
        right = [
            [self._scale * (row == other) for other in tight] + [-entry for entry in line]
            for row, line in zip(tight, self._block(tight, pinned), strict=True)
        ]
        direct = [[0] * len(tight) + line for line in self._block(slack, pinned)]
        with ctx.workprec(self.bits):
            try:
                solved = _balls(self._block(tight, free)).solve(_balls(right), algorithm="approx")
            except ZeroDivisionError:
                return self._restart()
            others = (_balls(self._block(slack, free)) * solved + _balls(direct)) / self._scale
        self._resting = np.array([row + self._width for row in tight] + pinned)
        self._moving = np.array(free + [row + self._width for row in slack])
        entries = list(map(float, solved.entries() + others.entries()))
        return self._install(np.array(entries).reshape(-1, self._width))

    def _pivot(self, row: int, column: int) -> None:
        table, peaks, pivot = self._table, self._peaks, self._table[row, column]
        # What may be a rounding error must not spread as if it were an entry.
        across = table[row] * (np.abs(table[row]) > _NOISE * peaks[row]) / pivot
        down = table[:, column] * (np.abs(table[:, column]) > _NOISE * peaks[:, column])
        peaks_across, peaks_down = peaks[row] / abs(pivot), peaks[:, column] / abs(pivot)
        change = np.outer(down, across)
        table -= change
        np.maximum(peaks, np.abs(change, out=change), out=peaks)
        table[:, column], table[row] = down / pivot, -across
        table[row, column] = 1 / pivot
        peaks[:, column], peaks[row] = peaks_down, peaks_across
        peaks[row, column] = 1 / abs(pivot)
        cost = self._costs[column]
        self._costs -= cost * across
        self._costs[column] = cost / pivot
        self._resting[column], self._moving[row] = self._moving[row], self._resting[column]
        self._age += 1

    def _step(self, lower: Floats, upper: Floats) -> Vertex | None:
        """Pivot on the row of steepest descent, or return the answer."""
        table, resting, moving = self._table, self._resting, self._moving
        point = np.where(self._at_upper, upper, lower)
        point[moving] = values = table @ point[resting]
        short = lower[moving] - values
        faults = np.maximum(short, values - upper[moving])
        is_doubtful = faults.max() > _DOUBT and self._age > 0
        faults[faults <= _NOISE * (self._peaks @ point[resting])] = 0
        if not faults.any():
            if is_doubtful:
                self._age = _PIVOTS_OF_A_TABLEAU
                return None
            return Vertex(np.ldexp(point, self._sizes))
        loose = lower[resting] < upper[resting]
        row = int(np.argmax(faults / np.sqrt(1 + (table * table) @ loose)))
        sign = 1 if short[row] > 0 else -1
        directions = np.where(self._at_upper[resting], -1.0, 1.0)
        rates = table[row] * directions * sign
        usable = np.flatnonzero(loose & (rates > _NOISE * self._peaks[row]))
        if not len(usable):
            gap = np.ldexp(sign * faults[row], self._sizes[moving[row]])
            return Vertex(np.ldexp(point, self._sizes), int(moving[row]), float(gap))
        # Any objective will do, so one that the basis does not suit is changed.
        self._costs = np.where(loose, np.abs(self._costs) * directions, self._costs)
        column = usable[np.argmin(np.abs(self._costs[usable]) / rates[usable])]
        self._at_upper[moving[row]], self._at_upper[resting[column]] = sign < 0, False
        self._pivot(row, column)
        return None

    def solve(self, lower: Floats, upper: Floats, clock: Clock, careful: bool) -> Vertex | None:
        """None means no answer. A `careful` solve starts anew, renews its tableau more often, and
        reads its answer from one that no pivot has touched.
        """
        if careful:
            self._restart()
        lower, upper = np.ldexp(lower, -self._sizes), np.ldexp(upper, -self._sizes)
        self._at_upper &= np.isfinite(upper)
        with np.errstate(all="ignore"):
            for tableau in range(_TABLEAUS):
                clock.check()
                if tableau:
                    self._refresh()
                answer = None
                while answer is None and self._age < _PIVOTS_OF_A_TABLEAU // (1 + 6 * careful):
                    answer = self._step(lower, upper)
                if answer and not (careful and self._age) and np.isfinite(answer.values).all():
                    return answer
        return None

    def ray(self, stuck: int, sign: int, room: Floats) -> tuple[dict[int, arb], dict[int, arb]]:
        """Multipliers of rows that show the variable to be stuck, and a change to them.

        In the first sum of rows, the other moving unknowns drop out. The change gives each of them
        the coefficient −room instead, which leaves room to round.
        """
        tight, free = self._parts(self._resting)[1], self._parts(self._moving)[0]
        if stuck >= self._width:
            ray = {stuck - self._width: arb(sign)}
            wanted = [-sign * self._rows[stuck - self._width][v] for v in free]
        else:
            ray, wanted = {}, [-sign * self._scale * (v == stuck) for v in free]
        if not tight:
            return ray, {}
        right = arb_mat([[c, -float(room[v])] for c, v in zip(wanted, free, strict=True)])
        with ctx.workprec(self.bits):
            try:
                square = _balls(self._block(tight, free)).transpose()
                solved = square.solve(right, algorithm="approx").entries()
            except ZeroDivisionError:
                return {}, {}
        ray.update(zip(tight, solved[::2], strict=True))
        return ray, dict(zip(tight, solved[1::2], strict=True))


def _balls(rows: Sequence[Sequence[int]]) -> arb_mat:
    return arb_mat(fmpz_mat(rows))
