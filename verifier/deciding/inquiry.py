"""What is proved so far about one question, and what would be news."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from verifier.bounds.result import Bound
from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.constructions.proposal import Proposal
from verifier.constructions.result import Construction
from verifier.deciding.admission import limits_codes, shows_code
from verifier.deciding.question import Question, logarithm
from verifier.inputs.spaces import hypotheses
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected, Undecided, printable, shorten
from verifier.kernel.spaces.setting import Setting

if TYPE_CHECKING:
    from verifier.groups.catalogue import Subgroup

# A `Document` is a whole certificate, whose `note` names its method. A `Proposal` is a proof for
# the question's own claim; it waits unchecked, since checking is dear and few proposals win.
Finding: TypeAlias = Bound | Construction | Proposal | Document


@dataclass(frozen=True)
class Options:
    """`effort` scales the searches for codes, and `fresh` ignores the shipped certificates."""

    effort: float = 1
    fresh: bool = False
    subgroups: Sequence["Subgroup"] = ()


class Inquiry:
    """Keeps the best `code` and the best `bound` that the checker has accepted.

    Codes below `least` are passed over, and none above `most` is sought. A lemma puts its own
    questions through `ask`, which the scheduler supplies.
    """

    ask: Callable[[Question, Clock], "Inquiry"]

    def __init__(self, question: Question, options: Options) -> None:
        self.question, self.options = question, options
        self.least, self.most = question.dimension or 1, question.dimension
        self.code: Construction | None = None
        self.bound: Bound | None = None
        self.bounds_by_method: dict[str, Bound] = {}
        self._waiting: list[Proposal] = []

    @cached_property
    def setting(self) -> Setting:
        """The hypotheses with M. Listed sectors now get their own labels in the question."""
        asked = self.question
        model = asked.depth, asked.claim.get("detect"), asked.pure
        claim, setting = hypotheses(asked.claim["space"], *model)
        self.question = replace(asked, claim=claim)
        return setting

    @property
    def has_setting(self) -> bool:
        return "setting" in vars(self)

    @property
    def lower(self) -> int:
        return self.code.dimension if self.code else 0

    @property
    def wanted(self) -> int:
        """The least dimension that would be news, if the waiting proposals are right."""
        # At a given K, a proposal waits only if its check is long. A rival's may be quick.
        waiting = self._waiting if self.question.dimension is None else []
        # Unless it must be pure, any state is a code.
        known = [self.lower, int(not self.question.pure), *(own.dimension for own in waiting)]
        return max(max(known) + 1, self.least)

    @property
    def ceiling(self) -> int:
        """The greatest dimension that is worth seeking."""
        ends = self.question.space.dimension, self.most, self.bound.bound if self.bound else None
        size, factor = min(end for end in ends if end is not None), self.question.qudits
        if size and factor and self.question.code_class != "all":
            return int(factor.q ** logarithm(size, factor.q))
        return size

    @property
    def exists(self) -> bool | None:
        """The answer to a question with a dimension."""
        size = self.question.dimension
        if size is not None and self.lower >= size:
            return True
        return False if size is not None and self.bound and self.bound.bound < size else None

    def offer(self, found: object, method: str, clock: Clock) -> None:
        """Keep what is proved, bears on the question, and is better than what we have."""
        if isinstance(found, Proposal):
            if found.dimension >= self.least:
                self._waiting.append(found)
                self.check_proposals(clock, self.ceiling)
        elif isinstance(found, dict):
            with suppress(Rejected, InvalidInput):
                self.offer(_checked(found, method), method, clock)
        elif isinstance(found, Bound):
            self._keep_bound(found, method)
        elif isinstance(found, Construction):
            self._keep_code(found)

    def check_proposals(self, clock: Clock, least: int = 1) -> None:
        """Check those of at least this dimension, largest first, until one is accepted."""
        for proposal in sorted(self._waiting, key=lambda own: -own.dimension):
            if proposal.dimension >= max(least, self.lower + 1):
                # The checkers of codes are slow to load, and a bound needs none of them.
                from verifier.deciding.proposals import checked_code

                clock.report(f"checking K = {proposal.dimension}, from {proposal.method}")
                with suppress(Rejected, InvalidInput, Undecided):
                    self._keep_code(checked_code(self.question, proposal, lambda: self.setting))
                self._waiting.remove(proposal)

    def _labels(self) -> frozenset[str]:
        return frozenset(self.setting.labels)

    def _keep_code(self, found: Construction) -> None:
        """Of two codes of one dimension the first is kept, as the exact methods come first."""
        size = found.theorem.dimension or 0
        is_relevant = shows_code(self.question, found.theorem, found.certificate, self._labels)
        if is_relevant and size > self.lower:
            self.code = replace(found, dimension=size)

    def _keep_bound(self, found: Bound, method: str) -> None:
        """Of two equal bounds the last is kept, as it knows more about whether it is optimal."""
        size = found.theorem.bound
        is_relevant = limits_codes(self.question, found.theorem, found.certificate, self._labels)
        if is_relevant and size is not None:
            self.bounds_by_method[method] = found = replace(found, bound=size)
            if self.bound is None or size <= self.bound.bound:
                self.bound = found


def _checked(document: Document, method: str) -> Bound | Construction:
    theorem = verify(document)
    name = printable(shorten(str(document.get("note", method)).partition(";")[0], 200))
    if theorem.bound is None:
        return Construction(theorem.dimension or 0, name, theorem, document)
    is_least = theorem.bound <= (0 if theorem.pure else 1)
    return Bound(theorem.bound, is_least, theorem, document, None, name)
