"""A code from one that a search finds on other sites: by more sites, puncturing or the pure rule.

Every answer may also be a subcode, or have a greater distance than was asked for.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question, logarithm
from verifier.kernel.limits import ACTIVE

# Each other question gets this long.
_SECONDS = 2.0
# After this many lengths that stay open, the steps between lengths start to double.
_SINGLE_STEPS = 4


def _suits(question: Question) -> bool:
    return question.qudits is not None and question.dimension is not None


def _derived(inquiry: Inquiry, other: Inquiry) -> Iterator[Document]:
    from verifier.certificate.chains import CodeParameters, derived

    question, factor, code = inquiry.question, inquiry.question.qudits, other.code
    if factor and code:
        size, depth = question.dimension or 1, question.depth or 1
        wanted = CodeParameters(factor.n, factor.q, size, depth, question.pure, question.code_class)
        if found := derived(code.certificate | {"note": code.method}, wanted):
            yield found


def _singleton_length(question: Question, q: int) -> int:
    return logarithm((question.dimension or 1) - 1, q) + 1 + 2 * ((question.depth or 1) - 1)


def _can_be_shorter(question: Question) -> bool:
    factor = question.qudits
    return bool(factor and not question.pure and _singleton_length(question, factor.q) < factor.n)


def _more_sites_seconds(question: Question) -> float:
    """Where far fewer sites will do, nothing is quicker."""
    factor = question.qudits
    return 0.1 if factor and factor.n > 3 * _singleton_length(question, factor.q) else 1.2


def _more_sites(inquiry: Inquiry, clock: Clock) -> Iterator[Document]:
    if (factor := inquiry.question.qudits) is None:
        return
    n, left_open = _singleton_length(inquiry.question, factor.q), 0
    while n < factor.n:
        clock.check()
        shorter = inquiry.question.on_sites(n, factor.q)
        other = inquiry.ask(shorter, clock.within(min(clock.remaining, _SECONDS)))
        yield from _derived(inquiry, other)
        left_open += other.exists is None
        n += 1 << max(left_open - _SINGLE_STEPS, 0)


def _longer_questions(question: Question) -> Iterable[Question]:
    factor, size = question.qudits, question.dimension or 1
    if factor is None or factor.n >= ACTIVE.get()["sites"]:
        return
    longer = question.on_sites(factor.n + 1, factor.q).at_depth((question.depth or 1) + 1)
    if size >= factor.q:
        pure = replace(longer, claim={**longer.claim, "pure": True})
        yield pure.of_dimension(-(-size // factor.q))
    yield longer


def _fewer_sites(inquiry: Inquiry, clock: Clock) -> Iterator[Document]:
    for longer in _longer_questions(inquiry.question):
        clock.check()
        other = inquiry.ask(longer, clock.within(min(clock.remaining, _SECONDS)))
        yield from _derived(inquiry, other)


MORE_SITES = Method(
    "more sites",
    "lower",
    lambda question: _suits(question) and _can_be_shorter(question),
    _more_sites_seconds,
    _more_sites,
    role="lemma",
)
PUNCTURING = Method("puncturing", "lower", _suits, lambda _: 6, _fewer_sites, role="lemma")
