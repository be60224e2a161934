"""A certificate that a page links to. The page's numbers are read from its claim."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Literal

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.kernel.claims.chains import prove_by_chain
from verifier.kernel.claims.existence import check_premise
from verifier.kernel.claims.verify import verify
from verifier.kernel.claims.wanted import read_wanted
from verifier.kernel.errors import shorten
from verifier.kernel.reading.files import naming
from verifier.kernel.reading.node import Node

FOLDER = "certificates"
# A proof is in conflict if it contradicts the other side of a published cell.
Standing = Literal["behind", "level", "ahead", "conflict"]


@dataclass(frozen=True)
class Proof:
    name: str
    document: Document

    @property
    def path(self) -> str:
        """From the folder of the pages."""
        return f"{FOLDER}/{self.name}.json"

    @property
    def depth(self) -> int:
        return int(self.document["claim"]["depth"])

    @property
    def method(self) -> str:
        """What the certificate's note says of its origin. No check vouches for that."""
        return shorten(str(self.document.get("note", "")).partition(";")[0], 200)


def check_all(proofs: Iterable[Proof], clock: Clock) -> None:
    """Raises unless the kernel accepts each. A seed that many chains hold is checked once."""

    @cache
    def check_text(text: str) -> list[str]:
        return check_premise(*map(Node, json.loads(text)))

    def check_once(claim: Node, proof: Node) -> list[str]:
        return check_text(json.dumps([claim.value, proof.value]))

    for proof in proofs:
        clock.report(f"checking {proof.path}")
        claim, steps = Node(proof.document["claim"]), Node(proof.document["proof"])
        with naming(proof.path):
            if proof.document["claim"]["kind"] != "code-exists":
                verify(proof.document)
            elif "chain" in proof.document["proof"]:
                prove_by_chain(read_wanted(claim), steps, check_once)
            else:
                check_once(claim, steps)
