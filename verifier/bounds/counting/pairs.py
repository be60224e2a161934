"""The program of the counts of pairs. It is dense, and solved in doubles from within."""

from collections.abc import Iterable, Iterator
from itertools import islice
from math import comb

import numpy as np

from verifier.bounds.counting.around import in_counts, support_transform
from verifier.bounds.counting.program import float_ends, rounded_sum
from verifier.budgets.clock import Clock
from verifier.kernel.programs.counting.counts import ZERO, Box, Count, is_even
from verifier.kernel.programs.counting.krawtchouk import krawtchouk
from verifier.kernel.programs.counting.pairs import (
    Pairs,
    orbit,
    pair_types,
    pairs_of_type,
    shear,
    swap,
    weights_of,
)
from verifier.kernel.programs.counting.tree import Leaf
from verifier.solvers.counting.intervals import Intervals
from verifier.solvers.counting.pivoting import Floats

# Unknowns are transformed so many at a time, to bound the memory.
_COLUMNS = 128
_CANDIDATES = 4
# Doubles times this power of 2 are integers, but for those too small to matter.
_BITS = 300


class PairProgram:
    """Every count is in units of the root of the number of pairs of its type."""

    def __init__(self, counts: Pairs, box: Box) -> None:
        self._counts, self._box = counts, box
        self._types = list(pair_types(counts.code.n))
        self._index = {t: place for place, t in enumerate(self._types)}
        self._orbits = {min(orbit(t)) for t in self._types if t[2] % 2 == 0}
        self.unknowns = [
            t for t in sorted(self._orbits) if counts.unknown_interval(("AAA", t), box) != ZERO
        ]
        self.names = list(self._distinct_counts())

    def _distinct_counts(self) -> Iterator[Count]:
        """One of each set of counts that symmetry makes equal, without those that are always 0."""
        code = self._counts.code
        # In an even group, the shadow is the normalizer.
        with_shadow = not is_even(code, self._box)
        for t in self._types:
            j, _, b, _ = t
            if t <= shear(t) and (with_shadow or j % 2 == 0):
                if b % 2 == 0:
                    yield "LAL", t
                if with_shadow and (b + j) % 2 == 0:
                    yield "HAH", t
            if code.exponent and t == min(orbit(t)):
                yield "LLL", t
            if code.exponent and with_shadow and t <= shear(t):
                yield "HLH", t

    def _transform(self, values: Floats) -> Floats:
        n, result, start = self._counts.code.n, np.empty_like(values), 0
        for j in range(n + 1):
            halves, end = comb(j + 2, 2), start + comb(j + 2, 2) * (n - j + 1)
            inner = self._supports[j] @ values[start:end].reshape(halves, -1)
            whole = self._rests[j] @ inner.reshape(halves, n - j + 1, -1)
            result[start:end], start = whole.reshape(end - start, -1), end
        return result / float(self._counts.code.order)

    def _rows(self, roots: Floats) -> Floats:
        n, index = self._counts.code.n, self._index
        self._supports = [support_transform(j).astype(float) for j in range(n + 1)]
        self._rests = [np.array(krawtchouk(n - j, 4), dtype=float).T for j in range(n + 1)]
        swapped, sheared = ([index[move(t)] for t in self._types] for move in (swap, shear))
        signs = np.array([[(-1.0) ** weights_of(t)[0]] for t in self._types])
        families = np.array([name for name, _ in self.names])
        places = np.array([index[t] for _, t in self.names])
        rows = np.empty((len(places), len(self.unknowns)))
        for start in range(0, len(self.unknowns), _COLUMNS):
            some = self.unknowns[start : start + _COLUMNS]
            group = np.zeros((len(self._types), len(some)))
            for column, unknown in enumerate(some):
                group[[index[t] for t in orbit(unknown)], column] = roots[index[unknown]]
            normalizer = self._transform(group)
            lal, turned = normalizer - group, normalizer[swapped]
            blocks = {"LAL": lal}
            if "HAH" in families:
                blocks["HAH"] = self._transform(signs * group)
            if "HLH" in families:
                blocks["HLH"] = self._transform(signs * turned) - blocks["HAH"]
            if "LLL" in families:
                mixed = lal + lal[swapped] + lal[swapped][sheared]
                blocks["LLL"] = self._transform(turned) - mixed - group
            for name, block in blocks.items():
                rows[families == name, start : start + _COLUMNS] = block[places[families == name]]
        rows /= roots[places, None]
        return rows

    def _misfit(self, multipliers: Floats, roots: Floats) -> Floats:
        """The sum of the rows with these multipliers, found in integers. It should be 0."""
        counts, width = self._counts, len(self.unknowns)
        whole = np.ldexp(multipliers / roots, _BITS)[width:]
        sums = counts.coefficients(dict(zip(self.names, map(int, whole), strict=True)))
        exact = np.array([sums["AAA", t] / (counts.scale << _BITS) for t in self.unknowns])
        return np.asarray(exact * roots[:width] + multipliers[:width])

    def _rounded(
        self, multipliers: Floats, change: Floats, roots: Floats, digits: Iterable[int]
    ) -> Leaf | None:
        """The checker bounds the unknowns itself. What is left out here is room to round."""
        width = len(self.unknowns)
        exact = in_counts(self.names, multipliers[width:], roots[width:], change[width:])
        found = rounded_sum(self._counts, self._box, exact, digits)
        return Leaf("pairs", found) if found else None

    def refute(self, clock: Clock) -> Leaf | None:
        counts, width = self._counts, len(self.unknowns)
        by_type = np.sqrt([float(pairs_of_type(counts.code.n, t)) for t in self._types])
        names = [("AAA", t) for t in self.unknowns] + self.names
        roots = by_type[[self._index[t] for _, t in names]]
        rows = np.vstack([np.eye(width), self._rows(by_type)])
        lower, upper = float_ends([counts.interval(name, self._box) for name in names])
        clock.check()
        system = Intervals(rows, lower / roots, upper / roots)
        for found in islice(system.refutations(clock), _CANDIDATES):
            if leaf := self._rounded(found, 0 * found, roots, (6, 9)):
                return leaf
            change = system.correction(found, self._misfit(found, roots))
            if leaf := self._rounded(found, change, roots, (12, 16, 24)):
                return leaf
        return None
