"""The bounds on irreps of SU(q) that the paper's program does not reach."""

import pytest

import verifier
from tests.support import changed, load, process
from verifier.bounds.two_copies.search import two_copy_bound
from verifier.budgets.clock import Clock
from verifier.inputs.spaces import hypotheses

BEST = [
    ("su3:2,1", 2, 1, "shadows"),
    pytest.param("su4:1,1,0", 2, 1, "shadows", marks=pytest.mark.slow),
    ("su4:2,0,1", 2, 2, "support"),
    pytest.param("su5:1,0,1,0", 2, 2, "rank cuts", marks=pytest.mark.slow),
    pytest.param("su4:1,3,0", 2, 16, "rank cuts", marks=pytest.mark.slow),
    ("su4:5,0,0", 3, 1, "three copies"),
    pytest.param("su3:12,0", 5, 1, "three copies", marks=pytest.mark.slow),
    # (n + 1)(n + 2)/6, rounded down.
    ("su3:300,1", 2, 15150, "support"),
]


@pytest.mark.parametrize(("space", "depth", "bound", "method"), BEST)
def test_the_best_bound_verifies_alone_and_no_lower(cli, tmp_path, space, depth, bound, method):
    path = tmp_path / "bound.json"
    found = cli("bound", space, "-d", depth, "--best", "--fresh", "--json", "-o", path).json()
    assert (found["bound"], found["method"]) == (bound, method)
    assert process("verify", path).returncode == 0
    lowered = changed(load(path), "claim/bound", bound - 1)
    with pytest.raises(verifier.Rejected):
        verifier.verify(lowered)
    if "dimension" in lowered["proof"]:
        with pytest.raises(verifier.Rejected):
            verifier.verify(changed(lowered, "proof/dimension", bound))


@pytest.mark.parametrize(
    ("space", "depth", "plain", "bound"),
    [
        ("su3:1,2", 2, 2, 1),
        ("su5:1,0,1,0", 2, 3, 2),
        ("su3:4,2", 3, 3, 2),
        ("sym:n=16,q=3", 6, 2, 1),
    ],
)
def test_the_shadow_alone(space, depth, plain, bound):
    found = verifier.bound(space, depth, shadow=True)
    assert (verifier.bound(space, depth).bound, found.bound, found.optimal) == (plain, bound, True)
    assert "square_shadow" in found.certificate["proof"]
    assert found.feasible_certificate["claim"]["square_shadow"] is True


@pytest.mark.parametrize(
    ("space", "bound"), [("su3:2,2", 5), ("su3:4,1", 5), ("su3:1,5", 7), ("su4:2,0,1", 2)]
)
def test_the_rank_cuts_and_a_solution_that_meets_them(space, bound):
    found = two_copy_bound(*hypotheses(space, 2, None, False), True, Clock(None), cuts=True)
    assert found.bound == verifier.verify(found.feasible_certificate).dimension == bound
    assert found.feasible_certificate["claim"]["rank_cuts"] is True


@pytest.mark.parametrize(
    ("space", "depth", "size", "method"),
    [
        ("su3:2,1", 2, 2, "shadows"),
        ("su4:1,2,0", 2, 7, "rank cuts"),
        ("sym:n=5,q=4", 3, 2, "three copies"),
    ],
)
def test_decide_uses_them(space, depth, size, method):
    found = verifier.decide(space, depth, size, fresh=True, effort=0)
    assert (found.exists, found.method) == (False, method)


@pytest.mark.parametrize(
    ("space", "options", "bound"),
    [
        ("su3:0,0", {}, 1),
        ("sym:n=1,q=3", {}, 1),
        ("su3:1,0", {"pure": True}, 0),
        ("su3:4,0", {}, 3),
        ("su4:0,0,4", {}, 5),
    ],
)
def test_three_copies_stop_at_a_code(space, options, bound):
    assert verifier.bound(space, 2, copies=3, **options).bound == bound


@pytest.mark.parametrize(
    "space", ["su3:1,0*su3:0,2", "spin:1*sym:n=2,q=3", "qubits:2*sym:n=2,q=3", "so10:0,0,0,0,1"]
)
def test_other_spaces_take_the_shadow(space):
    found = verifier.bound(space, 2, shadow=True)
    assert found.optimal and found.bound <= verifier.bound(space, 2).bound


def test_uniqueness_is_proved_without_the_further_inequalities():
    solution = verifier.bound("sym:n=3,q=3", 2, shadow=True).feasible_certificate
    statement = verifier.verify(verifier.prove_unique(solution)).statement
    assert "of depth at least 2 has exactly one solution" in statement


def test_a_support_bound_is_not_called_the_programs(cli):
    """The program with the cuts gives 10."""
    printed = cli("bound", "su3:6,1", "-d", 2, "--best", "--fresh").out
    assert "K ≤ 9." in printed and "program's best" not in printed
    assert "The two-copy program proves nothing lower: it has a solution at K = 9." in printed


def test_the_best_bound_keeps_the_solution_that_three_copies_do_not_refute():
    """Version 0.2 had no three copies here, and gave this bound with a solution."""
    found = verifier.bound("su3:5,0", 2, best=True)
    assert found.bound == verifier.verify(found.feasible_certificate).dimension == 5
    assert not found.optimal
