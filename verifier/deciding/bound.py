"""An upper bound: from one chosen program, or the lowest of all the methods."""

from collections.abc import Iterable
from dataclasses import replace

from verifier.bounds import bound as programs
from verifier.bounds.result import Bound, undecided
from verifier.budgets.clock import Clock, Progress
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.question import Question, chosen_class
from verifier.deciding.scheduler import Plan, first_failure, raise_refusal, schedule
from verifier.inputs.spaces import stated_hypotheses
from verifier.kernel.errors import Undecided
from verifier.kernel.reading.files import Source


def _with_solution(lowest: Bound, others: Iterable[Bound]) -> Bound:
    """Three copies give no exact solution. Where they lower nothing, that of two copies stays."""
    solutions = (own.feasible_certificate for own in (lowest, *others) if own.bound == lowest.bound)
    return replace(lowest, feasible_certificate=next(filter(None, solutions), None))


def _lowest(question: Question, options: Options, clock: Clock) -> Bound:
    inquiry = Inquiry(question, options)
    # Even at the bound 1 the programs run, since a caller may want their exact solution.
    plan = Plan(lower=-1, is_thorough=question.code_class == "all", last_resorts=["upper"])
    attempts = schedule(inquiry, clock, plan)
    failure = first_failure(attempts, "upper")
    if inquiry.bound is None:
        raise_refusal(attempts)
        raise Undecided(f"the search could not decide: {failure} while building M")
    if failure:
        raise undecided(failure, inquiry.bound)
    return _with_solution(inquiry.bound, inquiry.bounds_by_method.values())


def bound(
    space: Source,
    depth: int | None = None,
    *,
    detect: Iterable[str] | None = None,
    shadow: bool = False,
    pure: bool = False,
    copies: int = 2,
    best: bool = False,
    stabilizer: bool = False,
    css: bool = False,
    fresh: bool = False,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Bound:
    """The best bound on K for codes in a space that have this depth, or detect these sectors.

    `copies=3` goes on from the bound with shadows, where the space has such a program. `best` takes
    the lowest bound of all the methods that apply and fit the limits, and `fresh` leaves out the
    shipped certificates. `stabilizer` and `css` bound only such codes, and imply `best`.
    Raises `Undecided` if time or precision runs out; its `partial` is then the weaker `Bound` that
    was proved, or None.
    """
    if not (best or stabilizer or css):
        return programs.bound(
            space,
            depth,
            detect=detect,
            shadow=shadow,
            pure=pure,
            copies=copies,
            timeout=timeout,
            progress=progress,
        )
    clock = Clock(timeout, progress)
    programs.read_copies(copies)
    claim = stated_hypotheses(space, depth, detect, pure)
    return _lowest(Question(claim, None, chosen_class(stabilizer, css)), Options(1, fresh), clock)
