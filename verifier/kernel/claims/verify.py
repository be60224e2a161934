"""The entry to the checkers."""

from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.upper_bound import check_upper_bound
from verifier.kernel.claims.versions import FORMATS, first_version
from verifier.kernel.reading.files import Source, opened
from verifier.kernel.reading.node import Node

KINDS = (
    "upper-bound",
    "feasible-enumerator",
    "unique-enumerator",
    "code",
    "attained-bound",
    "code-exists",
    "distance",
    "distance-interval",
    "subsystem-distance",
    "stabilizer-bound",
)


def verify(source: Source) -> Theorem:
    """Check a certificate, given as a path or as parsed JSON, and return what it proves.

    Raises `Rejected` if the proof fails, and `InvalidInput` if the certificate is unusable.
    """
    with opened(source) as document:
        stated_format = document.version(*FORMATS)
        fields = document.fields(["format", "claim", "proof"])
        claim, proof = fields["claim"], fields["proof"]
        kind = claim.choice("kind", KINDS)
        theorem = _check(kind, claim, proof)
        needed = first_version(kind, claim, proof)
        if FORMATS.index(stated_format) + 1 < needed:
            raise fields["format"].error(f"this certificate needs {FORMATS[needed - 1]}")
        return theorem


def _check(kind: str, claim: Node, proof: Node) -> Theorem:
    """The checkers of codes are loaded on use: they would add a fifth to the time of a bound."""
    if kind == "upper-bound":
        return check_upper_bound(claim, proof)
    if kind == "feasible-enumerator":
        from verifier.kernel.claims.feasible import check_feasible

        return check_feasible(claim, proof)
    if kind == "unique-enumerator":
        from verifier.kernel.claims.feasible import check_unique

        return check_unique(claim, proof)
    if kind == "code":
        from verifier.kernel.claims.code import check_code

        return check_code(claim, proof)
    if kind == "code-exists":
        from verifier.kernel.claims.existence import check_existence

        return check_existence(claim, proof)
    if kind in ("distance", "distance-interval", "subsystem-distance"):
        from verifier.kernel.claims.distance import check_distance

        return check_distance(claim, proof)
    if kind == "stabilizer-bound":
        from verifier.kernel.claims.stabilizer_bound import check_stabilizer_bound

        return check_stabilizer_bound(claim, proof)
    from verifier.kernel.claims.attained import check_attained

    return check_attained(claim, proof)
