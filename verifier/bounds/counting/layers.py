"""The ways to refute a case, from the cheapest to the dearest. Each includes those before it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import floor

from verifier.bounds.counting.program import Point, Program
from verifier.bounds.counting.weights import WeightProgram
from verifier.budgets.clock import Clock
from verifier.kernel.programs.counting.around import Around
from verifier.kernel.programs.counting.cases import Case, around_word
from verifier.kernel.programs.counting.counts import ZERO, Count, Interval
from verifier.kernel.programs.counting.css import Split
from verifier.kernel.programs.counting.pairs import Pairs
from verifier.kernel.programs.counting.tree import Branch, Leaf, Tree, Word

LAYERS = ("sum", "parity", "integers", "words", "pairs")
_EVEN: Count = ("H", (0,))
_SOME = Interval(1, None)
# Doubles do not tell whether a greater count is an integer.
_SMALL = 10**5
_DEEPEST = 90


@dataclass(frozen=True)
class Allowance:
    """The work that a search may do. It is counted, not timed, so every run finds the same."""

    nodes: int = 200
    probe_nodes: int = 12
    word_types: int = 1500
    probe_types: int = 700
    pair_entries: int = 25_000_000

    def times(self, effort: float) -> "Allowance":
        return Allowance(**{name: int(effort * value) for name, value in vars(self).items()})


class _Branching:
    """Depth first, least value first. So the pure case comes first, and a failure is quick."""

    def __init__(self, program: Program, nodes: int, clock: Clock) -> None:
        self._program, self._nodes, self._clock = program, nodes, clock
        code, every = program.counts.code, program.unknowns + program.names
        by_weight = sorted(every, key=lambda count: (len(count[1]), sum(count[1])))
        self._integers = [count for count in by_weight if program.counts.is_integer(count)]
        groups = [count for count in self._integers if count[0] in ("A", "X", "Z")]
        self._light = [count for count in groups if sum(count[1]) < code.depth]
        self._shadows = [
            ("H", (j,)) for j in range(code.n + 1) if code.q == 2 and 2 * j < code.depth
        ]
        self._shadows = [count for count in self._shadows if program.counts.has(count)]
        self._unknowns = set(program.unknowns)

    def _unfixed(self, case: Case, counts: Sequence[Count]) -> Count | None:
        for count in counts:
            is_unknown = count in self._unknowns
            read = case.counts.unknown_interval if is_unknown else case.counts.interval
            if not read(count, case.box).is_fixed:
                return count
        return None

    def _fractional(self, point: Point) -> Count | None:
        small = (count for count in self._integers if point[count] < _SMALL)
        return next((count for count in small if 1e-4 < point[count] % 1 < 1 - 1e-4), None)

    def refute(self, case: Case, level: int = 0, congruences: int = 2) -> Tree | None:
        """A congruence is sought once the light counts are fixed, and again with the shadow's."""
        self._nodes -= 1
        point = self._program.solve(case.box, self._clock)
        if not isinstance(point, dict):
            return point
        light, shadow = self._unfixed(case, self._light), self._unfixed(case, self._shadows)
        if light is None and congruences > (shadow is not None):
            congruences = int(shadow is not None)
            if leaf := self._program.congruence(case.box, self._clock):
                return leaf
        count = light or shadow or self._fractional(point)
        if count is None or self._nodes <= 0 or level >= _DEEPEST:
            return None
        at = case.counts.interval(count, case.box).lower if light or shadow else floor(point[count])
        low = self.refute(case.where(count, Interval(0, at)), level + 1, congruences)
        high = low and self.refute(case.where(count, Interval(at + 1)), level + 1, congruences)
        return Branch(count, at, low, high) if low and high else None


class Prover:
    """Refutes one case and its subcases, with the layers up to the given one."""

    def __init__(self, case: Case, layer: str, allowance: Allowance, clock: Clock) -> None:
        self._case, self._allowance, self._clock = case, allowance, clock
        self._weights = WeightProgram(case.counts)
        self._is_qubits = case.counts.code.q == 2 and not isinstance(case.counts, Split)
        self._layers = LAYERS[: LAYERS.index(layer) + 1]

    def refute(self) -> Tree | None:
        case = self._case
        if leaf := self._sum(case):
            return leaf
        if not self._is_qubits or "parity" not in self._layers:
            return self._integers(case)
        halves = [case.where(_EVEN, ZERO), case.where(_EVEN, _SOME)]
        trees: list[Tree | None] = [None, None]
        ways = [self._sum, self._integers, self._by_least_weight][: len(self._layers) - 1]
        for way in ways:
            for index, half in enumerate(halves):
                trees[index] = trees[index] or way(half)
                if way == ways[-1] and not trees[index]:
                    return None
        odd, even = trees
        return Branch(_EVEN, 0, odd, even) if odd and even else None

    def _sum(self, case: Case) -> Tree | None:
        answer = self._weights.solve(case.box, self._clock)
        return answer if isinstance(answer, Leaf) else None

    def _integers(self, case: Case) -> Tree | None:
        if "integers" not in self._layers:
            return None
        return _Branching(self._weights, self._allowance.nodes, self._clock).refute(case)

    def _by_least_weight(self, half: Case) -> Tree | None:
        """Split by the least weight in the group. The case likeliest to fail comes first."""
        cases, rest = [], half
        for weight in range(1, half.counts.code.n + 1):
            count = ("A", (weight,))
            if rest.counts.unknown_interval(count, rest.box) != ZERO:
                cases.append((count, rest.where(count, _SOME)))
                rest = rest.where(count, ZERO)
                if tree := self._sum(rest):
                    break
        else:
            return None
        depth, found = half.counts.code.depth, {}
        for count, case in sorted(cases, key=lambda item: abs(item[0][1][0] - depth - 0.1)):
            part = self._integers(case) or self._with_words(case, count) or self._pairs(case)
            if part is None:
                return None
            found[count] = part
        for count, _ in reversed(cases):
            tree = Branch(count, 0, tree, found[count])
        return tree

    def _around(self, case: Case, count: Count, nodes: int) -> Tree | None:
        from verifier.bounds.counting.around import AroundProgram

        inner = around_word(case, count)
        if not isinstance(inner.counts, Around) or inner.counts.size() > self._allowance.word_types:
            return None
        program = AroundProgram(inner.counts, inner.box)
        tree = _Branching(program, nodes, self._clock).refute(inner)
        return Word(count, tree) if tree else None

    def _cheap_words(self, case: Case) -> Iterator[Count]:
        code = case.counts.code
        sizes = {w: Around(code, "A", w).size() for w in range(1, code.n + 1)}
        homes = "AL" if case.box[_EVEN].lower else "ALH"
        for weight in sorted(sizes, key=sizes.__getitem__):
            if sizes[weight] <= self._allowance.probe_types:
                yield from ((home, (weight,)) for home in homes)

    def _with_words(self, case: Case, lightest: Count) -> Tree | None:
        """Count around the lightest word. Then each word that cannot occur makes a count 0."""
        if tree := self._around(case, lightest, self._allowance.nodes):
            return tree
        absent: list[tuple[Count, Tree]] = []
        for count in self._cheap_words(case):
            some = case.where(count, _SOME)
            if count == lightest or some.box[count].upper == 0 or self._sum(some):
                continue
            word = self._around(some, count, self._allowance.probe_nodes)
            if word is None:
                continue
            absent.append((count, word))
            case = case.where(count, ZERO)
            if tree := self._integers(case):
                break
        if absent and not tree:
            tree = self._around(case, lightest, self._allowance.nodes)
        for count, word in reversed(absent):
            tree = tree and Branch(count, 0, tree, word)
        return tree

    def _pairs(self, case: Case) -> Tree | None:
        if "pairs" not in self._layers:
            return None
        from verifier.bounds.counting.pairs import PairProgram

        counts = Pairs(case.counts.code)
        # An even group has about one unknown for every 50 types.
        if counts.size() ** 2 > 100 * self._allowance.pair_entries:
            return None
        program = PairProgram(counts, case.box)
        if len(program.unknowns) * len(program.names) > self._allowance.pair_entries:
            return None
        return program.refute(self._clock)
