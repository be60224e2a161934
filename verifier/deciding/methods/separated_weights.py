"""Codewords on weights that no detected error joins, or whose cross terms cancel."""

from collections.abc import Iterator

from verifier.budgets.clock import Clock
from verifier.constructions.proposal import Proposal
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question


def _suits(question: Question) -> bool:
    return question.factor is None or question.factor.family != "qudits"


def _seconds(question: Question) -> float:
    return 0.06 + min(question.space.dimension, 1000) / 1000


def _search(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    from verifier.constructions.separated import mirrored_codes, separated_codes

    clock.report("looking for codes on separated weights")
    yield from mirrored_codes(inquiry.setting)
    yield from separated_codes(inquiry.setting, inquiry.ceiling, clock)


METHOD = Method("separated weights", "lower", _suits, _seconds, _search, True)
