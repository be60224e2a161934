"""Whether rows·x can lie in given intervals, by the dual simplex method of HiGHS, in doubles."""

from typing import Any

import numpy as np

from verifier.budgets.clock import Clock
from verifier.solvers.counting.pivoting import Floats
from verifier.solvers.simplex import _HIGHS_OPTIONS, _on_own_thread


class Rays:
    """The variables are the unknowns, and then the rows. Each solve starts where the last ended."""

    def __init__(self, rows: Floats) -> None:
        import highspy

        # Its stubs lack the methods for rays.
        self._solver: Any = highspy.Highs()
        self._rows = rows
        height, width = rows.shape
        tolerances = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
        options = {**_HIGHS_OPTIONS, **tolerances, "simplex_iteration_limit": 12 * width + 200}
        for name, value in options.items():
            self._solver.setOptionValue(name, value)
        self._solver.addVars(width, np.zeros(width), np.zeros(width))
        # An objective keeps the method from stalling.
        self._solver.changeColsCost(width, np.arange(width, dtype=np.int32), np.ones(width))
        down, across = np.nonzero(rows)
        starts = np.searchsorted(down, np.arange(height)).astype(np.int32)
        entries = (len(down), starts, across.astype(np.int32), rows[down, across])
        self._solver.addRows(height, np.zeros(height), np.zeros(height), *entries)
        self._ends = np.zeros((2, width + height))

    def solve(self, lower: Floats, upper: Floats, clock: Clock) -> tuple[bool, Floats] | None:
        """True and the values of the variables, or False and multipliers of the rows, or None."""
        import highspy

        clock.check()
        solver, width = self._solver, self._rows.shape[1]
        for v in np.flatnonzero((self._ends != [lower, upper]).any(axis=0)).tolist():
            if v < width:
                solver.changeColBounds(v, lower[v], upper[v])
            else:
                solver.changeRowBounds(v - width, lower[v], upper[v])
        self._ends = np.array([lower, upper])
        solver.setOptionValue("time_limit", solver.getRunTime() + max(clock.remaining, 0.01))
        _on_own_thread(solver.run)
        status = solver.getModelStatus()
        if status == highspy.HighsModelStatus.kOptimal:
            point = np.array(solver.getSolution().col_value)
            return True, np.concatenate([point, self._rows @ point])
        if status == highspy.HighsModelStatus.kInfeasible and solver.getDualRayExist()[1]:
            return False, np.array(solver.getDualRay()[2])
        solver.clearSolver()
        return None
