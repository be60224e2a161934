"""Rows over a field, as the members of a proof or of a code file."""

from collections.abc import Sequence
from functools import cache

from verifier.certificate.writing import Document
from verifier.kernel.codes.fields import Field, conway_modulus


@cache
def conway_field(q: int) -> Field:
    return Field(q, conway_modulus(q))


def generators_proof(q: int, rows: Sequence[Sequence[int]], is_linear: bool = True) -> Document:
    """Rows [x…, z…] over Conway's field, in the plainest form that a certificate has for them."""
    listed = [list(row) for row in rows]
    if conway_field(q).degree > 1:
        modulus = conway_modulus(q)
        return {"field_stabilizers": {"rows": listed, "linear": is_linear, "modulus": modulus}}
    if q > 2:
        return {"stabilizers": listed}
    pairs = (zip(row[: len(row) // 2], row[len(row) // 2 :], strict=True) for row in listed)
    return {"stabilizers": ["".join("IXZY"[x + 2 * z] for x, z in row) for row in pairs]}
