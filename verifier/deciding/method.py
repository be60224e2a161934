"""What an entry in the list of methods says."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from verifier.budgets.clock import Clock
from verifier.deciding.inquiry import Finding, Inquiry
from verifier.deciding.question import Question

Side = Literal["upper", "lower"]
# `stored` methods go first, unless the question is fresh. A `lemma` asks other questions, which
# then get no lemma. A `last resort` runs only if its side has nothing, even when time is up.
Role = Literal["stored", "search", "lemma", "last resort"]


@dataclass(frozen=True)
class Method:
    """One way to bound codes from above, or to find them.

    `suits` and `seconds` must be quick, and so must importing the method's file. `seconds` is the
    rough cost: it fixes the order, and the first time slice is ten times as long.

    `search` yields certificates, or results that the checker has accepted, each better than the
    last. It ends by itself, after work that it counts, and calls `clock.check` as it goes. It may
    be cut short and started again with more time. Only if it `needs_transform` does it use
    `inquiry.setting`; M is then built outside its time slice.
    """

    name: str
    side: Side
    suits: Callable[[Question], bool]
    seconds: Callable[[Question], float]
    search: Callable[[Inquiry, Clock], Iterable[Finding | None]]
    needs_transform: bool = False
    role: Role = "search"
