"""The block MacWilliams transform of a space, in a frame that need not be orthonormal."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, islice

from verifier.kernel.errors import InvalidInput, Rejected, quote, shorten
from verifier.kernel.exact.matrix import Matrix, multiply_by_blocks, panels
from verifier.kernel.exact.number import Number
from verifier.kernel.reading.node import hint

Blocks = list[Matrix]


@dataclass(frozen=True)
class Sector:
    """An isotypic component of L(V): `multiplicity` copies of an irrep of this `dimension`.

    `depth` is None for a sector that no power of the adjoint contains. `conjugate` labels the
    sector that holds the adjoints of its operators.
    """

    label: str
    dimension: int
    multiplicity: int
    depth: int | None
    conjugate: str


@dataclass(frozen=True, eq=False)
class Transform:
    """vec(B) = matrix·vec(A), where vec flattens each sector's block row by row.

    Copy α of a sector has a basis E_i^α with ⟨E_i^α, E_j^β⟩ = gram[α, β]·δ_ij. The trivial sector
    comes first; Tr(identity·A) there is the paper's A_0, the value of A on the operator I/√N.
    `probe` gives the value of a named linear functional on each copy: that is how a file states
    its frames. `shadow` builds the matrix of the shadow enumerator, if the space has one.
    """

    dimension: int
    sectors: Sequence[Sector]
    grams: Sequence[Matrix]
    matrix: Matrix
    identity: Matrix
    probe: Callable[[Sector, str], Sequence[Number]]
    shadow: Callable[[], Matrix] | None = None

    @cached_property
    def spans(self) -> list[range]:
        """The coordinates of each sector."""
        ends = list(accumulate((sector.multiplicity**2 for sector in self.sectors), initial=0))
        return list(map(range, ends, ends[1:]))

    @cached_property
    def traces(self) -> Blocks:
        """Blocks T for which Tr(T·A) is the trace of A in an orthonormal frame."""
        return [gram.inverse() for gram in self.grams]

    @cached_property
    def shadow_matrix(self) -> Matrix:
        if self.shadow is None:
            raise InvalidInput(
                "this space has no shadow of this kind: only qudits and self-dual irreps do"
            )
        return self.shadow()

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {sector.label: index for index, sector in enumerate(self.sectors)}

    def index(self, label: str) -> int:
        """The position of a sector. Spaces and parentheses in its label are ignored."""
        bare = "".join(label.split()).replace("(", "").replace(")", "")
        if bare not in self._indices:
            raise InvalidInput(f"there is no sector {quote(label)}; {hint(bare, self._indices)}")
        return self._indices[bare]

    def zeros(self) -> Blocks:
        return [Matrix(sector.multiplicity, sector.multiplicity) for sector in self.sectors]

    def apply(self, matrix: Matrix, blocks: Iterable[Matrix]) -> Blocks:
        """The blocks of matrix·vec(blocks)."""
        return self._unflattened(matrix.apply(_flattened(blocks)))

    def pull_back(self, matrix: Matrix, blocks: Iterable[Matrix]) -> Blocks:
        """Blocks R with Σ Tr(R·A) = Σ Tr(blocks·B) whenever vec(B) = matrix·vec(A)."""
        weights = _flattened(block.transpose() for block in blocks)
        used = [row for row, weight in enumerate(weights) if weight]
        # Picking out rows pays only if they are few, as in the audit of the trivial row.
        if 4 * len(used) < len(weights):
            matrix, weights = matrix.select(used), [weights[row] for row in used]
        image = self._unflattened(matrix.transpose().apply(weights))
        return [block.transpose() for block in image]

    def _unflattened(self, vector: Iterable[Number]) -> Blocks:
        entries = iter(vector)
        sizes = (sector.multiplicity for sector in self.sectors)
        return [Matrix.from_entries(size, size, islice(entries, size**2)) for size in sizes]


def _flattened(blocks: Iterable[Matrix]) -> list[Number]:
    return [entry for block in blocks for entry in block.entries()]


def require_equal(check: str, sector: Sector, left: Matrix, right: Matrix) -> None:
    """Reject at the first entry in which two blocks differ."""
    for index, residual in enumerate((left - right).entries()):
        if residual:
            entry = f"({index // left.width + 1},{index % left.width + 1})"
            place = f"sector {sector.label}, entry {entry}"
            raise Rejected(f"{check} fails in {place}: residual {shorten(residual)}")


def audit(transform: Transform) -> list[str]:
    """Check what every true M satisfies, and say what was checked."""
    sectors = transform.sectors
    total = sum(sector.multiplicity * sector.dimension for sector in sectors)
    if total != transform.dimension**2:
        raise Rejected(f"the audit Σ m·d = N² fails: residual {total - transform.dimension**2}")
    _audit_trivial_row(transform)
    _audit_orthogonality(transform)
    size = transform.matrix.height
    counts = f"N = {shorten(transform.dimension)}, {len(sectors)} sectors, {size} coordinates"
    mirror = "ᵀ" if all(radicand > 0 for radicand in transform.matrix.parts) else "†"
    audited = f"audited M: Σ m·d = N², the trivial row, and M D M{mirror} = D"
    return [f"rebuilt M from the space: {counts}", audited]


def _audit_trivial_row(transform: Transform) -> None:
    """N·B_0 = Σ Tr A."""
    on_identity = [transform.identity * transform.dimension, *transform.zeros()[1:]]
    row = transform.pull_back(transform.matrix, on_identity)
    for sector, found, trace in zip(transform.sectors, row, transform.traces, strict=True):
        require_equal("the audit of the trivial row", sector, found, trace)


def _audit_orthogonality(transform: Transform) -> None:
    """M D M† = D. In a frame with Gram matrices G, the paper's D becomes ⊕ d·(G ⊗ conj G)."""
    sectors, matrix = transform.sectors, transform.matrix
    weights = [
        gram.kron(gram.conjugate()) * sector.dimension
        for sector, gram in zip(sectors, transform.grams, strict=True)
    ]
    if is_self_adjoint_involution(matrix, weights):
        return
    product = matrix @ multiply_by_blocks(weights, matrix.adjoint())
    expected = multiply_by_blocks(weights, Matrix.identity(matrix.height))
    for sector, span in zip(sectors, transform.spans, strict=True):
        require_equal("the audit M D Mᵀ = D", sector, product.select(span), expected.select(span))


def is_self_adjoint_involution(matrix: Matrix, weights: Sequence[Matrix]) -> bool:
    """Whether D = diag(weights) and D M† are Hermitian, and M² = I. Then M D M† = M² D = D.

    The numbers in M² are shorter than those in M D M†. Also, M² D = M D M† is Hermitian, so it
    equals D if its tiles on and below the diagonal do, where no tile cuts a block of D.
    """
    if any(weight != weight.adjoint() for weight in weights):
        return False
    heights = [weight.height for weight in weights]
    starts = list(accumulate(heights, initial=0))
    runs = [
        (range(starts[panel.start], starts[panel.stop]), weights[panel.start : panel.stop])
        for panel in panels(heights)
    ]
    everything = range(matrix.height)
    for count, (columns, column_weights) in enumerate(runs):
        right = matrix.select(everything, columns)
        for rows, row_weights in runs[count:]:
            # The tile (columns, rows) of D M†, and its mirror image.
            tile = multiply_by_blocks(column_weights, right.select(rows).adjoint())
            if rows == columns:
                mirror, expected = tile, Matrix.identity(len(rows))
            else:
                mirror = multiply_by_blocks(row_weights, matrix.select(columns, rows).adjoint())
                expected = Matrix(len(rows), len(columns))
            if tile != mirror.adjoint() or matrix.select(rows) @ right != expected:
                return False
    return True
