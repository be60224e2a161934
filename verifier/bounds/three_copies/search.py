"""Lowering a bound with the three-copy program. Only what the checker accepted is reported."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from flint import fmpq

from verifier.bounds.result import Bound, checked_bound, undecided
from verifier.bounds.three_copies.proof import three_copy_proof
from verifier.bounds.three_copies.scaling import scaled_program
from verifier.budgets.clock import Clock, OutOfTime
from verifier.certificate.writing import Document
from verifier.kernel.errors import Rejected
from verifier.kernel.programs.scope import three_copy_method
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.kernel.spaces.setting import Setting
from verifier.solvers.contradiction import Contradiction
from verifier.solvers.margin import SMALLEST_MARGIN, MarginSolver
from verifier.solvers.problem import SolverFailure, guarded, to_rational
from verifier.solvers.rounding import Proposer, round_dual
from verifier.solvers.scaled import ScaledProgram
from verifier.solvers.threshold import Threshold

# Up to this K, the bound is found in steps of 1, for which the sign of the margin is enough.
_SMALL = 24
_TOLERANCE = 10 * SMALLEST_MARGIN


class _Solved(NamedTuple):
    size: int
    margin: float
    scaled: ScaledProgram
    proposer: Proposer


def _solve(setting: Setting, size: int, clock: Clock, only_sign: bool) -> _Solved:
    clock.check()
    clock.report(f"three copies: solving at K = {size}")
    with guarded("the three-copy solver"):
        scaled = scaled_program(setting, size)
        if not scaled.is_consistent:
            return _Solved(size, 1.0, scaled, Contradiction(scaled.problem))
        solver = MarginSolver(scaled.problem)
        return _Solved(size, solver.solve(clock, only_sign), scaled, solver)


def _prove(claim: Document, solved: _Solved, clock: Clock) -> Bound | None:
    clock.report(f"three copies: rounding and checking at K = {solved.size}")
    with guarded("the rounding"):
        dual = round_dual(solved.scaled, solved.proposer, solved.margin)
    if dual is not None:
        with suppress(Rejected):
            method = three_copy_method(read_space(Node(claim["space"])))
            proof = three_copy_proof(solved.size, dual, method)
            return checked_bound(claim, solved.size - 1, proof)
    return None


def three_copy_exclusion(
    claim: Document, setting: Setting, size: int, clock: Clock
) -> Bound | None:
    """The bound size − 1, if the program can be proved to have no solution at K = size."""
    solved = _solve(setting, size, clock, only_sign=True)
    return _prove(claim, solved, clock) if solved.margin > _TOLERANCE else None


class _Descent:
    def __init__(self, claim: Document, setting: Setting, start: Bound, clock: Clock) -> None:
        self._claim, self._setting, self._clock = claim, setting, clock
        self.best = start
        self._lowest: _Solved | None = None

    def _margin(self, size: int) -> fmpq:
        solved = _solve(self._setting, size, self._clock, only_sign=False)
        if solved.margin > _TOLERANCE:
            self._lowest = solved
        return to_rational(solved.margin)

    def prove_lowest(self) -> None:
        """Round the multipliers of the least K that seemed infeasible, if that is still to do."""
        lowest, self._lowest = self._lowest, None
        if lowest is not None:
            self.best = _prove(self._claim, lowest, self._clock) or self.best

    def run(self, floor: int) -> bool:
        """Return whether it proved the bound that the numbers point to."""
        claim, setting, clock = self._claim, self._setting, self._clock
        if self.best.bound <= _SMALL:
            while self.best.bound > floor and (
                lower := three_copy_exclusion(claim, setting, self.best.bound, clock)
            ):
                self.best = lower
            return True
        top = self.best.bound
        threshold = Threshold(floor, top + 1, to_rational(_TOLERANCE), {})
        threshold.narrow(self._margin, [top, top - 1 - top // 16])
        self.prove_lowest()
        # A margin that is next to nothing may be noise, and the next K up is then the one.
        if self.best.bound > threshold.high:
            self.best = three_copy_exclusion(claim, setting, threshold.high + 1, clock) or self.best
        return self.best.bound <= threshold.high


def three_copy_bound(
    claim: Document, setting: Setting, start: Bound, clock: Clock, floor: int = 0
) -> Bound:
    """Step down from a bound, but not below `floor`, the dimension of a code that is known.

    Raises `Undecided` if time or precision runs out, with the weaker bound that was proved.
    """
    floor = max(floor, 0 if setting.vanishing else 1)
    if start.bound <= floor:
        return start
    # A solution of the two-copy program says nothing about this one.
    start = replace(start, optimal=False, feasible_certificate=None)
    descent = _Descent(claim, setting, start, clock)
    try:
        with clock.interrupting():
            if descent.run(floor):
                return descent.best
        reason = "double precision was not enough"
    except OutOfTime:
        reason = "time ran out"
    except SolverFailure as failure:
        reason = str(failure)
    with suppress(SolverFailure):
        descent.prove_lowest()
    raise undecided(reason, descent.best)
