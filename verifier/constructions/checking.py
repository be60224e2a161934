"""How long the kernel takes to check a stabilizer code. Its size in bytes says nothing of that."""

from verifier.certificate.writing import Document
from verifier.kernel.claims.wanted import read_wanted
from verifier.kernel.codes.logicals.symmetries import read_symmetries
from verifier.kernel.codes.read import read_group
from verifier.kernel.reading.node import Node
from verifier.planning.searches import seconds_to_check


def check_seconds(document: Document) -> float:
    """The planner's estimate, which is the same on every machine. 0 if the check is no search."""
    claim, proof = document["claim"], document["proof"]
    if "from" in proof or "factors" in proof:
        return sum(map(check_seconds, proof.get("factors") or [proof["from"]]))
    if claim["kind"] != "code-exists" or "class" not in claim or "bch" in proof:
        return 0
    wanted, node = read_wanted(Node(claim)), Node(proof)
    if (group := read_group(node, wanted.space)) is None:
        return 0
    symmetries = read_symmetries(node.members().get("symmetries"), group)
    return seconds_to_check(group, wanted.depth or 0, symmetries, wanted.pure)
