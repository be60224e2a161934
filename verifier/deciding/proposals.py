"""From a proposal to the claim that says most about it, checked."""

from collections.abc import Callable
from contextlib import suppress

from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.constructions.proposal import Proposal
from verifier.constructions.result import Construction
from verifier.deciding.question import Question
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.read import read_code
from verifier.kernel.errors import InvalidInput, Rejected
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.setting import Setting

_GROUP_FORMS = {"stabilizers", "field_stabilizers"}
_CODE_FORMS = {*_GROUP_FORMS, "codewords", "nested_codewords", "graph", "words"}


def checked_code(
    question: Question, proposal: Proposal, setting: Callable[[], Setting]
) -> Construction:
    """Raises unless the checker accepts the proposal."""
    proof = proposal.build()

    def checked(kind: str, more: Document) -> Construction:
        stated = {**question.claim, "dimension": proposal.dimension, **more}
        document = certificate(kind, stated, proof) | {"note": proposal.method}
        return Construction(proposal.dimension, proposal.method, verify(document), document)

    if question.code_class != "all":
        return checked("code-exists", {"class": question.code_class})
    if question.qudits and proof.keys() & _GROUP_FORMS:
        # A claim that names its class needs no M, but says less than the exact depth does.
        if question.dimension is None and proof.keys() <= _GROUP_FORMS and not question.pure:
            with suppress(InvalidInput):
                return _with_exact_depth(checked, proof, proposal.dimension, setting())
        return checked("code-exists", {"class": "stabilizer"})
    # A claim of the kind "code" states the exact depth, and a pure code need not be pure that far.
    if question.pure or not proof.keys() <= _CODE_FORMS:
        return checked("code-exists", {})
    return _with_exact_depth(checked, proof, proposal.dimension, setting())


def _with_exact_depth(
    checked: Callable[[str, Document], Construction], proof: Document, size: int, setting: Setting
) -> Construction:
    # The exact depth is most often just the one asked for.
    with suppress(Rejected):
        if setting.depth is not None and size > 1:
            return checked("code", {"depth": setting.depth})
    code = read_code(Node(proof), setting.space, setting.transform)
    return checked("code", {"depth": code.depth})
