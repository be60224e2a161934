"""Orders of the sites in which few rows are begun and unfinished at any time.

Every order gives the same results, so nothing here bears on a verdict, only on its time.
"""

from collections.abc import Collection, Sequence

_MOST_SWEEPS = 40
# All sweeps together look at about this many pairs of sites that share a row, at most.
_MOST_PAIRS = 300_000
# If a few sweeps leave so many branches, no further one will bring the trellis within reach.
_FEW_SWEEPS, _HOPELESS = 3, 2**48


def narrow_order(supports: Sequence[Collection[int]], sites: int, prime: int) -> list[int]:
    """The best of the given order and some greedy sweeps, which stop when they no longer pay."""
    layout = _Layout(supports, sites)
    best = order = list(range(sites))
    least, pairs = layout.cost(best, prime), 1 + sum(map(len, layout.neighbours))
    for sweep in range(min(_MOST_SWEEPS, 1 + _MOST_PAIRS // pairs)):
        if least <= (sweep + 1) * 4 * pairs or (sweep >= _FEW_SWEEPS and least > _HOPELESS):
            break
        # A sweep ends on a far side of the code, which is a good place for the next to start.
        start = order[-1] if sweep % 4 else sweep * sites // _MOST_SWEEPS
        order = layout.sweep(start, newest_first=sweep % 8 < 4)
        cost = layout.cost(order, prime)
        if cost < least:
            best, least = order, cost
    return best


class _Layout:
    """Which rows meet which sites. `masks[site]` has a bit for each of `rows[site]`."""

    def __init__(self, supports: Sequence[Collection[int]], sites: int) -> None:
        self.sizes = [len(support) for support in supports]
        self.rows = [[r for r, own in enumerate(supports) if site in own] for site in range(sites)]
        self.masks = [sum(1 << row for row in rows) for rows in self.rows]
        self.neighbours = [
            [other for other in range(sites) if mask & self.masks[other]] for mask in self.masks
        ]

    def cost(self, order: Sequence[int], prime: int) -> int:
        ahead = [0]
        for site in reversed(order):
            ahead.append(ahead[-1] | self.masks[site])
        begun = cost = 0
        for site in order:
            begun |= self.masks[site]
            cost += prime ** (begun & ahead.pop()).bit_count()
        return cost

    def sweep(self, start: int, newest_first: bool) -> list[int]:
        """Always take the neighbour that begins the fewest rows, less those that it finishes."""
        missing, left = list(self.sizes), set(range(len(self.masks)))
        begun = nearly_done = 0
        # The sites that are left on begun rows, and when such a row was last met.
        frontier = {start: 0}

        def priority(site: int) -> tuple[int, int, int]:
            mask = self.masks[site]
            growth = (mask & ~begun).bit_count() - (mask & nearly_done).bit_count()
            return growth, -frontier[site] if newest_first else frontier[site], site

        order: list[int] = []
        while left:
            site = min(frontier, key=priority) if frontier else min(left)
            order.append(site)
            left.remove(site)
            frontier.pop(site, None)
            begun |= self.masks[site]
            for row in self.rows[site]:
                missing[row] -= 1
                nearly_done |= (missing[row] == 1) << row
            frontier.update((other, len(order)) for other in self.neighbours[site] if other in left)
        return order
