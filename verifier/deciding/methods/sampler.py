"""Qubit stabilizer codes from the sampler, and the lemmas that lead from them to the question."""

from collections.abc import Iterator
from math import ceil
from typing import TYPE_CHECKING

from verifier.budgets.clock import Clock
from verifier.certificate.chains import CodeParameters, chain_between, with_chain
from verifier.certificate.writing import Document
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question

if TYPE_CHECKING:
    from verifier.constructions.qubits.sampler.targets import Find

# The families and the walk find every shorter code, before the compiled loops have loaded.
_LENGTHS = range(13, 65)
_LEAST_BATCHES = 40
_MOST_REFUSALS = 8
# Times n², for one given code and for each step towards the largest.
_BATCHES_FOR_ONE, _BATCHES_FOR_A_STEP = 4, 0.25


def _suits(question: Question) -> bool:
    sites = question.qudits
    is_in_range = sites is not None and sites.q == 2 and sites.n in _LENGTHS
    return is_in_range and (question.depth or 0) > 2 and question.code_class != "css"


def _restated(find: "Find", question: Question, n: int, distance: int) -> Document | None:
    """The code that was asked for, or else the largest that the find gives."""
    asked = question.dimension
    code_class = question.code_class if asked else "stabilizer"
    for size in [asked] if asked else [1 << k for k in range(n, -1, -1)]:
        wanted = CodeParameters(n, 2, size, distance, question.pure, code_class)
        if (chain := chain_between(find.parameters, wanted)) is not None:
            note = find.code.method + ", then lemmas" * bool(chain)
            return with_chain(find.certificate(), chain, wanted) | {"note": note}
    return None


def _search(inquiry: Inquiry, clock: Clock) -> Iterator[Document]:
    from verifier.constructions.qubits.light_errors import error_count
    from verifier.constructions.qubits.sampler.one_code import sampled_codes

    question = inquiry.question
    if question.qudits is None or question.depth is None or not inquiry.options.effort:
        return
    n, distance = question.qudits.n, question.depth
    share = _BATCHES_FOR_ONE if question.dimension else _BATCHES_FOR_A_STEP
    batches = _LEAST_BATCHES + ceil(min(share * n * n * inquiry.options.effort, 2**62))
    # With so many logical qubits, a random group misses no light error.
    easy = 0 if question.dimension else n - error_count(n, distance - 1).bit_length()
    refusals = 0
    while True:
        k, before = max((inquiry.wanted - 1).bit_length(), easy), inquiry.lower
        if 1 << k > (inquiry.bound.bound if inquiry.bound else 1 << n):
            return
        for find in sampled_codes(n, k, distance, question.pure, clock, batches):
            if document := _restated(find, question, n, distance):
                yield document
            if inquiry.lower > before:
                break
            # Nearly always the check was over a limit, as those of the next finds would be.
            if (refusals := refusals + 1) == _MOST_REFUSALS:
                return
        else:
            return


def _seconds(question: Question) -> float:
    """A K between two powers of 2 needs a stabilizer code that is larger, and so less likely."""
    return 1.5 if (question.dimension or 1).bit_count() == 1 else 6


METHOD = Method("the sampler of symmetric codes", "lower", _suits, _seconds, _search)
