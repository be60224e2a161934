"""Whether a dense rows·x can lie in given intervals, with the equalities solved first."""

from collections.abc import Iterator

import numpy as np

from verifier.budgets.clock import Clock
from verifier.solvers.counting.margins import refutations
from verifier.solvers.counting.pivoting import Floats

_NOISE = 1e-11


class Intervals:
    """The solutions of the equalities are x = origin + directions·z."""

    def __init__(self, rows: Floats, lower: Floats, upper: Floats) -> None:
        self._rows, self._fixed = rows, lower == upper
        self._solve_equalities(lower[self._fixed])
        # An upper end is an inequality with the opposite sign.
        above = np.flatnonzero(~self._fixed)
        below = np.flatnonzero(~self._fixed & np.isfinite(upper))
        chosen, signs = np.append(above, below), np.repeat([1.0, -1.0], [len(above), len(below)])
        constants = (rows @ self._origin)[chosen] - np.append(lower[above], upper[below])
        reduced = (rows @ self._directions)[chosen]
        lengths = np.linalg.norm(reduced, axis=1)
        norms = np.hypot(lengths, constants)
        live = norms > _NOISE * np.maximum(np.linalg.norm(rows, axis=1)[chosen], 1)
        # The constants can all be tiny, so z gets a unit of its own.
        unit = float(np.median(np.abs(constants[live]) / norms[live])) if live.any() else 1
        constants = constants[live] / max(unit, _NOISE)
        self._chosen, self._factors = chosen[live], signs[live] / np.hypot(lengths[live], constants)
        self._reduced = reduced[live] * self._factors[:, None]
        self._constants = constants * self._factors

    def _solve_equalities(self, values: Floats) -> None:
        rows = self._rows[self._fixed]
        self._lengths = np.maximum(np.linalg.norm(rows, axis=1), 1)
        rows, values = rows / self._lengths[:, None], values / self._lengths
        left, singular, right = np.linalg.svd(rows, full_matrices=len(rows) < rows.shape[1])
        rank = int(np.sum(singular > _NOISE))
        self._inverse = (right[:rank].T / singular[:rank]) @ left[:, :rank].T
        self._origin, self._directions = self._inverse @ values, right[rank:].T
        self._unmet = values - rows @ self._origin

    def _on_rows(self, y: Floats) -> Floats:
        """Multipliers of the rows, from those of the reduced inequalities."""
        return np.bincount(self._chosen, y * self._factors, len(self._rows)).astype(float)

    def _cancelling(self, multipliers: Floats, misfit: Floats | float = 0) -> Floats:
        """Add multiples of the equalities, so that the sum of the rows comes nearest to −misfit."""
        total = self._rows.T @ multipliers + misfit
        multipliers[self._fixed] -= self._inverse.T @ total / self._lengths
        return multipliers

    def refutations(self, clock: Clock) -> Iterator[Floats]:
        """Multipliers with a sum of rows near 0, though the intervals make it positive."""
        if np.linalg.norm(self._unmet) > 10 * _NOISE:
            multipliers = np.zeros(len(self._rows))
            multipliers[self._fixed] = self._unmet / self._lengths
            yield self._cancelling(multipliers)
        for y in refutations(self._reduced, self._constants, clock):
            yield self._cancelling(self._on_rows(y))

    def correction(self, multipliers: Floats, misfit: Floats) -> Floats:
        """A change that takes `misfit` from the sum of the rows, and keeps each sign if it can."""
        weights = np.abs(multipliers[self._chosen] / self._factors)
        weighted = self._reduced * weights[:, None]
        y = weights * np.linalg.lstsq(weighted.T, -self._directions.T @ misfit, rcond=None)[0]
        return self._cancelling(self._on_rows(y), misfit)
