"""Surface codes and toric codes, in their rotated forms. `hypergraphs.py` has the plain ones."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import isqrt

from verifier.certificate.chains import CodeParameters
from verifier.certificate.writing import Document
from verifier.constructions.families.bicycles import bicycle_proof
from verifier.constructions.families.member import Member, css_parameters, css_proof, permutation


def _chessboard(side: int, is_torus: bool, q: int) -> Document:
    """Sites at the corners of a chessboard, with X on its black squares and Z on its white ones.

    Two squares that meet share an edge. X has opposite signs on the ends of a horizontal one, and
    Z on those of a vertical one, so they commute for every q.
    """
    places = list(product(range(side), range(side)))
    checks: tuple[list[list[int]], list[list[int]]] = [], []
    for i, j in places if is_torus else product(range(-1, side), repeat=2):
        colour, signs = (i + j) % 2, {}
        for u, v in product((0, 1), repeat=2):
            corner = ((i + u) % side, (j + v) % side) if is_torus else (i + u, j + v)
            signs[corner] = (-1) ** (u, v)[colour]
        # Each side of the plane keeps the half squares of one colour.
        if is_torus or 0 <= (j, i)[colour] < side - 1:
            checks[colour].append([signs.get(place, 0) for place in places])
    if is_torus:
        symmetries = [
            permutation(places, lambda p: ((p[0] + 1) % side, (p[1] + 1) % side)),
            permutation(places, lambda p: ((p[0] + 2) % side, p[1])),
        ]
    else:
        symmetries = [permutation(places, lambda p: (side - 1 - p[0], side - 1 - p[1]))]
    return css_proof(*checks, symmetries, q)


def _twisted_torus(distance: int) -> Document:
    """The shifts of one check XZZX, spread out, on (d² + 1)/2 qubits."""
    n = (distance**2 + 1) // 2
    letters = {0: "X", 1: "Z", distance: "Z", distance + 1: "X"}
    check = "".join(letters.get(site, "I") for site in range(n))
    return {
        "stabilizers": [check[n - shift :] + check[: n - shift] for shift in range(n - 1)],
        "symmetries": [permutation(range(n), lambda site: (site + 1) % n)],
    }


def surface_codes(longest: int, q: int) -> Iterator[Member]:
    for d in range(3, isqrt(longest) + 1):
        parameters = css_parameters(d * d, 1, d, q=q)
        yield Member("a rotated surface code", parameters, partial(_chessboard, d, False, q))


def toric_codes(longest: int, q: int) -> Iterator[Member]:
    for d in range(3, isqrt(2 * longest) + 1):
        if d % 2 == 0 and d * d <= longest:
            parameters = css_parameters(d * d, 2, d, d <= 4, q)
            yield Member("a rotated toric code", parameters, partial(_chessboard, d, True, q))
        if d % 2 == 0 or q > 2:
            continue
        half = (d * d + 1) // 2
        if half <= longest:
            parameters = CodeParameters(half, 2, 2, d, d <= 4, "stabilizer")
            yield Member("a twisted toric code", parameters, partial(_twisted_torus, d))
        if 2 * half <= longest:
            build = partial(bicycle_proof, half, 1, [(0, 0), (1, 0)], [(0, 0), (d, 0)])
            yield Member("a rotated toric code", css_parameters(2 * half, 2, d, d <= 4), build)
