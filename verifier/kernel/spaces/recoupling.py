"""M for a representation of a semisimple group. docs/proofs/transform.md derives the method.

Let v and w be highest and lowest weight vectors, and g the longest Weyl element. The operators
X_ξαβ = Σ_i E_i^α |w⟩⟨v| E_i^β are independent, and ±g·X_b·g = Σ_a M_ba X_a. Each X is an
eigenvector of the Casimir operator, which is triangular in the weight of the E_i, so one
recursion gives X and another its dual functional. No operator E_i is ever built.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, chain, product
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from verifier.kernel.exact.matrix import panels, rational_identity, rational_kron, rational_select
from verifier.kernel.spaces.copies import Copies
from verifier.kernel.spaces.irrep import Irrep
from verifier.kernel.spaces.roots import Weight, minus, plus

# For each weight, the weights that one step of a recursion reaches, with the step's matrix.
Steps = Mapping[Weight, list[tuple[Weight, fmpq_mat]]]
# Some operators, one in each row, by their parts on each weight. A part that is absent is zero.
Graded = dict[Weight, fmpq_mat]
# The summands (p, q, r, s), for E^α from p to q and E^β from s to r.
Ends = tuple[Irrep, Irrep, Irrep, Irrep]
# Some entries of M, with their rows and their columns.
_Tile = tuple[fmpq_mat, Sequence[int], Sequence[int]]


class _Pair(NamedTuple):
    """The coordinates (ξ, α, β) with α among the left copies and β among the right.

    `columns` holds the vectors H_α w of the left copies.
    """

    left: Copies
    right: Copies
    columns: fmpq_mat
    coordinates: list[int]


class _Slice:
    """The operators of the shape of X, for one choice of the four ends.

    They are graded by the weight of s on which they act, and flattened into rows.
    """

    def __init__(self, ends: Ends) -> None:
        p, q, r, s = self.ends = ends
        self.image = {x: minus(plus(p.lowest, r.highest), x) for x in s.words}
        self.sizes = {x: s.size(x) * q.size(y) for x, y in self.image.items() if q.size(y)}
        self.casimir = {x: s.roots.casimir(minus(r.highest, x)) for x in self.sizes}
        self.down: Steps = {x: [] for x in self.sizes}
        self.up: Steps = {x: [] for x in reversed(self.sizes)}
        for x in self.sizes:
            for root, (_, _, norm) in s.roots.positive.items():
                y = plus(x, root)
                if y in self.sizes:
                    # X ↦ −2·f X f/(f†, f), the off-diagonal part of the Casimir operator.
                    left = q.lowering(root, self.image[x]).transpose() * (-2 / norm)
                    step = rational_kron(left, s.lowering(root, y))
                    self.down[x].append((y, step))
                    self.up[y].append((x, step.transpose()))

    def operators(self, pair: _Pair) -> Graded:
        """The X of a pair, from their top parts H_α|w⟩⟨v|H_β."""
        seeds = rational_kron(pair.columns.transpose(), pair.right.rows)
        return self._eigenvectors(pair.right.row_weight, seeds, self.down)

    def duals(self, pair: _Pair) -> Graded:
        """The functionals that are 1 on one X of the pair, and 0 on every other X."""
        start, size = pair.right.row_weight, pair.right.rows.ncols()
        weighted = pair.columns.transpose() * pair.left.target.gram[self.image[start]]
        dual_to_columns = (weighted * pair.columns).solve(weighted)
        dual_to_rows = rational_select(rational_identity(size), pair.right.free, range(size))
        return self._eigenvectors(start, rational_kron(dual_to_columns, dual_to_rows), self.up)

    def _eigenvectors(self, start: Weight, seeds: fmpq_mat, steps: Steps) -> Graded:
        """Extend rows from the weight `start`, along `steps`, to eigenvectors of the Casimir."""
        found: Graded = {}
        sums = {start: seeds}
        for x in reversed(list(steps)):
            if x not in sums:
                continue
            gap = self.casimir[start] - self.casimir[x] if x != start else fmpq(1)
            # A gap of zero occurs only outside the weights of the sector, where X vanishes.
            if not gap:
                continue
            found[x] = sums.pop(x) / gap
            for y, step in steps[x]:
                term = found[x] * step
                sums[y] = sums[y] + term if y in sums else term
        return found

    def turned(self, operators: Graded) -> Graded:
        """±g·X·g."""
        return {self._turns[x][0]: part * self._turns[x][1] for x, part in operators.items()}

    @cached_property
    def _turns(self) -> dict[Weight, tuple[Weight, fmpq_mat]]:
        """For each weight, the one that g takes it to, and the matrix of X ↦ ±g·X·g there."""
        _, q, r, s = self.ends
        turns = {}
        for x in self.sizes:
            y = s.longest_element[x][0]
            left = q.longest_element[self.image[x]][1].transpose() * (q.parity * r.parity)
            turns[x] = y, rational_kron(left, s.longest_element[y][1])
        return turns


class _Panel:
    """Some rows or columns of M, with the turned operators or the dual functionals behind them."""

    def __init__(self, pairs: Sequence[_Pair], pieces: Iterable[Graded]) -> None:
        self.coordinates = [coordinate for pair in pairs for coordinate in pair.coordinates]
        self._pieces = list(zip(pairs, pieces, strict=True))
        self.sizes = {x: part.ncols() for _, piece in self._pieces for x, part in piece.items()}

    def flattened(self, weights: Sequence[Weight]) -> fmpq_mat:
        """A row for each coordinate, with its parts on these weights side by side."""
        *starts, width = accumulate((self.sizes[x] for x in weights), initial=0)
        matrix, top = fmpq_mat(len(self.coordinates), width), 0
        for pair, piece in self._pieces:
            rows = range(top, top + len(pair.coordinates))
            for x, start in zip(weights, starts, strict=True):
                if x in piece:
                    _place(piece[x], matrix, rows, range(start, start + self.sizes[x]))
            top = rows.stop
        return matrix


def _in_panels(pairs: Sequence[_Pair]) -> list[Sequence[_Pair]]:
    return [pairs[run.start : run.stop] for run in panels([len(p.coordinates) for p in pairs])]


def _pairs_by_ends(sectors: Sequence[Sequence[Copies]]) -> dict[Ends, list[_Pair]]:
    pairs: dict[Ends, list[_Pair]] = {}
    offset = 0
    for sector in sectors:
        spans, multiplicity = [], 0
        for copies in sector:
            spans.append(range(multiplicity, multiplicity + len(copies.free)))
            multiplicity += len(copies.free)
        for left, alphas in zip(sector, spans, strict=True):
            columns = left.columns()
            for right, betas in zip(sector, spans, strict=True):
                coordinates = [offset + a * multiplicity + b for a in alphas for b in betas]
                ends = left.source, left.target, right.target, right.source
                pairs.setdefault(ends, []).append(_Pair(left, right, columns, coordinates))
        offset += multiplicity**2
    return pairs


def recoupling_matrix(sectors: Sequence[Sequence[Copies]]) -> fmpq_mat:
    """M in the frame of these copies, with each sector's block flattened row by row."""
    pairs = _pairs_by_ends(sectors)
    slices = {ends: _Slice(ends) for ends in pairs}
    size = sum(len(pair.coordinates) for own in pairs.values() for pair in own)
    tiles = []
    for (p, q, r, s), part in slices.items():
        # Turning X exchanges two of its ends.
        partner = r, q, p, s
        tiles.append(_tiles(part, pairs[p, q, r, s], slices[partner], pairs[partner]))
    return _assembled(chain.from_iterable(tiles), size)


def recoupling_block(
    rows: Sequence[tuple[Copies, Copies]], columns: Sequence[tuple[Copies, Copies]]
) -> fmpq_mat:
    """The square part of M in the rows with one choice of ends, and the columns that they reach.

    Both are given sector by sector, as the copies of α and those of β.
    """
    sides = []
    for side in (rows, columns):
        pairs, size = [], 0
        for left, right in side:
            coordinates = range(size, size := size + len(left.free) * len(right.free))
            pairs.append(_Pair(left, right, left.columns(), list(coordinates)))
        sides.append((_Slice((left.source, left.target, right.target, right.source)), pairs))
    return _assembled(_tiles(*sides[0], *sides[1]), size)


def _tiles(
    part: _Slice, pairs: Sequence[_Pair], partner: _Slice, partner_pairs: Sequence[_Pair]
) -> Iterator[_Tile]:
    duals = [_Panel(run, map(partner.duals, run)) for run in _in_panels(partner_pairs)]
    for run in _in_panels(pairs):
        rows = _Panel(run, (part.turned(part.operators(pair)) for pair in run))
        for columns in duals:
            shared = [x for x in rows.sizes if x in columns.sizes]
            tile = rows.flattened(shared) * columns.flattened(shared).transpose()
            yield tile, rows.coordinates, columns.coordinates


def _assembled(tiles: Iterable[_Tile], size: int) -> fmpq_mat:
    matrix = fmpq_mat(size, size)
    for tile, rows, columns in tiles:
        if tile.nrows() == size:
            return tile
        _place(tile, matrix, rows, columns)
    return matrix


def _place(tile: fmpq_mat, matrix: fmpq_mat, rows: Sequence[int], columns: Sequence[int]) -> None:
    for place, entry in zip(product(rows, columns), tile.entries(), strict=True):
        matrix[place] = entry
