"""A dense system of inequalities with no solution, refuted by an interior-point method."""

from collections.abc import Iterator

import numpy as np

from verifier.budgets.clock import Clock
from verifier.solvers.counting.pivoting import Floats

_ITERATIONS = 45


def _reach(values: Floats, steps: Floats) -> float:
    return 1 / max(1.0, float(np.max(-steps / values)) / 0.95)


def refutations(rows: Floats, constants: Floats, clock: Clock) -> Iterator[Floats]:
    """Ever better y > 0 with y·rows ≈ 0 and y·constants < 0, so that no rows·x + constants ≥ 0.

    It maximizes the least entry t of rows·x + constants by Mehrotra's method. An early y is far
    from the boundary, which leaves room to round it. It ends once t cannot be told from 0.
    """
    from scipy.linalg import LinAlgError, cho_factor, cho_solve

    height = len(rows)
    # The last row says t ≤ 1.
    matrix = np.block([[rows, -np.ones((height, 1))], [np.zeros((1, rows.shape[1])), -1]])
    constants, goal = np.append(constants, 1), np.eye(1, matrix.shape[1], matrix.shape[1] - 1)[0]
    point = goal * (constants.min() - 0.1)
    slacks, y = matrix @ point + constants, np.full(height + 1, 1 / height)
    for _ in range(_ITERATIONS):
        clock.check()
        residual, gap = matrix.T @ y + goal, float(slacks @ y)
        weighted = matrix * np.sqrt(y / slacks)[:, None]
        normal = weighted.T @ weighted
        try:
            factor = cho_factor(normal + np.diag(1e-14 * normal.diagonal()), check_finite=False)
        except LinAlgError:
            return
        # The least change that makes y feasible often shows the contradiction early.
        feasible = y - y / slacks * (matrix @ cho_solve(factor, residual, check_finite=False))
        if feasible.min() > 0 and feasible @ constants < min(0.5 * point[-1], -1e-13):
            yield feasible[:-1]
        if point[-1] > -1e-11 or gap < 1e-3 * abs(point[-1]):
            return
        target = np.zeros(height + 1)
        for _ in ("predictor", "corrector"):
            step = cho_solve(factor, matrix.T @ (target / slacks) + goal, check_finite=False)
            in_slacks = matrix @ step
            in_y = (target - y * in_slacks) / slacks - y
            primal, dual = _reach(slacks, in_slacks), _reach(y, in_y)
            ahead = float((slacks + primal * in_slacks) @ (y + dual * in_y))
            target = (ahead / gap) ** 3 * gap / len(y) - primal * dual * in_slacks * in_y
        point, slacks, y = point + primal * step, slacks + primal * in_slacks, y + dual * in_y
