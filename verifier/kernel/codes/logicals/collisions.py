"""Meeting in the middle: two light words with one syndrome differ by a word that passes."""

from collections.abc import Iterator
from itertools import accumulate, islice, repeat

from verifier.kernel.codes.logicals.problem import Groups, Problem, Share
from verifier.kernel.codes.progress import METER


def by_collisions(problem: Problem, weight: int, stored: int, share: Share) -> int | None:
    """A table holds one word R for each syndrome of the words of weight up to t ≤ w/2.

    A logical of weight up to w is E − F, where E is its first w − t sites and F has up to t. Both
    have the syndrome of one R, and one of them differs from R in signature. That difference is a
    logical of weight up to w. Sites are taken orbit by orbit, so some image of the logical starts
    with a leader, on the first site of an orbit.
    """
    stored = max(min(int(stored), weight // 2), 0)
    add, meter = problem.packing.add, METER.get()
    groups = [problem.site_errors[site] for orbit in problem.orbits for site in orbit]
    leaders = [
        problem.leaders(problem.site_errors[site]) if site == orbit[0] else ()
        for orbit in problem.orbits
        for site in orbit
    ]
    errors = [error for group in groups for error in group]
    syndromes = list(map(problem.syndrome, errors))
    table = {0: 0}
    for count in range(1, weight - stored + 1):
        is_stored = count <= stored
        batches = _batches(problem, groups if is_stored else leaders, groups, count)
        if not is_stored:
            batches = islice(batches, share.number, None, share.shares)
        look_up = table.setdefault if is_stored else table.get
        for prefix, start in batches:
            meter(len(errors) - start)
            keys = list(map(add, repeat(problem.syndrome(prefix)), syndromes[start:]))
            if not is_stored and table.keys().isdisjoint(keys):
                continue
            for key, word in zip(keys, map(add, repeat(prefix), errors[start:]), strict=True):
                known = look_up(key, word)
                if known is not word and (known ^ word) & problem.signature_mask:
                    return add(word, problem.packing.negative(known))
    return None


def _batches(
    problem: Problem, first: Groups, groups: Groups, count: int
) -> Iterator[tuple[int, int]]:
    """Each sum from all but the last of `count` groups, and where the later errors start."""
    if count == 1:
        yield 0, 0
        return
    for last, end in enumerate(accumulate(map(len, groups))):
        yield from zip(problem.sums(first, groups, count - 1, last), repeat(end))
