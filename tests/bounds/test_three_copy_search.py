"""Bounds from three copies and from erasure. The larger published cases are in the atlas."""

import pytest

import verifier
from tests.support import process
from verifier import InvalidInput, Undecided
from verifier.solvers.margin import MarginSolver, Multipliers

# From the table of Munné and Huber.
QUBITS = [
    (8, 3, False, 8),
    (9, 2, False, 112),
    (10, 4, False, 4),
    (11, 3, False, 42),
    (7, 3, False, 3),
    (6, 3, False, 2),
    (6, 3, True, 1),
    (11, 3, True, 41),
    (7, 4, True, 0),
    (13, 6, True, 0),
    (6, 4, True, 1),
]
# Each is attained by a code.
SPINS = [
    (8, 2, 3),
    (7, 3, 2),
    (10, 3, 2),
    (12, 3, 2),
    (13, 4, 2),
    (16, 3, 3),
    (18, 5, 1),
    (19, 5, 2),
]


@pytest.mark.parametrize(("n", "depth", "pure", "expected"), QUBITS)
def test_qubit_bounds(n, depth, pure, expected):
    found = verifier.bound(f"qubits:{n}", depth, pure=pure, copies=3)
    assert found.bound == verifier.verify(found.certificate).bound == expected


@pytest.mark.parametrize(("n", "depth", "expected"), SPINS)
def test_spin_bounds(n, depth, expected):
    assert verifier.bound(f"sym:n={n}", depth, copies=3).bound == expected


def test_the_command_names_the_method_and_the_proof_stands_alone(cli, tmp_path):
    result = cli("bound", "spin:4", "-d", 2, "--copies", 3, "--json", "-o", tmp_path / "b.json")
    assert (result.json()["bound"], result.json()["method"]) == (3, "three copies")
    assert process("verify", tmp_path / "b.json").returncode == 0


def test_a_bound_that_is_not_lowered_stays_in_version_1():
    found = verifier.bound("qubits:7", 3, copies=3)
    assert (found.method, found.optimal) == ("shadows", False)
    assert found.certificate["format"] == "macwilliams-certificate/1"


@pytest.mark.parametrize(
    ("space", "copies", "cause"),
    [
        ("qudits:n=5,q=3", 3, "only qubits and symmetric powers"),
        ("su3:500,500", 3, "only qubits and symmetric powers"),
        ("qubits:500", 3, "three_copy_qubits"),
        ("sym:n=500", 3, "three_copy_spin"),
        ("qubits:5", 4, "2 or 3"),
    ],
)
def test_refusals(space, copies, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.bound(space, 3, copies=copies)


@pytest.mark.parametrize(
    ("space", "depth", "expected", "method"),
    [
        ("su3:500,500", 2, 41_791_750, "erasure"),
        ("su3:2,2", 2, 5, "two copies"),
        ("qubits:7", 3, 3, "shadows"),
        ("qubits:8", 3, 8, "three copies"),
    ],
)
def test_the_best_of_all_methods(cli, space, depth, expected, method):
    result = cli("bound", space, "-d", depth, "--best", "--fresh", "--json").json()
    assert (result["bound"], result["method"]) == (expected, method)


def test_best_refuses_what_no_method_reaches():
    with pytest.raises(InvalidInput, match="over the limit"):
        verifier.bound("so5:90,90", 2, best=True)


def test_a_plain_bound_says_what_to_try(cli):
    assert "try --shadow or --copies 3" in cli("bound", "qubits:7", "-d", 3).out
    assert "try --copies 3." in cli("bound", "qubits:7", "-d", 3, "--shadow").out
    assert "try --shadow." in cli("bound", "su3:2,1", "-d", 2).out
    assert "try --best." in cli("bound", "su3:4,1", "-d", 2, "--shadow").out
    assert "try" not in cli("bound", "so5:1,1", "-d", 2, "--shadow").out


@pytest.mark.parametrize("space", ["qubits:5", "qubits:7"])
def test_a_solver_that_calls_everything_infeasible_proves_nothing_false(monkeypatch, space):
    """((5,6,2)) and ((7,24,2)) codes exist."""
    solve = MarginSolver.solve
    monkeypatch.setattr(MarginSolver, "solve", lambda *given: abs(solve(*given)) + 1e-3)
    monkeypatch.setattr(
        MarginSolver, "correction", lambda own, _: Multipliers([], own.multipliers.free)
    )
    try:
        found = verifier.bound(space, 2, copies=3)
    except Undecided as failure:
        found = failure.partial
    assert found.bound >= {"qubits:5": 6, "qubits:7": 24}[space]


class Panic(BaseException):
    """As PyO3 raises for a panic in Rust."""


@pytest.mark.parametrize("fault", [Panic, MemoryError, ValueError])
@pytest.mark.parametrize(
    ("targets", "arguments"),
    [
        (["verifier.solvers.margin.MarginSolver.solve"], ["qubits:8", "--copies", 3]),
        (["highspy.Highs.run"], ["qubits:8"]),
        (["clarabel.DefaultSolver", "verifier.solvers.interior._Iterate.advance"], ["su3:3,3"]),
    ],
)
def test_a_solver_that_crashes_ends_in_status_3(cli, monkeypatch, fault, targets, arguments):
    def crash(*_):
        raise fault("on purpose")

    for target in targets:
        monkeypatch.setattr(target, crash)
    assert cli("bound", *arguments, "-d", 3).status == 3
