"""What is known at each node of a tree, and the check that every case is impossible."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from verifier.kernel.errors import InvalidInput, Rejected, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.programs.counting.around import Around
from verifier.kernel.programs.counting.counts import (
    ANY,
    ONE,
    Box,
    Count,
    Counts,
    Interval,
    claimed_box,
    count_text,
    narrowed,
)
from verifier.kernel.programs.counting.css import Split
from verifier.kernel.programs.counting.leaves import check_congruence, check_sum
from verifier.kernel.programs.counting.pairs import Pairs
from verifier.kernel.programs.counting.parameters import Parameters, after_rule
from verifier.kernel.programs.counting.tree import Branch, Leaf, Rule, Tree, Word
from verifier.kernel.programs.counting.weights import Weights


@dataclass(frozen=True)
class Case:
    """There is a code with the parameters of `counts`, whose counts lie in the box."""

    counts: Counts
    box: Box

    def where(self, count: Count, interval: Interval) -> "Case":
        return Case(self.counts, narrowed(self.box, count, interval))


def stabilizer_case(code: Parameters) -> Case:
    return Case(Weights(code), claimed_box(code, "A", "L"))


def css_cases(code: Parameters) -> Iterator[Case]:
    """X and Z can be exchanged, so the group of X has at most half of the generators."""
    box = {**claimed_box(code, "X", "LX"), **claimed_box(code, "Z", "LZ")}
    return (Case(Split(code, x_rank), box) for x_rank in range(code.rank // 2 + 1))


def _require_count(counts: Counts, count: Count) -> None:
    if not counts.has(count):
        raise InvalidInput(f"there is no count {count_text(count)} here")


def _require_qubits(case: Case, what: str) -> None:
    if case.counts.code.q != 2 or isinstance(case.counts, Split):
        raise InvalidInput(f"{what} needs qubits, and the class 'stabilizer'")


def around_word(case: Case, count: Count) -> Case:
    _require_qubits(case, "a word")
    if isinstance(case.counts, Around):
        raise InvalidInput("a word cannot stand inside another")
    _require_count(case.counts, count)
    home, (weight,) = count
    if weight < 1 or case.box.get(count, ANY).lower < 1:
        raise Rejected(
            f"a word needs a weight of at least 1, and a case with {count_text(count)} ≥ 1"
        )
    return Case(Around(case.counts.code, home, weight), narrowed(case.box, ("A", (0, 0, 0)), ONE))


def children(node: Branch | Word | Rule, case: Case) -> list[tuple[Tree, Case]]:
    """If the case holds, so does one of these."""
    if isinstance(node, Branch):
        _require_count(case.counts, node.count)
        if not case.counts.is_integer(node.count):
            raise Rejected(f"{count_text(node.count)} need not be an integer")
        low, high = Interval(0, node.at), Interval(node.at + 1, None)
        return [(node.low, case.where(node.count, low)), (node.high, case.where(node.count, high))]
    if isinstance(node, Word):
        return [(node.then, around_word(case, node.count))]
    if isinstance(case.counts, Split):
        raise InvalidInput("a rule needs the class 'stabilizer'")
    is_idle = case.box.get(("A", (1,)), ANY).lower >= 1
    return [(node.then, stabilizer_case(after_rule(node.name, case.counts.code, is_idle)))]


def counts_of(leaf: Leaf, case: Case) -> Counts:
    """The counts that the multipliers of this leaf belong to."""
    if leaf.kind != "pairs":
        return case.counts
    _require_qubits(case, "a sum over pairs")
    return Pairs(case.counts.code)


def work_of(counts: Counts) -> int:
    """About the number of products in one sum, weighted by their length."""
    code = counts.code
    return counts.size() * (code.n + 32) * (1 + code.n * code.q.bit_length() // 512)


@contextmanager
def _at(node: Tree) -> Iterator[None]:
    try:
        yield
    except (InvalidInput, Rejected) as error:
        raise type(error)(f"{shorten(node.place, 120)}: {error}") from None


def check_trees(trees: Sequence[tuple[Tree, Case]]) -> list[Leaf]:
    """Show that none of these cases holds, and return the leaves. No sum is begun over a limit."""
    waiting, leaves, work = list(reversed(trees)), [], 0
    while waiting:
        node, case = waiting.pop()
        with _at(node):
            if isinstance(node, Leaf):
                counts = counts_of(node, case)
                for count in node.multipliers:
                    _require_count(counts, count)
                work += work_of(counts)
                require_within("tree_work", work, "the work of the leaves")
                leaves.append((node, counts, case.box))
            else:
                waiting += reversed(children(node, case))
    for leaf, counts, box in leaves:
        with _at(leaf):
            if leaf.kind == "modulo":
                check_congruence(counts, box, leaf.multipliers, leaf.modulus)
            else:
                check_sum(counts, box, leaf.multipliers)
    return [leaf for leaf, _, _ in leaves]
