"""A claim and its proof, as one document."""

from verifier.certificate.writing import Document
from verifier.kernel.claims.versions import FORMATS, first_version
from verifier.kernel.reading.node import Node


def certificate(kind: str, claim: Document, proof: Document) -> Document:
    """The certificate, in the earliest version of the format that can say it."""
    version = first_version(kind, Node(claim), Node(proof))
    return {"format": FORMATS[version - 1], "claim": {"kind": kind, **claim}, "proof": proof}
