"""What a search for a code returns."""

from dataclasses import dataclass

from verifier.certificate.notebook import ShowsTheorem
from verifier.certificate.writing import Document
from verifier.kernel.claims.theorem import Theorem


@dataclass(frozen=True)
class Construction(ShowsTheorem):
    """A code that the checker accepted, with the `method` that found it."""

    dimension: int
    method: str
    theorem: Theorem
    certificate: Document
