"""From what an inquiry has proved to the answer at one K."""

from dataclasses import replace

from verifier.budgets.clock import Clock
from verifier.deciding.decision import Decision
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.question import Question
from verifier.deciding.scheduler import Plan, schedule
from verifier.deciding.wording import sentence


def answer(inquiry: Inquiry, question: Question) -> Decision:
    """The inquiry is about the same codes as the question, perhaps at another K or at none."""
    code, bound, size = inquiry.code, inquiry.bound, question.dimension or 1
    ends = inquiry.lower, bound.bound if bound else None
    open_ = Decision(None, sentence(question, None), *ends, code_class=question.code_class)
    proof = code if code and code.dimension >= size else bound
    if proof is None or (proof is bound and bound.bound >= size):
        return open_
    exists = proof is code
    return replace(
        open_,
        exists=exists,
        sentence=sentence(question, exists),
        method=proof.method,
        theorem=proof.theorem,
        certificate=proof.certificate,
    )


def ask(question: Question, options: Options, clock: Clock, plan: Plan) -> Decision:
    schedule(inquiry := Inquiry(question, options), clock, plan)
    return answer(inquiry, question)
