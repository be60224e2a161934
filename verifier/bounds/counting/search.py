"""Proofs that no stabilizer code, or no CSS code, has given parameters."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from verifier.bounds.counting.layers import Allowance, Prover
from verifier.bounds.counting.writing import bound_certificate
from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.kernel.programs.counting.cases import css_cases, stabilizer_case
from verifier.kernel.programs.counting.parameters import Parameters

# Beyond this many bits in q^n, the counts leave the range of doubles.
GREATEST_BITS = 300


class Bracket:
    """Closes in on the least number from low to high at which a rising test holds.

    >>> bracket = Bracket(0, 50, guess=20)
    >>> for k in bracket:
    ...     bracket.record(k >= 7)
    >>> bracket.high
    7
    """

    def __init__(self, low: int, high: int, guess: int) -> None:
        self.low, self.high, self._guess, self._tests = low, high, guess, 0

    def __iter__(self) -> Iterator[int]:
        """The numbers to test. The first `high` is never among them."""
        while self.low < self.high:
            if not self.low <= self._guess < self.high:
                self._guess = (self.low + self.high) // 2
            yield self._guess

    def record(self, holds: bool) -> None:
        # A guess is seldom off by more than one.
        stride, self._tests = 2 ** max(self._tests - 1, 0), self._tests + 1
        if holds:
            self.high, self._guess = self._guess, self._guess - stride
        else:
            self.low, self._guess = self._guess + 1, self._guess + stride


@dataclass(frozen=True)
class Search:
    """Uses the layers up to `layer`. Its certificates are proposals: the caller verifies them."""

    layer: str
    css: bool = False
    clock: Clock = field(default_factory=Clock)
    allowance: Allowance = field(default_factory=Allowance)

    def exclude(self, code: Parameters) -> Document | None:
        """A bound below the dimension of this code."""
        if code.q**code.n > 2**GREATEST_BITS or (code.exponent == 0 and not code.pure):
            return None
        trees = []
        # The most even split is the likeliest to fail.
        for case in reversed(list(css_cases(code))) if self.css else [stabilizer_case(code)]:
            tree = Prover(case, self.layer, self.allowance, self.clock).refute()
            if tree is None:
                return None
            trees.append(tree)
        return bound_certificate(code, trees[::-1], self.css)

    def descend(self, code: Parameters, exponents: Bracket) -> Iterator[Document]:
        """Ever lower bounds, for codes like this one but with those exponents."""
        for exponent in exponents:
            self.clock.report(f"counting words at K = {code.prime}^{exponent}")
            proof = self.exclude(replace(code, exponent=exponent))
            exponents.record(proof is not None)
            if proof:
                yield proof
