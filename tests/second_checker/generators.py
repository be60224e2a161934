"""What a proof may say of a stabilizer code: its class, its symmetries and the BCH bound."""

from itertools import combinations

from sympy import GF, Poly, symbols
from sympy.polys.matrices import DomainMatrix

from tests.second_checker.codes import Field
from tests.second_checker.reading import Malformed, Rejected, fields, integer, listed, members, need


def digits(field, row):
    """For each site, its X digits and then its Z digits."""
    n, units = len(row) // 2, [field.p**j for j in range(field.m)]
    return tuple(
        (*(x // u % field.p for u in units), *(field.trace(field.multiply(z, u)) for u in units))
        for x, z in zip(row[:n], row[n:], strict=True)
    )


def rank(rows, p):
    rows = [[GF(p)(entry) for entry in row] for row in rows]
    return DomainMatrix(rows, (len(rows), len(rows[0])), GF(p)).rank() if rows else 0


def is_css(code):
    n = len(next(iter(code.group))) // 2
    return all((*row[:n], *[0] * n) in code.group for row in code.generators)


def check_symmetries(space, code, value):
    p, m = code.field.p, code.field.m
    group = {digits(code.field, row) for row in code.group}
    identity = [[int(i == j) for j in range(2 * m)] for i in range(2 * m)]

    def form(a, b):
        return sum(a[k] * b[m + k] - a[m + k] * b[k] for k in range(m)) % p

    def read_matrix(rows):
        return [[integer(c, 0, p) for c in listed(row, 2 * m)] for row in listed(rows, 2 * m)]

    for symmetry in listed(value):
        symmetry = fields(symmetry, ("sites",), ("cliffords",))
        targets = [integer(site, 0) for site in listed(symmetry["sites"])]
        need(sorted(targets) == list(range(space.n)), Malformed)
        given = members(symmetry.get("cliffords", {}))
        need(given.keys() <= set(map(str, targets)), Malformed)
        maps = [read_matrix(given.get(str(site), identity)) for site in range(space.n)]
        pairs = list(combinations(range(2 * m), 2))
        for rows in maps:
            kept = (form(rows[i], rows[j]) == form(identity[i], identity[j]) for i, j in pairs)
            need(all(kept), Rejected)
        for row in code.generators:
            image = [None] * space.n
            for own, target, rows in zip(digits(code.field, row), targets, maps, strict=True):
                image[target] = tuple(
                    sum(a * b for a, b in zip(own, column, strict=True)) % p
                    for column in zip(*rows, strict=True)
                )
            need(tuple(image) in group, Rejected)


def check_bch(space, code, value, depth):
    p, m, n = code.field.p, code.field.m, space.n
    value = fields(value, ("modulus", "points", "images"))
    modulus = [integer(c, 0, p) for c in listed(value["modulus"])]
    need(len(modulus) > 1 and modulus[-1] == 1, Malformed)
    need(Poly(modulus[::-1], symbols("x"), domain=GF(p)).is_irreducible, Malformed)
    large = Field(p, modulus)
    size, units = p**large.m, [p**j for j in range(large.m)]
    points = [x if x is None else integer(x, 0, size) for x in listed(value["points"], n)]
    images = [
        [integer(y, 0, size) for y in listed(own, 2 * m)] for own in listed(value["images"], n)
    ]
    need(len(set(points)) == n, Rejected)
    need(all(rank([[y // u for u in units] for y in own], p) == 2 * m for own in images), Rejected)
    commutators = [
        [c for site in digits(code.field, row) for c in (*site[m:], *(-x for x in site[:m]))]
        for row in code.generators
    ]
    w, powers, sums = min(depth - 1, n), [1] * n, []
    for i in range(w):
        factors = [
            int(i == w - 1) if x is None else own for x, own in zip(points, powers, strict=True)
        ]
        terms = [large.multiply(f, y) for f, own in zip(factors, images, strict=True) for y in own]
        sums += [[term // u for term in terms] for u in units]
        powers = [large.multiply(own, x or 0) for x, own in zip(points, powers, strict=True)]
    need(rank(commutators + sums, p) == rank(commutators, p), Rejected)
