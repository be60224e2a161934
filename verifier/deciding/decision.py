"""What `decide` returns."""

from dataclasses import dataclass

from verifier.certificate.notebook import paragraph_html, theorem_html
from verifier.certificate.writing import Document
from verifier.kernel.claims.theorem import Theorem


@dataclass(frozen=True)
class Decision:
    """`sentence` says whether the code `exists`. `certificate` proves the `theorem` behind it.

    The largest such code is proved to have `lower` ≤ K ≤ `upper`. In the `partial` of an
    `Undecided`, `exists` is None; `interval` then says those numbers in words, `tried` names the
    methods, and `nearest` has the answers to the nearest questions that are settled.

    If the question had a ?, `unknown` is its letter, and `lower` and `upper` are about that number.
    Either is None where nothing is proved. `certificate` then proves the best code, and `parts` are
    the decisions that the two ends rest on.
    """

    exists: bool | None
    sentence: str
    lower: int | None
    upper: int | None
    method: str = ""
    theorem: Theorem | None = None
    certificate: Document | None = None
    code_class: str = "all"
    interval: str = ""
    tried: tuple[str, ...] = ()
    nearest: tuple[str, ...] = ()
    unknown: str = ""
    parts: tuple["Decision", ...] = ()

    def __bool__(self) -> bool:
        if self.exists is None:
            raise ValueError("the question is not decided")
        return self.exists

    def __str__(self) -> str:
        return self.sentence

    def _repr_html_(self) -> str:
        return paragraph_html(self.sentence) + (theorem_html(self.theorem) if self.theorem else "")
