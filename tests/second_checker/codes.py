"""The five forms of a code, and their enumerators by brute force."""

import json
import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from itertools import combinations

from sympy import GF, QQ, Poly, factorint, isprime, symbols

from tests.second_checker.operators import gather, inner, orthogonal
from tests.second_checker.reading import Malformed, boolean, fields, integer, listed, need, surd
from tests.second_checker.spaces import qudits
from tests.second_checker.surds import ZERO, Surd

NEW_FORMS = ("nested_codewords", "field_stabilizers", "graph")
FORMS = ("codewords", "stabilizers", *NEW_FORMS)
CONWAY = {4: [1, 1, 1], 8: [1, 1, 0, 1], 9: [2, 2, 1]}
LETTERS = {"I": (0, 0), "_": (0, 0), "X": (1, 0), "Y": (1, 1), "Z": (0, 1)}


class Field:
    """F_q, whose elements are the integers below q."""

    def __init__(self, p, modulus):
        self.p, self.modulus, self.m = p, modulus, len(modulus) - 1

    def add(self, a, b, times=1):
        """a + times·b, for an integer `times`."""
        units = (self.p**j for j in range(self.m))
        return sum((a // unit + times * (b // unit)) % self.p * unit for unit in units)

    def multiply(self, a, b):
        total, monic = 0, sum(c * self.p**j for j, c in enumerate(self.modulus))
        for j in reversed(range(self.m)):
            shifted = self.add(total * self.p, monic, -(total // self.p ** (self.m - 1)))
            total = self.add(shifted, a, b // self.p**j)
        return total

    def trace(self, a):
        """The trace of multiplication by a, as a map over F_p."""
        return sum(self.multiply(a, self.p**j) // self.p**j for j in range(self.m)) % self.p

    def commute(self, u, v):
        n = len(u) // 2
        products = [self.trace(self.multiply(a, b)) for a, b in zip(u, v[n:] + v[:n], strict=True)]
        return (sum(products[:n]) - sum(products[n:])) % self.p == 0


def prime_field(p):
    return Field(p, [0, 1])


@dataclass
class Code:
    dimension: int
    a: dict  # by label
    b: dict
    field: Field | None = None  # this and the rest are for stabilizer codes
    generators: tuple = ()
    group: frozenset = frozenset()

    def detects(self, label):
        return not self.a[label] - self.dimension * self.b[label]

    def is_logical(self, row):
        if self.dimension == 1:
            return any(row) and row in self.group
        return row not in self.group and all(self.field.commute(row, g) for g in self.generators)


def weight(row):
    n = len(row) // 2
    return sum(bool(row[i] or row[n + i]) for i in range(n))


def from_weights(space, dimension, totals, *stabilizer):
    """The code with N·A_w = totals[w]."""
    a = [QQ(totals[w], space.dimension) for w in range(space.n + 1)]
    matrix = qudits(space.n, space.q).to_b.tolist()
    b = [sum(QQ.from_sympy(m) * x for m, x in zip(row, a, strict=True)) for row in matrix]
    a, b = (dict(zip(space.sectors, map(Surd.of, values), strict=True)) for values in (a, b))
    return Code(dimension, a, b, *stabilizer)


def span(space, field, generators):
    group = {(0,) * 2 * space.n}
    for row in generators:
        coset = group
        while (coset := {tuple(map(field.add, g, row)) for g in coset}).isdisjoint(group):
            group = group | coset
    return group


def from_generators(space, field, generators):
    need(all(field.commute(u, v) for u, v in combinations(generators, 2)), Malformed)
    group = span(space, field, generators)
    dimension = space.dimension // len(group)
    totals = Counter({w: dimension**2 * c for w, c in Counter(map(weight, group)).items()})
    return from_weights(space, dimension, totals, field, generators, group)


def read_generator(space, value, others=()):
    """Its row, and its phase in units of 1/q of a turn."""
    n, q = space.n, space.q
    if isinstance(value, str):
        sign, letters = re.fullmatch(r"([+-]?)(.*)", "".join(value.split())).groups()
        texts = [text for text in (value, *others) if isinstance(text, str)]
        small_i = any("i" in re.sub(r"[\s+-]", "", text)[1:] for text in texts)
        need(not (letters[:1] == "i" and letters[1:].isupper() and not small_i), Malformed)
        letters = letters.upper()
        need(len(letters) == n and set(letters) <= set(LETTERS), Malformed)
        need(q == 2 or (sign != "-" and "Y" not in letters), Malformed)
        return tuple(LETTERS[c][part] for part in (0, 1) for c in letters), int(sign == "-")
    value = fields(value, ("row",), ("phase",)) if isinstance(value, dict) else {"row": value}
    row = tuple(integer(entry, 1 - q, q) % q for entry in listed(value["row"], 2 * n))
    return row, integer(value.get("phase", 0))


def stabilizers(space, value):
    need(space.family == "qudits" and isprime(space.q), Malformed)
    n, q = space.n, space.q
    generators = [read_generator(space, generator, value) for generator in listed(value)]
    code = from_generators(space, prime_field(q), [row for row, _ in generators])

    def overlap(u, v):
        return sum(z * x for z, x in zip(u[n:], v[:n], strict=True))

    # The phase of X^x Z^z, in units of 1/2q of a turn, with ZX = exp(2πi/q)·XZ and Y = iXZ.
    phases = {(0,) * 2 * n: 0}
    waiting = list(phases)
    for u in waiting:
        for v, k in generators:
            phase = (phases[u] + 2 * k + (q == 2) * overlap(v, v) + 2 * overlap(u, v)) % (2 * q)
            row = tuple((a + b) % q for a, b in zip(u, v, strict=True))
            if row not in phases:
                waiting.append(row)
            need(phases.setdefault(row, phase) == phase, Malformed)
    return code


def read_field_row(space, value):
    return tuple(integer(entry, 0, space.q) for entry in listed(value, 2 * space.n))


def read_field_rows(space, value):
    need(space.family == "qudits" and len(factorint(space.q)) == 1, Malformed)
    ((p, m),) = (map(int, pair) for pair in factorint(space.q).items())
    value = fields(value, ("rows", "linear"), ("modulus",))
    if "modulus" not in value and m > 1 and space.q not in CONWAY:
        raise NotImplementedError("this Conway polynomial")
    modulus = listed(value.get("modulus", CONWAY.get(space.q, [0, 1])), m + 1)
    modulus = [integer(c, 0, p) for c in modulus]
    need(modulus[-1] == 1, Malformed)
    need(Poly(modulus[::-1], symbols("x"), domain=GF(p)).is_irreducible, Malformed)
    field, rows = Field(p, modulus), [read_field_row(space, row) for row in listed(value["rows"])]
    scalars = [p**j for j in range(m if boolean(value["linear"]) else 1)]
    return field, [tuple(field.multiply(c, a) for a in row) for row in rows for c in scalars]


def field_stabilizers(space, value):
    return from_generators(space, *read_field_rows(space, value))


def graph(space, edges, words):
    need(space.family == "qudits" and space.q == 2, Malformed)
    n = space.n
    pairs = {frozenset(integer(i, 0, n) for i in listed(edge, 2)) for edge in listed(edges)}
    need(len(pairs) == len(edges) and all(len(pair) == 2 for pair in pairs), Malformed)
    need(all(isinstance(word, str) for word in listed(words)), Malformed)
    need(all(re.fullmatch(f"[01]{{{n}}}", word.strip()) for word in words), Malformed)
    bits = {int(word.strip()[::-1], 2) for word in words}
    need(len(bits) == len(words) > 0, Malformed)
    neighbours = [sum(1 << j for j in range(n) if {i, j} in pairs) for i in range(n)]
    totals, group = Counter(), []
    for x in range(2**n):
        row = (*(x >> i & 1 for i in range(n)), *((x & s).bit_count() % 2 for s in neighbours))
        total = sum((-1) ** (c & x).bit_count() for c in bits)
        totals[weight(row)] += total**2
        if abs(total) == len(bits):
            group.append(row)
    is_coset = len(group) * len(bits) == 2**n
    stabilizer = (prime_field(2), group, set(group)) if is_coset else ()
    return from_weights(space, len(bits), totals, *stabilizer)


def codewords(space, value, nested):
    """A and B straight from their definitions, with no MacWilliams matrix."""
    words = [space.read_vector(word, lambda x: surd(x, nested)) for word in listed(value)]
    basis, a, b = orthogonal(words), {}, {}
    need(len(basis) == len(words) > 0, Malformed)
    for label in space.sectors:
        traces, squares = ZERO, {}
        for operator, scale in space.operators(label):
            trace = ZERO
            for j, (y, inverse) in enumerate(basis):
                image = gather((r, c * y[s]) for (r, s), c in operator.items() if s in y)
                for i, (x, _) in enumerate(basis):
                    if (entry := inner(x, image)).terms:
                        squares[i, j] = squares.get((i, j), 0) + entry * entry.conjugate() * scale
                        trace += entry * inverse if i == j else 0
            traces += trace * trace.conjugate() * scale
        a[label] = traces
        b[label] = sum((c * basis[i][1] * basis[j][1] for (i, j), c in squares.items()), ZERO)
    return Code(len(basis), a, b)


@cache
def build(space, form, text):
    value, words = json.loads(text)
    if form == "graph":
        return graph(space, value, words)
    if form == "stabilizers":
        return stabilizers(space, value)
    if form == "field_stabilizers":
        return field_stabilizers(space, value)
    return codewords(space, value, nested=form == "nested_codewords")


def read_code(space, proof, version, optional=()):
    proof = fields(proof, (), (*FORMS, "words", *optional))
    (form,) = listed([key for key in FORMS if key in proof], 1)
    need(version >= 2 or form not in NEW_FORMS, Malformed)
    need(form == "graph" or "words" not in proof, Malformed)
    return build(space, form, json.dumps([proof[form], proof.get("words", ["0" * space.n])]))


def read_witness(space, code, value):
    need(code.field is not None, Malformed)
    return read_generator(space, value)[0] if isprime(space.q) else read_field_row(space, value)
