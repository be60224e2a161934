"""Expected bounds come from QSopt_ex, from Clarabel on an independent M, and from the table of
absolutely maximally entangled states by Huber and Wyderka."""

import json

import pytest

import verifier
from tests.support import PAPER, certificate, load, process
from verifier import InvalidInput, Rejected

EXPECTED = """
su3:1,1 2 1; su3:2,1 2 2; su3:2,2 2 5; su3:2,2 3 1; su3:3,1 2 3; su3:3,3 2 14; su3:3,3 3 3;
su3:4,4 3 7; su4:0,2,0 2 5; su4:1,1,1 2 5; sym:n=4,q=2 2 2; sym:n=6,q=2 3 1; sym:n=7,q=2 3 2;
sym:n=17,q=2 5 1; sym:n=18,q=2 5 2; sym:n=32,q=2 7 2; sym:n=100,q=2 7 6; sym:n=3,q=3 2 2;
sym:n=4,q=3 2 3; sym:n=20,q=3 5 6; qudits:n=5,q=2 2 8; qudits:n=30,q=2 8 2277;
qudits:n=100,q=2 22 201771434040; sym:n=32,q=2 7 1 shadow; sym:n=33,q=2 7 2 shadow;
qudits:n=5,q=2 2 6 shadow; qudits:n=8,q=2 3 9 shadow; qudits:n=11,q=2 3 53 shadow;
qudits:n=4,q=2 3 0 shadow pure; qudits:n=8,q=3 5 0 shadow pure; su3:3,3 3 3 shadow; so5:1,1 2 3;
g2:2,0 2 6; sp6:1,1,0 2 8
"""


@pytest.mark.parametrize("row", [row.strip() for row in EXPECTED.split(";")])
def test_expected_bounds_with_both_sides(row):
    space, depth, expected, *flags = row.split()
    found = verifier.bound(space, int(depth), **dict.fromkeys(flags, True))
    assert found.bound == verifier.verify(found.certificate).bound == int(expected)
    assert found.optimal
    if found.bound:
        assert verifier.verify(found.feasible_certificate).dimension == found.bound


def test_the_written_certificates_verify_in_a_new_process(cli, tmp_path):
    files = ("-o", tmp_path / "bound.json", "--feasible-output", tmp_path / "feasible.json")
    result = cli("bound", "su3:2,2", "--distance", 2, "--json", *files)
    assert (result.status, result.json()["bound"], result.json()["optimal"]) == (0, 5, True)
    done = process("verify", tmp_path)
    assert done.returncode == 0
    assert "K ≤ 5" in done.stdout
    assert "At K = 5" in done.stdout


def test_the_certificate_found_is_no_longer_than_the_papers():
    paper = load(PAPER / "su3-2-2-depth2.json")["proof"]
    del paper["frames"]
    assert len(json.dumps(verifier.bound("su3:2,2", 2).certificate["proof"])) < len(
        json.dumps(paper)
    )


@pytest.mark.parametrize(
    ("space", "model", "expected"),
    [
        ("su3:2,2", {"depth": 1}, 27),
        ("spin:0", {"depth": 5}, 1),
        ("spin:1+spin:2", {"depth": 0}, 8),
        ("spin:1+spin:2", {"depth": 1}, 5),
        ("su3:2,2", {"detect": ["(1, 1)"]}, 5),
        ("qudits:n=6,q=2", {"depth": 4, "pure": True, "shadow": True}, 1),
        ("qudits:n=12,q=5", {"depth": 2}, 5**10),
    ],
)
def test_bounds_that_known_codes_attain(space, model, expected):
    found = verifier.bound(space, **model)
    assert (found.bound, found.optimal) == (expected, True)


@pytest.mark.parametrize(("space", "label"), [("spin:1+spin:2", "3"), ("spin:3", "5")])
def test_purity_on_a_deep_sector_alone(space, label):
    pure = verifier.bound(space, detect=[label], pure=True)
    assert pure.optimal
    assert 1 <= pure.bound <= verifier.bound(space, detect=[label]).bound


def test_a_ray_cannot_be_moved_to_a_feasible_dimension():
    found = verifier.bound("qudits:n=30,q=2", 8).certificate
    proof = {**found["proof"], "dimension": 2277}
    with pytest.raises(Rejected):
        verifier.verify(certificate("upper-bound", {**found["claim"], "bound": 2276}, proof))


@pytest.mark.parametrize(
    ("space", "options", "cause"),
    [
        ("spin:1+spin:2", {"depth": 2, "shadow": True}, "has no shadow"),
        ("spin:2", {}, "exactly one of"),
        ("spin:2", {"depth": 2, "detect": ["1"]}, "exactly one of"),
        ("spin:2", {"depth": -1}, "non-negative integer"),
        ("spin:2", {"detect": ["7"]}, "no sector '7'"),
        ("spin:2", {"depth": 2, "timeout": float("nan")}, "timeout"),
    ],
)
def test_bad_requests(space, options, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.bound(space, **options)
