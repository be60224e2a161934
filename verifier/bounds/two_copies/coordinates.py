"""Lists of Hermitian blocks as real vectors, in frames that suit rounding."""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, count

from flint import fmpq

from verifier.algebra.radicals import approximate, nearest_integer
from verifier.bases.frames import orthogonal_frame
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.spaces.transform import Sector

IMAGINARY = Number(-1).sqrt()


def rounded(number: Number, unit: fmpq) -> Number:
    """The nearest multiple of `unit`, in the real and in the imaginary part."""
    real, imaginary = (
        nearest_integer(approximate(x / unit, 256)) for x in (number, -number * IMAGINARY)
    )
    return (IMAGINARY * imaginary + real) * unit


def nearly_orthonormal_frame(gram: Matrix) -> Matrix:
    """A frame with short rational entries whose Gram matrix is close to the identity."""
    if gram.height == 1:
        return Matrix.identity(1)
    frame, norms = orthogonal_frame(gram)
    span, columns = range(gram.height), []
    for k, norm in enumerate(norms):
        exact, size = frame.select(span, [k]), approximate(norm, 256)
        for digits in count():
            unit = fmpq(1, 10**digits)
            column = Matrix.from_entries(
                gram.height, 1, (rounded(x, unit) for x in exact.entries())
            )
            error = (column - exact).adjoint() @ gram @ (column - exact)
            if (error[0, 0] * 16 * gram.height - norm).sign() < 0:
                break
        columns.append(
            column.transpose() * fmpq(2) ** ((size.q.bit_length() - size.p.bit_length()) // 2)
        )
    return Matrix.stack(columns).transpose()


def hermitian_basis(size: int, is_complex: bool) -> Matrix:
    """Flattened blocks, as columns, whose real combinations are the Hermitian blocks."""
    blocks = []
    for column in range(size):
        for row in range(column + 1):
            for unit in (Number(1), IMAGINARY) if is_complex and row < column else (Number(1),):
                entries = {row * size + column: unit, column * size + row: unit.conjugate()}
                blocks.append([entries.get(index, 0) for index in range(size * size)])
    return Matrix.from_rows(blocks).transpose()


def real_part(matrix: Matrix) -> Matrix:
    return Matrix(matrix.height, matrix.width, {r: p for r, p in matrix.parts.items() if r > 0})


class Coordinates:
    """A point is the list of real coordinates of a block for each sector, written in `frames`.

    `reads` take flattened blocks in the sectors' own frames to coordinates, and `writes` back.
    """

    def __init__(
        self, sectors: Sequence[Sector], grams: Sequence[Matrix], is_complex: bool
    ) -> None:
        self.sectors, self.is_complex = sectors, is_complex
        self.frames = [nearly_orthonormal_frame(gram) for gram in grams]
        sizes = [sector.multiplicity for sector in sectors]
        bases = {size: hermitian_basis(size, is_complex) for size in set(sizes)}
        duals = {size: (b.adjoint() @ b).inverse() @ b.adjoint() for size, b in bases.items()}
        self.bases, self._duals = [bases[m] for m in sizes], [duals[m] for m in sizes]
        ends = list(accumulate((basis.width for basis in self.bases), initial=0))
        self.spans, self.size = list(map(range, ends, ends[1:])), ends[-1]
        self._changes = [
            frame.adjoint().kron(frame.transpose()) if gram.height > 1 else gram.inverse()
            for frame, gram in zip(self.frames, grams, strict=True)
        ]
        self.reads = list(map(Matrix.__matmul__, self._duals, self._changes))

    @cached_property
    def writes(self) -> list[Matrix]:
        return [c.inverse() @ b for c, b in zip(self._changes, self.bases, strict=True)]

    def point(self, blocks: Sequence[Matrix]) -> list[Number]:
        """The coordinates of the Hermitian parts of blocks in the transform's own frame."""
        columns = (r @ b.reshape(r.width, 1) for b, r in zip(blocks, self.reads, strict=True))
        return [entry for column in columns for entry in real_part(column).entries()]

    def block(self, index: int, point: Sequence[Number]) -> Matrix:
        """One sector's block of a point."""
        return self._unflatten(index, self.bases[index], point)

    def multiplier(self, index: int, functional: Sequence[Number]) -> Matrix:
        """The block Y for which Tr(Y·A) is this sector's part of a linear functional."""
        return self._unflatten(index, self._duals[index].adjoint(), functional)

    def _unflatten(self, index: int, basis: Matrix, vector: Sequence[Number]) -> Matrix:
        span, size = self.spans[index], self.sectors[index].multiplicity
        own = vector[span.start : span.stop]
        return Matrix.from_entries(size, size, basis.apply(own) if size > 1 else own)

    @cached_property
    def scales(self) -> list[fmpq]:
        """Powers of two near √d. Dividing coordinates by them makes M nearly orthogonal."""
        sectors = zip(self.sectors, self.spans, strict=True)
        return [fmpq(2) ** (s.dimension.bit_length() // 2) for s, span in sectors for _ in span]
