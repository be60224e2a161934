"""Bivariate bicycle codes: Hx = [A|B] and Hz = [Bᵀ|Aᵀ], for polynomials A and B on a torus."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from verifier.certificate.writing import Document
from verifier.constructions.families.member import (
    Member,
    css_parameters,
    css_proof,
    indicator,
    permutation,
    with_hadamards,
)

# A polynomial lists the exponents (i, j) of its terms x^i·y^j.
Polynomial = Sequence[tuple[int, int]]
_GROSS = [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]

# k, d, the orders of x and y, A and B. From Bravyi, Cross, Gambetta, Maslov, Rall and Yoder,
# "High-threshold and low-overhead fault-tolerant quantum memory" (2024).
_TRINOMIALS: list[tuple[int, int, int, int, Polynomial, Polynomial]] = [
    (12, 6, 6, 6, *_GROSS),
    (8, 10, 15, 3, [(9, 0), (0, 1), (0, 2)], [(0, 0), (2, 0), (7, 0)]),
    (8, 10, 9, 6, *_GROSS),
    (12, 12, 12, 6, *_GROSS),
    (12, 18, 12, 12, [(3, 0), (0, 2), (0, 7)], _GROSS[1]),
]


def bicycle_proof(x_order: int, y_order: int, a: Polynomial, b: Polynomial) -> Document:
    """Its symmetries are the two translations, and the inversion that exchanges X and Z."""
    torus = list(product(range(x_order), range(y_order)))
    places = [(half, i, j) for half in (0, 1) for i, j in torus]

    def at(half: int, i: int, j: int) -> tuple[int, int, int]:
        return half, i % x_order, j % y_order

    def checks(halves: Sequence[Polynomial], sign: int) -> list[list[int]]:
        terms = [(half, sign * u, sign * v) for half in (0, 1) for u, v in halves[half]]
        return [indicator(places, (at(h, i + u, j + v) for h, u, v in terms)) for i, j in torus]

    symmetries = [
        permutation(places, lambda p: at(p[0], p[1] + 1, p[2])),
        permutation(places, lambda p: at(p[0], p[1], p[2] + 1)),
        with_hadamards(permutation(places, lambda p: at(1 - p[0], -p[1], -p[2]))),
    ]
    if y_order == 1:
        del symmetries[1]
    return css_proof(checks([a, b], 1), checks([b, a], -1), symmetries)


def bicycle_codes(longest: int, q: int) -> Iterator[Member]:
    for k, d, x_order, y_order, a, b in _TRINOMIALS:
        if q == 2 and (n := 2 * x_order * y_order) <= longest:
            build = partial(bicycle_proof, x_order, y_order, a, b)
            yield Member("a bivariate bicycle code", css_parameters(n, k, d, d <= 6), build)
