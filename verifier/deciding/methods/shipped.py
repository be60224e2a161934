"""The certificates that ship in the package. Each is verified like any other file."""

from collections.abc import Iterator
from contextlib import suppress

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.deciding.costs import transform_seconds, two_copy_seconds
from verifier.deciding.inquiry import Finding, Inquiry
from verifier.deciding.method import Method
from verifier.deciding.methods import two_copies
from verifier.deciding.question import Question
from verifier.deciding.stored_bounds import restated_bounds, stored_bounds
from verifier.kernel.errors import InvalidInput, Undecided
from verifier.shipped.index import Entry

# If the checker refuses this many, as under lowered limits, the searches take over.
_MOST_TRIED = 3
# A proof from two copies is short, and Coq can check it, so it is worth a moment's search.
_SECONDS_FOR_A_PLAIN_PROOF = 0.2


def _suits(question: Question) -> bool:
    return question.factor is not None and question.depth is not None


def _is_more_than_needed(question: Question, entry: Entry) -> bool:
    """The entry needs a stronger method than the paper's, to prove more than was asked."""
    if question.dimension is None or question.dimension <= entry.size + 1:
        return False
    if two_copy_seconds(question) + transform_seconds(question) > _SECONDS_FOR_A_PLAIN_PROOF:
        return False
    return entry.read()["proof"].get("method") not in (None, "dual-ray")


def _bounds(inquiry: Inquiry, clock: Clock) -> Iterator[Finding | None]:
    entries = stored_bounds(inquiry.question)[:_MOST_TRIED]
    with suppress(InvalidInput, Undecided):
        if entries and _is_more_than_needed(inquiry.question, entries[0]):
            yield from two_copies.METHOD.search(inquiry, clock)
    for entry in entries:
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
