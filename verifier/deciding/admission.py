"""Whether a theorem bears on a question. No method is taken at its word."""

from collections.abc import Callable, Set

from verifier.certificate.writing import Document
from verifier.deciding.question import Question, lies_in, logarithm
from verifier.kernel.claims.theorem import Theorem

CODE_KINDS = ("code", "code-exists")
BOUND_KINDS = ("upper-bound", "stabilizer-bound")
# The labels of the sectors that a question lists, with their conjugates. They need M.
Labels = Callable[[], Set[str]]


def _is_same_space(question: Question, theorem: Theorem, certificate: Document) -> bool:
    """Explicit spaces can share a title, so they are compared in full."""
    stated = question.claim["space"]
    proved = theorem.space if isinstance(stated, str) else certificate["claim"]["space"]
    return bool(stated == proved)


def _has_power_of_q(question: Question, size: int) -> bool:
    """A subcode keeps its class only at a divisor of K. For q = 6, K = 64 does not give k = 2."""
    if question.code_class == "all" or question.qudits is None:
        return True
    q = question.qudits.q
    return bool(size % q ** logarithm(size, q) == 0)


def shows_code(question: Question, theorem: Theorem, certificate: Document, labels: Labels) -> bool:
    """Whether the theorem's code is one of those that the question is about."""
    if theorem.kind not in CODE_KINDS or not _is_same_space(question, theorem, certificate):
        return False
    if (question.pure and not theorem.pure) or not lies_in(theorem.code_class, question.code_class):
        return False
    if not _has_power_of_q(question, theorem.dimension or 1):
        return False
    if question.depth is None:
        return labels() <= set(theorem.detected)
    if theorem.depth is None:
        # An exact depth of None is every depth, but otherwise the claim lists its sectors.
        return theorem.kind == "code"
    return theorem.depth >= question.depth


def limits_codes(
    question: Question, theorem: Theorem, certificate: Document, labels: Labels
) -> bool:
    """Whether the theorem's bound holds for every code that the question is about."""
    if theorem.kind not in BOUND_KINDS or not _is_same_space(question, theorem, certificate):
        return False
    if (theorem.pure and not question.pure) or not lies_in(question.code_class, theorem.code_class):
        return False
    if question.depth is None:
        return theorem.depth is None and set(theorem.detected) <= labels()
    return theorem.depth is not None and theorem.depth <= question.depth
