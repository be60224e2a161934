"""The paper's program, with shadows and purity. Its unknowns are the blocks A ⪰ 0 of a code."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import NamedTuple

from flint import fmpq

from verifier.kernel.errors import Rejected, shorten
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.programs import conic
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.frames import Frames
from verifier.kernel.spaces.setting import Setting
from verifier.kernel.spaces.transform import Blocks, Sector, Transform, require_equal

SCALARS = ("A0", "trace_A", "B0", "trace_B")
MULTIPLIERS = ("Z", "B", "loewner", "shadow", "pure")
Stated = Mapping[int, Matrix]


class Dual(NamedTuple):
    """The multipliers as they are written, and the blocks R of the identity that they give:

    Σ Tr(R·A) = A0·A_0 + trace_A·Σ Tr A + B0·B_0 + trace_B·Σ Tr B + Σ Tr[Z·(K·B − A)]
                − Σ Tr[loewner·(K·B − A)] − Σ Tr(B·B) − Σ Tr(shadow·S) − Σ Tr(pure·A).

    `further` has those of any further inequalities, by name and label. Each is subtracted too.
    """

    scalars: Mapping[str, Number]
    multipliers: Mapping[str, Stated]
    remainder: Blocks
    further: Mapping[str, Mapping[str, Matrix]] = {}


class TwoCopyProgram(conic.Program[Matrix, Dual]):
    """A label is the name of a multiplier, then a space and a sector unless it is a scalar.

    Multipliers are written in `frames`, and a scalar as a 1×1 matrix.
    """

    def __init__(self, setting: Setting, frames: Frames, size: fmpq) -> None:
        self.setting, self.frames, self.size = setting, frames, size
        self._sectors = setting.transform.sectors
        # For the list of steps: what was built besides M.
        self.rebuilt: list[str] = []

    def label(self, name: str, index: int) -> str:
        return f"{name} {self._sectors[index].label}"

    @cached_property
    def blocks(self) -> Mapping[str, int]:
        has_shadow = self.setting.transform.shadow is not None
        return {
            self.label(name, index): sector.multiplicity
            for name in (("B", "loewner", "shadow") if has_shadow else ("B", "loewner"))
            for index, sector in enumerate(self._sectors)
        }

    @cached_property
    def equalities(self) -> Collection[str]:
        detection = (self.label("Z", index) for index in self.setting.detected)
        purity = (self.label("pure", index) for index in self.setting.vanishing)
        return {*SCALARS, *detection, *purity}

    def combine(self, dual: conic.Dual[Matrix]) -> Dual:
        given = {**dual.on_blocks, **dual.on_equalities}
        scalars = {name: given[name][0, 0] if name in given else Number() for name in SCALARS}
        stated = {
            name: {
                index: given[self.label(name, index)]
                for index in range(len(self._sectors))
                if self.label(name, index) in given
            }
            for name in MULTIPLIERS
        }
        own = {name: self.frames.multipliers_in(blocks) for name, blocks in stated.items()}
        return Dual(scalars, stated, combine(self.setting.transform, scalars, own, self.size))

    def require_negative(self, function: Dual) -> list[str]:
        """f = value − Σ Tr(Y·A), so it is at most the value wherever A ⪰ 0, if Y ⪰ 0."""
        _, steps = check_remainder(hermitian_part(function.remainder), None, self.frames)
        size = int(self.size.p)
        value = value_on_codes(function, self.setting, size)
        if value.sign() >= 0:
            fault = f"must be negative: residual {shorten(value)}"
            raise Rejected(f"the ray's value at K = {size} {fault}")
        contradiction = f"0 ≤ Σ Tr(Y A) ≤ {shorten(value)} < 0"
        return [*steps, f"so a code with K = {size} would have {contradiction}"]

    def name_of(self, label: str) -> tuple[str, str]:
        name, sector = label.split()
        return f"the multiplier '{name}'", f"sector {sector}"

    def absence_of(self, label: str) -> str:
        name, sector = label.split()
        if name == "Z":
            return f"Z uses sector {sector}, which is not claimed detected"
        hypothesis = "pure (detected, and not trivial)"
        return f"the purity multiplier uses sector {sector}, which is not claimed {hypothesis}"

    def read(self, proof: Mapping[str, Node]) -> conic.Dual[Matrix]:
        """The multipliers that a proof states."""
        if "shadow" in proof:
            proof["shadow"].within(lambda: self.setting.transform.shadow_matrix)
        on_blocks = {}
        on_equalities = {k: Matrix.from_rows([[proof[k].real()]]) for k in SCALARS if k in proof}
        for name in MULTIPLIERS:
            for index, block in self.frames.blocks(proof.get(name)).items():
                if name not in ("Z", "pure"):
                    on_blocks[self.label(name, index)] = block
                elif self.label(name, index) in self.equalities or not block.is_zero():
                    on_equalities[self.label(name, index)] = block
        return conic.Dual(on_blocks, on_equalities)


def require_semidefinite(name: str, sector: Sector, block: Matrix) -> bool:
    """Reject a block that is not positive semidefinite. Return whether it is definite."""
    return conic.require_semidefinite(name, f"sector {sector.label}", block)


def read_dual(proof: Mapping[str, Node], setting: Setting, frames: Frames, size: fmpq) -> Dual:
    """Check the sign of each multiplier, and add them up at K = size."""
    program = TwoCopyProgram(setting, frames, size)
    return conic.combination(program, program.read(proof))


def combine(
    transform: Transform, scalars: Mapping[str, Number], own: Mapping[str, Blocks], size: fmpq
) -> Blocks:
    """The blocks R of `Dual`, from multipliers in the transform's own frame."""
    on_a, on_b = [], []
    for index, trace in enumerate(transform.traces):
        gap = own["Z"][index] - own["loewner"][index]
        on_a.append(trace * scalars["trace_A"] - gap - own["pure"][index])
        on_b.append(trace * scalars["trace_B"] + gap * size - own["B"][index])
    on_a[0] += transform.identity * scalars["A0"]
    on_b[0] += transform.identity * scalars["B0"]
    remainder = list(map(Matrix.__add__, on_a, transform.pull_back(transform.matrix, on_b)))
    if all(block.is_zero() for block in own["shadow"]):
        return remainder
    on_shadow = transform.pull_back(transform.shadow_matrix, own["shadow"])
    return list(map(Matrix.__sub__, remainder, on_shadow))


def value_on_codes(dual: Dual, setting: Setting, size: int) -> Number:
    """The scalar terms at A_0 = K²/N, Σ Tr A = K, B_0 = K/N and Σ Tr B = K²."""
    share = fmpq(size, setting.transform.dimension)
    values = {"A0": share * size, "trace_A": fmpq(size), "B0": share, "trace_B": fmpq(size**2)}
    return Number.sum(dual.scalars[name] * values[name] for name in SCALARS)


def hermitian_part(blocks: Blocks) -> Blocks:
    """On Hermitian A, these blocks give the real part of Σ Tr(blocks·A)."""
    return [(block + block.adjoint()) * fmpq(1, 2) for block in blocks]


def written_remainder(remainder: Blocks, frames: Frames) -> dict[int, Matrix]:
    """Its non-zero blocks, in the proof's frames."""
    nonzero = ((index, block) for index, block in enumerate(remainder) if not block.is_zero())
    return {index: frames.multiplier_out(index, block) for index, block in nonzero}


def check_identity(found: Stated, printed: Node | None, frames: Frames) -> list[str]:
    """If the proof prints Y, it must equal the remainder in every coordinate."""
    if printed is None:
        return []
    stated, transform = frames.blocks(printed), frames.transform
    for index, (sector, zero) in enumerate(zip(transform.sectors, transform.zeros(), strict=True)):
        require_equal("the identity", sector, stated.get(index, zero), found.get(index, zero))
    return [f"the identity holds in all {transform.matrix.height} coordinates"]


def check_remainder(
    remainder: Blocks, printed: Node | None, frames: Frames
) -> tuple[dict[int, Matrix], list[str]]:
    """The remainder must equal any printed Y, and be positive semidefinite."""
    sectors, blocks = frames.transform.sectors, written_remainder(remainder, frames)
    steps = check_identity(blocks, printed, frames)
    definite = sum(require_semidefinite("Y", sectors[i], block) for i, block in blocks.items())
    counts = f"{definite} definite by leading minors, {len(blocks) - definite} singular by pivoting"
    return blocks, [*steps, f"every Y is positive semidefinite: {counts}, the rest zero"]


def by_label(setting: Setting, named: Mapping[str, Stated]) -> dict[str, dict[str, Matrix]]:
    sectors = setting.transform.sectors
    return {name: {sectors[k].label: own[k] for k in sorted(own)} for name, own in named.items()}
