"""All four searches, under good and bad plans, against a list of every word."""

import random
from itertools import combinations, product

import pytest

from tests.kernel.codes.test_additive import SHAPES, random_code, weight, words_of
from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.logicals.information_sets import Basis, most_pivots
from verifier.kernel.codes.logicals.planes import SumTable, more_than
from verifier.kernel.codes.logicals.plans import Plan, first_logical, run_plan
from verifier.kernel.codes.logicals.problem import Problem, Share
from verifier.kernel.codes.progress import METER

METHODS = ["matching syndromes", "clusters", "information sets", "shortest paths"]


def random_plan(generator, method, sites):
    """Nothing in it need fit the problem: orders repeat and omit sites, and levels fall short."""

    def order():
        return [generator.randint(-1, sites) for _ in range(generator.randint(0, 2 * sites))]

    count = generator.randint(1, 4)
    bases = [
        Basis(order(), generator.randint(-2, 1), generator.randint(-1, 3)) for _ in range(count)
    ]
    return Plan(method, generator.randint(-1, 4), bases, order())


def found_by_shares(problem, most, plan, shares):
    found = (run_plan(problem, most, plan, Share(k, shares)) for k in range(shares))
    return [tuple(problem.untagged(word)) for word in found if word is not None]


def hold_against_brute_force(generator, passing, harmless, orbits=()):
    logicals = words_of(passing, passing.basis) - words_of(passing, harmless.basis)
    least = min((weight(passing, word) for word in logicals), default=3)
    problem = Problem(passing.dual(), harmless, orbits)
    for most in range(max(least - 1, 1), min(least + 2, 7)):
        exists = bool(logicals) and most >= least
        assert (first_logical([(problem, most)]) is not None) == exists
        for method in METHODS:
            plan = random_plan(generator, method, passing.sites)
            if method == METHODS[0] and most > 3:
                plan = plan._replace(stored=max(plan.stored, most - 3))
            found = found_by_shares(problem, most, plan, generator.choice([1, 1, 3]))
            assert bool(found) == exists, plan
            assert all(word in logicals and weight(passing, word) <= most for word in found)
    return problem


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr("verifier.kernel.codes.logicals.clusters._BATCH", 2)


@pytest.mark.parametrize("shape", [*SHAPES[:2], (2, 4, 3, 6), *SHAPES[3:]])
def test_every_search_finds_a_logical_exactly_if_there_is_one(shape):
    generator = random.Random(1)
    for _ in range(20):
        passing = random_code(generator, *shape)
        harmless = passing.spanned_by(passing.rows[: generator.randint(0, len(passing.rows))])
        hold_against_brute_force(generator, passing, harmless)


def closed(rows, maps):
    rows = list(map(tuple, rows))
    for row in rows:
        rows += {tuple(own(row)) for own in maps} - set(rows)
    return rows


def times_omega(row):
    return [digit for x, z in zip(row[::2], row[1::2], strict=True) for digit in (z, x ^ z)]


@pytest.mark.parametrize(
    ("prime", "width", "cycles", "is_linear"),
    [
        (2, 1, [7, 7, 1], False),
        (2, 1, [6, 3, 2, 1], False),
        (2, 2, [3, 3, 1], False),
        (2, 2, [4, 2, 1], False),
        (2, 2, [3, 3, 1], True),
        (2, 2, [1] * 7, True),
        (3, 1, [4, 4, 1], False),
        (3, 2, [2, 2, 1], False),
    ],
)
def test_searches_that_use_a_symmetry(prime, width, cycles, is_linear):
    generator, sites, tried = random.Random(2), sum(cycles), 0
    while tried < 15:
        names = iter(generator.sample(range(sites), sites))
        orbits = [[next(names) for _ in range(length)] for length in cycles]
        source = {site: orbit[k - 1] for orbit in orbits for k, site in enumerate(orbit)}

        def shifted(row, source=source):
            return [row[source[site] * width + j] for site in range(sites) for j in range(width)]

        maps = [shifted, times_omega] if is_linear else [shifted]
        seeds = random_code(generator, prime, width, sites, 3)
        passing = seeds.spanned_by(closed(seeds.rows, maps))
        if 1 < prime**passing.dimension <= 300:
            harmless = seeds.spanned_by(closed(seeds.rows[: generator.randint(0, 1)], maps))
            problem = hold_against_brute_force(generator, passing, harmless, orbits)
            assert problem.is_quaternary or not is_linear
            tried += 1


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", [(2, 1, 5), (2, 2, 3), (3, 1, 3)])
def test_no_word_is_overlooked_when_it_is_the_only_logical(method, shape):
    prime, width, sites = shape
    generator = random.Random(3)
    for word in list(product(range(prime), repeat=width * sites))[1:]:
        line = AdditiveCode(*shape, [word])
        problem, plan = (
            Problem(line.dual(), line.spanned_by([])),
            random_plan(generator, method, sites),
        )
        found = found_by_shares(problem, weight(line, word), plan, 2)
        assert found
        assert set(found) <= words_of(line, [word]) - {(0,) * line.length}


@pytest.mark.parametrize("shape", [(2, 1, 5), (2, 2, 3), (3, 1, 3)])
def test_information_sets_reach_every_sum_of_rows(shape):
    prime, width, pivots = shape
    generator, length, tail = random.Random(7), width * pivots, 24
    for message in list(product(range(prime), repeat=length))[1:]:
        # Long random tails make every word heavy, but for the multiples of this one.
        word, replaced = (*message, *[0] * tail), message.index(max(message))
        rows = [
            [int(j == k) for j in range(length)] + generator.choices(range(prime), k=tail)
            for k in range(length)
        ]
        rows[replaced] = word
        passing = AdditiveCode(prime, width, (length + tail) // width, rows)
        problem = Problem(passing.dual(), passing.spanned_by([]))
        for tabled in range(pivots):
            plan = Plan("information sets", bases=[Basis([], 0, tabled)])
            (found,) = found_by_shares(problem, weight(passing, word), plan, 1)
            assert found in words_of(passing, [word])


def test_without_symmetries_some_word_meets_the_most_pivots():
    sets, orbits = [{0, 1}, {0, 2}, {0, 1, 3}], [[site] for site in range(6)]
    for count in range(7):
        supports = map(set, combinations(range(6), count))
        most = max(sum(len(support & own) for own in sets) for support in supports)
        assert most_pivots(sets, orbits, count) == most


def test_information_sets_without_a_basis_give_way_to_another_search():
    line = AdditiveCode(2, 1, 3, [[1, 0, 1]])
    problem = Problem(line.dual(), line.spanned_by([]))
    assert found_by_shares(problem, 2, Plan("information sets"), 1) == [(1, 0, 1)]


@pytest.mark.parametrize(
    "shape", [(2, 1, 5, 3), (2, 2, 4, 3), (2, 3, 2, 2), (2, 4, 2, 2), (3, 1, 4, 1)]
)
def test_even_weights_are_claimed_only_where_they_hold(shape):
    generator, verdicts = random.Random(4), set()
    for _ in range(150):
        code = random_code(generator, *shape)
        is_even = all(weight(code, word) % 2 == 0 for word in words_of(code, code.rows))
        verdicts.add(is_even)
        known = is_even and code.prime == 2 and code.width <= 2
        assert Problem(code.dual(), code.spanned_by([])).is_even == known
    assert verdicts == {False, True}


def test_omega_must_keep_the_harmless_words_too():
    everything = AdditiveCode(2, 2, 1, [[1, 0], [0, 1]])
    assert Problem(everything.dual(), everything.spanned_by([])).is_quaternary
    assert not Problem(everything.dual(), everything.spanned_by([[1, 0]])).is_quaternary


@pytest.mark.parametrize("count", [1, 2, 3])
def test_sums_and_tables_take_one_word_from_each_of_so_many_groups(count):
    nothing = AdditiveCode(2, 1, 7, [])
    problem, groups = Problem(nothing, nothing), [[1], [2, 4, 8], [16, 32], [64]]
    expected = sorted(sum(words) for own in combinations(groups, count) for words in product(*own))
    sums = [word for last in range(4) for word in problem.sums(groups, groups, count, last)]
    assert sorted(sums) == expected
    table = None
    for _ in range(count + 1):
        table = SumTable(problem.packing, groups, 1, range(7), table)
    words = [table.word(position) for position in range(table.sizes[-1])]
    assert sorted(words) == expected
    for site, value in product(range(7), range(2)):
        marks = [(word >> site & 1) ^ value for word in words]
        assert table.planes[site][value] == sum(mark << k for k, mark in enumerate(marks))


def test_the_adders_count_every_column():
    for count, most in product(range(10), range(11)):
        columns = range(1 << count)
        planes = [sum((c >> row & 1) << c for c in columns) for row in range(count)]
        assert more_than(most, planes) == sum((c.bit_count() > most) << c for c in columns)


def test_a_heavier_path_is_kept_in_case_the_lightest_ends_harmless():
    # The first two rows meet in one state after five sites. Only the second is a light logical.
    rows = [list(map(int, row)) for row in ("1100010000", "0011110000", "0000011111")]
    passing = AdditiveCode(2, 1, 10, rows)
    problem = Problem(passing.dual(), passing.spanned_by(rows[:1]))
    assert found_by_shares(problem, 4, Plan("shortest paths"), 1) == [tuple(rows[1])]


@pytest.mark.parametrize("prime", [2, 3])
@pytest.mark.parametrize("sites", range(3, 10))
def test_clusters_close_a_ring_with_their_last_sites(prime, sites):
    rows = [[(j == k) - (j == (k + 1) % sites) for j in range(sites)] for k in range(sites)]
    checks = AdditiveCode(prime, 1, sites, [[x % prime for x in row] for row in rows])
    problem = Problem(checks, checks.spanned_by([]))
    assert not found_by_shares(problem, sites - 1, Plan("clusters"), 1)
    for start in range(sites):
        orbits = [[(start + k) % sites] for k in range(sites)]
        problem = Problem(checks, checks.spanned_by([]), orbits)
        assert found_by_shares(problem, sites, Plan("clusters"), 1) == [(1,) * sites]


@pytest.mark.parametrize("width", [1, 2])
def test_clusters_on_sparse_checks(width):
    generator, length, distances = random.Random(5), 20, set()
    for _ in range(40):
        columns = [generator.sample(range(17), generator.choice([2, 3, 3])) for _ in range(length)]
        rows = [[int(check in column) for column in columns] for check in range(17)]
        checks = AdditiveCode(2, width, length // width, rows)
        words = words_of(checks, checks.dual().rows) - {(0,) * length}
        least = min(weight(checks, word) for word in words)
        assert found_by_shares(Problem(checks, checks.spanned_by([])), least, Plan("clusters"), 2)
        distances.add(least)
    assert max(distances) >= 6


@pytest.mark.parametrize("method", METHODS[:3])
def test_shares_divide_the_work(method):
    checks = random_code(random.Random(6), 2, 2, 9, 10)
    problem = Problem(checks, checks.dual())

    def work(share):
        units = []
        token = METER.set(units.append)
        assert run_plan(problem, 4, Plan(method, bases=[Basis([], 4, 1)]), share) is None
        METER.reset(token)
        return sum(units)

    whole, parts = work(Share()), [work(Share(k, 3)) for k in range(3)]
    assert max(parts) < whole / 2 < whole <= sum(parts)
