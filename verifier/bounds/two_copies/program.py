"""The paper's program in real coordinates, with the inequalities that can join it."""

from collections.abc import Sequence
from functools import cache, cached_property

from flint import fmpq

from verifier.bounds.two_copies.coordinates import (
    IMAGINARY,
    Coordinates,
    hermitian_basis,
    real_part,
)
from verifier.kernel.exact.matrix import Matrix, multiply_by_blocks
from verifier.kernel.exact.number import Number
from verifier.kernel.spaces.rank_cuts import RankCuts
from verifier.kernel.spaces.setting import Setting
from verifier.kernel.spaces.square import has_square_shadow, square_shadow
from verifier.kernel.spaces.transform import Sector

__all__ = ["IMAGINARY", "Program", "hermitian_basis", "real_part"]


class Program(Coordinates):
    """A point holds the blocks A. Each family of constraints has a name, and its own `layouts`.

    `fixed` gives the Hermitian parts of B and of the shadow enumerator. Dropping the rest loses
    nothing, since averaging a solution with its adjoint makes it vanish. If M is real, so are the
    blocks, by the paper's real-symmetric reduction.
    """

    def __init__(self, setting: Setting, shadow: bool, cuts: bool = False) -> None:
        transform = setting.transform
        data = [transform.matrix, transform.identity, *transform.grams]
        is_complex = any(radicand < 0 for matrix in data for radicand in matrix.parts)
        super().__init__(transform.sectors, transform.grams, is_complex)
        self.setting, self.transform = setting, transform
        self.layouts: dict[str, Coordinates] = {"gap": self}
        self.fixed = {"gap": self._in_coordinates(transform.matrix, self)}
        if shadow and has_square_shadow(setting):
            square = square_shadow(setting)
            own = Coordinates(square.sectors, square.grams, is_complex)
            self.layouts["square_shadow"] = own
            self.fixed["square_shadow"] = self._in_coordinates(square.matrix, own)
        elif shadow:
            self.layouts["shadow"] = self
            self.fixed["shadow"] = self._in_coordinates(transform.shadow_matrix, self)
        self.cuts = RankCuts(setting) if cuts else None
        if self.cuts:
            # A cut is about N times as large as A_0, and the scales are roots of dimensions.
            rows = [Sector(x, transform.dimension**2, 1, None, x) for x in self.cuts.dimensions]
            self.layouts["rank_cuts"] = Coordinates(rows, [Matrix.identity(1)] * len(rows), False)
        self.layouts["A"] = self
        self.is_linear = all(own.size == len(own.sectors) for own in self.layouts.values())
        self.trace = self._functional(transform.traces)
        self.identity = self._functional([transform.identity, *transform.zeros()[1:]])
        self.cut_rows = cache(self._cut_rows)

    def _in_coordinates(self, matrix: Matrix, layout: Coordinates) -> Matrix:
        if all(change == Matrix.identity(1) for change in (*self.writes, *layout.reads)):
            return real_part(matrix)
        read = multiply_by_blocks(layout.reads, matrix).transpose()
        return real_part(multiply_by_blocks([w.transpose() for w in self.writes], read).transpose())

    def _functional(self, blocks: Sequence[Matrix]) -> list[Number]:
        rows = (
            b.transpose().reshape(1, w.height) @ w for b, w in zip(blocks, self.writes, strict=True)
        )
        return [entry for row in rows for entry in real_part(row).entries()]

    def _cut_rows(self, size: int) -> dict[str, Matrix]:
        """A cut that says nothing at this K is replaced by A_0 ≥ 0, which is never tight."""
        if self.cuts is None:
            return {}
        active = self.cuts.active(size)
        idle = [entry * self.transform.dimension for entry in self.identity]
        rows = [
            self._functional(self.cuts.functional(label, size)) if label in active else idle
            for label in self.cuts.dimensions
        ]
        return {"rank_cuts": Matrix.from_rows(rows)}

    def maps(self, size: int) -> dict[str, Matrix]:
        """From a point to the blocks that must be positive at this K; the gap is K·B − A."""
        identity = Matrix.identity(self.size)
        gap = self.fixed["gap"] * size - identity
        return {"A": identity, **self.fixed, "gap": gap, **self.cut_rows(size)}

    @cached_property
    def _uniform(self) -> tuple[list[Number], list[Number]]:
        """The enumerators that the identity and the swap on V⊗V contribute."""
        transform, gram = self.transform, self.transform.grams[0]
        on_identity = [
            gram @ transform.identity @ gram * transform.dimension,
            *transform.zeros()[1:],
        ]
        spread = [g * s.dimension for g, s in zip(transform.grams, transform.sectors, strict=True)]
        return self.point(on_identity), self.point(spread)

    def haar(self, size: int) -> tuple[list[Number], list[Number]]:
        """The mean A and B of a random code of this dimension: it lacks only detection."""
        n = self.transform.dimension
        if n == 1:
            return self._uniform
        unit = fmpq(size, n * (n * n - 1))
        first, second = unit * (size * n - 1), unit * (n - size)
        pairs = list(zip(*self._uniform, strict=True))
        return [x * first + y * second for x, y in pairs], [
            y * first + x * second for x, y in pairs
        ]
