"""The shipped seeds on qubits. Expected values are those of Grassl's table."""

import pytest

import verifier
from verifier.atlas.published.stabilizer_table import published_cells
from verifier.deciding.decide import read_question
from verifier.deciding.stored_codes import stored_codes
from verifier.shipped.index import entries

SEEDS = [own for own in entries() if own.collection == "stabilizer-seeds"]
# By the planner's estimate. `macwilliams verify certificates/stabilizer/seeds` checks the rest too.
MOST_SECONDS = 10


def cells(first, last):
    table = published_cells().items()
    return [f"[[{n},{k},{d}]]" for (n, k), (d, _) in table if first <= n <= last and d >= 3]


def has_route(cell):
    return bool(stored_codes(read_question(cell, None, None, None, False)[0]))


@pytest.mark.parametrize(
    ("first", "last", "count", "least"),
    [(1, 30, 317, 313), pytest.param(31, 64, 1386, 1200, marks=pytest.mark.slow)],
)
def test_lemmas_lead_from_the_seeds_to_the_table(first, last, count, least):
    assert len(cells(first, last)) == count
    assert sum(map(has_route, cells(first, last))) >= least


@pytest.mark.parametrize("cell", ["[[28,14,5]]", "[[25,1,9]]", "[[41,7,9]]", "[[51,19,9]]"])
def test_decide_answers_from_a_seed(cell):
    reports = []
    decision = verifier.decide(cell, progress=reports.append)
    assert reports and all(own.startswith("checking the shipped") for own in reports)
    n, k, distance = map(int, cell.strip("[]").split(","))
    theorem = verifier.verify(decision.certificate)
    assert (theorem.space, theorem.code_class) == (f"qudits:n={n},q=2", "stabilizer")
    assert (theorem.dimension, theorem.depth) == (2**k, distance)


@pytest.mark.slow
def test_decide_says_yes_in_each_cell_with_a_route_up_to_30_qubits():
    reached = list(filter(has_route, cells(1, 30)))
    assert [cell for cell in reached if not verifier.decide(cell).exists] == [] != reached


@pytest.mark.slow
@pytest.mark.parametrize(
    "seed",
    [own for own in SEEDS if own.seconds < MOST_SECONDS],
    ids=lambda own: own.name.rpartition("/")[2],
)
def test_a_seed_proves_what_the_index_says(seed):
    theorem = verifier.verify(seed.read())
    assert (theorem.space, theorem.dimension, theorem.depth) == (seed.space, seed.size, seed.depth)
    assert (theorem.pure, theorem.code_class) == (seed.pure, seed.code_class)
