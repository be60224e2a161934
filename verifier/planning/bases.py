"""Information sets that load the sites evenly, and how deep to look in each."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from verifier.kernel.codes.additive.packing import Packing, Span
from verifier.kernel.codes.logicals.information_sets import Basis, most_pivots
from verifier.kernel.codes.logicals.plans import Plan
from verifier.kernel.codes.logicals.problem import Problem
from verifier.planning import costs

_MOST_BASES = 16
# All the planes of a table have at most so many bits.
_TABLE_BITS = 2**30


class _Cost(NamedTuple):
    nanoseconds: int
    tabled: int
    words: int
    building: int


def _pivots(problem: Problem) -> Iterator[dict[int, int]]:
    """Information sets, as the number of pivots on each site. The least loaded orbits go first."""
    rows = [problem.untagged(word) for word in problem.passing]
    columns, width = problem.checks.spanned_by(rows).columns, problem.width
    packing, generator = Packing(problem.checks.prime, len(rows)), random.Random(0)
    uses = Counter[int]()
    while True:
        loads = {}
        for orbit in problem.orbits:
            for rank, site in enumerate(orbit, 1 + sum(uses[site] for site in orbit)):
                loads[site] = rank / len(orbit), generator.random()
        span, pivots = Span(packing), dict[int, int]()
        # A site with few pivots costs as much as a full one, so it waits.
        for least in range(width, 0, -1):
            for site in sorted(loads.keys() - pivots.keys(), key=loads.__getitem__):
                if len(span.rows) == len(rows):
                    break
                new = sum(map(span.include, columns[site * width : (site + 1) * width]))
                if new >= least:
                    pivots[site] = new
                else:
                    for _ in range(new):
                        span.rows.popitem()
        uses.update(pivots.keys())
        yield pivots


@lru_cache(maxsize=1024)
def _cost(sizes: tuple[int, ...], level: int, others: int, values: int, scalars: int) -> _Cost:
    """The time for the sums from up to `level` groups of these sizes, with the best table."""
    level = min(level, len(sizes))
    # Of the sums from c groups, ending[c][g] end with g, and tails[c][k] lie in the last k.
    ending, tails = [[], list(sizes)], [[1] * (len(sizes) + 1)]
    for _ in range(level):
        before = accumulate(ending[-1], initial=0)
        ending.append([count * size for count, size in zip(before, sizes, strict=False)])
        blocks = (count * size for count, size in zip(tails[-1], sizes[::-1], strict=False))
        tails.append(list(accumulate(blocks, initial=0)))
    words = sum(tail[-1] for tail in tails[1:]) // scalars
    planes, options, building = values * others, [], 0
    for tabled in range(max(level, 1)):
        bits = tails[tabled][-1]
        if tabled and bits * planes > _TABLE_BITS:
            break
        if tabled:
            building += planes * 3 * (sum(sizes) + len(sizes)) * costs.OPERATION
            building += planes * bits * (10 + len(sizes)) // costs.BITS_IN_A_NANOSECOND
        prefixes = sum(
            sum(ending[max(count - tabled, 1)][: len(sizes) - min(tabled, count - 1)])
            for count in range(1, level + 1)
        )
        operations = 5 * others + 4
        # Planes that do not fit the processor's cache are slower.
        rate = costs.BITS_IN_A_NANOSECOND * (3 if bits * planes < 2**26 else 2) // 3
        running = prefixes // scalars * (operations + others + 30) * costs.OPERATION
        running += operations * words // rate
        trimming = level * len(sizes) * planes * 2 * costs.OPERATION
        options.append(_Cost(building + trimming + running, tabled, words, building + trimming))
    return min(options)


def _estimate(problem: Problem, weight: int, sets: Sequence[dict[int, int]]) -> costs.Estimate:
    prime, needed = problem.checks.prime, most_pivots(sets, problem.orbits, weight) + 1
    scalars = 3 if problem.is_quaternary else prime - 1
    low, raised = divmod(max(needed - len(sets), 0), len(sets))
    bases, own = [], []
    for position, pivots in enumerate(sorted(sets, key=len)):
        level, sizes = low + (position < raised), tuple(prime**k - 1 for k in pivots.values())
        others = problem.sites - len(pivots)
        own.append(_cost(sizes, level, others, problem.errors_on_a_site + 1, scalars))
        bases.append(Basis(list(pivots), level, own[-1].tabled))
    elimination = len(sets) * _elimination(problem)
    return costs.Estimate(
        elimination + sum(cost.nanoseconds for cost in own),
        Plan("information sets", bases=bases),
        sum(cost.words for cost in own),
        elimination + sum(cost.building for cost in own),
    )


def _elimination(problem: Problem) -> int:
    return (problem.length - problem.checks.dimension + 10) ** 2 * 2 * costs.OPERATION


def information_sets(problem: Problem, weight: int, rival: int) -> costs.Estimate:
    """More sets are tried while that takes little time beside the best search so far."""
    source = _pivots(problem)
    sets = [next(source)]
    best = _estimate(problem, weight, sets)
    # With perfectly even loads, the level is this.
    ideal = max(weight * len(sets[0]) // problem.sites, 0)
    sizes = (problem.errors_on_a_site,) * (len(problem.passing) // problem.width)
    floor = _cost(sizes, ideal, 1, problem.errors_on_a_site + 1, 3 * problem.checks.prime)
    while len(sets) < _MOST_BASES:
        if min(rival, best.nanoseconds) < max(
            20 * len(sets) * _elimination(problem), floor.nanoseconds
        ):
            break
        sets.append(next(source))
        best = min(best, _estimate(problem, weight, sets), key=lambda own: own.nanoseconds)
    return best
