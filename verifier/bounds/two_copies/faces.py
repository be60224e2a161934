"""Guessing the face of the cones on which a numerical solution lies."""

from collections.abc import Iterator, Mapping, Sequence

import mpmath
from flint import fmpq

from verifier.algebra.radicals import approximate
from verifier.bounds.two_copies.coordinates import IMAGINARY, Coordinates, real_part
from verifier.bounds.two_copies.program import Program
from verifier.bounds.two_copies.rays import simplest_between
from verifier.bounds.two_copies.scaling import constraints_of
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.solvers.problem import DOUBLE

# For some blocks, by (name, sector): linear conditions on the block's coordinates, as rows.
Face = dict[tuple[str, int], Matrix]


def to_mpmath(matrix: Matrix, bits: int) -> mpmath.matrix:
    def real(number: Number) -> mpmath.mpf:
        value = approximate(number, 2 * bits)
        return mpmath.mpf(int(value.p)) / int(value.q)

    return mpmath.matrix(
        [
            [real(x) if x.is_real() else mpmath.mpc(real(x), real(-x * IMAGINARY)) for x in row]
            for row in matrix.rows()
        ]
    )


def nearby_fraction(value: mpmath.mpf, tolerance: fmpq) -> fmpq:
    mantissa, exponent = mpmath.mpf(abs(value)).man_exp
    exact = int(mantissa) * fmpq(2) ** int(exponent) * int(mpmath.sign(value))
    return simplest_between(exact - tolerance, exact + tolerance)


def _rational_span(vectors: mpmath.matrix, tolerance: fmpq) -> Matrix:
    """Simple rational rows with nearly the span of these, from their reduced echelon form."""
    rows = vectors.copy()
    for k in range(rows.rows):
        column = max(range(rows.cols), key=lambda j: abs(rows[k, j]))
        rows[k, :] /= rows[k, column]
        for other in set(range(rows.rows)) - {k}:
            rows[other, :] -= rows[k, :] * rows[other, column]
    return Matrix.from_rows(
        [
            [
                IMAGINARY * nearby_fraction(x.imag, tolerance) + nearby_fraction(x.real, tolerance)
                for x in row
            ]
            for row in rows.tolist()
        ]
    )


def _kernel_conditions(
    layout: Coordinates, sector: int, vectors: mpmath.matrix, tolerance: fmpq, bits: int
) -> Matrix:
    """block·v = 0 for each column v, made rational in the frame where it is simplest."""
    frame = layout.frames[sector]
    kernel = (
        _rational_span((to_mpmath(frame, bits) * vectors).T, tolerance)
        @ frame.inverse().transpose()
    )
    products = Matrix.identity(frame.height).kron(kernel) @ layout.bases[sector]
    return Matrix.stack([real_part(products), real_part(products * IMAGINARY)]).echelon()[0]


def candidate_faces(
    program: Program, maps: Mapping[str, Matrix], point: Sequence[fmpq], unit: fmpq, bits: int
) -> Iterator[Face]:
    """The interior first; then faces that count ever larger eigenvalues as zero.

    Each comes first with only the blocks that vanish entirely, since other kernels often follow
    from those, and then with the kernels too.
    """
    constraints = [c for c in constraints_of(program) if c.name in maps]
    whole = {c[:2]: Matrix.identity(len(c.rows)) for c in constraints}
    equalities = {c[:2]: whole[c[:2]] for c in constraints if c.is_equality}
    yield equalities
    images = {name: matrix.apply(list(map(Number, point))) for name, matrix in maps.items()}
    spectra = {}
    with mpmath.workprec(bits):
        for name, sector in whole.keys() - equalities.keys():
            layout = program.layouts[name]
            scale = unit * layout.scales[layout.spans[sector][0]]
            block = layout.block(sector, images[name]) * (1 / scale)
            spectra[name, sector] = mpmath.eigh(to_mpmath(block, bits))
    tried = [equalities]
    for digits in (8, 7, 6, 5, 4, 3) if bits == DOUBLE else (bits // 12, bits // 20, bits // 40):
        vanishing, kernels = dict(equalities), {}
        with mpmath.workprec(bits):
            for key, (values, vectors) in spectra.items():
                nullity = sum(value < 10.0**-digits for value in values)
                if nullity == len(values):
                    vanishing[key] = whole[key]
                elif nullity:
                    tolerance = fmpq(1, 10 ** (digits - 1))
                    kernels[key] = _kernel_conditions(
                        program.layouts[key[0]], key[1], vectors[:, :nullity], tolerance, bits
                    )
        for face in (vanishing, vanishing | kernels):
            if face not in tried:
                tried.append(face)
                yield face
