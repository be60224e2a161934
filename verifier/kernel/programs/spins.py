"""The three-copy program for a spin j = n/2, which is Sym^n(C²).

An unknown x_abc is the invariant of the parts of P of ranks a, b and c, scaled to be rational.
A total spin J is held as the integer s = j + J. docs/proofs/three-copies.md proves each formula.
"""

from collections.abc import Collection
from functools import cache, lru_cache
from itertools import permutations
from math import comb, factorial

from flint import fmpq, fmpz_poly

from verifier.kernel.programs.forms import Form, weighted_sum
from verifier.kernel.programs.three_copies import ThreeCopyProgram
from verifier.kernel.spaces.setting import Setting


@cache
def triangle(first: int, second: int, third: int) -> fmpq:
    """δ(a, b, c) = (a+b−c)!·(a−b+c)!·(b+c−a)!/(a+b+c+1)!, from the doubled spins 2a, 2b, 2c."""
    half = (first + second + third) // 2
    top = factorial(half - first) * factorial(half - second) * factorial(half - third)
    return fmpq(top, factorial(half + 1))


def racah_sum(*doubled: int) -> int:
    """The integer S with 6j{a b c; A B C} = S·√(δ(a,b,c)·δ(a,B,C)·δ(A,b,C)·δ(A,B,c)).

    >>> racah_sum(2, 2, 2, 2, 2, 2) * triangle(2, 2, 2) ** 2
    1/6
    """
    a, b, c, d, e, f = doubled
    lows = [total // 2 for total in (a + b + c, a + e + f, d + b + f, d + e + c)]
    highs = [total // 2 for total in (a + b + d + e, a + c + d + f, b + c + e + f)]
    total = 0
    for k in range(max(lows), min(highs) + 1):
        bottom = 1
        for low in lows:
            bottom *= factorial(k - low)
        for high in highs:
            bottom *= factorial(high - k)
        total += (-1) ** k * (factorial(k + 1) // bottom)
    return total


def ranks(n: int, s: int) -> range:
    """The ranks a that couple with j to J."""
    return range(abs(s - n), min(n, s) + 1)


class Unknowns:
    """The unknowns and the forms that do not depend on K. x_abc is symmetric in its ranks."""

    def __init__(self, n: int, vanishing: frozenset[int]) -> None:
        self.n = n
        kept = [rank for rank in range(n + 1) if rank not in vanishing]
        self.triples = [
            (a, b, c)
            for a in kept
            for b in kept
            for c in kept
            if a <= b <= c <= a + b and (a + b + c) % 2 == 0
        ]
        self.number = {
            ordering: unknown
            for unknown, triple in enumerate(self.triples)
            for ordering in permutations(triple)
        }
        self.gram = cache(self._gram)
        self.swap_entry = cache(self._swap_entry)
        self.swapped = cache(self._swapped)

    def g(self, a: int) -> fmpq:
        return (2 * a + 1) * triangle(self.n, self.n, 2 * a)

    def h(self, s: int, a: int) -> fmpq:
        return triangle(self.n, 2 * s - self.n, 2 * a)

    def weight(self, unknown: int) -> fmpq:
        """The sum of τ² over the orderings of a triple is weight·x²."""
        a, b, c = self.triples[unknown]
        orderings = len(set(permutations((a, b, c))))
        return orderings / (triangle(2 * a, 2 * b, 2 * c) * self.g(a) * self.g(b) * self.g(c))

    def _gram(self, s: int, a: int, b: int) -> Form:
        """w_J[a, b] = Σ_c (−1)^(s+c)·S(a b c; j j J)·x_abc, for a ≥ b."""
        sums = _racah_sums(self.n, s, a, b)
        return Form(
            {
                self.number[a, b, c]: (-1) ** (s + c) * value
                for c, value in sums.items()
                if (a, b, c) in self.number
            }
        )

    def _swap_entry(self, s: int, e: int, a: int) -> fmpq:
        """r_J[e, a], where r_J exchanges the outer factors of V⊗V*⊗V."""
        n = self.n
        recoupling = racah_sum(n, n, 2 * a, n, 2 * s - n, 2 * e)
        return self.g(e) * self.h(s, a) * (-recoupling if n % 2 else recoupling)

    def _swapped(self, s: int, e: int, b: int) -> Form:
        """(r_J·w_J)[e, b]."""
        return weighted_sum(
            [
                (self.swap_entry(s, e, a), self.gram(s, max(a, b), min(a, b)))
                for a in ranks(self.n, s)
            ]
        )


def _racah_sums(n: int, s: int, a: int, b: int) -> dict[int, int]:
    """S(a b c; j j J) for a ≥ b and all c with a + b + c even, by one product of polynomials.

    With z = k − c, the term k of Racah's sum is a factor in k times a factor in z:

        (−1)^k·(k+1)!/[(k−a−s)!·(k−b−s)!·(a+b+n−k)!]  ·  1/[(z−a−b)!·(z−n)!·(a+s−z)!·(b+s−z)!].

    Each is an integer over the factorials in `bottom`.

    >>> _racah_sums(4, 5, 3, 2)[3] == racah_sum(6, 4, 6, 4, 4, 6)
    True
    """
    first_k, last_k = a + s, a + b + n
    in_k = [
        (-1) ** k * comb(last_k - first_k, k - first_k) * comb(k + 1, b + s + 1)
        for k in range(first_k, last_k + 1)
    ]
    first_z, last_z = max(a + b, n), b + s
    in_z = [comb(s - a, z - a - b) * comb(a + s - n, z - n) for z in range(last_z, first_z - 1, -1)]
    top = factorial(b + s + 1)
    bottom = factorial(last_k - first_k) * factorial(s - a) * factorial(a + s - n)
    # The coefficient of degree (k − first_k) + (last_z − z) belongs to c = k − z.
    product = fmpz_poly(in_k) * fmpz_poly(in_z)
    return {
        c: int(product[c - (a - b)]) * top // bottom for c in range(a - b, min(a + b, n) + 1, 2)
    }


unknowns_of = lru_cache(maxsize=2)(Unknowns)


def spin_text(doubled: int) -> str:
    return f"{doubled}/2" if doubled % 2 else str(doubled // 2)


class SpinProgram(ThreeCopyProgram):
    """A place is the total spin "J", and an equality is labelled "J,e,b"."""

    def __init__(self, setting: Setting, size: int) -> None:
        n = len(setting.transform.sectors) - 1
        self.totals = {spin_text(2 * s - n): s for s in range((n + 1) // 2, 2 * n + 1)}
        super().__init__(setting, size, {place: ranks(n, s) for place, s in self.totals.items()})
        self.unknowns = unknowns_of(n, setting.vanishing)
        # Σ τ² ≤ K³, and the unknowns are divided by x_000 = (K/N)³.
        self.weights = list(map(self.unknowns.weight, range(len(self.unknowns.triples))))
        self.squared_radius = size**3 * fmpq(n + 1, size) ** 6
        self._entries = {
            f"{place},{e},{b}": (s, e, b)
            for place, s in self.totals.items()
            for e in self.detected
            for b in ranks(n, s)
            if e in ranks(n, s)
        }

    @property
    def equalities(self) -> Collection[str]:
        return self._entries

    def equality(self, label: str) -> Form:
        s, e, b = self._entries[label]
        own = self.unknowns.gram(s, max(e, b), min(e, b))
        return weighted_sum([(fmpq(self.size), self.unknowns.swapped(s, e, b)), (fmpq(-1), own)])

    def code_entry(self, place: str, row: int, column: int) -> Form:
        return self.unknowns.gram(self.totals[place], row, column)

    def complement_entry(self, place: str, row: int, column: int) -> Form:
        """In the third copy, K·(1 − P) is −K·P in every rank but 0, where it is (N − K)·P."""
        in_rank_zero = self.unknowns.number.get((row, column, 0))
        return Form(
            {
                unknown: (self.n + 1 - self.size if unknown == in_rank_zero else -self.size) * value
                for unknown, value in self.code_entry(place, row, column).terms.items()
            }
        )

    def enumerator(self, sector: int) -> Form:
        if (0, sector, sector) not in self.unknowns.number:
            return Form({})
        scale = (-1) ** sector / ((self.n + 1) * triangle(self.n, self.n, 2 * sector))
        return Form({self.unknowns.number[0, sector, sector]: int(scale.p)}, int(scale.q))
