"""Drawing a symmetry at random, and copies of its blocks that add up to a dimension."""

from collections.abc import Sequence

import numpy as np

from verifier.constructions.numerical.blocks import Block, Symmetry
from verifier.constructions.numerical.catalogued import catalogued_symmetry
from verifier.constructions.numerical.monomial import MonomialSymmetries, Scope
from verifier.groups.catalogue import Subgroup, subgroups_of
from verifier.groups.numeric import NumericIrrep
from verifier.groups.patterns import unitary_factor
from verifier.kernel.spaces.setting import Setting

_SHARE_OF_THE_CATALOGUE = 0.12


class Symmetries:
    """`work` counts what building them has cost, in the units of the search."""

    def __init__(
        self, setting: Setting, keys: Sequence[str], extra: Sequence[Subgroup], scope: Scope | None
    ) -> None:
        self._size, self._factor = len(keys), unitary_factor(setting.space)
        self._irrep = NumericIrrep(self._factor) if self._factor else None
        self._monomial = MonomialSymmetries(setting, keys, self._irrep, scope or Scope())
        self._subgroups = subgroups_of(self._factor, extra) if self._factor and not scope else []
        self._catalogued: dict[Subgroup, Symmetry] = {}
        self._seen: set[Symmetry] = set()
        self.work = 0.0

    def draw(
        self, generator: np.random.Generator, dimension: int, most_unknowns: float, plain: bool
    ) -> Symmetry | None:
        """A `plain` symmetry is not from the catalogue, whose proofs are longer."""
        self.work += 150 + self._size
        if self._subgroups and not plain and generator.random() < _SHARE_OF_THE_CATALOGUE:
            return self._of_subgroup(self._subgroups[generator.integers(len(self._subgroups))])
        # Larger codes have room for more classes, and need them to keep the system small.
        largest_modulus = min(13, 7 + dimension * self._size // 400)
        symmetry = self._monomial.draw(generator, largest_modulus, most_unknowns / dimension)
        if symmetry is not None and symmetry not in self._seen:
            self._seen.add(symmetry)
            self.work += 150 * len(symmetry.blocks) + self._size**2 / 4
        return symmetry

    def _of_subgroup(self, subgroup: Subgroup) -> Symmetry:
        if subgroup not in self._catalogued and self._factor and self._irrep:
            self._catalogued[subgroup] = catalogued_symmetry(self._factor, self._irrep, subgroup)
            self.work += 6000 + self._size**3 / 100
        return self._catalogued[subgroup]


def filled(
    symmetry: Symmetry, start: Sequence[Block], sizes: range, generator: np.random.Generator
) -> tuple[Block, ...] | None:
    """Add blocks, most often where there is most room, until the dimension is among the sizes."""
    blocks = symmetry.blocks
    counts = [start.count(block) for block in blocks]
    noise = generator.lognormal(0, (0.1, 0.3, 1)[generator.integers(3)], len(blocks)).tolist()
    total = sum(block.dimension for block in start)
    while total < sizes.start:
        spare = [k for k, block in enumerate(blocks) if counts[k] < block.room]
        fitting = [k for k in spare if total + blocks[k].dimension <= sizes.start]
        if not (fitting := fitting or [k for k in spare if total + blocks[k].dimension in sizes]):
            return None
        chosen = max(fitting, key=lambda k: blocks[k].room * noise[k] / (counts[k] + 0.5))
        counts[chosen] += 1
        total += blocks[chosen].dimension
    return tuple(block for block, count in zip(blocks, counts, strict=True) for _ in range(count))
