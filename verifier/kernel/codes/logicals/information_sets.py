"""After Brouwer and Zimmermann: a light word has an image that is a short sum in some basis."""

from collections.abc import Collection, Sequence
from itertools import islice
from math import lcm
from typing import NamedTuple

from verifier.kernel.codes.logicals.planes import SumTable, more_than, set_bits
from verifier.kernel.codes.logicals.problem import Groups, Problem, Share
from verifier.kernel.codes.progress import METER


class Basis(NamedTuple):
    """Look at the sums from up to `level` groups of the echelon basis for this order of the sites.

    The last `tabled` groups of a sum, at most, come from bit planes.
    """

    order: Sequence[int]
    level: int
    tabled: int


def most_pivots(pivot_sets: Sequence[Collection[int]], orbits: Groups, weight: int) -> int:
    """A word of at most this weight has an image that meets the sets in so many sites, in all.

    A random symmetry takes a site to each of its orbit with equal chance. So the site meets as
    many sets, on average, as the mean site of the orbit does. Some image is not above the average.

    >>> most_pivots([{0, 1}, {1, 2}], [[0], [1], [2], [3]], 2), most_pivots([{0, 1}], [range(4)], 3)
    (3, 1)
    """
    scale, loads = lcm(*map(len, orbits)), []
    for orbit in orbits:
        meetings = sum(site in pivots for pivots in pivot_sets for site in orbit)
        loads += [meetings * scale // len(orbit)] * len(orbit)
    return sum(sorted(loads, reverse=True)[:weight]) // scale


def by_information_sets(
    problem: Problem, weight: int, bases: Sequence[Basis], share: Share
) -> int | None:
    """A word that a basis misses is non-zero on more than `level` of its pivot sites.

    So if Σ (level + 1) exceeds `most_pivots`, some image of each light word is looked at. If the
    plan falls short of that, the first level is raised.
    """
    orders = [problem.checks.complete_order(basis.order) for basis in bases]
    echelons = [problem.packing.echelon(problem.passing, order, problem.width) for order in orders]
    levels = [max(int(basis.level), 0) for basis in bases]
    needed = most_pivots(echelons, problem.orbits, weight) + 1
    levels[0] += max(needed - sum(level + 1 for level in levels), 0)
    for echelon, level, basis in zip(echelons, levels, bases, strict=True):
        found = _short_sum(problem, weight, echelon, min(level, weight), basis.tabled, share)
        if found is not None:
            return found
    return None


def _short_sum(
    problem: Problem,
    weight: int,
    echelon: dict[int, list[int]],
    level: int,
    tabled: int,
    share: Share,
) -> int | None:
    """A light logical among the sums from up to `level` groups: a prefix plus a tabled sum."""
    packing, width, meter = problem.packing, problem.width, METER.get()
    groups = [packing.span(rows)[1:] for rows in echelon.values()]
    leaders = [problem.leaders(group) for group in groups]
    others = [site for site in range(problem.sites) if site not in echelon]
    site_mask = packing.mask(width)
    table, in_table = SumTable(packing, groups, width, others), 0
    for count in range(1, level + 1):
        if in_table < min(tabled, count - 1):
            table, in_table = SumTable(packing, groups, width, others, table), in_table + 1
        for last in range(count - in_table - 1, len(groups) - in_table):
            size = table.sizes[len(groups) - 1 - last]
            planes, everything = table.first(size), (1 << size) - 1
            prefixes = problem.sums(leaders, groups, count - in_table, last)
            # The shares take turns to be first, as there may be fewer prefixes than shares.
            turn = (share.number + last) % share.shares
            for prefix in islice(prefixes, turn, None, share.shares):
                nonzero = [own[prefix >> shift & site_mask] for shift, own in planes]
                # The sum is non-zero on `count` pivot sites, and perhaps on others of them.
                for position in set_bits(everything ^ more_than(weight - count, nonzero)):
                    word = packing.add(prefix, table.word(position))
                    is_light = problem.nonzero_sites(word).bit_count() <= weight
                    if is_light and word & problem.signature_mask:
                        return word
                meter(size)
    return None
