"""The three-copy program for qubits, after Munné, Nemec and Huber (arXiv:2408.10323).

With ρ = P/K and r_u = tr(ρ·σ_u), an unknown is the mean of Γ(u, v) = r_u·r_v·Re tr(ρ·σ_u·σ_v) over
the pairs of Pauli words of one type. docs/proofs/three-copies.md proves every formula here.
"""

from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from math import comb, factorial, prod
from typing import NamedTuple

from flint import fmpq

from verifier.kernel.programs.forms import Form, weighted_sum
from verifier.kernel.programs.three_copies import ThreeCopyProgram
from verifier.kernel.spaces.setting import Setting


class PairType(NamedTuple):
    """Words of weights i and j, which overlap on t sites and agree on p of those."""

    i: int
    j: int
    t: int
    p: int

    @property
    def weights(self) -> tuple[int, ...]:
        """Those of the two words and of their product, in rising order."""
        return tuple(sorted((self.i, self.j, self.i + self.j - self.t - self.p)))

    def pairs_on(self, n: int) -> int:
        """The number of pairs of this type on n qubits."""
        i, j, t, p = self
        sites = (p, t - p, i - t, j - t, n - i - j + t)
        placements = factorial(n) // prod(map(factorial, sites))
        return int(placements * 3 ** (i + j - t) * 2 ** (t - p))


def pair_types(n: int, i: int) -> Iterator[PairType]:
    """The types whose first word has weight i."""
    for j in range(n + 1):
        for t in range(max(i + j - n, 0), min(i, j) + 1):
            for p in range(t + 1):
                yield PairType(i, j, t, p)


def binomial(a: int, b: int) -> int:
    return comb(a, b) if 0 <= b <= a else 0


@cache
def kappa(q: int, a: int, b: int, c: int) -> int:
    """The coefficient of s^c in (1 + q·s)^a·(1 − s)^b."""
    powers = range(min(b, c) + 1)
    return sum((-1) ** g * comb(b, g) * binomial(a, c - g) * q ** (c - g) for g in powers)


class Unknowns:
    """The unknowns and the forms that do not depend on K. Types of one class share an unknown."""

    def __init__(self, n: int, vanishing: frozenset[int]) -> None:
        self.n = n
        self.number: dict[tuple[int, int, int, int], int] = {}
        self.pairs: list[int] = []
        classes: dict[tuple[tuple[int, ...], int], int] = {}
        for i in range(n + 1):
            for pair in pair_types(n, i):
                anticommute = (pair.t - pair.p) % 2 == 1
                if anticommute or vanishing.intersection(pair.weights):
                    continue
                unknown = classes.setdefault((pair.weights, pair.t - pair.p), len(classes))
                if unknown == len(self.pairs):
                    self.pairs.append(0)
                self.number[pair] = unknown
                self.pairs[unknown] += pair.pairs_on(n)
        self.gram = cache(self._gram)
        self.signed_sum = cache(self._signed_sum)

    def form(self, coefficients: dict[tuple[int, int, int, int], int]) -> Form:
        """From coefficients by type. A type that has no unknown is zero."""
        terms: dict[int, int] = {}
        for pair, coefficient in coefficients.items():
            if (unknown := self.number.get(pair)) is not None:
                terms[unknown] = terms.get(unknown, 0) + coefficient
        return Form(terms)

    def overlap(self, a: int, k: int, i: int, j: int, t: int) -> int:
        """The part of α(i, j, t, p) that does not depend on p."""
        m = self.n + a - 2 * k
        total = sum(
            (-1) ** q * comb(k - a, q) * binomial(i - k, t - k + q) * binomial(m - i + k, j - t - q)
            for q in range(k - a + 1)
        )
        return int(3 ** (i + j - t) * comb(m, i - k) * total)

    def _gram(self, a: int, k: int, i: int, j: int) -> Form:
        """Σ α(i, j, t, p)·x(i, j, t, p), the entry [i, j] of the block W at (a, k)."""
        coefficients = {}
        for t in range(max(a, i + j - self.n), min(i, j) + 1):
            overlap = self.overlap(a, k, i, j, t)
            for p in range(t % 2, t + 1, 2):
                coefficients[i, j, t, p] = overlap * kappa(2, t - a, a, t - p)
        return self.form(coefficients)

    def _signed_sum(self, pair: PairType) -> Form:
        """The mean of Σ_w ±Γ(w, v) over the pairs (u, v), with minus if w and u anticommute."""
        i, j, t, p = pair
        outside = [kappa(3, self.n - i - j + t, i - t, new) for new in range(self.n - j + 1)]
        coefficients = {}
        # w differs from v on f of v's sites, agrees on e, and has `new` letters elsewhere.
        for f in range(0, j - t + p + 1, 2):
            for e in range(j - f + 1):
                inside = 2**f * kappa(1, j - t, p, f) * kappa(1, j - t + p - f, t - p, e)
                for new, ways in enumerate(outside):
                    coefficients[new + e + f, j, e + f, e] = inside * ways
        return self.form(coefficients)


unknowns_of = lru_cache(maxsize=2)(Unknowns)


class QubitProgram(ThreeCopyProgram):
    """A place is "a,k", and an equality is labelled by its type, "i,j,t,p"."""

    def __init__(self, setting: Setting, size: int) -> None:
        n = len(setting.transform.sectors) - 1
        places = [(a, k) for k in range(n + 1) for a in range(k + 1) if 2 * k <= n + a]
        super().__init__(setting, size, {f"{a},{k}": range(k, n + a - k + 1) for a, k in places})
        self.unknowns = unknowns_of(n, setting.vanishing)
        # Σ Γ(u, v)² ≤ (Σ r_u²)² = (2^n/K)².
        self.weights = [fmpq(count) for count in self.unknowns.pairs]
        self.squared_radius = fmpq(2**n, size) ** 2
        types = (pair for i in self.detected for pair in pair_types(n, i))
        self._types = {",".join(map(str, pair)): pair for pair in types}

    @property
    def equalities(self) -> Collection[str]:
        return self._types

    def equality(self, label: str) -> Form:
        pair = self._types[label]
        own = self.unknowns.form({pair: -(2**self.n)})
        return weighted_sum([(fmpq(self.size), self.unknowns.signed_sum(pair)), (fmpq(1), own)])

    def code_entry(self, place: str, row: int, column: int) -> Form:
        a, k = map(int, place.split(","))
        return self.unknowns.gram(a, k, row, column)

    def complement_entry(self, place: str, row: int, column: int) -> Form:
        a, k = map(int, place.split(","))
        summands = [(fmpq(-self.size), self.unknowns.gram(a, k, row, column))]
        if row == column:
            whole = self.unknowns.form({(row, 0, 0, 0): self.unknowns.overlap(a, k, row, row, row)})
            summands.append((fmpq(2**self.n), whole))
        return weighted_sum(summands)

    def enumerator(self, sector: int) -> Form:
        return self.unknowns.form({(sector, 0, 0, 0): 3**sector * comb(self.n, sector)})
