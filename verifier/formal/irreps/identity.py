"""From a ray to rational forms of explicit operators that add up to zero.

A certificate's multipliers may have roots in our basis. So they are rounded, the rest of the
identity is worked out from the forms themselves, and the ray's strict inequality pays for the
rounding. M is not used.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from verifier.algebra.radicals import approximate
from verifier.bounds.two_copies.rays import simplest_between
from verifier.formal.irreps import squares
from verifier.formal.irreps.representation import (
    Operator,
    Position,
    Representation,
    Weight,
    adjoint,
)
from verifier.formal.irreps.sectors import Sector
from verifier.kernel.errors import Undecided
from verifier.kernel.exact.matrix import Matrix

_PRECISIONS = [4 << doubling for doubling in range(12)]


class Term(NamedTuple):
    """a·|Tr XP|² + b·Tr(X†PXP), for the operator X."""

    a: fmpq
    b: fmpq
    operator: Operator


class Copy(NamedTuple):
    """The terms of a basis of one copy of a sector, in the order of the vectors of its irrep."""

    sector: Sector
    terms: list[Term]


@dataclass(frozen=True)
class Identity:
    """`detected` may use detection and purity. A shadow (d, X) is d·Tr(X†PXPᵀ)."""

    on_identity: Term
    detected: list[Copy]
    others: list[Term]
    shadows: list[tuple[fmpq, Operator]]


class Multipliers(NamedTuple):
    """Those of one sector, in terms of its `tops`: of K·B − A, of B and of the shadow."""

    gap: Matrix
    twirl: Matrix
    shadow: Matrix


def _copies(sector: Sector, terms: Iterable[squares.Square], a: int, b: int) -> Iterator[Copy]:
    """a·A + b·B, for the block with these terms."""
    for coefficient, vector in terms:
        shares = (coefficient / norm for norm in sector.irrep.norms)
        basis = zip(shares, sector.basis(vector), strict=True)
        yield Copy(sector, [Term(a * share, b * share, operator) for share, operator in basis])


class _Polynomial:
    """A quadratic form in P: the sum of coefficient[e, f]·P_e·conj(P_f), over positions e and f."""

    def __init__(self, space: Representation) -> None:
        self._space = space
        self._coefficients: dict[tuple[Position, Position], fmpq] = defaultdict(fmpq)

    def add(
        self,
        terms: Iterable[tuple[fmpq, Operator]],
        monomial: Callable[[Position, Position], tuple[Position, Position]],
    ) -> None:
        by_support = defaultdict(list)
        for coefficient, operator in terms:
            if coefficient:
                by_support[tuple(sorted(operator))].append((coefficient, operator))
        for support, group in by_support.items():
            rows = fmpq_mat([[operator[e] for e in support] for _, operator in group])
            scaled = fmpq_mat([[c * operator[e] for e in support] for c, operator in group])
            values = (rows.transpose() * scaled).entries()
            for (e, f), value in zip(product(support, repeat=2), values, strict=True):
                self._coefficients[monomial(e, f)] += value

    def block(self, sector: Sector) -> fmpq_mat:
        """The block R of this sector, if the form is invariant and so is Σ Tr(R·A)."""
        norms, known = self._space.norms, self._coefficients
        positions = self._space.positions[sector.weight]
        # P is Hermitian, so each monomial has a second name.
        form = fmpq_mat(
            [
                [known.get((e, f), 0) + known.get((f[::-1], e[::-1]), 0) for f in positions]
                for e in positions
            ]
        )
        rows = [[t.get((i, j), 0) * norms[i] * norms[j] for i, j in positions] for t in sector.tops]
        duals = sector.gram.solve(fmpq_mat(rows))
        return duals * form * duals.transpose() / 2


class _Attempt:
    """The multipliers at one precision."""

    def __init__(
        self,
        multipliers: Mapping[Sector, Multipliers],
        detected: Collection[Weight],
        dimension: int,
        bits: int,
    ) -> None:
        self._sectors, self._dimension, self._bits = list(multipliers), dimension, bits
        self._space = self._sectors[0].space
        self._detected: list[Copy] = []
        self._others: list[Term] = []
        self._shadows: list[tuple[fmpq, Operator]] = []
        for sector, given in multipliers.items():
            self._add_shadow(sector, given.shadow)
            # The terms of the trivial sector are chosen anew, at the end.
            if any(sector.weight):
                self._add_sector(sector, given, sector.weight in detected)

    def _rational(self, block: Matrix) -> fmpq_mat:
        return fmpq_mat([[approximate(x, 8 * self._bits) for x in row] for row in block.rows()])

    def _positive(self, sector: Sector, block: Matrix, a: int, b: int) -> list[Term]:
        terms = squares.nearly_positive(self._rational(block), self._bits)
        return [term for copy in _copies(sector, terms, a, b) for term in copy.terms]

    def _add_sector(self, sector: Sector, given: Multipliers, is_detected: bool) -> None:
        self._others += self._positive(sector, given.twirl, 0, 1)
        if is_detected:
            terms = squares.with_any_signs(self._rational(given.gap))
            short = [(squares.rounded(d, self._bits), vector) for d, vector in terms]
            self._detected += _copies(sector, short, -1, self._dimension)
        else:
            self._others += self._positive(sector, given.gap, -1, self._dimension)

    def _add_shadow(self, sector: Sector, block: Matrix) -> None:
        """τPτ⁻¹ is T·Pᵀ·T†, for the unitary multiple T of the invariant form."""
        space = self._space
        for _, share, operator in self._positive(sector, block, 0, 1):
            form = space.invariant_form
            unitary = space.dimension / space.inner(form, form)
            self._shadows.append((share * unitary, space.product(adjoint(operator), form)))

    def _remainders(self) -> list[fmpq_mat]:
        terms = [*self._others, *(term for copy in self._detected for term in copy.terms)]
        total = _Polynomial(self._space)
        total.add(((t.a, t.operator) for t in terms), lambda e, f: (e, f))
        total.add(((t.b, t.operator) for t in terms), lambda e, f: ((e[0], f[0]), (e[1], f[1])))
        total.add(self._shadows, lambda e, f: ((e[0], f[0]), (f[1], e[1])))
        return [total.block(sector) for sector in self._sectors]

    def _on_trace(self, trivial: fmpq) -> fmpq:
        """Nearly the greatest t that leaves the terms of the identity operator positive.

        They are −t·Tr P² + (t − trivial)·(Tr P)²/N, and a greater t helps every other sector.
        """
        size, n = self._dimension, self._space.dimension
        if size >= n:
            return (abs(trivial) + 1) * (size << self._bits)
        most = -trivial * size / (n - size)
        return simplest_between(most - (abs(most) or fmpq(1)) / 2**self._bits, most)

    def complete(self, vanishing: Collection[Weight]) -> Identity | None:
        """Add the multipliers Y of A that make the sum zero, if they have the right signs."""
        first, *remainders = self._remainders()
        trivial, n = first[0, 0] * self._sectors[0].gram[0, 0], self._space.dimension
        on_trace = self._on_trace(trivial)
        on_identity = Term((on_trace - trivial) / n, -on_trace, self._space.diagonal([1] * n))
        if on_identity.a * self._dimension + on_identity.b <= 0:
            return None
        pure: list[Copy] = []
        positive: list[tuple[Sector, Sequence[squares.Square]]] = []
        for sector, remainder in zip(self._sectors[1:], remainders, strict=True):
            block = sector.gram.inv() * on_trace - remainder
            if sector.weight in vanishing:
                pure += _copies(sector, squares.with_any_signs(block), 1, 0)
            elif (terms := squares.exactly_positive(block)) is not None:
                positive.append((sector, terms))
            else:
                return None
        others = [term for sector, terms in positive for term in _folded(sector, terms)]
        return Identity(on_identity, self._detected + pure, self._others + others, self._shadows)


def _folded(sector: Sector, terms: Sequence[squares.Square]) -> Iterator[Term]:
    """X and X† have the same form, so the operators of weight −μ add up as those of μ do."""
    zero = (0,) * sector.space.q
    for copy in _copies(sector, terms, 1, 0):
        for weight, term in zip(sector.irrep.weights, copy.terms, strict=True):
            if weight >= zero:
                yield term._replace(a=term.a if weight == zero else 2 * term.a)


def rational_identity(
    multipliers: Mapping[Sector, Multipliers],
    detected: Collection[Weight],
    pure: bool,
    dimension: int,
) -> Identity:
    """An identity that excludes this dimension. Every sector has multipliers, the trivial first."""
    for bits in _PRECISIONS:
        attempt = _Attempt(multipliers, detected, dimension, bits)
        if (identity := attempt.complete(detected if pure else ())) is not None:
            return identity
    raise Undecided(f"the multipliers could not be made rational with {_PRECISIONS[-1]} bits")
