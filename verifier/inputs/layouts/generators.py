"""Stabilizer generators in one form, whatever their layout was."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import add

from flint import nmod_mat

from verifier.certificate.writing import Document
from verifier.inputs.layouts import bits
from verifier.inputs.layouts.fields import Field
from verifier.inputs.layouts.held import counted
from verifier.kernel.limits import require_within

# A group is listed, to compare two readings, only if that takes no more entries than this.
_MOST_LISTED = 200_000


def span_weights(rows: Sequence[Sequence[int]], modulus: int, n: int) -> Counter[int] | None:
    """The weights of the sums of rows [x|z] on n sites, or None if there are too many."""
    width = len(rows[0]) if rows else 2 * n
    span = {(0,) * width}
    for row in rows:
        coset = list(span)
        while tuple(x % modulus for x in map(add, coset[0], row)) not in span:
            if (len(span) + len(coset)) * width > _MOST_LISTED:
                return None
            coset = [tuple(x % modulus for x in map(add, old, row)) for old in coset]
            span.update(coset)
    digits = width // (2 * n)
    return Counter(len({i // digits % n for i, x in enumerate(found) if x}) for found in span)


@dataclass(frozen=True)
class Generators:
    """Rows [x|z] on n sites, with the power of exp(2πi/p) before each if signs were written.

    If `linear`, the multiples of each row by the whole field belong to the group as well. If
    `is_gauge`, they generate the gauge group of a subsystem code, and need not commute.
    """

    n: int
    field: Field
    rows: list[list[int]]
    phases: list[int] | None = None
    linear: bool = True
    is_gauge: bool = False

    @property
    def q(self) -> int:
        return self.field.q

    @property
    def _multiples(self) -> int:
        return self.field.degree if self.linear else 1

    @cached_property
    def _halves(self) -> tuple[list[list[int]], list[list[int]]]:
        """The X and Z parts over the prime field, in bases where commuting is x·z' = z·x'."""
        n, field = self.n, self.field
        if field.degree == 1:
            return [row[:n] for row in self.rows], [row[n:] for row in self.rows]
        height = len(self.rows) * self._multiples
        require_within("entries", height * max(height, 2 * n * field.degree), "the check matrix")
        xs, zs = [], []
        for row in self.rows:
            for _ in range(self._multiples):
                xs.append([digit for entry in row[:n] for digit in field.digits[entry]])
                zs.append([digit for entry in row[n:] for digit in field.dual_digits[entry]])
                row = [field.times_alpha[entry] for entry in row]
        return xs, zs

    @cached_property
    def _matrix(self) -> nmod_mat:
        return nmod_mat([x + z for x, z in zip(*self._halves, strict=True)], self.field.p)

    @cached_property
    def _commutators(self) -> nmod_mat:
        xs, zs = (nmod_mat(half, self.field.p) for half in self._halves)
        crossings = xs * zs.transpose()
        return crossings - crossings.transpose()

    @cached_property
    def _packed(self) -> list[int]:
        return list(map(bits.packed, self.rows))

    @cached_property
    def rank(self) -> int:
        return len(bits.independent(self._packed)) if self.q == 2 else int(self._matrix.rank())

    @cached_property
    def commutes(self) -> bool:
        return bits.commute(self._packed, self.n) if self.q == 2 else not self._commutators

    def fault(self) -> str:
        """Why rows that do not commute are no code."""
        size = self._commutators.nrows()
        i, j = next(
            (i, j) for i in range(size) for j in range(size) if int(self._commutators[i, j])
        )
        pair = f"generators {i // self._multiples + 1} and {j // self._multiples + 1}"
        sizes = " and ".join(f"{self.field.p}^{x}" for x in self._logical_and_gauge)
        return (
            f"{pair} do not commute, so this is no stabilizer code. As gauge generators, they give "
            f"a subsystem code with logical and gauge dimensions {sizes}: for that, use "
            "`distance --subsystem`"
        )

    @cached_property
    def _logical_and_gauge(self) -> tuple[int, int]:
        gauge = 0 if self.commutes else int(self._commutators.rank()) // 2
        return self.n * self.field.degree - self.rank + gauge, gauge

    @property
    def dimension(self) -> int:
        """K, without the gauge."""
        return int(self.field.p ** self._logical_and_gauge[0])

    def weights(self) -> Counter[int] | None:
        """How many elements of the group have each weight, if it is small."""
        rows = [x + z for x, z in zip(*self._halves, strict=True)]
        return span_weights(rows, self.field.p, self.n)

    def is_same(self, other: object) -> bool:
        if not isinstance(other, Generators) or (self.n, self.field) != (other.n, other.field):
            return False
        if self.q == 2:
            return self.rank == other.rank == len(bits.independent(self._packed + other._packed))
        both = [x + z for code in (self, other) for x, z in zip(*code._halves, strict=True)]
        return bool(self.rank == other.rank == nmod_mat(both, self.field.p).rank())

    def guards_every_site(self) -> bool:
        """Whether each error on one site has a syndrome, as in nearly any code that is of use."""
        if self.q == 2:
            data, n = b"".join(map(bytes, self.rows)), self.n
            sites = ((data[j :: 2 * n], data[n + j :: 2 * n]) for j in range(n))
            return all(1 in x and 1 in z and x != z for x, z in sites)
        m = self.field.degree
        for start in range(0, self.n * m, m):
            site = [
                x[start : start + m] + z[start : start + m]
                for x, z in zip(*self._halves, strict=True)
            ]
            if nmod_mat(site, self.field.p).rank() < 2 * m:
                return False
        return True

    def members(self) -> Document:
        """The members of a code file. A dependent row with no sign takes that of its product."""
        if self.field.degree > 1:
            modulus = list(self.field.modulus)
            return {
                "field_stabilizers": {"modulus": modulus, "rows": self.rows, "linear": self.linear}
            }
        if self.phases is not None and not self.is_gauge:
            return {"stabilizers": list(map(self._written, self.rows, self.phases))}
        # Where no row mixes X with Z, the sign + suits them all, and the user's rows can stay.
        is_css = not any(any(row[: self.n]) and any(row[self.n :]) for row in self.rows)
        kept = self.rows if is_css or self.is_gauge else [self.rows[i] for i in self._independent()]
        return {"stabilizers": [self._written(row, 0) for row in kept]}

    def remarks(self) -> list[str]:
        dependent = len(self.rows) - self.rank
        if self.phases is None and self.field.degree == 1 and dependent and not self.is_gauge:
            return [f"signs were chosen for {counted(dependent, 'dependent row')}"]
        return []

    def _independent(self) -> list[int]:
        """The rows that are no product of earlier ones."""
        if self.q == 2:
            return bits.independent(self._packed)
        if self.rank == len(self.rows):
            return list(range(self.rank))
        echelon, pivots, column = self._matrix.transpose().rref()[0], [], 0
        for row in range(self.rank):
            while not int(echelon[row, column]):
                column += 1
            pivots.append(column)
        return pivots

    def _written(self, row: list[int], phase: int) -> object:
        if self.q == 2:
            return "-" * phase + bits.letters_of(row)
        return {"row": row, "phase": phase} if phase else row
