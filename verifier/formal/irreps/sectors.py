"""The operators of each sector, and the passage from a certificate's frames to ours."""

from collections.abc import Sequence
from functools import cached_property, partial

from flint import fmpq, fmpq_mat

from verifier.formal.irreps.representation import (
    Operator,
    Representation,
    Weight,
    combination,
    dynkin_labels,
    solutions,
)
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.lie import parse_word


class Sector:
    """All copies of one irrep among the operators, by a basis `tops` of their highest operators."""

    def __init__(self, space: Representation, weight: Weight, tops: Sequence[Operator]) -> None:
        self.space, self.weight, self.tops = space, weight, tops
        self.gram = fmpq_mat([[space.inner(left, right) for right in tops] for left in tops])

    @cached_property
    def irrep(self) -> Representation:
        return Representation(self.weight)

    @cached_property
    def _bases(self) -> list[list[Operator]]:
        bases = [[top] for top in self.tops]
        lower = [partial(self.space.commutator, f) for f in self.space.lowering]
        for basis in bases:
            for descent in self.irrep.descents:
                basis.append(combination((c, lower[node](basis[k])) for c, node, k in descent))
        return bases

    def basis(self, copy: Sequence[int]) -> list[Operator]:
        """The images of the vectors of `irrep`, in the copy with these coordinates."""
        images = zip(*self._bases, strict=True)
        return [combination(zip(copy, image, strict=True)) for image in images]

    def _probe(self, text: str) -> list[fmpq]:
        vector: Operator = {(0, 0): fmpq(1)}
        word = text.split("|")[1] if text.lstrip().startswith("<") else text.split("|")[0]
        for node in reversed(parse_word(word, self.space.q - 1)):
            vector = self.space.product(self.space.lowering[node], vector)
        return [self.space.product(top, vector).get((0, 0), fmpq()) for top in self.tops]

    def multiplier(self, block: Matrix, frame: Node | None) -> Matrix:
        """A block that a checked proof writes in this frame, in terms of `tops`."""
        if len(self.tops) == 1:
            return block * (1 / self.gram[0, 0])
        if frame is None:
            # Only a block of zeros may lack a frame.
            return block
        fields = frame.members()
        probes = fmpq_mat([self._probe(probe.text()) for probe in fields["probes"].items()])
        values = fields["values"].matrix(len(self.tops))
        change = Matrix.from_rational(probes.inv()) @ values.transpose()
        return change @ block @ change.adjoint()


def sectors_of(space: Representation) -> list[Sector]:
    """The trivial sector comes first."""
    raise_by = [partial(space.commutator, generator) for generator in space.raising]
    dominant = [weight for weight in sorted(space.positions) if min(dynkin_labels(weight)) >= 0]
    tops = {weight: solutions(space.positions[weight], raise_by) for weight in dominant}
    return [Sector(space, weight, found) for weight, found in tops.items() if found]
