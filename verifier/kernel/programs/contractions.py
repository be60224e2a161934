"""The invariants of three copies of Sym^n(C^q), q ≥ 3. docs/proofs/symmetric.md derives them.

A block J = (l, m) is the irrep (n + m − l, l, 0, …, 0, −m) of L(V)⊗V, and its rows are the sectors
that reach it. In the code, l is `second` and m is `last`.

The number y_abc,e multiplies the contraction of traceless tensors of the ranks a, b
and c that has e more lines one way round the triangle than the other.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import product
from math import comb, factorial, perm

from flint import fmpq, fmpq_mat, fmpq_poly

from verifier.kernel.exact.matrix import rational_select

Block = tuple[int, int]
Triple = tuple[int, int, int]


def excesses(triple: Triple) -> range:
    """The values of e. There are none unless the ranks form a triangle."""
    most = sum(triple) - 2 * max(triple)
    return range(most % 2, most + 1, 2)


class Contractions:
    """The exact tables, in terms of the y."""

    def __init__(self, n: int, q: int) -> None:
        self.n, self.q = n, q
        self.rows = {
            (second, last): range(max(second, last), min(n, n + last - second) + 1)
            for second, last in product(range(n + 1), repeat=2)
            if 2 * second <= n + last
        }
        self.norm, self.swap, self.weight = (
            cache(self._norm),
            cache(self._swap),
            cache(self._weight),
        )
        self._image, self._kappa = cache(self._substituted), cache(self._lowering_factor)

    def nu(self, a: int) -> int:
        """The squared norm of the operator on V of a unit traceless tensor of rank a."""
        return comb(self.q + self.n + a - 1, self.n - a)

    def dimension(self, block: Block) -> fmpq:
        """Weyl's formula."""
        (second, last), q = block, self.q
        first = self.n + last - second
        with_zeros = comb(first + q - 2, q - 3) * comb(second + q - 3, q - 3)
        with_zeros *= comb(last + q - 3, q - 3)
        among = (first - second + 1) * (first + last + q - 1) * (second + last + q - 2)
        return fmpq(with_zeros * among, (q - 1) * (q - 2) ** 2)

    def _f(self, block: Block, b: int, v: int) -> Iterator[fmpq]:
        """The coefficients f_0, f_1, … of the highest vector h(b, v), while they are not zero."""
        second, last = block
        value = fmpq(1)
        for i in range(min(v - last, b - second)):
            yield value
            value *= fmpq(-(v - last - i) * (b - second - i), (i + 1) * (self.q + b + v - i - 2))
        yield value

    def _lowering_factor(self, block: Block, b: int, v: int) -> fmpq:
        """κ(b, v), the factor by which b − v contractions take h(b, b) to h(b, v)."""
        (second, last), q, value = block, self.q, fmpq(1)
        for w in range(v + 1, b + 1):
            top = (w - last) * (q + w + second - 2) * (q + w + self.n + last - second - 1)
            value *= fmpq(top, q + w + b - 2)
        return value

    def _norm(self, block: Block, a: int) -> fmpq:
        """g_a, which is ‖h(a, a)‖² up to a factor that depends on the block alone."""
        second, last = block
        lengths = factorial(a - second) * factorial(self.n + last - second - a)
        return self._kappa(block, a, last) * lengths

    def _swap(self, block: Block) -> fmpq_mat:
        """r, the exchange of the outer factors of V⊗V*⊗V, on the rows of the block."""
        rows = self.rows[block]
        monomials = fmpq_mat(len(rows), len(rows))
        for column, a in enumerate(rows):
            for i, value in enumerate(self._f(block, a, a)):
                monomials[column - i, column] = value / factorial(self.n - a)
        span = range(len(rows))
        sign = fmpq(-1) ** block[0]
        return monomials.solve(rational_select(monomials, span[::-1], span)) * sign

    def _substituted(self, block: Block, b: int, v: int) -> fmpq_poly:
        """κ·(α − β)^l·Σ f_i·(1 + α)^(b−l−i)·(1 + β)^(n+m−l−b+i), over (b − v)!.

        No power of β is over n, so α^i·β^j is held as the power i·(n + 1) + j of one variable.
        """
        (second, last), total = block, fmpq_poly()
        if v < last:
            return total
        for i, value in enumerate(self._f(block, b, v)):
            powers = second, b - second - i, self.n + last - second - b + i
            total += _binomials(self.n + 1, *powers) * value
        return total * (self._kappa(block, b, v) / factorial(b - v))

    def blocks(self, a: int, b: int) -> list[Block]:
        """Those that have both rows."""
        return [block for block, rows in self.rows.items() if a in rows and b in rows]

    def _weight(self, block: Block, a: int, b: int) -> fmpq:
        """What w_J[a, b]² counts for in the squared norm of the mean of P⊗P⊗P."""
        norms = self.norm(block, a) / self.norm(block, b)
        return self.nu(a) * self.nu(b) * self.dimension(block) * norms

    def table(self, a: int, b: int) -> dict[int, fmpq_mat]:
        """For a ≤ b and each c: the matrix φ_J(c, e), with a row for each of the `blocks`."""
        n, blocks = self.n, self.blocks(a, b)
        lines = [(u, v) for u, v in product(range(a + 1), repeat=2) if u + v >= a + b - n]
        # Each is (a − v)!·ψ_J(u, v): the contraction (u, v), with the traces of the third left in.
        entries = [
            self._image(block, b, v)[u * (n + 1) + a - u] for block in blocks for u, v in lines
        ]
        psi = fmpq_mat(len(blocks), len(lines), entries)
        thirds = range(b - a, min(a + b, n) + 1)
        return {c: psi * self._traceless((a, b, c), lines) for c in thirds}

    def _traceless(self, triple: Triple, lines: Sequence[tuple[int, int]]) -> fmpq_mat:
        """Removing the traces of the third tensor joins k pairs of its lines into further lines
        between the other two. A column holds both directions of the excess e.
        """
        a, b, c = triple
        matrix = fmpq_mat(len(lines), len(excesses(triple)))
        for column, e in enumerate(excesses(triple)):
            low, high = (a + b - c - e) // 2, (a + b - c + e) // 2
            for row, (u, v) in enumerate(lines):
                ways = comb(u, low) * comb(v, high) + (comb(u, high) * comb(v, low) if e else 0)
                if ways:
                    k = u + v - low - high
                    bottom = perm(self.q + 2 * c - 2, k) * factorial(a - v)
                    matrix[row, column] = fmpq((-1) ** k * ways * perm(self.n - c + k, k), bottom)
        return matrix


@lru_cache(maxsize=4096)
def _binomials(stride: int, difference: int, first: int, second: int) -> fmpq_poly:
    """(α − β)^difference·(1 + α)^first·(1 + β)^second, with α = x^stride and β = x."""
    beta = fmpq_poly([0, 1])
    alpha = beta**stride
    return (alpha - beta) ** difference * (1 + alpha) ** first * (1 + beta) ** second
