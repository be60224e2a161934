"""Linear congruences modulo a prime power, by elimination."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from verifier.budgets.clock import Clock

# The pivot's row, the other rows, and the multiples of it that were taken from them.
Elimination = tuple[int, NDArray[Any], NDArray[Any]]


def contradiction(
    rows: NDArray[Any], prime: int, exponent: int, clock: Clock
) -> tuple[list[int], int] | None:
    """Multipliers, and a modulus that divides every entry of their sum of rows but the last.

    None means that rows·(x, 1) ≡ 0 has a solution modulo prime^exponent.

    >>> contradiction(np.array([[2, 0, 1], [2, 4, 3]], dtype=object), 2, 5, Clock())
    ([1, 0], 2)
    >>> contradiction(np.array([[1, 0, 1], [2, 4, 6]], dtype=object), 2, 5, Clock())
    """
    full = prime**exponent
    # Machine words wrap around at 2^64, which is then a multiple of the modulus.
    in_words = prime == 2 and exponent < 64
    table = (rows % full).astype(np.uint64 if in_words else object)
    names, level, history = np.arange(len(table)), 1, list[Elimination]()
    # Every entry that is left is a multiple of `level`.
    while level < full and len(table):
        clock.check()
        digits = table & level if prime == 2 else table // level % prime
        live = np.flatnonzero(digits[:, :-1].any(axis=1))
        if not len(live):
            if digits[:, -1].any():
                row = int(names[np.flatnonzero(digits[:, -1])[0]])
                return _multipliers(row, history, len(rows), level * prime), level * prime
            level *= prime
            continue
        row, column = live[0], np.flatnonzero(digits[live[0]])[0]
        inverse = pow(int(table[row, column]) // level, -1, full)
        factors = table[:, column] // level * inverse % full
        kept = np.arange(len(table)) != row
        history.append((int(names[row]), names[kept], factors[kept]))
        table = np.delete(table - np.outer(factors, table[row]), column, axis=1)[kept]
        table = table & (full - 1) if prime == 2 else table % full
        alive = table.any(axis=1)
        table, names = table[alive], names[kept][alive]
    return None


def _multipliers(row: int, history: list[Elimination], height: int, modulus: int) -> list[int]:
    """Undo the eliminations, to write a row as a sum of the first ones."""
    found = np.zeros(height, dtype=object)
    found[row] = 1
    for pivot, others, factors in reversed(history):
        found[pivot] = (found[pivot] - found[others] @ factors.astype(object)) % modulus
    return [int(value) for value in found]
