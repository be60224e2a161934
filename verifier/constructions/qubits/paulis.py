"""Stabilizer groups on qubits, and the rules that make one code from another.

An operator on n qubits is an integer: X on site i is bit i, and Z is bit n + i. The rules are
those of Calderbank, Rains, Shor and Sloane (quant-ph/9608006).
"""

from collections.abc import Sequence
from typing import NamedTuple

from verifier.certificate.writing import Document
from verifier.constructions.qubits.binary import Span, bits, combination, relations, transposed

# The X and the Z column of one site in a check matrix.
Line = tuple[int, int]


def swapped(operator: int, n: int) -> int:
    """X and Z exchanged, so that a dot product with the result is the commutator."""
    return operator >> n | (operator & (1 << n) - 1) << n


def commute(left: int, right: int, n: int) -> bool:
    return not (left & swapped(right, n)).bit_count() & 1


def commutant(rows: Sequence[int], n: int) -> list[int]:
    """A basis of the operators that commute with all the rows."""
    return relations(transposed([swapped(row, n) for row in rows], 2 * n))


class Stabilizer(NamedTuple):
    """Independent commuting generators, and the method that found them."""

    n: int
    rows: tuple[int, ...]
    method: str

    @property
    def k(self) -> int:
        return self.n - len(self.rows)

    def proof(self) -> Document:
        matrix = bits(self.rows, 2 * self.n)
        letters = matrix[:, : self.n] + 2 * matrix[:, self.n :]
        return {"stabilizers": ["".join("IXZY"[letter] for letter in row) for row in letters]}


def _placed(code: Stabilizer, start: int, n: int) -> list[int]:
    parts = (divmod(row, 1 << code.n) for row in code.rows)
    return [(z << n | x) << start for z, x in parts]


def side_by_side(left: Stabilizer, right: Stabilizer) -> Stabilizer:
    """The tensor product. It has the lesser distance, and is pure if both are."""
    n = left.n + right.n
    rows = (*_placed(left, 0, n), *_placed(right, left.n, n))
    return Stabilizer(n, rows, "a product of shorter stabilizer codes")


def padded(code: Stabilizer, n: int) -> Stabilizer:
    """The new qubits are held in |0⟩. The distance of a code with k > 0 stays, but not purity."""
    if n == code.n:
        return code
    rows = (*_placed(code, 0, n), *(1 << n + site for site in range(code.n, n)))
    return Stabilizer(n, rows, f"{code.method}, padded from {code.n} qubits")


def from_lines(lines: Sequence[Line], method: str) -> Stabilizer:
    """The group whose check matrix has these two columns for each site."""
    x, z = zip(*lines, strict=True)
    rows = transposed(x + z, max(x + z).bit_length())
    return Stabilizer(len(lines), tuple(Span().extend(rows)), method)


def punctured(code: Stabilizer) -> Stabilizer:
    """A pure [[n, k, d]] gives a pure [[n − 1, k + 1, d − 1]]: keep what spares the last site."""
    n = code.n - 1
    last_site = 1 << n | 1 << 2 * n + 1
    kept = relations([row & last_site for row in code.rows])
    parts = (divmod(combination(code.rows, own), 1 << code.n) for own in kept)
    method = f"{code.method.removesuffix(', punctured')}, punctured"
    return Stabilizer(n, tuple(z << n | x for z, x in parts), method)
