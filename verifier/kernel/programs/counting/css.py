"""Counts by weight in a CSS code: X and Z of its two groups, LX and LZ of its logical operators."""

from math import comb

from verifier.kernel.programs.counting.counts import Box, Count, Counts, Interval, Multipliers, meet
from verifier.kernel.programs.counting.krawtchouk import pull_back
from verifier.kernel.programs.counting.parameters import Parameters
from verifier.kernel.programs.counting.weights import by_weight


class Split(Counts):
    """The group of X has `x_rank` generators, and that of Z the rest. X and Z are the unknowns."""

    def __init__(self, code: Parameters, x_rank: int) -> None:
        self.code, self.x_rank = code, x_rank
        self.orders = {"X": code.prime**x_rank, "Z": code.prime ** (code.rank - x_rank)}
        self.scale = max(self.orders.values())

    def has(self, count: Count) -> bool:
        name, place = count
        return name in ("X", "Z", "LX", "LZ") and len(place) == 1 and place[0] <= self.code.n

    def size(self) -> int:
        return 2 * (self.code.n + 1)

    def coefficients(self, multipliers: Multipliers) -> dict[Count, int]:
        n, result = self.code.n, dict[Count, int]()
        for own, other in (("X", "Z"), ("Z", "X")):
            on_group = by_weight(multipliers, own, n)
            on_logicals = by_weight(multipliers, "L" + own, n)
            # The dual of this group is the other group together with its logical operators.
            dual = pull_back(by_weight(multipliers, "L" + other, n), self.code.q)
            share = self.scale // self.orders[own]
            for i in range(n + 1):
                result[own, (i,)] = self.scale * (on_group[i] - on_logicals[i]) + share * dual[i]
        return result

    def unknown_interval(self, unknown: Count, box: Box) -> Interval:
        name, (weight,) = unknown
        words = comb(self.code.n, weight) * (self.code.q - 1) ** weight
        return meet([self.interval(unknown, box), Interval(0, min(self.orders[name], words))])
