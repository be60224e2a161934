"""Random chains of groups that a symmetry σ keeps, each one block larger than the last.

A block is the orbit of an operator v that commutes with the group and with its own orbit, and has
f(σ)·v in the group, for an irreducible f. Every group that σ keeps ends such a chain.

`shift` has a row for each length of cycle: see `shapes.shift_table`. A row of `factors` is the
degree of f, how often it divides the minimal polynomial of σ, and its coefficients below the
leading one. These are 0 or 1, and for a linear code also 2 and 3, for ω and ω².
"""

import numpy as np

from verifier.algebra.floats import Array
from verifier.constructions.qubits.sampler.loops.light_words import TOO_LIGHT, screen
from verifier.constructions.qubits.sampler.loops.words import (
    WORK,
    append,
    bit_count,
    compiled,
    helper,
    mixed,
    random_below,
    random_word,
    reduced,
)

_MOST_DRAWS_BITS = 12
# After so many chains in a row without a new code, the symmetry has little more to give.
_PATIENCE = 24


@helper
def shifted(shift: Array, x: int, z: int) -> tuple[int, int]:
    new_x, new_z = x << 1 & shift[0, 5], z << 1 & shift[0, 5]
    for row in range(len(shift)):
        last_x, last_z = x >> shift[row, 0], z >> shift[row, 0]
        new_x |= last_x & shift[row, 1] ^ last_z & shift[row, 2]
        new_z |= last_x & shift[row, 3] ^ last_z & shift[row, 4]
    return new_x, new_z


@helper
def _evaluated(shift: Array, factors: Array, factor: int, x: int, z: int) -> tuple[int, int]:
    """f(σ)·v, by Horner's rule. ω takes (x, z) to (z, x + z)."""
    sum_x, sum_z = x, z
    for power in range(factors[factor, 0] - 1, -1, -1):
        sum_x, sum_z = shifted(shift, sum_x, sum_z)
        one, omega = -(factors[factor, 2 + power] & 1), -(factors[factor, 2 + power] >> 1)
        sum_x ^= x & one ^ z & omega
        sum_z ^= z & one ^ (x ^ z) & omega
    return sum_x, sum_z


@helper
def _relations(table: Array, count: int) -> int:
    """Of the first columns, combine those whose rows 2 to 4 cancel. They come first; count them."""
    found = 0
    for own in range(count):
        x, z, a, b, c = table[0, own], table[1, own], table[2, own], table[3, own], table[4, own]
        if not a | b | c:
            table[0, found], table[1, found] = x, z
            found += 1
            continue
        row = 2 if a else 3 if b else 4
        pivot = table[row, own] & -table[row, own]
        for later in range(own + 1, count):
            taken = -(table[row, later] & pivot != 0)
            table[0, later] ^= x & taken
            table[1, later] ^= z & taken
            table[2, later] ^= a & taken
            table[3, later] ^= b & taken
            table[4, later] ^= c & taken
    return found


@compiled
def components(shift: Array, factors: Array, n: int, bases: Array, dimensions: Array) -> None:
    """For each f, a basis of what some power of f(σ) annihilates, each v followed by f(σ)·v."""
    table = np.empty((5, 2 * n), np.int64)
    for factor in range(len(factors)):
        for own in range(2 * n):
            x, z = (own & 1) << own // 2, (~own & 1) << own // 2
            table[0, own], table[1, own] = x, z
            for _ in range(factors[factor, 1]):
                x, z = _evaluated(shift, factors, factor, x, z)
            table[2, own], table[3, own], table[4, own] = x, z, 0
        dimensions[factor] = _relations(table, 2 * n)
        for own in range(dimensions[factor]):
            x, z = table[0, own], table[1, own]
            bases[factor, own, 0], bases[factor, own, 1] = x, z
            bases[factor, own, 2], bases[factor, own, 3] = _evaluated(shift, factors, factor, x, z)


@helper
def _candidates(basis: Array, dimension: int, group: Array, size: int, table: Array) -> int:
    """Operators that span, with the group, the v that commute with it and have f(σ)·v in it."""
    for own in range(dimension):
        x, z, syndrome = basis[own, 0], basis[own, 1], 0
        for row in range(size):
            syndrome |= (bit_count(x & group[row, 1] ^ z & group[row, 0]) & 1) << row
        table[0, own], table[1, own], table[4, own] = x, z, syndrome
        table[2, own], table[3, own] = reduced(group, size, basis[own, 2], basis[own, 3])
    count = 0
    for own in range(_relations(table, dimension)):
        x, z = reduced(group, size, table[0, own], table[1, own])
        if x | z:
            table[0, count], table[1, count] = table[0, own], table[1, own]
            count += 1
    return count


@helper
def _commutes_with_orbit(shift: Array, degree: int, linear: int, x: int, z: int) -> bool:
    moved_x, moved_z = x, z
    for _ in range(degree):
        plain = bit_count(x & moved_z ^ z & moved_x)
        scaled = bit_count(x & (moved_x ^ moved_z) ^ z & moved_z)
        if (plain | scaled & linear) & 1:
            return False
        moved_x, moved_z = shifted(shift, moved_x, moved_z)
    return True


@helper
def _add_block(
    shift: Array, degree: int, linear: int, table: Array, count: int, group: Array, size: int,
    state: Array,
) -> bool:  # fmt: skip
    """Each draw changes the last by one random candidate, which is far cheaper than a new sum."""
    x = z = 0
    for own in range(count):
        taken = -(random_word(state) & 1)
        x ^= table[0, own] & taken
        z ^= table[1, own] & taken
    for _ in range(2 << min(count, (degree << linear) // 2 + 2, _MOST_DRAWS_BITS) if count else 0):
        state[WORK] += 25
        own = random_below(state, count)
        x ^= table[0, own]
        z ^= table[1, own]
        if x | z and _commutes_with_orbit(shift, degree, linear, x, z):
            left_x, left_z = reduced(group, size, x, z)
            if left_x | left_z:
                for _ in range(degree):
                    for scale in range(1 + linear):
                        append(group, size, z if scale else x, x ^ z if scale else z)
                        size += 1
                    x, z = shifted(shift, x, z)
                return True
    return False


@helper
def _is_new(group: Array, size: int, seen: Array) -> bool:
    """The remainder of a fixed operator depends on the group alone, and so labels it."""
    x, z = reduced(group, size, mixed(size), mixed(~size))
    other_x, other_z = reduced(group, size, mixed(size + 64), mixed(size + 128))
    label = mixed(mixed(mixed(mixed(x) ^ z) ^ other_x) ^ other_z)
    place = label & len(seen) - 1
    new, seen[place] = seen[place] != label, label
    return bool(new)


@compiled
def sample_chains(
    shift: Array, factors: Array, linear: int, bases: Array, dimensions: Array, group: Array,
    start: int, n: int, targets: Array, useful: Array, seen: Array, state: Array, work: int,
) -> tuple[int, int]:  # fmt: skip
    """Grow `group` from its first `start` rows, again and again, until it meets a target.

    Return its size and the verdict, or zeros at the end of the work. `targets` and `useful` go by
    size, and a useful size is one from which a target can be reached.
    """
    table, live = np.empty((5, 128), np.int64), np.empty(len(factors), np.int64)
    idle = 0
    while state[WORK] < work and idle < _PATIENCE:
        idle += 1
        size, left = start, len(factors)
        for factor in range(left):
            live[factor] = factor
        while left:
            place = random_below(state, left)
            factor = live[place]
            degree, dimension, count = factors[factor, 0], dimensions[factor], 0
            if useful[size + (degree << linear)]:
                state[WORK] += 50 + dimension * (dimension + 3 * size)
                count = _candidates(bases[factor], dimension, group, size, table)
            if not _add_block(shift, degree, linear, table, count, group, size, state):
                left -= 1
                live[place] = live[left]
                continue
            size += degree << linear
            state[WORK] += 2 * size * (degree << linear)
            if targets[size, 0] and _is_new(group, size, seen):
                idle = 0
                verdict = screen(group, size, n, targets[size], state)
                if verdict != TOO_LIGHT:
                    return size, verdict
    return 0, 0
