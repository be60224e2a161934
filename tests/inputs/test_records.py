"""Records of databases, and what papers and Qiskit print for generators."""

import json

import pytest

from tests.inputs import sources
from tests.inputs.samples import FIVE, HAMMING, SHOR_X, SHOR_Z, TEXTS
from tests.inputs.sources import ICEBERG
from tests.inputs.test_texts import FIVE_QUBIT, SHOR, STEANE, found
from verifier import InvalidInput, distance, enumerate_code, load_code, override_limits
from verifier.inputs.layouts.catalogue import CATALOGUE, layout_of
from verifier.inputs.layouts.markup.content import Content


def sites(rows, first=0):
    return [[j for j, bit in enumerate(row, first) if bit] for row in rows]


def test_the_fuzzer_has_a_sample_of_every_layout():
    sampled = {layout_of(Content.of(text)).name for text in TEXTS}
    assert sampled | {"NumPy"} == {layout.name for layout in CATALOGUE}


@pytest.mark.parametrize("name", sources.ICEBERG_TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_four_qubit_code(write, name, encoding):
    code = load_code(write(sources.ICEBERG_TEXTS[name].encode(encoding)))
    assert [string.lstrip("-") for string in code.members["stabilizers"]] == ICEBERG
    assert code.compared(4, 2).warnings == ()


@pytest.mark.parametrize("name", sources.STATE_TEXTS)
def test_a_state_of_qiskit(write, name):
    code = load_code(write(sources.STATE_TEXTS[name]))
    assert code.members == {"stabilizers": ["XXX", "IZZ", "-ZZI"]}
    assert "qubit 0 is the last" in code.reading


@pytest.mark.parametrize("stop", ["~.", ".", ",", r"\,.", r"\;,", r"\quad .", r"\text{.}", ";"])
@pytest.mark.parametrize("template", [r"{}\end{{array}}{}", r"{} {}\end{{array}}"])
def test_the_punctuation_of_a_sentence(write, stop, template):
    rows = r"\begin{array}{ccccc}" + r"\\".join(map("&".join, FIVE))
    assert load_code(write(template.format(rows, stop))).members == {"stabilizers": FIVE}


@pytest.mark.parametrize("identity", ["", r"\cdot", r"\mathbb{1}"])
def test_a_table_may_leave_its_identities_blank(write, identity):
    rows = r"\\".join("&" + "&".join(string).replace("I", identity) for string in FIVE)
    assert load_code(write(rows)).members == {"stabilizers": FIVE}


@pytest.mark.parametrize("between", ["", " "])
def test_dots_for_identities(write, between):
    dotted = [between.join(string.replace("I", ".")) for string in FIVE]
    for source in (dotted, write("\n".join(dotted))):
        assert load_code(source).members == {"stabilizers": FIVE}


@pytest.mark.parametrize("text", ["XX...X\nZZ...Z", "X.X.X.X\nZ.Z.Z.Z", "X.Z.I\n.XZ.."])
def test_other_dots_are_no_identities(write, text):
    with pytest.raises(InvalidInput, match="is not a generator"):
        load_code(write(text))


def test_the_generator_of_a_field_in_magma(write):
    rows = "[1 1 1 1|0 0 0 0]\n[0 0 0 0|1 1 $.1 $.1]\n[$.1 $.1 $.1 $.1|0 0 0 0]"
    code = load_code(write(f"Quantum code over GF(2^4), stabilised by:\n{rows}"))
    assert code.members["field_stabilizers"]["rows"][1] == [0, 0, 0, 0, 1, 1, 2, 2]


@pytest.mark.parametrize("stated", [{"prime": 3}, {"name": "six-qutrit code"}, {"meta": {"GF": 3}}])
def test_a_record_that_states_its_field_in_passing(stated):
    assert load_code({"stabilizers": ["X" * 6, "Z" * 6]} | stated).space == "qudits:n=6,q=3"


@pytest.mark.parametrize(
    "hint", [{"p": 3}, {"dim": 3}, {"metadata": {"q": 3}}, {"description": "A code over GF(3)"}]
)
def test_a_record_that_may_state_its_field(hint):
    """Three sites commute over GF(3) alone, four over GF(2) alone, and six over both."""
    three, four, six = (load_code({"hx": [[1] * n], "hz": [[1] * n]} | hint) for n in (3, 4, 6))
    assert (three.space, three.warnings) == ("qudits:n=3,q=3", ())
    assert (four.space, four.warnings) == ("qudits:n=4,q=2", ())
    assert "--field 3" in six.warnings[0]


def test_bits_under_a_title_with_gf4(write):
    rows = "\n1 1 1 1|0 0 0 0\n0 0 0 0|1 1 1 1"
    assert "--field 4" in load_code(write("A code over GF(4)" + rows)).warnings[0]
    assert load_code(write("An additive code over GF(4)" + rows)).warnings == ()


def test_metadata_are_compared_with_the_code():
    code = load_code({"stabilizers": ICEBERG, "metadata": {"n": 4, "k": 1}})
    assert "own n = 4 and k = 1" in code.warnings[0]


def test_a_description_with_two_codes_is_refused():
    display = r"\begin{align}X & X & X & X \\ Z & Z & Z & Z\end{align}"
    with pytest.raises(InvalidInput, match="2 displays may hold a code"):
        load_code({"description": f"{display} or {display}"})


def test_two_matrices_with_a_bar_between_are_halves(write):
    x, z = (
        r"\\".join("&".join(str(int(letter == kind)) for letter in string) for string in FIVE)
        for kind in "XZ"
    )
    text = (
        rf"\left(\begin{{matrix}}{x}\end{{matrix}}\middle|\begin{{matrix}}{z}\end{{matrix}}\right)"
    )
    assert found(write(text)) == FIVE_QUBIT


@pytest.mark.parametrize("first", [0, 1])
def test_checks_as_lists_of_their_qubits(write, first):
    hx, hz = sites(SHOR_X, first), sites(SHOR_Z, first)
    for source in ({"hx": hx, "hz": hz}, write(f"hx = {hx}\nhz = {hz}")):
        assert load_code(source).members == {"stabilizers": SHOR}
    assert found({"n": 7, "checks": sites(HAMMING, first)}) == STEANE


def test_lists_of_qubits_are_rows_only_if_a_field_is_stated():
    record = {"n": 4, "hx": [[1, 2, 3, 4]], "hz": [[1, 2, 3, 4]]}
    code = load_code(record)
    assert code.members == {"stabilizers": ICEBERG}
    assert "--field 5" in code.warnings[0]
    assert enumerate_code(record | {"q": 5}).dimension == 25
    assert enumerate_code(load_code(record, field=5)).dimension == 25


def test_the_reading_names_the_keys():
    reading = load_code(sources.RECORDS["lists of qubits"]).reading
    assert "keys used: 'n', 'k', 'checks/X', 'checks/Z', 'distance/d'" in reading
    assert "left out: 'distance/X', 'coordinates'" in reading


@pytest.mark.parametrize("name", sources.GAUGE_TEXTS)
def test_a_gauge_group_means_a_subsystem_code(write, name):
    # The Bacon–Shor code on a 2×2 grid is [[4,1,1,2]].
    code = load_code(write(sources.GAUGE_TEXTS[name]))
    result = distance(code)
    assert (result.dimension, result.distance, code.warnings) == (2, 2, ())
    with pytest.raises(InvalidInput, match="distance --subsystem"):
        enumerate_code(code)


@pytest.mark.parametrize("write_all", [json.dumps, lambda x: "\n".join(map(json.dumps, x))])
def test_one_record_of_many(cli, write, write_all):
    path = write(write_all([{"name": "C4", "H": ICEBERG}, {"name": "perfect", "H": FIVE}]))
    assert "2 codes; give --record, one of 0, 1" in cli("distance", path).err
    for name in ("1", "perfect"):
        assert cli("distance", path, "--record", name, "--json").json()["distance"] == 3
    assert "no record is called" in cli("distance", path, "--record", "2").err


def test_a_record_has_the_field_that_stands_around_it():
    assert load_code({"q": 3, "best": {"hx": [[1, 1, 1]], "hz": [[1, 1, 1]]}}).space.endswith("q=3")


def test_yaml_keeps_the_zeros_of_a_word(write):
    code = load_code(write("graph: [[0, 1], [1, 2]]\nwords: [0000, 0011]"))
    assert code.members["words"] == ["0000", "0011"]


def test_a_certificate_stays_strict(write):
    text = json.dumps(enumerate_code(ICEBERG).certificate)
    as_yaml = "\n".join(f"{key}: {json.dumps(x)}" for key, x in json.loads(text).items())
    for content in (f"// mine\n{text}", text[:-1] + ",}", as_yaml):
        with pytest.raises(InvalidInput, match="a certificate is strict JSON"):
            load_code(write(content))


def test_more_operators_under_an_unknown_key_draw_a_warning():
    record = {"stabilizers": ICEBERG, "extra": ["XXII"]}
    assert "'extra' may hold more generators" in load_code(record).warnings[0]
    assert load_code(record | {"k": 2}).warnings == ()


def matrix(**members):
    return json.dumps({"H": {"shape": [2, 4], **members}})


ALIASES = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n" + "".join(
    f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]\n" for i in range(20)
)
CHAIN = "a0: &a0 [1]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}]\n" for i in range(200))
FAULTS = [
    (ALIASES, "with its aliases, is over the limit entries"),
    (CHAIN, "depth of this YAML is over the limit nesting"),
    ("h:\n  - " + "[" * 200 + "]" * 200, "over the limit nesting"),
    ("h: &a [*a]", "names no earlier value"),
    ("h: !!python/object/apply:print [1]", "the tag .* is not read"),
    ("h:\n  - [1, 1]\nh:\n  - [1, 0]", "duplicate key 'h'"),
    ("n: 2\nh:\n  - [1, 1\nk: 1", "not valid YAML"),
    ('{"H": ["XX"]} /* open', "never closed"),
    ('// a\n{"H": ' + "[" * 5000, "nesting is too deep"),
    ('{"H": ["XX",,]}', "not valid JSON"),
    ('{"stabilizers": ["XXX"], "feild": 3}', "did you mean 'field'"),
    ('{"format": "macwilliams-code/1", "stabilizers": ["XX"], "tags": 1}', "unknown key 'tags'"),
    ('{"stabilizers": ["XX"], "H": ["ZZ"]}', "do not all give one code"),
    ('{"author": "nobody"}', "no code is under 'author'"),
    ('{"x_supports": [[0, 0]], "z_supports": [[0, 1]]}', "not a list of different sites"),
    ('{"hx": [[0, 1, 2]], "hz": [[2, 3]]}', "do not commute"),
    (matrix(indptr=[0, 1, 3], indices=[0, 1]), "'indptr' does not fit"),
    (matrix(indptr=[0, 1, 2], indices=[0, 4]), "outside 2×4"),
    (matrix(row=[0, 0], col=[1, 1]), "given twice"),
    (matrix(row=[0], col=[1], data=[1, 1]), "2 values for 1 positions"),
    (matrix(shape=[10**8, 4], row=[], col=[]), "over the limit entries"),
    ('{"H": [{"pauli": "XZ", "qubits": [0]}]}', "a letter for each of 1 sites"),
    ("n,k,stabilizers\n4,2", "row 2 has 2 cells"),
    ("PauliList(['XZXZ...', 'ZXZX...'])", "what Qiskit left out"),
    ("SparsePauliOp(['XX'], coeffs=[0.+1.j])", "coefficients ±1"),
    ("Clifford(array([[True, False, False]]))", "not the whole tableau"),
    (r"X&X&X&X\\Z&Z&Z&Z\\\vdots", "left out"),
    (r"X^{\otimes 9999}" * 30, "over the limit entries"),
]


@pytest.mark.parametrize(("content", "cause"), FAULTS, ids=[cause for _, cause in FAULTS])
def test_a_slip_is_an_error(write, content, cause):
    with pytest.raises(InvalidInput, match=cause):
        load_code(write(content))


def test_an_alias_counts_as_often_as_it_is_used(write):
    path = write("hx: &h [[1, 1, 1, 1]]\nhz: *h\nunused: [" + "*h, " * 100 + "]")
    assert load_code(path).members == {"stabilizers": ICEBERG}
    with override_limits(entries=10_000), pytest.raises(InvalidInput, match="with its aliases"):
        load_code(path)
