"""What holds without a search: a state is a code, and no code is larger than its space."""

from collections.abc import Iterator

from verifier.bounds.result import Bound, checked_bound
from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.constructions.proposal import Proposal
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question
from verifier.kernel.spaces.setting import Setting


def _asks_nothing(question: Question) -> bool:
    """It may, that is. Which sectors lie below a depth is known only from M."""
    is_qudits = question.factor is not None and question.factor.family == "qudits"
    return not is_qudits or (question.code_class == "all" and question.space.dimension <= 1 << 12)


def _whole_space(inquiry: Inquiry, _: Clock) -> Iterator[Proposal]:
    setting = inquiry.setting

    def everything() -> Document:
        from verifier.bases.keys import keys_of

        return {"codewords": [{key: "1"} for key in keys_of(setting.space)]}

    if setting.detected <= {0}:
        yield Proposal(setting.space.dimension, "the whole space", everything)


def _first_key(setting: Setting) -> str:
    from verifier.bases.keys import keys_of, occupation_key
    from verifier.kernel.codes.read import closed_form_factor

    factor = closed_form_factor(setting.space)
    if factor is None:
        return keys_of(setting.space)[0]
    if factor.family == "qudits":
        return ("," if factor.q > 10 else "").join("0" * factor.n)
    return occupation_key((factor.n, *[0] * (factor.q - 1)), factor)


def _first_state(question: Question, setting: Setting) -> Document:
    if question.code_class == "all" or question.qudits is None:
        return {"codewords": [{_first_key(setting): "1"}]}
    n = question.qudits.n
    return {"stabilizers": ["I" * site + "Z" + "I" * (n - site - 1) for site in range(n)]}


def _one_state(inquiry: Inquiry, _: Clock) -> Iterator[Proposal]:
    setting, inquiry.least = inquiry.setting, 1
    if not setting.vanishing:
        yield Proposal(1, "one state", lambda: _first_state(inquiry.question, setting))


def _dimension(inquiry: Inquiry, _: Clock) -> Iterator[Bound]:
    from verifier.bounds.two_copies.rays import trivial_ray

    size = inquiry.setting.space.dimension
    yield checked_bound(inquiry.question.claim, size, trivial_ray(size))


def _always(_: Question) -> bool:
    return True


WHOLE_SPACE = Method("the whole space", "lower", _asks_nothing, lambda _: 0.055, _whole_space, True)
ONE_STATE = Method("one state", "lower", _always, lambda _: 0, _one_state, True, "last resort")
DIMENSION = Method("the dimension", "upper", _always, lambda _: 0, _dimension, True, "last resort")
