"""Codes of graphs with weights in F_q: circulant, negacyclic, bordered, or made of such blocks.

The state of a graph Γ is fixed by the rows [x | xΓ]. If k vertices are taken as inputs, the rows
that are trivial on all of them fix an [[n,k]] code on the others. Graphs are drawn in batches and
sifted by the rows with a light x. The kernel's search judges those that pass.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from itertools import accumulate, combinations, islice, product
from math import comb
from typing import NamedTuple

import numpy as np

from verifier.algebra.floats import Array
from verifier.budgets.clock import Clock
from verifier.certificate.chains import CodeParameters, chain_between, claim_of, derived
from verifier.certificate.documents import certificate
from verifier.certificate.expansion.forms import conway_field, generators_proof
from verifier.certificate.expansion.groups import Group
from verifier.certificate.writing import Document
from verifier.constructions.checking import check_seconds
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import Rejected

# A sieve has at most so many rows, and one step takes at most so many pairs of a row and a graph.
_MOST_ROWS, _MOST_PAIRS = 30_000, 1 << 14
_BATCH, _LEAST_ROWS = 512, 64
# All the graphs of one shape may fail for one reason, which the sieve does not see.
_MOST_CHECKS = 3
MOST_INPUTS = 4
_SECONDS_A_SITE, _SECONDS_A_BATCH, _SECONDS_TO_PLAN = 2e-8, 2e-3, 1e-2
# A whole check costs about so many of those that end at a light error.
_PATIENCE = 10


class _Shape(NamedTuple):
    """A permutation with cycles of these lengths, each closed with this sign. Inputs come last."""

    cycles: tuple[int, ...]
    sign: int

    def moves(self) -> list[tuple[int, int]]:
        """For each vertex, its image and its sign."""
        moves: list[tuple[int, int]] = []
        for length in self.cycles:
            start = len(moves)
            moves += [(start + j, 1) for j in range(1, length)] + [(start, self.sign)]
        return moves


def _shapes(n: int, k: int, prime: int) -> list[_Shape]:
    """Those with the fewest free weights come first."""
    shapes = []
    for length in range(n, 0, -1):
        if n % length <= 2:
            inputs = next((m for m in range(k, 0, -1) if k % m == 0 == length % m), 1)
            cycles = (length,) * (n // length) + (1,) * (n % length) + (inputs,) * (k // inputs)
            shapes.append(_Shape(cycles, 1))
            if prime > 2 and length % 2 == 0 and n % length == 0:
                shapes.append(_Shape(cycles, -1))
    return shapes


@cache
def _orbits(shape: _Shape) -> tuple[Array, Array]:
    """For each edge the number of its orbit, and its sign. A sign of 0 forbids the edge."""
    moves = shape.moves()
    orbits, signs = np.zeros((2, len(moves), len(moves)), dtype=int)
    for number, (first, second) in enumerate(combinations(range(len(moves)), 2), 1):
        i, j, sign = first, second, 1
        while not orbits[i, j]:
            orbits[i, j], orbits[j, i], signs[i, j], signs[j, i] = number, number, sign, sign
            (i, j), sign = (moves[i][0], moves[j][0]), sign * moves[i][1] * moves[j][1]
        if sign < 0:
            signs[orbits == number] = 0
    return np.unique(orbits, return_inverse=True)[1].reshape(orbits.shape), signs


@lru_cache(maxsize=64)
def _light_words(shape: _Shape, q: int, weight: int) -> Array | None:
    """The digits of the x of this weight, unless they are too many.

    Up to the symmetry and a multiple, the first non-zero entry is a 1 at the start of a cycle.
    """
    *starts, size = accumulate(shape.cycles, initial=0)
    if sum(comb(size - 1 - s, weight - 1) for s in starts) * (q - 1) ** (weight - 1) > _MOST_ROWS:
        return None
    later = ((s, combinations(range(s + 1, size), weight - 1)) for s in starts)
    supports = [(start, *rest) for start, rests in later for rest in rests]
    entries = np.array([(1, *rest) for rest in product(range(1, q), repeat=weight - 1)])
    words = np.zeros((len(supports), len(entries), size), dtype=int)
    for own, support in zip(words, supports, strict=True):
        own[:, support] = entries
    shuffled = np.random.default_rng(0).permutation(words.reshape(-1, size))
    digits: Array = np.array(conway_field(q).x_digits, dtype=np.float32)[shuffled]
    return digits.reshape(len(digits), -1)


class _Sampler:
    """Draws graphs for a pure [[n,k,d]]_q code."""

    def __init__(self, code: CodeParameters, inputs: int) -> None:
        self.code, self.size, self.field = code, code.sites + inputs, conway_field(code.q)
        digits = np.array(self.field.x_digits)
        self._negative = -digits % self.field.prime @ self.field.prime ** np.arange(digits.shape[1])
        # Row j of the block of a weight is the digits of that weight times α^j.
        self._blocks = digits[[self.field.multiples(e) for e in range(code.q)]].astype(np.float32)
        self._shapes = _shapes(code.sites, inputs, self.field.prime)
        self._drawn = dict.fromkeys(self._shapes, 0)
        self._generator = np.random.default_rng(0)
        self.seconds = self._checking = self._end = 0.0

    def next_shape(self) -> _Shape | None:
        """The one that is least tried, among those that are not used up."""
        q = self.code.q
        fresh = (s for s in self._shapes if self._drawn[s] < 3 * q ** int(_orbits(s)[0].max()))
        return min(fresh, key=lambda s: self._drawn[s] * len(s.cycles), default=None)

    def _draw(self, shape: _Shape) -> Array:
        orbits, signs = _orbits(shape)
        self._drawn[shape] += _BATCH
        self.seconds += _SECONDS_A_BATCH
        drawn = self._generator.integers(self.code.q, size=(_BATCH, orbits.max() + 1))
        weights = np.unique(drawn, axis=0)[:, orbits]
        return self._generator.permutation(
            np.where(signs < 0, self._negative[weights], weights * signs)
        )

    def _passes(self, graphs: Array, words: Array) -> Array:
        """Whether each graph gives every one of these x a row that is heavy on the outputs."""
        n, degree = self.code.sites, self.field.degree
        self.seconds += _SECONDS_A_SITE * (len(words) + 4 * self.size) * len(graphs) * n * degree
        blocks = self._blocks[graphs[:, :, :n]].transpose(1, 3, 0, 2, 4)
        images = (words @ blocks.reshape(self.size * degree, -1)).astype(np.int32)
        images = (images % self.field.prime).reshape(len(words), len(graphs), n, degree)
        own = words.reshape(len(words), 1, self.size, degree)[:, :, :n].any(axis=3)
        weights = (images.any(axis=3) | own).sum(axis=2)
        return np.asarray(weights.min(axis=0) >= self.code.depth)

    def _survivors(
        self, graphs: Array, shape: _Shape, clock: Clock, weight: int = 1, done: int = 0
    ) -> Iterator[Array]:
        """The graphs that pass the light x, from number `done` of this weight on.

        Most fail on the first few. It goes depth first, so where most are good one comes soon.
        """
        heaviest = min(self.code.depth - 1 + self.size - self.code.sites, self.size)
        words = _light_words(shape, self.code.q, weight) if weight <= heaviest else None
        if words is None:
            yield from graphs
            return
        end = min(done + min(max(done, _LEAST_ROWS), _MOST_PAIRS), len(words))
        after = (weight, end) if end < len(words) else (weight + 1, 0)
        step = _MOST_PAIRS // (end - done)
        for start in range(0, len(graphs), step):
            clock.check()
            some = graphs[start : start + step]
            if self.seconds < self._end and len(some := some[self._passes(some, words[done:end])]):
                yield from self._survivors(some, shape, clock, *after)

    def _proof(self, graph: Array, shape: _Shape) -> Document:
        rows = np.hstack([np.eye(self.size, dtype=int), graph]).tolist()
        group = Group.of_linear_rows(self.field, self.size, rows).traced_to(self.code.sites)
        moves, width = shape.moves()[: self.code.sites], 2 * self.field.degree
        negation = (np.eye(width, dtype=int) * (self.field.prime - 1)).tolist()
        symmetry: Document = {"sites": [image for image, _ in moves]}
        if shape.sign < 0:
            symmetry["cliffords"] = {str(j): negation for j, m in enumerate(moves) if m[1] < 0}
        symmetries = {"symmetries": [symmetry]} if max(shape.cycles) > 1 else {}
        return generators_proof(self.code.q, *group.rows()) | symmetries

    def search(self, shape: _Shape, seconds: float, clock: Clock) -> Document | None:
        """Look at one batch. A code whose check would take too long ends this sampler."""
        code, self._end = self.code, self.seconds + seconds
        for graph in islice(self._survivors(self._draw(shape), shape, clock), _MOST_CHECKS):
            clock.check()
            found = certificate("code-exists", claim_of(code), self._proof(graph, shape))
            found["note"] = "the code of a weighted graph"
            self._checking = self._checking or check_seconds(found)
            if self._checking > _PATIENCE * seconds:
                self._shapes = []
            if self.seconds > self._end or not self._shapes:
                break
            self.seconds += _SECONDS_TO_PLAN + self._checking / _PATIENCE
            with suppress(Rejected):
                verify(found)
                return found
        return None


def graph_parameters(wanted: CodeParameters) -> list[tuple[CodeParameters, int]]:
    """Pure codes that would give the wanted one, each with its k. Singleton's bound allows them."""
    q = wanted.q
    found: list[tuple[CodeParameters, int]] = []
    for extra, k in product((0, 1, -1, 2, -2), range(MOST_INPUTS + 1)):
        n, d = wanted.sites + extra, wanted.depth + max(extra, 0)
        code = CodeParameters(n, q, q**k, d, True, "stabilizer")
        is_new = all(other.sites != n for other, _ in found)
        if is_new and n >= max(k + 2 * d - 2, 2) and chain_between(code, wanted) is not None:
            found.append((code, k))
    return found


def first_graph_code(
    codes: Sequence[tuple[CodeParameters, int]], seconds: float, clock: Clock
) -> Document | None:
    """A certificate of one of these pure codes, each with its k, for a prime power q.

    The `seconds` are counted by the work that is done, so every run draws the same graphs.
    """
    samplers = [_Sampler(code, k) for code, k in codes]
    spent, waiting = 0.0, list(samplers)
    while waiting and spent < seconds:
        # The first code gets as much work as two of the others.
        sampler = min(waiting, key=lambda own: own.seconds * (1 + (own is not samplers[0])))
        shape, before = sampler.next_shape(), sampler.seconds
        if shape is None:
            waiting.remove(sampler)
        elif found := sampler.search(shape, seconds - spent, clock):
            return found
        spent += sampler.seconds - before
    return None


def graph_code(wanted: CodeParameters, seconds: float, clock: Clock) -> Document | None:
    found = first_graph_code(graph_parameters(wanted), seconds, clock)
    return found and derived(found, wanted)
