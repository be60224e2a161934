"""Stabilizer and codeword-stabilized codes on qudits of prime dimension, and graph states."""

from collections.abc import Iterator

from verifier.budgets.clock import Clock
from verifier.constructions.proposal import Proposal
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question


def _suits(question: Question) -> bool:
    return question.factor is not None and question.factor.family == "qudits"


def _graph_states(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    from verifier.constructions.graph_states import graph_states

    if inquiry.wanted == 1:
        yield from graph_states(inquiry.setting, clock)


def _stabilizer_codes(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    from verifier.constructions.stabilizer import stabilizer_codes, stabilizer_only_codes

    clock.report("looking for stabilizer codes")
    search = stabilizer_codes if inquiry.question.code_class == "all" else stabilizer_only_codes
    yield from search(inquiry.setting, inquiry.ceiling, clock)


GRAPH_STATES = Method(
    "graph states",
    "lower",
    lambda question: _suits(question) and question.pure and question.code_class != "css",
    lambda _: 0.05,
    _graph_states,
    True,
)
STABILIZER_CODES = Method(
    "small stabilizer codes", "lower", _suits, lambda _: 0.05, _stabilizer_codes, True
)
