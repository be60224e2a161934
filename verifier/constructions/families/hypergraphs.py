"""Tillich and Zémor's hypergraph products of two short cyclic codes.

A cyclic code has a circulant of checks, and its first n − k rows are independent. With repetition
codes, the whole circulants give Kitaev's toric codes and the independent rows the planar ones.
"""

from collections.abc import Iterator
from functools import cache, partial
from itertools import combinations_with_replacement, product
from math import isqrt, prod
from typing import NamedTuple

from flint import nmod_poly

from verifier.certificate.writing import Document
from verifier.constructions.families.member import Member, css_parameters, css_proof, permutation

_LONGEST_FACTOR = 21
# The distance of a factor is found by listing its words.
_MOST_WORDS = 1 << 11


class _Cyclic(NamedTuple):
    """An [n, k, d] code, whose checks are the shifts of a polynomial of degree k."""

    n: int
    k: int
    d: int
    check: tuple[int, ...]


def _distance(generator: list[int], k: int, q: int) -> int:
    polynomial = nmod_poly(generator, q)
    # A shift and a multiple of any word has a message that starts with 1.
    words = (polynomial * nmod_poly([1, *rest], q) for rest in product(range(q), repeat=k - 1))
    return min(sum(1 for entry in word.coeffs() if int(entry)) for word in words)


@cache
def _cyclic_codes(n: int, q: int) -> list[_Cyclic]:
    """For each dimension, the code of the greatest distance, and of those the sparsest."""
    whole = nmod_poly([-1, *[0] * (n - 1), 1], q)
    factors, one = whole.factor()[1], nmod_poly([1], q)
    divisors = [one]
    for factor, most in factors:
        longer = (divisor * factor**power for divisor in divisors for power in range(most + 1))
        divisors = [
            divisor for divisor in longer if q ** max(divisor.degree() - 1, 0) <= _MOST_WORDS
        ]
    codes = []
    for divisor in divisors:
        if 0 < (k := divisor.degree()) < n:
            distance = _distance(list(map(int, (whole // divisor).coeffs())), k, q)
            codes.append(_Cyclic(n, k, distance, tuple(map(int, divisor.coeffs()))))
    ranked = sorted(codes, key=lambda code: (code.d, code.check.count(0), code.check))
    return [code for code in {code.k: code for code in ranked}.values() if code.d > 2]


def _checks(code: _Cyclic, is_circulant: bool) -> list[list[int]]:
    row = [*code.check, *[0] * (code.n - code.k - 1)]
    shifts = range(code.n if is_circulant else code.n - code.k)
    return [row[code.n - shift :] + row[: code.n - shift] for shift in shifts]


def _proof(first: _Cyclic, second: _Cyclic, is_circulant: bool, q: int) -> Document:
    """A site is a pair of bits or a pair of checks. Hx = [A⊗1 | 1⊗Bᵀ] and Hz = [1⊗B | −Aᵀ⊗1]."""
    a, b = _checks(first, is_circulant), _checks(second, is_circulant)
    bits = list(product(range(first.n), range(second.n)))
    checks = list(product(range(len(a)), range(len(b))))
    x_checks = [
        [a[r][i] * (j == t) for i, j in bits] + [b[v][t] * (u == r) for u, v in checks]
        for r, t in product(range(len(a)), range(second.n))
    ]
    z_checks = [
        [b[r][j] * (i == t) for i, j in bits] + [-a[u][t] * (v == r) for u, v in checks]
        for t, r in product(range(first.n), range(len(b)))
    ]
    if not is_circulant:
        return css_proof(x_checks, z_checks, q=q)
    places = [(half, i, j) for half in (0, 1) for i, j in bits]
    symmetries = [
        permutation(places, lambda p: (p[0], (p[1] + 1) % first.n, p[2])),
        permutation(places, lambda p: (p[0], p[1], (p[2] + 1) % second.n)),
    ]
    return css_proof(x_checks, z_checks, symmetries, q)


def hypergraph_codes(longest: int, q: int) -> Iterator[Member]:
    lengths = range(3, min(isqrt(2 * longest), _LONGEST_FACTOR) + 1)
    factors = [code for n in lengths for code in _cyclic_codes(n, q)]
    for pair in combinations_with_replacement(factors, 2):
        bits, k = prod(code.n for code in pair), prod(code.k for code in pair)
        d, checks = min(code.d for code in pair), prod(code.n - code.k for code in pair)
        for is_circulant, n in (False, bits + checks), (True, 2 * bits):
            if n <= longest:
                name = "a toric code" if is_circulant else "a surface code"
                yield Member(
                    name if k == 1 else "a hypergraph product",
                    css_parameters(n, k * (1 + is_circulant), d, q=q),
                    partial(_proof, *pair, is_circulant, q),
                )
