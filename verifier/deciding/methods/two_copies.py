"""The paper's program, with shadows where the space has them."""

from collections.abc import Iterator

from verifier.bounds.result import Bound
from verifier.budgets.clock import Clock
from verifier.deciding.costs import two_copy_seconds
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method


def _search(inquiry: Inquiry, clock: Clock) -> Iterator[Bound | None]:
    from verifier.bounds.two_copies.search import two_copy_bound, two_copy_exclusion

    setting, question = inquiry.setting, inquiry.question
    if question.dimension is None:
        yield two_copy_bound(question.claim, setting, setting.transform.shadow is not None, clock)
    else:
        clock.report(f"solving the two-copy program at K = {question.dimension}")
        yield two_copy_exclusion(question.claim, setting, question.dimension, clock)


METHOD = Method("two copies", "upper", lambda _: True, two_copy_seconds, _search, True)
