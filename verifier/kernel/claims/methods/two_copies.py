"""The two forms of proof from the paper's program."""

from collections.abc import Mapping

from flint import fmpq

from verifier.kernel.claims.methods.derivation import Derivation, subcode_step
from verifier.kernel.errors import Rejected, shorten
from verifier.kernel.exact.number import Number
from verifier.kernel.programs import two_copies as duals
from verifier.kernel.programs.conic import check_dual, combination
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.frames import Frames
from verifier.kernel.spaces.setting import Setting

_IRREP_KEYS = ("square_shadow", "square_frames", "rank_cuts")


def supporting_identity(proof: Node, setting: Setting) -> Derivation:
    """The paper's proof. With k = root, a = A0 and trace_A = −a·k/N, a code of dimension K has

    0 ≤ Σ Tr(Y·A) = −(K − k)·(−a·K/N + Σ Tr(Z·B)), and the last factor is positive.
    """
    fields = proof.fields(["method", "root", "A0", "trace_A", "Y", "Z"], ["frames"])
    root, frames = fields["root"].integer(), Frames(setting.transform, fields.get("frames"))
    program = duals.TwoCopyProgram(setting, frames, fmpq(root))
    dual = combination(program, program.read(fields))
    remainder, steps = duals.check_remainder(dual.remainder, fields["Y"], frames)
    for index, block in dual.multipliers["Z"].items():
        duals.require_semidefinite("Z", setting.transform.sectors[index], block)
    leading = dual.scalars["A0"] * fmpq(1, setting.transform.dimension)
    if residual := dual.scalars["trace_A"] + leading * root:
        raise Rejected(f"K − {root} does not factor out: residual {shorten(residual)} in trace_A")
    if leading.sign() >= 0:
        raise Rejected(f"the coefficient A0 must be negative, not {shorten(dual.scalars['A0'])}")
    steps += [
        "Z is positive semidefinite, and lies on detected sectors",
        f"so 0 ≤ Σ Tr(Y A) = −(K − {root})·({shorten(-leading)}·K + Σ Tr(Z B)) for every code",
        f"the last factor is positive, so K ≤ {root}",
    ]
    return _derivation(program, root, dual, remainder, steps)


def dual_ray(proof: Node, setting: Setting) -> Derivation:
    """No code has the stated dimension; a larger one would have a subcode that does."""
    optional = ["frames", "Y", *duals.SCALARS, *duals.MULTIPLIERS]
    fields = proof.fields(["method", "dimension"], [*optional, *_IRREP_KEYS])
    size = fields["dimension"].integer(1)
    frames = Frames(setting.transform, fields.get("frames"))
    if fields.keys().isdisjoint(_IRREP_KEYS):
        return _ray(duals.TwoCopyProgram(setting, frames, fmpq(size)), fields, size)
    # Only these keys need the tensor square or the cuts, so the others do not load them.
    from verifier.kernel.programs.irreps import IrrepProgram

    return _ray(IrrepProgram(setting, frames, size, fields), fields, size)


def _ray(program: duals.TwoCopyProgram, fields: Mapping[str, Node], size: int) -> Derivation:
    frames = program.frames
    dual, contradiction = check_dual(program, program.read(fields))
    remainder = duals.written_remainder(duals.hermitian_part(dual.remainder), frames)
    steps = [
        *program.rebuilt,
        "each multiplier has the sign and the sectors that its constraint allows",
        *duals.check_identity(remainder, fields.get("Y"), frames),
        *contradiction,
        subcode_step(size),
    ]
    return _derivation(program, size - 1, dual, remainder, steps)


def _derivation(
    program: duals.TwoCopyProgram, bound: int, dual: duals.Dual, y: duals.Stated, steps: list[str]
) -> Derivation:
    blocks = duals.by_label(program.setting, {"Y": y, **dual.multipliers}) | dict(dual.further)
    return Derivation(bound, steps, {**dual.scalars, "K": Number(program.size)}, blocks)
