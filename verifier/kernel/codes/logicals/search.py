"""From a group of Pauli operators to the searches for its light logicals."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from verifier.kernel.codes.additive.code import AdditiveCode, Row
from verifier.kernel.codes.logicals.plans import first_logical
from verifier.kernel.codes.logicals.problem import Problem
from verifier.kernel.codes.logicals.symmetries import Symmetry, orbits_of
from verifier.kernel.codes.stabilizers import PauliGroup
from verifier.kernel.limits import require_within


class Part(NamedTuple):
    """A problem whose words hold these `columns` of an error. The other columns are zero.

    `is_mirror` says that a symmetry takes the logicals of the part before to those of this one.
    """

    problem: Problem
    columns: Sequence[int]
    is_mirror: bool = False

    def error(self, word: Row, length: int) -> list[int]:
        digits = dict(zip(self.columns, word, strict=True))
        return [digits.get(column, 0) for column in range(length)]


def harmless_errors(group: PauliGroup, pure: bool = False) -> AdditiveCode:
    """The group. For a single state or for purity only the identity, so stabilizers count too."""
    return group.generators.spanned_by([]) if pure or group.dimension == 1 else group.generators


def is_logical(group: PauliGroup, error: Row) -> bool:
    return not group.checks.syndrome(error) and not harmless_errors(group).contains(error)


def parts_of(
    group: PauliGroup, symmetries: Sequence[Symmetry] = (), pure: bool = False
) -> list[Part]:
    """One problem, or for a CSS code those of X alone and of Z alone. The symmetries are checked.

    If the ranks of the X columns and of the Z columns add up to that of the group, it holds the X
    part and the Z part of each of its elements, and so does its centre. Then both parts of a
    logical pass the checks, neither is heavier, and one of them is a logical.
    """
    generators, degree = group.generators, group.field.degree
    harmless = harmless_errors(group, pure)
    everything, sites = range(generators.length), generators.sites
    halves = [[c for c in everything if c // degree % 2 == half] for half in (0, 1)]

    def restricted(code: AdditiveCode, half: int) -> AdditiveCode:
        if degree == 1:
            rows = [row[half::2] for row in code.compact_rows]
        else:
            rows = [[row[column] for column in halves[half]] for row in code.rows]
        return replace(code, width=degree, rows=list(filter(any, rows)))

    projections = [restricted(generators, half) for half in (0, 1)]
    if sum(projection.dimension for projection in projections) != generators.dimension:
        return [Part(Problem(group.checks, harmless, orbits_of(symmetries, sites)), everything)]
    orbits = orbits_of([s for s in symmetries if s.sends_halves(degree, across=False)], sites)
    if not harmless.rows:
        projections = [projection.spanned_by([]) for projection in projections]
    x, z = (Problem(restricted(group.checks, h), projections[h], orbits) for h in (0, 1))
    is_mirror = any(symmetry.sends_halves(degree, across=True) for symmetry in symmetries)
    return [Part(x, halves[0]), Part(z, halves[1], is_mirror)]


def searches_of(parts: Sequence[Part], weights: Sequence[int]) -> list[tuple[Problem, int]]:
    """Each problem with its weight, which is 0 if the search of its mirror image covers it."""
    return [
        (part.problem, 0 if part.is_mirror and weight <= weights[0] else max(weight, 0))
        for part, weight in zip(parts, weights, strict=True)
    ]


def logical_within(parts: Sequence[Part], weights: Sequence[int]) -> list[int] | None:
    """A logical of some part that is at most as heavy as that part's weight, or None."""
    if max(weights) < 1:
        return None
    errors = parts[0].problem.sites * parts[0].problem.errors_on_a_site
    require_within("entries", 10 * errors, "the number of errors on one site")
    found = first_logical(searches_of(parts, weights))
    if found is None:
        return None
    return parts[found[0]].error(found[1], sum(len(part.columns) for part in parts))


def logical_up_to(
    group: PauliGroup, weight: int, symmetries: Sequence[Symmetry] = (), pure: bool = False
) -> list[int] | None:
    """A logical of at most this weight, or if `pure` a stabilizer. None if there is none."""
    parts = parts_of(group, symmetries, pure)
    return logical_within(parts, [min(weight, group.generators.sites)] * len(parts))
