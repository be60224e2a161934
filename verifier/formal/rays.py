"""The multipliers of a proof from two copies, in one form for both of its methods."""

from collections.abc import Mapping
from dataclasses import dataclass

from verifier.formal.scope import out_of_scope, require_known
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.reading.node import Node

_METHODS = ("dual-ray", "supporting-identity")
_KEYS = "method dimension root frames Y A0 trace_A B0 trace_B Z B loewner shadow pure"


@dataclass(frozen=True)
class Ray:
    """It excludes `dimension`. The names and the frames are those of the certificate.

    Blocks are by name, then by the label of their sector.
    """

    dimension: int
    scalars: Mapping[str, Number]
    blocks: Mapping[str, Mapping[str, Matrix]]
    frames: Node | None


def stored_ray(theorem: Theorem, proof: Node) -> Ray:
    """The ray of a checked proof.

    A supporting identity with the root k is a ray at k + 1, since
    Z·(k·B − A) = Z·((k + 1)·B − A) − Z·B, and its Z is positive.
    """
    if theorem.method not in _METHODS:
        raise out_of_scope(f"there is no formal proof for the method '{theorem.method}'")
    require_known(proof, _KEYS)
    dimension, blocks = int(theorem.scalars["K"]), dict(theorem.blocks)
    if theorem.method == "supporting-identity":
        dimension, blocks["B"] = dimension + 1, blocks["Z"]
    return Ray(dimension, theorem.scalars, blocks, proof.members().get("frames"))
