import random

import pytest

from benchmarks.codes import bicycle_code, surface_code
from benchmarks.distance_codes import random_code, shuffled
from tests.kernel.claims.test_distance_claims import group_of
from tests.kernel.codes import test_additive
from tests.support import FIVE_QUBIT
from verifier.budgets.clock import Clock
from verifier.kernel.claims.distance import LighterError, require_distance
from verifier.kernel.codes.logicals.plans import run_plan
from verifier.kernel.codes.logicals.problem import Share
from verifier.kernel.codes.logicals.search import parts_of
from verifier.kernel.codes.logicals.symmetries import orbits_of, read_symmetries
from verifier.kernel.codes.progress import METER
from verifier.kernel.reading.node import Node
from verifier.planning.oversight import overseeing
from verifier.planning.searches import quickest
from verifier.planning.symmetries import find_symmetries, symmetries_json
from verifier.planning.trellises import trellis_of


def checked_symmetries(code):
    group = group_of(code)
    return group, read_symmetries(Node(symmetries_json(find_symmetries(group))), group)


def relettered(code):
    """A random Clifford on each qubit."""
    generator, rows = random.Random(0), code["stabilizers"]
    maps = [dict(zip("IXYZ", ["I", *generator.sample("XYZ", 3)], strict=True)) for _ in rows[0]]
    return code | {"stabilizers": ["".join(map(dict.get, maps, row)) for row in rows]}


def circulant_state(q, first, sign=1):
    """The graph state of a circulant, or with the sign −1 of a negacyclic matrix."""
    n = len(first)
    graph = [[first[j - i] * (sign if j < i else 1) % q for j in range(n)] for i in range(n)]
    rows = [[int(i == j) for j in range(n)] + graph[i] for i in range(n)]
    return {"space": f"qudits:n={n},q={q}", "stabilizers": rows}


@pytest.mark.parametrize(
    "code",
    [
        FIVE_QUBIT,
        relettered(FIVE_QUBIT),
        shuffled(bicycle_code(6, 6)),
        relettered(shuffled(bicycle_code(6, 6))),
        circulant_state(5, [0, 1, 2, 0, 0, 3, 4], sign=-1),
        circulant_state(3, [0, 1, 2, 2, 1]),
    ],
)
def test_symmetries_are_found_and_accepted(code):
    group, symmetries = checked_symmetries(code)
    assert len(orbits_of(symmetries, group.generators.sites)) <= 2


def test_a_mirror_is_found_only_where_there_is_one():
    assert parts_of(*checked_symmetries(shuffled(surface_code(5))))[1].is_mirror
    uneven = {"space": "qubits:3", "stabilizers": ["XXX", "ZZI"]}
    assert not parts_of(*checked_symmetries(uneven))[1].is_mirror


@pytest.mark.parametrize(("n", "q"), [(13, 2), (12, 2), (8, 3), (6, 5)])
def test_symmetries_change_no_distance(n, q):
    generator = random.Random(n)
    for _ in range(5):
        half = [generator.randrange(q) for _ in range(n)]
        group, symmetries = checked_symmetries(
            circulant_state(q, [k and half[min(k, n - k)] for k in range(n)])
        )
        least = next(w for w, count in enumerate(group.weight_distribution) if w and count)
        assert symmetries
        assert require_distance(group, least, symmetries)
        with pytest.raises(LighterError):
            require_distance(group, least + 1, symmetries)


@pytest.mark.parametrize(
    ("code", "weight", "method"),
    [
        (random_code(36, 2), 6, "information sets"),
        (random_code(64, 36), 3, "matching syndromes"),
        (bicycle_code(9, 6), 8, "clusters"),
    ],
)
def test_the_planner_knows_the_work_of_its_plan(code, weight, method):
    problem, units = parts_of(group_of(code))[0].problem, []
    estimate, token = quickest(problem, weight), METER.set(units.append)
    assert run_plan(problem, weight, estimate.plan, Share()) is None
    METER.reset(token)
    assert estimate.plan.method == method
    assert estimate.work / 2 < sum(units) < 2 * estimate.work


def test_the_trellis_of_a_dual_follows_from_the_code():
    generator = random.Random(0)
    for shape in test_additive.SHAPES:
        code = test_additive.random_code(generator, *shape)
        order = generator.sample(range(code.sites), code.sites)
        assert trellis_of(code, order, dual=True) == trellis_of(code.dual(), order)


def test_progress_has_the_time_left(monkeypatch):
    monkeypatch.setattr("verifier.planning.supervision._SECONDS_BETWEEN_REPORTS", 0)
    reports = []
    with overseeing(Clock(progress=reports.append), None, None):
        require_distance(group_of(random_code(36, 2)), 7)
    assert reports[0].startswith("information sets up to weight 6: 0%, about ")
    assert reports[-1].endswith("99%, about 1 s left")
