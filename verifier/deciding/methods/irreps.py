"""What irreps add to the paper's program: the square shadow, the rank cuts, the support bound."""

from collections.abc import Iterator
from functools import partial

from verifier.bounds.result import Bound
from verifier.budgets.clock import Clock
from verifier.deciding.costs import two_copy_seconds
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question
from verifier.kernel.claims.methods.support import mixed_tensor
from verifier.kernel.spaces.names import Factor, Space
from verifier.kernel.spaces.roots import root_system


def _is_self_dual(factor: Factor) -> bool:
    """Qudits count, as they have a shadow of their own."""
    if factor.family == "qudits" or factor.group[0] == "A":
        return factor.family == "qudits" or factor.labels == factor.labels[::-1]
    return root_system((factor.group,)).dual(factor.labels) == factor.labels


def _suits_square(question: Question) -> bool:
    space = question.space
    if not isinstance(space, Space) or len(space.summands) > 1:
        return False
    return not all(map(_is_self_dual, space.summands[0]))


def _suits_cuts(question: Question) -> bool:
    factor = question.factor
    return bool(factor and factor.family == "irrep" and factor.group[0] == "A" and factor.q != 2)


def _seconds(question: Question) -> float:
    """A little over the paper's program, so that they follow it and start from its bound."""
    return 1.5 * two_copy_seconds(question)


def _search(inquiry: Inquiry, clock: Clock, cuts: bool) -> Iterator[Bound | None]:
    """The rank cuts are used with the shadow. So where they apply, the shadow alone is needless."""
    from verifier.bounds.inequalities import cuts_apply
    from verifier.bounds.two_copies import search

    setting, question = inquiry.setting, inquiry.question
    if cuts_apply(setting, question.dimension or inquiry.ceiling) != cuts:
        return
    if question.dimension is None:
        start = inquiry.bound
        yield search.two_copy_bound(question.claim, setting, True, clock, cuts=cuts, start=start)
    else:
        clock.report(f"solving with the further inequalities at K = {question.dimension}")
        yield search.irrep_exclusion(question.claim, setting, question.dimension, clock)


def _suits_support(question: Question) -> bool:
    factor = question.factor
    is_irrep = factor is not None and factor.family == "irrep"
    return is_irrep and (question.depth or 0) >= 2 and mixed_tensor(question.space) is not None


def _support(inquiry: Inquiry, _: Clock) -> Iterator[Bound | None]:
    from verifier.bounds.support import support_bound

    found = support_bound(inquiry.question.claim)
    # The erasure bound gives the same number for su3:n,n, in an earlier version of the format.
    if found and (inquiry.bound is None or found.bound < inquiry.bound.bound):
        yield found


SUPPORT = Method("support", "upper", _suits_support, lambda _: 0, _support)
SQUARE_SHADOW = Method(
    "square shadow", "upper", _suits_square, _seconds, partial(_search, cuts=False), True
)
RANK_CUTS = Method("rank cuts", "upper", _suits_cuts, _seconds, partial(_search, cuts=True), True)
METHODS = [SUPPORT, SQUARE_SHADOW, RANK_CUTS]
