"""Rows over F_p as single integers, so that two are added in one step."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import compress
from operator import xor

Row = Sequence[int]
_BINARY_DIGITS = bytes.maketrans(b"\0\1", b"01")
_BINARY_VALUES = bytes.maketrans(b"01", b"\0\1")


class Packing:
    """Each of up to `length` digits has a field of `bits` bits, and the first digit is lowest.

    >>> ternary = Packing(3, 2)
    >>> ternary.unpack(ternary.add(ternary.pack([1, 2]), ternary.pack([1, 2])))
    [2, 1]
    """

    def __init__(self, prime: int, length: int) -> None:
        self.prime, self.length = prime, length
        # For odd p, the sum of two digits fits in a field, and one digit leaves its top bit free.
        self.bits = 1 if prime == 2 else prime.bit_length() + 1
        self._ones = _ones(self.bits, length)
        self._lift = self._ones * ((1 << self.bits - 1) - prime)
        self.add: Callable[[int, int], int] = xor if prime == 2 else self._add_modulo_odd_prime

    def _add_modulo_odd_prime(self, left: int, right: int) -> int:
        total = left + right
        # Adding 2^(bits − 1) − p sets the top bit of exactly the fields that have reached p.
        reached = (total + self._lift) >> (self.bits - 1) & self._ones
        return total - reached * self.prime

    def pack(self, row: Row) -> int:
        if self.prime == 2:
            return int(b"0" + bytes(row)[::-1].translate(_BINARY_DIGITS), 2)
        return sum(digit << self.bits * position for position, digit in enumerate(row) if digit)

    def unpack(self, word: int) -> list[int]:
        if self.prime == 2:
            digits = f"{word:0{self.length}b}".encode().translate(_BINARY_VALUES)
            return list(digits[::-1][: self.length])
        return [word >> self.bits * position & self.mask(1) for position in range(self.length)]

    def times(self, word: int, factor: int) -> int:
        """A multiple by a factor ≥ 1."""
        if factor == 1:
            return word
        half = self.times(word, factor // 2)
        double = self.add(half, half)
        return self.add(double, word) if factor % 2 else double

    def negative(self, word: int) -> int:
        return self.times(word, self.prime - 1)

    def combination(self, words: Iterable[int], factors: Row) -> int:
        terms: Iterable[int] = compress(words, factors)
        if self.prime > 2:
            terms = map(self.times, terms, filter(None, factors))
        return reduce(self.add, terms, 0)

    def mask(self, digits: int, start: int = 0) -> int:
        """All the bits of so many digits, from this position on."""
        return ((1 << self.bits * digits) - 1) << self.bits * start

    def span(self, words: Iterable[int]) -> list[int]:
        """Every sum of multiples of the words, starting with the empty sum."""
        sums = [0]
        for word in words:
            shifted = sums
            for _ in range(self.prime - 1):
                shifted = [self.add(earlier, word) for earlier in shifted]
                sums = sums + shifted
        return sums

    def marker(self, width: int, groups: int) -> Callable[[int], int]:
        """A function that marks, by its top bit, each non-zero group of `width` digits."""
        ones = _ones(self.bits * width, groups)
        tops = ones << (self.bits * width - 1)
        rests = tops - ones
        if not rests:
            return tops.__and__
        # Any lower bit of a group carries into its top bit.
        return lambda word: ((word & rests) + rests | word) & tops

    def cleared(self, words: Iterable[int], pivot: int, column: int) -> list[int]:
        """Each word, plus the multiple of the pivot that makes it zero in this column."""
        mask, shift = self.mask(1, column), self.bits * column
        if self.prime == 2:
            return [word ^ pivot if word & mask else word for word in words]
        factor = pow(-((pivot & mask) >> shift), -1, self.prime)
        return [
            self.add(word, self.times(pivot, (digit >> shift) * factor % self.prime))
            if (digit := word & mask)
            else word
            for word in words
        ]

    def eliminate(
        self, words: Iterable[int], columns: Iterable[int]
    ) -> tuple[dict[int, int], list[int]]:
        """Gauss–Jordan: the pivot rows by column, and the other rows, which are zero in all these.

        A pivot row is zero in the earlier columns, and in the columns of the other pivots.
        """
        rest, rows, taken = list(words), list[int](), []
        for column in columns:
            if pivot := next(filter(self.mask(1, column).__and__, rest), 0):
                rest = list(filter(None, self.cleared(rest, pivot, column)))
                rows = [*self.cleared(rows, pivot, column), pivot]
                taken.append(column)
        return dict(zip(taken, rows, strict=True)), rest

    def echelon(self, words: Iterable[int], order: Row, width: int) -> dict[int, list[int]]:
        """A basis for this order of the sites, by the site at which its rows start.

        In a sum of multiples of the rows, a site of this dictionary is non-zero whenever one of
        the rows that start there takes part.
        """
        columns = (site * width + digit for site in order for digit in range(width))
        groups: dict[int, list[int]] = {}
        for column, row in self.eliminate(words, columns)[0].items():
            groups.setdefault(column // width, []).append(row)
        return groups


class Span:
    """A growing subspace. `rows` is a basis, by the place of the highest digit, which is 1."""

    def __init__(self, packing: Packing, words: Iterable[int] = ()) -> None:
        self._packing = packing
        self.rows: dict[int, int] = {}
        for word in words:
            self.include(word)

    def _reduced(self, word: int) -> int:
        packing, bits = self._packing, self._packing.bits
        if packing.prime == 2:
            while row := self.rows.get(word.bit_length() - 1):
                word ^= row
            return word
        while row := self.rows.get(top := (word.bit_length() - 1) // bits):
            word = packing.add(word, packing.times(row, packing.prime - (word >> top * bits)))
        return word

    def __contains__(self, word: int) -> bool:
        return not self._reduced(word)

    def include(self, word: int) -> bool:
        """Whether the word was new."""
        packing = self._packing
        if word := self._reduced(word):
            top = (word.bit_length() - 1) // packing.bits
            self.rows[top] = packing.times(word, pow(word >> top * packing.bits, -1, packing.prime))
        return bool(word)


def _ones(bits: int, fields: int) -> int:
    """A 1 in each of so many fields."""
    return ((1 << bits * fields) - 1) // ((1 << bits) - 1)
