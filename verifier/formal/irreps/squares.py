"""A symmetric block as a sum of terms d·v·vᵀ, with short integer vectors v."""

from itertools import combinations

from flint import fmpq, fmpq_mat

from verifier.algebra.radicals import nearest_integer
from verifier.formal.syntax import common_unit, in_units

Square = tuple[fmpq, tuple[int, ...]]


def _exponent(value: fmpq) -> int:
    return int(value.p.bit_length() - value.q.bit_length())


def rounded(value: fmpq, bits: int) -> fmpq:
    """A dyadic number with this many of its leading bits.

    >>> rounded(fmpq(1, 3), 4)
    11/32
    """
    unit = fmpq(2) ** (_exponent(value) - bits)
    return nearest_integer(value / unit) * unit


def _square(coefficient: fmpq, vector: list[fmpq]) -> Square:
    unit = common_unit(vector)
    return coefficient * unit**2, tuple(in_units(entry, unit) for entry in vector)


def _factors(block: fmpq_mat, bits: int) -> list[tuple[fmpq, list[fmpq]]]:
    """The pivots of symmetric elimination while they are positive, with their rounded columns."""
    factors = []
    left = list(range(block.nrows()))
    while left and block[(k := max(left, key=lambda i: block[i, i])), k] > 0:
        left.remove(k)
        pivot = block[k, k]
        column = fmpq_mat([block.tolist()[k]]) / pivot
        block = block - column.transpose() * column * pivot
        factors.append((pivot, [fmpq(nearest_integer(x * 2**bits), 2**bits) for x in column]))
    return factors


def nearly_positive(block: fmpq_mat, bits: int) -> list[Square]:
    """Positive terms whose sum is near a block that is itself near a positive semidefinite one."""
    factors = _factors(block, bits)
    kept = (factor for factor in factors if factor[0] > factors[0][0] / 4**bits)
    return [_square(rounded(pivot, bits), column) for pivot, column in kept]


def with_any_signs(block: fmpq_mat) -> list[Square]:
    """Terms whose sum is the block.

    >>> with_any_signs(fmpq_mat([[0, 1], [1, 3]]))
    [(-1, (1, 0)), (2, (0, 1)), (1, (1, 1))]
    """
    size = block.nrows()
    return _polarized(block, [[fmpq(i == j) for j in range(size)] for i in range(size)])


def _polarized(block: fmpq_mat, basis: list[list[fmpq]]) -> list[Square]:
    """All terms are positive if the block is diagonally dominant."""
    terms = [
        (row[i] - sum((abs(x) for j, x in enumerate(row) if j != i), fmpq()), basis[i])
        for i, row in enumerate(block.tolist())
    ]
    for i, j in combinations(range(block.nrows()), 2):
        sign = 1 if block[i, j] > 0 else -1
        vector = [x + sign * y for x, y in zip(basis[i], basis[j], strict=True)]
        terms.append((abs(block[i, j]), vector))
    return [_square(coefficient, vector) for coefficient, vector in terms if coefficient]


def exactly_positive(block: fmpq_mat) -> list[Square] | None:
    """Positive terms whose sum is the block, or None unless it is positive definite.

    Exact elimination would put the minors into the denominators. So we round its columns, and
    rescale them by powers of 2, until the block is diagonally dominant in that basis.
    """
    bits = 0
    while len(factors := _factors(block, bits)) == block.nrows():
        basis = [[x * fmpq(2) ** (_exponent(d) // 2) for x in column] for d, column in factors]
        inverse = fmpq_mat(basis).inv()
        terms = _polarized(inverse.transpose() * block * inverse, basis)
        if all(coefficient > 0 for coefficient, _ in terms):
            return terms
        bits += 1 + bits // 4
    return None
