"""The proof that the three-copy program has no solution at some K."""

import re

from flint import fmpq, fmpz

from verifier.kernel.claims.methods.derivation import Derivation, subcode_step
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.limits import require_within
from verifier.kernel.programs.choice import three_copy_program
from verifier.kernel.programs.conic import Dual, check_dual
from verifier.kernel.programs.forms import dyadic_matrix
from verifier.kernel.programs.scope import three_copy_method
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.setting import Setting

_INTEGERS = re.compile(r"-?[0-9]+(?: -?[0-9]+)*")


def three_copies(proof: Node, setting: Setting) -> Derivation:
    fields = proof.fields(["method", "dimension", "blocks", "equalities"])
    size = fields["dimension"].integer(1)
    method = fields["method"].within(lambda: three_copy_method(setting.space))
    if fields["method"].text() != method:
        raise fields["method"].error(f"the three-copy program of this space is named '{method}'")
    program = three_copy_program(setting, size)
    on_blocks = {
        label: _read_block(node, program.n + 1)
        for label, node in fields["blocks"].members().items()
    }
    on_equalities = {
        label: _read_rational(node) for label, node in fields["equalities"].members().items()
    }
    _, contradiction = check_dual(program, Dual(on_blocks, on_equalities))
    steps = [
        f"rebuilt the three-copy program at K = {size} from the claim",
        f"the proof uses {len(on_equalities)} of its equalities, and {len(on_blocks)} of its blocks"
        " with positive semidefinite multipliers",
        *contradiction,
        f"so a code with K = {size} would make that sum both negative and not negative",
        subcode_step(size),
    ]
    blocks: dict[str, dict[str, Matrix]] = {}
    for label, block in on_blocks.items():
        name, place = label.split()
        blocks.setdefault(name, {})[place] = block
    scalars = {f"E {label}": Number(value) for label, value in on_equalities.items()}
    return Derivation(size - 1, steps, {**scalars, "K": Number(size)}, blocks)


def _read_rational(node: Node) -> fmpq:
    value = node.rational()
    _require_short(node, value.height_bits())
    denominator = value.q
    # Unrelated denominators would multiply up into a sum too long to compute.
    if denominator & (denominator - 1):
        raise node.error("the denominator must be a power of 2")
    return value


def _read_block(node: Node, largest: int) -> Matrix:
    """`rows` is a lower triangle of integers, and row and column i are scaled by 2^exponent."""
    fields = node.fields(["exponents", "rows"])
    rows, exponents = fields["rows"].items(), _read_integers(fields["exponents"])
    _require_short(fields["exponents"], max(map(abs, exponents)))
    if len(exponents) != len(rows):
        raise node.error(f"expected one row for each of the {len(exponents)} exponents")
    if len(rows) > largest:
        raise node.error(f"no block of this space has more than {largest} rows")
    triangle = [_read_integers(row) for row in rows]
    for length, (row, entries) in enumerate(zip(rows, triangle, strict=True), 1):
        if len(entries) != length:
            raise row.error(f"expected {length} integer(s): a row ends on the diagonal")
    return dyadic_matrix(exponents, triangle)


def _read_integers(node: Node) -> list[int]:
    text = node.text()
    if not _INTEGERS.fullmatch(text):
        raise node.error("expected integers with single spaces between them")
    integers = [int(fmpz(word)) for word in text.split()]
    _require_short(node, max(integer.bit_length() for integer in integers))
    return integers


def _require_short(node: Node, bits: int) -> None:
    node.within(lambda: require_within("multiplier_bits", bits, "the size of a multiplier"))
