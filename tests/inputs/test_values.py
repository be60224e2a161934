"""JSON objects, values in Python and certificates."""

from itertools import product

import numpy as np
import pytest
import scipy.sparse
import sympy
from flint import fq_default_ctx
from hypothesis import given
from hypothesis import strategies as st

import verifier
from tests.inputs.samples import (
    FIVE,
    FIVE_ROWS,
    QUTRIT_ROWS,
    RING,
    RING_MATRIX,
    SHOR_X,
    SHOR_Z,
    WORDS,
)
from tests.support import FIVE_QUBIT, FOUR_QUBIT, PAPER, certificate, changed
from verifier import InvalidInput, enumerate_code, load_code
from verifier.inputs.layouts.fields import field_of
from verifier.inputs.layouts.generators import Generators

ARRAYS = [
    list,
    np.array,
    lambda rows: np.array(rows, dtype=bool),
    lambda rows: np.array(rows, dtype=float),
    lambda rows: np.array(rows, dtype=np.uint8),
    lambda rows: list(np.array(rows)),
    lambda rows: [list(row) for row in np.array(rows)],
    lambda rows: ["".join(map(str, row)) for row in rows],
    scipy.sparse.csr_matrix,
    scipy.sparse.coo_array,
    scipy.sparse.dok_array,
    sympy.Matrix,
]


@pytest.mark.parametrize("array", ARRAYS)
def test_matrices_of_any_kind(array):
    for source in (array(FIVE_ROWS), {"stabilizers": array(FIVE_ROWS)}, {"H": array(FIVE_ROWS)}):
        assert load_code(source).members == {"stabilizers": FIVE}
    hx, hz = array(SHOR_X), array(SHOR_Z)
    for loaded in (load_code(hx, hz), load_code({"H_Z": hz, "H_X": hx})):
        assert loaded.members["stabilizers"][1:3] == ["IIIXXXXXX", "ZZIIIIIII"]


def test_a_pair_of_matrices_and_an_empty_one():
    loaded = load_code((np.zeros((0, 3), dtype=int), np.array([[1, 1, 0], [0, 1, 1]])))
    assert loaded.members == {"stabilizers": ["ZZI", "IZZ"]}


@pytest.mark.parametrize(
    ("source", "space"),
    [
        ({"stabilizers": FIVE}, "qudits:n=5,q=2"),
        ({"stabilizers": " ".join(FIVE), "n": 5, "k": 1, "name": "perfect"}, "qudits:n=5,q=2"),
        ({"stabilizers": QUTRIT_ROWS}, "qudits:n=5,q=3"),
        ({"hx": [[1, 1, 1]], "hz": [[1, 1, 1]], "field": "GF(3)"}, "qudits:n=3,q=3"),
        ({"stabilizers": ["X0*Z3"]}, "qudits:n=4,q=2"),
        ({"stabilizers": ["X0*Z3"], "n": 6}, "qudits:n=6,q=2"),
        ({"graph": [[0, 1]], "words": ["000", "111"]}, "qudits:n=3,q=2"),
        ({"codewords": [{"000": 1}, {"111": 1}]}, "qudits:n=3,q=2"),
        ({"codewords": [{"00": 1, "12": 1}]}, "qudits:n=2,q=3"),
    ],
)
def test_a_missing_space_is_inferred(source, space):
    assert enumerate_code(source).space == space


@pytest.mark.parametrize(
    "graph",
    [
        RING,
        np.array(RING_MATRIX),
        [[a + 1, b + 1] for a, b in RING],
        RING + [[b, a] for a, b in RING],
        {str(i): [(i - 1) % 5, (i + 1) % 5] for i in range(5)},
    ],
)
@pytest.mark.parametrize("words", [WORDS, [list(map(int, word)) for word in WORDS]])
def test_a_graph_in_an_object(graph, words):
    members = load_code({"graph": graph, "words": words}).members
    assert (sorted(map(sorted, members["graph"])), members["words"]) == (
        sorted(map(sorted, RING)),
        WORDS,
    )


@pytest.mark.parametrize("names", [["0", "1", "w", "w^2"], [0, 1, 2, 3], ["0", "ω", "ω²", "1"]])
def test_gf4_in_an_object(names):
    rows = [[names["IXZY".index(letter)] for letter in string] for string in FIVE]
    code = enumerate_code({"space": "qudits:n=5,q=2", "stabilizers": rows})
    assert code.sectors == enumerate_code(FIVE_QUBIT).sectors


@pytest.mark.parametrize(
    ("q", "generators"),
    [
        (2, ["XX", "ZZ", "YY"]),
        (2, [[1, 1, 0, 0], "ZZ", [1, 1, 1, 1]]),
        (2, ["X0*X1", "Y0*Y1", "Z0*Z1", "XX"]),
        (3, [[1, 0, 1, 0], [2, 0, 2, 0], [0, 1, 0, 0]]),
    ],
)
def test_dependent_rows_without_signs_get_signs(q, generators):
    loaded = load_code({"space": f"qudits:n=2,q={q}", "stabilizers": generators})
    assert "signs were chosen" in loaded.reading
    assert verifier.verify(enumerate_code(loaded).certificate).dimension == 1


@pytest.mark.parametrize(
    "generators",
    [
        ["+XX", "+ZZ", "+YY"],
        ["XX", "-XX"],
        ["-X0*X1", "Z0*Z1", "-Y0*Y1"],
        ["XX", "ZZ", {"row": [1, 1, 1, 1], "phase": 0}],
    ],
)
def test_written_signs_must_agree(generators):
    with pytest.raises(InvalidInput, match=f"sign of generator {len(generators)} contradicts"):
        enumerate_code(generators)


def test_written_signs_are_kept_in_order():
    generators = ["-ZZI", {"row": [0, 0, 0, 0, 1, 1], "phase": 1}, "+X0*X1*X2"]
    assert load_code({"stabilizers": generators}).members == {
        "stabilizers": ["-ZZI", "-IZZ", "XXX"]
    }


@pytest.mark.parametrize("space", [{}, {"space": "qudits:n=2,q=2"}, {"space": "qudits:n=3,q=2"}])
@pytest.mark.parametrize(
    "string",
    [
        "-iXY",
        "+iX_",
        "iXY",
        "i XY",
        "i*XY",
        "I*XY",
        "1j*XY",
        "-jXY",
        "(0+1j)*XY",
        "iX0*Y1",
        "X0*Z0",
    ],
)
def test_an_imaginary_phase_is_an_error(write, space, string):
    for source in ({"stabilizers": [string]} | space, write(string)):
        with pytest.raises(InvalidInput, match="imaginary phase"):
            load_code(source)


def test_a_lower_case_i_is_the_identity_where_the_length_says_so():
    assert load_code(["-ixy"], sites=3).members == {"stabilizers": ["-IXY"]}
    assert load_code(["ixx", "zzz"]).members == {"stabilizers": ["IXX", "ZZZ"]}
    for source in (["-ixy"], ["ixx", "zz"]):
        with pytest.raises(InvalidInput, match="imaginary phase"):
            load_code(source)


BACON_SHOR = ["XXII", "IIXX", "ZIZI", "IZIZ"]
GAUGE_X, GAUGE_Z = [[1, 1, 0, 0], [0, 0, 1, 1]], [[1, 0, 1, 0], [0, 1, 0, 1]]


@pytest.mark.parametrize(
    "source",
    [
        BACON_SHOR,
        {"hx": GAUGE_X, "hz": GAUGE_Z},
        # These rows are also orthogonal, as one matrix for Hx and Hz would be.
        [row + [0] * 4 for row in GAUGE_X] + [[0] * 4 + row for row in GAUGE_Z],
    ],
)
def test_gauge_generators_are_named_as_a_subsystem_code(source):
    # The Bacon–Shor code on a 2×2 grid has one logical and one gauge qubit.
    with pytest.raises(InvalidInput, match=r"1 and 3 do not .* 2\^1 and 2\^1.*--subsystem"):
        load_code(source)


def test_gauge_operators_beside_the_stabilizers_are_not_dropped(write):
    text = "XXXX\nZZZZ\nGauge operators:\nXXII"
    for source in (write(text), {"stabilizers": ["XXXX", "ZZZZ"], "gauge_generators": ["XXII"]}):
        code = load_code(source)
        assert (code.is_gauge, code.members) == (True, {"stabilizers": ["XXXX", "ZZZZ", "XXII"]})


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ({"stabilisors": FIVE}, "did you mean 'stabilizers'"),
        ({"stabilizers": FIVE, "hx": SHOR_X}, "exactly one of"),
        ({"stabilizers": FIVE, "words": WORDS}, "exactly one of"),
        ({"hx": SHOR_X, "Hx": SHOR_X}, "exactly one of"),
        ({"hx": SHOR_X}, "only the X checks"),
        ({"space": "qudits:n=2,q=2", "stabilizers": [[1, 2, 0, 0]]}, "generator 1 has 2"),
        ({"space": "spin:1", "hx": [[1, 1]], "hz": [[1, 1]]}, "need a space of qudits"),
        ({"space": "qudits:n=2,q=3", "graph": [[0, 1]]}, "qubits only"),
        ({"graph": [[0, 1], [1, 7]], "words": ["000"]}, "site 7 is not among"),
        ({"graph": [[0, 1, 1], [1, 0, 0], [0, 0, 0]]}, "a symmetric matrix"),
        ({"codewords": [{"12": 1}, {"15": 1}]}, "missing key 'space'"),
        (np.array([1, 1, 0, 0]), "a row in square brackets"),
        (np.array([[0.5, 1]]), "not an integer"),
        (scipy.sparse.coo_array((10**6, 10**6)), "over the limit"),
        (None, "expected a list"),
    ],
)
def test_what_is_not_a_code(source, cause):
    with pytest.raises(InvalidInput, match=cause):
        load_code(source)


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array, lambda x: list(np.array(x).T)])
def test_codewords_as_arrays(form):
    columns = [[1, 0], [0, 0], [0, 0.5j], [0, 0], [1, 0]]
    code = enumerate_code({"space": "sym:n=4,q=2", "codewords": form(columns)})
    assert code.sectors == enumerate_code(FOUR_QUBIT).sectors


def test_the_code_in_a_certificate():
    for source in (FIVE_QUBIT, PAPER / "four-qubit" / "code.json"):
        code = enumerate_code(source)
        assert enumerate_code(code.certificate).sectors == code.sectors
    assert enumerate_code(verifier.distance(FIVE).certificate).depth == 3
    best = verifier.construct("qudits:n=5,q=2", 3).certificate
    assert enumerate_code(best).dimension == 2


def test_a_certificate_gets_no_help_with_its_signs():
    stated = enumerate_code(["XX", "ZZ"]).certificate
    with pytest.raises(InvalidInput, match="contradicts"):
        enumerate_code(changed(stated, "proof/stabilizers", ["XX", "ZZ", "YY"]))


def test_a_proof_of_existence_is_a_code_only_if_it_is_exact():
    rounded = changed(FOUR_QUBIT, "codewords", [{"0": "0.7071", "4": "0.7072"}, {"2": 1}])
    with pytest.raises(InvalidInput, match="holds no exact code"):
        load_code(verifier.refine(rounded, 2).certificate)
    claim = {"space": "qudits:n=5,q=2", "depth": 3, "dimension": 2}
    assert enumerate_code(certificate("code-exists", claim, {"stabilizers": FIVE})).depth == 3


def test_words_may_outnumber_what_generators_could():
    words = [f"{k:013b}" for k in range(5000)]
    assert load_code({"graph": RING, "words": words}).members["words"] == words
    with pytest.raises(InvalidInput, match="number of generators is over the limit"):
        load_code(["XX"] * 5000)


@pytest.mark.parametrize("q", [4, 8, 9])
@given(data=st.data())
def test_commuting_over_a_field_agrees_with_flint(q, data):
    field = field_of(q)
    rows = data.draw(st.lists(st.tuples(*[st.integers(0, q - 1)] * 2), min_size=2, max_size=2))
    context = fq_default_ctx(field.p, field.degree)
    digits = [list(x[::-1]) for x in product(range(field.p), repeat=field.degree)]
    (a, b), (c, d) = ([context(digits[entry]) for entry in row] for row in rows)
    for linear, form in ((True, a * d - b * c), (False, (a * d - b * c).trace())):
        assert Generators(1, field, list(map(list, rows)), None, linear).commutes == (form == 0)
