"""The question whether a code exists, and which theorems bear on it."""

from dataclasses import dataclass, replace
from functools import cached_property

from verifier.certificate.writing import Document
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace, read_space
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.names import Factor

# Each class of codes lies in those before it.
CLASSES = ("all", "stabilizer", "css")


def lies_in(code_class: str, other: str) -> bool:
    return CLASSES.index(code_class) >= CLASSES.index(other)


def chosen_class(stabilizer: bool, css: bool) -> str:
    return "css" if css else "stabilizer" if stabilizer else "all"


def logarithm(size: int, q: int) -> int:
    """The greatest k with q^k ≤ size, or −1 for 0.

    >>> logarithm(26, 3), logarithm(27, 3), logarithm(0, 2)
    (2, 3, -1)
    """
    k, power = -1, 1
    while power <= size:
        k, power = k + 1, power * q
    return k


@dataclass(frozen=True)
class Question:
    """Is there a code of this `dimension` and `code_class`, under the hypotheses of `claim`?

    `claim` holds the space, the error model and purity, as a certificate states them. With no
    `dimension`, the question is how large such a code can be.
    """

    claim: Document
    dimension: int | None = None
    code_class: str = "all"

    def __post_init__(self) -> None:
        if self.code_class == "all":
            return
        if self.qudits is None:
            raise InvalidInput("stabilizer and CSS codes need a space of qudits, and a distance")
        q, size = self.qudits.q, self.dimension
        if size is not None and q ** logarithm(size, q) != size:
            raise InvalidInput(f"for a stabilizer or CSS code, K must be a power of {q}")

    @cached_property
    def space(self) -> AnySpace:
        return read_space(Node(self.claim["space"]))

    @property
    def depth(self) -> int | None:
        return self.claim.get("depth")

    @property
    def pure(self) -> bool:
        return "pure" in self.claim

    @property
    def factor(self) -> Factor | None:
        """The space, unless it is a sum, a product or explicit."""
        return only_factor(self.space)

    @property
    def qudits(self) -> Factor | None:
        """The sites, if this is about ordinary codes with a distance."""
        factor = self.factor
        return factor if factor and factor.family == "qudits" and self.depth is not None else None

    def at_depth(self, depth: int) -> "Question":
        return replace(self, claim={**self.claim, "depth": depth})

    def on_sites(self, n: int, q: int) -> "Question":
        family = "sym" if self.factor and self.factor.family == "sym" else "qudits"
        return replace(self, claim={**self.claim, "space": f"{family}:n={n},q={q}"})

    def of_dimension(self, size: int | None) -> "Question":
        """K = 1 implies purity, as in the field: any single state detects everything."""
        claim = {**self.claim, "pure": True} if size == 1 else self.claim
        return replace(self, claim=claim, dimension=size)
