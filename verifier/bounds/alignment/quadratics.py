"""Exact solutions of the frame-free conditions that printed blocks put on unknown multipliers."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations_with_replacement
from typing import NamedTuple

from verifier.algebra.fields import kernel
from verifier.bounds.two_copies.program import IMAGINARY, real_part
from verifier.kernel.codes.nested.denesting import denested_root
from verifier.kernel.errors import Rejected, Undecided
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number


class Condition(NamedTuple):
    """operators[0] + Σ x_k·operators[k] must have the eigenvalues of `target`."""

    name: str
    operators: Sequence[Matrix]
    target: Matrix


class _Inconsistent(Exception):
    """The conditions contradict one another."""


class _Nested(Exception):
    """A solution would need a nested root, so it is neither found nor excluded."""


def _linear_rows(condition: Condition) -> Matrix:
    """Equations r·(x, 1) = 0: on every entry if the target is a scalar, else on the trace."""
    constant, *others = condition.operators
    target = condition.target
    terms = [*others, constant - target]
    if target == Matrix.identity(target.height) * target[0, 0]:
        rows = Matrix.from_rows([term.entries() for term in terms]).transpose()
        return Matrix.stack([real_part(rows), real_part(rows * IMAGINARY)])
    return Matrix.from_rows([[term.trace() for term in terms]])


def _family(rows: Matrix) -> Matrix:
    """All solutions of r·(x, 1) = 0, as a matrix T with (x, 1) = T·(t, 1)."""
    basis = kernel(rows)
    if not basis.height or not basis[basis.height - 1, basis.width - 1]:
        raise _Inconsistent
    return basis.transpose()


def _square_trace(condition: Condition, family: Matrix) -> list[Number]:
    """Tr(X²) − Tr(target²) by monomials t_i·t_j with i ≤ j, in which the last t is 1."""
    size = condition.target.height
    ordered = [*condition.operators[1:], condition.operators[0]]
    flat = family.transpose() @ Matrix.stack([term.reshape(1, size**2) for term in ordered])
    terms = [flat.select([k]).reshape(size, size) for k in range(flat.height)]
    row = [(terms[i] @ terms[j]).trace() * (1 if i == j else 2) for i, j in _monomials(len(terms))]
    row[-1] -= (condition.target @ condition.target).trace()
    return row


def _monomials(count: int) -> list[tuple[int, int]]:
    """Quadratic ones first, then linear ones, then the constant."""
    pairs = combinations_with_replacement(range(count), 2)
    return sorted(pairs, key=lambda pair: pair.count(count - 1))


def _branches(conditions: Sequence[Condition], family: Matrix) -> list[list[Number]]:
    """Linear equations on t, of which every solution meets at least one."""
    count = family.width
    reduced = Matrix.from_rows([_square_trace(c, family) for c in conditions]).echelon()[0]
    monomials = _monomials(count)
    for row in reversed(reduced.rows()):
        if not any(row[:-count]):
            return [row[-count:]]
        used = {k for pair, value in zip(monomials, row, strict=True) if value for k in pair}
        if len(used - {count - 1}) == 1:
            k = min(used)
            half, constant = row[monomials.index((k, count - 1))] / 2, row[-1]
            discriminant = half * half - constant
            if discriminant.sign() < 0:
                raise _Inconsistent
            root = denested_root(discriminant) if discriminant else discriminant
            if root is None:
                raise _Nested
            unit = [Number(int(j == k)) for j in range(count - 1)]
            return [[*unit, half - root], [*unit, half + root]] if root else [[*unit, half]]
    if reduced.height:
        raise Undecided("the printed blocks leave too much freedom to recover the frames exactly")
    return [[Number(int(j == 0)) for j in range(count)]]


def _points(conditions: Sequence[Condition], family: Matrix) -> Iterator[list[Number] | None]:
    """None stands for a branch that cannot be followed."""
    if family.width == 1:
        if not any(_square_trace(condition, family)[0] for condition in conditions):
            yield family.entries()[:-1]
        return
    try:
        for row in _branches(conditions, family):
            yield from _points(conditions, family @ _family(Matrix.from_rows([row])))
    except _Inconsistent:
        return
    except _Nested:
        yield None


def _solve(conditions: Sequence[Condition]) -> list[list[Number] | None]:
    try:
        family = _family(Matrix.stack(list(map(_linear_rows, conditions))))
    except _Inconsistent:
        return []
    points = list(_points(conditions, family))
    if points and all(point is None for point in points):
        raise Undecided("the printed blocks could match only in frames that need nested roots")
    return points


def solutions(conditions: Sequence[Condition]) -> list[list[Number] | None]:
    """Values of the unknowns that give every block the right traces of its first two powers.

    None stands for values that need nested roots.
    If there are none, the rejection names the blocks without which there would be.
    """
    if not conditions:
        return [[]]
    if found := _solve(conditions):
        return found
    for condition in sorted(conditions, key=lambda own: own.name[0] != "Y"):
        with suppress(Undecided):
            if (others := [c for c in conditions if c is not condition]) and _solve(others):
                cause = "its eigenvalues are not those that the rest of the certificate forces"
                raise Rejected(f"{condition.name} cannot match in any orthonormal frame: {cause}")
    for count in range(1, len(conditions) + 1):
        with suppress(Undecided):
            if not _solve(conditions[:count]):
                break
    cause = "it contradicts the blocks before it, so check those and the coefficients too"
    raise Rejected(f"{conditions[count - 1].name} cannot match in any orthonormal frame: {cause}")
