import pytest

import verifier
from tests.support import EXAMPLES, load
from verifier.constructions.proposal import Proposal


@pytest.mark.parametrize(
    ("space", "depth", "expected"),
    [
        ("su3:2,2", 2, 5),
        ("sym:n=4,q=2", 2, 2),
        ("sym:n=3,q=3", 2, 2),
        ("sym:n=4,q=3", 2, 3),
        ("sym:n=7,q=2", 3, 2),
        ("sym:n=21,q=2", 5, 2),
        ("sym:n=6,q=2", 3, 1),
        ("qudits:n=5,q=2", 3, 2),
        ("qudits:n=8,q=2", 3, 8),
        ("qudits:n=6,q=2", 2, 16),
        ("qudits:n=5,q=3", 3, 3),
        ("su3:1,1", 1, 8),
    ],
)
def test_known_codes_are_reached(cli, tmp_path, space, depth, expected):
    flags = "--depth", depth, "--effort", 0, "--fresh", "--json"
    result = cli("construct", space, *flags, "-o", tmp_path / "code.json")
    theorem = verifier.verify(tmp_path / "code.json")
    assert result.json()["dimension"] == theorem.dimension == expected
    assert theorem.depth is None or theorem.depth >= depth


def test_a_symmetric_power_does_as_well_under_either_name():
    by_labels, by_sites = (
        verifier.construct(x, 2, effort=0, fresh=True) for x in ("su3:9,0", "sym:n=9,q=3")
    )
    assert by_labels.dimension >= by_sites.dimension


@pytest.mark.parametrize(
    "space", ["so5:2,0", "g2:0,1", "spin:1+spin:2", "su2:2*su2:3", "qudits:n=3,q=4"]
)
def test_no_code_exceeds_its_bound(space):
    found = verifier.construct(space, 2, at_most=1000, effort=0.03)
    assert 1 <= found.dimension <= verifier.bound(space, 2).bound


def test_a_users_catalogue_is_tried(monkeypatch, write):
    monkeypatch.setattr("verifier.groups.catalogue.built_in", list)
    monkeypatch.setattr("verifier.constructions.separated.mirrored_codes", lambda _: [])
    group = {"name": "mine", "generators": load(EXAMPLES / "binary-icosahedral.json")["generators"]}
    assert verifier.construct("spin:7/2", 3, effort=0, fresh=True).dimension == 1
    found = verifier.construct("spin:7/2", 3, fresh=True, catalogue=[write({"groups": [group]})])
    assert (found.dimension, found.method.endswith("subgroup mine")) == (2, True)


def test_a_code_counts_only_once_the_checker_accepts_it(monkeypatch):
    def build():
        return {"codewords": [{"0": 1}, {"2": 1}, {"4": 1}]}

    lies = [Proposal(3, "too shallow", build), Proposal(4, "too small", build)]
    monkeypatch.setattr("verifier.constructions.separated.mirrored_codes", lambda *_: lies)
    assert verifier.construct("sym:n=4,q=2", 2, fresh=True).dimension == 2


def test_a_timeout_says_that_it_wrote_no_generators(cli, tmp_path):
    path = tmp_path / "generators.txt"
    result = cli("construct", "qubits:9", "-d", 3, "--fresh", "--timeout", 0, "--generators", path)
    assert result.status == 3 and "no generators were written" in result.err
    assert not path.exists()


def test_a_timeout_exits_3_with_the_best_code_so_far(cli):
    result = cli("construct", "su3:2,2", "--depth", 2, "--timeout", 0, "--json")
    assert (result.status, result.json()["dimension"]) == (3, 1)
