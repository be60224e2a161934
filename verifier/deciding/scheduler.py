"""The one scheduler. It runs the list of methods on a question, in time slices."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from math import inf
from typing import Literal, NamedTuple

from verifier.budgets.clock import GRACE_SECONDS, Clock, OutOfTime
from verifier.deciding import methods
from verifier.deciding.costs import CHEAP_SECONDS, transform_seconds
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.method import Method, Side
from verifier.deciding.question import Question
from verifier.kernel.errors import InvalidInput, Undecided

# A slice is this many times the method's cost, and never shorter than the least.
_PATIENCE, _LEAST_SLICE = 10, 0.5
# A method that overran is taken to cost this many times the slice that it had.
_OVERRUN = 20
# While others wait, no method takes more than this share of the time that is left.
_SHARE = 0.7

Status = Literal["finished", "cut short", "failed", "refused"]


class Attempt(NamedTuple):
    """How a method ended. `failure` is set if it failed, or refused because of a limit."""

    method: Method
    status: Status
    failure: Undecided | InvalidInput | None = None

    @property
    def side(self) -> Side:
        return self.method.side


@dataclass(frozen=True)
class Plan:
    """The greatest cost of a search on each side. At 0 only stored proofs count, and below none.

    `skipped` names methods that an earlier run has finished. If `is_thorough`, every method runs
    even when nothing better can exist. With `last_resorts`, no side that was asked for is empty.
    """

    upper: float = inf
    lower: float = inf
    skipped: Collection[str] = ()
    is_thorough: bool = False
    lemmas: bool = True
    last_resorts: Collection[Side] = ()


STORED_ONLY = Plan(0, 0)
_FOR_A_LEMMA = Plan(upper=0.2, lower=1, lemmas=False)


@dataclass(order=True)
class _Turn:
    stage: int
    seconds: float
    position: int
    method: Method = field(compare=False)
    longest_slice: float = 0


def _stage(method: Method, question: Question, seconds: float) -> int:
    """At a given K the sides race. Otherwise a code may make the dearer bounds needless."""
    if method.role == "stored":
        return 0
    if question.dimension is not None or (method.side == "upper" and seconds <= CHEAP_SECONDS):
        return 1
    return 2 if method.side == "lower" else 3


def _turns(inquiry: Inquiry, plan: Plan) -> list[_Turn]:
    question, turns = inquiry.question, []
    roles = {"search", "lemma"} if plan.lemmas else {"search"}
    roles |= set() if inquiry.options.fresh else {"stored"}
    for position, method in enumerate(methods.METHODS):
        most = plan.upper if method.side == "upper" else plan.lower
        if method.role not in roles or method.name in plan.skipped or most < 0:
            continue
        if (most > 0 or method.role == "stored") and method.suits(question):
            seconds = method.seconds(question)
            if seconds <= most or method.role == "stored":
                if method.needs_transform and not inquiry.has_setting:
                    seconds += transform_seconds(question)
                turns.append(_Turn(_stage(method, question, seconds), seconds, position, method))
    return turns


class _Run:
    def __init__(self, inquiry: Inquiry, plan: Plan, clock: Clock) -> None:
        self._inquiry, self._plan, self._clock = inquiry, plan, clock
        self._is_transform_late = False
        self.attempts: dict[str, Attempt] = {}

    def _is_needless(self, method: Method) -> bool:
        inquiry = self._inquiry
        if inquiry.question.dimension is not None:
            return inquiry.exists is not None
        if method.side == "upper":
            inquiry.check_proposals(self._clock)
            floor = max(inquiry.lower, int(not inquiry.question.pure))
            is_closed = inquiry.bound is not None and inquiry.bound.bound <= floor
            return is_closed and not self._plan.is_thorough
        return inquiry.wanted > inquiry.ceiling

    def _slice(self, turn: _Turn, others_wait: bool) -> float:
        left = max(self._clock.remaining, 0)
        if not others_wait:
            return left
        # With no K to settle, every method must finish, so nothing is gained by taking turns.
        if self._inquiry.question.dimension is None or turn.method.role == "stored":
            return _SHARE * left
        return min(max(_PATIENCE * turn.seconds, _LEAST_SLICE), _SHARE * left)

    def _build_transform(self, grace: float) -> None:
        if self._is_transform_late:
            raise OutOfTime
        self._clock.report("building M")
        try:
            with self._clock.within(max(self._clock.remaining, 0) + grace).interrupting():
                self._inquiry.setting  # noqa: B018 (it is kept from now on)
        except OutOfTime:
            self._is_transform_late = self._clock.remaining + grace <= 0 < grace
            raise

    def _attempt(self, method: Method, seconds: float, grace: float = 0) -> Attempt:
        inquiry, clock = self._inquiry, self._clock
        try:
            if method.needs_transform and not inquiry.has_setting:
                self._build_transform(grace)
            clock = clock.within(min(seconds, max(clock.remaining, 0)) + grace)
            with clock.interrupting():
                for found in method.search(inquiry, clock):
                    inquiry.offer(found, method.name, clock)
                    if self._is_done_with(method):
                        break
                if inquiry.question.pure:
                    # Not every method looks at purity, so a proposal may well be wrong.
                    inquiry.check_proposals(clock)
        except OutOfTime:
            return Attempt(method, "cut short")
        except InvalidInput as refusal:
            return Attempt(method, "refused", refusal)
        except Undecided as failure:
            inquiry.offer(failure.partial, method.name, clock)
            return Attempt(method, "failed" if clock.remaining > 0 else "cut short", failure)
        return Attempt(method, "finished")

    def _is_done_with(self, method: Method) -> bool:
        inquiry = self._inquiry
        is_at_ceiling = method.side == "lower" and inquiry.lower >= inquiry.ceiling
        return is_at_ceiling or inquiry.exists is not None

    def _take_turns(self) -> None:
        turns = _turns(self._inquiry, self._plan)
        while turns:
            turns.sort()
            turn = turns.pop(0)
            method = turn.method
            # What costs nothing is done even when time is up.
            grace = GRACE_SECONDS if turn.seconds == 0 and method.role == "search" else 0
            seconds = self._slice(turn, any(not self._is_pointless(own) for own in turns))
            if self._clock.remaining > 0 and self._is_needless(method):
                continue
            if seconds <= turn.longest_slice and not grace:
                self.attempts.setdefault(method.name, Attempt(method, "cut short"))
                continue
            self.attempts[method.name] = attempt = self._attempt(method, seconds, grace)
            if self._inquiry.exists is not None:
                return
            if attempt.status == "cut short" and not grace:
                turns.append(_Turn(turn.stage, _OVERRUN * seconds, turn.position, method, seconds))

    def _is_pointless(self, turn: _Turn) -> bool:
        """A method is not started again with less time than it has already had."""
        return turn.longest_slice > 0 and turn.longest_slice >= self._clock.remaining

    def _last_resorts(self) -> None:
        inquiry = self._inquiry
        for method in methods.METHODS:
            is_empty = (inquiry.bound if method.side == "upper" else inquiry.code) is None
            is_asked = method.role == "last resort" and method.side in self._plan.last_resorts
            if is_asked and is_empty and method.suits(inquiry.question):
                attempt = self._attempt(method, inf, GRACE_SECONDS)
                if attempt.status != "finished":
                    self.attempts[method.name] = attempt

    def _check_what_waits(self) -> None:
        clock = self._clock.within(max(self._clock.remaining, 0) + GRACE_SECONDS)
        with suppress(OutOfTime), clock.interrupting():
            self._inquiry.check_proposals(clock)

    def run(self) -> None:
        self._take_turns()
        self._check_what_waits()
        self._last_resorts()
        self._check_what_waits()


def schedule(inquiry: Inquiry, clock: Clock, plan: Plan | None = None) -> dict[str, Attempt]:
    """Run the methods that suit the inquiry's question, and say how each ended.

    Stored proofs go first, then the searches, cheapest first. One that overruns its slice makes
    way for the others, and is started again with a longer one.
    """

    def ask(question: Question, own_clock: Clock) -> Inquiry:
        # What is stored has been through the lemmas already.
        options = Options(inquiry.options.effort, True, inquiry.options.subgroups)
        schedule(other := Inquiry(question, options), own_clock, _FOR_A_LEMMA)
        return other

    inquiry.ask = ask
    run = _Run(inquiry, plan or Plan(), clock)
    run.run()
    code, bound = inquiry.code, inquiry.bound
    if code and bound and code.dimension > bound.bound:
        raise RuntimeError(f"a code with K = {code.dimension} exceeds the bound {bound.bound}")
    return run.attempts


def first_failure(attempts: dict[str, Attempt], side: Side) -> str | None:
    """Why a side is unfinished, if it is."""
    for name, attempt in attempts.items():
        if attempt.side == side and attempt.status == "cut short":
            return "time ran out"
        if attempt.side == side and attempt.status == "failed":
            return f"{name} did not finish ({attempt.failure})"
    return None


def raise_refusal(attempts: dict[str, Attempt]) -> None:
    """For a question that got nothing: a limit in the way is an error in the input."""
    for attempt in attempts.values():
        if isinstance(attempt.failure, InvalidInput):
            raise attempt.failure
