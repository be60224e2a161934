"""Finding light logical operators of a stabilizer code by chance, and naming them."""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress

from verifier.kernel.codes.logicals.search import Part, logical_up_to, parts_of
from verifier.kernel.codes.stabilizers import PauliGroup, StabilizerGroup
from verifier.kernel.errors import InvalidInput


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
        problem, generator = part.problem, random.Random(0)
        packing, nonzero_sites, least = problem.packing, problem.nonzero_sites, problem.sites + 1
        changed = list(problem.passing)
        words = list(changed)
        while True:
            for word in changed:
                if nonzero_sites(word).bit_count() < least and word & problem.signature_mask:
                    least = nonzero_sites(word).bit_count()
                    self.offer(part.error(problem.untagged(word), self._code.length))
            yield
            first, pivots, changed = generator.randrange(problem.sites) * problem.width, [], []
            for column in range(first, first + problem.width):
                mask = packing.mask(1, column)
                if meeting := [word for word in words if word & mask]:
                    pivot = meeting.pop(generator.randrange(len(meeting)))
                    meeting = packing.cleared(meeting, pivot, column)
                    words = [word for word in words if not word & mask] + meeting
                    pivots = [*packing.cleared(pivots, pivot, column), pivot]
                    changed += meeting
            words += pivots
            if len(pivots) > 1:
                changed += [*pivots, packing.add(pivots[0], pivots[1])]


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
