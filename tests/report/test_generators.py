"""`--generators`: the file is the code of the answer, for our readers and for other programs."""

import numpy as np
import pytest

import verifier
from tests.kernel.claims import brute_codes as brute
from tests.kernel.claims.small_codes import FIVE, MIXED, RING
from tests.support import ROOT
from verifier.report.generators import write_generators


@pytest.fixture
def written(cli, tmp_path):
    def write(question, extension):
        path = tmp_path / f"code{extension}"
        assert cli("decide", *question.split(), "--generators", path).status == 0
        return path

    return write


@pytest.mark.parametrize("extension", [".txt", ".json", ".mtx", ".npy"])
@pytest.mark.parametrize(
    ("question", "q", "dimension", "distance"),
    [
        ("[[9,1,3]]", 2, 2, 3),
        ("[[7,1,3]] --css", 2, 2, 3),
        ("[[4,0,3]]_3", 3, 1, 3),
        ("[[5,1,3]]_4", 4, 4, 3),
        ("[[6,2,3]]_9", 9, 81, 3),
    ],
)
def test_our_readers_take_the_file(cli, written, question, q, dimension, distance, extension):
    # An array says nothing of itself.
    of_array = ["--layout", "xz", "--field", q, *["--span", "linear"] * (q > 3)]
    flags = of_array if extension == ".npy" else []
    found = cli("distance", written(question, extension), *flags, "--json").json()
    assert found["space"].endswith(f"q={q}") and found["dimension"] == dimension
    assert found["distance"] == distance


def test_stim_takes_the_strings(written):
    stim = pytest.importorskip("stim")
    strings = list(map(stim.PauliString, written("[[12,1,5]]", ".txt").read_text().split()))
    # It refuses generators that are dependent, or that do not commute.
    tableau = stim.Tableau.from_stabilizers(strings, allow_underconstrained=True)
    assert (len(tableau), len(strings)) == (12, 11)
    errors = stim.PauliString.iter_all(12, min_weight=1, max_weight=4)
    for error in errors:
        if all(error.commutes(own) for own in strings):
            assert error.commutes(tableau.x_output(11)) and error.commutes(tableau.z_output(11))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:Computing the exact distance")
@pytest.mark.parametrize(
    ("question", "q", "expected"),
    [("[[11,1,5]]", 2, (11, 1, 5)), ("[[5,1,3]]_3", 3, (5, 1, 3)), ("[[5,1,3]]_4", 4, (5, 1, 3))],
)
def test_qldpc_takes_the_matrix(written, question, q, expected):
    codes = pytest.importorskip("qldpc.codes")
    code = codes.QuditCode(np.load(written(question, ".npy")), q)
    assert not code.is_subsystem_code and code.get_code_params() == expected
    if q == 2:
        strings = [" ".join(row) for row in written(question, ".txt").read_text().split()]
        assert np.array_equal(codes.QuditCode.from_strings(strings).matrix, code.matrix)


def test_each_prime_of_q_gets_its_own_file(cli, tmp_path):
    result = cli("decide", "((5,6,3))_6", "--generators", tmp_path / "code.txt")
    assert result.status == 0 and "the product of those in" in result.err
    for q in 2, 3:
        found = verifier.distance(tmp_path / f"code-q{q}.txt")
        assert (found.dimension, found.distance) == (q, 3)


def test_a_sparse_code_stays_sparse():
    (code,) = verifier.generators(verifier.decide("[[72,12,6]]", css=True, fresh=True))
    assert code.matrix.shape == (60, 144) and set(code.matrix.sum(axis=1)) == {6}


def test_construct_and_an_unknown_write_their_code(cli, written, tmp_path):
    path = tmp_path / "largest.txt"
    assert cli("construct", "qubits:8", "-d", 3, "--stabilizer", "--generators", path).status == 0
    code = brute.fixed_space(path.read_text().split(), 8, 2)
    assert len(code) == 8 and brute.has(code, 3)
    assert verifier.distance(written("[[?,1,3]]", ".txt")).space == "qudits:n=5,q=2"
    assert written("[[3,3,1]]", ".txt").read_text() == "III\n"


def test_an_additive_code_is_never_written_as_a_linear_one(tmp_path):
    for extension in ".txt", ".json":
        (path,) = write_generators(MIXED, str(tmp_path / f"code{extension}"))
        assert verifier.distance(path).dimension == 8
    for extension in ".npy", ".mtx":
        with pytest.raises(verifier.InvalidInput, match="linear"):
            write_generators(MIXED, str(tmp_path / f"code{extension}"))
        assert not (tmp_path / f"code{extension}").exists()


def test_without_a_stabilizer_code_nothing_is_written_and_the_proof_is_kept(cli, tmp_path):
    path, proof = tmp_path / "code.txt", tmp_path / "proof.json"
    no = cli("decide", "[[4,1,3]]", "--generators", path)
    assert no.status == 0 and "no generators were written" in no.err
    other = cli("decide", "((5,6,2))", "--generators", path, "-o", proof)
    assert other.status == 2 and "as a stabilizer code" in other.err
    assert not path.exists() and verifier.verify(proof).dimension == 6
    assert cli("decide", "[[5,1,3]]", "--generators", proof, "-o", proof).status == 2
    assert cli("decide", "[[5,1,3]]", "--generators", tmp_path).status == 2


def test_the_library_gives_only_the_generators_of_a_proved_code():
    assert verifier.generators(FIVE)[0].strings == FIVE["proof"]["stabilizers"]
    with pytest.raises(verifier.Rejected):
        verifier.generators(FIVE | {"claim": FIVE["claim"] | {"depth": 4}})
    stored = ROOT / "tests" / "project"
    for source in (
        RING,
        stored / "format-1/dual-ray.json",
        stored / "format-3/subsystem-distance.json",
    ):
        with pytest.raises(verifier.InvalidInput):
            verifier.generators(source)
    with pytest.raises(verifier.InvalidInput, match="only a code on qubits"):
        assert verifier.generators(stored / "format-3/code-bch.json")[0].strings


@pytest.mark.parametrize(
    ("question", "dimension", "depth"), [("[[8,1,2]]", 2, 2), ("[[8,2,3]]", 4, 3)]
)
def test_a_larger_code_is_cut_down_to_the_k_of_the_question(written, question, dimension, depth):
    code = brute.fixed_space(written(f"{question} --fresh", ".txt").read_text().split(), 8, 2)
    assert len(code) == dimension and brute.has(code, depth)
