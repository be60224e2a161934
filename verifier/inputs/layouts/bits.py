"""Rows of bits as integers. On hundreds of qubits, this is far quicker than forming a matrix."""

from collections.abc import Iterable, Sequence

_DIGITS = bytes.maketrans(b"\0\1", b"01")
_LETTERS = bytes.maketrans(b"\0\1\2\3", b"IXZY")
_X_BITS = bytes.maketrans(b"I_XYZ", b"\0\0\1\1\0")
_Z_BITS = bytes.maketrans(b"I_XYZ", b"\0\0\0\1\1")


def packed(row: Sequence[int]) -> int:
    return int(bytes(row).translate(_DIGITS), 2)


def independent(rows: Iterable[int]) -> list[int]:
    """The positions of the rows that are no sum of earlier ones."""
    basis: dict[int, int] = {}
    kept = []
    for position, row in enumerate(rows):
        while row.bit_length() in basis:
            row ^= basis[row.bit_length()]
        if row:
            basis[row.bit_length()] = row
            kept.append(position)
    return kept


def commute(rows: Sequence[int], n: int) -> bool:
    """Whether rows [x|z] on n qubits all commute."""
    swapped = [row >> n | (row & (1 << n) - 1) << n for row in rows]
    pairs = (row & other for i, row in enumerate(rows) for other in swapped[:i])
    return not any(common.bit_count() & 1 for common in filter(None, pairs))


def letters_of(row: Sequence[int]) -> str:
    """
    >>> letters_of([1, 0, 1, 0, 0, 1, 1, 0])
    'XZYI'
    """
    n, data = len(row) // 2, bytes(row)
    codes = int.from_bytes(data[:n]) + 2 * int.from_bytes(data[n:])
    return codes.to_bytes(n).translate(_LETTERS).decode()


def row_of(letters: str) -> list[int]:
    data = letters.encode()
    return list(data.translate(_X_BITS) + data.translate(_Z_BITS))
