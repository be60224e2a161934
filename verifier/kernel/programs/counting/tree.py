"""A case analysis, as it is read from a certificate. `place` is a node's path in the file."""

from __future__ import annotations

import re
from dataclasses import dataclass

from verifier.kernel.errors import quote
from verifier.kernel.limits import require_within
from verifier.kernel.programs.counting.counts import Count, Multipliers
from verifier.kernel.programs.counting.parameters import RULES
from verifier.kernel.reading.node import Node

NODES = ("branch", "word", "rule", "sum", "pairs", "modulo")
_NAME = re.compile(r"([A-Z]{1,3})(?: ((?:0|[1-9][0-9]{0,3})(?:,(?:0|[1-9][0-9]{0,3})){0,3}))?")
_MULTIPLIER = re.compile(r"(-?)([0-9]+)(?:e([0-9]{1,6}))?")


@dataclass(frozen=True)
class Branch:
    """`low` is the case count ≤ at, and `high` the case count ≥ at + 1."""

    count: Count
    at: int
    low: Tree
    high: Tree
    place: str = ""


@dataclass(frozen=True)
class Word:
    """Take one of the words that `count` counts, and count around it."""

    count: Count
    then: Tree
    place: str = ""


@dataclass(frozen=True)
class Rule:
    name: str
    then: Tree
    place: str = ""


@dataclass(frozen=True)
class Leaf:
    """`kind` is "sum", "pairs" or "modulo". Only the last has a modulus."""

    kind: str
    multipliers: Multipliers
    modulus: int = 0
    place: str = ""


Tree = Branch | Word | Rule | Leaf


def _read_name(node: Node, text: str) -> Count:
    match = _NAME.fullmatch(text)
    if not match:
        raise node.error(f"expected a name such as 'A 3' or 'L 1,0,2', not {quote(text)}")
    return match[1], tuple(map(int, match[2].split(","))) if match[2] else ()


def _read_multiplier(node: Node, text: str) -> int:
    match = _MULTIPLIER.fullmatch(text)
    if not match:
        raise node.error(f"expected an integer such as -12 or 12e5, not {quote(text)}")
    digits, zeros = match[2], int(match[3] or 0)
    require_within("multiplier_bits", 3 * (len(digits) + zeros), f"{node.place}: a multiplier")
    # Python refuses to convert very long text, and the parser of numbers does not.
    size = int(digits) if len(digits) < 600 else Node(digits, node.place).integer()
    return int((-size if match[1] else size) * 10**zeros)


def _read_bounded(node: Node, least: int) -> int:
    value = node.integer(least)
    require_within("multiplier_bits", value.bit_length(), f"{node.place}: the integer")
    return value


class TreeReader:
    """Reads the trees of one proof, and refuses them as soon as they are too large together."""

    def __init__(self) -> None:
        self.nodes = self._multipliers = 0

    def read(self, node: Node, level: int = 1) -> Tree:
        self.nodes += 1
        require_within("tree_depth", level, "the depth of the tree")
        require_within("tree_nodes", self.nodes, "the number of nodes")
        kind = node.choice("node", NODES)
        if kind == "branch":
            fields = node.fields(["node", "count", "at", "low", "high"])
            count = _read_name(fields["count"], fields["count"].text())
            low, high = self.read(fields["low"], level + 1), self.read(fields["high"], level + 1)
            return Branch(count, _read_bounded(fields["at"], 0), low, high, node.place)
        if kind == "word":
            fields = node.fields(["node", "count", "then"])
            count = _read_name(fields["count"], fields["count"].text())
            return Word(count, self.read(fields["then"], level + 1), node.place)
        if kind == "rule":
            then = node.fields(["node", "name", "then"])["then"]
            return Rule(node.choice("name", RULES), self.read(then, level + 1), node.place)
        fields = node.fields(["node", "multipliers", *(["modulus"] if kind == "modulo" else [])])
        modulus = _read_bounded(fields["modulus"], 2) if kind == "modulo" else 0
        return Leaf(kind, self._read_multipliers(fields["multipliers"]), modulus, node.place)

    def _read_multipliers(self, node: Node) -> Multipliers:
        """A key names counts but for their last index, along which its string runs from 0."""
        multipliers: dict[Count, int] = {}
        for key, member in node.members().items():
            (name, start), line = _read_name(member, key), member.text()
            self._multipliers += line.count(" ") + 1
            require_within("tree_multipliers", self._multipliers, "the number of multipliers")
            for last, text in enumerate(line.split(" ")):
                if text != "0" and (multiplier := _read_multiplier(member, text)):
                    multipliers[name, (*start, last)] = multiplier
        return multipliers
