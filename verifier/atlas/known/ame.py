"""Which absolutely maximally entangled states are proved to exist, and which are excluded."""

from collections.abc import Sequence
from dataclasses import dataclass

from verifier.atlas.known.proofs import Proof, Standing
from verifier.atlas.published.ame_table import published_ame, quoted_dimensions
from verifier.budgets.clock import Clock
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.question import Question
from verifier.deciding.scheduler import Plan, schedule

# On more sites a quick search for a state nearly always fails, and takes seconds to do so.
_MOST_SEARCHED_SITES = 10


@dataclass(frozen=True)
class AmeCell:
    """`proof` is of a state or of a bound, and None if the question is open here."""

    n: int
    q: int
    proof: Proof | None

    @property
    def exists(self) -> bool | None:
        return None if self.proof is None else "bound" not in self.proof.document["claim"]

    @property
    def published(self) -> bool | None:
        return published_ame(self.n, self.q)

    @property
    def standing(self) -> Standing:
        if self.exists == self.published:
            return "level"
        return (
            "behind" if self.exists is None else "ahead" if self.published is None else "conflict"
        )


def _settle(n: int, q: int, clock: Clock) -> Proof | None:
    """By the shipped certificates and the quick methods. The scheduler verifies what they give."""
    question = Question({"space": f"qudits:n={n},q={q}", "depth": n // 2 + 1}).of_dimension(1)
    inquiry = Inquiry(question, Options(effort=0))
    # The bounds go first, since a search for a state that cannot exist runs to its end.
    plans = [Plan(upper=1, lower=0, lemmas=False)]
    if n <= _MOST_SEARCHED_SITES:
        plans.append(Plan(upper=-1, lower=1))
    for plan in plans:
        schedule(inquiry, clock, plan)
        found = inquiry.code if inquiry.exists else inquiry.bound
        if inquiry.exists is not None and found is not None:
            name = f"{'' if inquiry.exists else 'no-'}ame-n{n}-q{q}"
            return Proof(name, {"note": found.method} | found.certificate)
    return None


def ame_cells(lengths: Sequence[int], clock: Clock) -> list[AmeCell]:
    cells = []
    for n in (n for n in lengths if n > 1):
        clock.report(f"AME states on {n} sites")
        cells += [AmeCell(n, q, _settle(n, q, Clock(None, None))) for q in quoted_dimensions()]
    return cells
