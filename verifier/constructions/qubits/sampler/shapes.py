"""The symmetries that the sampler imposes, and the polynomials of their blocks.

One cycle gives the cyclic and constacyclic codes, several the quasi-cyclic and quasi-twisted ones,
and short cycles beside them the bordered and extended ones.
"""

from functools import cache
from itertools import combinations_with_replacement
from random import Random
from typing import NamedTuple

import numpy as np
from flint import fq_default_ctx, fq_default_poly_ctx

from verifier.algebra.floats import Array
from verifier.certificate.writing import Document

# A twist is a power of ω, or the exchange of X and Z. Its rows are the images of X and of Z.
EXCHANGE = 3
TWISTS = (((1, 0), (0, 1)), ((0, 1), (1, 1)), ((1, 1), (1, 0)), ((0, 1), (1, 0)))
_ORDERS = (1, 3, 3, 2)
_MOST_LONG_CYCLES = 10
_MOST_SHORT_CYCLES = 4


class Cycle(NamedTuple):
    """So many sites in a row move on by one. The letter that wraps round is twisted."""

    length: int
    twist: int


def signed(word: int) -> int:
    return word - (word >> 63 << 64)


@cache
def _cycle_lengths(n: int) -> tuple[list[tuple[int, ...]], list[float]]:
    """Equal long cycles and a few that divide them. Odd lengths and few cycles weigh more."""
    choices, weights = [], []
    for length in range(2, n + 1):
        divisors = [own for own in range(length - 1, 0, -1) if length % own == 0]
        for count in range(_MOST_SHORT_CYCLES + 1):
            for short in combinations_with_replacement(divisors, count):
                long, left = divmod(n - sum(short), length)
                if not left and 0 < long <= _MOST_LONG_CYCLES and 4 * sum(short) <= n:
                    choices.append((length,) * long + short)
                    rarity = 2 ** (count + sum(own > 1 for own in short)) * (2 + long)
                    weights.append((4 if length % 2 else 1) / rarity)
    return choices, weights


def random_cycles(n: int, linear: bool, chance: Random) -> tuple[Cycle, ...]:
    """For n ≥ 2. The short cycles are twisted so that they share eigenvalues with the long."""
    lengths = chance.choices(*_cycle_lengths(n))[0]
    longest = lengths[0]
    if linear:
        # Otherwise a twist only multiplies σ by a scalar.
        twist = chance.randrange(2) if longest % 3 == 0 else 0
    else:
        twist = chance.choice((0, 0, 0, 0, 1 if longest % 3 == 0 else 0, EXCHANGE))
    cycles = []
    for length in lengths:
        turns = longest // length
        if linear:
            fitting = [own for own in range(3) if own * turns % 3 == twist] or [0, 1, 2]
        else:
            fitting = [
                own for own in (0, 1, EXCHANGE) if turns * _ORDERS[twist] % _ORDERS[own] == 0
            ]
        cycles.append(Cycle(length, twist if turns == 1 else chance.choice(fitting)))
    return tuple(cycles)


def symmetry_json(cycles: tuple[Cycle, ...]) -> Document:
    """As a certificate states it."""
    sites: list[int] = []
    cliffords = {}
    for length, twist in cycles:
        sites += [len(sites) + (own + 1) % length for own in range(length)]
        if twist:
            cliffords[str(len(sites) - 1)] = [list(row) for row in TWISTS[twist]]
    return {"sites": sites} | ({"cliffords": cliffords} if cliffords else {})


def shift_table(cycles: tuple[Cycle, ...]) -> Array:
    """For each length: the length less one; the first sites on which X and Z become X, and those on
    which they become Z; and all the sites that are not first in a cycle."""
    masks = {cycle.length: [0, 0, 0, 0] for cycle in cycles}
    start = inner = 0
    for length, twist in cycles:
        (x_to_x, x_to_z), (z_to_x, z_to_z) = TWISTS[twist]
        for place, entry in enumerate((x_to_x, z_to_x, x_to_z, z_to_z)):
            masks[length][place] |= entry << start
        inner |= (1 << length) - 2 << start
        start += length
    return np.array([[length - 1, *map(signed, (*own, inner))] for length, own in masks.items()])


@cache
def cycle_factors(cycle: Cycle, linear: bool) -> dict[tuple[int, ...], int]:
    """The irreducible factors of σ's minimal polynomial on a cycle, and how often each divides it.

    A factor is its coefficients below the leading one, with 2 for ω and 3 for ω².
    """
    field = fq_default_ctx(2, 1 + linear)
    turn = fq_default_poly_ctx(field).gen() ** cycle.length
    if linear:
        minimal = turn + field.gen() ** cycle.twist
    else:
        minimal = (turn + 1, turn**2 + turn + 1, turn**2 + turn + 1, turn**2 + 1)[cycle.twist]
    factors = {
        tuple(
            sum(int(digit) << place for place, digit in enumerate(coefficient.to_list()))
            for coefficient in factor.coeffs()[:-1]
        ): multiplicity
        for factor, multiplicity in minimal.factor()[1]
    }
    return dict(sorted(factors.items()))


def factor_table(cycles: tuple[Cycle, ...], linear: bool, largest: int) -> Array:
    """The factors whose blocks have at most so many rows, laid out for `loops.chains`."""
    powers: dict[tuple[int, ...], int] = {}
    for cycle in dict.fromkeys(cycles):
        for factor, power in cycle_factors(cycle, linear).items():
            if len(factor) << linear <= largest:
                powers[factor] = max(power, powers.get(factor, 0))
    table = np.zeros((len(powers), 2 + largest), dtype=np.int64)
    for row, (factor, power) in zip(table, powers.items(), strict=True):
        row[: 2 + len(factor)] = (len(factor), power, *factor)
    return table
