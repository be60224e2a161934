"""One cell of a table, the job of proving it, and what comes of that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from verifier.atlas.grid import Row
from verifier.certificate.writing import Document
from verifier.deciding.question import Question
from verifier.kernel.errors import shorten

# In the order in which they are written. "upper" marks a finished cell, so it follows the others.
# Version 0.1 kept the bound with shadows apart; such files are read, and merged into the rest.
ROLES = (
    "code", "upper-feasible", "without-shadows", "upper", "shadow-feasible", "shadow",
    "partial-upper", "partial-code",
)  # fmt: skip


@dataclass(frozen=True)
class Cell:
    """The proved bounds `lower` ≤ K ≤ `upper` at one depth in a space of `dimension` N.

    `status` is "closed", "open", "timed out" or "failed", with the cause in `message`. `optimal`
    says that the program is proved to give no better upper bound. `without_shadows` is set where
    the program without shadows is proved to give only that weaker bound. `files` has the paths of
    the certificates, relative to the table's folder. `method` found the code, and `upper_method`
    proved the bound. Both sides are about the codes of `code_class`.
    """

    space: str
    dimension: int
    depth: int
    status: str
    lower: int | None = None
    upper: int | None = None
    optimal: bool = False
    without_shadows: int | None = None
    has_multiplicity: bool = False
    method: str = ""
    message: str = ""
    files: Mapping[str, str] = field(default_factory=dict, hash=False)
    upper_method: str = ""
    code_class: str = "all"


class Job(NamedTuple):
    """Everything that a worker needs. It shares no disk with the sweep."""

    row: Row
    depth: int
    shadow: bool
    timeout: float | None
    catalogue: Sequence[Document]
    limits: Mapping[str, int]
    stored: Mapping[str, bytes]
    effort: float = 1
    code_class: str = "all"
    fresh: bool = False

    def question(self) -> Question:
        return Question({"space": self.row.stated, "depth": self.depth}, None, self.code_class)

    def path(self, role: str) -> str:
        return f"{self.row.folder}/depth{self.depth}-{role}.json"


class Outcome(NamedTuple):
    """`documents` are to be written, or removed where None. `deepest` is the greatest depth."""

    cell: Cell
    documents: Mapping[str, Document | None]
    deepest: int | None


def unfinished(job: Job, status: str, message: str) -> Outcome:
    cell = Cell(job.row.name, job.row.dimension, job.depth, status, message=shorten(message, 300))
    return Outcome(replace(cell, code_class=job.code_class), {}, None)
