"""Three-copy multipliers as a certificate writes them."""

from collections.abc import Iterable

from verifier.certificate.writing import Document
from verifier.solvers.dyadic import DyadicDual


def _line(integers: Iterable[int]) -> str:
    return " ".join(map(str, integers))


def three_copy_proof(size: int, dual: DyadicDual, method: str = "three-copies") -> Document:
    blocks = {
        label: {"exponents": _line(block.exponents), "rows": list(map(_line, block.triangle))}
        for label, block in dual.blocks.items()
    }
    equalities = {label: str(value) for label, value in dual.equalities.items() if value}
    return {"method": method, "dimension": size, "blocks": blocks, "equalities": equalities}
