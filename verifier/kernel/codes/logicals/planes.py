"""Bit planes: many words are weighed at once, with a bit of a long integer for each."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from verifier.kernel.codes.additive.packing import Packing
from verifier.kernel.codes.logicals.problem import Groups


class SumTable:
    """All sums of one word from each of so many groups: none, or one more than in `shorter`.

    The sums from the last k groups alone come first, and there are `sizes[k]` of them. For a site
    that lies at the bit `shift` of a word, `planes[shift][v]` marks the s with s + v ≠ 0 there.
    """

    def __init__(
        self,
        packing: Packing,
        groups: Groups,
        width: int,
        sites: Sequence[int],
        shorter: SumTable | None = None,
    ) -> None:
        self._add, self._falling, self._shorter = packing.add, groups[::-1], shorter
        values = packing.span(1 << packing.bits * digit for digit in range(width))
        shifts = [site * width * packing.bits for site in sites]
        if shorter is None:
            self.sizes = [1] * (len(groups) + 1)
            self.planes = {shift: {v: int(v != 0) for v in values} for shift in shifts}
            return
        self.sizes = [0]
        self.planes = {shift: dict.fromkeys(values, 0) for shift in shifts}
        site_mask = packing.mask(width)
        for later, group in enumerate(self._falling):
            start, size = self.sizes[-1], shorter.sizes[later]
            self.sizes.append(start + len(group) * size)
            for shift, tails in shorter.first(size):
                heads = [word >> shift & site_mask for word in reversed(group)]
                for value in values:
                    block = 0
                    for head in heads:
                        block = block << size | tails[self._add(value, head)]
                    self.planes[shift][value] |= block << start

    def first(self, size: int) -> list[tuple[int, dict[int, int]]]:
        """The planes of the first so many sums."""
        low = (1 << size) - 1
        return [(shift, {v: p & low for v, p in own.items()}) for shift, own in self.planes.items()]

    def word(self, position: int) -> int:
        if self._shorter is None:
            return 0
        later = bisect_right(self.sizes, position) - 1
        choice, rest = divmod(position - self.sizes[later], self._shorter.sizes[later])
        return self._add(self._falling[later][choice], self._shorter.word(rest))


def more_than(most: int, planes: list[int]) -> int:
    """The bits that are set in more than `most` ≥ 0 of the planes. The list is used up.

    >>> bin(more_than(1, [0b0111, 0b0011, 0b1001]))
    '0b11'
    """
    above = 0
    for place in range(most.bit_length()):
        # Adders leave one binary digit of the counts, and carries for the next.
        digit, carries = planes.pop() if planes else 0, []
        while len(planes) > 1:
            a, b = planes.pop(), planes.pop()
            odd = a ^ b
            carries.append(a & b | odd & digit)
            digit ^= odd
        if planes:
            carries.append(digit & planes[0])
            digit ^= planes[0]
        # Now `above` compares the counts with `most` in the places so far.
        above = above & digit if most >> place & 1 else above | digit
        planes = carries
    for overflow in planes:
        above |= overflow
    return above


def set_bits(mask: int) -> Iterator[int]:
    while mask:
        position = mask.bit_length() - 1
        yield position
        mask ^= 1 << position
