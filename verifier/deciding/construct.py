"""The largest code that any method builds. Only what the checker accepted is ever reported."""

from collections.abc import Iterable

from verifier.algebra.integers import as_integer
from verifier.budgets.clock import Clock, Progress
from verifier.budgets.effort import read_effort
from verifier.constructions.result import Construction
from verifier.deciding.costs import CHEAP_SECONDS
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.question import Question, chosen_class
from verifier.deciding.scheduler import Plan, first_failure, raise_refusal, schedule
from verifier.deciding.wording import noun
from verifier.groups.catalogue import extra_subgroups
from verifier.inputs.spaces import stated_hypotheses
from verifier.kernel.errors import Undecided
from verifier.kernel.reading.files import Source


def construct(
    space: Source,
    depth: int | None = None,
    *,
    detect: Iterable[str] | None = None,
    pure: bool = False,
    stabilizer: bool = False,
    css: bool = False,
    fresh: bool = False,
    catalogue: Iterable[Source] = (),
    at_least: int | None = None,
    at_most: int | None = None,
    effort: float = 1,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Construction:
    """The largest code that can be built or proved to exist, with this depth or these sectors.

    `stabilizer` and `css` ask for such a code, and `fresh` ignores the shipped certificates.
    `catalogue` names files of more subgroups. The search stops at `at_most`, which by default is
    the best bound that is quick to prove. It passes over codes below `at_least`, and gives a single
    state if it finds none that large. `effort` scales the work of the searches; 0 turns the
    numerical one off, so that the code is exact.

    Raises `Undecided` if time runs out, or if no pure code is found. Its `partial` is the best
    code so far, or None.
    """
    effort, clock = read_effort(effort), Clock(timeout, progress)
    least = 1 if at_least is None else as_integer(at_least, "at_least")
    most = None if at_most is None else as_integer(at_most, "at_most")
    claim = stated_hypotheses(space, depth, detect, pure)
    question = Question(claim, None, chosen_class(stabilizer, css))
    inquiry = Inquiry(question, Options(effort, fresh, extra_subgroups(catalogue)))
    inquiry.least, inquiry.most = least, most
    plan = Plan(upper=CHEAP_SECONDS if most is None else -1, last_resorts=["lower"])
    attempts = schedule(inquiry, clock, plan)
    code, failure = inquiry.code, first_failure(attempts, "lower")
    if failure:
        found = f"it built K = {code.dimension}" if code else "it built no such code"
        raise Undecided(f"the search could not finish: {failure}; {found}", code)
    if code is None:
        raise_refusal(attempts)
        is_excluded = inquiry.bound is not None and inquiry.bound.bound == 0
        reason = "; a bound shows that there is none" if is_excluded else ""
        raise Undecided(f"no {noun(question)} was found{reason}")
    return code
