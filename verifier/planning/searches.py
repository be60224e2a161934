"""Choosing the quickest of the four searches for light logicals, by their times."""

import random
from collections.abc import Callable, Hashable, Sequence
from functools import cache, lru_cache
from math import comb
from typing import TypeVar

from verifier.kernel.codes.logicals.clusters import Growth
from verifier.kernel.codes.logicals.plans import Plan, SearchTask, search_task
from verifier.kernel.codes.logicals.problem import Problem
from verifier.kernel.codes.logicals.search import Part, parts_of, searches_of
from verifier.kernel.codes.logicals.symmetries import Symmetry
from verifier.kernel.codes.stabilizers import PauliGroup
from verifier.kernel.limits import ACTIVE, require_within
from verifier.planning import costs
from verifier.planning.bases import information_sets
from verifier.planning.costs import Estimate
from verifier.planning.counts import bits_of
from verifier.planning.oversight import OVERSEER
from verifier.planning.supervision import supervise
from verifier.planning.trellises import narrow_trellis

# Clusters keep a set of one-site errors for each pair of an error and a check that sees it.
_MOST_PAIRS, _MOST_SET_BITS = 1_000_000, 2**31
# So many clusters of each size stand for all, in a first look and before a long search.
# Where a check sees more than a few errors, the samples shrink in proportion.
_SAMPLES, _FEW_ERRORS = (60, 1000), 10

_Result = TypeVar("_Result")


def _remembered(problem: Problem, what: Hashable, compute: Callable[[], _Result]) -> _Result:
    """Equal problems are known by a hash. If two others shared one, a plan would merely be poor."""
    overseer = OVERSEER.get()
    if overseer is None:
        return compute()
    checks, orbits = problem.checks, tuple(map(tuple, problem.orbits))
    shape = checks.prime, checks.width, checks.sites, problem.harmless.dimension
    key = what, shape, hash((orbits, *checks.words))
    if key not in overseer.remembered:
        overseer.remembered[key] = compute()
    result: _Result = overseer.remembered[key]
    return result


def _allowed() -> int:
    """The nanoseconds of the longest search that is within the limit `distance_bits`."""
    return costs.STEP * ((1 << min(ACTIVE.get()["distance_bits"], 900)) - 1)


def _slowdown(problem: Problem) -> int:
    return 1 if problem.checks.prime == 2 else costs.ODD_PRIME


def _collisions(problem: Problem, weight: int) -> Estimate:
    sites, errors = problem.sites, problem.errors_on_a_site
    leaders = 1 if problem.is_quaternary else errors // (problem.checks.prime - 1)
    later, after = [], sites
    for orbit in problem.orbits:
        later.append(after - 1)
        after -= len(orbit)

    @cache
    def led(count: int) -> int:
        """The words on so many sites that start with a leader, on the first site of an orbit."""
        if count < 2:
            return int((sites * errors) ** count)
        return int(leaders * errors ** (count - 1) * sum(comb(n, count - 1) for n in later))

    options, in_table = [], 0
    for stored in range(weight // 2 + 1):
        in_table += comb(sites, stored) * errors**stored
        if stored and in_table > 2 ** ACTIVE.get()["trellis_bits"]:
            break
        counts = range(stored + 1, weight - stored + 1)
        looked_up, batches = sum(map(led, counts)), sum(led(count - 1) for count in counts)
        # A table that does not fit the processor's cache is slower.
        factor = _slowdown(problem) + (in_table > 2**18)
        building = in_table * costs.STORED * factor
        total = building + looked_up * costs.LOOKED_UP * factor + batches * costs.BATCH
        options.append(Estimate(total, Plan(stored=stored), in_table + looked_up, building))
    return min(options, key=lambda option: option.nanoseconds)


_growth = lru_cache(maxsize=2)(Growth)


def _clusters(problem: Problem, weight: int, rival: int) -> Estimate | None:
    """Knuth's estimate of a tree: a seeded sample of each level stands for the whole level."""
    errors, checks = problem.errors_on_a_site, problem.checks
    pairs = errors * sum(problem.nonzero_sites(word).bit_count() for word in checks.words)
    building = pairs * 4 * costs.TRY
    if pairs > _MOST_PAIRS or pairs * errors * problem.sites > _MOST_SET_BITS or building > rival:
        return None
    tries = pairs * (checks.prime - 1) * (errors + 1) // (errors * checks.prime)
    tries //= max(len(checks.rows), 1)
    each = (tries * costs.TRY + costs.CLUSTER) * _slowdown(problem)
    growth, generator, total = _growth(problem), random.Random(0), 0
    for most in _SAMPLES:
        clusters, sample = growth.seeds(), 2 + most * _FEW_ERRORS // max(tries, _FEW_ERRORS)
        total, level = 0, len(clusters)
        for room in reversed(range(weight - 1)):
            total += level
            if not clusters or total * each > 4 * rival:
                break
            chosen = generator.sample(clusters, min(sample, len(clusters)))
            clusters = growth.grown(chosen, room)
            level = level * len(clusters) // len(chosen)
        if not 20 * _SAMPLES[-1] * weight < total <= 4 * min(rival, _allowed()) // each:
            break
    return Estimate(building + total * each, Plan("clusters"), total, building)


def _paths(problem: Problem) -> Estimate | None:
    trellis = _remembered(problem, "trellis", lambda: narrow_trellis(problem.checks, dual=True))
    if bits_of(max(trellis.branches)) > ACTIVE.get()["trellis_bits"]:
        return None
    work = 2 * sum(trellis.branches)
    total = work * costs.BRANCH + problem.length**2 * costs.OPERATION
    return Estimate(total, Plan("shortest paths", order=trellis.order), work, total)


def quickest(problem: Problem, weight: int) -> Estimate:
    limits = ACTIVE.get()["distance_bits"], ACTIVE.get()["trellis_bits"]
    return _remembered(problem, (weight, limits), lambda: _quickest(problem, weight))


def _quickest(problem: Problem, weight: int) -> Estimate:
    """Planning has its own cost, so a search is weighed only if the best so far is slower."""
    if weight < 1:
        return Estimate(0, Plan(), 0)
    best = _collisions(problem, weight)
    rivals: list[tuple[int, Callable[[], Estimate | None]]] = [
        (0, lambda: _clusters(problem, weight, best.nanoseconds)),
        (500 * problem.length**2, lambda: information_sets(problem, weight, best.nanoseconds)),
        (20_000_000 + 1500 * problem.length**2, lambda: _paths(problem)),
    ]
    for planning, estimate in rivals:
        if best.nanoseconds > min(planning, _allowed()) and (found := estimate()):
            best = min(best, found, key=lambda option: option.nanoseconds)
    return best


def plan_searches(task: SearchTask) -> list[Plan]:
    """A search that is over the limit is not begun."""
    estimates = [quickest(problem, weight) for problem, weight in task.searches]
    bits = bits_of(1 + sum(estimate.nanoseconds for estimate in estimates) // costs.STEP)
    weight = max(weight for _, weight in task.searches)
    what = f"a search of all errors up to weight {weight}, in about 2^{bits} steps,"
    require_within("distance_bits", bits, what)
    overseer = OVERSEER.get()
    if overseer is None:
        return [estimate.plan for estimate in estimates]
    return supervise(overseer, estimates, weight)


def is_trifling(parts: Sequence[Part], weights: Sequence[int]) -> bool:
    """Whether a search takes less time than looking for symmetries would."""
    total, enough = 0, 10**7 + 1000 * parts[0].problem.length ** 2
    for problem, weight in search_task(searches_of(parts, weights)).searches:
        least = _collisions(problem, weight).nanoseconds
        clusters = _clusters(problem, weight, min(least, enough))
        if total + min(least, clusters.nanoseconds if clusters else least) >= enough:
            return False
        total += quickest(problem, weight).nanoseconds
    return True


def seconds_within(parts: Sequence[Part], weights: Sequence[int]) -> float:
    """The time that the kernel's `logical_within` takes if it finds nothing."""
    searches = search_task(searches_of(parts, weights)).searches
    return min(sum(quickest(*search).nanoseconds for search in searches), 10**300) / 10**9


def seconds_allowed() -> float:
    return _allowed() / 10**9


def seconds_to_check(
    group: PauliGroup, distance: int, symmetries: Sequence[Symmetry] = (), pure: bool = False
) -> float:
    """The time that the kernel's `require_distance` takes. It is the same on every machine."""
    parts = parts_of(group, symmetries, pure)
    return seconds_within(parts, [min(distance - 1, group.generators.sites)] * len(parts))
