"""How long the check of a stabilizer code takes. Its size in bytes says nothing of that."""

from verifier.certificate.writing import Document
from verifier.kernel.codes.logicals.symmetries import read_symmetries
from verifier.kernel.codes.read import read_group
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.planning.searches import seconds_to_check


def search_seconds(document: Document) -> float:
    """The planner's estimate, which is the same on every machine. 0 if the check is no search."""
    claim, proof = document["claim"], dict(document["proof"])
    stated = proof.pop("symmetries", None)
    is_generators = proof.keys() in ({"stabilizers"}, {"field_stabilizers"})
    if claim["kind"] != "code-exists" or "class" not in claim or not is_generators:
        return 0
    if (group := read_group(Node(proof), read_space(Node(claim["space"])))) is None:
        return 0
    symmetries = read_symmetries(None if stated is None else Node(stated), group)
    return seconds_to_check(group, claim["depth"], symmetries, claim.get("pure", False))
