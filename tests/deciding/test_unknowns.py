"""Questions with a ?. Expected values are from the published tables of qubit codes."""

import pytest

import verifier
from verifier.deciding import methods
from verifier.deciding.methods import shipped, two_copies


@pytest.mark.parametrize(
    ("question", "value"),
    [
        ("[[17,1,?]]", 7),
        ("[[?,1,5]]", 11),
        ("((5,?,2))", 6),
        ("[[5,?,2]]", 2),
        ("[[8,?,3]]", 3),
        ("[[6,?,4]]", 0),
        ("((6,?,4))", 1),
        ("[[3,?,1]]", 3),
        ("((?,6,2))", 5),
        ("[[?,0,3]]", 5),
        ("((6,1,?))", 4),
        ("[[4,4,?]]", 1),
        ("[[3,?,2]]_3", 1),
    ],
)
def test_the_ends_meet(cli, question, value):
    result = cli("decide", question, "--json")
    assert (result.status, result.json()["lower"], result.json()["upper"]) == (0, value, value)
    assert result.json()["sentence"].endswith(f" is {value}.")


@pytest.mark.parametrize(("question", "value"), [("[[5,1,?]]", 3), ("[[?,1,3]]", 5)])
def test_without_the_shipped_certificates(question, value):
    decision = verifier.decide(question, fresh=True)
    assert (decision.lower, decision.upper, decision.exists) == (value, value, True)


def test_every_shorter_length_has_its_own_proof(cli, tmp_path):
    assert cli("decide", "[[?,1,3]]", "-o", tmp_path / "proof.json").status == 0
    theorems = {path.name: verifier.verify(path) for path in tmp_path.iterdir()}
    assert {name: (own.space, own.bound) for name, own in theorems.items()} == {
        "proof.json": ("qudits:n=5,q=2", None),
        "proof-bound-1.json": ("qudits:n=3,q=2", 1),
        "proof-bound-2.json": ("qudits:n=4,q=2", 1),
    }


def test_a_state_counts_only_if_it_is_pure():
    none = verifier.decide("[[4,?,3]]")
    assert (none.exists, none.lower, none.upper) == (False, None, None)
    assert str(none) == "There is no [[4,k,3]] stabilizer code, for any k."
    assert verifier.decide("((4,?,3))").upper == 0


@pytest.mark.parametrize(
    ("question", "ends"), [("((7,?,3))", [2, 3]), ("((7,3,?))", [2, 3]), ("((?,3,3))", [7, 8])]
)
def test_ends_that_do_not_meet_exit_3(cli, monkeypatch, question, ends):
    monkeypatch.setattr(methods, "METHODS", [shipped.BOUNDS, shipped.CODES, two_copies.METHOD])
    result = cli("decide", question, "--json")
    assert (result.status, result.json()["exists"]) == (3, None)
    assert [result.json()["lower"], result.json()["upper"]] == ends


def test_with_no_time_no_end_is_claimed(cli):
    for question in ("[[9,?,3]]", "[[9,1,?]]", "[[?,1,3]]"):
        found = cli("decide", question, "--json", "--timeout", 0).json()
        assert (found["exists"], found["upper"], found["parts"]) == (None, None, [])
