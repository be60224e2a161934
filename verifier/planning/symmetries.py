"""Finding symmetries of a group of Pauli operators. The kernel checks whatever is found."""

import random
from collections.abc import Iterator, Sequence
from itertools import product

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.additive.packing import Packing, Span
from verifier.kernel.codes.logicals.symmetries import Symmetry, is_clifford, keeps, orbits_of
from verifier.kernel.codes.stabilizers import PauliGroup
from verifier.planning.check_graphs import graph_symmetries

# A shift may leave so many sites alone.
_MOST_FIXED = 3
# Twists are solved for on codes with at most so many digits.
_MOST_TWISTED_LENGTH = 260
_MOST_SOLUTIONS = 256
# Each symmetry has to be checked.
_MOST_FOUND = 8


def symmetries_json(symmetries: Sequence[Symmetry]) -> list[dict[str, object]]:
    """The value of a proof's key `symmetries`."""
    written: list[dict[str, object]] = []
    for sites, cliffords in symmetries:
        maps = {str(site): [list(row) for row in matrix] for site, matrix in cliffords.items()}
        written.append({"sites": list(sites), **({"cliffords": maps} if maps else {})})
    return written


class _Twists:
    """The Cliffords that go with a permutation solve linear equations: each image of a generator
    is orthogonal to the dual of the group."""

    def __init__(self, group: PauliGroup) -> None:
        self._group, code = group, group.generators
        self._packing = Packing(code.prime, code.length * code.width)
        generator, dual = random.Random(0), code.dual()

        def draw(own: AdditiveCode) -> list[int]:
            factors = [generator.randrange(own.prime) for _ in own.rows]
            return own.packing.unpack(own.packing.combination(own.words, factors))

        # Random pairs give the same solutions as all pairs, but for a small chance.
        pairs = [(draw(code), draw(dual)) for _ in range(code.length * code.width + 24)]
        self._equations = Packing(code.prime, len(pairs) + self._packing.length)
        self._left, self._right = (
            list(zip(*side, strict=True)) for side in zip(*pairs, strict=True)
        )
        self._bits = [list(map(self._equations.pack, side)) for side in (self._left, self._right)]

    def _column(self, source: int, target: int) -> int:
        prime = self._packing.prime
        if prime == 2:
            return self._bits[0][source] & self._bits[1][target]
        pairs = zip(self._left[source], self._right[target], strict=True)
        return self._equations.pack([a * b % prime for a, b in pairs])

    def _solutions(self, sites: Sequence[int]) -> list[int]:
        """A basis. Each unknown's column carries a tag, which is all that a relation leaves."""
        width, unknowns, bits = (
            self._group.generators.width,
            self._packing.length,
            self._packing.bits,
        )
        span = Span(self._equations)
        entries = product(enumerate(sites), range(width), range(width))
        for position, ((site, target), i, j) in enumerate(entries):
            column = self._column(site * width + i, target * width + j)
            span.include(column << bits * unknowns | 1 << bits * position)
        return [row for top, row in span.rows.items() if top < unknowns]

    def solve(self, sites: Sequence[int]) -> Symmetry | None:
        basis, prime, width = (
            self._solutions(sites),
            self._packing.prime,
            self._group.generators.width,
        )
        identity = [[int(i == j) for j in range(width)] for i in range(width)]
        generator = random.Random(0)
        for _ in range(min(_MOST_SOLUTIONS, 8 * (prime ** len(basis) - 1))):
            factors = [generator.randrange(prime) for _ in basis]
            digits = self._packing.unpack(self._packing.combination(basis, factors))
            rows = [digits[k : k + width] for k in range(0, len(digits), width)]
            matrices = [rows[k : k + width] for k in range(0, len(rows), width)]
            if all(is_clifford(matrix, prime) for matrix in matrices):
                found = Symmetry(sites, {s: m for s, m in enumerate(matrices) if m != identity})
                if keeps(found, self._group):
                    return found
        return None


def _shifts(sites: int) -> Iterator[list[int]]:
    """Equal cycles, longest first: side by side or interleaved, before or after the rest."""
    for length in range(sites, 2, -1):
        cycles, fixed = divmod(sites, length)
        moved = range(sites - fixed)
        if fixed <= _MOST_FIXED and cycles <= 4 * length:
            layouts = [[site - site % length + (site + 1) % length for site in moved]]
            if cycles > 1:
                layouts.append([(site + cycles) % len(moved) for site in moved])
            for layout in layouts:
                yield [*layout, *range(len(moved), sites)]
                if fixed:
                    yield [*range(fixed), *(site + fixed for site in layout)]


def _labels(symmetries: Sequence[Symmetry], sites: int) -> dict[int, int]:
    """For each site, the first of its orbit."""
    return {site: orbit[0] for orbit in orbits_of(symmetries, sites) for site in orbit}


def _joins(sites: Sequence[int], labels: dict[int, int]) -> bool:
    return any(labels[site] != labels[image] for site, image in enumerate(sites))


def find_symmetries(group: PauliGroup) -> list[Symmetry]:
    """A few symmetries with large orbits: those of the check graph, and shifts of the sites."""
    code, degree = group.generators, group.field.degree
    found: list[Symmetry] = []
    mirrors: list[Symmetry] = []
    labels, twists = _labels(found, code.sites), None
    for symmetry in graph_symmetries(group):
        if symmetry.sends_halves(degree, across=True):
            mirrors = [symmetry] if keeps(symmetry, group) else mirrors
        elif len(found) < _MOST_FOUND and _joins(symmetry.sites, labels) and keeps(symmetry, group):
            found.append(symmetry)
            labels = _labels(found, code.sites)
    for sites in _shifts(code.sites):
        if len(set(labels.values())) <= 2:
            break
        if _joins(sites, labels):
            is_scattered = 4 * len(set(labels.values())) > code.sites
            shift = Symmetry(sites, {}) if keeps(Symmetry(sites, {}), group) else None
            if shift is None and code.length <= _MOST_TWISTED_LENGTH and is_scattered:
                twists = twists or _Twists(group)
                shift = twists.solve(sites)
            if shift is not None:
                found.append(shift)
                labels = _labels(found, code.sites)
    return found + mirrors
