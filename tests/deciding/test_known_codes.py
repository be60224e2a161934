"""Published codes that `decide` builds by itself: families, qudits, products and AME states."""

import pytest

import verifier
from tests.support import process
from verifier.atlas.published.ame_table import published_ame
from verifier.deciding import methods
from verifier.inputs.parameters import parse_parameters

QUESTIONS = [
    "[[7,1,3]] --css",
    "[[47,1,11]] --css",
    "[[144,12,12]] --css",
    "[[90,8,10]]",
    "[[58,16,3]] --css",
    "[[4,0,3]]_3",
    "[[5,1,3]]_4",
    "[[26,20,4]]_5",
    "AME(6,4)",
    "AME(10,3)",
    "((5,6,3))_6",
    "[[5,1,3]]_10",
    "[[7,1,3]]_12 --css",
    "((4,25,2))_6",
    "[[5,1,3]]_997",
]


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_fresh_search_builds_the_code(question):
    text, *flags = question.split()
    asked = parse_parameters(text)
    theorem = verifier.verify(verifier.decide(text, css=bool(flags), fresh=True).certificate)
    assert (theorem.space, theorem.depth) == (asked.space, asked.distance)
    assert theorem.dimension >= asked.dimension and theorem.pure >= (asked.dimension == 1)
    if asked.is_stabilizer:
        assert theorem.code_class == ("css" if flags else "stabilizer")


@pytest.mark.slow
@pytest.mark.parametrize("question", [*QUESTIONS, "[[144,12,12]]"])
def test_the_proof_verifies_in_a_new_process(cli, tmp_path, question):
    assert cli("decide", *question.split(), "-o", tmp_path / "proof.json", "--json").json()[
        "exists"
    ]
    assert process("verify", tmp_path / "proof.json").returncode == 0


@pytest.mark.parametrize("fresh", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_the_table_of_ame_states_to_ten_sites(fresh):
    cells = [(n, q) for n in range(2, 11) for q in range(2, 6) if published_ame(n, q) is not None]
    assert len(cells) == 35
    for n, q in cells:
        assert verifier.decide(f"AME({n},{q})", fresh=fresh).exists == published_ame(n, q), (n, q)


@pytest.mark.parametrize("question", ["[[500,1,3]]", "[[200,1,3]]_3"])
def test_a_stabilizer_code_needs_no_transform(monkeypatch, question):
    monkeypatch.setattr(methods, "METHODS", [own for own in methods.METHODS if own.side == "lower"])
    monkeypatch.setattr("verifier.kernel.spaces.setting.audited_transform", None)
    assert verifier.decide(question, fresh=True).exists
    with pytest.raises(TypeError, match="not callable"):
        verifier.construct("qubits:4", detect=["1"])


@pytest.mark.parametrize(
    ("space", "depth", "keywords", "dimension"),
    [
        ("qubits:15", 3, {"css": True}, 2**7),
        ("qudits:n=5,q=6", 3, {}, 6),
        ("qudits:n=6,q=4", 3, {"stabilizer": True}, 4**2),
    ],
)
def test_construct_uses_them_too(space, depth, keywords, dimension):
    assert verifier.construct(space, depth, fresh=True, effort=0, **keywords).dimension == dimension
