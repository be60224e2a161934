"""The best bound that the paper's program gives. Only what the checker accepted is reported."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from flint import ctx, fmpq

from verifier.bounds.inequalities import cuts_apply, stated_inequalities
from verifier.bounds.result import Bound, checked_bound, undecided
from verifier.bounds.two_copies.program import Program
from verifier.bounds.two_copies.rays import round_ray, trivial_ray
from verifier.bounds.two_copies.scaling import Conic, Numeric, Solution
from verifier.bounds.two_copies.witnesses import Point, rounded_points, vertex, witness_proof
from verifier.budgets.clock import Clock, OutOfTime
from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.inputs.spaces import distance_of
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected
from verifier.kernel.spaces.rank_cuts import has_rank_cuts
from verifier.kernel.spaces.setting import Setting
from verifier.solvers.interior import solve_with_arb
from verifier.solvers.problem import DOUBLE, Answer, Problem, SolverFailure, guarded
from verifier.solvers.simplex import Simplex
from verifier.solvers.threshold import Threshold

# A bound on the boundary is solved again in high precision only for programs up to this size.
_REFINED_COORDINATES = 160


class _Ledger:
    """The best that the checker has accepted on each side. The searcher supplies only proofs."""

    def __init__(
        self, claim: Document, setting: Setting, inequalities: Document, start: Bound | None = None
    ) -> None:
        self._claim, self._inequalities = claim, inequalities
        self.feasible = 0
        self._witness: Document | None = None
        self.bound = start.bound if start else setting.transform.dimension
        self._upper = start or checked_bound(claim, self.bound, trivial_ray(self.bound))

    def offer_ray(self, size: int, proof: Document | None) -> bool:
        if proof is not None and size <= self.bound:
            with suppress(Rejected, InvalidInput):
                self._upper, self.bound = checked_bound(self._claim, size - 1, proof), size - 1
        return self.bound < size

    def offer_witness(self, size: int, proof: Document) -> bool:
        claim = {**self._claim, **self._inequalities, "dimension": size}
        with suppress(Rejected, InvalidInput):
            verify(document := certificate("feasible-enumerator", claim, proof))
            self.feasible, self._witness = size, document
        return self.feasible == size

    @property
    def is_closed(self) -> bool:
        return self.feasible == self.bound

    def result(self) -> Bound:
        # Read from the theorem, so that no slip of bookkeeping can report another number.
        stated = self._upper.theorem.bound
        proved = self.bound if stated is None else stated
        witness = self._witness if self.feasible == proved else None
        optimal = self.feasible == proved
        return replace(self._upper, bound=proved, optimal=optimal, feasible_certificate=witness)


class _Search:
    def __init__(self, program: Program, ledger: _Ledger, clock: Clock) -> None:
        self._program, self._ledger, self._clock = program, ledger, clock
        self._threshold: Threshold | None = None
        self._solutions: dict[int, Solution] = {}
        self._bits = DOUBLE

    def _precisions(self) -> Iterator[tuple[int, Callable[[Problem], Answer], fmpq]]:
        """Working precision, solver, and the defect that counts as zero."""
        if self._program.is_linear:
            simplex = Simplex(self._clock)
            start = 160 + 3 * self._program.transform.dimension.bit_length()
            for bits in (start << doubling for doubling in range(7)):
                yield bits, simplex, fmpq(1, 1 << bits // 2)
            return
        # Linear programs would pay a fifth of a second to load Clarabel and SciPy.
        from verifier.solvers.semidefinite import solve_with_clarabel

        yield DOUBLE, partial(solve_with_clarabel, clock=self._clock), fmpq(1, 10**7)
        for bits in (256, 640):
            yield bits, partial(solve_with_arb, clock=self._clock), fmpq(1, 1 << bits // 4)

    def _solve(self, numeric: Numeric, solver: Callable[[Problem], Answer], size: int) -> Solution:
        self._clock.check()
        conic = Conic(numeric, size)
        with guarded("the solver"):
            return conic.solution(solver(conic.problem))

    def _offer_points(self, size: int, points: Iterable[Point]) -> None:
        for point in points:
            if self._ledger.offer_witness(size, witness_proof(self._program, point)):
                return

    def _offer_haar(self) -> None:
        """A random code is a solution if nothing is asked of it, or if it is a single state."""
        setting = self._program.setting
        if setting.detected <= {0} and (len(self._program.spans[0]) == 1 or not setting.detected):
            size = setting.transform.dimension
            self._offer_points(size, [self._program.haar(size)[0]])
        elif not setting.vanishing:
            self._offer_points(1, [self._program.haar(1)[0]])

    def prove_best_ray(self) -> None:
        """Round the dual at the least K that seemed infeasible, or failing that at the next."""
        solutions = self._solutions
        for size in sorted(k for k in solutions if solutions[k].defect > 0):
            if self._threshold and self._threshold.high <= size <= self._ledger.bound:
                self._clock.report(f"rounding the dual at K = {size}")
                self._ledger.offer_ray(size, round_ray(self._program, solutions[size], self._bits))

    def _first_guess(self) -> list[int]:
        """A bound that is known, or the sphere-packing value, which is near a large bound."""
        if self._ledger.bound < self._program.transform.dimension:
            return [self._ledger.bound]
        sectors = self._program.transform.sectors
        reach = (distance_of(self._program.setting) - 1) // 2
        ball = sum(s.dimension * s.multiplicity for s in sectors if (s.depth or 0) <= reach)
        guess = self._program.transform.dimension // ball
        return [guess] if guess > 1000 else []

    def _attempt(self, solver: Callable[[Problem], Answer], tolerance: fmpq) -> bool:
        """Search at one precision. Return whether it found a clear threshold, and proved it."""
        program, ledger, earlier = self._program, self._ledger, self._threshold
        numeric, dimension = Numeric(program, self._bits), program.transform.dimension

        def solve(size: int) -> fmpq:
            known = f"{threshold.low} ≤ bound < {threshold.high}"
            self._clock.report(f"solving at K = {size} in {self._bits} bits; it seems that {known}")
            self._solutions[size] = self._solve(numeric, solver, size)
            return self._solutions[size].defect

        # At K = N the only solution is the whole space, whose defect is 1.
        threshold = Threshold(ledger.feasible, ledger.bound + 1, tolerance, {dimension: fmpq(1)})
        self._threshold, self._solutions = threshold, {}
        threshold.narrow(solve, (earlier.low, earlier.high) if earlier else self._first_guess())
        self.prove_best_ray()
        if (solution := self._solutions.get(threshold.low)) is not None:
            self._clock.report(f"rounding the solution at K = {threshold.low}")
            points = rounded_points(program, solution, self._bits)
            self._offer_points(
                threshold.low, vertex(program, solution) if program.is_linear else points
            )
        return ledger.bound == threshold.low and threshold.is_clear

    def exclude(self, size: int) -> bool:
        """Solve at one K only. Return whether it was proved to be infeasible."""
        for bits, solver, tolerance in self._precisions():
            with ctx.workprec(max(bits, 128)), suppress(SolverFailure):
                solution = self._solve(Numeric(self._program, bits), solver, size)
                if solution.defect <= tolerance:
                    return False
                if self._ledger.offer_ray(size, round_ray(self._program, solution, bits)):
                    return True
        return False

    def run(self) -> bool:
        """Return whether the search decided: it proved the bound that the numbers point to."""
        self._offer_haar()
        decided = False
        for bits, solver, tolerance in self._precisions():
            self._bits = bits
            if self._ledger.is_closed:
                break
            with ctx.workprec(max(self._bits, 128)), suppress(SolverFailure):
                decided = self._attempt(solver, tolerance)
            can_refine = self._bits == DOUBLE and self._program.size <= _REFINED_COORDINATES
            if decided and not self._program.is_linear and not can_refine:
                break
        return self._ledger.is_closed or (decided and not self._program.is_linear)


def two_copy_bound(
    claim: Document,
    setting: Setting,
    shadow: bool,
    clock: Clock,
    *,
    cuts: bool = False,
    start: Bound | None = None,
) -> Bound:
    """The program's best bound, or `start` if that is no higher. `cuts` adds the rank cuts where
    they apply.

    Raises `Undecided` if time or precision runs out, with the weaker bound that was proved.
    """
    cuts = cuts and has_rank_cuts(setting)
    ledger = _Ledger(claim, setting, stated_inequalities(setting, shadow, cuts), start)
    search = None
    try:
        with clock.interrupting():
            clock.check()
            search = _Search(Program(setting, shadow, cuts), ledger, clock)
            if search.run():
                return ledger.result()
        reason = "the highest precision was not enough"
    except OutOfTime:
        reason = "time ran out"
        if search is not None:
            search.prove_best_ray()
    if ledger.is_closed:
        return ledger.result()
    raise undecided(reason, ledger.result())


def _exclusion(
    claim: Document, setting: Setting, size: int, clock: Clock, shadow: bool, cuts: bool
) -> Bound | None:
    ledger = _Ledger(claim, setting, stated_inequalities(setting, shadow, cuts))
    if ledger.bound < size or _Search(Program(setting, shadow, cuts), ledger, clock).exclude(size):
        return ledger.result()
    return None


def two_copy_exclusion(claim: Document, setting: Setting, size: int, clock: Clock) -> Bound | None:
    """A bound below `size`, if one solve proves it. Qudits and self-dual irreps use shadows."""
    return _exclusion(claim, setting, size, clock, setting.transform.shadow is not None, False)


def irrep_exclusion(claim: Document, setting: Setting, size: int, clock: Clock) -> Bound | None:
    """The same for an irrep, with its shadow of either kind and the rank cuts that apply."""
    return _exclusion(claim, setting, size, clock, True, cuts_apply(setting, size))
