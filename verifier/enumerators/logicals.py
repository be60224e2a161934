"""Finding light logical operators of a stabilizer code by chance, and naming them."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count, repeat
from math import inf

from verifier.kernel.codes.logicals.problem import Problem
from verifier.kernel.codes.logicals.search import Part, logical_up_to, parts_of
from verifier.kernel.codes.stabilizers import PauliGroup, StabilizerGroup
from verifier.kernel.errors import InvalidInput

# Until the walk has taken so many seconds, loading NumPy to match sums of rows does not pay.
_PLAIN_SECONDS = 0.1
# How often a pivot is taken from any row, so that every basis can be reached.
_AT_RANDOM = 0.02


class _MovingBasis:
    """The passing words, reduced: each row has a pivot column, in which the others are zero."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self.generator = problem, random.Random(0)
        self.words, packing = list(problem.passing), problem.packing
        plain, site_bits = packing.mask(problem.length), packing.bits * problem.width
        self._sites = [((word & plain).bit_length() - 1) // site_bits for word in self.words]
        self._pivots_at = Counter(self._sites)
        self.steps_between_matchings = 6 + min(len(self.words), 360) // 12

    def move(self) -> list[int]:
        """Bring the pivots of a random site in. The result lists the rows that changed."""
        packing, width, generator = self._problem.packing, self._problem.width, self.generator
        site, changed = generator.randrange(self._problem.sites), []
        if self._pivots_at[site] == width:
            return []
        for column in range(site * width, (site + 1) * width):
            mask = packing.mask(1, column)
            meeting = [k for k, word in enumerate(self.words) if word & mask]
            if others := [k for k in meeting if self._sites[k] != site]:
                chosen = self._to_give_up(others)
                pivot = self.words[chosen]
                self.words = packing.cleared(self.words, pivot, column)
                self.words[chosen] = pivot
                self._pivots_at[self._sites[chosen]] -= 1
                self._pivots_at[site] += 1
                self._sites[chosen], changed = site, meeting
        return [self.words[k] for k in changed]

    def _to_give_up(self, rows: list[int]) -> int:
        """Rows are lighter if the pivots fill whole sites, so a site with few loses them first."""
        if self._problem.width > 1 and self.generator.random() > _AT_RANDOM:
            full = self._problem.width
            rows = [k for k in rows if self._pivots_at[self._sites[k]] < full] or rows
        return self.generator.choice(rows)

    def site_words(self) -> list[int]:
        """The non-zero sums of the rows of each site."""
        if self._problem.width == 1:
            return self.words
        groups = defaultdict[int, list[int]](list)
        for site, word in zip(self._sites, self.words, strict=True):
            groups[site].append(word)
        return [word for rows in groups.values() for word in self._problem.packing.span(rows)[1:]]

    def free_sites(self) -> list[int]:
        return [site for site in range(self._problem.sites) if not self._pivots_at[site]]


class LogicalWalk:
    """Information-set decoding: the rows of a reduced basis are light, so move its pivots about.

    `lightest` has, for each part that has shown a logical, the least weight so far and an error of
    that weight. `weight` and `error` are the best of these. The walk is seeded.
    """

    def __init__(self, group: PauliGroup, parts: Sequence[Part] = ()) -> None:
        self._code, self._parts = group.generators, parts or parts_of(group)
        self.lightest: dict[int, tuple[int, list[int]]] = {}
        self._steps = zip(*map(self._walk, self._parts), strict=True)
        rows = sum(len(part.problem.passing) for part in self._parts) * self._parts[0].problem.width
        # A rule of thumb, so that the same code gets the same walk on every machine.
        self.seconds_a_step = (40 + rows * (1 if self._code.prime == 2 else 5)) * 2e-7
        can_match = self._code.prime == 2 and self._parts[0].problem.width in (1, 2, 4)
        self._plain_steps = _PLAIN_SECONDS / self.seconds_a_step if can_match else inf

    @property
    def weight(self) -> int:
        return min(self.lightest.values())[0]

    @property
    def error(self) -> list[int]:
        return min(self.lightest.values())[1]

    def offer(self, error: Sequence[int]) -> None:
        """Take note of a logical of one of the parts."""
        side = next(k for k, part in enumerate(self._parts) if any(error[c] for c in part.columns))
        weight = len(self._code.support(error))
        if side not in self.lightest or weight < self.lightest[side][0]:
            self.lightest[side] = weight, list(error)

    def advance(self, steps: int, enough: int = 0) -> None:
        """Walk on, but not after a logical of this weight is found."""
        for _ in zip(range(steps), self._steps, strict=False):
            if enough and self.weight <= enough:
                break

    def _walk(self, part: Part) -> Iterator[None]:
        problem = part.problem
        nonzero_sites, least = problem.nonzero_sites, problem.sites + 1
        basis = _MovingBasis(problem)
        changed, matcher = list(basis.words), None
        for step in count():
            for word in changed:
                if nonzero_sites(word).bit_count() < least and word & problem.signature_mask:
                    least = nonzero_sites(word).bit_count()
                    self.offer(part.error(problem.untagged(word), self._code.length))
            yield
            changed = basis.move()
            if step >= self._plain_steps and step % basis.steps_between_matchings == 0:
                from verifier.enumerators.matching import Matcher

                matcher = matcher or Matcher(problem, basis.generator)
                changed += matcher.lighter(basis.site_words(), basis.free_sites(), least)
                # So that steps measure time, a matching counts as those that it took.
                yield from repeat(None, 3 * basis.steps_between_matchings // 2)


def logical_of_weight(group: StabilizerGroup, distance: int) -> list[int]:
    """A lightest logical, when its weight is known."""
    walk, steps = LogicalWalk(group), 20 * group.generators.sites
    walk.advance(steps, distance)
    if walk.weight > distance:
        with suppress(InvalidInput):
            return logical_up_to(group, distance) or walk.error
    # The walk reaches every basis in the end, and one of them has such a row.
    while walk.weight > distance:
        walk.advance(steps, distance)
    return walk.error


def error_json(group: PauliGroup, error: Sequence[int]) -> str | list[int]:
    """An error as a file writes it: letters for qubits, and otherwise a row."""
    row = group.field.elements(list(error))
    return pauli_letters(row) if group.field.prime**group.field.degree == 2 else row


def pauli_letters(row: Sequence[int]) -> str:
    return "".join("IXZY"[x + 2 * z] for x, z in _sites(row))


def error_name(group: PauliGroup, error: Sequence[int]) -> str:
    written = error_json(group, error)
    if isinstance(written, str):
        return written
    form = "X^{} Z^{} on site {}" if group.field.degree == 1 else "X({}) Z({}) on site {}"
    return ", ".join(form.format(x, z, k) for k, (x, z) in enumerate(_sites(written), 1) if x or z)


def _sites(row: Sequence[int]) -> Iterator[tuple[int, int]]:
    return zip(row[: len(row) // 2], row[len(row) // 2 :], strict=True)
