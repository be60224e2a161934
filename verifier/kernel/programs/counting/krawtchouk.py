"""The transform from the counts of a group to those of its normalizer, applied transposed.

Around a word Z…ZI…I of weight w, a word of qubits has the *type* (a, b, c) if it has a letters Z
and b letters X or Y on those w sites, and weight c on the others.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import comb
from operator import mul

Type = tuple[int, int, int]
Table = tuple[tuple[int, ...], ...]


def _table(n: int, letters: int) -> Table:
    others = letters - 1
    rows = [tuple(comb(n, j) * others**j for j in range(n + 1))]
    for _ in range(n):
        # (1 + others·z)·row = (1 − z)·above
        above, row = rows[-1], [1]
        for j in range(1, n + 1):
            row.append(above[j] - above[j - 1] - others * row[j - 1])
        rows.append(tuple(row))
    return tuple(rows)


# A large table can take 200 MB, and each rule of a tree can call for another.
_small_table, _large_table = lru_cache(maxsize=128)(_table), lru_cache(maxsize=1)(_table)


def krawtchouk(n: int, letters: int) -> Table:
    """Entry [i][j] is the coefficient of z^j in (1 + (letters − 1)·z)^(n − i)·(1 − z)^i.

    >>> krawtchouk(2, 4)
    ((1, 6, 9), (1, 2, -3), (1, -2, 1))
    """
    return (_small_table if n * letters.bit_length() <= 600 else _large_table)(n, letters)


def pull_back(multipliers: Sequence[int], letters: int) -> list[int]:
    """For each i, the sum of multipliers[j]·K_j(i) over j, on len(multipliers) − 1 sites."""
    if not any(multipliers):
        return list(multipliers)
    return [sum(map(mul, row, multipliers)) for row in krawtchouk(len(multipliers) - 1, letters)]


def types(n: int, w: int) -> Iterator[Type]:
    for a in range(w + 1):
        for b in range(w - a + 1):
            for c in range(n - w + 1):
                yield a, b, c


def words_of_type(n: int, w: int, a: int, b: int, c: int) -> int:
    return int(comb(w, a) * comb(w - a, b) * 2**b * comb(n - w, c) * 3**c)


def pull_back_types(n: int, w: int, multipliers: Mapping[Type, int]) -> dict[Type, int]:
    """The same for types. The kernel is 2^b′·κ(w − b, a; b′)·κ(w − b′, b; a′)·K_c′(c).

    Here κ(m, i; j) is krawtchouk(m, 2)[i][j]. Each of the three factors is applied in turn.
    """
    first: dict[Type, int] = {}
    for a in range(w + 1):
        for b in range(w - a + 1):
            line = pull_back([multipliers.get((a, b, c), 0) for c in range(n - w + 1)], 4)
            first.update(((a, b, c), value) for c, value in enumerate(line))
    result: dict[Type, int] = {}
    for c in range(n - w + 1):
        # second[b′][b] has summed over a′.
        second = [pull_back([first[a, b, c] for a in range(w - b + 1)], 2) for b in range(w + 1)]
        for b in range(w + 1):
            line = pull_back([2**other * second[other][b] for other in range(w - b + 1)], 2)
            result.update(((a, b, c), value) for a, value in enumerate(line))
    return result
