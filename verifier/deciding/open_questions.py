"""What can still be said about a question that is not settled."""

from collections.abc import Iterator
from dataclasses import replace

from verifier.budgets.clock import Clock
from verifier.deciding.answers import answer, ask
from verifier.deciding.decision import Decision
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.question import Question
from verifier.deciding.scheduler import STORED_ONLY, Attempt, Plan, schedule
from verifier.deciding.wording import noun, range_text, sentence, size_letter, size_value

# A neighbour is sought this many sites or depths away, and all get this long together.
_FURTHEST, _NEIGHBOUR_SECONDS = 6, 5


def narrow(inquiry: Inquiry, clock: Clock, attempts: dict[str, Attempt], grace: float) -> None:
    """The best bound, and the best smaller code. Bounds that were slow at one K are left out.

    What is stored gets `grace` seconds at least, even if the searches have used up the time.
    """
    asked = inquiry.question
    inquiry.question = replace(asked, dimension=None)
    inquiry.least, inquiry.most = 1, (asked.dimension or 1) - 1
    slow = [
        name for name, own in attempts.items() if own.side == "upper" and own.status != "finished"
    ]
    if clock.remaining < grace:
        schedule(inquiry, clock.within(grace), STORED_ONLY)
    schedule(inquiry, clock, Plan(upper=_NEIGHBOUR_SECONDS, skipped=slow))
    if not asked.pure and inquiry.has_setting:
        schedule(inquiry, clock, Plan(-1, -1, last_resorts=["lower"]))
    inquiry.question = replace(inquiry.question, dimension=asked.dimension)


def proved_sizes(inquiry: Inquiry) -> tuple[int | None, int | None]:
    """The ends in the question's own unit. A state counts only if it is pure."""
    question = inquiry.question
    least = size_value(question, 1) + (not question.pure)
    lower = size_value(question, inquiry.lower)
    upper = size_value(question, inquiry.bound.bound) if inquiry.bound else None
    return lower if lower >= least else None, upper


def _interval(inquiry: Inquiry) -> str:
    lower, upper = proved_sizes(inquiry)
    question, letter = inquiry.question, size_letter(inquiry.question)
    if lower is not None:
        return f"The largest {noun(question, letter)} has {range_text(letter, lower, upper)}."
    return "" if upper is None else f"Every {noun(question, letter)} has {letter} ≤ {upper}."


def _neighbours_in_size(inquiry: Inquiry) -> Iterator[str]:
    question, (lower, upper) = inquiry.question, proved_sizes(inquiry)
    q = question.qudits.q if question.qudits and question.code_class != "all" else None
    for value, exists in ((lower, True), (None if upper is None else upper + 1, False)):
        if value is not None and (size := q**value if q else value) <= question.space.dimension:
            yield sentence(question.of_dimension(size), exists)


def _directions(question: Question) -> Iterator[list[Question]]:
    """The questions at other depths and on other numbers of sites, nearest first."""
    depth, factor, steps = question.depth, question.factor, range(1, _FURTHEST + 1)
    if depth is None:
        return
    deepest = factor.n if factor and factor.n else depth + _FURTHEST
    yield [question.at_depth(depth - step) for step in steps if depth - step > 1]
    yield [question.at_depth(depth + step) for step in steps if depth + step <= deepest]
    if factor and factor.family in ("qudits", "sym"):
        yield [question.on_sites(factor.n + step, factor.q) for step in steps]
        yield [question.on_sites(factor.n - s, factor.q) for s in steps if factor.n - s >= depth]


def _stored_neighbours(inquiry: Inquiry, clock: Clock) -> Iterator[str]:
    clock = clock.within(min(clock.remaining, _NEIGHBOUR_SECONDS))
    for questions in _directions(inquiry.question):
        answers = (ask(own, inquiry.options, clock, STORED_ONLY) for own in questions)
        yield from next(([own.sentence] for own in answers if own.exists is not None), [])


def described(inquiry: Inquiry, attempts: dict[str, Attempt], clock: Clock) -> Decision:
    """The open answer, with its interval, what was tried, and the nearest settled questions."""
    tried = (
        name if own.status == "finished" else f"{name} ({own.status})"
        for name, own in attempts.items()
    )
    return replace(
        answer(inquiry, inquiry.question),
        interval=_interval(inquiry),
        tried=tuple(tried),
        nearest=(*_neighbours_in_size(inquiry), *_stored_neighbours(inquiry, clock)),
    )
