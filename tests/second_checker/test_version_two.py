"""The two checkers agree on the kinds, methods and forms of version 2."""

import json
import random
from collections import Counter
from fractions import Fraction
from functools import cache

import pytest

import verifier
from tests.second_checker.changes import changes
from tests.second_checker.checker import check
from tests.second_checker.first import first_verdict
from tests.second_checker.samples import SAMPLES
from tests.second_checker.three_copies import program_of
from tests.support import ROOT, changed, load

STORED = sorted((ROOT / "tests" / "project" / "format-2").glob("*.json"))
SOURCES = SAMPLES | {path.name: (load, path) for path in STORED}
STEPS = 2**16


@cache
def source(name):
    make, *arguments = SOURCES[name]
    return make(*arguments)


@cache
def verdicts(name):
    """What changed, the document and both verdicts: for the certificate, and then its copies."""
    cases = [("nothing", source(name))]
    if name in SAMPLES:
        cases += changes(source(name), random.Random(name))
    return [(change, case, first_verdict(case), check(case)) for change, case in cases]


@pytest.mark.parametrize("name", SOURCES)
def test_the_checkers_agree(name):
    rows = verdicts(name)
    assert rows[0][2:] == ("proved", "proved")
    for change, document, first, second in rows:
        if "nested_codewords" in document["proof"] and (first, second) == ("malformed", "rejected"):
            # The format calls this unsupported. The second checker just sees unequal numbers.
            with pytest.raises(verifier.InvalidInput, match="the enumerators have nested roots"):
                verifier.verify(document)
        else:
            assert first == second, f"{change}: {json.dumps(document)}"


def test_every_verdict_occurs_among_the_copies():
    counts = Counter(second for name in SOURCES for *_, second in verdicts(name)[1:])
    print(f"{len(SOURCES)} certificates, {counts.total()} copies: {dict(counts)}")
    assert all(counts[verdict] >= 100 for verdict in ("proved", "rejected", "malformed"))


def disturbed(document, amount):
    """A three-copies proof, plus amount/2^80 times a fixed positive multiplier on every label."""
    claim, proof, rng = document["claim"], document["proof"], random.Random(0)
    program, scalars = program_of(claim["space"], proof["dimension"])
    vanishing = range(1, claim["depth"] if claim.get("pure") else 0)
    sizes = dict.fromkeys(scalars, 1) | {
        f"{letter} {name}": size
        for name, rows in program.rows.items()
        for letter in "WU"
        if (size := sum(s not in vanishing for s in rows))
    }
    blocks = {}
    for label, size in sizes.items():
        old = proof["blocks"].get(label, {"exponents": "0 " * size, "rows": ["0 " * size] * size})
        shifts, rows = [int(e) + 40 for e in old["exponents"].split()], []
        vector = [rng.choice([-2, -1, 1, 2, 3]) for _ in range(size)]
        for i, row in enumerate(old["rows"]):
            entries = (
                (int(entry) << (shifts[i] + shifts[j])) + amount * vector[i] * vector[j]
                for j, entry in enumerate(row.split()[: i + 1])
            )
            rows.append(" ".join(map(str, entries)))
        blocks[label] = {"exponents": " ".join(["-40"] * size), "rows": rows}
    equalities = {
        label: str(
            Fraction(proof["equalities"].get(label, 0))
            + Fraction(amount * rng.randint(1, 9), 2**80)
        )
        for label, (sector, *_) in program.equalities.items()
        if sector < claim["depth"]
    }
    return changed(document, "proof", proof | {"blocks": blocks, "equalities": equalities})


def last(holds, low, high):
    """The last integer that passes, if `low` does and `high` does not."""
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


@pytest.mark.parametrize("name", [name for name in SAMPLES if name.startswith("three copies")])
def test_three_copies_fails_at_the_same_point(name):
    require_the_same_edge(source(name))


def require_the_same_edge(document):
    """Most changes are far from the margin. This one depends on every form and every weight."""

    def holds(amount):
        return first_verdict(disturbed(document, amount)) == "proved"

    unit = 2 ** last(lambda bits: holds(2**bits), 0, 128) // STEPS
    edge = last(lambda steps: holds(steps * unit), STEPS, 2 * STEPS)
    assert check(disturbed(document, edge * unit)) == "proved"
    assert check(disturbed(document, (edge + 1) * unit)) == "rejected"


@pytest.mark.parametrize(
    ("path", "value", "verdict"),
    [
        # The point is a zero, and |c_1⟩ is √(1/2) - 0.7071/√0.99999041 = 3.4e-6 from its listing.
        ("claim/near/radius", "35/10^7", "proved"),
        ("claim/near/radius", "33/10^7", "rejected"),
        ("proof/radius", "1/10^40", "proved"),
        ("proof/radius", "1/10^4", "rejected"),
        ("proof/point", [1, "1 + 1/10^11", 1], "proved"),
        ("proof/point", [1, "1 + 1/10^8", 1], "rejected"),
        ("proof/point", [0, 0, 0], "rejected"),
        ("proof/gram", [[1, "-I"], ["I", 2]], "rejected"),
        ("proof/gram", [[-1, "-I"], ["I", -2]], "rejected"),
        ("proof/gram", [[3, "3*I"], ["-3*I", 6]], "proved"),
    ],
)
def test_a_ball_is_judged_as_by_hand(path, value, verdict):
    document = changed(source("ball with a complex gram"), path, value)
    assert (first_verdict(document), check(document)) == (verdict, verdict)
