"""Constituents of finite subgroups of SU(q)."""

from collections.abc import Iterator

from verifier.budgets.clock import Clock
from verifier.constructions.proposal import Proposal
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question


def _suits(question: Question) -> bool:
    return question.factor is None or question.factor.family != "qudits"


def _seconds(question: Question) -> float:
    return 0.1 + min(question.space.dimension, 130) / 100


def _search(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    from verifier.constructions.subgroups import subgroup_codes

    clock.report("restricting to finite subgroups")
    yield from subgroup_codes(inquiry.setting, inquiry.options.subgroups)


METHOD = Method("finite subgroups", "lower", _suits, _seconds, _search, True)
