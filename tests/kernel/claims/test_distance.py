import random

import pytest

import verifier
from benchmarks.codes import bicycle_code, surface_code, toric_code
from tests.kernel.codes.test_published import SHOR
from tests.support import FIVE_QUBIT, FOUR_QUBIT, changed
from verifier import InvalidInput, Rejected, verify


def claim(space, dimension, distance, **proof):
    stated = {"kind": "distance", "space": space, "dimension": dimension, "distance": distance}
    return {"format": "macwilliams-certificate/2", "claim": stated, "proof": proof}


FIVE = claim("qubits:5", 2, 3, stabilizers=FIVE_QUBIT["stabilizers"], witness="ZXZII")
NINE = claim("qubits:9", 2, 3, stabilizers=SHOR, witness="XXXIIIIII")
GHZ = claim("qubits:3", 1, 2, stabilizers=["XXX", "ZZI", "IZZ"], witness="ZIZ")
FOUR = claim("sym:n=4", 2, 2, codewords=FOUR_QUBIT["codewords"])
TETRAHEDRON = claim("spin:2", 1, 3, codewords=[{"2": 1, "-1": "sqrt(2)"}])


@pytest.mark.parametrize("document", [FIVE, NINE, GHZ, FOUR, TETRAHEDRON])
def test_only_the_true_distance_and_dimension_are_accepted(document):
    true = document["claim"]["distance"]
    for form in (document, changed(changed(document, "proof/witness", 0), "proof/witness", ...)):
        assert verify(form).distance == true
        for wrong in (None, 0, true - 1, true + 1):
            with pytest.raises(Rejected, match="but the claim says"):
                verify(changed(form, "claim/distance", wrong))
        with pytest.raises(Rejected, match="has dimension"):
            verify(changed(form, "claim/dimension", 3))


@pytest.mark.parametrize(
    ("document", "witness", "cause"),
    [
        (FIVE, "XXXXX", "has a logical operator of weight [34]"),
        (FIVE, "XXIII", "not a logical operator"),
        (FIVE, "IIIII", "not a logical operator"),
        (NINE, "ZZIIIIIII", "not a logical operator"),
        (GHZ, "XXX", "has a non-trivial stabilizer of weight 2"),
        (GHZ, "III", "not a non-trivial stabilizer"),
        (GHZ, "ZII", "not a non-trivial stabilizer"),
    ],
)
def test_a_witness_of_the_claimed_weight_is_not_enough(document, witness, cause):
    altered = changed(document, "proof/witness", witness)
    with pytest.raises(Rejected, match=cause):
        verify(changed(altered, "claim/distance", len(witness.replace("I", ""))))


@pytest.mark.parametrize(
    ("stabilizers", "witness"), [(["ZZI", "IZZ"], "XXX"), (["XXI", "IXX"], "ZZZ")]
)
def test_both_halves_of_a_css_code_are_searched(stabilizers, witness):
    with pytest.raises(Rejected, match="of weight 1"):
        verify(claim("qubits:3", 2, 3, stabilizers=stabilizers, witness=witness))


def test_malformed_claims():
    with pytest.raises(InvalidInput, match="only a stabilizer code"):
        verify(changed(FOUR, "proof/witness", "XXII"))
    with pytest.raises(InvalidInput, match="needs macwilliams-certificate/2"):
        verify(changed(FIVE, "format", "macwilliams-certificate/1"))
    with pytest.raises(InvalidInput, match="contradicts"):
        verify(changed(GHZ, "proof/stabilizers", ["XXX", "ZZI", "IZZ", "-ZIZ"]))


def random_stabilizers(generator, n, q, count, css):
    rows = []
    while len(rows) < count:
        row = [generator.randrange(q) for _ in range(2 * n)]
        if css:
            row = row[:n] + [0] * n if len(rows) % 2 else [0] * n + row[n:]
        products = (sum(row[k] * r[n + k] - row[n + k] * r[k] for k in range(n)) for r in rows)
        if all(product % q == 0 for product in products):
            rows.append(row)
    return {"space": f"qudits:n={n},q={q}", "field_stabilizers": {"rows": rows, "linear": True}}


@pytest.mark.parametrize(("n", "q"), [(8, 2), (5, 3), (3, 5)])
@pytest.mark.parametrize("steps", [0, 10])
def test_the_search_agrees_with_the_enumerators(n, q, steps, monkeypatch):
    # After a single step the first witness is often too heavy, and the checker finds a better.
    monkeypatch.setattr("verifier.enumerators.ladder._STEPS_A_SITE", steps)
    monkeypatch.setattr("verifier.enumerators.ladder._WALK_SHARE", 0)
    generator = random.Random(steps)
    for trial in range(20):
        code = random_stabilizers(generator, n, q, generator.randint(n - 2, n), css=trial % 3 == 0)
        assert verifier.distance(code).distance == verifier.enumerate_code(code).distance


@pytest.mark.parametrize(
    ("code", "dimension", "distance"),
    [(bicycle_code(6, 6), 2**12, 6), (surface_code(11), 2, 11), (toric_code(6), 4, 6)],
)
def test_published_distances(code, dimension, distance):
    found = verifier.distance(code)
    assert (found.dimension, found.distance) == (dimension, distance)


def test_a_search_that_cannot_finish_is_not_begun():
    certificate = verifier.distance(bicycle_code(6, 6)).certificate
    with verifier.override_limits(distance_bits=5), pytest.raises(InvalidInput, match="bits=5"):
        verify(certificate)
    refusal = pytest.raises(InvalidInput, match=r"at most 6, but .* distance_bits=5")
    with verifier.override_limits(distance_bits=5), refusal:
        verifier.distance(bicycle_code(6, 6))


@pytest.mark.parametrize(
    ("document", "statement"),
    [
        (FOUR, "code of dimension K = 2 in sym:n=4,q=2 that has distance 2"),
        (GHZ, "state in qudits:n=3,q=2 that has distance 2 and so is pure below depth 2"),
        (
            claim("spin:0", 1, None, codewords=[{"0": 1}]),
            "state in spin:0 that is pure at every depth",
        ),
    ],
)
def test_the_statement_says_no_more_than_was_proved(document, statement):
    assert verify(document).statement == f"There is a {statement}."


def test_the_last_sector_counts_for_the_distance_of_a_state():
    state = claim("spin:1/2", 1, 1, codewords=[{"1/2": 1}])
    assert verify(state).distance == 1
    with pytest.raises(Rejected, match="has distance 1"):
        verify(changed(state, "claim/distance", None))
