"""Growing an error along the checks that it violates, which is quick if the checks are sparse.

The idea is that of Dumer, Kovalev and Pryadko's linked clusters.
"""

from collections.abc import Sequence

from verifier.kernel.codes.logicals.planes import set_bits
from verifier.kernel.codes.logicals.problem import Problem, Share
from verifier.kernel.codes.progress import METER
from verifier.kernel.limits import require_within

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
        # A check goes by the length of the bit that marks it. For each error that it sees: the
        # checks that this violates, its syndrome, the error, its bit, and those that may follow.
        places = range(problem.packing.bits * len(problem.checks.rows) + 1)
        self._tries: list[list[tuple[int, int, int, int, int]]] = [[] for _ in places]
        # For each check, those that see no error in common with it.
        self._apart = [-1 for _ in places]
        tried = [0 for _ in places]
        for site, errors in enumerate(problem.site_errors):
            for position, error in enumerate(errors, site * count):
                syndrome, bit = problem.syndrome(error), 1 << position
                violated = self._nonzero(syndrome)
                self._most_violated = max(self._most_violated, violated.bit_count())
                for check in (place + 1 for place in set_bits(violated)):
                    tried[check] |= bit
                    later = ~(tried[check] | self._on_site[site])
                    self._tries[check].append((violated, syndrome, error, bit, later))
                    self._apart[check] &= ~violated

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
        add, nonzero, tries, apart = (
            self._problem.packing.add,
            self._nonzero,
            self._tries,
            self._apart,
        )
        most, grown = room * self._most_violated, []
        for syndrome, word, allowed in clusters:
            violated = nonzero(syndrome)
            for marks, change, error, bit, later in tries[violated.bit_length()]:
                # A check stays violated if only one of the two violates it.
                if (violated ^ marks).bit_count() <= most and allowed & bit:
                    total = add(syndrome, change)
                    # Checks that see no error in common need a site each.
                    left, spare = nonzero(total), room
                    while left and spare:
                        left &= apart[left.bit_length()]
                        spare -= 1
                    if not left:
                        grown.append((total, add(word, error), allowed & later))
        return grown


def by_clusters(problem: Problem, weight: int, share: Share) -> int | None:
    """All shares grow the same clusters until there are many, and then each takes its own."""
    growth, meter, visited = Growth(problem), METER.get(), 0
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
        # Only this search has a size that its planner cannot know.
        visited += len(clusters)
        require_within("distance_bits", visited.bit_length() - 1, "the search for the distance")
    return None
