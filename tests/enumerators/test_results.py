"""What `enumerate` and `distance` return and print."""

import copy
import json
import pickle

import pytest

import verifier
from tests.support import FIVE_QUBIT, FOUR_QUBIT

NESTED = {"space": "spin:1", "codewords": [{"1": "sqrt(sqrt(3))", "0": 1, "-1": 1}]}


def ruskai(first, second=None):
    """The ((9,2,3)) code has √3 in both places."""
    return {"space": "sym:n=9", "codewords": [{"0": 1, "6": first}, {"3": second or first, "9": 1}]}


@pytest.mark.parametrize(
    "root", ["1.732", "1.7320508", "1.7320508075688772", "0.57735*3", "17321e-4"]
)
def test_a_rounded_code_is_shown_in_short_decimals(cli, write, root):
    path = write(ruskai(root))
    text = cli("enumerate", path).out
    assert "depth 1 as typed." in text
    assert "Below depth 3, no miss is larger" in text
    assert "A (approximate)" in text
    assert "macwilliams refine" in text
    assert "/" not in text
    exact = json.loads(cli("enumerate", path, "--json").out)
    assert (exact["depth"], exact["rounded_distance"]) == (1, 3)
    assert exact["sectors"][0]["A"] == [["2/5"]]
    assert "macwilliams refine" in cli("distance", path).out


@pytest.mark.parametrize(
    "code",
    [
        ruskai("1.7420508"),
        ruskai("1.73206080"),
        ruskai("1.7320508", "1.5"),
        ruskai("17320508/10^7"),
        {"space": "qubits:2", "codewords": [{"00": "0.70710678", "11": "0.70710678"}, {"01": 1}]},
        {"space": "sym:n=4", "codewords": [{"0": "0.70710678", "4": "0.70710678"}, {"2": 1}]},
    ],
)
def test_no_word_of_rounding_if_it_explains_nothing(cli, write, code):
    text = cli("enumerate", write(code)).out
    assert "round" not in text.partition("\n")[2]
    assert "refine" not in text
    assert "Knill–Laflamme fails for" in text


def test_a_rounded_state():
    found = verifier.enumerate_code({"space": "spin:2", "codewords": [{"2": 1, "-1": "1.41421"}]})
    assert (found.distance, found.rounded_distance) == (1, 3)


@pytest.mark.parametrize(
    ("space", "word", "distance"),
    [
        ("spin:2", {"2": 1}, 1),
        ("spin:2", {"2": 1, "-1": "sqrt(2)"}, 3),
        ("spin:3", {"2": 1, "-2": -1}, 4),
        ("qubits:2", {"00": 1, "11": 1}, 2),
        ("spin:0", {"0": 1}, None),
    ],
)
def test_the_distance_of_a_single_state(space, word, distance):
    code = {"space": space, "codewords": [word]}
    found = verifier.enumerate_code(code)
    assert (found.depth, found.as_json()["distance"]) == (None, distance)
    assert verifier.distance(code).distance == distance


def test_the_command_writes_a_certificate(cli, write, tmp_path):
    done = cli("distance", write(FIVE_QUBIT), "--json", "-o", tmp_path / "d.json")
    assert json.loads(done.out).items() >= {"dimension": 2, "distance": 3}.items()
    assert verifier.verify(tmp_path / "d.json").distance == 3
    assert cli("distance", write(FIVE_QUBIT)).out.startswith("Read as ")


def test_purity_says_how_far_it_reaches():
    found = verifier.enumerate_code(FIVE_QUBIT)
    assert "pure below depth 3" in str(found)
    assert "pure below depth 3" in str(verifier.verify(found.certificate))


@pytest.mark.parametrize("compute", [verifier.enumerate_code, verifier.distance])
@pytest.mark.parametrize("code", [FIVE_QUBIT, FOUR_QUBIT, NESTED, ruskai("1.732")])
def test_results_can_be_copied_and_shown(compute, code):
    found = compute(code)
    for other in (pickle.loads(pickle.dumps(found)), copy.deepcopy(found)):
        assert other.as_json() == found.as_json()
        assert other.certificate == found.certificate
        assert found.space in other._repr_html_()


@pytest.mark.parametrize("compute", [verifier.enumerate_code, verifier.distance])
def test_progress_is_reported(compute):
    messages = []
    compute(FIVE_QUBIT, progress=messages.append)
    assert any("weight" in message for message in messages)
