"""The program at one K in floating point, as a minimization that always has a solution.

The equalities E·A = 0 of detection and purity are relaxed to E·A = s·E·A°, where A° is the mean
enumerator of a random code, and the defect s is minimized. A° is a solution with s = 1. The
program is feasible exactly if the least s is at most 0, since mixing in A° then reaches s = 0.
A rank cut that A° breaks is relaxed in the same way. With purity, a block s·A° can be negative
without limit, so s is held above −1.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from flint import arb, arb_mat, fmpq

from verifier.algebra.floats import Array
from verifier.algebra.radicals import approximate
from verifier.bounds.two_copies.program import Program
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.solvers.problem import DOUBLE, Answer, Cone, Problem, to_rational


class Constraint(NamedTuple):
    """Rows of a `Conic`: a block of one of the program's layouts, or the defect's "floor"."""

    name: str
    sector: int
    rows: range
    is_equality: bool


@dataclass(frozen=True)
class Solution:
    """What a solver proposes, unscaled. `multipliers` are by name of constraint, then coordinate.

    `tight` is for a linear program: the (name, coordinate) of the rows that fix its vertex.
    """

    size: int
    defect: fmpq
    point: list[fmpq]
    multipliers: dict[str, list[fmpq]]
    on_identity: fmpq
    on_trace: fmpq
    tight: Sequence[tuple[str, int]] = ()


def constraints_of(program: Program) -> list[Constraint]:
    """Rows 0 and 1 are the normalizations; the blocks of A come last."""
    setting = program.setting
    constraints = [Constraint("floor", 0, range(2, 3), False)] if setting.vanishing else []
    start = 2 + len(constraints)
    for name, layout in program.layouts.items():
        equalities = {"gap": setting.detected, "A": setting.vanishing}.get(name, frozenset())
        for index, span in enumerate(layout.spans):
            # On a lone trivial copy, K·B = A follows from the normalizations.
            if (name, index, len(span)) != ("gap", 0, 1):
                rows = range(start, start := start + len(span))
                constraints.append(Constraint(name, index, rows, index in equalities))
    return constraints


class Numeric:
    """The scaled matrices of a program: doubles, or arb numbers at the current precision."""

    def __init__(self, program: Program, bits: int) -> None:
        self.program, self.bits = program, bits
        self.constraints = constraints_of(program)
        self.maps = {name: self.scaled(name, matrix) for name, matrix in program.fixed.items()}
        self.maps["A"] = self.array([0, 1])[np.eye(program.size, dtype=int)]
        self.row_names = [("identity", 0), ("trace", 0)]
        for name, sector, _, _ in self.constraints:
            span = [0] if name == "floor" else program.layouts[name].spans[sector]
            self.row_names += [(name, k) for k in span]

    def _convert(self, balls: Sequence[arb]) -> Array:
        if self.bits == DOUBLE:
            return np.array([float(ball) for ball in balls])
        return np.array([ball.mid() for ball in balls], dtype=object)

    def array(self, numbers: Sequence[Number | fmpq | int]) -> Array:
        return self._convert([arb(approximate(Number(x), 2 * self.bits)) for x in numbers])

    def scaled(self, name: str, matrix: Matrix) -> Array:
        total = arb_mat(matrix.height, matrix.width)
        for radicand, part in matrix.parts.items():
            total += arb_mat(part) * arb(radicand).sqrt()
        scales, own = (self.array(self.program.layouts[key].scales) for key in ("A", name))
        entries = self._convert(total.entries()).reshape(matrix.height, matrix.width)
        return np.asarray(entries * scales / own[:, None])


class Conic:
    """The `problem` at one K. Its last variable is the defect, and a point of the program is
    (K/N)·scales times the others.
    """

    def __init__(self, numeric: Numeric, size: int) -> None:
        self.numeric, self.size, self.constraints = numeric, size, numeric.constraints
        program, n = numeric.program, numeric.program.transform.dimension
        self._units = [scale * fmpq(size, n) for scale in program.scales]
        a, b = program.haar(size)
        at_haar = {"A": a, "gap": [y - x * fmpq(1, size) for x, y in zip(a, b, strict=True)]}
        maps = {**numeric.maps, "gap": numeric.maps["gap"].copy()}
        relaxed = set()
        for name, matrix in program.cut_rows(size).items():
            maps[name], at_haar[name] = numeric.scaled(name, matrix), matrix.apply(a)
            relaxed = {(name, k) for k, value in enumerate(at_haar[name]) if value.sign() < 0}
        maps["floor"] = maps["A"][:1] * 0
        maps["gap"][np.diag_indices(program.size)] -= numeric.array([fmpq(1, size)])
        is_equality = [True, True] + [c.is_equality for c in self.constraints for _ in c.rows]
        blocks = numeric.row_names[2:]
        direction = [fmpq()] * 2 + [
            approximate(at_haar[name][k], 2 * numeric.bits)
            / program.layouts[name].scales[k]
            * fmpq(n, size)
            if equal or (name, k) in relaxed
            else fmpq()
            for (name, k), equal in zip(blocks, is_equality[2:], strict=True)
        ]
        self._stretch = max(map(abs, direction)) or fmpq(1)
        normalizations = [
            numeric.array(
                [x * scale * factor for x, scale in zip(row, program.scales, strict=True)]
            )
            for row, factor in ((program.identity, fmpq(1)), (program.trace, fmpq(1, n)))
        ]
        body = np.array(normalizations + [maps[name][k] for name, k in blocks])
        on_defect = [-x / self._stretch for x in direction]
        constants = [fmpq(size), fmpq(1)] + [fmpq()] * len(blocks)
        if program.setting.vanishing:
            on_defect[2], constants[2] = fmpq(1), -self._stretch
        rows = np.column_stack([body, numeric.array(on_defect)])
        cones = [self._cone(c) for c in self.constraints if not c.is_equality]
        self.problem = Problem(rows, numeric.array(constants), cones, numeric.bits, size)

    def _cone(self, constraint: Constraint) -> Cone:
        program = self.numeric.program
        name, sector, rows, _ = constraint
        size = 1 if name == "floor" else program.layouts[name].sectors[sector].multiplicity
        return Cone(rows, range(size), program.is_complex)

    def feasibility_problem(self) -> Problem:
        """The program itself: with no defect, and so without the floor under it."""
        problem = self.problem
        floor = [c.rows for c in self.constraints if c.name == "floor"]
        constants = problem.constants.copy()
        for rows in floor:
            constants[rows] *= 0
        cones = [cone for cone in problem.cones if cone.rows not in floor]
        return Problem(problem.rows[:, :-1], constants, cones, problem.bits)

    def solution(self, answer: Answer) -> Solution:
        """Undo the scaling."""
        variables, multipliers, tight = answer
        program, names = self.numeric.program, self.numeric.row_names
        values, duals = list(map(to_rational, variables)), list(map(to_rational, multipliers))
        by_name = {name: [fmpq()] * layout.size for name, layout in program.layouts.items()}
        for (name, k), dual in zip(names, duals, strict=True):
            if name in by_name:
                scale = program.layouts[name].scales[k]
                by_name[name][k] = dual / scale / (self.size if name == "gap" else 1)
        return Solution(
            size=self.size,
            defect=values[-1] / self._stretch,
            point=[value * unit for value, unit in zip(values[:-1], self._units, strict=True)],
            multipliers=by_name,
            on_identity=-duals[0],
            on_trace=-duals[1] / program.transform.dimension,
            tight=[names[row] for row in tight],
        )
