"""How long the kernel takes to check a stabilizer code."""

from verifier.certificate.writing import Document
from verifier.kernel.claims.wanted import read_wanted
from verifier.kernel.codes.logicals.symmetries import read_symmetries
from verifier.kernel.codes.read import read_group
from verifier.kernel.reading.node import Node
from verifier.planning.searches import seconds_to_check


def check_seconds(document: Document) -> float:
    """For a certificate that gives the generators. The estimate is the same on every machine."""
    wanted, proof = read_wanted(Node(document["claim"])), Node(document["proof"])
    group = None if "bch" in proof.members() else read_group(proof, wanted.space)
    if group is None:
        return 0
    symmetries = read_symmetries(proof.members().get("symmetries"), group)
    return seconds_to_check(group, wanted.depth or 0, symmetries, wanted.pure)
