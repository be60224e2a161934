"""Growing an error along the checks that it violates, which is quick if the checks are sparse.

The idea is that of Dumer, Kovalev and Pryadko's linked clusters.
"""

from collections.abc import Sequence

from verifier.kernel.codes.logicals.planes import set_bits
from verifier.kernel.codes.logicals.problem import Problem, Share
from verifier.kernel.codes.progress import METER

# A syndrome, its tagged word, and the set of one-site errors that may still be added.
Cluster = tuple[int, int, int]
_BATCH = 256


class Growth:
    """No proper part of a lightest logical passes the checks: that part or the rest would be a
    lighter logical. So each part violates a check, and the logical has another one-site error that
    this check sees. Each of those is tried, without the ones that were tried before it.

    A set of one-site errors is an integer, with a bit for each.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem, count = problem, problem.errors_on_a_site
        self._nonzero = problem.packing.marker(1, len(problem.checks.rows))
        self._on_site = [((1 << count) - 1) << site * count for site in range(problem.sites)]
        self._most_violated = 0
        # By the bit that marks a check, for each error that it sees: its syndrome, the error, its
        # own bit, and the errors that may follow.
        self._tries: dict[int, list[tuple[int, int, int, int]]] = {0: []}
        tried: dict[int, int] = {}
        for site, errors in enumerate(problem.site_errors):
            for position, error in enumerate(errors, site * count):
                syndrome, bit = problem.syndrome(error), 1 << position
                violated = self._nonzero(syndrome)
                self._most_violated = max(self._most_violated, violated.bit_count())
                for check in (1 << place for place in set_bits(violated)):
                    tried[check] = tried.get(check, 0) | bit
                    later = ~(tried[check] | self._on_site[site])
                    self._tries.setdefault(check, []).append((syndrome, error, bit, later))

    def seeds(self) -> list[Cluster]:
        """Some image of a logical has a leader on the first site of the first orbit it meets."""
        problem, seeds, allowed = self._problem, [], sum(self._on_site)
        for orbit in problem.orbits:
            for error in problem.leaders(problem.site_errors[orbit[0]]):
                seeds.append((problem.syndrome(error), error, allowed ^ self._on_site[orbit[0]]))
            allowed ^= sum(self._on_site[site] for site in orbit)
        return seeds

    def grown(self, clusters: Sequence[Cluster], room: int) -> list[Cluster]:
        """The clusters with one more site, whose violated checks `room` further sites may mend."""
        add, nonzero, tries = self._problem.packing.add, self._nonzero, self._tries
        mendable = room * self._most_violated
        return [
            (add(syndrome, change), add(word, error), allowed & later)
            for syndrome, word, allowed in clusters
            for violated in [nonzero(syndrome)]
            for change, error, bit, later in tries[violated & -violated]
            if nonzero(add(syndrome, change)).bit_count() <= mendable and allowed & bit
        ]


def by_clusters(problem: Problem, weight: int, share: Share) -> int | None:
    """All shares grow the same clusters until there are many, and then each takes its own."""
    growth, meter = Growth(problem), METER.get()
    stack = [(growth.seeds(), weight - 1, False)]
    while stack:
        clusters, room, is_shared_out = stack.pop()
        for syndrome, word, _ in clusters:
            if not syndrome and word & problem.signature_mask:
                return word
        if not room:
            continue
        if not is_shared_out and len(clusters) >= _BATCH * share.shares:
            clusters, is_shared_out = clusters[share.number :: share.shares], True
        step = _BATCH if is_shared_out else _BATCH * share.shares
        for start in range(0, len(clusters), step):
            stack.append(
                (growth.grown(clusters[start : start + step], room - 1), room - 1, is_shared_out)
            )
        meter(len(clusters))
    return None
