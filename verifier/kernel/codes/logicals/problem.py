"""What the searches look for: a word that passes some checks, and is not harmless."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from verifier.kernel.codes.additive.code import AdditiveCode, Row
from verifier.kernel.codes.additive.packing import Packing, Span

Groups = Sequence[Sequence[int]]


class Share(NamedTuple):
    """Of the pieces of a search, those whose position is `number` modulo `shares`."""

    number: int = 0
    shares: int = 1


class Problem:
    """A *logical* is a word that is orthogonal to `checks` and lies outside `harmless`.

    Every harmless word must pass the checks. `orbits` are those of the sites under a group of
    linear maps that permute the sites, act on each alone, and take logicals to logicals.

    The searches add *tagged* words: a word, then its syndrome, then its signature, packed in one
    integer. The signature is the word's remainder modulo `harmless`.
    """

    def __init__(self, checks: AdditiveCode, harmless: AdditiveCode, orbits: Groups = ()) -> None:
        self.checks, self.harmless = checks, harmless
        self.sites, self.width, self.length = checks.sites, checks.width, checks.length
        self.orbits = orbits or [[site] for site in range(self.sites)]
        self._signature_start = self.length + len(checks.rows)
        self.packing = Packing(checks.prime, self._signature_start + self.length)
        self.syndrome_mask = self.packing.mask(len(checks.rows), self.length)
        self.signature_mask = self.packing.mask(self.length, self._signature_start)
        self.nonzero_sites = self.packing.marker(self.width, self.sites)
        self.errors_on_a_site: int = checks.prime**self.width - 1

    @cached_property
    def units(self) -> list[int]:
        """The tagged words with a single digit 1."""
        packing, bits = self.packing, self.packing.bits
        remainders = [1 << bits * column for column in range(self.length)]
        for top, row in sorted(self.harmless.span.rows.items()):
            # Modulo this row, its highest digit is minus the lower ones.
            lower = self.untagged(row)[:top]
            remainders[top] = packing.negative(packing.combination(remainders, lower))
        tags = zip(self.checks.columns, remainders, strict=True)
        return [
            1 << bits * k | syndrome << bits * self.length | rest << bits * self._signature_start
            for k, (syndrome, rest) in enumerate(tags)
        ]

    def untagged(self, word: int) -> list[int]:
        return self.checks.packing.unpack(word)

    def syndrome(self, word: int) -> int:
        return (word & self.syndrome_mask) >> self.packing.bits * self.length

    @cached_property
    def passing(self) -> list[int]:
        """A tagged basis of the words that pass the checks."""
        # The syndrome is highest in these, so the rows that start below it have none.
        span = Span(self.packing, (unit & ~self.signature_mask for unit in self.units))
        words = (self.untagged(row) for top, row in span.rows.items() if top < self.length)
        return [self.packing.combination(self.units, word) for word in words]

    @cached_property
    def site_errors(self) -> list[list[int]]:
        """For each site, the tagged words that are non-zero there alone."""
        starts = range(0, self.length, self.width)
        return [self.packing.span(self.units[k : k + self.width])[1:] for k in starts]

    @cached_property
    def is_even(self) -> bool:
        """Whether the weight of every passing word is known to be even.

        Modulo 2, the weight is linear on sites of one bit, and quadratic on sites of two.
        """
        if self.checks.prime != 2 or self.width > 2:
            return False
        if self.width == 1:
            return self.checks.contains([1] * self.sites)
        pairs = combinations([0, *self.passing], 2)
        return not any(self.nonzero_sites(a ^ b).bit_count() % 2 for a, b in pairs)

    @cached_property
    def is_quaternary(self) -> bool:
        """Whether ω, which is (x, z) ↦ (z, x + z) on every qubit, takes logicals to logicals.

        Its matrix is symmetric, so it keeps the passing words if it keeps the checks.
        """

        def times_omega(row: Row) -> list[int]:
            return [d for x, z in zip(row[::2], row[1::2], strict=True) for d in (z, x ^ z)]

        codes = self.checks, self.harmless
        is_qubits = (self.checks.prime, self.width) == (2, 2)
        return is_qubits and all(c.contains(times_omega(row)) for c in codes for row in c.rows)

    def leaders(self, group: Sequence[int]) -> Sequence[int]:
        """Of the non-zero words of a `Packing.span`, one from each class of scalar multiples."""
        if self.is_quaternary:
            return group[:1]
        leaders, power = list[int](), 1
        while power <= len(group):
            # These are the sums whose last non-zero factor is 1.
            leaders += group[power - 1 : 2 * power - 1]
            power *= self.checks.prime
        return leaders

    def sums(self, first: Groups, groups: Groups, count: int, last: int) -> Iterator[int]:
        """Each sum of one word from `count` ≥ 1 different groups, of which the last is given.

        The word from the earliest of them is taken from `first` instead.
        """
        if count == 1:
            yield from first[last]
            return
        add = self.packing.add
        for earlier in range(last):
            for total in self.sums(first, groups, count - 1, earlier):
                for word in groups[last]:
                    yield add(total, word)
