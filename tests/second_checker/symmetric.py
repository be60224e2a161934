"""The program of `symmetric-three-copies`. An unknown is three sectors in rising order, and e."""

from functools import cache
from itertools import permutations, product
from math import comb, factorial, perm, prod

from sympy import QQ, ring
from sympy.polys.matrices import DomainMatrix

_, ALPHA, BETA = ring("alpha beta", QQ)


def excesses(a, b, c):
    return range(a + b + c - 2 * max(a, b, c), -1, -2)


class Symmetric:
    def __init__(self, n, q, k):
        self.n, self.q, self.k, self.size = n, q, k, comb(n + q - 1, n)
        self.radius = QQ(self.size**6, k**3)
        self.blocks = {
            f"{h},{m}": (h, m) for h, m in product(range(n + 1), repeat=2) if 2 * h <= n + m
        }
        self.rows = {
            name: range(max(h, m), min(n, n + m - h) + 1) for name, (h, m) in self.blocks.items()
        }
        self.equalities = {
            f"{name},{s},{b}": (s, b, name)
            for name, ranks in self.rows.items()
            for s, b in product(ranks, repeat=2)
        }
        self.phi, self.swap = cache(self.phi), cache(self.swap)

    def nu(self, a):
        return comb(self.q + self.n + a - 1, self.n - a)

    def f(self, name, i, b, v):
        h, m = self.blocks[name]
        return QQ((-1) ** i * comb(v - m, i) * perm(b - h, i), perm(self.q + v + b - 2, i))

    def kappa(self, name, b, v):
        (h, m), n, q = self.blocks[name], self.n, self.q
        return prod(
            QQ((w - m) * (q + w + h - 2) * (q + w + n + m - h - 1), q + w + b - 2)
            for w in range(v + 1, b + 1)
        )

    def g(self, name, a):
        h, m = self.blocks[name]
        return QQ(factorial(a - h) * factorial(self.n + m - h - a)) * self.kappa(name, a, m)

    def psi(self, name, a, b, u, v):
        h, m = self.blocks[name]
        if v < m:
            return 0
        total = (ALPHA - BETA) ** h * sum(
            (1 + ALPHA) ** (b - h - i)
            * (1 + BETA) ** (self.n + m - h - b + i)
            * self.f(name, i, b, v)
            for i in range(min(v - m, b - h) + 1)
        )
        coefficient = total.coeff(ALPHA**u * BETA ** (a - u) if a else 1)
        return coefficient * self.kappa(name, b, v) / (factorial(a - v) * factorial(b - v))

    def phi(self, name, a, b, c, e):
        total = QQ(0)
        for u0, v0, u, v in product(range(a + 1), repeat=4):
            if u0 + v0 == a + b - c and abs(u0 - v0) == e and u >= u0 and v >= v0:
                j = u + v - u0 - v0
                top = (-1) ** j * comb(u, u0) * comb(v, v0) * perm(self.n - c + j, j)
                total += QQ(top, perm(self.q + 2 * c - 2, j)) * self.psi(name, a, b, u, v)
        return total

    def swap(self, name):
        ranks = self.rows[name]
        rows = [
            [self.f(name, a - j, a, a) / factorial(self.n - a) if j <= a else 0 for a in ranks]
            for j in ranks
        ]
        plain, reversed_ = (DomainMatrix.from_list(own, QQ) for own in (rows, rows[::-1]))
        return (plain.inv() * reversed_ * QQ((-1) ** self.blocks[name][0])).to_list()

    def dimension(self, top):
        pairs = [(i, j) for j in range(self.q) for i in range(j)]
        return prod(QQ(top[i] - top[j] + j - i, j - i) for i, j in pairs)

    def enumerator(self, s):
        sector = self.dimension([s, *[0] * (self.q - 2), -s])
        return {(0, s, s, 0): self.nu(s) * sector / self.size}

    def entry(self, letter, name, a, b):
        a, b = sorted((a, b))
        return {
            (*sorted((a, b, c)), e): self.g(name, a)
            * self.phi(name, a, b, c, e)
            * (1 if letter == "W" else self.size * (c == 0) - self.k)
            for c in range(self.n + 1)
            for e in excesses(a, b, c)
        }

    def equality(self, s, b, name):
        total, ranks = {}, self.rows[name]
        for a, r in zip(ranks, self.swap(name)[ranks.index(s)], strict=True):
            for unknown, c in self.entry("W", name, a, b).items():
                total[unknown] = total.get(unknown, 0) + (self.k * r - (a == s)) * c / self.g(
                    name, a
                )
        return total

    def gamma(self, a, b, c, e, other):
        total = QQ(0)
        for name, (h, m) in self.blocks.items():
            if a in self.rows[name] and b in self.rows[name]:
                dimension = self.dimension([self.n + m - h, h, *[0] * (self.q - 3), -m])
                both = self.phi(name, a, b, c, e) * self.phi(name, a, b, c, other)
                total += dimension * both * self.g(name, a) / self.g(name, b)
        return total * self.nu(a) * self.nu(b) * len(set(permutations((a, b, c))))

    def squares(self, form):
        total = QQ(0)
        for triple in {unknown[:3] for unknown in form}:
            own = excesses(*triple)
            gamma = DomainMatrix.from_list(
                [[self.gamma(*triple, e, f) for f in own] for e in own], QQ
            )
            c = DomainMatrix.from_list([[form.get((*triple, e), 0)] for e in own], QQ)
            total += (c.transpose() * gamma.inv() * c).to_list()[0][0]
        return total
