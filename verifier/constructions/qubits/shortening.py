"""Rains's shortening (quant-ph/9703048): sites of a long check matrix on which its rows commute.

The rows need not commute on all sites. Dropping sites keeps every few columns independent, so the
result is a pure code of the same distance.
"""

from collections.abc import Sequence
from functools import reduce
from operator import xor
from random import Random

import numpy as np

from verifier.constructions.qubits.binary import all_combinations, combination, relations
from verifier.constructions.qubits.paulis import Line

_ORDERS = 8
_DRAWS = 100
# Up to so many relations, all their sums are tried.
_FEW_RELATIONS = 16


def _commutators(line: Line, height: int) -> int:
    """What one site adds to the commutator of each pair of rows."""
    x, z = line
    added = (z * (x >> row & 1) ^ x * (z >> row & 1) for row in range(height))
    return sum(own << row * height for row, own in enumerate(added))


def _sum_of_weight(choices: list[int], length: int, weight: int) -> int:
    """Zero if there is none."""
    weights = np.zeros(1 << len(choices), dtype=np.int64)
    for start in range(0, length, 63):
        part = np.array([own >> start & (1 << 63) - 1 for own in choices], dtype=np.int64)
        weights += np.bitwise_count(all_combinations(part))
    return combination(choices, int((weights == weight).argmax()))


def shortened(lines: Sequence[Line], n: int) -> list[Line] | None:
    """Exactly n of the sites, if such a choice is found."""
    height, chance = max(map(max, lines)).bit_length(), Random(0)
    added = {line: _commutators(line, height) for line in lines}
    if not _sum([added[line] for line in lines[:n]]):
        return list(lines[:n])
    if len(choices := relations([added[line] for line in lines])) <= _FEW_RELATIONS:
        chosen = _sum_of_weight(choices, len(lines), n)
        return [line for site, line in enumerate(lines) if chosen >> site & 1] or None
    for _ in range(_ORDERS):
        order = chance.sample(lines, len(lines))
        # Each relation holds one site of its own, and about half of the pivots.
        choices = relations([added[line] for line in order])
        pivots = len(lines) - len(choices)
        counts = range(max(1, n - pivots * 2 // 3), min(len(choices), n - pivots // 3) + 1)
        if not counts:
            return None
        for _ in range(_DRAWS):
            chosen = _sum(chance.sample(choices, chance.choice(counts)))
            if chosen.bit_count() == n:
                return [line for site, line in enumerate(order) if chosen >> site & 1]
    return None


def _sum(vectors: Sequence[int]) -> int:
    return reduce(xor, vectors, 0)
