"""The stored table says what its certificates claim. CI verifies them all, and this a sample."""

import csv
import random
import re

import pytest

import verifier
from tests.support import ROOT, load
from verifier.bounds.erasure import best_erasure_bound
from verifier.bounds.support import support_bound

ATLAS = ROOT / "certificates" / "atlas"
with open(ATLAS / "table.csv", encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))
CELLS = {(row["space"], int(row["depth"])): (int(row["lower"]), int(row["upper"])) for row in ROWS}
PUBLISHED = load(ROOT / "verifier" / "atlas" / "pages" / "published_qubits.json")["bounds"]


def test_each_cell_has_both_certificates_and_its_code_is_within_its_bound():
    for row in ROWS:
        code, upper = (load(ATLAS / row[f"{x}_certificate"])["claim"] for x in ("lower", "upper"))
        assert code["kind"] in ("code", "code-exists") and upper["kind"] == "upper-bound"
        assert code["space"] == upper["space"] == row["space"] and not upper.get("pure")
        assert upper["depth"] == int(row["depth"])
        assert code["depth"] is None or code["depth"] >= upper["depth"]
        assert code["dimension"] == int(row["lower"]) <= int(row["upper"]) == upper["bound"]


def test_a_sample_verifies():
    small = [row for row in ROWS if int(row["dimension"]) < 30 or row["space"].startswith("qudits")]
    for row in random.Random(0).sample(small, 16):
        code, upper = (verifier.verify(ATLAS / row[f"{x}_certificate"]) for x in ("lower", "upper"))
        assert (code.dimension, upper.bound) == (int(row["lower"]), int(row["upper"]))


def sites(space):
    """The family and the length of a space of qubits, or of a symmetric power."""
    if match := re.fullmatch(r"(qudits|sym):n=(\d+),q=(\d+)", space):
        return (match[1], int(match[3])), int(match[2])
    if match := re.fullmatch(r"su(\d):(\d+)(,0)+", space):
        return ("sym", int(match[1])), int(match[2])
    return space, 0


def applies(code, bound):
    """Whether a code of one (space, depth) gives one of another, of the same dimension.

    Measuring a site costs one unit of distance, a symmetric code is a code on qudits, and a site
    can be added to a code on qudits.
    """
    (family, n), (other, m) = sites(code[0]), sites(bound[0])
    into_qudits = other[0] == "qudits" and family[1] == other[1]
    return (into_qudits or (family == other and m <= n)) and code[1] - max(n - m, 0) >= bound[1]


def test_no_code_exceeds_any_bound_that_applies_to_it():
    codes = [(cell, lower) for cell, (lower, _) in CELLS.items() if lower > 1]
    pairs = [(a, b, lower, CELLS[b][1]) for a, lower in codes for b in CELLS if applies(a, b)]
    assert len(pairs) > 3 * len(codes)
    assert [(a, b) for a, b, lower, upper in pairs if lower > upper] == []


def test_no_code_exceeds_the_erasure_bound():
    irreps = [cell for cell in CELLS if not cell[0].startswith("qudits")]
    bounds = {(s, d): best_erasure_bound({"space": s, "depth": d}).bound for s, d in irreps}
    assert [cell for cell in irreps if CELLS[cell][0] > bounds[cell]] == []
    assert sum(CELLS[cell][0] == bounds[cell] > 1 for cell in irreps) > 0


def test_qubit_bounds_lie_between_the_published_codes_and_the_published_bounds():
    for n, row in PUBLISHED.items():
        for depth, (lower, upper) in row.items():
            assert lower <= CELLS[f"qudits:n={n},q=2", int(depth)][1] <= upper
    assert (CELLS["qudits:n=14,q=2", 3][1], CELLS["qudits:n=19,q=2", 3][1]) == (294, 7368)


@pytest.mark.parametrize(
    ("n", "size", "depth"),
    [
        (8, 4, 2),
        (11, 5, 2),
        (26, 12, 2),
        (12, 3, 3),
        (16, 4, 3),
        (20, 3, 4),
        (18, 2, 5),
        (29, 3, 5),
        (27, 2, 6),
        (40, 3, 6),
        (34, 2, 7),
    ],
)
def test_symmetric_codes_that_three_copies_exclude(n, size, depth):
    assert CELLS[f"sym:n={n},q=2", depth][1] < size


@pytest.mark.parametrize(
    ("space", "depth", "bound"),
    [
        ("su3:2,1", 2, 1),
        ("su4:1,3,0", 2, 16),
        ("su4:1,3,0", 3, 3),
        ("su3:12,1", 2, 30),
        ("su3:17,0", 3, 18),
        ("su3:17,0", 6, 1),
        ("su3:19,0", 6, 2),
    ],
)
def test_irreps_beyond_the_plain_program(space, depth, bound):
    assert CELLS[space, depth][1] <= bound


def test_no_code_exceeds_the_support_bound():
    found = {cell: support_bound({"space": cell[0], "depth": cell[1]}) for cell in CELLS}
    bounds = {cell: own.bound for cell, own in found.items() if own}
    assert len(bounds) > 100 and all(CELLS[cell][1] <= bound for cell, bound in bounds.items())


def test_what_is_closed():
    assert sum(lower == upper for lower, upper in CELLS.values()) >= 259
    assert sum(lower == upper > 1 for lower, upper in CELLS.values()) >= 100
    at_depth_6 = [CELLS[cell] for cell in CELLS if sites(cell[0])[0] == ("sym", 2) and cell[1] == 6]
    assert at_depth_6 and all(lower == upper for lower, upper in at_depth_6)


def test_each_space_runs_until_its_bound_is_1():
    assert set({row["space"]: row["upper"] for row in ROWS}.values()) == {"1"}


def test_the_atlas_is_under_80_megabytes():
    assert sum(path.stat().st_size for path in ATLAS.rglob("*") if path.is_file()) < 80_000_000
