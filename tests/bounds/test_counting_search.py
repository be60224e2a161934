"""The search for bounds on stabilizer codes. What exists, and what does not, is Grassl's."""

import random

import numpy as np
import pytest

import verifier
from tests.kernel.programs.counting.trees import found
from tests.support import process
from verifier.atlas.published.stabilizer_table import published_distance
from verifier.bounds.counting.around import AroundProgram
from verifier.bounds.counting.layers import LAYERS
from verifier.bounds.counting.search import Search
from verifier.budgets.clock import Clock, OutOfTime
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.methods.counting import METHODS
from verifier.deciding.question import Question
from verifier.deciding.scheduler import STORED_ONLY, schedule
from verifier.kernel.programs.counting.cases import around_word, stabilizer_case
from verifier.kernel.programs.counting.counts import Interval
from verifier.kernel.programs.counting.parameters import Parameters
from verifier.solvers.counting.congruences import contradiction

slow = pytest.mark.slow


def code(n, k, d):
    return Parameters(n, k, d, pure=k == 0)


@pytest.mark.parametrize(
    ("cell", "layer"),
    [
        ((19, 8, 5), "parity"),
        *((cell, "integers") for cell in [(7, 0, 4), (13, 0, 6), (15, 7, 4), (31, 0, 12)]),
        *((cell, "words") for cell in [(15, 4, 5), (18, 12, 3), (22, 14, 4), (23, 9, 6)]),
        pytest.param((16, 8, 4), "pairs", marks=slow),
    ],
)
def test_each_layer_excludes_more(cell, layer):
    assert Search(LAYERS[LAYERS.index(layer) - 1]).exclude(code(*cell)) is None
    theorem = verifier.verify(Search(layer).exclude(code(*cell)))
    assert (theorem.depth, theorem.bound) == (cell[2], 2 ** cell[1] // 2)


@slow
@pytest.mark.parametrize(
    "cell",
    [
        "[[7,0,4]]",
        "[[13,0,6]]",
        "[[15,7,4]]",
        "[[19,8,5]]",
        "[[18,12,3]]",
        "[[22,14,4]]",
        "[[16,8,4]]",
        "[[25,0,10]]",
        "[[28,14,6]]",
        "[[14,3,5]]",
        "[[23,9,6]]",
        "[[31,0,12]]",
    ],
)
def test_a_fresh_proof_verifies_in_a_new_process(cli, tmp_path, cell):
    path = tmp_path / "proof.json"
    result = cli("decide", cell, "--fresh", "--json", "--timeout", 600, "-o", path)
    assert (result.status, result.json()["exists"]) == (0, False)
    checked = process("verify", path)
    assert checked.returncode == 0
    assert "stabilizer code" in checked.stdout


@pytest.mark.parametrize(
    ("layer", "greatest"), [("integers", 12), ("pairs", 5), pytest.param("pairs", 9, marks=slow)]
)
def test_no_known_code_is_excluded(layer, greatest):
    for n in range(1, greatest + 1):
        for k in range(n + 1):
            assert Search(layer).exclude(code(n, k, published_distance(n, k).lower)) is None


def test_purity_is_never_assumed():
    """[[6,1,3]] exists, and is never pure."""
    assert found(6, 1, 3) is None
    assert verifier.verify(found(6, 1, 3, pure=True)).pure


@pytest.mark.parametrize(("prime", "degree"), [(3, 1), (2, 2), (5, 1), (3, 2)])
def test_qudits_meet_the_singleton_bound(prime, degree):
    """[[5,1,3]] exists for every q."""
    assert found(5, degree, 3, prime=prime, degree=degree) is None
    proof = found(5, degree + 1, 3, prime=prime, degree=degree)
    assert verifier.verify(proof).bound == prime**degree


def test_css_codes(cli):
    answers = {
        cell: cli("decide", cell, "--css", "--fresh", "--json").json()["exists"]
        for cell in ("[[5,1,3]]", "[[6,1,3]]", "[[7,1,3]]")
    }
    assert answers == {"[[5,1,3]]": False, "[[6,1,3]]": False, "[[7,1,3]]": True}
    # Steane's, Hamming's, Golay's, and Cleve, Gottesman and Lo's.
    assert not any(found(*cell, css=True) for cell in [(7, 1, 3), (15, 7, 3), (23, 1, 7)])
    assert found(3, 1, 2, prime=3, css=True) is None


def test_a_stabilizer_bound_never_answers_for_all_codes():
    """((5,6,2)) exists, and [[5,3,2]] does not."""
    assert verifier.bound("qubits:5", 2, stabilizer=True).bound == 4
    assert verifier.bound("qubits:5", 2, best=True).bound == 6
    assert verifier.decide("[[15,7,4]]").exists is False
    question = Question({"space": "qudits:n=15,q=2", "depth": 4}, 128)
    assert not any(method.suits(question) for method in METHODS)
    schedule(inquiry := Inquiry(question, Options()), Clock(), STORED_ONLY)
    inquiry.offer(found(15, 7, 4), "counting", Clock())
    assert inquiry.exists is None


@pytest.mark.parametrize(("n", "k"), [(8, 3), pytest.param(11, 5, marks=slow)])
def test_a_bound_between_two_powers_falls_to_the_lower(n, k):
    """For all codes of distance 3, the programs allow K = 9 and K = 53."""
    assert verifier.construct(f"qubits:{n}", 3, stabilizer=True).dimension == 2**k
    options = {"stabilizer": True, "fresh": True}
    assert verifier.bound(f"qubits:{n}", 3, **options).bound == 2**k


def test_the_search_stops_when_time_is_up():
    with pytest.raises(OutOfTime):
        Search("sum", clock=Clock(0)).exclude(code(20, 2, 9))


@pytest.mark.parametrize("home", "ALH")
def test_a_program_around_a_word_follows_its_box(home):
    """It updates only the intervals that a branch can move."""
    rng, count = random.Random(home), (home, (3,))
    first = around_word(stabilizer_case(code(5, 1, 2)).where(count, Interval(1)), count)
    program = AroundProgram(first.counts, first.box)
    every = program.unknowns + program.names
    for _ in range(30):
        case = first
        for name in [*rng.sample(every, 3), *[("H", (0,))] * rng.randint(0, 1)]:
            case = case.where(name, rng.choice([Interval(0, 0), Interval(1), Interval(0, 3)]))
        program.solve(case.box, Clock())
        assert np.array_equal(program._ends, program._ends_at(case.box, range(len(every))))


@pytest.mark.parametrize(("prime", "exponent"), [(2, 3), (3, 2)])
def test_congruences_against_trying_every_point(prime, exponent):
    rng, full, outcomes = random.Random(0), prime**exponent, set()
    points = np.array([(x, y, 1) for x in range(full) for y in range(full)]).T
    for _ in range(100):
        rows = np.array([rng.choices(range(full), k=3) for _ in range(2)], dtype=object)
        answer = contradiction(rows, prime, exponent, Clock())
        assert (answer is None) == (rows @ points % full == 0).all(axis=0).any()
        if answer:
            assert list(map(bool, answer[0] @ rows % answer[1])) == [False, False, True]
        outcomes.add(answer is None)
    assert len(outcomes) == 2
