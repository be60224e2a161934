"""The linear program of a case: what the programs of weights and of types have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from math import gcd, inf

import numpy as np
from flint import arb, ctx

from verifier.budgets.clock import Clock
from verifier.kernel.programs.counting.counts import Box, Count, Counts, Interval
from verifier.kernel.programs.counting.leaves import residues, sum_sides
from verifier.kernel.programs.counting.tree import Leaf
from verifier.solvers.counting.congruences import contradiction
from verifier.solvers.counting.pivoting import Floats

Point = dict[Count, float]


def float_ends(intervals: Sequence[Interval]) -> tuple[Floats, Floats]:
    uppers = [inf if interval.upper is None else interval.upper for interval in intervals]
    return np.array([interval.lower for interval in intervals], float), np.array(uppers, float)


def rounded_sum(
    counts: Counts, box: Box, exact: Mapping[Count, tuple[arb, int]], digits: Iterable[int]
) -> dict[Count, int] | None:
    """Integer multipliers that refute the box, as short as these numbers of extra digits allow.

    Each multiplier comes with the decimal place at which an error would begin to matter.
    """
    finest = min((place for _, place in exact.values()), default=0)
    signed = {count for count in exact if counts.interval(count, box).upper is None}
    for extra in digits:
        multipliers = {}
        with ctx.workprec(2000):
            for count, (value, place) in exact.items():
                shift = 10 ** abs(extra - place)
                scaled = value * shift if extra >= place else value / shift
                whole = int((scaled + 0.5).mid().floor().unique_fmpz() or 0)
                if whole > 0 or (whole < 0 and count not in signed):
                    multipliers[count] = whole * 10 ** (place - finest)
        most, least = sum_sides(counts, box, multipliers)
        if most < least:
            return multipliers
    return None


def in_lowest_terms(multipliers: Mapping[Count, int], modulus: int) -> Leaf:
    """The same congruence, with the least modulus and multipliers."""
    factor = gcd(modulus, *multipliers.values())
    half = modulus // 2
    least = {count: ((y + half) % modulus - half) // factor for count, y in multipliers.items()}
    return Leaf("modulo", least, modulus // factor)


class Program(ABC):
    """`rows` holds, for each of the counts `names`, its multiple by the scale in the `unknowns`."""

    counts: Counts
    unknowns: list[Count]
    names: list[Count]
    rows: Sequence[Sequence[int]]

    @abstractmethod
    def solve(self, box: Box, clock: Clock) -> Leaf | Point | None:
        """A sum that refutes the box, or real counts in it, or None if the solver fails."""

    def congruence(self, box: Box, clock: Clock) -> Leaf | None:
        """A congruence that refutes the box: a count is its value if fixed, or else an integer."""
        counts, code = self.counts, self.counts.code
        exponent = code.rank + 2 * code.depth * code.degree + 8
        if code.prime == 2 and code.rank + code.depth < 56:
            exponent = min(exponent, 63)
        spare = code.prime**exponent // counts.scale
        used = [index for index, name in enumerate(self.names) if counts.is_integer(name)]
        rows = np.array([self.rows[index] for index in used], dtype=object)
        unknowns = [counts.unknown_interval(unknown, box) for unknown in self.unknowns]
        intervals = [counts.interval(self.names[index], box) for index in used]
        constants = rows @ np.array([i.lower * i.is_fixed for i in unknowns], dtype=object)
        constants -= np.array([counts.scale * i.lower * i.is_fixed for i in intervals], object)
        factors = np.array([1 if i.is_fixed else spare for i in intervals], dtype=object)
        table = np.column_stack([rows[:, [not i.is_fixed for i in unknowns]], constants])
        # The fixed counts come first, so that they are the pivots where they can be.
        order = np.argsort(factors > 1, kind="stable")
        found = contradiction((table * factors[:, None])[order], code.prime, exponent, clock)
        if found is None:
            return None
        modulus = found[1]
        multipliers = {
            self.names[used[index]]: value * factors[index] % modulus
            for index, value in zip(order, found[0], strict=True)
            if value * factors[index] % modulus
        }
        by_unknowns, by_counts = residues(counts, box, multipliers, modulus)
        return in_lowest_terms(multipliers, modulus) if by_unknowns != by_counts else None
