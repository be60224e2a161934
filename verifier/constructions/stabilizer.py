"""Stabilizer codes on qudits of prime dimension. Qubits have their own methods, in `qubits`.

For odd primes: parity checks, Reed–Solomon codes, and greedy linear codes on graph states.

On a graph state every Pauli error acts like a pattern of Z errors. A linear code that holds none
of the patterns of light errors gives a stabilizer code: the codeword-stabilized construction.
A pattern is stored as one integer, a digit for each site.
"""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import product
from math import comb, prod

import numpy as np
from flint import fmpz

from verifier.algebra.floats import Array
from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.constructions.proposal import Proposal
from verifier.constructions.qubits.proposals import additive_codes, qubit_codes
from verifier.kernel.spaces.names import Factor

_MOST_PATTERNS = 1 << 22
_MOST_ERRORS = 1 << 25
# The effort is counted in array entries, not seconds, so that every run finds the same code.
_EFFORT = 1 << 26


def _add(left: Array, right: Array | int, n: int, q: int) -> Array:
    return np.asarray(sum((left // q**k + right // q**k) % q * q**k for k in range(n)))


def _forbidden(graph: Array, q: int, distance: int) -> Array | None:
    """The patterns of the errors below this weight, unless one of them is zero."""
    n, places = len(graph), q ** np.arange(len(graph))
    layers = [np.zeros(int(weight == 0), dtype=np.int32) for weight in range(distance)]
    for site in range(n):
        pairs = list(product(range(q), repeat=2))[1:]
        errors = [
            int((x * graph[site] + z * (np.arange(n) == site)) % q @ places) for x, z in pairs
        ]
        for weight in reversed(range(1, distance)):
            added = [_add(layers[weight - 1], error, n, q) for error in errors]
            if not all(patterns.all() for patterns in added):
                return None
            layers[weight] = np.concatenate([layers[weight], *added])
    return np.concatenate(layers)


def _greedy_checks(patterns: Array, n: int, q: int, generator: np.random.Generator) -> Array:
    """Divide by one allowed word after another, each chosen to leave few patterns forbidden."""
    checks = np.eye(n, dtype=int)
    while True:
        size, taken = len(checks), np.zeros(q ** len(checks), dtype=bool)
        taken[patterns] = True
        if not len(allowed := np.flatnonzero(~taken)):
            return checks
        patterns = np.flatnonzero(taken)
        sample = generator.permutation(allowed)[: max(1, min(32, (1 << 17) // len(patterns)))]
        word = int(max(sample, key=lambda w: taken[_add(patterns, w, size, q)].sum()))
        digits = word // q ** np.arange(size) % q
        top = int(np.flatnonzero(digits)[-1])
        digits = digits * pow(int(digits[top]), -1, q) % q
        multiples = np.array([-k * digits % q @ q ** np.arange(size) for k in range(q)])
        patterns = _add(patterns, multiples[patterns // q**top % q], size, q)
        patterns = patterns % q**top + patterns // q ** (top + 1) * q**top
        checks = np.delete((checks - np.outer(digits, checks[top])) % q, top, axis=0)


def _graph(n: int, q: int, generator: np.random.Generator, attempt: int) -> Array:
    """Circulants on about n vertices, cut or completed to n; every fourth graph is random."""
    size = (n, n + 1, n - 1, n)[attempt % 4]
    gaps = abs(np.subtract.outer(np.arange(n), np.arange(n)))
    graph = generator.integers(q, size=n + 2)[np.minimum(gaps, abs(size - gaps))]
    if attempt % 4 == 2:
        graph[:, -1] = 1
    upper = np.triu(generator.integers(q, size=(n, n)) if attempt % 4 == 3 else graph, 1)
    return np.asarray(upper + upper.T)


@lru_cache(maxsize=64)
def _searched(n: int, q: int, distance: int) -> Array | None:
    """The shortest check matrix found."""
    errors = sum(comb(n, weight) * (q * q - 1) ** weight for weight in range(distance))
    packed = sum(comb(n, w) * (q * q - 1) ** w for w in range((distance + 1) // 2))
    if n < 2 * distance - 1 or packed * q > q**n or errors > _MOST_ERRORS:
        return None
    generator, best, spent = np.random.default_rng(0), None, 0
    for attempt in range(400):
        graph = _graph(n, q, generator, attempt)
        spent += errors // 16
        if (patterns := _forbidden(graph, q, distance)) is not None:
            checks = _greedy_checks(patterns, n, q, generator)
            spent += (errors + 2 * q**n + (1 << 19)) * n
            if best is None or len(checks) < len(best):
                best = np.hstack([checks, checks @ graph % q])
        if spent > _EFFORT:
            break
    return best


def _parity_checks(n: int, q: int) -> Array | None:
    """X and Z on every site, weighted so that they commute."""
    weights = next((w for w in product(range(1, q), repeat=2) if (n - 2 + sum(w)) % q == 0), None)
    if weights is None or n < 2:
        return None
    return np.array([[1] * n + [0] * n, [0] * n + [1] * (n - 2) + list(weights)])


def _reed_solomon_checks(n: int, q: int, distance: int) -> Array:
    """For 2d − 2 ≤ n ≤ q. With Lagrange's weights, the values of a^i sum to zero for i < n − 1."""
    powers = np.array([[pow(a, i, q) for a in range(n)] for i in range(distance - 1)])
    weights = [pow(prod(a - b for b in range(n) if b != a), -1, q) for a in range(n)]
    zeros = np.zeros_like(powers)
    return np.block([[powers, zeros], [zeros, powers * weights % q]])


def _stabilizers(checks: Array, n: int) -> Document:
    """Sites that the checks do not reach are held in |0⟩."""
    used = checks.shape[1] // 2
    rows = np.zeros((len(checks) + n - used, 2 * n), dtype=int)
    rows[: len(checks), :used], rows[: len(checks), n : n + used] = np.hsplit(checks, 2)
    rows[len(checks) :, n + used :] = np.eye(n - used, dtype=int)
    return {"stabilizers": rows.tolist()}


def _qudit_codes(n: int, q: int, distance: int, pure: bool, clock: Clock) -> Iterator[Proposal]:
    if 2 < distance <= min(n, q) // 2 + 1 and (n <= q or not pure):
        used = min(n, q)
        build = partial(_stabilizers, _reed_solomon_checks(used, q, distance), n)
        yield Proposal(q ** (used - 2 * distance + 2), "a Reed–Solomon code", build)
        if used == n:
            return  # It meets the Singleton bound.
    longest = n if distance <= 2 else max(k for k in range(n + 1) if q**k <= _MOST_PATTERNS)
    for used in range(longest, max(longest - 3, 0), -1):
        clock.check()
        if pure and used < n:
            return
        if distance == 1:
            checks: Array | None = np.zeros((0, 2 * used), dtype=int)
        else:
            checks = _parity_checks(used, q) if distance == 2 else _searched(used, q, distance)
        if checks is not None:
            method = "a stabilizer code" + (" from a graph state" if distance > 2 else "")
            yield Proposal(q ** (used - len(checks)), method, partial(_stabilizers, checks, n))


def stabilizer_codes(
    sites: Factor, distance: int, pure: bool, ceiling: int, clock: Clock, only: bool = False
) -> Iterator[Proposal]:
    """Stabilizer and codeword-stabilized codes, cheap ones first, until one reaches `ceiling`.

    With `pure` every code is, and a single state counts as one. With `only`, every proof is a list
    of `stabilizers`.
    """
    if not fmpz(sites.q).is_prime():
        return
    if sites.q == 2:
        method = additive_codes if only else qubit_codes
        proposals = method(sites.n, distance, pure, ceiling, clock)
    else:
        proposals = _qudit_codes(sites.n, sites.q, distance, pure, clock)
    for proposal in proposals:
        yield proposal
        if proposal.dimension >= ceiling:
            return
