"""Named families of codes, most of them CSS codes, and what lemmas give from their members."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby, islice

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.deciding.goals import goal, prime_factors
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question

# The longest check that is begun at an effort of 1, with a K to settle and without.
_ASKED_SECONDS, _FREE_SECONDS = 120.0, 10.0
# A check that is quicker than this is not worth comparing with those of other members.
_QUICK_SECONDS = 0.3
_MOST_COMPARED = 12
_SHORT = 30


def _suits(question: Question) -> bool:
    return sum(prime_factors(question).values()) == 1


def _seconds(question: Question) -> float:
    """On few sites the search for small codes goes first, as it states the exact depth."""
    if question.code_class == "css":
        return 0.09
    return 0.06 if question.qudits and question.qudits.n <= _SHORT else 0.045


def _search(are_listed: bool, inquiry: Inquiry, clock: Clock) -> Iterator[Document | None]:
    from verifier.certificate.chains import derived
    from verifier.constructions.checking import check_seconds
    from verifier.constructions.families.search import (
        COMPUTED,
        LISTED,
        member_certificate,
        members_for,
    )

    most = _FREE_SECONDS if inquiry.question.dimension is None else _ASKED_SECONDS
    most = max(most * inquiry.options.effort, _QUICK_SECONDS)
    members = members_for(*goal(inquiry), LISTED if are_listed else COMPUTED)
    for given, pairs in groupby(members, key=lambda pair: pair[1]):
        priced: list[tuple[float, Document]] = []
        for member, _ in islice(pairs, _MOST_COMPARED * (given.dimension >= inquiry.wanted)):
            clock.check()
            document = member_certificate(member, given)
            priced.append((check_seconds(document), document))
            if priced[-1][0] <= _QUICK_SECONDS:
                break
        for seconds, document in sorted(priced, key=lambda pair: pair[0]):
            if seconds <= most and given.dimension >= inquiry.wanted:
                clock.report(f"checking {document['note']}")
                yield derived(document, given)


METHOD = Method("families of codes", "lower", _suits, _seconds, partial(_search, True))
HYPERGRAPHS = Method(
    "hypergraph products", "lower", _suits, lambda _: 0.15, partial(_search, False)
)
