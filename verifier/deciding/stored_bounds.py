"""The shipped bounds that bear on a question, restated for it. Nothing is verified."""

from collections.abc import Iterator

from verifier.certificate.writing import Document
from verifier.deciding.question import Question, lies_in
from verifier.shipped.index import Entry, entries


def stored_name(question: Question) -> object:
    """A spin and an irrep of SU(2) are stored as the symmetric power that they are."""
    factor = question.factor
    is_spin = factor is not None and factor.q == 2 and factor.family != "qudits"
    return f"sym:n={factor.n},q=2" if factor and is_spin else question.claim["space"]


def stored_bounds(question: Question) -> list[Entry]:
    """Best first: the lowest, or at a given K those that exclude it, at the nearest depth."""
    space, size = stored_name(question), question.dimension
    found = [
        own
        for own in entries()
        if own.is_bound
        and own.space == space
        and own.depth <= (question.depth or 0)
        and own.pure <= question.pure
        and lies_in(question.code_class, own.code_class)
        and (size is None or own.size < size)
    ]
    return sorted(found, key=lambda own: (own.size * (size is None), -own.depth, own.seconds))


def restated_bounds(question: Question, entry: Entry) -> Iterator[Document]:
    """A proof for a lesser depth nearly always holds at the one asked for, so try that first."""
    document = entry.read()
    claim = document["claim"] | {"space": question.claim["space"]}
    if entry.depth != question.depth:
        yield document | {"claim": claim | {"depth": question.depth}}
    yield document | {"claim": claim}
