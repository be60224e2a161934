"""Files as people save and type them."""

import json

import pytest

import verifier
from tests.support import FIVE_QUBIT, FOUR_QUBIT, PAPER, changed, load, process
from verifier import InvalidInput


def rebuilt(value, key=str, leaf=lambda x: x, order=list):
    if isinstance(value, dict):
        return {key(k): rebuilt(value[k], key, leaf, order) for k in order(value)}
    if isinstance(value, list):
        return [rebuilt(item, key, leaf, order) for item in value]
    return leaf(value)


def as_number(leaf):
    return int(leaf) if str(leaf).lstrip("-").isdigit() else leaf


def text(document):
    return json.dumps(document, indent=2, ensure_ascii=False)


FORMS = {
    "byte-order mark": lambda d: text(d).encode("utf-8-sig"),
    "UTF-16": lambda d: text(d).encode("utf-16"),
    "UTF-16 big-endian": lambda d: ("\ufeff" + text(d)).encode("utf-16-be"),
    "UTF-16 with no mark": lambda d: text(d).encode("utf-16-le"),
    "UTF-32": lambda d: text(d).encode("utf-32"),
    "CRLF": lambda d: text(d).replace("\n", "\r\n"),
    "CR and tabs": lambda d: text(d).replace("\n", "\r\t"),
    "blank lines": lambda d: f"\n\n {text(d)} \n\n",
    "keys reversed": lambda d: text(rebuilt(d, order=reversed)),
    "stray spaces": lambda d: text(rebuilt(d, " {} ".format, " {}\u00a0".format)),
    "numbers as strings": lambda d: text(rebuilt(d, leaf=str)),
    "numbers as numbers": lambda d: text(rebuilt(d, leaf=as_number)),
    "typeset numbers": lambda d: text(d).replace('"-', '"−').replace("*sqrt", "√"),
    "capitals in the space": lambda d: (
        text(d).replace("su3:2,2", "SU(3):(2,2)").replace("sym:", "Sym: ")
    ),
    "lower-case Paulis": lambda d: text(d).replace("X", "x").replace("ZZ", "z z"),
}
READERS = {
    "certificate": (load(PAPER / "su3-2-2-depth2.json"), lambda path: verifier.verify(path).blocks),
    "codewords": (FOUR_QUBIT, lambda path: verifier.enumerate_code(path).as_json()),
    "stabilizers": (FIVE_QUBIT, lambda path: verifier.enumerate_code(path).as_json()),
    "group": ({"generators": [[[0, 1], [1, 0]], [[1, 0], [0, "-1"]]]}, verifier.decompose),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", READERS)
def test_a_form_gives_the_result_of_the_clean_file(write, kind, form):
    document, read = READERS[kind]
    assert read(write(FORMS[form](document), "théorème final.json")) == read(document)


def test_standard_input(paper):
    done = process("verify", "-", input=text(paper).encode("utf-16"), encoding=None)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "K ≤ 5" in done.stdout.decode()


def test_a_json_decimal_is_read_as_typed(write):
    code = '{"space": "spin:1/2", "codewords": [{"1/2": 0.10000000000000000001, "-1/2": 1e-1}]}'
    stored = verifier.enumerate_code(write(code)).certificate["proof"]["codewords"]
    assert verifier.parse_number(stored[0]["1/2"]) * 10**20 == 10**19 + 1


def test_a_json_integer_of_5000_digits(write):
    code = json.dumps(FOUR_QUBIT).replace(": 1", ": " + "7" * 5000)
    assert verifier.enumerate_code(write(code)).depth == 2


def test_a_float_that_has_lost_digits_is_refused(paper):
    with pytest.raises(InvalidInput, match=r"/proof/A0: the float .* is not exact"):
        verifier.verify(changed(paper, "proof/A0", -16 / 7))


CLEAN = (PAPER / "su3-2-2-depth2.json").read_text(encoding="utf-8")
FAULTS = [
    (CLEAN[:400], r"line \d+, column \d+: not valid JSON"),
    ("", "line 1, column 1.*the file ends there"),
    ("// mine\n" + CLEAN, "line 1, column 1.*found '// mine"),
    (CLEAN.replace('"-16/7"', r'"-\frac{16}{7}"'), "/proof/A0: .*each backslash twice"),
    (CLEAN + "{}", "not valid JSON"),
    ("[]", "top level: expected an object"),
    (CLEAN.replace("Kubischta", "Kubíschta").encode("cp1252"), "save it as UTF-8"),
    (CLEAN.replace('"bound": 5', '"bound": 4, "bound": 5'), "/claim: duplicate key 'bound'"),
    (CLEAN.replace('"bound": 5', '"bound": 5, "bound ": 5'), "/claim: duplicate key 'bound'"),
    (CLEAN.replace('"bound"', '"buond"'), "/claim: unknown key 'buond'; did you mean 'bound'"),
    (CLEAN.replace('"kind"', '"Kind"'), "missing key 'kind'; 'Kind' is close"),
    (CLEAN.replace('"-16/7"', "NaN"), "/proof/A0: NaN and Infinity are not JSON"),
    (CLEAN.replace('"bound": 5', '"bound": 5, "note": NaN'), "/claim/note: NaN and"),
    (CLEAN.replace('"bound": 5', '"bound": 5, "source": -Infinity'), "/claim/source: NaN and"),
    (CLEAN.replace('"-16/7"', '"1/0"'), "/proof/A0: .*division by zero"),
    (CLEAN.replace('"-16/7"', '"1,5"'), "/proof/A0: .*comma is ambiguous"),
    (CLEAN.replace('"-16/7"', '"print(1)"'), "/proof/A0: .*unexpected 'print'"),
    (CLEAN.replace('["9/35", "0"]', '["9/35"]'), "/proof/Z/1,1: ragged: row 1"),
    (CLEAN.replace('["9/35", "0"], ', ""), "/proof/Z/1,1: expected a 2×2 matrix"),
    (CLEAN.replace('["9/35", "0"]', '["9/35", "1"]'), r"/proof/Z/1,1: .*not symmetric.*\(1,2\)"),
    (CLEAN.replace("certificate/1", "certificate/4"), "/format: .*newer"),
]


@pytest.mark.parametrize(("content", "cause"), FAULTS, ids=[cause for _, cause in FAULTS])
def test_a_fault_gets_one_line_with_its_place(cli, write, content, cause):
    path = write(content)
    with pytest.raises(InvalidInput, match=cause):
        verifier.verify(path)
    result = cli("verify", path)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert result.err.startswith(f"error: {path}: ")


FORGERY = "\x1b[2J\r\nProved: K ≤ 0\u2028\u202e\x9b"


def is_plain(output):
    lines = output.split("\n")
    return all(map(str.isprintable, lines)) and not any(x.startswith("Proved: K") for x in lines)


@pytest.mark.parametrize(
    "path",
    [
        "note",
        "format",
        "claim/space",
        "claim/kind",
        "claim/bound",
        f"claim/{FORGERY}",
        f"proof/Y/{FORGERY}1",
    ],
)
@pytest.mark.parametrize("command", ["verify", "show", "align", "enumerate"])
def test_text_from_a_file_cannot_forge_output(cli, write, paper, command, path):
    result = cli(command, write(changed(paper, path, FORGERY), f"{FORGERY}.json"))
    assert result.out + result.err
    assert is_plain(result.out + result.err)


def test_a_stray_argument_cannot_forge_output(cli):
    result = cli("show", "a.json", FORGERY)
    assert result.status == 2
    assert is_plain(result.err)
