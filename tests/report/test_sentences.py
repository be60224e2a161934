"""A printed sentence is a claim: it says only what was checked, from the checked values."""

import re

import pytest

import verifier
from tests.constructions.test_refine import nineteen
from tests.support import EXAMPLES, PAPER, changed
from verifier import parse_number
from verifier.constructions.rounded.kept import kept

SEVEN = {
    "space": "sym:n=7,q=2",
    "codewords": [{"0": "sqrt(3)", "5": "sqrt(7)"}, {"2": "sqrt(7)", "7": "-sqrt(3)"}],
}


def skewed(code, factor):
    first, second = code["codewords"]
    return code | {"codewords": [first, {k: f"{factor}*{x}" for k, x in first.items()} | second]}


def test_zeros_are_said_to_be_kept_only_if_they_are():
    code, verdicts = nineteen(), []
    # In a skew basis, the rounding of the second codeword must be made up for in the first.
    for given in (code, skewed(code, "1/2")):
        result = verifier.refine(given, 3)
        pairs = zip(result.certificate["proof"]["amplitudes"], given["codewords"], strict=True)
        verdicts.append(all(own.keys() <= word.keys() for own, word in pairs))
        assert ("zeros" in result.kept) == verdicts[-1]
    assert verdicts == [True, False]


@pytest.mark.parametrize(
    ("typed", "forms", "phrase"),
    [
        (["1", "-2"], [{0: "1"}, {0: "-2"}], "every amplitude: it is exact as typed"),
        (["1", "2"], [{0: "1"}, {1: "1"}], "its zeros and its real amplitudes real"),
        (["1", "2"], [{0: "1"}, {1: "I"}], "its zeros"),
        (["1", "0"], [{0: "1"}, {1: "1"}], "its real amplitudes real"),
        (["1", "0"], [{0: "1"}, {1: "I"}], "its set of keys: every other amplitude is zero"),
        (["I", "-I"], [{0: "2*I"}, {0: "2*I"}], "its zeros"),
        (["I", "-I"], [{0: "2*I"}, {0: "-2*I"}], "its zeros and the equalities up to sign within"),
    ],
)
def test_what_is_kept_is_read_off_the_proof(typed, forms, phrase):
    word = dict(enumerate(map(parse_number, typed)))
    codeword = {a: {u: parse_number(x) for u, x in own.items()} for a, own in enumerate(forms)}
    assert kept([word], [codeword], 2).removesuffix(" each codeword") == phrase


def test_small_misses_promise_no_exact_code(cli, write):
    # No such state is pure below depth 5, but amplitudes to one place are too coarse to show it.
    assert verifier.bound("sym:n=9", 5, pure=True, shadow=True).bound == 0
    shifted = (5.4, 5.0, 4.8, 5.0, 4.3, 5.0, 5.1, 5.0, 4.4, 5.0)
    word = {str(weight): f"{x} - 5" for weight, x in enumerate(shifted)}
    path = write({"space": "sym:n=9", "codewords": [word]})
    assert cli("enumerate", path, "--json").json()["rounded_distance"] == 5
    for command in ("enumerate", "distance"):
        text = cli(command, path).out
        assert "does not show that an exact code is near" in text
        assert not re.search("can prove|true code|before rounding", text)


@pytest.mark.parametrize("factor", ["700", "10^9"])
def test_an_exact_code_in_a_skew_basis_has_its_own_depth(factor):
    code = skewed(SEVEN, factor)
    assert verifier.refine(code).depth == verifier.enumerate_code(code).depth == 3
    with pytest.raises(verifier.Undecided, match="exact, and does not have depth 4"):
        verifier.refine(code, 4)


def test_an_exact_code_that_misses_by_less_than_a_double_is_not_taken_for_a_code():
    code = changed(SEVEN, ["codewords", 0, "0"], "sqrt(3) + 1/10^40")
    assert verifier.enumerate_code(code).depth == 1
    with pytest.raises(verifier.Undecided, match="exact, and does not have depth 2"):
        verifier.refine(code)


def test_a_state_lacks_purity_and_not_depth():
    with pytest.raises(verifier.Undecided, match="state is exact, and is not pure below depth 2"):
        verifier.refine({"space": "spin:1", "codewords": [{"1": 1}]})


def test_a_miss_of_a_rounded_code_is_called_an_estimate():
    with pytest.raises(verifier.Undecided, match=r"no code of depth 4 was found.*by our estimate"):
        verifier.refine(EXAMPLES / "rounded-code.json", 4)


def test_the_note_of_rounded_codewords_points_to_nothing_outside_the_file():
    for source in (
        verifier.refine(EXAMPLES / "rounded-code.json"),
        PAPER / "seven-qubit/code.json",
    ):
        assert verifier.codewords(source, 9)["note"] == (
            "Rounded: each amplitude is within 1e-9 of that of an exact code of depth at least 3, "
            "with dimension K = 2."
        )


def test_an_error_with_a_trace_is_not_said_to_lie_in_a_sector():
    code = {"space": "qudits:n=2,q=3", "codewords": [{"00": 1}, {"11": 1}]}
    violation = verifier.enumerate_code(code).violation
    assert violation == "the part in sector 1 of the error |0⟩⟨0| on the sites 1"


def test_a_frame_that_is_not_orthonormal_is_pointed_out(cli, write):
    copies = [[[[1, 0], [0, "1 + sqrt(2)"]]], [[[0, 0], [0, 1]]]]
    sectors = [
        {"label": "0", "depth": 0, "copies": copies},
        {"label": "up", "depth": 1, "copies": [[[[0, 1], [0, 0]]]]},
        {"label": "down", "depth": 1, "copies": [[[[0, 0], [1, 0]]]]},
    ]
    code = {"space": {"dimension": 2, "sectors": sectors}, "codewords": [{"0": 1}]}
    assert "sector 0 is orthogonal but not normalized" in cli("enumerate", write(code)).out
    assert "not normalized" not in cli("enumerate", write(SEVEN)).out
