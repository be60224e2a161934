"""A proof that a solution of a linear program is its only one.

It is, exactly if the constraints that are tight at it have full rank, and a combination of them
with a positive weight on each inequality vanishes.
"""

from collections.abc import Sequence

import numpy as np
from flint import fmpq

from verifier.algebra.fields import kernel
from verifier.algebra.floats import to_array
from verifier.bounds.two_copies.program import Program
from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected, Undecided
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.reading.files import Source, opened
from verifier.kernel.spaces.setting import MODEL_KEYS, read_setting

_NOT_FOUND = "no proof of uniqueness was found; the program may have other solutions"


def _positive_combination(rows: Matrix, signed: Sequence[int]) -> list[Number]:
    """Weights that cancel these rows, positive on the signed ones."""
    from scipy.optimize import linprog

    basis = kernel(rows.transpose())
    if not signed:
        return [Number()] * rows.height
    if not basis.height:
        raise Undecided(_NOT_FOUND)
    weights = to_array(basis.transpose().select(signed)).real
    scales = np.maximum(abs(weights).max(axis=0), 1e-300)
    weights = weights / scales
    weights /= np.maximum(abs(weights).max(axis=1, keepdims=True), 1e-300)
    found = linprog(weights.sum(axis=0), -weights, -np.ones(len(signed)), bounds=(None, None))
    for digits in range(40) if found.x is not None else ():
        mixture = [Number(fmpq(round(x * 10**digits))) for x in (found.x / scales).tolist()]
        combination = basis.transpose().apply(mixture)
        if all(combination[k].sign() > 0 for k in signed):
            return combination
    raise Undecided(_NOT_FOUND)


def _zero_dual(program: Program, size: int, point: Sequence[Number]) -> Document:
    setting, rows = program.setting, [program.identity, program.trace]
    places: list[tuple[str, int]] = []
    for name, matrix in program.maps(size).items():
        for k, value in enumerate(matrix.apply(point)):
            if not value:
                rows.append(matrix.select([k]).entries())
                free = {"gap": setting.detected, "A": setting.vanishing}.get(name, frozenset())
                names = {"gap": ("loewner", "Z"), "A": ("Y", "pure"), "shadow": ("shadow",)}[name]
                places.append((names[k in free], k))
    signed = [row for row, (name, _) in enumerate(places, 2) if name not in ("Z", "pure")]
    on_identity, on_trace, *weights = _positive_combination(Matrix.from_rows(rows), signed)
    proof: Document = {"A0": str(-on_identity), "trace_A": str(-on_trace)}
    for (name, k), weight in zip(places, weights, strict=True):
        if weight:
            value = -weight if name == "Z" else weight
            proof.setdefault(name, {})[program.transform.sectors[k].label] = str(value)
    return proof


def prove_unique(feasible: Source) -> Document:
    """From a feasible-enumerator certificate of a linear program, one that says it is the only one.

    The result is about the program without any square shadow or rank cuts, so it says more.
    The checker has accepted it. Raises `Undecided` if no proof is found.
    """
    with opened(feasible) as node:
        theorem = verify({key: member.value for key, member in node.members().items()})
        if theorem.kind != "feasible-enumerator" or theorem.dimension is None:
            raise InvalidInput("expected a certificate of the kind feasible-enumerator")
        fields = node.members()["claim"].members()
    program = Program(read_setting(fields), "shadow" in fields and fields["shadow"].flag())
    if not program.is_linear:
        raise Undecided("the search for a proof of uniqueness covers only linear programs")
    stated = {
        name: {
            label: str(block[0, 0])
            for label, block in theorem.blocks[name].items()
            if not block.is_zero()
        }
        for name in "AB"
    }
    claim = {key: fields[key].value for key in ("space", *MODEL_KEYS, "shadow") if key in fields}
    claim |= {"dimension": theorem.dimension, "enumerators": stated}
    point = [block[0, 0] for block in theorem.blocks["A"].values()]
    proof = {"A": stated["A"]} | _zero_dual(program, theorem.dimension, point)
    try:
        verify(document := certificate("unique-enumerator", claim, proof))
    except Rejected:
        raise Undecided(_NOT_FOUND) from None
    return document
