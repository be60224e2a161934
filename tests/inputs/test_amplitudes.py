"""Codewords as sums of kets, and as arrays."""

import numpy as np
import pytest

from tests.inputs import sources
from tests.inputs.test_texts import found, saved
from verifier import InvalidInput, enumerate_code, load_code, parse_number, refine

LEUNG = (2, "1 0 2 0 5")
COLUMNS = np.zeros((16, 2))
COLUMNS[[0b0000, 0b1111], 0] = COLUMNS[[0b0011, 0b1100], 1] = 0.5**0.5
SYMMETRIC = np.array([[1, 0, 0, 0, 1], [0, 0, 1, 0, 0]]).T


def amplitudes(code):
    return [{key: parse_number(x) for key, x in word.items()} for word in code.members["codewords"]]


@pytest.mark.parametrize("name", sources.KET_TEXTS)
def test_sums_of_kets(write, name):
    assert found(write(sources.KET_TEXTS[name])) == LEUNG


@pytest.mark.parametrize("name", sources.DICKE_TEXTS)
def test_dicke_states(write, name):
    code = load_code(write(sources.DICKE_TEXTS[name]))
    assert [sorted(word) for word in code.members["codewords"]] == [["0", "4"], ["2"]]
    assert (code.space, enumerate_code(code).depth) == ("sym:n=4,q=2", 2)


@pytest.mark.parametrize(
    ("text", "space", "dimension", "depth"),
    [
        # Shor; Pollatsek and Ruskai; the same as a spin; Cleve, Gottesman and Lo.
        ("|0> = (|000>+|111>)^{⊗3}\n|1> = (|000>-|111>)^{⊗3}", "qudits:n=9,q=2", 2, 3),
        (
            "|0_L> = √15|D_0^7> - √7|D_2^7> + √21|D_4^7> + √21|D_6^7>\n|1_L> = X^{⊗7}|0_L>",
            "sym:n=7,q=2",
            2,
            3,
        ),
        ("√3|7/2,7/2> + √7|7/2,-3/2>\n√7|7/2,3/2> - √3|7/2,-7/2>", "spin:7/2", 2, 3),
        (
            r"√3|_{7/2}^{7/2}> + √7|_{-3/2}^{7/2}> \\ √7|^{7/2}_{3/2}> - √3|^{7/2}_{-7/2}>",
            "spin:7/2",
            2,
            3,
        ),
        ("|000>+|111>+|222>\n|012>+|120>+|201>\n|021>+|102>+|210>", "qudits:n=3,q=3", 3, 2),
    ],
)
def test_published_codes(write, text, space, dimension, depth):
    code = enumerate_code(write(text))
    assert (code.space, code.dimension, code.depth) == (space, dimension, depth)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("-(|00> - 2|11>)/3 + |00>", {"00": "2/3", "11": "2/3"}),
        ("|01> + i|0>|1> - 1.5e-1|10>", {"01": "1 + I", "10": "-0.15"}),
        (r"\omega = e^{2\pi i/3} \\ |00> + \omega^2|22>", {"00": "1", "22": "exp(4*pi*I/3)"}),
        (
            "|00> + \\bar\\omega|22>\nwhere $\\omega = e^{2\\pi i/3}$ is a root of unity.",
            {"00": "1", "22": "exp(4*pi*I/3)"},
        ),
        ("|01> + |10> (2)", {"01": "1", "10": "1"}),
        ("|01> + |10>/ (2)", {"01": "1", "10": "1/2"}),
        ("|0-> + |D_1^2>", {"00": "√(1/2)", "01": "0", "10": "√(1/2)"}),
        ("YZ(|01> + |10>)", {"11": "-I", "00": "-I"}),
        ("|↑↓> + |10,3>", {"0,1": "1", "10,3": "1"}),
    ],
)
def test_the_value_of_an_expression(write, text, word):
    assert amplitudes(load_code(write(text))) == [{k: parse_number(x) for k, x in word.items()}]


def test_decimals_keep_their_digits_for_refine(write):
    path = write("|0> = 0.7071|D_0^4> + 0.7072|D_4^4>\n|1> = |D_2^4>")
    assert refine(path).depth == 2


def test_a_space_gives_kets_their_meaning(write):
    path = write("|0> = |0> + |4>\n|1> = |2>")
    with pytest.raises(InvalidInput, match="give --space"):
        load_code(path)
    assert enumerate_code(load_code(path, space="sym:n=4")).depth == 2
    assert load_code(write("|00> + |11>"), field=6).space == "qudits:n=2,q=6"


ARRAYS = {
    "columns": saved(np.save, COLUMNS),
    "rows": saved(np.save, COLUMNS.T),
    "complex": saved(np.save, (1j * COLUMNS).astype(np.complex64)),
    "integers": saved(np.save, COLUMNS.round().astype(int)),
    "a name": saved(np.savez, codewords=COLUMNS.T, n=4, loss=1e-9),
    "any name": saved(np.savez_compressed, U=COLUMNS, losses=np.linspace(0, 1, 7)),
    "named vectors": saved(np.savez, zero=COLUMNS[:, 0], one=COLUMNS[:, 1]),
    "vectors": saved(np.savez, *COLUMNS.T),
    "vectors in sequence": b"".join(saved(np.save, column) for column in COLUMNS.T),
    "parts": saved(np.savez, real=0.6 * COLUMNS, imag=0.8 * COLUMNS),
    "a text": saved(np.savetxt, COLUMNS),
    "a complex text": saved(np.savetxt, 1j * COLUMNS.T),
    "a bare list": str(COLUMNS.T.tolist()),
    "JSON with columns": f'{{"isometry": {COLUMNS.tolist()}}}',
    "JSON": f'{{"codewords": {COLUMNS.T.tolist()}}}',
    "JSON with pairs": f'{{"states": {[[[0.0, x] for x in word] for word in COLUMNS.T.tolist()]}}}',
}


@pytest.mark.parametrize("name", ARRAYS)
def test_arrays_of_amplitudes(write, name):
    assert found(write(ARRAYS[name])) == LEUNG


@pytest.mark.parametrize("name", sources.DECIMAL_TEXTS)
def test_complex_amplitudes(write, name):
    code = load_code(write(sources.DECIMAL_TEXTS[name]))
    assert amplitudes(code) == [{"00": parse_number("7/10"), "11": parse_number("7*I/10")}]


def test_the_parts_of_one_vector_are_not_two_codewords(write):
    path = write(saved(np.savez, re=COLUMNS[:, 0], im=COLUMNS[:, 1]))
    assert enumerate_code(path).dimension == 1


def test_the_first_qudit_is_the_slowest_index():
    state = np.zeros((2, 3, 3))
    state[0, 0, 2] = state[1, 1, 0] = 0.5
    for source in (state, np.moveaxis(state, 0, 2), state.reshape(2, 9)):
        code = load_code(source)
        assert (code.space, code.members) == (
            "qudits:n=2,q=3",
            {"codewords": [{"02": "0.5"}, {"10": "0.5"}]},
        )


def test_the_space_of_an_array(cli, write):
    path = write(saved(np.save, SYMMETRIC))
    assert "give --space, such as sym:n=4" in cli("enumerate", path).err
    assert cli("enumerate", path, "--space", "sym:n=4", "--json").json()["depth"] == 2
    named = write(saved(np.savez, codewords=SYMMETRIC, space="sym:n=4"))
    assert enumerate_code(named).depth == 2
    assert "another space" in cli("enumerate", named, "--space", "spin:2").err


def test_a_guessed_space_that_detects_nothing_draws_a_warning(cli, write):
    spin = np.zeros((8, 2))
    spin[[0, 5, 2, 7], [0, 0, 1, 1]] = np.sqrt([3, 7, 7, 3]) * [1, 1, 1, -1]
    path = write(saved(np.save, spin))
    assert "--space names another space" in cli("enumerate", path).err
    assert cli("refine", path, "--space", "spin:7/2", "--json").json()["depth"] == 3


def test_floats_that_are_checks_stay_checks():
    checks = np.array([[1.0] * 4 + [0] * 4, [0] * 4 + [1] * 4])
    assert load_code(checks).members == {"stabilizers": ["XXXX", "ZZZZ"]}


FAULTS = [
    ("|0> = |00011> + cyclic", "stands for more terms"),
    ("|0> = |0011>\n(and its permutations)", "stands for more terms"),
    (r"|0> = \sum_x |x>", "stands for more terms"),
    ("|0> = |00>_{13}|11>_{24}", "a subscript is not read"),
    ("|0> = |000> + |11>", "different numbers of sites"),
    ("|0> = a|000> + b|111>", "cannot read the number 'a'"),
    ("|0> = |00> + ω|11>", "say what ω is"),
    ("|0> = |00> + 11", "has no ket"),
    ("|00> + |11>\n-|01>", "may continue a codeword"),
    ("|0> = |00>\n|1> = |01>\n|10>", "has no name"),
    ("|0> = |00>\n|0> = |11>", "defined twice"),
    ("|a> = |00>\n|b> = |a> + |11>", "or only a part of one"),
    ("|0> = (|00> + |11>", "never closed"),
    ("|0> = |D_2>", "give --sites"),
    ("|0> = |W_2>", "cannot read the ket"),
    ("q = 3\n|0> = |++>", "for qubits only"),
    ("|0> = " + "(" * 200 + "|00>" + ")" * 200, "over the limit nesting"),
    ("|0> = |00> + |D_300^600>", "over the limit entries"),
    ("|0> = |0>^{⊗700}", "over the limit sites"),
    (saved(np.save, COLUMNS @ COLUMNS.T), "a projector or a unitary"),
    (saved(np.save, COLUMNS.reshape([2] * 5)), "no axis"),
    (saved(np.save, np.full(2**20, 0.5, dtype=np.float16)), "number of amplitudes is over"),
    ("1 1 0.5 1 0 0 0 0\n0 0 0 0 1 0.5 1 1", "do not have norm 1"),
    ("0.6 0.8 0 0\n0.6 0.8", "rows of amplitudes have different lengths"),
    ("[[0.6, 0.8, 0, 0], 0]", "do not match"),
    ('{"real": [0.6, 0, 0, 0], "imag": [0.8]}', "not vectors of one shape"),
    ('{"codewords": [[1, 0, 0, 1], [0, 1]]}', "different lengths"),
    ('{"space": "sym:n=4", "codewords": [[1, 0, 0, 1]]}', "does not fit the 5 dimensions"),
]


@pytest.mark.parametrize(("content", "cause"), FAULTS, ids=[cause for _, cause in FAULTS])
def test_a_slip_is_an_error(write, content, cause):
    with pytest.raises(InvalidInput, match=cause):
        load_code(write(content))
