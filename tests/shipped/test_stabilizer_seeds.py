"""The shipped seeds on qubits. Expected values are those of Grassl's table."""

from math import comb
from random import Random

import numpy as np
import pytest

import verifier
from verifier.atlas.published.stabilizer_table import published_cells
from verifier.deciding.decide import read_question
from verifier.deciding.stored_codes import stored_codes
from verifier.shipped.index import entries

SEEDS = [own for own in entries() if own.collection == "stabilizer-seeds"]
# The planner's estimates run high, so this takes in every seed that needs under ten seconds.
# `macwilliams verify certificates/stabilizer/seeds` checks the rest too.
MOST_SECONDS = 30


def cells(first, last):
    table = published_cells().items()
    return [f"[[{n},{k},{d}]]" for (n, k), (d, _) in table if first <= n <= last and d >= 3]


def parameters(seed):
    return int(seed.space.split("=")[1].split(",")[0]), seed.size.bit_length() - 1


def rows_of(seed):
    """The bits of X, and above them those of Z."""
    return [
        sum(((own in "XY") + ((own in "ZY") << len(row))) << site for site, own in enumerate(row))
        for row in seed.read()["proof"]["stabilizers"]
    ]


def has_route(cell):
    return bool(stored_codes(read_question(cell, None, None, None, False)[0]))


@pytest.mark.parametrize(
    ("first", "last", "count", "least"),
    [(1, 30, 317, 317), pytest.param(31, 64, 1386, 1352, marks=pytest.mark.slow)],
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


def counted_distance(rows, n):
    """The least weight at which the normalizer outnumbers the group, by MacWilliams's identity."""
    x = z = np.zeros(1, dtype=np.uint64)
    for row in rows:
        x, z = np.append(x, x ^ np.uint64(row % 2**n)), np.append(z, z ^ np.uint64(row >> n))
    group = np.bincount(np.bitwise_count(x | z), minlength=n + 1).tolist()
    assert group[0] == 1
    for w in range(1, n + 1):
        terms = (
            count * (-1) ** j * 3 ** (w - j) * comb(i, j) * comb(n - i, w - j)
            for i, count in enumerate(group)
            for j in range(w + 1)
        )
        if sum(terms) > group[w] << len(rows):
            return w
    return None


def test_counting_confirms_the_seeds_of_few_generators_that_are_ahead_of_the_table():
    table, counted = published_cells(), 0
    for seed in SEEDS:
        n, k = parameters(seed)
        if seed.depth > table[n, k].lower and n - k <= 22:
            assert counted_distance(rows_of(seed), n) == seed.depth, seed.name
            counted += 1
    assert counted >= 10


@pytest.mark.slow
def test_a_random_search_finds_the_distance_of_each_seed():
    """It shares no code with the kernel, and also reaches the seeds that are too slow for CI."""
    from verifier.constructions.qubits.sampler.groups import new_state, packed_group, target_row
    from verifier.constructions.qubits.sampler.loops.light_words import TOO_LIGHT, screen
    from verifier.constructions.qubits.sampler.targets import Target

    def finds_error_below(seed, distance):
        (n, k), state = parameters(seed), new_state(Random(0))
        goal = target_row(n, k, Target(distance, seed.pure))
        return screen(packed_group(rows_of(seed), n), n - k, n, goal, state) == TOO_LIGHT

    assert [own.name for own in SEEDS if finds_error_below(own, own.depth)] == []
    assert [own.name for own in SEEDS if not finds_error_below(own, own.depth + 1)] == []
