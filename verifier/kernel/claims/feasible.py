"""Claims about the program itself: it has a solution at some K, or exactly one."""

from collections.abc import Mapping
from dataclasses import replace

from flint import fmpq

from verifier.kernel.claims.enumerators import EnumeratorFrames, check_enumerators
from verifier.kernel.claims.theorem import Theorem, theorem_in
from verifier.kernel.errors import Rejected, shorten
from verifier.kernel.exact.matrix import Matrix, multiply_by_blocks
from verifier.kernel.exact.number import Number
from verifier.kernel.programs import two_copies as duals
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.rank_cuts import RankCuts
from verifier.kernel.spaces.setting import MODEL_KEYS, Setting, read_setting
from verifier.kernel.spaces.square import square_shadow, square_step
from verifier.kernel.spaces.transform import Blocks, require_equal


class _Program:
    """The paper's system at one K, with the shadow and purity constraints that the claim adds."""

    def __init__(self, claim: Mapping[str, Node]) -> None:
        self.size = claim["dimension"].integer(1)
        self.setting = read_setting(claim)
        self.shadow = None
        if "shadow" in claim and claim["shadow"].flag():
            self.shadow = claim["shadow"].within(lambda: self.setting.transform.shadow_matrix)
        self.square, self.cuts = None, None
        if "square_shadow" in claim and claim["square_shadow"].flag():
            self.square = claim["square_shadow"].within(lambda: square_shadow(self.setting))
        if "rank_cuts" in claim and claim["rank_cuts"].flag():
            self.cuts = claim["rank_cuts"].within(lambda: RankCuts(self.setting))

    def theorem(
        self,
        kind: str,
        ending: str,
        steps: list[str],
        frames: EnumeratorFrames,
        found: Mapping[str, Blocks],
    ) -> Theorem:
        added = ["the shadow inequalities"] if self.shadow is not None or self.square else []
        added += ["the rank cuts"] if self.cuts else []
        shadows = f", with {' and '.join(added)}," if added else ""
        statement = f"At K = {self.size}, the program for a {self.setting.codes}{shadows} {ending}"
        written = {
            name: {index: frames.enumerator_out(index, block) for index, block in enumerate(blocks)}
            for name, blocks in found.items()
        }
        theorem = theorem_in(self.setting, kind, statement, steps)
        return replace(theorem, dimension=self.size, blocks=duals.by_label(self.setting, written))

    def check_solution(
        self, node: Node, frames: EnumeratorFrames
    ) -> tuple[dict[str, Blocks], list[str]]:
        """The enumerators A and B of the solution that a file states, and the steps checked."""
        transform = self.setting.transform
        a = transform.zeros()
        for index, block in frames.blocks(node).items():
            a[index] = frames.enumerator_in(index, block)
        b = transform.apply(transform.matrix, a)
        steps = [
            self._check_positivity(a, b, frames),
            self._check_detection(a, b, frames),
            self._check_normalizations(a),
            *self._check_square_shadow(a),
            *self._check_cuts(a),
        ]
        return {"A": a, "B": b}, steps

    def _check_positivity(self, a: Blocks, b: Blocks, frames: EnumeratorFrames) -> str:
        transform = self.setting.transform
        cones = {"A": a, "B": b, "K·B − A": [y * self.size - x for x, y in zip(a, b, strict=True)]}
        if self.shadow is not None:
            cones["the shadow"] = transform.apply(self.shadow, a)
        for name, blocks in cones.items():
            for index, sector in enumerate(transform.sectors):
                written = frames.enumerator_out(index, blocks[index])
                duals.require_semidefinite(name, sector, written)
        return f"with B = M·A, these are positive semidefinite in every sector: {', '.join(cones)}"

    def _check_square_shadow(self, a: Blocks) -> list[str]:
        if (square := self.square) is None:
            return []
        for sector, block in zip(square.sectors, square.apply(square.matrix, a), strict=True):
            duals.require_semidefinite("the square shadow", sector, block)
        return [square_step(square), "the square shadow is positive semidefinite in every sector"]

    def _check_cuts(self, a: Blocks) -> list[str]:
        if self.cuts is None:
            return []
        for label in self.cuts.dimensions:
            pairs = zip(self.cuts.functional(label, self.size), a, strict=True)
            slack = Number.sum((cut @ block).trace() for cut, block in pairs)
            if slack.sign() < 0:
                raise Rejected(f"the rank cut {label} fails: residual {shorten(slack)}")
        return [f"all {len(self.cuts.dimensions)} rank cuts hold"]

    def _check_detection(self, a: Blocks, b: Blocks, frames: EnumeratorFrames) -> str:
        for index in sorted(self.setting.detected):
            sector = self.setting.transform.sectors[index]
            written = frames.enumerator_out(index, a[index])
            expected = frames.enumerator_out(index, b[index] * self.size)
            require_equal("A = K·B", sector, written, expected)
            if index in self.setting.vanishing:
                require_equal("purity", sector, written, written * 0)
        purity = ", and A = 0 on the non-trivial ones" if self.setting.pure else ""
        return f"A = K·B on the detected sectors{purity}"

    def _check_normalizations(self, a: Blocks) -> str:
        """The trivial row and column of M turn these two into B_0 = K/N and Σ Tr B = K²."""
        transform, size = self.setting.transform, self.size
        pairs = zip(transform.traces, a, strict=True)
        total = Number.sum((trace @ block).trace() for trace, block in pairs)
        if total != size:
            raise Rejected(f"Σ Tr A = K fails: residual {shorten(total - size)}")
        residual = (transform.identity @ a[0]).trace() - fmpq(size**2, transform.dimension)
        if residual:
            raise Rejected(f"A_0 = K²/N fails: residual {shorten(residual)}")
        return "both normalizations hold"


def check_feasible(claim: Node, proof: Node) -> Theorem:
    optional = [*MODEL_KEYS, "shadow", "square_shadow", "rank_cuts", "enumerators"]
    stated = claim.fields(["kind", "space", "dimension"], optional)
    program, fields = _Program(stated), proof.fields(["A"], ["frames"])
    frames = EnumeratorFrames(program.setting.transform, fields.get("frames"))
    found, steps = program.check_solution(fields["A"], frames)
    if "enumerators" in stated:
        steps.append(check_enumerators(stated["enumerators"], frames, program.size, found))
    solution = f"the solution {frames.stated}" if "enumerators" in stated else "a solution"
    ending = f"has {solution}, so it cannot exclude that dimension. A code need not exist."
    return program.theorem("feasible-enumerator", ending, steps, frames, found)


def check_unique(claim: Node, proof: Node) -> Theorem:
    """A dual of value zero makes each of its non-negative terms vanish on every solution."""
    stated = claim.fields(["kind", "space", "dimension", "enumerators"], [*MODEL_KEYS, "shadow"])
    program = _Program(stated)
    fields = proof.fields(["A"], ["frames", "Y", *duals.SCALARS, *duals.MULTIPLIERS])
    setting, size = program.setting, program.size
    if "shadow" in fields and program.shadow is None:
        raise Rejected("the proof uses the shadow inequalities, which the claimed program lacks")
    frames = EnumeratorFrames(setting.transform, fields.get("frames"))
    found, steps = program.check_solution(fields["A"], frames)
    steps.append(check_enumerators(stated["enumerators"], frames, size, found))
    dual = duals.read_dual(fields, setting, frames, fmpq(size))
    remainder = duals.hermitian_part(dual.remainder)
    steps += duals.check_remainder(remainder, fields.get("Y"), frames)[1]
    if value := duals.value_on_codes(dual, setting, size):
        raise Rejected(f"the dual's value must be zero: residual {shorten(value)}")
    equations = _forced_equations(setting, size, frames, dual, remainder)
    if freedom := equations.width - len(equations.echelon()[1]):
        raise Rejected(f"uniqueness fails: the forced equations leave {freedom} direction(s) free")
    steps.append("the dual has value zero, and the equations that it forces determine A")
    ending = f"has exactly one solution, the enumerator {frames.stated}."
    return program.theorem("unique-enumerator", ending, steps, frames, found)


def _forced_equations(
    setting: Setting, size: int, frames: EnumeratorFrames, dual: duals.Dual, remainder: Blocks
) -> Matrix:
    """Rows that vanish on the difference of any two solutions: Tr(Y·A) = 0 gives Y·A = 0."""
    transform = setting.transform
    identity = Matrix.identity(transform.matrix.height)
    gap = transform.matrix * size - identity
    maps = {"B": transform.matrix, "loewner": gap}
    if dual.multipliers["shadow"]:
        maps["shadow"] = transform.shadow_matrix
    # Detection, purity and the two normalizations hold for every solution.
    rows = [gap.select(transform.spans[index]) for index in setting.detected]
    rows += [identity.select(transform.spans[index]) for index in setting.vanishing]
    for functional in (transform.traces, [transform.identity, *transform.zeros()[1:]]):
        rows.append(Matrix.from_rows([[x for t in functional for x in t.transpose().entries()]]))
    # So does Y·X = 0, for each multiplier Y and the block X that it is paired with.
    factors = [(identity, remainder)]
    factors += [(maps[name], frames.multipliers_in(dual.multipliers[name])) for name in maps]
    for matrix, blocks in factors:
        rows.append(multiply_by_blocks([y.kron(Matrix.identity(y.height)) for y in blocks], matrix))
    return Matrix.stack(rows)
