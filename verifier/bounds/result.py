"""What a search for an upper bound returns."""

from dataclasses import dataclass

from verifier.certificate.documents import certificate
from verifier.certificate.notebook import ShowsTheorem
from verifier.certificate.writing import Document
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import Undecided

_METHODS = {
    "three-copies": "three copies",
    "symmetric-three-copies": "three copies",
    "erasure": "erasure",
    "support": "support",
    "more-sites": "more sites",
}
# A dual ray is named after the first of these keys that it has.
_INEQUALITIES = {"rank_cuts": "rank cuts", "square_shadow": "shadows", "shadow": "shadows"}


@dataclass(frozen=True)
class Bound(ShowsTheorem):
    """A proved bound. `optimal` says that the program is proved to give no better one.

    That proof is `feasible_certificate`, a solution of a two-copy program at K = bound; bound 0
    needs none. After three copies, it does not make the bound optimal. `method` is "two copies",
    "shadows", "rank cuts", "three copies", "erasure" or "support". `might_lower` has the flags of
    the methods that apply and were not tried.
    """

    bound: int
    optimal: bool
    theorem: Theorem
    certificate: Document
    feasible_certificate: Document | None
    method: str = "two copies"
    might_lower: tuple[str, ...] = ()


def method_of(proof: Document) -> str:
    names = (name for key, name in _INEQUALITIES.items() if key in proof)
    return _METHODS.get(proof["method"]) or next(names, "two copies")


def checked_bound(claim: Document, bound: int, proof: Document) -> Bound:
    """Raises unless the checker accepts this proof."""
    document = certificate("upper-bound", {**claim, "bound": bound}, proof)
    is_least = bound <= (0 if claim.get("pure") else 1)
    return Bound(bound, is_least, verify(document), document, None, method_of(proof))


def undecided(reason: str, weaker: Bound) -> Undecided:
    return Undecided(f"the search could not decide: {reason}; it proved K ≤ {weaker.bound}", weaker)
