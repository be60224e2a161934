"""Quantum MDS codes [[n, n − 2d + 2, d]]_q from Reed–Solomon codes, for n ≤ q² + 1.

The checks are the powers a^i, i < d − 1, of n points of the projective line, with a non-zero weight
on each point that makes them commute. The weights solve linear equations: they are a word of
Rains's puncture code. On the line over F_q the code is a CSS code. On the line over F_{q²} the
checks are orthogonal in the Hermitian form. The BCH bound proves the distance of either.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count, islice
from random import Random

import numpy as np
from flint import fq_default

from verifier.algebra.finite_fields import modulus_of, number_of
from verifier.budgets.clock import Clock
from verifier.certificate.chains import CodeParameters, claim_of, derived, largest_from
from verifier.certificate.documents import certificate
from verifier.certificate.expansion.forms import generators_proof
from verifier.certificate.writing import Document
from verifier.constructions.qudits.alphabet import Alphabet
from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.bch import digits_of
from verifier.kernel.limits import ACTIVE

# None is the point at infinity.
Point = fq_default | None
_WEIGHTINGS = 20_000
_SUPPORTS = 24
_MOST_CODES = 12
_alphabet = cache(Alphabet)


def _powers(alphabet: Alphabet, points: Sequence[Point], number: int) -> list[list[fq_default]]:
    """The first so many powers of each point. Infinity has only the last."""
    return [
        [alphabet.large(int(i == number - 1)) if point is None else point**i for point in points]
        for i in range(number)
    ]


def _weights(
    alphabet: Alphabet, sums: Sequence[Sequence[fq_default]], sites: int, seed: int
) -> list[int] | None:
    """Non-zero elements u_j of F_q with Σ u_j·s_j = 0 for each of these s, if a draw finds some."""
    prime, degree = alphabet.site.prime, alphabet.site.degree
    rows: list[tuple[int, ...]] = []
    for terms in sums:
        rows += zip(*(digits_of(t * power) for t in terms for power in alphabet.basis), strict=True)
    equations = np.array(AdditiveCode(prime, degree, sites, rows).basis, dtype=float)
    if len(equations) == sites * degree:
        return None
    pivots, digits = np.argmax(equations != 0, axis=1), np.array(alphabet.site.x_digits)
    generator, batch = np.random.default_rng(seed), 500
    freedom = sites - len(equations) // degree
    for _ in range(0, min(_WEIGHTINGS, 4 * (alphabet.q - 1) ** (freedom - 1)), batch):
        drawn = digits[generator.integers(1, alphabet.q, (batch, sites))].reshape(batch, -1)
        drawn[:, pivots] = 0
        drawn[:, pivots] = (-drawn @ equations.T).astype(int) % prime
        weights = drawn.reshape(batch, sites, degree) @ prime ** np.arange(degree)
        if len(good := np.flatnonzero(weights.all(axis=1))):
            return list(map(int, weights[good[0]]))
    return None


def _proof(
    alphabet: Alphabet, rows: list[list[int]], points: Sequence[Point], images: list[list[int]]
) -> Document:
    numbers = [None if point is None else number_of(point) for point in points]
    bound = {"modulus": modulus_of(alphabet.large), "points": numbers, "images": images}
    return generators_proof(alphabet.q, rows) | {"bch": bound}


def _css_code(n: int, d: int, q: int) -> Document | None:
    alphabet = _alphabet(q)
    line: list[Point] = [*alphabet.small, None]
    points = line[:n]
    numbers = _weights(alphabet, _powers(alphabet, points, 2 * d - 3), n, 0)
    if numbers is None:
        return None
    weights, zeros = [alphabet.small[number] for number in numbers], [0] * n
    rows = []
    for values in _powers(alphabet, points, d - 1):
        weighted = (weight * value for weight, value in zip(weights, values, strict=True))
        rows += [[*map(alphabet.number, values), *zeros], [*zeros, *map(alphabet.number, weighted)]]
    images = [alphabet.images(weight, alphabet.large.one()) for weight in weights]
    return _proof(alphabet, rows, points, images)


def _supports(alphabet: Alphabet, n: int) -> Iterator[list[Point]]:
    """Sets of n points. On few circles or lines the equations are dependent, and solve easily."""
    q, random = alphabet.q, Random(0)
    ends: list[Point] = [alphabet.large.zero(), None]
    circles = [circle for norm, circle in alphabet.circles.items() if norm]
    lines = [[x + alphabet.theta * z for x in alphabet.small] for z in alphabet.small]
    units = [point for circle in circles for point in circle]
    cosets: list[list[list[fq_default]]] = [circles]
    for order in range(len(units) - 1, 1, -1):
        if len(units) % order == 0 and n % order <= 2 and order != q + 1:
            by_power: dict[int, list[fq_default]] = {}
            for unit in units:
                by_power.setdefault(number_of(unit**order), []).append(unit)
            cosets.append(list(by_power.values()))
    partitions = [*((parts, ends) for parts in cosets), (lines, ends[1:]), ([units], ends)]
    for attempt in count():
        parts, extra = partitions[attempt % len(partitions)]
        shuffled = [random.sample(part, len(part)) for part in random.sample(parts, len(parts))]
        points: list[Point] = [point for part in shuffled for point in part]
        left_over = max(n % len(parts[0]), n - len(points))
        added = extra[:left_over] if left_over <= len(extra) else []
        yield points[: n - len(added)] + added


def _hermitian_code(n: int, d: int, q: int, clock: Clock) -> Document | None:
    alphabet = _alphabet(q)
    for seed, points in enumerate(islice(_supports(alphabet, n), 1 if n > q * q else _SUPPORTS)):
        clock.check()
        powers = _powers(alphabet, points, d - 1)
        conjugates = [[value**q for value in values] for values in powers]
        sums = [
            [left * right for left, right in zip(powers[i], conjugates[j], strict=True)]
            for i in range(d - 1)
            for j in range(i + 1)
        ]
        if norms := _weights(alphabet, sums, n, seed):
            scales = [alphabet.circles[norm][0] for norm in norms]
            rows = [
                alphabet.row([factor * s * value for s, value in zip(scales, values, strict=True)])
                for values in powers
                for factor in (alphabet.large.one(), alphabet.theta)
            ]
            seen_at = [None if point is None else point**q for point in points]
            return _proof(alphabet, rows, seen_at, [alphabet.images(s**q, s**q) for s in scales])
    return None


def mds_parameters(
    wanted: CodeParameters, most: int
) -> list[tuple[CodeParameters, CodeParameters]]:
    """MDS codes that would give the wanted code, each with the largest that it gives, to `most`.

    The largest come first. Of the lengths that are not sure to work, only a few are kept.
    """
    q, found = wanted.q, []

    def is_sure(code: CodeParameters) -> bool:
        return code.sites <= q + 1 or code.sites in (q * q, q * q + 1)

    def rank(pair: tuple[CodeParameters, CodeParameters]) -> tuple[int, bool, bool, int, int]:
        code, given = pair
        is_asked = (code.sites, code.depth) == (wanted.sites, wanted.depth)
        return -given.dimension, not is_asked, not is_sure(code), code.depth, code.sites

    for d in range(max(wanted.depth, 2), min(q + 1, wanted.depth + _MOST_CODES) + 1):
        longest = min(q * q + 1, wanted.sites + d - wanted.depth, ACTIVE.get()["sites"])
        for n in range(2 * d - 2, longest + 1):
            for code_class in ("css", "stabilizer") if n <= q + 1 else ("stabilizer",):
                code = CodeParameters(n, q, q ** (n - 2 * d + 2), d, True, code_class)
                if given := largest_from(code, wanted, most):
                    found.append((code, given))
    ranked = enumerate(sorted(found, key=rank))
    return [pair for place, pair in ranked if place < _MOST_CODES or is_sure(pair[0])]


def mds_certificate(code: CodeParameters, clock: Clock) -> Document | None:
    if code.code_class == "css":
        proof = _css_code(code.sites, code.depth, code.q)
    else:
        proof = _hermitian_code(code.sites, code.depth, code.q, clock)
    return proof and certificate("code-exists", claim_of(code), proof) | {"note": "an MDS code"}


def mds_code(wanted: CodeParameters, most: int, clock: Clock) -> Document | None:
    """A certificate of the wanted code or a larger one, for a prime power q."""
    for code, given in mds_parameters(wanted, most):
        clock.check()
        if found := mds_certificate(code, clock):
            return derived(found, given)
    return None
