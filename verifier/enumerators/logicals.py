"""Finding light logical operators of a stabilizer code by chance, and naming them."""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from verifier.kernel.codes.logicals.search import Part, logical_up_to, parts_of
from verifier.kernel.codes.stabilizers import StabilizerGroup
from verifier.kernel.errors import InvalidInput


class LogicalWalk:
    """Information-set decoding: the rows of a reduced basis are light, so move its pivots about.

    `error` is the lightest logical so far, and `weight` its weight. The walk is seeded.
    """

    def __init__(self, group: StabilizerGroup) -> None:
        self._length = group.generators.length
        self.weight = group.generators.sites + 1
        self.error: list[int] = []
        self._steps = zip(*map(self._walk, parts_of(group)), strict=True)

    def advance(self, steps: int, enough: int = 1) -> None:
        """Walk on, but not after a logical of this weight is found."""
        for _ in islice(self._steps, steps):
            if self.weight <= enough:
                break

    def _walk(self, part: Part) -> Iterator[None]:
        problem, generator = part.problem, random.Random(0)
        packing = problem.packing
        words = changed = list(problem.passing)
        while True:
            for word in changed:
                weight = problem.nonzero_sites(word).bit_count()
                if weight < self.weight and word & problem.signature_mask:
                    self.weight = weight
                    self.error = part.error(problem.untagged(word), self._length)
            yield
            first, taken, changed = generator.randrange(problem.sites) * problem.width, set(), []
            for column in range(first, first + problem.width):
                mask = packing.mask(1, column)
                meeting = [index for index, word in enumerate(words) if word & mask]
                if free := [index for index in meeting if index not in taken]:
                    pivot = generator.choice(free)
                    taken.add(pivot)
                    multiples = packing.span([words[pivot]])
                    cancelling = {
                        multiples[-k] & mask: multiple for k, multiple in enumerate(multiples)
                    }
                    for index in set(meeting) - {pivot}:
                        words[index] = packing.add(words[index], cancelling[words[index] & mask])
                        changed.append(words[index])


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


def error_json(group: StabilizerGroup, error: Sequence[int]) -> str | list[int]:
    """An error as a file writes it: letters for qubits, and otherwise a row."""
    row = group.field.elements(list(error))
    return pauli_letters(row) if group.field.prime**group.field.degree == 2 else row


def pauli_letters(row: Sequence[int]) -> str:
    return "".join("IXZY"[x + 2 * z] for x, z in _sites(row))


def error_name(group: StabilizerGroup, error: Sequence[int]) -> str:
    written = error_json(group, error)
    if isinstance(written, str):
        return written
    form = "X^{} Z^{} on site {}" if group.field.degree == 1 else "X({}) Z({}) on site {}"
    return ", ".join(form.format(x, z, k) for k, (x, z) in enumerate(_sites(written), 1) if x or z)


def _sites(row: Sequence[int]) -> Iterator[tuple[int, int]]:
    return zip(row[: len(row) // 2], row[len(row) // 2 :], strict=True)
