"""Inputs that are easily taken for another code give the right one, or an error."""

import pytest

import verifier
from tests.inputs.samples import FIVE_QUBIT_TEXTS, lines, market
from tests.inputs.test_readings import REED_MULLER
from verifier import InvalidInput, distance, enumerate_code, load_code


@pytest.mark.parametrize(
    ("graph", "n", "edges"),
    [
        ({"0": [1, 2], "1": [0, 2], "2": [0, 1], "3": []}, 4, [[0, 1], [0, 2], [1, 2]]),
        ({"0": [], "1": [2], "2": [1]}, 3, [[1, 2]]),
        ({"0": [1], "1": [0], "2": []}, 3, [[0, 1]]),
        ({1: [], 2: [3], 3: [2]}, 3, [[1, 2]]),
        ({"0": [], "1": []}, 2, []),
    ],
)
def test_an_isolated_vertex_is_a_qubit(graph, n, edges):
    code = load_code({"graph": graph})
    assert (code.space, code.members) == (f"qudits:n={n},q=2", {"graph": edges})
    # X on that qubit fixes the state.
    assert distance(code).distance == 1


@pytest.mark.parametrize("entry", ["a+1", "a + 1", "1+w", "W", "\\bar\\omega"])
def test_a_name_of_w_squared_holds_in_gf4_only(write, entry):
    path = write(f"1 {entry} | 0 0")
    assert load_code(path, field=4).members["field_stabilizers"]["rows"] == [[1, 3, 0, 0]]
    for q in (8, 9, 16):
        with pytest.raises(InvalidInput, match=r"for GF\(4\) only"):
            load_code(path, field=q)


def test_gap_names_the_subfield(write):
    # With α⁴ = α + 1, the cube root of unity α⁵ is α² + α.
    code = load_code(write("Z(2^2)^1 a^4 | 0 0"), field=16)
    assert code.members["field_stabilizers"]["rows"] == [[6, 3, 0, 0]]


def powers(header):
    return market([[0, 1, 2, -1]], header, is_complex=True, zero=None)


@pytest.mark.parametrize(
    ("polynomial", "row"),
    [
        ("", [1, 3, 2, 0]),
        ("PrimitiveP(x): x-5", [1, 5, 4, 0]),
        ("PrimitiveP(x): x + 2", [1, 5, 4, 0]),
        ("PrimitiveP(x) = x-5", [1, 5, 4, 0]),
    ],
)
def test_the_polynomial_of_a_prime_field_names_alpha(write, polynomial, row):
    path = write(powers(f"Field: GF(7) {polynomial} Format: PowerInt"))
    assert load_code(path, field=7).members == {"stabilizers": [row]}


def test_a_polynomial_in_a_text_is_not_passed_over_in_silence(write):
    assert load_code(write("# GF(8)\n1 w | 0 0"), span="linear").warnings == ()
    code = load_code(write("# GF(8), w^3 = w^2 + 1\n1 w | 0 0"), span="linear")
    assert "Conway" in code.warnings[0]


@pytest.mark.parametrize(
    "string", ["XZ XZ I I", "X*Z X*Z I I", "XZ, XZ, I, I", "XZ @ XZ @ I @ I", "XZ*XZ*I*I"]
)
def test_products_or_letters_in_groups(string):
    with pytest.raises(InvalidInput, match=r"--sites 4 for .*--sites 6 for"):
        load_code([string], field=3)
    assert load_code([string], field=3, sites=4).members == {"stabilizers": [[1, 1, 0, 0] * 2]}
    assert load_code([string], sites=6).members == {"stabilizers": ["XZXZII"]}


def test_products_in_a_text(write):
    with pytest.raises(InvalidInput, match="--sites 4 for"):
        load_code(write("XZ XZ I I\nI I XZ XZ"), field=3)
    assert load_code(write("[[3,1]]_3\nXZ XZ XZ\nXZ I I")).members == {
        "stabilizers": [[1] * 6, [1, 0, 0] * 2]
    }


@pytest.mark.parametrize("line", ["> g2 = ZZZZ", "> > g2: ZZZZ", "> 2. Z0 Z1 Z2 Z3"])
def test_a_quoted_row_is_read_with_its_label(write, line):
    assert load_code(write(f"XXXX\n{line}")).members == {"stabilizers": ["XXXX", "ZZZZ"]}


def test_the_reading_lists_commands_and_the_steps_of_a_construction(write):
    assert "a command: line 1" in load_code(write(FIVE_QUBIT_TEXTS["Magma"])).reading
    assert "construction: line 2, 3" in load_code(write(FIVE_QUBIT_TEXTS["codetables.de"])).reading


def test_rows_after_the_title_of_a_construction_are_kept(write):
    text = "Construction of a [[4,2,2]] code:\nXXXX\nstabilizer matrix:\nZZZZ"
    assert load_code(write(text)).members == {"stabilizers": ["XXXX", "ZZZZ"]}


def test_hx_and_hz_are_not_taken_for_the_blocks_of_one_matrix(write):
    hx, hz = [[1, 1, 0, 0]], [[0, 0, 1, 1]]
    for sources in (
        [{"hx": hx, "hz": hz}],
        [{"space": "qubits:4", "hx": hx, "hz": hz}],
        [write(f"Hx = {hx}\nHz = {hz}")],
        [write(lines(hx), "a"), write(lines(hz), "b")],
        [write(market(hx), "c"), write(market(hz), "d")],
        [hx, hz],
        [(hx, hz)],
    ):
        assert load_code(*sources).members == {"stabilizers": ["XXII", "IIZZ"]}
    assert load_code(hx, hz, layout="xz").members == {"stabilizers": ["XX", "ZZ"]}


@pytest.mark.parametrize(
    ("space", "stabilizers", "dimension"),
    [
        ("qudits:n=0,q=2", [], 1),
        ("qudits:n=0,q=3", ["", "+", []], 1),
        ("qudits:n=2,q=3", [], 9),
        ("qudits:n=1,q=2", [["I*I", "2/2"]], 1),
        ("qudits:n=2,q=3", [{"row": [1, 0, 0, 0], "phase": 10**12}], 3),
        ("qudits:n=4,q=2", ["XZ X\nZ"], 8),
    ],
)
def test_stabilizers_that_a_certificate_could_hold_are_read(space, stabilizers, dimension):
    assert enumerate_code({"space": space, "stabilizers": stabilizers}).dimension == dimension


VALUED = "1 2\n1 1\n2\n1 2\n1 3\n1 2 2 3\n"
MAGMA = "[[4, 2, 2]] Quantum code over GF({}), stabilized by:\n[1 1 1 1]\n[w w w w]"
REFUSED = [
    ("2 1 4\n" + VALUED, "", "only binary ones are read"),
    ("2 1\n" + VALUED, "", "only binary ones are read"),
    (MAGMA.format("3^2"), "", "read only for qubits"),
    (MAGMA.format("2^4"), "", "read only for qubits"),
    (MAGMA.format("3^2"), "--field 9", "read only for qubits"),
    ("[4, 1, 4] Linear Code over GF(3^2)\n[1 w w^2 w^3]", "", "read only for qubits"),
    ("[1 w w^5]", "", "read only for qubits"),
    ("[1 w w^5]", "--field 3", "read only for qubits"),
    (powers("Field: GF(7) PrimitiveP(x): x-2 Format: PowerInt"), "", "not primitive"),
    (powers("Field: GF(3) PrimitiveP(x): x Format: PowerInt"), "", "not primitive"),
    (powers("Field: GF(7) PrimitiveP(x): x^2+1"), "", "of degree 1"),
    (powers("Field: GF(7) Format: Powers"), "", "in the format 'powers'"),
    (powers("Field: GF(7) Field: GF(5)"), "", "several fields"),
    (powers("Format: PowerInt"), "", "needs a field"),
    (
        "%%MatrixMarket matrix array integer skew-symmetric\n% Field: GF(7) Format: PowerInt\n"
        "2 2\n2",
        "",
        "skew-symmetric storage",
    ),
    ("XXXX\n>>> g2 = 'ZZZZ'", "", "both a prompt and a row"),
    ("X0*X1\nsage: g2 = Z2", "", "both a prompt and a row"),
    ("1 1 0 0\n> v := [0, 0, 1, 1];", "", "both a prompt and a row"),
    ("XXXX\n```ZZZZ", "", "line 2"),
    ("XXXX\nConstruction of a [[4,2,2]] code\nZZZZ", "", "line 2"),
    ("1 1 0 0\n\n0 0 1 1", "--sites 4", "give --layout css"),
    ('{"n": 2, "hx": [[1, 1, 0, 0]], "hz": [[0, 0, 1, 1]]}', "", "give --layout xz"),
]


@pytest.mark.parametrize(("text", "flags", "cause"), REFUSED, ids=[x[2] for x in REFUSED])
def test_what_is_not_read_ends_in_an_error(cli, write, text, flags, cause):
    result = cli("distance", write(text), *flags.split())
    assert (result.status, result.out) == (2, "")
    assert cause in result.err


@pytest.mark.parametrize("command", ["distance", "enumerate"])
def test_a_warning_is_a_sentence_that_names_the_flag(cli, write, command):
    path = write(lines(REED_MULLER))
    warning = "the input could also be a different code: give --layout both for"
    text, document = cli(command, path), cli(command, path, "--json")
    assert (text.out + text.err).count(warning) == 1
    assert f". WARNING: {warning}" in document.json()["reading"]
    assert f"warning: {warning}" in text.err
    assert document.err == text.err
    settled = cli(command, path, "--layout", "both")
    assert (settled.status, settled.err) == (0, "")
    assert "WARNING" not in settled.out


def test_a_bound_is_refused_as_holding_no_code():
    with pytest.raises(verifier.InvalidInput, match="'stabilizer-bound' holds no code"):
        verifier.load_code(verifier.decide("[[15,7,4]]").certificate)
