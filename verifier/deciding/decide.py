"""Does this code exist? Both sides are tried, cheapest first, and the answer has a certificate."""

from collections.abc import Iterable

from verifier.algebra.integers import as_integer
from verifier.budgets.clock import GRACE_SECONDS, Clock, Progress
from verifier.budgets.effort import read_effort
from verifier.deciding.answers import answer
from verifier.deciding.decision import Decision
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.open_questions import described, narrow
from verifier.deciding.question import Question, chosen_class
from verifier.deciding.scheduler import raise_refusal, schedule
from verifier.deciding.unknowns import find_unknown
from verifier.inputs.parameters import looks_like_parameters, parse_with_unknown
from verifier.inputs.spaces import stated_hypotheses
from verifier.kernel.errors import InvalidInput, Undecided
from verifier.kernel.reading.files import Source

# The search for an answer gets this share of the time. The rest describes an open question.
_SEARCH_SHARE = 0.9


def read_question(
    asked: Source,
    depth: int | None,
    dimension: int | None,
    detect: Iterable[str] | None,
    pure: bool,
    css: bool = False,
) -> tuple[Question, str]:
    """The question, and the letter of its ? if it has one."""
    is_stabilizer, unknown = False, ""
    if isinstance(asked, str) and looks_like_parameters(asked):
        parameters, unknown = parse_with_unknown(asked)
        if (depth, dimension, detect) != (None, None, None):
            raise InvalidInput("the parameters give K and the distance, so do not give them again")
        asked, depth, dimension = parameters.space, parameters.distance, parameters.dimension
        is_stabilizer = parameters.is_stabilizer
    elif dimension is None or (depth is None and detect is None):
        raise InvalidInput(
            "give parameters such as '((5,6,2))' or '[[5,1,3]]', or a space with a depth and a "
            "dimension, as in su3:2,2 -d 2 -K 5"
        )
    size = as_integer(dimension, "the dimension K", 1)
    depth = None if depth is None else as_integer(depth, "the depth", 1)
    claim = stated_hypotheses(asked, depth, detect, pure)
    question = Question(claim, None, chosen_class(is_stabilizer, css))
    if unknown in ("k", "K"):
        return question, "K" if question.code_class == "all" else "k"
    return question.of_dimension(size), unknown


def _at_one_dimension(question: Question, options: Options, clock: Clock) -> Decision:
    inquiry = Inquiry(question, options)
    grace = min(max(clock.remaining, 0), GRACE_SECONDS)
    attempts = schedule(inquiry, clock.within(_SEARCH_SHARE * clock.remaining))
    if inquiry.exists is None:
        narrow(inquiry, clock, attempts, grace)
    if inquiry.exists is not None:
        return answer(inquiry, question)
    if inquiry.code is None and inquiry.bound is None and not inquiry.has_setting:
        raise_refusal(attempts)
    is_late = any(own.status == "cut short" for own in attempts.values())
    reason = "time ran out" if is_late else "no method settles it"
    raise Undecided(f"the search could not decide: {reason}", described(inquiry, attempts, clock))


def decide(
    question: Source,
    depth: int | None = None,
    dimension: int | None = None,
    *,
    detect: Iterable[str] | None = None,
    pure: bool = False,
    css: bool = False,
    fresh: bool = False,
    effort: float = 1,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Decision:
    """Whether a code exists: by its parameters, or in a space with a depth and a dimension.

    For [[n,k,d]], only a stabilizer code answers yes, and with `css` only a CSS code. K = 1 asks
    for a pure state. One of the three parameters may be a ?. `fresh` ignores the certificates that
    ship in the package, and `effort` scales the searches for codes. Raises `Undecided` if neither
    side is proved; its `partial` is a `Decision` with the interval that was.

    >>> print(decide("((5,7,2))"))
    There is no ((5,7,2)) qubit code.
    >>> print(decide("((5,?,2))"))
    The greatest K of a ((5,K,2)) qubit code is 6.
    """
    clock, options = Clock(timeout, progress), Options(read_effort(effort), fresh)
    asked, unknown = read_question(question, depth, dimension, detect, pure, css)
    if not unknown:
        return _at_one_dimension(asked, options, clock)
    decision = find_unknown(asked, unknown, options, clock)
    if decision.exists is None:
        raise Undecided("the search could not decide: the two ends do not meet", decision)
    return decision
