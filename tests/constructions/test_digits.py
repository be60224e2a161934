import numpy as np
import pytest

import verifier
from tests.constructions.knill_laflamme import largest_miss
from tests.support import PAPER, load


@pytest.fixture(scope="module")
def result():
    return verifier.construct("sym:n=14,q=2", 3, at_most=3)


def test_more_digits_are_digits_of_the_same_code(result):
    short, long = (verifier.codewords(result, digits)["codewords"] for digits in (40, 400))
    last_place = verifier.parse_number("1e-40")
    for ours, theirs in zip(short, long, strict=True):
        for key, text in ours.items():
            gap = verifier.parse_number(text) - verifier.parse_number(theirs[key])
            assert (last_place**2 - gap * gap.conjugate()).sign() > 0


def test_an_exact_code_comes_out_orthonormal():
    code = {"space": "sym:n=4,q=2", "codewords": [{"0": 1, "4": 1}, {"0": 1, "2": "I", "4": 1}]}
    words = verifier.codewords(verifier.enumerate_code(code).certificate, 5)["codewords"]
    assert words == [{"0": "0.70711", "4": "0.70711"}, {"2": "1.00000*I"}]


def test_an_attained_bound_gives_its_code():
    code = verifier.codewords(PAPER / "su3-2-2" / "attained.json", 30)
    assert (len(code["codewords"]), largest_miss(code, 2) < 1e-25) == (5, True)


def test_the_flags_write_json_and_numpy(cli, tmp_path):
    command = "construct", "sym:n=7,q=2", "-d", 2, "--codewords"
    assert cli(*command, tmp_path / "code.json", "--digits", 45).status == 0
    assert cli(*command, tmp_path / "code.npy").status == 0
    assert largest_miss(load(tmp_path / "code.json"), 2) < 1e-42
    columns = np.load(tmp_path / "code.npy")
    weights = columns.conj().T * np.arange(8) @ columns
    assert np.allclose(weights, weights[0, 0] * np.eye(3), atol=1e-14)
    assert np.allclose(columns.conj().T @ columns, np.eye(3), atol=1e-14)


@pytest.mark.parametrize("flags", [("--digits", 5), ("--codewords", "c.npy", "--digits", 30)])
def test_digits_that_would_be_lost_are_refused(cli, flags):
    assert cli("construct", "spin:2", "-d", 2, *flags).status == 2


def test_only_a_proved_code_has_codewords(result):
    with pytest.raises(verifier.InvalidInput, match="holds no code"):
        verifier.codewords(PAPER / "su3-2-2-depth2.json")
    with pytest.raises(verifier.Rejected):
        verifier.codewords(
            result.certificate | {"claim": result.certificate["claim"] | {"depth": 4}}
        )
