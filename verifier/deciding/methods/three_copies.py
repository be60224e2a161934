"""The three-copy programs."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from verifier.bounds.result import Bound
from verifier.budgets.clock import Clock
from verifier.deciding.costs import CHEAP_SECONDS
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question
from verifier.kernel.errors import InvalidInput
from verifier.kernel.programs.scope import three_copy_factor, three_copy_method

# The number of sites at which one solve takes about a second, and how the time grows from there.
_ONE_SECOND = {"qudits": 14, "spins": 23, "symmetric": 9}
_POWER = 5
# About this many solves find the best bound.
_SOLVES = 5


def _suits(question: Question, method: str) -> bool:
    # Where K is a power of q, it can be lowered only in steps that these programs seldom make.
    if question.code_class != "all" and question.dimension is None:
        return False
    with suppress(InvalidInput):
        return three_copy_method(question.space) == method
    return False


def _seconds(question: Question) -> float:
    factor = three_copy_factor(question.space)
    kind = "qudits" if factor.family == "qudits" else "spins" if factor.q == 2 else "symmetric"
    solve = 0.15 + (factor.n / _ONE_SECOND[kind]) ** _POWER
    if question.dimension is None:
        return 2 * CHEAP_SECONDS + _SOLVES * solve
    # The methods for stabilizer codes alone are far more likely to answer for them.
    return solve if question.code_class == "all" else _SOLVES * (solve + CHEAP_SECONDS)


def _search(inquiry: Inquiry, clock: Clock) -> Iterator[Bound | None]:
    from verifier.bounds.three_copies.search import three_copy_bound, three_copy_exclusion
    from verifier.solvers.problem import SolverFailure

    setting, question = inquiry.setting, inquiry.question
    if question.dimension is not None:
        with suppress(SolverFailure):
            yield three_copy_exclusion(question.claim, setting, question.dimension, clock)
    elif inquiry.bound is not None:
        yield three_copy_bound(question.claim, setting, inquiry.bound, clock, inquiry.lower)


def _entry(name: str, method: str) -> Method:
    return Method(name, "upper", partial(_suits, method=method), _seconds, _search, True)


METHOD = _entry("three copies", "three-copies")
SYMMETRIC = _entry("symmetric three copies", "symmetric-three-copies")
