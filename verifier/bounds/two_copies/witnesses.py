"""From a floating-point solution to an exact feasible enumerator."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from flint import fmpq

from verifier.algebra.fields import quick_echelon
from verifier.algebra.radicals import approximate, nearest_integer
from verifier.bases.frames import frames_json
from verifier.bounds.two_copies.program import Program
from verifier.bounds.two_copies.rays import is_semidefinite
from verifier.bounds.two_copies.scaling import Solution, constraints_of
from verifier.certificate.writing import Document, block_json
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number, Scalar
from verifier.solvers.problem import DOUBLE

if TYPE_CHECKING:
    from verifier.bounds.two_copies.faces import Face

Point = Sequence[Number]


def witness_proof(program: Program, point: Point) -> Document:
    """The proof of a feasible-enumerator claim. Averaging with the adjoint makes B Hermitian."""
    transform, own = program.transform, []
    for span, write, frame in zip(program.spans, program.writes, program.frames, strict=True):
        entries = write.apply(point[span.start : span.stop])
        own.append(Matrix.from_entries(frame.height, frame.height, entries))
    twirled = transform.apply(transform.matrix, own)
    if any(block != block.adjoint() for block in twirled):
        # M is its own inverse.
        hermitian = [(block + block.adjoint()) * fmpq(1, 2) for block in twirled]
        point = program.point(transform.apply(transform.matrix, hermitian))
    used = [index for index, span in enumerate(program.spans) if any(point[k] for k in span)]
    blocks = {transform.sectors[i].label: block_json(program.block(i, point)) for i in used}
    return {"A": blocks} | frames_json(
        program.setting.space, {index: program.frames[index] for index in used}
    )


class _Equations:
    """Exact equations on a point, as rows; a row that names one coordinate removes it instead."""

    def __init__(self, program: Program, size: int, rows: Iterable[Matrix], zero: set[int]) -> None:
        self.kept = [k for k in range(program.size) if k not in zero]
        matrix = Matrix.stack([Matrix.from_rows([program.identity, program.trace]), *rows])
        self.matrix = matrix.select(range(matrix.height), self.kept)
        constants: list[Scalar] = [fmpq(size**2, program.transform.dimension), size]
        constants += [0] * (matrix.height - 2)
        self.constants, self._size = Matrix.from_rows([constants]), program.size

    def solver(self, order: Sequence[int]) -> tuple[Matrix, list[int]] | None:
        """The reduced system, with pivots as early in `order` as can be; None if inconsistent."""
        columns = self.matrix.transpose().select(order)
        reduced, pivots = quick_echelon(Matrix.stack([columns, self.constants]).transpose())
        return None if len(order) in pivots else (reduced, pivots)

    def complete(
        self, order: Sequence[int], system: tuple[Matrix, list[int]], guess: Point
    ) -> Point:
        """Keep the guess on the free coordinates, and solve for the others."""
        reduced, pivots = system
        values = [Number() if k in pivots else guess[self.kept[j]] for k, j in enumerate(order)]
        for pivot, value in zip(pivots, reduced.apply([*values, Number(-1)]), strict=True):
            values[pivot] = -value
        point = [Number()] * self._size
        for j, value in zip(order, values, strict=True):
            point[self.kept[j]] = value
        return point


def vertex(program: Program, solution: Solution) -> Iterator[Point]:
    """The exact vertex of a linear program, mixed with the Haar mean until its defect is zero."""
    size, maps = solution.size, program.maps(solution.size)
    haar = program.haar(size)[0]
    equalities = {(c.name, c.sector) for c in constraints_of(program) if c.is_equality}
    zero = {k for name, k in solution.tight if name == "A" and (name, k) not in equalities}
    kept = [k for k in range(program.size) if k not in zero]
    rows: list[list[Scalar]] = [
        [*(program.identity[k] for k in kept), 0, fmpq(size**2, program.transform.dimension)],
        [*(program.trace[k] for k in kept), 0, size],
    ]
    at_haar = {name: matrix.apply(haar) for name, matrix in maps.items()}
    for name, k in solution.tight:
        if name == "floor":
            rows.append([*[0] * len(kept), 1, -1])
        elif name in maps and not (name == "A" and k in zero):
            is_broken_cut = name == "rank_cuts" and at_haar[name][k].sign() < 0
            defect = -at_haar[name][k] if (name, k) in equalities or is_broken_cut else 0
            rows.append([*maps[name].select([k], kept).entries(), defect, 0])
    reduced, pivots = quick_echelon(Matrix.from_rows(rows))
    if pivots == list(range(len(kept) + 1)):
        *values, defect = (reduced[row, len(pivots)] for row in pivots)
        if defect.sign() <= 0:
            found, weight = dict(zip(kept, values, strict=True)), 1 / (1 - defect)
            yield [(found.get(k, 0) - defect * mean) * weight for k, mean in enumerate(haar)]


def rounded_points(program: Program, solution: Solution, bits: int) -> Iterator[Point]:
    """Exact solutions of a semidefinite program, by rounding onto its likely face."""
    size, maps = solution.size, program.maps(solution.size)
    defect = min(solution.defect, fmpq())
    centre = [
        (x - defect * approximate(mean, 2 * bits)) / (1 - defect)
        for x, mean in zip(solution.point, program.haar(size)[0], strict=True)
    ]
    unit = fmpq(size, program.transform.dimension)
    units = [scale * unit for scale in program.scales]
    # It needs mpmath, which a refusal of one K can do without.
    from verifier.bounds.two_copies.faces import candidate_faces

    for face in candidate_faces(program, maps, centre, unit, bits):
        equations = _face_equations(program, size, maps, face)
        order = _stable_order(equations.matrix, [units[k] for k in equations.kept])
        if (system := equations.solver(order)) is None:
            continue
        for digits in (1, 2, 3, 5, 8, 12, *([bits // 10] if bits > DOUBLE else [])):
            guess = [Number(fmpq(nearest_integer(x * 10**digits), 10**digits)) for x in centre]
            point = equations.complete(order, system, guess)
            if all(map(is_semidefinite, _blocks(program, maps, point))):
                yield point
                break


def _blocks(program: Program, maps: dict[str, Matrix], point: Point) -> Iterator[Matrix]:
    for name, matrix in maps.items():
        layout, image = program.layouts[name], point if name == "A" else matrix.apply(point)
        yield from (layout.block(index, image) for index in range(len(layout.spans)))


def _face_equations(
    program: Program, size: int, maps: dict[str, Matrix], face: "Face"
) -> _Equations:
    rows, zero = [], set()
    for (name, sector), conditions in face.items():
        span = program.layouts[name].spans[sector]
        if name == "A" and conditions.height == len(span):
            zero |= set(span)
        else:
            rows.append(conditions @ maps[name].select(span))
    return _Equations(program, size, rows, zero)


def _stable_order(matrix: Matrix, units: Sequence[fmpq]) -> list[int]:
    """Columns in the order of a pivoted QR, so that the first ones are well conditioned."""
    from scipy.linalg import qr

    if not units:
        return []
    rows = [
        [approximate(x, 64) * u for x, u in zip(row, units, strict=True)] for row in matrix.rows()
    ]
    scaled = [[float(x / largest) for x in row] for row in rows if (largest := max(map(abs, row)))]
    return [int(k) for k in qr(np.array(scaled), mode="r", pivoting=True)[1]] if scaled else []
