"""The erasure bound on an irrep of SU(q). It needs no M; docs/proofs/irreps.md has the proof."""

from verifier.kernel.claims.methods.derivation import Derivation
from verifier.kernel.errors import Rejected, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.names import Factor
from verifier.kernel.spaces.roots import Weight, minus, root_system


def unitary_irrep(space: AnySpace) -> Factor | None:
    """The space as an irrep of SU(q), if it is one."""
    factor = only_factor(space)
    if factor is None or factor.family == "qudits" or factor.group[0] != "A":
        return None
    require_within("rank", factor.group[1], "the rank")
    return factor


def reach(erased: Weight) -> int:
    """No sector of V_ν ⊗ V_ν* is deeper than Σ min(k, q − k)·ν_k."""
    q = len(erased) + 1
    return sum(min(k, q - k) * label for k, label in enumerate(erased, 1))


def erasure_bound(factor: Factor, erased: Weight) -> int:
    """max(⌊dim μ / dim ν⌋, dim λ − dim μ), for λ = ν + μ."""
    roots = root_system((factor.group,))
    kept = roots.dimension(minus(factor.labels, erased))
    return max(kept // roots.dimension(erased), roots.dimension(factor.labels) - kept)


def erasure(proof: Node, space: AnySpace, depth: int | None) -> Derivation:
    fields = proof.fields(["method", "erased"])
    factor = unitary_irrep(space)
    if factor is None or depth is None:
        raise fields["method"].error("the erasure bound needs an irrep of SU(q), and a depth")
    erased = tuple(label.integer() for label in fields["erased"].items())
    if len(erased) != len(factor.labels):
        raise fields["erased"].error(f"expected {len(factor.labels)} Dynkin label(s)")
    kept = minus(factor.labels, erased)
    if min(kept) < 0:
        raise Rejected("a Dynkin label of the erased irrep is greater than that of the space")
    if reach(erased) >= depth:
        raise Rejected(f"correcting this erasure needs depth {reach(erased) + 1}, not {depth}")
    bound = erasure_bound(factor, erased)
    nu, mu = (f"({','.join(map(str, labels))})" for labels in (erased, kept))
    steps = [
        f"the space is the irrep λ = ν + μ, with ν = {nu} and μ = {mu} both dominant",
        f"every sector of ν ⊗ ν* has depth at most {reach(erased)}, so it is detected",
        "so a code corrects the erasure of ν from ν ⊗ μ",
        f"by Weyl's formula, K ≤ max(dim μ / dim ν, dim λ − dim μ) gives K ≤ {shorten(bound)}",
    ]
    return Derivation(bound, steps, {}, {})
