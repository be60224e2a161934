from copy import deepcopy
from itertools import combinations

import pytest

import verifier
from tests.support import changed
from verifier import InvalidInput, Rejected
from verifier.inputs.spaces import transform_of

ROOT_OF_A_HALF = "0.707106781186548"


def exists(space, amplitudes, point, radius="1e-9", gram=None, **model):
    claim = {"kind": "code-exists", "space": space, "dimension": len(amplitudes), **model}
    proof = {"amplitudes": amplitudes, "point": point, "radius": radius}
    proof |= {} if gram is None else {"gram": gram}
    return {"format": "macwilliams-certificate/2", "claim": claim, "proof": proof}


def four_qubit(point=(ROOT_OF_A_HALF, ROOT_OF_A_HALF, "1"), **options):
    amplitudes = [{"0": {"0": 1}, "4": {"1": 1}}, {"2": {"2": 1}}]
    return exists("sym:n=4,q=2", amplitudes, list(point), **({"depth": 2} | options))


def test_a_ball_proves_a_lower_bound_on_the_depth():
    theorem = verifier.verify(four_qubit())
    assert (theorem.kind, theorem.dimension, theorem.depth) == ("code-exists", 2, 2)
    assert "depth at least 2" in theorem.statement


def test_it_can_attain_a_bound():
    upper, lower = verifier.bound("sym:n=4,q=2", 2).certificate, four_qubit()
    claim = upper["claim"] | {"kind": "attained-bound"}
    document = lower | {"claim": claim, "proof": {"upper": upper["proof"], "code": lower["proof"]}}
    assert "exactly K = 2" in verifier.verify(document).statement
    with pytest.raises(Rejected, match="too far"):
        verifier.verify(changed(document, ("proof", "code", "point", 2), "1.1"))
    with pytest.raises(InvalidInput, match="needs macwilliams-certificate/2"):
        verifier.verify(document | {"format": "macwilliams-certificate/1"})


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (four_qubit((ROOT_OF_A_HALF, ROOT_OF_A_HALF, "1.00000001")), "too far"),
        (four_qubit(depth=3), "not regular"),
        (four_qubit(pure=True, depth=3), "not regular"),
        (changed(four_qubit(), ("claim", "dimension"), 3), "has dimension 2"),
        (four_qubit((0, 0, 0)), "non-zero"),
        (four_qubit((ROOT_OF_A_HALF, ROOT_OF_A_HALF, 0)), "too far"),
        (four_qubit(gram=[[1, 0], [0, 2]]), "too far"),
        # The lengths agree, and only the equation of J_z fails; then the other way round.
        (four_qubit(("0.6", "0.8", "1")), "too far"),
        (four_qubit((1, 1, 1)), "too far"),
    ],
)
def test_a_faulty_proof_is_rejected(document, message):
    with pytest.raises(Rejected, match=message):
        verifier.verify(document)


def test_a_ball_that_holds_zero_proves_nothing():
    assert verifier.verify(exists("spin:1", [{"1": {"0": 1}}], ["1e-8"], depth=1)).dimension == 1
    with pytest.raises(Rejected, match="non-zero"):
        verifier.verify(exists("spin:1", [{"1": {"0": 1}}], ["1e-9"], depth=1))
    with pytest.raises(Rejected, match="non-zero"):
        verifier.verify(exists("spin:1", [{}, {}], ["1"], depth=2))


@pytest.mark.parametrize("second", [{}, {"1": {"0": 1}}, {"1": {"0": "I"}}, {"1": {"1": 1}}])
def test_a_zero_or_repeated_codeword_is_rejected(second):
    with pytest.raises(Rejected):
        verifier.verify(exists("spin:1", [{"1": {"0": 1}}, second], [1, 1], depth=1))


@pytest.mark.parametrize(
    ("second", "gram"),
    [({"1": {"0": 1}}, [[1, 1], [1, 1]]), ({}, [[1, 0], [0, 0]]), ({}, [[-1, 0], [0, 0]])],
)
def test_a_singular_gram_matrix_cannot_excuse_it(second, gram):
    with pytest.raises(Rejected, match="not positive definite"):
        verifier.verify(exists("spin:1", [{"1": {"0": 1}}, second], [1], gram=gram, depth=2))


@pytest.mark.parametrize("exponent", range(4, 60, 4))
def test_a_residual_of_1e_30_is_no_solution(exponent):
    # ⟨J_z⟩ = 2·(x² + y²/10³²) vanishes only at 0, though the point solves it to 1e-31.
    amplitudes = [{"2": {"0": 1, "1": "I/10^16"}, "0": {"1": 1}}]
    document = exists("spin:2", amplitudes, ["1e-16", 1], f"1e-{exponent}", depth=2, pure=True)
    with pytest.raises(Rejected, match=r"not proved to hold|not regular"):
        verifier.verify(document)


def test_an_equation_is_not_dropped_for_being_small():
    amplitudes = deepcopy(four_qubit()["proof"]["amplitudes"])
    amplitudes[1]["1"] = {"2": "1e-40"}
    with pytest.raises(Rejected):
        verifier.verify(changed(four_qubit(), ("proof", "amplitudes"), amplitudes))


def test_nearness_is_checked_on_the_whole_ball_and_on_every_key():
    def near(words, radius, **options):
        return four_qubit(near={"codewords": words, "radius": radius}, **options)

    words = [{"0": 5, "4": 5}, {"2": 2}]
    assert "within 1/10^8 of" in verifier.verify(near(words, "1e-8")).statement
    wide = changed(near(words, "1e-8"), ("proof", "radius"), "1e-6")
    extra, negated = [words[0], {"2": 1, "3": "1e-7"}], [words[0], {"2": -1}]
    for document in (wide, near(extra, "1e-8"), near(negated, 1), near(words[:1], 1)):
        with pytest.raises(Rejected, match=r"near|lists 1"):
            verifier.verify(document)
    with pytest.raises(Rejected, match="normalized"):
        verifier.verify(near([words[0], {}], 1))


CODES = [
    ("sym:n=4,q=2", [{"0": 1, "4": 1}, {"2": "sqrt(2)"}]),
    ("spin:3", [{"2": 1, "-2": -1}]),
    ("spin:3/2", [{"3/2": 1}, {"-3/2": "I"}]),
    ("sym:n=3,q=3", [{"3,0,0": 1, "0,3,0": 1, "0,0,3": 1}, {"1,1,1": "sqrt(3)"}]),
    ("qudits:n=3,q=2", [{"000": 1, "111": "I"}]),
    ("qudits:n=4,q=2", [{"0000": 1, "1111": 1}, {"0011": 1, "1100": 1}]),
    ("qudits:n=2,q=3", [{"00": 1, "11": 1, "22": "I"}]),
    ("su3:1,1", [{"2,1,0/2,1/2": 1}, {"2,1,0/1,0/0": 1}]),
    ("spin:1/2+spin:1/2", [{"1:1/2": 1, "2:-1/2": 1}]),
    ("su2:1*su2:1", [{"1,0/1*1,0/0": 1, "1,0/0*1,0/1": -1}]),
]


def _is_proved(document):
    try:
        return bool(verifier.verify(document))
    except Rejected:
        return False


@pytest.mark.parametrize(("space", "words"), CODES)
def test_the_equations_agree_with_the_enumerators(space, words):
    amplitudes = [{key: {"0": x} for key, x in word.items()} for word in words]
    labels, verdicts = [sector.label for sector in transform_of(space).sectors], set()
    for detect in (list(x) for count in (1, 2) for x in combinations(labels, count)):
        for pure in (False, True):
            document = exists(space, amplitudes, [1], detect=detect, pure=pure)
            exact = _is_proved(document | {"proof": {"codewords": words}})
            assert _is_proved(document) == exact, (detect, pure)
            verdicts.add(exact)
    assert verdicts == {False, True}


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("radius",), "0", "positive"),
        (("radius",), "sqrt(2)", "rational"),
        (("point",), [], "at least one"),
        (("point",), [1] * 2001, "unknowns="),
        (("point", 0), "I", "rational"),
        (("amplitudes",), [], "at least one"),
        (("amplitudes", 1), {"2": {"3": 1}}, "no unknown '3'"),
        (("amplitudes", 1), {"2": {"02": 1}}, "no unknown '02'"),
        (("amplitudes", 1), {"2": {"-1": 1}}, "no unknown '-1'"),
        (("amplitudes", 1), {"5": {"2": 1}}, "outside"),
        (("amplitudes", 1), {"2": {"2": 1}, "2,2": {"2": 1}}, "duplicate"),
    ],
)
def test_a_malformed_proof_is_unusable(path, value, message):
    with pytest.raises(InvalidInput, match=message):
        verifier.verify(changed(four_qubit(), ("proof", *path), value))


def test_too_many_errors_are_refused():
    with pytest.raises(InvalidInput, match="equations="):
        verifier.verify(exists("qudits:n=30,q=2", [{"0" * 30: {"0": 1}}], [1], depth=6))


def test_the_statement_names_the_detected_sectors_and_purity():
    document = exists("spin:1", [{"0": {"0": 1}}], [1], detect=["1"], pure=True)
    assert "detects the sectors {1} and is pure on them," in verifier.verify(document).statement


def test_nearness_needs_a_ball():
    words = [{"0": 1, "4": 1}, {"2": 1}]
    document = four_qubit(near={"codewords": words, "radius": 1})
    with pytest.raises(InvalidInput, match="needs a ball"):
        verifier.verify(document | {"proof": {"codewords": words}})


def test_the_theorem_says_the_radius_that_was_checked_and_not_its_text():
    near = {"codewords": [{"1": 1}, {"3": 1}], "radius": "1e-30[2e30]"}
    assert "within 2 of" in verifier.verify(four_qubit(near=near)).statement
