"""A random search for light errors that a group misses, after Lee and Brickell.

A round brings the check matrix to the identity on random pivot sites, and tries all errors that
have one or two other sites. A bad code is nearly always caught in the first round.
"""

import numpy as np

from verifier.algebra.floats import Array
from verifier.constructions.qubits.sampler.loops.words import (
    WORK,
    bit_count,
    compiled,
    helper,
    random_below,
    reduced,
)

TOO_LIGHT, IMPURE, PURE = 0, 1, 2
_EVEN_BITS = 0x5555555555555555


@helper
def _make_unit(columns: Array, column: int, bit: int) -> None:
    """Row operations that turn a column into this bit, and keep the lower unit columns."""
    upper = columns[column] >> bit
    if not upper & 1:
        source = bit + bit_count((upper & -upper) - 1)
        for own in range(len(columns)):
            columns[own] ^= (columns[own] >> source & 1) << bit
    excess = columns[column] ^ 1 << bit
    for own in range(len(columns)):
        columns[own] ^= -(columns[own] >> bit & 1) & excess


@helper
def _choose_pivots(columns: Array, sites: Array, size: int, state: Array) -> int:
    """They come first in `sites`. X and Z on pivot j get the syndromes 2^(2j) and 2^(2j + 1)."""
    n, pivots = len(sites), 0
    for place in range(n):
        if 2 * pivots + 2 > size:
            break
        other = place + random_below(state, n - place)
        site, sites[other] = sites[other], sites[place]
        sites[place] = site
        x, z = columns[2 * site] >> 2 * pivots, columns[2 * site + 1] >> 2 * pivots
        if x != 0 and z != 0 and x != z:
            for letter in range(2):
                _make_unit(columns, 2 * site + letter, 2 * pivots + letter)
            sites[place], sites[pivots] = sites[pivots], site
            pivots += 1
    return pivots


@helper
def _is_light(syndrome: int, spare: int, most: int) -> bool:
    """Whether errors on so many pivots cancel it. They cannot reach the `spare` bits."""
    return (bit_count((syndrome | syndrome >> 1) & _EVEN_BITS) <= most) & (syndrome & spare == 0)


@helper
def _with_letter(x: int, z: int, site: int, letter: int) -> tuple[int, int]:
    return x ^ (letter & 1) << site, z ^ (letter >> 1 & 1) << site


@compiled
def screen(group: Array, size: int, n: int, target: Array, state: Array) -> int:
    """`target` is the distance, whether the code must be pure, and the number of rounds."""
    distance, verdict = target[0], PURE
    columns, sites = np.empty(2 * n, np.int64), np.empty(n, np.int64)
    letters = np.empty(3 * n + 1, np.int64)
    for site in range(n):
        of_x = of_z = 0
        for row in range(size):
            of_x |= (group[row, 1] >> site & 1) << row
            of_z |= (group[row, 0] >> site & 1) << row
        sites[site], columns[2 * site], columns[2 * site + 1] = site, of_x, of_z
    state[WORK] += 300 + n * size
    for _ in range(target[2]):
        pivots = _choose_pivots(columns, sites, size, state)
        spare, count = -1 << pivots << pivots, 3 * (n - pivots)
        for place in range(n - pivots):
            of_x, of_z = columns[2 * sites[pivots + place]], columns[2 * sites[pivots + place] + 1]
            letters[3 * place], letters[3 * place + 1] = of_x, of_z
            letters[3 * place + 2] = of_x ^ of_z
        state[WORK] += size * (20 + n // 2)
        # The identity comes last. With it as the second letter, an error has one site less.
        letters[count] = 0
        for first in range(count):
            own, earlier = letters[first], first - first % 3
            hits = 0 + _is_light(own, spare, distance - 2)
            for second in range(earlier):
                hits += _is_light(own ^ letters[second], spare, distance - 3)
            state[WORK] += 10 + earlier // 3
            if not hits:
                continue
            if target[1]:
                return TOO_LIGHT
            for second in range(earlier + 1):
                alone = second == earlier
                syndrome = own ^ letters[count if alone else second]
                if _is_light(syndrome, spare, distance - 3 + alone):
                    x, z = _with_letter(0, 0, sites[pivots + first // 3], first % 3 + 1)
                    if not alone:
                        x, z = _with_letter(x, z, sites[pivots + second // 3], second % 3 + 1)
                    for pivot in range(pivots):
                        x, z = _with_letter(x, z, sites[pivot], syndrome >> 2 * pivot)
                    x, z = reduced(group, size, x, z)
                    state[WORK] += 100 + 3 * size
                    if x | z:
                        return TOO_LIGHT
                    verdict = IMPURE
    return verdict
