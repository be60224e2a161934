"""The paper's program with the square shadow and the rank cuts, which hold at one K."""

from collections.abc import Mapping
from functools import cached_property

from flint import fmpq

from verifier.kernel.errors import quote
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.programs import conic
from verifier.kernel.programs.two_copies import Dual, TwoCopyProgram
from verifier.kernel.reading.node import Node, hint
from verifier.kernel.spaces.frames import Frames
from verifier.kernel.spaces.rank_cuts import RankCuts
from verifier.kernel.spaces.setting import Setting
from verifier.kernel.spaces.square import square_shadow, square_step
from verifier.kernel.spaces.transform import Blocks


class IrrepProgram(TwoCopyProgram):
    """It has the blocks `square_shadow η` and the 1×1 blocks `rank_cuts μ`, if a proof asks."""

    def __init__(
        self, setting: Setting, frames: Frames, size: int, proof: Mapping[str, Node]
    ) -> None:
        super().__init__(setting, frames, fmpq(size))
        self._square: Frames | None = None
        self._cuts: RankCuts | None = None
        if asking := proof.get("square_shadow") or proof.get("square_frames"):
            square = asking.within(lambda: square_shadow(setting))
            self._square = Frames(square, proof.get("square_frames"))
            self.rebuilt.append(square_step(square))
        if "rank_cuts" in proof:
            self._cuts = proof["rank_cuts"].within(lambda: RankCuts(setting))

    @cached_property
    def blocks(self) -> Mapping[str, int]:
        sizes = dict(super().blocks)
        for sector in self._square.transform.sectors if self._square else ():
            sizes[f"square_shadow {sector.label}"] = sector.multiplicity
        for label in self._cuts.dimensions if self._cuts else ():
            sizes[f"rank_cuts {label}"] = 1
        return sizes

    def read(self, proof: Mapping[str, Node]) -> conic.Dual[Matrix]:
        dual = super().read(proof)
        on_blocks = dict(dual.on_blocks)
        if self._square:
            sectors = self._square.transform.sectors
            for index, block in self._square.blocks(proof.get("square_shadow")).items():
                on_blocks[f"square_shadow {sectors[index].label}"] = block
        if self._cuts:
            dimensions, size = self._cuts.dimensions, int(self.size.p)
            for label, node in proof["rank_cuts"].members().items():
                if label not in dimensions:
                    raise node.error(f"there is no cut {quote(label)}; {hint(label, dimensions)}")
                on_blocks[f"rank_cuts {label}"] = Matrix.from_rows([[node.real()]])
                rank = f"⌊{dimensions[label]}/{size}⌋ = {dimensions[label] // size}"
                self.rebuilt.append(f"rebuilt the rank cut for μ = ({label}), with r = {rank}")
        return conic.Dual(on_blocks, dual.on_equalities)

    def combine(self, dual: conic.Dual[Matrix]) -> Dual:
        function, transform = super().combine(dual), self.setting.transform
        further: dict[str, dict[str, Matrix]] = {}
        for label, block in dual.on_blocks.items():
            name, place = label.split()
            if name in ("square_shadow", "rank_cuts"):
                further.setdefault(name, {})[place] = block
        terms: list[Blocks] = []
        if self._square:
            square = self._square.transform
            stated = {square.index(k): y for k, y in further.get("square_shadow", {}).items()}
            terms.append(transform.pull_back(square.matrix, self._square.multipliers_in(stated)))
        if self._cuts:
            for label, y in further.get("rank_cuts", {}).items():
                terms.append([c * y[0, 0] for c in self._cuts.functional(label, int(self.size.p))])
        remainder = function.remainder
        for term in terms:
            remainder = list(map(Matrix.__sub__, remainder, term))
        return function._replace(remainder=remainder, further=further)

    def name_of(self, label: str) -> tuple[str, str]:
        name, place = label.split()
        if name == "rank_cuts":
            return f"the multiplier '{name}'", f"the cut {place}"
        return super().name_of(label)
