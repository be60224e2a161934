"""An irrep of SU(q) with rational matrices, in the convention of `coq/Generators.v`.

Vector i is the unit vector of a Gelfand–Tsetlin pattern times √norms[i]. An operator maps (i, j) to
the coefficient of |i⟩⟨j|, so its adjoint is its transpose.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from flint import fmpq, fmpq_mat

from verifier.formal.syntax import common_unit
from verifier.kernel.codes.bases import lower_pattern
from verifier.kernel.exact.matrix import rational_echelon
from verifier.kernel.exact.number import Number

Weight = tuple[int, ...]
Position = tuple[int, int]
Operator = Mapping[Position, fmpq]
# A vector is the sum of coefficient·f_node·(earlier vector) over these triples.
Descent = Sequence[tuple[fmpq, int, int]]


def combination(terms: Iterable[tuple[fmpq | int, Operator]]) -> Operator:
    total: dict[Position, fmpq] = defaultdict(fmpq)
    for coefficient, operator in terms:
        for position, value in operator.items() if coefficient else ():
            total[position] += coefficient * value
    return {position: value for position, value in total.items() if value}


def adjoint(operator: Operator) -> Operator:
    return {(j, i): value for (i, j), value in operator.items()}


def primitive(operator: Operator) -> tuple[fmpq, Operator]:
    """A factor, and the operator over it: coprime integers, of which the first is positive."""
    unit = common_unit(list(operator.values()))
    unit = unit if operator[min(operator)] > 0 else -unit
    return unit, {position: operator[position] / unit for position in sorted(operator)}


def solutions(
    positions: Sequence[Position], maps: Sequence[Callable[[Operator], Operator]]
) -> list[Operator]:
    """A basis of the operators on these positions that each of the linear maps sends to zero."""
    equations: dict[tuple[int, Position], list[fmpq]] = defaultdict(
        lambda: [fmpq()] * len(positions)
    )
    for count, linear_map in enumerate(maps):
        for column, position in enumerate(positions):
            for target, value in linear_map({position: fmpq(1)}).items():
                equations[count, target][column] = value
    reduced, pivots = rational_echelon(fmpq_mat([[0] * len(positions), *equations.values()]))
    basis = []
    for free in (column for column in range(len(positions)) if column not in pivots):
        forced = {positions[pivot]: -reduced[row, free] for row, pivot in enumerate(pivots)}
        basis.append(primitive(combination([(1, {positions[free]: fmpq(1), **forced})]))[1])
    return basis


class Representation:
    """The irrep of gl(q) with this highest weight. Vector 0 is the highest, with the norm 1."""

    def __init__(self, highest: Weight) -> None:
        self.highest, self.q = highest, len(highest)
        rows = [entry - highest[-1] for entry in highest]
        patterns = [tuple(tuple(rows[:length]) for length in range(self.q, 0, -1))]
        self.norms, self.weights = [1], [highest]
        self.lowering: list[dict[Position, fmpq]] = [{} for _ in range(self.q - 1)]
        index = {patterns[0]: 0}
        for source, pattern in enumerate(patterns):
            for node, operator in enumerate(self.lowering):
                for lowered, entry in lower_pattern(pattern, node).items():
                    # With this root as its length, the new vector has rational entries.
                    ((norm, value),) = (entry * Number(self.norms[source]).sqrt()).terms.items()
                    if lowered not in index:
                        index[lowered] = len(patterns)
                        patterns.append(lowered)
                        self.norms.append(norm)
                        self.weights.append(_lowered(self.weights[source], node))
                    operator[index[lowered], source] = value / self.norms[source]
        self.dimension = len(patterns)
        self.raising = list(map(adjoint, self.lowering))

    def product(self, left: Operator, right: Operator) -> Operator:
        rows = defaultdict(list)
        for (j, k), value in right.items():
            rows[j].append((k, value * self.norms[j]))
        total: dict[Position, fmpq] = defaultdict(fmpq)
        for (i, j), value in left.items():
            for k, other in rows[j]:
                total[i, k] += value * other
        return {position: value for position, value in total.items() if value}

    def commutator(self, left: Operator, right: Operator) -> Operator:
        return combination([(1, self.product(left, right)), (-1, self.product(right, left))])

    def inner(self, left: Operator, right: Operator) -> fmpq:
        """Tr(left†·right)."""
        norms, shared = self.norms, left.keys() & right.keys()
        return sum((left[i, j] * right[i, j] * norms[i] * norms[j] for i, j in shared), fmpq())

    def diagonal(self, values: Iterable[int]) -> Operator:
        return {(i, i): fmpq(value, self.norms[i]) for i, value in enumerate(values) if value}

    def unit(self, a: int, b: int) -> Operator:
        """The action of the matrix unit |a⟩⟨b|."""
        if a == b:
            return self.diagonal(weight[a] for weight in self.weights)
        if a < b:
            return adjoint(self.unit(b, a))
        last = self.lowering[a - 1]
        return last if a == b + 1 else self.commutator(last, self.unit(a - 1, b))

    def weight_of(self, position: Position) -> Weight:
        row, column = (self.weights[i] for i in position)
        return tuple(x - y for x, y in zip(row, column, strict=True))

    @cached_property
    def positions(self) -> Mapping[Weight, list[Position]]:
        """The entries that an operator of each weight may have."""
        found = defaultdict(list)
        for i in range(self.dimension):
            for j in range(self.dimension):
                found[self.weight_of((i, j))].append((i, j))
        return dict(found)

    @cached_property
    def descents(self) -> list[Descent]:
        """How each vector after the first comes from those before it."""
        images: dict[Weight, dict[tuple[int, int], dict[int, fmpq]]] = defaultdict(dict)
        for node, operator in enumerate(self.lowering):
            for (target, source), value in operator.items():
                image = images[self.weights[target]].setdefault((node, source), {})
                image[target] = value * self.norms[source]
        found: dict[int, Descent] = {}
        for candidates in images.values():
            targets = sorted({target for image in candidates.values() for target in image})
            names = sorted(candidates, key=lambda name: len(candidates[name]))
            columns = [[candidates[name].get(target, 0) for target in targets] for name in names]
            pivots = rational_echelon(fmpq_mat(columns).transpose())[1]
            inverse = fmpq_mat([columns[pivot] for pivot in pivots]).inv().tolist()
            for target, row in zip(targets, inverse, strict=True):
                found[target] = [(x, *names[p]) for x, p in zip(row, pivots, strict=True) if x]
        return [found[target] for target in range(1, self.dimension)]

    @cached_property
    def invariant_form(self) -> Operator:
        """A T with X·T + T·Xᵀ = 0 for every generator X, if the irrep is self-dual."""

        def moved_by(generator: Operator) -> Callable[[Operator], Operator]:
            return lambda form: combination(
                [(1, self.product(generator, form)), (1, self.product(form, adjoint(generator)))]
            )

        labels = list(map(dynkin_labels, self.weights))
        positions = [
            (i, j)
            for i, row in enumerate(labels)
            for j, column in enumerate(labels)
            if row == tuple(-label for label in column)
        ]
        (form,) = solutions(positions, list(map(moved_by, self.raising)))
        return form


def _lowered(weight: Weight, node: int) -> Weight:
    return (*weight[:node], weight[node] - 1, weight[node + 1] + 1, *weight[node + 2 :])


def dynkin_labels(weight: Weight) -> tuple[int, ...]:
    return tuple(x - y for x, y in pairwise(weight))


def highest_weight(labels: Sequence[int]) -> Weight:
    """
    >>> highest_weight((2, 2))
    (4, 2, 0)
    """
    return tuple(sum(labels[start:]) for start in range(len(labels) + 1))
