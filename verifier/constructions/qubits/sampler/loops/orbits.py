"""A greedy check matrix: whole orbits of lines, of which any d − 1 are independent."""

import numpy as np

from verifier.algebra.floats import Array
from verifier.constructions.qubits.sampler.loops.words import WORK, compiled, helper, random_below


@helper
def _add_orbit(
    image: Array,
    x: int,
    z: int,
    distance: int,
    costs: Array,
    lines: Array,
    count: int,
    state: Array,
) -> int:
    """The new number of lines, or 0 if one depends on few others. `costs` is then spoilt."""
    first = (x, z, x ^ z)
    while count < len(lines):
        if min(costs[x], costs[z], costs[x ^ z]) < distance - 1:
            return 0
        state[WORK] += len(costs)
        for point in range(len(costs)):
            if costs[point] < distance - 2:
                for letter in (x, z, x ^ z):
                    costs[point ^ letter] = min(costs[point ^ letter], costs[point] + 1)
        lines[count, 0], lines[count, 1] = x, z
        count += 1
        x, z = image[x], image[z]
        if x in first and z in first:
            break
    return count


@compiled
def greedy_lines(
    image: Array, partner: Array, distance: int, lines: Array, tries: int, state: Array
) -> int:
    """Fill `lines`, and count them. `image` is the symmetry, as a table of all syndromes.

    `partner` multiplies by ω, and is empty for an additive code.
    The cost of a syndrome is the least weight of an error that has it.
    """
    size, count, linear = len(image), 0, len(partner) > 0
    costs, trial = np.empty(size, np.uint8), np.empty(size, np.uint8)
    free, left, failures = np.empty(size, np.int64), size - 1, 0
    for point in range(size):
        costs[point], free[point] = distance - 1 if point else 0, point + 1
    while left and failures < tries:
        failures += 1
        x = free[random_below(state, left)]
        z = partner[x] if linear else free[random_below(state, left)]
        state[WORK] += 20
        if not linear and not random_below(state, 4):
            # Such a line may have a short orbit.
            z = x
            for _ in range(1 + random_below(state, 21)):
                z = image[z]
        if min(costs[z], costs[x ^ z]) < distance - 1:
            continue
        for point in range(size):
            trial[point] = costs[point]
        grown = _add_orbit(image, x, z, distance, trial, lines, count, state)
        if grown:
            if grown == len(lines):
                return grown
            costs, trial, count, left, failures = trial, costs, grown, 0, 0
            for point in range(size):
                free[left] = point
                left += costs[point] == distance - 1
    return count
