"""A question about qudits, as the parameters of the least stabilizer code that would be news."""

from typing import TYPE_CHECKING

from flint import fmpz

from verifier.deciding.inquiry import Inquiry
from verifier.deciding.question import Question, logarithm

if TYPE_CHECKING:
    from verifier.certificate.chains import CodeParameters


def prime_factors(question: Question) -> dict[int, int]:
    """The primes of q with their exponents, or none if the question is not about qudits."""
    factor = question.qudits
    return {int(p): int(m) for p, m in fmpz(factor.q).factor()} if factor and factor.n else {}


def goal(inquiry: Inquiry) -> "tuple[CodeParameters, int]":
    """The code, and the greatest dimension that is worth having instead.

    Its K is a power of q, so that the theorem names a class even where the question has none.
    """
    from verifier.certificate.chains import CodeParameters

    question, factor = inquiry.question, inquiry.question.qudits
    if factor is None or question.depth is None:
        raise ValueError("this question is not about qudits")
    size = factor.q ** (logarithm(inquiry.wanted - 1, factor.q) + 1)
    code_class = "css" if question.code_class == "css" else "stabilizer"
    wanted = CodeParameters(factor.n, factor.q, size, question.depth, question.pure, code_class)
    return wanted, max(size, inquiry.ceiling)
