"""Conic programs whose constraints are rational linear forms, and whose solutions lie in a ball."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from math import lcm
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpz_mat

from verifier.kernel.errors import Rejected
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.programs.conic import Dual, Program

_BATCH = 500


class Form(NamedTuple):
    """Σ terms[v]·x_v / denominator. Unknowns are numbered, and x_0 = 1."""

    terms: Mapping[int, int]
    denominator: int = 1


def weighted_sum(summands: Sequence[tuple[fmpq, Form]]) -> Form:
    """Σ weight·form."""
    denominator = lcm(*{int(weight.q) * form.denominator for weight, form in summands})
    terms: dict[int, int] = {}
    for weight, form in summands:
        factor = int(weight.p) * (denominator // (int(weight.q) * form.denominator))
        for unknown, coefficient in form.terms.items() if factor else ():
            terms[unknown] = terms.get(unknown, 0) + factor * coefficient
    return Form(terms, denominator)


def dyadic_matrix(exponents: Sequence[int], triangle: Sequence[Sequence[int]]) -> Matrix:
    """The symmetric matrix with the entry triangle[i][j]·2^(e_i + e_j) at j ≤ i.

    >>> dyadic_matrix([0, -1], [[1], [2, 3]])
    Matrix([['1', '1'], ['1', '3/4']])
    """
    span = range(len(exponents))
    integers = fmpz_mat([[triangle[max(i, j)][min(i, j)] for j in span] for i in span])
    powers = fmpq_mat(len(span), len(span))
    for i in span:
        powers[i, i] = fmpq(2) ** exponents[i]
    return Matrix.from_rational(powers * fmpq_mat(integers) * powers)


class FormProgram(Program[fmpq, Form]):
    """Its blocks are real and symmetric. Every code has Σ weights[v]·x_v² ≤ squared_radius."""

    rows: Mapping[str, Sequence[int]]
    """The indices of the rows of each block."""
    weights: Sequence[fmpq]
    squared_radius: fmpq

    @abstractmethod
    def entry(self, label: str, row: int, column: int) -> Form:
        """An entry of a block, by the indices in `rows`, with row ≥ column."""

    @abstractmethod
    def equality(self, label: str) -> Form:
        """A form that vanishes."""

    @cached_property
    def blocks(self) -> Mapping[str, int]:
        return {label: len(indices) for label, indices in self.rows.items()}

    def lower_triangle(self, label: str) -> Iterator[tuple[int, int, Form]]:
        """The entries on and below the diagonal of a block, row by row, with their positions."""
        indices = self.rows[label]
        for i, row in enumerate(indices):
            for j, column in enumerate(indices[: i + 1]):
                yield i, j, self.entry(label, row, column)

    def combine(self, dual: Dual[fmpq]) -> Form:
        """A batch at a time, as all the forms of a large program would take gigabytes."""
        summands, total = self._summands(dual), Form({})
        while batch := list(islice(summands, _BATCH)):
            total = weighted_sum([(fmpq(1), total), (fmpq(1), weighted_sum(batch))])
        return total

    def _summands(self, dual: Dual[fmpq]) -> Iterator[tuple[fmpq, Form]]:
        for label, value in dual.on_equalities.items():
            yield value, self.equality(label)
        for label, block in dual.on_blocks.items():
            if not block.is_rational():
                raise Rejected(f"the multiplier of block {label} must be rational")
            multiplier = block.part(1)
            for i, j, form in self.lower_triangle(label):
                yield multiplier[i, j] if i == j else multiplier[i, j] + multiplier[j, i], form

    def require_negative(self, function: Form) -> list[str]:
        """f = c_0 + Σ c_v·x_v, and by Cauchy–Schwarz the sum is at most √(radius²·Σ c_v²/w_v)."""
        constant = function.terms.get(0, 0)
        if constant >= 0:
            raise Rejected("the constant term of the combined constraints must be negative")
        squares = fmpq()
        for unknown, weight in enumerate(self.weights):
            if unknown != 0:
                squares += function.terms.get(unknown, 0) ** 2 / weight
        if self.squared_radius * squares >= constant**2:
            raise Rejected(
                "the combined constraints do not cancel the unknowns: "
                "what is left of them can outweigh the constant term"
            )
        return [
            f"their sum is c_0 + Σ c_v·x_v in {len(self.weights) - 1} unknowns, with c_0 < 0",
            "by Cauchy–Schwarz, Σ c_v·x_v < −c_0 on a ball that holds the x of every code",
        ]
