"""Triangular colour codes. Each face of a tiling has a check of X and a check of Z."""

from collections.abc import Iterator
from functools import partial
from itertools import permutations, product
from math import isqrt
from operator import mul

from verifier.certificate.writing import Document
from verifier.constructions.families.member import (
    Member,
    css_parameters,
    css_proof,
    indicator,
    permutation,
)


def _hexagons(distance: int, q: int) -> Document:
    """Of the points of a triangular grid, a third are centres of faces and the rest are sites.

    Z has opposite signs on the two ends of each edge, so the checks commute for every q.
    """
    side = 3 * (distance - 1) // 2
    points = [(a, b, side - a - b) for a in range(side + 1) for b in range(side + 1 - a)]
    places = [point for point in points if (point[0] - point[1]) % 3 != 1]
    checks = [
        indicator(places, ((a + u, b + v, c + w) for u, v, w in permutations((1, 0, -1))))
        for a, b, c in points
        if (a - b) % 3 == 1
    ]
    signs = [1 if (a - b) % 3 else -1 for a, b, _ in places]
    z_checks = [list(map(mul, check, signs)) for check in checks]
    return css_proof(checks, z_checks, [permutation(places, lambda p: (p[1], p[2], p[0]))], q)


def _octagons(distance: int) -> Document:
    """Octagons have their centres at even coordinates, and squares at odd ones.

    A site is where a square meets two octagons, if two of these three faces are in the triangle.
    Each corner adds one more, to the face that would otherwise have an odd number.
    """
    reach = distance - 5

    def is_face(x: int, y: int) -> bool:
        if x % 2:
            return min(x, y) >= -1 and x + y <= reach
        is_cut = (y == -2 and x % 4 == 0) or (x == -2 and y % 4 == 2)
        return min(x, y) >= -2 and x + y <= reach + 2 and not is_cut

    meetings = []
    for x, y in product(range(-3, distance, 2), repeat=2):
        around = [(x - 1, y - 1), (x + 1, y - 1), (x + 1, y + 1), (x - 1, y + 1)]
        for k in range(4):
            meetings.append([face for face in ((x, y), around[k - 1], around[k]) if is_face(*face)])
    sites = [faces for faces in meetings if len(faces) > 1]
    faces = sorted({face for site in sites for face in site})
    sites += [[face] for face in faces if sum(face in site for site in sites) % 2]
    checks = [[int(face in site) for site in sites] for face in faces]
    return css_proof(checks, checks)


def colour_codes(longest: int, q: int) -> Iterator[Member]:
    for d in range(3, isqrt(2 * longest) + 1, 2):
        if (n := (3 * d * d + 1) // 4) <= longest:
            parameters = css_parameters(n, 1, d, d == 3, q)
            yield Member("a colour code", parameters, partial(_hexagons, d, q))
        if q == 2 and d > 3 and (n := (d * d - 1) // 2 + d) <= longest:
            yield Member("a colour code", css_parameters(n, 1, d), partial(_octagons, d))
