"""The two methods with three copies. A linear form is a dict from unknowns to rationals."""

import re
from collections import Counter
from functools import cache
from itertools import product
from math import comb, factorial, prod

from sympy import QQ, diag

from tests.second_checker.irreps import square
from tests.second_checker.reading import (
    Malformed,
    Rejected,
    fields,
    integer,
    listed,
    members,
    need,
    rational,
    read_hypotheses,
)
from tests.second_checker.spaces import named, read_name
from tests.second_checker.surds import Surd, is_semidefinite
from tests.second_checker.symmetric import Symmetric


def combine(terms):
    total = {}
    for factor, form in terms:
        for unknown, c in form.items():
            total[unknown] = total.get(unknown, 0) + factor * c
    return total


def binomial(a, b):
    return comb(a, b) if 0 <= b <= a else 0


@cache
def kappa(q, a, b, c):
    return sum(binomial(a, c - s) * q ** (c - s) * binomial(b, s) * (-1) ** s for s in range(c + 1))


class Weighted:
    def squares(self, form):
        return sum(c * c / self.weights[v] for v, c in form.items())


class Qubits(Weighted):
    """An unknown is its three sectors in rising order, and then t - p."""

    def __init__(self, n, k):
        self.n, self.k, self.radius = n, k, QQ(2**n, k) ** 2
        self.types = [
            (i, j, t, p)
            for i, j in product(range(n + 1), repeat=2)
            for t in range(max(0, i + j - n), min(i, j) + 1)
            for p in range(t + 1)
        ]
        self.weights = combine((self.count(*type_), self.x(*type_)) for type_ in self.types)
        self.rows = {
            f"{a},{b}": range(b, n + a - b + 1)
            for b in range(n + 1)
            for a in range(max(0, 2 * b - n), b + 1)
        }
        self.equalities = {",".join(map(str, type_)): type_ for type_ in self.types}

    def x(self, i, j, t, p):
        return {} if (t - p) % 2 else {(*sorted([i, j, i + j - t - p]), t - p): 1}

    def count(self, i, j, t, p):
        parts = p, t - p, i - t, j - t, self.n - i - j + t
        return 3 ** (i + j - t) * 2 ** (t - p) * factorial(self.n) // prod(map(factorial, parts))

    def enumerator(self, s):
        return combine([(3**s * comb(self.n, s), self.x(s, 0, 0, 0))])

    def equality(self, i, j, t, p):
        terms = [(-(2**self.n), self.x(i, j, t, p))]
        for h, f in product(range(self.n - j + 1), range(j - t + p + 1)):
            outer = self.k * 2**f * kappa(3, self.n - i - j + t, i - t, h) * kappa(1, j - t, p, f)
            for e in range(j - f + 1):
                factor = outer * kappa(1, j - t + p - f, t - p, e)
                terms.append((factor, self.x(h + e + f, j, e + f, e)))
        return combine(terms)

    def entry(self, letter, name, i, j):
        a, b = map(int, name.split(","))
        m = self.n + a - 2 * b

        def alpha(t, p):
            total = sum(
                (-1) ** q
                * comb(b - a, q)
                * binomial(i - b, t - b + q)
                * binomial(m - i + b, j - t - q)
                for q in range(b - a + 1)
            )
            return 3 ** (i + j - t) * kappa(2, t - a, a, t - p) * binomial(m, i - b) * total

        overlaps = range(max(a, i + j - self.n), min(i, j) + 1)
        w = combine((alpha(t, p), self.x(i, j, t, p)) for t in overlaps for p in range(t + 1))
        if letter == "W":
            return w
        diagonal = 2**self.n * alpha(i, i) if i == j else 0
        return combine([(-self.k, w), (diagonal, self.x(i, 0, 0, 0))])


def delta(a, b, c):
    top = prod(factorial(int(x)) for x in (a + b - c, a - b + c, b + c - a))
    return QQ(top, factorial(int(a + b + c + 1)))


def racah(a, b, c, d, e, f):
    triads = [int(t) for t in (a + b + c, a + e + f, d + b + f, d + e + c)]
    pairs = [int(p) for p in (a + b + d + e, a + c + d + f, b + c + e + f)]

    def term(z):
        parts = [z - t for t in triads] + [p - z for p in pairs]
        return QQ((-1) ** z * factorial(z + 1), prod(map(factorial, parts)))

    return sum(map(term, range(max(triads), min(pairs) + 1)))


class Spins(Weighted):
    """An unknown is its three sectors in rising order."""

    def __init__(self, n, k):
        self.n, self.k, self.j, self.radius = n, k, QQ(n, 2), QQ((n + 1) ** 6, k**3)
        self.g = [(2 * a + 1) * delta(self.j, self.j, a) for a in range(n + 1)]
        orderings = Counter(v for abc in product(range(n + 1), repeat=3) for v in self.x(*abc))
        self.weights = {
            v: count / (delta(*v) * prod(self.g[a] for a in v)) for v, count in orderings.items()
        }
        self.spins = {str(QQ(twice, 2)): QQ(twice, 2) for twice in range(3 * n, -1, -2)}
        self.rows = {
            name: [a for a in range(n + 1) if abs(spin - self.j) <= a <= spin + self.j]
            for name, spin in self.spins.items()
        }
        self.equalities = {
            f"{name},{e},{b}": (e, b, name)
            for name, ranks in self.rows.items()
            for e, b in product(ranks, repeat=2)
        }

    def x(self, *sectors):
        a, b, c = sorted(sectors)
        return {(a, b, c): 1} if c <= a + b and (a + b + c) % 2 == 0 else {}

    def enumerator(self, s):
        return {(0, s, s): (-1) ** s / ((self.n + 1) * delta(self.j, self.j, s))}

    def equality(self, e, b, name):
        j, spin = self.j, self.spins[name]
        terms = [(-1, self.entry("W", name, e, b))]
        for a in self.rows[name]:
            r = (-1) ** self.n * self.g[e] * delta(j, spin, a) * racah(j, j, a, j, spin, e)
            terms.append((self.k * r, self.entry("W", name, a, b)))
        return combine(terms)

    def entry(self, letter, name, a, b):
        j, spin, terms = self.j, self.spins[name], []
        for c in range(abs(a - b), min(a + b, self.n) + 1, 2):
            factor = 1 if letter == "W" else (self.n + 1) * (c == 0) - self.k
            sign = (-1) ** int(j + spin + c)
            terms.append((factor * sign * racah(a, b, c, j, j, spin), self.x(a, b, c)))
        return combine(terms)


@cache
def program_of(space_name, k):
    """The program, with its forms remembered, and the forms of its 1x1 blocks by label."""
    (family, numbers), space = read_name(space_name), named(space_name)
    n = numbers[0] if family == "qudits" else max(numbers)
    if family == "qudits" or len(numbers) == 1:
        program = Qubits(n, k) if family == "qudits" else Spins(n, k)
        scale = diag(*(sector.identity for sector in space.sectors.values()))
        to_shadow = scale * space.to_shadow * scale.inv()
    else:
        program, space = Symmetric(n, len(numbers) + 1, k), named(f"sym:n={n},q={len(numbers) + 1}")
        scale = diag(*(sector.identity for sector in space.sectors.values()))
        own = square((n, *[0] * (len(numbers) - 1)), True)
        rows = [list(own.sectors).index(str(s)) for s in range(n + 1)]
        to_shadow = (diag(*(s.identity for s in own.sectors.values())) * own.to_b * scale.inv())[
            rows, :
        ]
    to_b = scale * space.to_b * scale.inv()
    program.entry, program.equality = cache(program.entry), cache(program.equality)
    a, scalars = [program.enumerator(s) for s in range(n + 1)], {}
    for s in range(n + 1):
        b = combine(zip(map(QQ.from_sympy, to_b[s, :]), a, strict=True))
        scalars[f"gap {s}"] = combine([(k, b), (-1, a[s])])
        scalars[f"shadow {s}"] = combine(zip(map(QQ.from_sympy, to_shadow[s, :]), a, strict=True))
    return program, scalars


def integers(text):
    need(isinstance(text, str) and re.fullmatch(r"-?[0-9]+( -?[0-9]+)*", text.strip()), Malformed)
    return [int(word) for word in text.split()]


def read_block(value, most):
    value = fields(value, ("exponents", "rows"))
    scales = [QQ(2) ** e for e in integers(value["exponents"])]
    rows = [integers(row) for row in listed(value["rows"], len(scales))]
    need(len(rows) <= most and all(len(row) == i + 1 for i, row in enumerate(rows)), Malformed)
    return [
        [rows[max(i, j)][min(i, j)] * x * y for j, y in enumerate(scales)]
        for i, x in enumerate(scales)
    ]


def three_copies(claim, proof):
    """The bound that the proof gives."""
    family, numbers = read_name(claim["space"])
    need(numbers[1] == 2 if family == "qudits" else len(numbers) == 1, Malformed)
    return excluded(claim, proof, numbers[0]) - 1


def symmetric_three_copies(claim, proof):
    family, numbers = read_name(claim["space"])
    need(family != "qudits" and len(numbers) > 1, Malformed)
    need(not any(numbers[1:]) or not any(numbers[:-1]), Malformed)
    return excluded(claim, proof, max(numbers)) - 1


def excluded(claim, proof, n):
    """The dimension at which the program has no solution."""
    space = named(claim["space"])
    detected, vanishing = (
        {space.sectors[s].depth for s in part} for part in read_hypotheses(space, claim)
    )
    proof = fields(proof, ("method", "dimension", "blocks", "equalities"))
    k = integer(proof["dimension"], 1)
    blocks = {s: read_block(y, n + 1) for s, y in members(proof["blocks"]).items()}
    equalities = {s: rational(mu) for s, mu in members(proof["equalities"]).items()}
    need(all(int(mu.denominator).bit_count() == 1 for mu in equalities.values()), Malformed)

    (program, scalars), terms = program_of(claim["space"], k), []
    for label, y in blocks.items():
        letter, _, name = label.partition(" ")
        if label in scalars:
            need(len(y) == 1, Rejected)
            terms.append((y[0][0], scalars[label]))
        else:
            need(letter in ("W", "U") and name in program.rows, Rejected)
            rows = [s for s in program.rows[name] if s not in vanishing]
            need(len(y) == len(rows), Rejected)
            for (i, a), (j, b) in product(enumerate(rows), repeat=2):
                terms.append((y[i][j], program.entry(letter, name, a, b)))
    for label, mu in equalities.items():
        need(label in program.equalities, Rejected)
        need(program.equalities[label][0] in {0, *detected}, Rejected)
        terms.append((mu, program.equality(*program.equalities[label])))

    total = {v: c for v, c in combine(terms).items() if vanishing.isdisjoint(v[:3])}
    (first,) = program.enumerator(0)
    constant = total.pop(first, 0)
    need(constant < 0 and constant**2 > program.radius * program.squares(total), Rejected)
    need(
        all(is_semidefinite([[*map(Surd.of, row)] for row in y]) for y in blocks.values()), Rejected
    )
    return k
