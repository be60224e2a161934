"""`refine --tolerance`, on known codes with noise added."""

import re
from functools import reduce

import numpy as np
import pytest
from scipy.stats import unitary_group

import verifier
from tests.constructions.knill_laflamme import largest_miss
from tests.constructions.test_refine import SEVEN, in_decimals, mirrored, nineteen, unit_columns
from tests.support import FOUR_QUBIT, load
from verifier import parse_number

FOUR_TWO_TWO = {
    "space": "qudits:n=4,q=2",
    "codewords": [
        {"0000": 1, "1111": 1},
        {"0011": 1, "1100": 1},
        {"0101": 1, "1010": 1},
        {"0110": 1, "1001": 1},
    ],
}
THREE_QUTRIT = {
    "space": "qudits:n=3,q=3",
    "codewords": [{f"{a}{(a + s) % 3}{(a + 2 * s) % 3}": 1 for a in range(3)} for s in range(3)],
}
TETRAHEDRON = {"space": "spin:2", "codewords": [{"2": 1, "-1": "sqrt(2)"}]}


def noisy(code, noise, form="real"):
    """Each amplitude moves by at most the noise, before its codeword is normalized."""
    rng, columns = np.random.default_rng(1), unit_columns(code)
    if form == "mixed":
        square = (columns.shape[1],) * 2
        columns = columns @ np.linalg.qr(rng.normal(size=square) + 1j * rng.normal(size=square))[0]
    moves = rng.uniform(-noise, noise, columns.shape)
    turns = 1 if form == "real" else np.exp(2j * np.pi * rng.random(columns.shape))
    return in_decimals(code["space"], columns + moves * turns, 17)


def distance_from(result, code):
    return abs(verifier.codewords(result, array=True) - unit_columns(code)).max()


@pytest.mark.parametrize(
    ("code", "depth", "noise", "form"),
    [
        (FOUR_TWO_TWO, 2, 1e-9, "real"),
        (FOUR_TWO_TWO, 2, 1e-6, "mixed"),
        (THREE_QUTRIT, 2, 1e-7, "mixed"),
        (mirrored(7, SEVEN), 3, 1e-11, "complex"),
        (mirrored(7, SEVEN), 3, 1e-8, "mixed"),
        (TETRAHEDRON, 3, 1e-5, "complex"),
    ],
)
def test_the_suggested_tolerance_finds_the_code_under_the_noise(code, depth, noise, form):
    given = noisy(code, noise, form)
    with pytest.raises(verifier.Undecided, match="try --tolerance") as failure:
        verifier.refine(given)
    tolerance = failure.value.tolerance
    assert noise <= float(tolerance) <= 100 * noise
    result = verifier.refine(given, tolerance=tolerance)
    assert (result.dimension, result.depth) == (len(code["codewords"]), depth)
    assert distance_from(result, given) <= float(result.radius) <= float(tolerance)


def test_a_stabilizer_code_is_found_with_each_qubit_rotated_at_random():
    rng = np.random.default_rng(2)
    turn = reduce(np.kron, unitary_group.rvs(2, size=4, random_state=rng))
    rotated = in_decimals(FOUR_TWO_TWO["space"], turn @ unit_columns(FOUR_TWO_TWO), 17)
    given = noisy(rotated, 1e-9, "mixed")
    result = verifier.refine(given, tolerance="1e-8")
    assert (result.dimension, result.depth) == (4, 2)
    assert distance_from(result, given) <= float(result.radius) <= 1e-8


def test_an_array_from_an_optimizer_is_refined(cli, tmp_path):
    np.save(tmp_path / "found.npy", unit_columns(noisy(FOUR_TWO_TWO, 1e-9, "mixed")).T)
    assert "try --tolerance" in cli("refine", tmp_path / "found.npy").err
    result = cli("refine", tmp_path / "found.npy", "--tolerance", "1e-8", "--json").json()
    assert (result["dimension"], result["depth"]) == (4, 2)


def test_a_depth_that_is_plausible_but_not_proved_gets_a_note():
    # The tolerance is so wide that no miss is ruled out, but no state of spin 2 is pure below 4.
    assert verifier.bound("spin:2", 4, pure=True, shadow=True).bound == 0
    result = verifier.refine(TETRAHEDRON, tolerance="0.2")
    assert result.depth == 3
    assert "no exact code of a depth above 3 was found" in result.notes[0]


def test_a_code_without_square_roots_is_found_under_noise():
    given = noisy(verifier.codewords(verifier.construct("sym:n=7,q=2", 2)), 1e-7, "complex")
    result = verifier.refine(given, tolerance=1e-6)
    assert largest_miss(verifier.codewords(result, 30), 2) < 1e-25
    assert distance_from(result, given) <= float(result.radius) <= 1e-6


def test_the_nearest_code_is_sought_by_its_largest_move():
    # No two of these m are neighbours, so the only condition is Σ m·x² = 0.
    ms = np.array([6, -1, -3, -5])
    exact = np.array([1, *[(2 / 3) ** 0.5] * 3]) / 3**0.5
    gradient = ms * exact
    typed = exact + 1e-6 * np.sign(gradient)
    typed /= np.linalg.norm(typed)
    miss = ms @ typed**2 / 2
    shortest_step = miss * abs(gradient).max() / (gradient @ gradient)
    given = {
        "space": "spin:6",
        "codewords": [dict(zip(map(str, ms), map(str, typed), strict=True))],
    }
    assert shortest_step > 1.2e-6
    assert float(verifier.refine(given, 2, tolerance="1.2e-6").radius) <= 1.2e-6


@pytest.mark.parametrize("tolerance", ["1e-7", "1/10^12"])
def test_the_radius_never_exceeds_the_tolerance(tolerance):
    with pytest.raises(verifier.Undecided, match="within the tolerance"):
        verifier.refine(noisy(TETRAHEDRON, 1e-5, "complex"), 3, tolerance=tolerance)
    with pytest.raises(verifier.Undecided, match="within the tolerance"):
        verifier.refine(nineteen(), 5, tolerance=parse_number(tolerance) / 1000)
    exact = verifier.refine(FOUR_QUBIT, tolerance=tolerance)
    assert exact.radius.rational() <= parse_number(tolerance).rational()


def test_a_tolerance_applies_to_fractions_too():
    given = {"space": "spin:2", "codewords": [{"2": 1, "-1": "99/70"}]}
    assert verifier.refine(given, tolerance="1e-4").depth == 3


def test_noise_that_shows_only_at_a_greater_depth_gets_a_note():
    # Opposite m with equal weights give depth 2, whatever the digits.
    state = {"space": "spin:3", "codewords": [{"2": "0.7071000000", "-2": "0.7071000000"}]}
    assert verifier.refine(state).notes == ()
    word = {"3": "0.4714045208", "0": "0.7453561925", "-3": "-0.4714045208"}
    result = verifier.refine({"space": "spin:3", "codewords": [word]})
    (tolerance,) = re.findall(r"--tolerance (\S+)\.", result.notes[0])
    deeper = verifier.refine({"space": "spin:3", "codewords": [word]}, tolerance=tolerance)
    assert (result.depth, deeper.depth) == (2, 4)


def test_a_large_miss_gets_no_suggestion(cli, write):
    result = cli("refine", write(mirrored(7, SEVEN)), "-d", 4, "--json")
    assert (result.status, result.json()["suggested_tolerance"]) == (3, None)
    assert "tolerance" not in result.err


def test_the_command(cli, write, tmp_path):
    path = write(noisy(FOUR_TWO_TWO, 1e-9))
    tolerance = cli("refine", path, "--json").json()["suggested_tolerance"]
    result = cli("refine", path, "--tolerance", tolerance, "--json", "-o", tmp_path / "out.json")
    assert (result.status, result.json()["depth"]) == (0, 2)
    assert load(tmp_path / "out.json")["claim"]["near"]["radius"] == result.json()["radius"]
    assert verifier.verify(tmp_path / "out.json").dimension == 4


@pytest.mark.parametrize("tolerance", ["0", "-1", "nan", "inf", "I", "sqrt(2)", "1e-200", "", "x"])
def test_an_unusable_tolerance_is_refused(cli, write, tolerance):
    result = cli("refine", write(FOUR_QUBIT), f"--tolerance={tolerance}")
    assert (result.status, "tolerance" in result.err) == (2, True)
