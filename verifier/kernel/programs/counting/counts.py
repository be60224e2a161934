"""Counts of words, the intervals that a case allows them, and their linear relations."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from verifier.kernel.programs.counting.parameters import Parameters

# The name of a set of words or of pairs, and a weight or a type: ("L", (3,)) is L_3.
Count = tuple[str, tuple[int, ...]]
Multipliers = Mapping[Count, int]


class Interval(NamedTuple):
    """An upper end of None is infinite."""

    lower: int = 0
    upper: int | None = None

    @property
    def is_fixed(self) -> bool:
        return self.lower == self.upper


ZERO, ONE, ANY = Interval(0, 0), Interval(1, 1), Interval()
# A count that a box does not list lies in ANY.
Box = Mapping[Count, Interval]


def count_text(count: Count) -> str:
    return f"{count[0]} {','.join(map(str, count[1]))}"


def meet(intervals: Iterable[Interval]) -> Interval:
    lowers, uppers = zip(*intervals, strict=True)
    return Interval(max(lowers), min((end for end in uppers if end is not None), default=None))


def narrowed(box: Box, count: Count, interval: Interval) -> Box:
    return {**box, count: meet([box.get(count, ANY), interval])}


def is_even(code: Parameters, box: Box) -> bool:
    """The shadow of a group of qubits holds the identity only if all its weights are even."""
    return code.q == 2 and box.get(("H", (0,)), ANY).lower >= 1


def claimed_box(code: Parameters, group: str, logicals: str) -> Box:
    """What the parameters say of the counts of a group and of its logical operators."""
    box: dict[Count, Interval] = {(group, (0,)): ONE, (logicals, (0,)): ZERO}
    for weight in range(1, code.n + 1):
        if weight < code.depth and code.pure:
            box[group, (weight,)] = ZERO
        if weight < code.depth or code.exponent == 0:
            box[logicals, (weight,)] = ZERO
    return box


class Counts(ABC):
    """Counts that are linear in some of them, the *unknowns*: scale·count = Σ integer·unknown."""

    code: Parameters
    scale: int

    @abstractmethod
    def has(self, count: Count) -> bool:
        """Whether this is one of the counts."""

    @abstractmethod
    def size(self) -> int:
        """The number of weights or types, which measures the work of `coefficients`."""

    @abstractmethod
    def coefficients(self, multipliers: Multipliers) -> dict[Count, int]:
        """The c with Σ multiplier·scale·count = Σ c·unknown, for every unknown."""

    @abstractmethod
    def unknown_interval(self, unknown: Count, box: Box) -> Interval:
        """An interval with a finite upper end that holds this unknown."""

    def interval(self, count: Count, box: Box) -> Interval:
        return box.get(count, ANY)

    def is_integer(self, count: Count) -> bool:
        return True
