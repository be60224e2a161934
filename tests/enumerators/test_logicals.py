"""The random search for a light logical."""

import random

import pytest

from benchmarks.distance_codes import random_code, two_cycle_code
from tests.kernel.claims.test_distance_claims import group_of
from tests.planning.test_planning import circulant_state
from verifier.enumerators.logicals import LogicalWalk, _MovingBasis
from verifier.enumerators.matching import Matcher
from verifier.kernel.codes.logicals.search import is_logical, parts_of


def over_gf4(code):
    rows = [[int(x in own) for own in ("XY", "ZY") for x in row] for row in code["stabilizers"]]
    space = code["space"].replace("q=2", "q=4")
    return {"space": space, "field_stabilizers": {"rows": rows, "linear": True}}


CSS = two_cycle_code(23, [0, 5, 8, 12], [0, 1, 5, 7])
BINARY = [random_code(20, 4), over_gf4(random_code(18, 2)), CSS, over_gf4(CSS)]


@pytest.mark.parametrize("code", [*BINARY, circulant_state(3, [0, 1, 2, 0, 0, 2, 1])])
def test_the_moving_basis_stays_a_basis_with_a_row_for_each_pivot(code):
    problem = parts_of(group_of(code))[0].problem
    basis, free = _MovingBasis(problem), set()
    for _ in range(100):
        basis.move()
        free.add(tuple(basis.free_sites()))
    rows = problem.checks.spanned_by([problem.untagged(word) for word in basis.words])
    assert rows.dimension == len(problem.passing)
    assert not any(map(problem.checks.syndrome, rows.rows))
    assert len(free) > 5


@pytest.mark.parametrize("code", BINARY)
def test_matching_gives_logicals_below_the_weight(code):
    group = group_of(code)
    part = parts_of(group)[0]
    basis, matcher = _MovingBasis(part.problem), Matcher(part.problem, random.Random(0))
    found = matcher.lighter(basis.site_words(), basis.free_sites(), 12)
    errors = [part.error(part.problem.untagged(word), group.generators.length) for word in found]
    assert errors
    assert all(is_logical(group, e) and len(group.generators.support(e)) < 12 for e in errors)


def test_the_walk_reaches_the_published_upper_bound():
    # Panteleev and Kalachev, arXiv:1904.02703, code A1: [[254,28]] with 14 ≤ d ≤ 20.
    group = group_of(two_cycle_code(127, [0, 15, 20, 28, 66], [0, 58, 59, 100, 121]))
    walk = LogicalWalk(group)
    walk.advance(30_000, enough=20)
    assert is_logical(group, walk.error)
    assert len(group.generators.support(walk.error)) == walk.weight <= 20
