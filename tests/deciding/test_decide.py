"""Expected answers are from the published table of qubit codes, and from the paper."""

import pickle

import pytest

import verifier
from tests.support import process
from verifier import InvalidInput, Undecided
from verifier.deciding import methods
from verifier.deciding.method import Method
from verifier.deciding.methods import shipped, trivial, two_copies
from verifier.kernel.spaces import closed_forms

ANSWERS = [
    (["((8,9,3))"], False, "There is no ((8,9,3)) qubit code."),
    (["((7,1,4))"], False, "There is no ((7,1,4)) qubit code that is pure below depth 4."),
    (
        ["((6,2,3))", "--pure"],
        False,
        "There is no ((6,2,3)) qubit code that is pure below depth 3.",
    ),
    (
        ["sym:n=18", "-d", 5, "-K", 2],
        False,
        "There is no permutation-invariant ((18,2,5)) qubit code.",
    ),
    (["[[7,2,3]]"], False, "There is no [[7,2,3]] stabilizer code."),
    (["((4,4,3))_3"], False, "There is no ((4,4,3))_3 qutrit code."),
    (
        ["su3:2,2", "-d", 2, "-K", 6],
        False,
        "There is no code of dimension 6 and depth 2 in su3:2,2.",
    ),
    (["su3:500,500", "-d", 2, "-K", 41_791_751], False, "There is no code of dimension 41791751"),
    (["spin:1", "-d", 1, "-K", 4], False, "There is no code of dimension 4 and depth 1 in spin:1."),
    (["((8,8,3))"], True, "There is a ((8,8,3)) qubit code."),
    (["((5,6,2))"], True, "There is a ((5,6,2)) qubit code."),
    (["((5,3,2))"], True, "There is a ((5,3,2)) qubit code."),
    (["((6,2,3))"], True, "There is a ((6,2,3)) qubit code."),
    (["((6,1,4))"], True, "There is a ((6,1,4)) qubit code that is pure below depth 4."),
    (["[[6,0,4]]"], True, "There is a [[6,0,4]] stabilizer code that is pure below depth 4."),
    (["[[11,1,5]]"], True, "There is a [[11,1,5]] stabilizer code."),
    (["[[5,1,3]]_3"], True, "There is a [[5,1,3]]_3 stabilizer code."),
    (
        ["sym:n=19", "-d", 5, "-K", 2],
        True,
        "There is a permutation-invariant ((19,2,5)) qubit code.",
    ),
    (["su3:2,2", "-d", 2, "-K", 5], True, "There is a code of dimension 5 and depth 2 in su3:2,2."),
    (
        ["spin:2", "--detect", "1", "-K", 2],
        True,
        "There is a code of dimension 2 in spin:2 that detects {1}.",
    ),
]


@pytest.mark.parametrize(
    ("arguments", "exists", "sentence"), ANSWERS, ids=[" ".join(map(str, a[0])) for a in ANSWERS]
)
@pytest.mark.parametrize("flags", [[], ["--fresh"]], ids=["shipped", "fresh"])
def test_answers(cli, tmp_path, arguments, exists, sentence, flags):
    result = cli("decide", *arguments, *flags, "-o", tmp_path / "proof.json")
    assert (result.status, result.out.startswith(sentence)) == (0, True)
    theorem = verifier.verify(tmp_path / "proof.json")
    assert (theorem.bound is None) == exists
    if arguments[0].startswith("[[") and exists:
        assert theorem.code_class != "all"


def test_json_and_a_new_process(cli, tmp_path):
    result = cli("decide", "((8,9,3))", "--json", "-o", tmp_path / "proof.json").json()
    assert (result["exists"], result["upper"], result["method"]) == (False, 8, "three copies")
    assert process("verify", tmp_path / "proof.json").returncode == 0


def test_an_open_question_exits_3_with_its_interval(cli, tmp_path):
    result = cli("decide", "((7,3,3))", "--json", "--effort", 0, "-o", tmp_path / "proof.json")
    assert result.status == 3
    assert [result.json()[key] for key in ("exists", "lower", "upper")] == [None, 2, 3]
    assert not (tmp_path / "proof.json").exists()


def test_an_open_question_says_what_was_tried_and_what_is_settled_nearby(cli, monkeypatch):
    monkeypatch.setattr(methods, "METHODS", [shipped.BOUNDS, shipped.CODES, two_copies.METHOD])
    lines = cli("decide", "((7,3,3))").out.splitlines()
    assert lines[1:3] == [
        "The largest ((7,K,3)) qubit code has 2 ≤ K ≤ 3.",
        "Tried: shipped bounds, shipped codes, two copies.",
    ]
    near = ["a ((7,2,3))", "no ((7,4,3))", "a ((7,3,2))", "no ((7,3,4))", "a ((8,3,3))"]
    assert lines[4:9] == [f"  There is {own} qubit code." for own in near]


def test_a_question_in_k_gets_its_interval_in_k(cli, monkeypatch):
    """The two-copy program gives K ≤ 9, and K = 2 is all that is offered here."""
    small = verifier.decide("[[8,1,3]]").certificate
    offering = Method("a small code", "lower", bool, lambda _: 1, lambda *_: [small])
    monkeypatch.setattr(methods, "METHODS", [two_copies.METHOD, offering])
    assert "The largest [[8,k,3]] stabilizer code has 1 ≤ k ≤ 3." in cli("decide", "[[8,2,3]]").out
    monkeypatch.setattr(methods, "METHODS", [two_copies.METHOD, trivial.ONE_STATE])
    out = cli("decide", "[[8,2,3]]").out
    assert "Every [[8,k,3]] stabilizer code has k ≤ 3." in out and "[[8,0,3]]" not in out


def test_the_steps_come_only_with_v(cli):
    brief, full = (cli("decide", "((5,7,2))", *flags).out.splitlines() for flags in ([], ["-v"]))
    assert [line.split()[0] for line in brief] == ["There", "Method:", "Proved:"]
    assert [line for line in full if not line.startswith("  ok  ")] == brief != full


@pytest.mark.parametrize("question", ["[[49,1,7]]", "[[500,1,3]]", "[[4,2,2]]", "[[200,3,3]]"])
@pytest.mark.parametrize("fresh", [False, True])
def test_a_long_code_comes_from_a_short_one_with_no_long_transform(monkeypatch, question, fresh):
    built, build = [], closed_forms.closed_form_transform
    monkeypatch.setattr(
        closed_forms, "closed_form_transform", lambda f: built.append(f[0].n) or build(f)
    )
    decision = verifier.decide(question, fresh=fresh)
    theorem = verifier.verify(decision.certificate)
    n, k, d = map(int, question.strip("[]").split(","))
    assert (theorem.space, theorem.code_class != "all") == (f"qudits:n={n},q=2", True)
    assert theorem.dimension >= 2**k and theorem.depth >= d
    assert max(built, default=0) < 100


def test_a_maximally_entangled_state_is_a_question():
    assert [verifier.decide(f"AME({n}, 2)").exists for n in range(2, 9)] == [
        n in (2, 3, 5, 6) for n in range(2, 9)
    ]


def test_css_needs_qudits_and_a_power_of_q():
    for arguments in (["spin:2", 2, 2], ["((5,6,2))"]):
        with pytest.raises(InvalidInput, match="CSS"):
            verifier.decide(*arguments, css=True)
    assert str(verifier.decide("((7,2,3))", css=True)) == "There is a [[7,1,3]] CSS code."


def test_only_a_stabilizer_code_answers_for_square_brackets(monkeypatch):
    """With no stabilizer code on offer, the ((5,6,2)) code must not answer for [[5,2,2]]."""
    clique = verifier.decide("((5,6,2))").certificate
    offering = Method("a clique", "lower", bool, lambda _: 1, lambda *_: [clique])
    monkeypatch.setattr("verifier.deciding.methods.METHODS", [offering])
    with pytest.raises(Undecided):
        verifier.decide("[[5,2,2]]")
    assert verifier.decide("((5,4,2))").exists


def test_purity_in_a_symmetric_power_is_not_said_in_the_notation_of_qubits():
    """The tetrahedron is such a state of spin 2, but no four qubits have mixed pairs."""
    assert str(verifier.decide("sym:n=4", 3, 1)).startswith("There is a code of dimension 1 and")
    assert not verifier.decide("((4,1,3))")


def test_a_timeout_leaves_the_question_open():
    with pytest.raises(Undecided, match="time ran out") as failure:
        verifier.decide("((19,7369,3))", timeout=0)
    assert failure.value.partial.exists is None
    with pytest.raises(ValueError, match="not decided"):
        bool(failure.value.partial)


def test_a_stage_that_is_cut_short_is_not_said_to_have_failed(monkeypatch):
    def endless(*arguments):
        while True:
            arguments[-1].check()

    monkeypatch.setattr("verifier.bounds.three_copies.search.three_copy_exclusion", endless)
    with pytest.raises(Undecided, match="time ran out"):
        verifier.decide("((7,3,3))", effort=0, timeout=1)


def test_a_decision_is_true_only_if_the_code_exists():
    no, yes = verifier.decide("((5,7,2))"), verifier.decide("spin:2", 2, 2)
    assert (bool(no), bool(yes)) == (False, True)
    assert pickle.loads(pickle.dumps(no)) == no
    assert "There is no" in no._repr_html_()


@pytest.mark.parametrize("text", ["(( 5, 4, 2 ))", "((5,2^2,2))_2", "⟦5,2,2⟧", "[[5,2,2]]_{2}"])
def test_spellings(text):
    assert verifier.decide(text).theorem.space == "qudits:n=5,q=2"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["((5,0,2))"], "K must be at least 1"),
        (["((5,33,1))"], "K cannot exceed"),
        (["[[5,6,1]]"], "k cannot exceed n"),
        (["((5,2,6))"], "d cannot exceed n"),
        (["((5,2,0))"], "d must be at least 1"),
        (["((0,1,1))"], "n must be at least 1"),
        (["((5,2,3))_1"], "q must be at least 2"),
        (["((5,2))"], "cannot read"),
        (["((?,?,3))"], "only one number"),
        (["[[?,1,9999]]"], "over the limit"),
        (["AME(4)"], "cannot read"),
        (["AME(4,1)"], "q must be at least 2"),
        (["((5,1 6,2))"], "cannot read"),
        (["(5,2,3)"], "cannot read"),
        (["[[5,1,3))"], "cannot read"),
        (["((5,-2,3))"], "cannot read"),
        (["((5,9^999999,3))"], "over the limit"),
        (["((5,2,3))", 3], "do not give them again"),
        (["su3:2,2", 2], "a depth and a dimension"),
        (["su3:2,2", 2, 0], "at least 1"),
    ],
)
def test_questions_that_make_no_sense(arguments, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.decide(*arguments)
