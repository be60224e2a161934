"""Counts by weight: A of the group, L of its normalizer without it, and H of its shadow."""

from math import comb

from verifier.kernel.programs.counting.counts import (
    ZERO,
    Box,
    Count,
    Counts,
    Interval,
    Multipliers,
    is_even,
    meet,
)
from verifier.kernel.programs.counting.krawtchouk import pull_back
from verifier.kernel.programs.counting.parameters import Parameters

SETS = ("A", "L", "H")


def by_weight(multipliers: Multipliers, name: str, n: int) -> list[int]:
    return [multipliers.get((name, (weight,)), 0) for weight in range(n + 1)]


def pull_back_shadow(multipliers: list[int], q: int) -> list[int]:
    """For each i, Σ_j multipliers[j]·[z^j] (q − 1 + (q + 1)·z)^(n − i)·(z − 1)^i.

    Multiplying by a + b·z turns the multipliers y_j into a·y_j + b·y_(j+1). For q > 2 the two
    factors are applied so, through q − 1 + (q + 1)·z = 2q + (q + 1)·(z − 1).
    """
    n = len(multipliers) - 1
    if q == 2 or not any(multipliers):
        return [(-1) ** i * value for i, value in enumerate(pull_back(multipliers, 4))]
    line, on_powers = multipliers, []
    for _ in range(n + 1):
        on_powers.append(line[0])
        line = [line[j + 1] - line[j] for j in range(len(line) - 1)]
    # on_powers[i] is the value on (z − 1)^i. Each pass multiplies by the other factor once more.
    line, result = on_powers, []
    for _ in range(n + 1):
        result.append(line[-1])
        line = [2 * q * line[i] + (q + 1) * line[i + 1] for i in range(len(line) - 1)]
    return result[::-1]


class Weights(Counts):
    """The unknowns are the A_j. Beyond qubits, H is a nonnegative number that counts nothing."""

    def __init__(self, code: Parameters) -> None:
        self.code, self.scale = code, code.order

    def has(self, count: Count) -> bool:
        name, place = count
        return name in SETS and len(place) == 1 and place[0] <= self.code.n

    def is_integer(self, count: Count) -> bool:
        return count[0] != "H" or self.code.q == 2

    def size(self) -> int:
        return self.code.n + 1

    def coefficients(self, multipliers: Multipliers) -> dict[Count, int]:
        n, q = self.code.n, self.code.q
        on_group, on_logicals, on_shadow = (by_weight(multipliers, name, n) for name in SETS)
        normalizer, shadow = pull_back(on_logicals, q * q), pull_back_shadow(on_shadow, q)
        return {
            ("A", (i,)): self.scale * (on_group[i] - on_logicals[i]) + normalizer[i] + shadow[i]
            for i in range(n + 1)
        }

    def unknown_interval(self, unknown: Count, box: Box) -> Interval:
        (weight,) = unknown[1]
        if weight % 2 and is_even(self.code, box):
            return ZERO
        words = comb(self.code.n, weight) * (self.code.q**2 - 1) ** weight
        return meet([self.interval(unknown, box), Interval(0, min(self.scale, words))])
