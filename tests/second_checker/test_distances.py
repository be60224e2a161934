"""The two checkers agree on intervals, on the distances of CSS codes, and on subsystem codes."""

import json
import random
from collections import Counter

import pytest

import verifier
from tests.second_checker.changes import changes
from tests.second_checker.checker import check
from tests.second_checker.first import first_verdict
from tests.support import ROOT, changed, load

STORED = sorted((ROOT / "tests" / "project" / "format-3").glob("*distance*.json"))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_changed_copies(path):
    document, verdicts = load(path), Counter()
    cases = [("nothing", document), *changes(document, random.Random(0), rounds=5)]
    cases.append(("version 2", changed(document, "format", "macwilliams-certificate/2")))
    for key in document["claim"].keys() & {"lower", "upper", "distance_x", "distance_z"}:
        cases += [(key, changed(document, ("claim", key), value)) for value in range(7)]
    for change, case in cases:
        first, second = first_verdict(case), check(case)
        assert first == second, f"{change}: {json.dumps(case)}"
        verdicts[first] += 1
    assert min(verdicts[own] for own in ("proved", "rejected", "malformed")) > 0


@pytest.mark.parametrize(("q", "n"), [(2, 6), (2, 5), (3, 4), (4, 3)])
@pytest.mark.parametrize("is_css", [False, True])
def test_random_gauge_groups(q, n, is_css):
    generator, proved = random.Random(0), 0
    for _ in range(20):
        rows = [[generator.randrange(q) for _ in range(2 * n)] for _ in range(n - 1 + (q == 2))]
        if is_css:
            rows = [[x * (j // n == k % 2) for j, x in enumerate(r)] for k, r in enumerate(rows)]
        code = {"space": f"qudits:n={n},q={q}", "field_stabilizers": {"rows": rows, "linear": True}}
        try:
            document = verifier.distance(code, subsystem=True).certificate
        except verifier.InvalidInput as refusal:
            assert "K = 1" in str(refusal)
            continue
        assert check(document) == "proved"
        assert "distance_x" in document["claim"] or not is_css
        proved += 1
    assert proved >= 10
