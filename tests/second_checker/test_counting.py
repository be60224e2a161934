"""The two checkers agree on bounds for stabilizer codes: on verdicts, and on every sum."""

import json
import random
from collections import Counter
from functools import cache
from math import inf

import pytest

from tests.kernel.programs.counting.trees import SAMPLES, sample
from tests.second_checker import counting
from tests.second_checker.changes import ODD_VALUES, nudged, places
from tests.second_checker.checker import check
from tests.second_checker.first import first_verdict
from tests.support import changed, leaves, member
from verifier import Rejected
from verifier.kernel.programs.counting.cases import around_word, css_cases, stabilizer_case
from verifier.kernel.programs.counting.counts import Interval
from verifier.kernel.programs.counting.leaves import sum_sides
from verifier.kernel.programs.counting.pairs import Pairs
from verifier.kernel.programs.counting.parameters import RULES, Parameters, after_rule


def changes(document, rng):
    claim = document["claim"]
    yield changed(document, "format", "macwilliams-certificate/2")
    yield changed(document, "claim/pure", not claim.get("pure"))
    yield changed(document, "proof/dimension", 2 * document["proof"]["dimension"])
    for key in "bound", "depth":
        for step in -1, 1:
            yield changed(document, ("claim", key), claim[key] + step)
    values = [path for path in leaves(document) if path[0] == "proof"]
    for path in rng.choices(values, k=12):
        old = str(member(document, path))
        if path[-1] in ("node", "name"):
            yield changed(document, path, rng.choice([*RULES, "sum", "pairs", "modulo"]))
        else:
            yield changed(document, path, rng.choice([nudged(old, rng), "-" + old, old + " 1"]))
    inner = [path for path in places(document) if path[0] == "proof" and len(path) > 1]
    for path in rng.choices(inner, k=4):
        yield changed(document, path, rng.choice([..., *ODD_VALUES[:-1]]))


@cache
def verdicts(name):
    cases = [sample(name), *changes(sample(name), random.Random(name))]
    return [(case, first_verdict(case), check(case)) for case in cases]


@pytest.mark.parametrize("name", SAMPLES)
def test_the_checkers_agree(name):
    assert verdicts(name)[0][1:] == ("proved", "proved")
    for document, first, second in verdicts(name):
        # A file with faults of both kinds may get either refusal.
        assert (first == "proved") == (second == "proved"), json.dumps(document)


def test_every_verdict_occurs_among_the_copies():
    counts = Counter(row[1:] for name in SAMPLES for row in verdicts(name)[1:])
    print(dict(counts))
    assert all(counts[verdict, verdict] >= 40 for verdict in ("proved", "rejected", "malformed"))


def both_codes(rng, prime=2, degree=1, n=3):
    exponent, depth, pure = rng.randint(0, n * degree), rng.randint(0, 3), rng.random() < 0.3
    return (
        Parameters(n, exponent, depth, pure, prime, degree),
        counting.Code(n, prime, degree, exponent, depth, pure),
    )


def narrow_both(ours, theirs, names, rng):
    for name, *place in rng.choices(names, k=rng.randint(0, 4)):
        low, high = rng.choice([(0, 0), (0, 2), (1, None), (1, None), (2, None), (1, 1)])
        ours = ours.where((name, tuple(place)), Interval(low, high))
        theirs = counting.narrow(theirs, (name, *place), low, inf if high is None else high)
    return ours, theirs


def assert_same_sums(counts, box, code, system, case, rng):
    y = {
        count: rng.randint(1 if counting.ends(case, count)[1] == inf else -9, 9)
        for count in system.rows
    }
    left, right = counting.terms(y, code, system, case)
    least = sum(x * (low if x >= 0 else high) for x, low, high in left)
    most = sum(x * (high if x > 0 else low) for x, low, high in right)
    multipliers = {(name, tuple(place)): value for (name, *place), value in y.items()}
    assert sum_sides(counts, box, multipliers) == (most, least)


def weight_cases(rng, *field, n=3):
    first, second = both_codes(rng, *field, n=n)
    names = [*counting.by_weight(second).rows, *[("H", 0)] * 3]
    return second, *narrow_both(stabilizer_case(first), counting.first_case(second), names, rng)


@pytest.mark.parametrize("field", [(2, 1), (3, 1), (2, 2)])
def test_sums_by_weight_in_random_cases(field):
    rng = random.Random(0)
    for _ in range(60):
        code, ours, theirs = weight_cases(rng, *field)
        assert_same_sums(ours.counts, ours.box, code, counting.by_weight(code), theirs, rng)


@pytest.mark.parametrize("home", "ALH")
def test_sums_around_a_word_in_random_cases(home):
    rng = random.Random(home)
    for _ in range(40):
        (code, ours, theirs), weight = weight_cases(rng), rng.randint(1, 3)
        count, system = (home, (weight,)), counting.by_type(code, home, weight)
        ours = around_word(ours.where(count, Interval(1)), count)
        theirs = counting.narrow(theirs, (home, weight), 1, inf)
        theirs = counting.narrow(theirs, ("A", 0, 0, 0), 1, 1)
        ours, theirs = narrow_both(ours, theirs, list(system.rows), rng)
        assert_same_sums(ours.counts, ours.box, code, system, theirs, rng)


def test_sums_over_pairs_in_random_cases():
    rng = random.Random(0)
    for _ in range(30):
        code, ours, theirs = weight_cases(rng)
        counts = Pairs(ours.counts.code)
        assert_same_sums(counts, ours.box, code, counting.by_pair(code), theirs, rng)


@pytest.mark.parametrize("field", [(2, 1), (3, 1), (2, 2)])
def test_sums_of_css_codes_in_random_cases(field):
    rng = random.Random(0)
    for _ in range(20):
        first, code = both_codes(rng, *field)
        for rank, ours in enumerate(css_cases(first)):
            system = counting.by_split(code, rank)
            theirs = counting.first_case(code, (("X", "LX"), ("Z", "LZ")))
            ours, theirs = narrow_both(ours, theirs, list(system.rows), rng)
            assert_same_sums(ours.counts, ours.box, code, system, theirs, rng)


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_applies_alike(rule):
    rng, outcomes = random.Random(rule), Counter()
    for _ in range(200):
        (first, second), is_idle = both_codes(rng, 2, rng.randint(1, 2)), rng.random() < 0.7
        try:
            made = counting.apply_rule(rule, second, {("A", 1): (int(is_idle), inf)})
        except counting.Rejected:
            outcomes["rejected"] += 1
            with pytest.raises(Rejected):
                after_rule(rule, first, is_idle)
        else:
            outcomes["made"] += 1
            expected = Parameters(made.n, made.e, made.d, made.pure, made.p, made.m)
            assert after_rule(rule, first, is_idle) == expected
    assert len(outcomes) == 2
