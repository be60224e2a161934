"""The two checkers agree on classes, chains, products, symmetries and the BCH bound."""

import json
import random
from collections import Counter
from functools import cache

import pytest

from tests.kernel.claims import small_codes as codes
from tests.kernel.claims.small_codes import chained, claim, multiplied
from tests.second_checker.changes import changes
from tests.second_checker.checker import check
from tests.second_checker.first import first_verdict
from tests.second_checker.lemmas import CLASSES, KEYS
from tests.support import ROOT, changed, load

STORED = ("chain", "product", "css", "symmetries", "bch")
SAMPLES = {name: load(ROOT / f"tests/project/format-3/code-{name}.json") for name in STORED}
SAMPLES |= {
    "symmetric": chained(
        claim(3, 1, 1, 3, family="sym"),
        codes.SYMMETRIC,
        ("puncture", 3),
        ("subcode", 1),
        ("larger-sites", 3),
    ),
    "no class": multiplied(claim(5, 12, 2, 4, True), codes.RING, codes.FIVE),
}


def copies(document, rng):
    yield changed(document, "format", "macwilliams-certificate/2")
    yield from (changed(document, "claim/class", name) for name in CLASSES)
    yield from (copy for _, copy in changes(document, rng, 2))


@cache
def verdicts(name):
    cases = [SAMPLES[name], *copies(SAMPLES[name], random.Random(name))]
    found = []
    for case in cases:
        try:
            found.append((case, first_verdict(case), check(case)))
        except NotImplementedError:
            # A change may leave a name of a space that the second checker does not read.
            assert first_verdict(case) != "proved"
    return found


@pytest.mark.parametrize("name", SAMPLES)
def test_the_checkers_agree(name):
    assert verdicts(name)[0][1:] == ("proved", "proved")
    for document, first, second in verdicts(name):
        # A file with faults of both kinds may get either refusal.
        assert (first == "proved") == (second == "proved"), json.dumps(document)


def test_every_verdict_occurs_among_the_copies():
    counts = Counter(row[1:] for name in SAMPLES for row in verdicts(name)[1:])
    assert all(counts[verdict, verdict] >= 30 for verdict in ("proved", "rejected", "malformed"))


def test_the_checkers_agree_on_random_chains():
    rng, counts = random.Random(0), Counter()
    starts = [codes.FOUR, codes.HEXACODE, codes.SIX, codes.TETRACODE, codes.PLAIN, codes.SYMMETRIC]
    for _ in range(600):
        start, rule = rng.choice(starts), rng.choice(list(KEYS))
        family, _, sizes = start["claim"]["space"].partition(":")
        n, q = (int(part[2:]) for part in sizes.split(","))
        old = {"sites": n, "q": q, **start["claim"]}
        new = old | {
            KEYS[rule]: max(old[KEYS[rule]] + rng.choice([-2, -1, -1, 1]), 1 + ("larger" in rule))
        }
        removed = max(n - new["sites"], 0)
        size = new["dimension"] * q ** (removed * (rule == "pure-rule"))
        name = rng.choice(list(CLASSES)) if family == "qudits" else "all"
        depth, pure = max(new["depth"] - removed, 0), rng.random() < 0.4
        wanted = claim(new["sites"], size, depth, new["q"], pure, name, family)
        document = chained(wanted, start, (rule, new[KEYS[rule]]))
        counts[verdict := first_verdict(document)] += 1
        assert check(document) == verdict, json.dumps(document)
    assert min(counts["proved"], counts["rejected"]) > 150
