"""Stabilizer codes on qudits of any prime power: MDS codes, and the codes of weighted graphs."""

from collections.abc import Iterator
from functools import partial

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.deciding.goals import goal, prime_factors
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question

# Beyond this the sieve of the graphs lets nearly all through, and the kernel's search is slow.
_MOST_GRAPH_SITES = 24


def _suits(question: Question) -> bool:
    """Qubits have searches of their own."""
    return len(prime_factors(question)) == 1 and prime_factors(question) != {2: 1}


def _suits_graphs(question: Question) -> bool:
    is_short = question.qudits is not None and question.qudits.n <= _MOST_GRAPH_SITES
    return _suits(question) and is_short and question.code_class != "css"


def _mds_seconds(question: Question) -> float:
    """Without a K, the search for small codes goes first, as it states the exact depth."""
    n = question.qudits.n if question.qudits else 0
    return min((0.055 if question.dimension is None else 0.01) + n * n / 20_000, 1)


def _mds(inquiry: Inquiry, clock: Clock) -> Iterator[Document | None]:
    from verifier.constructions.qudits.mds import mds_code

    yield mds_code(*goal(inquiry), clock)


def _graphs(seconds: float, least: float, inquiry: Inquiry, clock: Clock) -> Iterator[Document]:
    from verifier.constructions.qudits.graphs import graph_code

    work = max(seconds * inquiry.options.effort, least)
    while work and inquiry.wanted <= inquiry.ceiling:
        wanted = goal(inquiry)[0]
        clock.report(f"drawing weighted graphs for K = {wanted.dimension}")
        if (found := graph_code(wanted, work, clock)) is None:
            return
        yield found
        if inquiry.lower < wanted.dimension:
            return


MDS_CODES = Method("MDS codes", "lower", _suits, _mds_seconds, _mds)
GRAPHS = Method(
    "weighted graphs", "lower", _suits_graphs, lambda _: 0.3, partial(_graphs, 0.7, 0.3)
)
MORE_GRAPHS = Method(
    "more weighted graphs",
    "lower",
    lambda question: _suits_graphs(question) and question.dimension is not None,
    lambda _: 15,
    partial(_graphs, 20, 0),
)
