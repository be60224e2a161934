"""The support bound on an irrep (p, 0, …, 0, r) of SU(q)."""

from verifier.bounds.result import Bound, checked_bound
from verifier.certificate.writing import Document
from verifier.kernel.claims.methods.support import mixed_tensor, support_bounds
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space


def support_bound(claim: Document) -> Bound | None:
    """None unless the claim is about such an irrep, with a depth of at least 2."""
    shape = mixed_tensor(read_space(Node(claim["space"])))
    if shape is None or claim.get("depth", 0) < 2:
        return None
    return checked_bound(claim, max(support_bounds(*shape).values()), {"method": "support"})
