"""The erasure bound on an irrep of SU(q), which needs no M."""

from collections.abc import Iterator

from verifier.bounds.result import Bound
from verifier.budgets.clock import Clock
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question


def _suits(question: Question) -> bool:
    factor = question.factor
    return bool(question.depth and factor and factor.family != "qudits" and factor.group[0] == "A")


def _search(inquiry: Inquiry, _: Clock) -> Iterator[Bound | None]:
    from verifier.bounds.erasure import best_erasure_bound

    yield best_erasure_bound(inquiry.question.claim)


METHOD = Method("erasure", "upper", _suits, lambda _: 0, _search)
