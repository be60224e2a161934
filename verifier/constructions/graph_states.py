"""Pure states of prime qudits, from graphs with a cyclic symmetry or none.

A graph state is maximally mixed on a set of sites exactly if the block of the adjacency matrix
between the set and the rest has full row rank.
"""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

import numpy as np
from flint import fmpz, nmod_mat

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.constructions.proposal import Proposal
from verifier.kernel.spaces.names import Factor

_MOST_GRAPHS, _MOST_RANKS = 600, 40_000


def _graph(n: int, q: int, generator: np.random.Generator, attempt: int) -> list[list[int]]:
    """In turn: a circulant, a circulant with a hub, and a random graph."""
    size = n - attempt % 3 % 2
    gaps = abs(np.subtract.outer(np.arange(n), np.arange(n)))
    graph = generator.integers(q, size=n)[np.minimum(gaps, abs(size - gaps)) % n]
    graph[:, size:] = 1
    upper = np.triu(generator.integers(q, size=(n, n)) if attempt % 3 == 2 else graph, 1)
    rows: list[list[int]] = (upper + upper.T).tolist()
    return rows


def _stabilizers(graph: list[list[int]], q: int) -> Document:
    sites = range(len(graph))
    if q == 2:
        words = (["X" if i == j else "IZ"[graph[i][j]] for j in sites] for i in sites)
        return {"stabilizers": list(map("".join, words))}
    return {"stabilizers": [[int(i == j) for j in sites] + graph[i] for i in sites]}


def graph_states(factor: Factor, distance: int, clock: Clock) -> Iterator[Proposal]:
    if not fmpz(factor.q).is_prime():
        return
    weight = distance - 1
    generator, sites, ranks = np.random.default_rng(0), range(factor.n), 0
    for attempt in range(_MOST_GRAPHS if 2 * weight <= factor.n else 0):
        clock.check()
        graph = _graph(factor.n, factor.q, generator, attempt)
        for chosen in combinations(sites, weight):
            if (ranks := ranks + 1) > _MOST_RANKS:
                return
            block = [[graph[i][j] for j in sites if j not in chosen] for i in chosen]
            if nmod_mat(block, factor.q).rank() < weight:
                break
        else:
            yield Proposal(1, "a graph state", partial(_stabilizers, graph, factor.q))
            return
