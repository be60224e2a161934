"""The certificates that ship in the package. Each is verified like any other file."""

from collections.abc import Iterator

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question
from verifier.deciding.stored_bounds import restated_bounds, stored_bounds

# If the checker refuses this many, as under lowered limits, the searches take over.
_MOST_TRIED = 3


def _suits(question: Question) -> bool:
    return question.factor is not None and question.depth is not None


def _bounds(inquiry: Inquiry, clock: Clock) -> Iterator[Document]:
    for entry in stored_bounds(inquiry.question)[:_MOST_TRIED]:
        for document in restated_bounds(inquiry.question, entry):
            if inquiry.bound is not None and inquiry.bound.bound <= entry.size:
                return
            clock.report(f"checking the shipped {entry.name}")
            yield document


def _codes(inquiry: Inquiry, clock: Clock) -> Iterator[Document]:
    from verifier.deciding.stored_codes import restated_code, stored_codes

    # With the numerical search turned off, a caller counts on codewords that are exact.
    only_exact = not inquiry.options.effort
    for route in stored_codes(inquiry.question, only_exact)[:_MOST_TRIED]:
        if route.dimension < inquiry.wanted:
            return
        clock.report(f"checking the shipped {route.entry.name}")
        yield restated_code(inquiry.question, route)


BOUNDS = Method("shipped bounds", "upper", _suits, lambda _: 0, _bounds, role="stored")
CODES = Method("shipped codes", "lower", _suits, lambda _: 0, _codes, role="stored")
