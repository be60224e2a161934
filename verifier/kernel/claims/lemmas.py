"""Lemmas from codes to a code. They act on parameters, so the new code is never formed.

Each is proved in docs/proofs/lemmas.md, and raises `Rejected` where it does not apply.
"""

from collections.abc import Callable, Mapping, Sequence
from math import prod
from typing import NamedTuple

from verifier.kernel.errors import Rejected, shorten

# Each class lies within those before it.
CLASSES = ("all", "stabilizer", "css")


class CodeParameters(NamedTuple):
    """A code in this class, of at least this `depth`, and `pure` below that depth if it says so.

    `family` is "qudits" or "sym" for a code on so many `sites` of dimension `q`. Any other space
    has its name there, and no sites.
    """

    sites: int
    q: int
    dimension: int
    depth: int
    pure: bool = False
    code_class: str = "all"
    family: str = "qudits"

    @property
    def is_pure(self) -> bool:
        """On sites, only the identity lies below depth 1, so there purity asks nothing."""
        return self.pure or (self.family in ("qudits", "sym") and self.depth <= 1)


def is_within(code_class: str, wider: str) -> bool:
    return CLASSES.index(code_class) >= CLASSES.index(wider)


def _require(condition: bool, need: str) -> None:
    if not condition:
        raise Rejected(f"the lemma needs {need}")


def subcode(code: CodeParameters, dimension: int) -> CodeParameters:
    """Any subspace detects what the code does, with the same constants.

    More generators divide the dimension by primes, so only a divisor keeps the class.
    """
    _require(1 <= dimension <= code.dimension, f"a dimension from 1 to {shorten(code.dimension)}")
    keeps_class = code.dimension % dimension == 0
    return code._replace(dimension=dimension, code_class=code.code_class if keeps_class else "all")


def smaller_depth(code: CodeParameters, depth: int) -> CodeParameters:
    _require(depth <= code.depth, f"a depth of at most {shorten(code.depth)}")
    return code._replace(depth=depth)


def more_sites(code: CodeParameters, sites: int) -> CodeParameters:
    """The new sites are in the state |0⟩, where Z has mean 1. So the code is not pure."""
    _require(code.family == "qudits", "a space of qudits")
    _require(sites > code.sites, f"more than {code.sites} sites")
    return code._replace(sites=sites, pure=False)


def larger_sites(code: CodeParameters, q: int) -> CodeParameters:
    """Each site gets levels that the code never uses. That keeps neither purity nor the class."""
    _require(code.family in ("qudits", "sym"), "a space of sites")
    _require(q > code.q, f"sites of a dimension above {code.q}")
    return code._replace(q=q, pure=False, code_class="all")


def _without_sites(code: CodeParameters, sites: int) -> CodeParameters:
    """Each site that is taken away costs one of the depth."""
    _require(1 <= sites < code.sites, f"at least one site, and fewer than {code.sites}")
    removed = code.sites - sites
    _require(removed < code.depth, f"a depth above the {removed} site(s) that it takes away")
    return code._replace(sites=sites, depth=code.depth - removed)


def puncture(code: CodeParameters, sites: int) -> CodeParameters:
    """The other sites are measured. A symmetric code stays symmetric, but need not stay pure."""
    _require(code.family in ("qudits", "sym"), "a space of sites")
    return _without_sites(code, sites)._replace(pure=code.pure and code.family == "qudits")


def pure_rule(code: CodeParameters, sites: int) -> CodeParameters:
    """The other sites of a pure code are traced out, and each multiplies the dimension by q."""
    _require(code.family == "qudits", "a space of qudits")
    _require(code.pure, "a pure code")
    shorter = _without_sites(code, sites)
    return shorter._replace(dimension=code.dimension * code.q ** (code.sites - sites))


def product(codes: Sequence[CodeParameters]) -> CodeParameters:
    """The tensor product, with site i of every factor taken together as site i."""
    _require(all(code.family == "qudits" for code in codes), "spaces of qudits")
    _require(len({code.sites for code in codes}) == 1, "factors with the same number of sites")
    return CodeParameters(
        sites=codes[0].sites,
        q=prod(code.q for code in codes),
        dimension=prod(code.dimension for code in codes),
        depth=min(code.depth for code in codes),
        pure=all(code.pure for code in codes),
        code_class=min((code.code_class for code in codes), key=CLASSES.index),
    )


class Rule(NamedTuple):
    """A lemma, the `key` under which a step gives its number, and what it does in words."""

    apply: Callable[[CodeParameters, int], CodeParameters]
    key: str
    words: str


RULES: Mapping[str, Rule] = {
    "subcode": Rule(subcode, "dimension", "a subcode"),
    "smaller-depth": Rule(smaller_depth, "depth", "asking for less depth"),
    "more-sites": Rule(more_sites, "sites", "adding sites in the state |0⟩"),
    "larger-sites": Rule(larger_sites, "q", "adding unused levels to each site"),
    "puncture": Rule(puncture, "sites", "puncturing"),
    "pure-rule": Rule(pure_rule, "sites", "tracing out sites of a pure code"),
}
