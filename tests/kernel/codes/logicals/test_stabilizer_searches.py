"""Every search on stabilizer codes with a twisted symmetry, against a list of all logicals."""

import random
from itertools import product

import pytest

from tests.kernel.codes.logicals.test_searches import METHODS, closed, random_plan
from tests.kernel.codes.test_additive import weight, words_of
from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.fields import Field
from verifier.kernel.codes.logicals.plans import SearchTask
from verifier.kernel.codes.logicals.search import logical_up_to, parts_of
from verifier.kernel.codes.logicals.symmetries import read_symmetries
from verifier.kernel.codes.stabilizers import StabilizerGroup
from verifier.kernel.reading.node import Node


def commute(u, v, prime):
    return sum(u[k] * v[k + 1] - u[k + 1] * v[k] for k in range(0, len(u), 2)) % prime == 0


def invariant_code(generator, prime, cycles, is_css):
    """Orbits of random words under a shift, each of whose cycles may close with a Clifford."""
    sites, cliffords = [], {}
    matrices = [
        m for m in product(range(prime), repeat=4) if (m[0] * m[3] - m[1] * m[2]) % prime == 1
    ]
    for length in cycles:
        if generator.random() < 0.5:
            a, b, c, d = generator.choice(matrices)
            cliffords[str(len(sites))] = [[a, b], [c, d]]
        sites += [len(sites) + (k + 1) % length for k in range(length)]

    def image(row):
        moved = [0] * len(row)
        for site, target in enumerate(sites):
            (a, b), (c, d) = cliffords.get(str(site), [[1, 0], [0, 1]])
            x, z = row[2 * site : 2 * site + 2]
            moved[2 * target : 2 * target + 2] = (x * a + z * c) % prime, (x * b + z * d) % prime
        return moved

    code, rank = AdditiveCode(prime, 2, len(sites), []), len(sites) - generator.randrange(3)
    for _ in range(400):
        half, density = generator.randrange(2), generator.choice([0.4, 1, 1])
        is_used = [generator.random() < density for _ in sites]
        row = [
            generator.randrange(prime) * is_used[k // 2] * (not is_css or k % 2 == half)
            for k in range(code.length)
        ]
        if code.dimension < rank and all(commute(row, own, prime) for own in code.rows):
            orbit = closed([row], [image])
            if all(commute(row, own, prime) for own in orbit):
                code = code.spanned_by(code.spanned_by([*code.rows, *orbit]).basis)
    return code, {"sites": sites, "cliffords": cliffords}


def lightest(code):
    """The least weights of a logical, and of a passing word."""
    flipped = [
        [row[k ^ 1] * (-1) ** k % code.prime for k in range(code.length)] for row in code.rows
    ]
    passing = words_of(code, code.spanned_by(flipped).dual().rows) - {(0,) * code.length}
    logicals = passing - words_of(code, code.rows) or passing
    return [min(weight(code, word) for word in words) for words in (logicals, passing)]


def features(group, distance, least):
    problem = parts_of(group)[0].problem
    groups = problem.packing.echelon(problem.passing, range(problem.sites), problem.width)
    found = {
        "impure": least < distance,
        "a state": group.dimension == 1,
        "a single pivot": any(len(rows) < problem.width for rows in groups.values()),
        "CSS": problem.width == 1,
        "distance 3": distance >= 3,
    }
    return {name for name, holds in found.items() if holds}


def test_every_search_with_symmetries_and_without(monkeypatch):
    generator, seen = random.Random(0), []
    shapes = [
        (2, [7]),
        (2, [3, 3, 1]),
        (2, [4, 2, 2]),
        (2, [5, 1, 1]),
        (2, [1] * 8),
        (3, [2, 2, 1]),
    ]
    for (prime, cycles), is_css in [*product(shapes, [False, True])] * 10:
        code, symmetry = invariant_code(generator, prime, cycles, is_css)
        if code.dimension < code.sites - 3:
            continue
        group = StabilizerGroup(Field(prime, [0, 1]), code)
        checked, weights = read_symmetries(Node([symmetry]), group), lightest(code)
        seen += features(group, *weights)
        for method, symmetries, pure in product(METHODS, [(), checked], [False, True]):
            plans = [random_plan(generator, method, code.sites) for _ in range(2)]
            monkeypatch.setattr(SearchTask, "plan", lambda task, plans=plans: plans)
            assert logical_up_to(group, weights[pure] - 1, symmetries, pure) is None
            found = logical_up_to(group, weights[pure], symmetries, pure)
            assert weight(code, found) == weights[pure]
    for name in ("impure", "a state", "a single pivot", "CSS", "distance 3"):
        assert seen.count(name) >= 3, name


@pytest.mark.parametrize("pure", [False, True])
def test_no_weight_is_too_large_to_ask_for(pure):
    group = StabilizerGroup(Field(2, [0, 1]), AdditiveCode(2, 2, 2, [[1, 0, 1, 0], [0, 1, 0, 1]]))
    assert weight(group.generators, logical_up_to(group, 10**9, pure=pure)) == 2
