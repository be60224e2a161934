"""Every layout gives the published enumerators, and a slip gives an error and no other code."""

import io
import sys

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from tests.inputs import samples
from tests.inputs.samples import FIVE, FIVE_ROWS, HAMMING, alist, barred, lines, market
from verifier import InvalidInput, enumerate_code, load_code

# K and the normalized A, from Shor and Laflamme (1997) and Rains et al. (1997).
FIVE_QUBIT = (2, "1 0 0 0 15 0")
STEANE = (2, "1 0 0 0 21 0 42 0")
FIVE_QUTRIT = (3, "1 0 0 0 40 40")
NONADDITIVE = (6, "1 0 0 0 5/3 8/3")
SHOR = ["XXXXXXIII", "IIIXXXXXX", *("I" * i + "ZZ" + "I" * (7 - i) for i in (0, 1, 3, 4, 6, 7))]


def found(*sources, **choices):
    code = enumerate_code(load_code(*sources, **choices), normalized=True)
    return code.dimension, " ".join(str(sector.A[0, 0]) for sector in code.sectors)


@pytest.mark.parametrize("name", samples.FIVE_QUBIT_TEXTS)
def test_the_five_qubit_code(write, name):
    assert found(write(samples.FIVE_QUBIT_TEXTS[name])) == FIVE_QUBIT


@pytest.mark.parametrize("name", samples.SHOR_TEXTS)
def test_hx_stays_apart_from_hz(write, name):
    assert load_code(write(samples.SHOR_TEXTS[name])).members == {"stabilizers": SHOR}


@pytest.mark.parametrize("name", samples.QUTRIT_TEXTS)
def test_the_five_qutrit_code(write, name):
    assert found(write(samples.QUTRIT_TEXTS[name])) == FIVE_QUTRIT


@pytest.mark.parametrize("name", samples.GRAPH_TEXTS)
def test_a_graph_with_words(write, name):
    assert found(write(samples.GRAPH_TEXTS[name])) == NONADDITIVE


@pytest.mark.parametrize("rows", [samples.RING, samples.RING_MATRIX])
def test_a_graph_alone_is_its_state(write, rows):
    assert found(write(lines(rows))) == (1, "1 0 0 10 15 6")


@pytest.mark.parametrize("padded", [True, False])
@pytest.mark.parametrize("rows", [HAMMING, list(zip(*HAMMING, strict=True))])
def test_an_alist_file_in_either_order(write, rows, padded):
    assert found(write(alist(rows, padded))) == STEANE


@pytest.mark.parametrize("layout", [alist, market, lines, samples.printed, str])
def test_two_files(write, layout):
    hx, hz = write(layout(samples.SHOR_X), "a"), write(layout(samples.SHOR_Z), "b")
    assert load_code(hx, hz).members == {"stabilizers": SHOR}


def test_a_graph_and_its_words_in_two_files(write):
    assert (
        found(write(lines(samples.RING), "a"), write(lines(samples.WORDS, ""), "b")) == NONADDITIVE
    )


def saved(save, *arguments, **options):
    save(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


WRITERS = {
    "str": str,
    "repr": repr,
    "floats": lambda a: str(a.astype(float)),
    "truth values": lambda a: repr(a.astype(bool)),
    "bytes": lambda a: repr(a.astype(np.uint8)),
    "rows": lambda a: "\n".join(map(str, a)),
    "savetxt": lambda a: saved(np.savetxt, a, header="check matrix"),
    "save": lambda a: saved(np.save, a),
    "savez": lambda a: saved(np.savez_compressed, stabilizers=a),
    "save_npz": lambda a: saved(scipy.sparse.save_npz, scipy.sparse.csr_array(a)),
    "save_npz of coordinates": lambda a: saved(scipy.sparse.save_npz, scipy.sparse.coo_array(a)),
    "mmwrite": lambda a: saved(scipy.io.mmwrite, scipy.sparse.coo_array(a)),
    "mmwrite of floats": lambda a: saved(scipy.io.mmwrite, a.astype(float)),
    "mmwrite of a pattern": lambda a: saved(
        scipy.io.mmwrite, scipy.sparse.coo_array(a), field="pattern"
    ),
}


@pytest.mark.parametrize("name", WRITERS)
def test_what_numpy_and_scipy_write_with_rows_too_long_for_a_line(write, name):
    rows = np.zeros((4, 60), dtype=int)
    rows[:, [0, 7, 14, 21, 29, 30, 37, 44, 51, 59]] = FIVE_ROWS
    read = load_code(write(WRITERS[name](rows)), layout="xz").members["stabilizers"]
    assert [x[0:22:7] + x[29] for x in read] == FIVE
    assert [x.count("I") for x in read] == [26] * 4


@pytest.mark.parametrize("form", [np.array, scipy.sparse.coo_array])
def test_symmetric_storage_in_matrix_market(write, form):
    content = saved(scipy.io.mmwrite, form(samples.RING_MATRIX))
    assert b"symmetric" in content
    assert load_code(write(content)).members == {"graph": [[0, 1], [0, 4], [1, 2], [2, 3], [3, 4]]}


@pytest.mark.parametrize(
    ("header", "written", "modulus", "row"),
    [
        # With α² = α + 1, the powers 1, α, α², α³ are 1, α, α + 1 and 2α + 1.
        ("GF(9)", [0, 1, 2, -1, 3, 4], [2, 2, 1], [1, 3, 4, 0, 7, 2]),
        # With α² = 2α + 1, they are 1, α, 2α + 1 and 2α + 2.
        ("GF(3^2) PrimitiveP(x): x^2+x-1", [0, 1, 2, -1, 3, 4], [2, 1, 1], [1, 3, 7, 0, 8, 2]),
        ("GF(9) Format: VectorInt", [0, 1, 2, -1, 3, 8], [2, 2, 1], [0, 1, 2, 2, 3, 8]),
        ("GF(9) Format: AdditiveInt", [0, 1, 2, -1, 3, 8], [2, 2, 1], [0, 1, 2, 2, 0, 2]),
    ],
)
def test_the_formats_of_qdistrnd(write, header, written, modulus, row):
    path = write(market([written], f"Field: {header}", is_complex=True, zero=None))
    expected = {"modulus": modulus, "rows": [row], "linear": True}
    assert load_code(path).members == {"field_stabilizers": expected}


SAVINGS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "a code page": lambda text: f"% Größe\n{text}".encode("cp1252"),
    "CRLF and an end mark": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "CR": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "hard spaces": lambda text: text.replace(" ", "\u00a0").replace("\n", " \n "),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("text", [lines(FIVE), barred(FIVE_ROWS), alist(HAMMING), market(HAMMING)])
def test_the_way_in_which_a_file_was_saved_changes_nothing(write, text, saving):
    assert load_code(write(SAVINGS[saving](text))).members == load_code(write(text)).members


MARKET = market(FIVE_ROWS, is_complex=True)
FAULTS = [
    ("XZZXI\nIXZZX\nXIXZZ\nZXlXZ", "line 4: cannot read 'ZXlXZ'"),
    ("XZZXI\nIXZZX\nXIXZ\nZXIXZ", "line 3: 'XIXZ' has 4 letters"),
    ("XZZXI\nIXZZX (the second one)", "line 2: .* has both words and a row"),
    ("X0*X1\nZ0*Z1 second", "line 2: .* has both words and a row"),
    ("XXXX\nZZZZ\nthe logical operators are\nXXII", "line 3: cannot tell whether"),
    ("X,X,X,X\nZ,Z,,Z", "a cell is empty"),
    ("XXXX\n1 1 1 1", "beside Pauli strings"),
    ("[1 0|0 1]\n[1 0 0|1]", "line 2: the bar is not where"),
    ("[1 0 0|1]", "equally many entries on each side"),
    ("1 1 1 1\n1 1 1", "line 2: a row has 3 entries"),
    ("1 1 1 1\n1 0 0 1 extra", "line 2: .* has both words and a row"),
    ("NaN,0,1,1\n1,1,1,1", "line 1: .* has both words and a row"),
    ("X,X,X,X\nZ,none,Z,Z", "line 2: .* has both words and a row"),
    ("1,1,1,1\n#N/A,1,0,0", "line 2: .*error #N/A"),
    (",1,1,1,1\n,1,1,0,0", "line 1: the first cell is empty"),
    ("XXXX\nunknown\nZZZZ", "line 2: 'unknown' stands between two rows"),
    ("S1,unknown\nS2,ZZZZ", "line 1: cannot read"),
    ("x1,z1,x2\n1,1,1", "an x and a z column for each site"),
    ("x1,z1,x2,z2\n1,1", "4 columns are named"),
    ("hx: 1111, 110", "different lengths"),
    ("1111, 1100, 0011", "give each row its own line"),
    ("Z0Z1 Z2Z3", "one generator or several"),
    (" \n", "the file is empty"),
    ("XXXX = ZZZZ", "line 1: cannot read"),
    ("XXXX ZZZ", "strings of different lengths"),
    ("g1 = XXXX\ng2 = ZZZZ\nZ = ZZII", "line 3: cannot tell whether"),
    ("Logical operators of it:\nZZII\nchecks:\nXXXX", "line 1: cannot tell whether"),
    ("0: 1 4\n1: 0 2", "line 1: these may be the neighbours"),
    ("['XXXX', 'ZZZZ',\n 'ZZII',  # a logical one\n]", "cannot tell whether"),
    ("X^111" * 50 + "^", "is not a generator"),
    ('{"n": 999999999, "stabilizers": []}', "over the limit sites"),
    ("[" * 400 + "1" + "]" * 400, "over the limit nesting"),
    ("\n" * 200_000 + "XX", "number of lines is over the limit"),
    ("1,0;1,0;0,0;0,0", "mixes separators"),
    ("1,,1,1", "empty entry"),
    ("1 0.5 1 1", "'0.5' is not an integer"),
    ("[1 1] [0 0]", "side by side"),
    ("[[1 1 0 0]\n [0 0 1 1]", "line 1: a bracket is never closed"),
    ("[1 1 0 0]]", "never opened"),
    (str(np.ones((30, 60), dtype=int)), "entries that were left out"),
    (f"Hx =\n{lines(HAMMING)}", "only the X checks are given"),
    (lines(HAMMING) + "\n1 1 1 1\n", "different widths"),
    ("\n".join([lines(HAMMING)] * 3), "there are 3 matrices"),
    ("5 5\n" + lines(samples.RING), "the numbers of vertices and edges"),
    ("words:\n000\n111", "expected one graph"),
    ("over GF(3) or GF(5)\n1 1 0 0", "several fields"),
    ("nothing here", "found no code"),
    (MARKET[: MARKET.rindex("4 5")], "states 16 entries, but ends after 15"),
    (MARKET + "1 5 1 1\n", "more than the 16 entries"),
    (MARKET.replace("\n1 1 1 0", "\n0 1 1 0"), "line 3: .*count from 1"),
    (MARKET.replace("\n1 1 1 0", "\n1 2 1 0"), "given twice"),
    (MARKET.replace("\n1 1 1 0", "\n1 1 1"), "a position and 2 value"),
    (MARKET.replace("general", "hermitian"), "header .* is not supported"),
    (MARKET.replace("4 5 16", "99999999 5 16"), "over the limit entries"),
    (market(HAMMING, "Field: GF(6)"), "prime power"),
    (market(HAMMING, "Field: GF(9) PrimitiveP(x): x^2+1"), "not primitive"),
    (market(HAMMING, "Field: GF(9) PrimitiveP(x): x^2-1"), "irreducible"),
    (market(HAMMING, "over GF(4)"), "PowerInt, or VectorInt"),
    (alist(HAMMING)[:-4], "not a whole alist file"),
    (alist(HAMMING).replace("1 3 5 7", "1 3 6 7"), "disagree on row 1, column 5"),
    (saved(np.save, np.array([{}], dtype=object)), "not a NumPy file of numbers"),
    (saved(np.save, np.zeros((999, 999)))[:200], "shorter than its header"),
    ('// mine\n{"stabilizers": ["XX" "ZZ"]}', "line 2, column 23: not valid JSON"),
]


@pytest.mark.parametrize(("content", "cause"), FAULTS, ids=[cause for _, cause in FAULTS])
def test_a_slip_is_an_error(write, content, cause):
    with pytest.raises(InvalidInput, match=cause):
        load_code(write(content))


def test_named_columns_are_put_in_order(write):
    assert load_code(write('sep=,\n"z2","x1","x2","z1"\n1,1,0,0')).members == {
        "stabilizers": ["XZ"]
    }


def test_the_reading_names_the_lines_that_it_passed_over(write):
    reading = load_code(write("my code\nXXXX\nZZZZ\nX_L = XXII")).reading
    assert "title: line 1" in reading
    assert "1 line of logical" in reading


def test_a_power_of_two_digits_is_no_site():
    assert load_code(["X^12 Z^10"], field=13).members == {"stabilizers": [[12, 0, 0, 10]]}


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(lines(FIVE).encode())))
    assert found("-") == FIVE_QUBIT
