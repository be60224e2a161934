"""Counts by type around one word u of qubits, which lies in A, L or H."""

from verifier.kernel.programs.counting.counts import (
    ANY,
    ZERO,
    Box,
    Count,
    Counts,
    Interval,
    Multipliers,
    is_even,
    meet,
)
from verifier.kernel.programs.counting.krawtchouk import Type, pull_back_types, types, words_of_type
from verifier.kernel.programs.counting.parameters import Parameters
from verifier.kernel.programs.counting.weights import SETS


class Around(Counts):
    """The unknowns are the counts of the group by type. The counts by weight stay, as sums.

    If u lies in L, the count of L by type leaves out the coset of u. That by weight does not.
    """

    def __init__(self, code: Parameters, home: str, weight: int) -> None:
        self.code, self.scale, self.home, self.weight = code, code.order, home, weight

    def has(self, count: Count) -> bool:
        name, place = count
        if len(place) == 3:
            a, b, c = place
            return name in SETS and a + b <= self.weight and c <= self.code.n - self.weight
        return name in SETS and len(place) == 1 and place[0] <= self.code.n

    def size(self) -> int:
        return (self.weight + 1) * (self.weight + 2) // 2 * (self.code.n - self.weight + 1)

    def flip(self, a: int, b: int, c: int) -> Type:
        """The type of u times a word."""
        return self.weight - a - b, b, c

    def unknown_of(self, a: int, b: int, c: int) -> Count | None:
        """The unknown that counts the group's words of this type, or None if there are none."""
        if (a + c if self.home == "H" else b) % 2:
            return None
        return "A", min((a, b, c), self.flip(a, b, c)) if self.home == "A" else (a, b, c)

    def interval(self, count: Count, box: Box) -> Interval:
        whole = box.get((count[0], (sum(count[1]),)), ANY)
        return meet([box.get(count, ANY), Interval(0, whole.upper)])

    def coefficients(self, multipliers: Multipliers) -> dict[Count, int]:
        n, w, get = self.code.n, self.weight, multipliers.get
        on_group, on_logicals, on_shadow = (
            {t: get((name, t), 0) + get((name, (sum(t),)), 0) for t in types(n, w)} for name in SETS
        )
        normalizer, shadow = pull_back_types(n, w, on_logicals), pull_back_types(n, w, on_shadow)
        result: dict[Count, int] = {}
        for t in types(n, w):
            if unknown := self.unknown_of(*t):
                coset = get(("L", self.flip(*t)), 0) if self.home == "L" else 0
                own = self.scale * (on_group[t] - on_logicals[t] - coset)
                total = own + normalizer[t] + (-1) ** sum(t) * shadow[t]
                result[unknown] = result.get(unknown, 0) + total
        return result

    def unknown_interval(self, unknown: Count, box: Box) -> Interval:
        a, b, c = unknown[1]
        shared = [(a, b, c), self.flip(a, b, c)] if self.home == "A" else [(a, b, c)]
        if is_even(self.code, box) and any(sum(t) % 2 for t in shared):
            return ZERO
        cap = min(self.scale, words_of_type(self.code.n, self.weight, a, b, c))
        return meet([Interval(0, cap), *(self.interval(("A", t), box) for t in shared)])
