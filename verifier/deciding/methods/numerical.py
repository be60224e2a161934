"""The numerical search, whose codes are proved to exist by a ball."""

from collections.abc import Iterator

from verifier.budgets.clock import Clock
from verifier.constructions.proposal import Proposal
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question

# No effort reaches a space beyond this, so SciPy is not loaded for it.
_LARGEST_SPACE = 100_000


def _suits(question: Question) -> bool:
    return question.code_class == "all" and question.space.dimension <= _LARGEST_SPACE


def _search(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    options = inquiry.options
    if options.effort:
        from verifier.constructions.numerical.search import numerical_codes

        sizes = range(inquiry.wanted, inquiry.ceiling + 1)
        yield from numerical_codes(inquiry.setting, options.subgroups, sizes, options.effort, clock)


def _suits_irreps(question: Question) -> bool:
    factor = question.factor
    if factor is None or factor.family == "qudits":
        return False
    return factor.group[0] == "A" and factor.group[1] > 1 and _suits(question)


def _search_irreps(inquiry: Inquiry, clock: Clock) -> Iterator[Proposal]:
    """It follows the general search, and only at full effort."""
    if (effort := inquiry.options.effort) >= 1:
        from verifier.constructions.numerical.irreps import irrep_codes

        sizes = range(inquiry.wanted, inquiry.ceiling + 1)
        yield from irrep_codes(inquiry.setting, sizes, effort, clock)


METHOD = Method("numerical search", "lower", _suits, lambda _: 1.5, _search, True)
IRREPS = Method("complex amplitudes", "lower", _suits_irreps, lambda _: 3, _search_irreps, True)
