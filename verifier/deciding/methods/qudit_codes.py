"""Stabilizer and codeword-stabilized codes on qudits of prime dimension, and graph states."""

from collections.abc import Iterator

from verifier.budgets.clock import Clock
from verifier.constructions.proposal import Proposal
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question
from verifier.inputs.spaces import distance_of


def _suits(question: Question) -> bool:
    factor = question.factor
    return factor is not None and factor.family == "qudits" and question.code_class != "css"


def _distance(inquiry: Inquiry) -> int:
    """Only a list of sectors needs M."""
    depth, factor = inquiry.question.depth, inquiry.question.qudits
    if depth is None or factor is None:
        return distance_of(inquiry.setting)
    return max(min(depth, factor.n + 1), 1)


def _graph_states(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    from verifier.constructions.graph_states import graph_states

    if inquiry.wanted == 1 and (factor := inquiry.question.factor):
        yield from graph_states(factor, _distance(inquiry), clock)


def _stabilizer_codes(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    from verifier.constructions.stabilizer import stabilizer_codes

    clock.report("looking for stabilizer codes")
    question, only = inquiry.question, inquiry.question.code_class != "all"
    if factor := question.factor:
        distance = _distance(inquiry)
        yield from stabilizer_codes(factor, distance, question.pure, inquiry.ceiling, clock, only)


GRAPH_STATES = Method(
    "graph states",
    "lower",
    lambda question: _suits(question) and question.pure,
    lambda _: 0.05,
    _graph_states,
)
STABILIZER_CODES = Method(
    "small stabilizer codes", "lower", _suits, lambda _: 0.05, _stabilizer_codes
)
