"""Counts of pairs (u, v) of words of qubits.

A pair has the type (j, a, b, c) if v has weight j, and u has the type (a, b, c) around v. The name
of a family gives the sets of u, v and uv.
"""

from collections.abc import Iterator
from math import comb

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
from verifier.kernel.programs.counting.krawtchouk import pull_back_types, types, words_of_type
from verifier.kernel.programs.counting.parameters import Parameters

FAMILIES = ("AAA", "LAL", "HAH", "HLH", "LLL")
Pair = tuple[int, ...]
Values = dict[Pair, int]


def pair_types(n: int) -> Iterator[Pair]:
    return ((j, *t) for j in range(n + 1) for t in types(n, j))


def swap(pair: Pair) -> Pair:
    """The type of (v, u)."""
    j, a, b, c = pair
    return a + b + c, a, b, j - a - b


def shear(pair: Pair) -> Pair:
    """The type of (uv, v)."""
    j, a, b, c = pair
    return j, j - a - b, b, c


def weights_of(pair: Pair) -> tuple[int, int, int]:
    """The weights of u, v and uv."""
    j, a, b, c = pair
    return a + b + c, j, j - a + c


def orbit(pair: Pair) -> list[Pair]:
    """The types of the six ordered pairs among u, v and uv."""
    three = [pair, swap(pair), swap(shear(pair))]
    return three + [shear(t) for t in three]


def pairs_of_type(n: int, pair: Pair) -> int:
    return int(comb(n, pair[0]) * 3 ** pair[0] * words_of_type(n, *pair))


def _pull_back(n: int, multipliers: Values) -> Values:
    """The transform of u around each v."""
    result: Values = {}
    for j in range(n + 1):
        layer = pull_back_types(n, j, {t: multipliers[j, *t] for t in types(n, j)})
        result.update(((j, *t), value) for t, value in layer.items())
    return result


class Pairs(Counts):
    """The unknowns are the counts AAA with an even b, one for each orbit. The scale is s²."""

    def __init__(self, code: Parameters) -> None:
        self.code, self.scale = code, code.order**2

    def has(self, count: Count) -> bool:
        name, place = count
        if name not in FAMILIES or len(place) != 4:
            return False
        j, a, b, c = place
        return a + b <= j and j + c <= self.code.n

    def size(self) -> int:
        return comb(self.code.n + 4, 4)

    def interval(self, count: Count, box: Box) -> Interval:
        name, pair = count
        words = zip(name, weights_of(pair), strict=True)
        of_u, of_v, of_product = (box.get((home, (weight,)), ANY) for home, weight in words)
        if 0 in (of_u.upper, of_v.upper, of_product.upper):
            return ZERO
        # With v the identity, a pair is one word.
        return of_u if name[1] == "A" and pair[0] == 0 else ANY

    def coefficients(self, multipliers: Multipliers) -> dict[Count, int]:
        """With [P,Q] the counts of P × Q, for the group S, its normalizer N and its shadow H:

        AAA = [S,S]      LAL = [N,S] − [S,S]      HAH = [H,S]      HLH = [H,N] − [H,S]
        LLL = [N,N] − [S,S] − (LAL at the types of (u, v), of (v, u) and of (v, uv))
        """
        n, s, every = self.code.n, self.code.order, list(pair_types(self.code.n))
        aaa, lal, hah, hlh, lll = (
            {t: multipliers.get((name, t), 0) for t in every} for name in FAMILIES
        )
        sign = {t: (-1) ** weights_of(t)[0] for t in every}
        on_lal = {t: lal[t] - lll[t] - lll[swap(t)] - lll[shear(swap(t))] for t in every}
        # s·[N,N] and s·[H,N] are transforms of [S,N], which is [N,S] with u and v exchanged.
        from_nn, from_hn = _pull_back(n, lll), _pull_back(n, hlh)
        on_sn = {t: from_nn[t] + sign[t] * from_hn[t] for t in every}
        # s·[N,S] and s·[H,S] are transforms of [S,S].
        from_ns = _pull_back(n, {t: s * on_lal[t] + on_sn[swap(t)] for t in every})
        from_hs = _pull_back(n, {t: s * (hah[t] - hlh[t]) for t in every})
        result: dict[Count, int] = {}
        for t in every:
            if t[2] % 2 == 0:
                unknown = "AAA", min(orbit(t))
                total = s * s * (aaa[t] - on_lal[t] - lll[t]) + from_ns[t] + sign[t] * from_hs[t]
                result[unknown] = result.get(unknown, 0) + total
        return result

    def unknown_interval(self, unknown: Count, box: Box) -> Interval:
        pair = unknown[1]
        if is_even(self.code, box) and any(weight % 2 for weight in weights_of(pair)):
            return ZERO
        cap = min(self.scale, pairs_of_type(self.code.n, pair))
        return meet([Interval(0, cap), self.interval(unknown, box)])
