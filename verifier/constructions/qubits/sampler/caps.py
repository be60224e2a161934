"""A batch of codes of high rate, built column by column.

The two columns of a site span a line. If any d − 1 lines are independent, and the rows commute, the
code is pure of distance d. For d = 3 that is a partial spread, and for d = 4 over GF(4) a cap. We
take many lines, in orbits of a random matrix, and then keep n of them on which the rows commute.
"""

from collections.abc import Iterator
from random import Random

import numpy as np

from verifier.algebra.floats import Array
from verifier.constructions.qubits.binary import all_combinations
from verifier.constructions.qubits.paulis import from_lines
from verifier.constructions.qubits.sampler.groups import new_state
from verifier.constructions.qubits.sampler.loops.orbits import greedy_lines
from verifier.constructions.qubits.sampler.loops.words import WORK
from verifier.constructions.qubits.sampler.shapes import Cycle, cycle_factors
from verifier.constructions.qubits.sampler.targets import Find, Targets
from verifier.constructions.qubits.shortening import shortened

_MOST_ROWS = 16
_MOST_LINES = 126
_TRIES = 40
_WORK = 4_000_000
# Shortening runs in Python. This is its work for each line.
_SHORTENING = 20_000
_ORDERS = (1, 2, 3, 3, 4, 5, 5, 6, 7, 7, 8, 9, 10, 11, 13, 15, 17, 21, 31, 63)
# At distance 5, short orbits add up to too few lines.
_LONG_ORDERS = (13, 15, 17, 17, 21, 29, 31, 35, 39, 41, 43, 51, 51, 63, 65, 85, 85)


def suits_caps(n: int, k: int, distance: int) -> bool:
    return distance <= 5 and n - k <= _MOST_ROWS


def _times_omega(point: Array | int) -> Array | int:
    """Each two bits are an element of GF(4)."""
    low, high = point & 0x55555555, point >> 1 & 0x55555555
    return high | (low ^ high) << 1


def _random_matrix(height: int, order: int, linear: bool, chance: Random) -> list[int] | None:
    """The images of the bits: companion matrices, some chained as in a Jordan block."""
    width = 1 + linear
    factors = cycle_factors(Cycle(order, chance.randrange(2) if linear else 0), linear)
    images: list[int] = []
    while len(images) < height:
        fitting = [own for own in factors if len(images) + width * len(own) <= height]
        if not fitting:
            return None
        factor = chance.choices(fitting, [len(own) for own in fitting])[0]
        copies = min(factors[factor], (height - len(images)) // (width * len(factor)))
        for later in reversed(range(chance.randint((copies + 1) // 2, copies))):
            start, end = len(images), len(images) + width * len(factor)
            last = sum(own << start + width * place for place, own in enumerate(factor))
            moved = [1 << place for place in range(start + width, end, width)]
            for image in (*moved, last | (later > 0) << end):
                images += [image, int(_times_omega(image))][:width]
    return images


def cap_codes(n: int, k: int, targets: Targets, chance: Random) -> Iterator[Find]:
    """For this target, and the others with as many generators and the same distance."""
    height, distance = n - k, targets[n, k].distance
    lengths = {own for own, other in targets if own - other == height}
    lengths = {own for own in lengths if targets[own, own - height].distance == distance}
    linear = height % 2 == 0 and chance.random() < (0.8 if distance > 3 else 0.2)
    order = chance.choice(_ORDERS if distance < 5 else _LONG_ORDERS)
    if (matrix := _random_matrix(height, order, linear, chance)) is None:
        return
    image = all_combinations(np.array(matrix))
    partner = np.asarray(_times_omega(np.arange(len(image) * linear)))
    state, table = new_state(chance), np.zeros((_MOST_LINES, 2), dtype=np.int64)
    while lengths and state[WORK] < _WORK:
        count = greedy_lines(image, partner, distance, table, _TRIES, state)
        state[WORK] += len(image) + _SHORTENING
        for length in sorted(own for own in lengths if own <= count):
            state[WORK] += _SHORTENING * count
            if kept := shortened([(x, z) for x, z in table[:count].tolist()], length):
                name = {3: "a partial spread", 4: "a cap"}.get(distance, "a greedy check matrix")
                yield Find(from_lines(kept, f"{name}, shortened"), distance, True)
                lengths.remove(length)
