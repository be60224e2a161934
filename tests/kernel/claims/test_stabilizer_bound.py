import pytest

import verifier
from tests.kernel.programs.counting.trees import (
    NO_3_1_2,
    NO_7_0_4,
    SAMPLES,
    branch,
    excluding,
    modulo,
    rule,
    sample,
    total,
    tree_of,
    word,
)
from tests.support import changed
from verifier import InvalidInput, Rejected, verify

PAIRS = {"node": "pairs", "multipliers": {}}


@pytest.mark.parametrize("name", SAMPLES)
def test_every_kind_of_node_proves_something(name):
    claim, theorem = sample(name)["claim"], verify(sample(name))
    assert (theorem.kind, theorem.method) == ("stabilizer-bound", "counting")
    assert (theorem.depth, theorem.bound) == (claim["depth"], claim["bound"])
    assert (theorem.pure, theorem.dimension) == ("pure" in claim, None)
    assert theorem.code_class == claim.get("class", "stabilizer")


@pytest.mark.parametrize(
    ("name", "statement"),
    [
        ("sum", "Every stabilizer code in qudits:n=3,q=2 of depth at least 2 has dimension K ≤ 1."),
        ("css", "Every CSS code in qudits:n=6,q=2 of depth at least 3 has dimension K ≤ 1."),
        (
            "congruence",
            "There is no stabilizer code in qudits:n=7,q=2 of depth at least 4 that is pure below "
            "depth 4.",
        ),
    ],
)
def test_the_statement_names_the_class(name, statement):
    assert verify(sample(name)).statement == statement


def test_the_steps_count_the_leaves():
    steps = verify(sample("congruence")).steps
    assert "one of 2 case(s)" in steps[0]
    assert steps[1].endswith("1 by a sum, 1 by a congruence")


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        # These codes exist.
        (excluding(4, 2, 2, NO_3_1_2), "the sum is no contradiction"),
        (excluding(3, 1, 1, NO_3_1_2), "L 1 has a negative multiplier, but no upper end"),
        (excluding(3, 1, 2, NO_3_1_2, q=3), "the sum is no contradiction"),
        (excluding(7, 0, 3, NO_7_0_4), "/low: .* is not fixed"),
        (excluding(6, 0, 4, rule("longer", NO_7_0_4)), "'longer' needs K > 1"),
        (excluding(6, 1, 3, rule("idle", NO_3_1_2)), "'idle' needs"),
        (excluding(6, 1, 3, rule("trace", NO_3_1_2)), "'trace' needs purity"),
        (excluding(6, 1, 3, tree_of(6, 1, 3, pure=True)), "/tree"),
        # The claim is more than the tree gives.
        (excluding(3, 1, 2, NO_3_1_2, bound=0), "gives K ≤ 1, but the claim is K ≤ 0"),
        (excluding(7, 0, 4, NO_7_0_4, pure=False), "only a pure claim can exclude K = 1"),
        # Leaves.
        (excluding(3, 1, 2, total()), "the sum is no contradiction"),
        (excluding(3, 1, 2, total(A="1")), "the sum is no contradiction"),
        (excluding(3, 1, 2, PAIRS), "the sum is no contradiction"),
        (excluding(3, 1, 2, modulo(2)), "its two sides agree"),
        (excluding(3, 1, 2, modulo(8, A="1")), "its two sides agree"),
        (excluding(3, 1, 2, modulo(8, H="1")), "H 0 is not fixed, and its term does not vanish"),
        (excluding(3, 1, 2, modulo(4, H="1")), "the unknown A 1 is not fixed"),
        # Both sides of a branch count, and they meet.
        (excluding(7, 0, 4, NO_7_0_4 | {"low": total()}), "/tree/low: "),
        (excluding(7, 0, 4, NO_7_0_4 | {"high": total()}), "/tree/high: "),
        (excluding(4, 2, 2, branch("A 0", 1, total(A="-1"), total(A="1"))), "/tree/low: "),
        (excluding(4, 2, 2, branch("A 0", 0, total(A="-1"), total(A="1"))), "/tree/high: "),
        # A word must be there, and must not be the identity.
        (excluding(3, 1, 2, word("A 2", NO_3_1_2)), "a case with A 2 ≥ 1"),
        (excluding(3, 1, 2, word("A 0", NO_3_1_2)), "a weight of at least 1"),
        (excluding(3, 1, 2, branch("A 2", 0, word("A 2", NO_3_1_2), NO_3_1_2)), "/low: a word"),
        # Beyond qubits, the shadow counts nothing.
        (excluding(3, 2, 2, branch("H 0", 0, total(), total()), q=3), "H 0 need not be an integer"),
        (excluding(3, 2, 2, modulo(3, H="1"), q=3), "H 0 need not be an integer"),
        # Rules.
        (excluding(3, 1, 2, rule("subcode", NO_3_1_2)), "'subcode' needs"),
        (excluding(7, 0, 4, rule("subcode", NO_3_1_2)), "'subcode' needs"),
        (excluding(3, 1, 1, rule("measure", NO_3_1_2)), "'measure' needs"),
        (excluding(3, 0, 1, rule("trace", NO_3_1_2)), "'trace' needs"),
        (excluding(3, 3, 2, rule("measure", NO_3_1_2)), "too few sites"),
        (excluding(4, 0, 1, branch("A 1", 0, total(), rule("idle", total()))), "'idle' needs"),
    ],
)
def test_rejections(document, cause):
    with pytest.raises(Rejected, match=cause):
        verify(document)


def test_a_weaker_claim_follows():
    assert verify(excluding(3, 1, 2, NO_3_1_2, bound=5)).bound == 5
    assert verify(excluding(3, 1, 2, NO_3_1_2, pure=True)).pure


def test_an_empty_interval_ends_a_case():
    """A_0 is 1, so it is neither 0 nor 2 or more."""
    inner = branch("A 0", 1, NO_3_1_2, total(A="1"))
    assert verify(excluding(3, 1, 2, branch("A 0", 0, total(A="-1"), inner))).bound == 1


def test_every_split_of_a_css_code_is_needed():
    document = sample("css")
    splits = document["proof"]["splits"]
    for others in (splits[:-1], [*splits, splits[0]]):
        with pytest.raises(Rejected, match="5 generators have 3 split"):
            verify(changed(document, "proof/splits", others))
    for index in range(3):
        with pytest.raises(Rejected, match=f"/splits/{index}: "):
            verify(changed(document, ("proof", "splits", index), total()))


def test_a_split_may_branch():
    document = sample("css")
    leaf = document["proof"]["splits"][0]
    assert (
        verify(changed(document, ("proof", "splits", 0), branch("X 1", 0, leaf, leaf))).bound == 1
    )


def test_the_dimension_may_be_that_of_the_space():
    """With K = 4^3 the group is trivial, and its normalizer has 45 words of weight 1."""
    tree = total(L="-45 -1", A="-45")
    assert verify(excluding(3, 6, 2, tree, space="qudits:n=3,q=4")).bound == 32


def _inside_a_word(tree):
    return excluding(3, 1, 2, branch("A 2", 0, NO_3_1_2, word("A 2", tree)))


def _in_a_split(tree):
    return changed(sample("css"), ("proof", "splits", 0), tree)


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (changed(sample("sum"), "format", "macwilliams-certificate/2"), "certificate/3"),
        (changed(sample("sum"), "claim/kind", "upper-bound"), "method"),
        (changed(sample("css"), "claim/class", ...), "splits|tree"),
        (changed(sample("sum"), "proof/dimension", 3), "expected a power of 2"),
        (changed(sample("sum"), "proof/dimension", 16), "up to the dimension of the space"),
        (excluding(3, 1, 2, NO_3_1_2, **{"class": "all"}), "unknown class"),
        (excluding(3, 1, 2, NO_3_1_2, detect=["1"]), "unknown key 'detect'"),
        (excluding(3, 1, 2, NO_3_1_2, space="sym:n=3,q=2"), "needs a space of qudits"),
        (excluding(3, 1, 2, NO_3_1_2, space="qubits:2*qubits:1"), "needs a space of qudits"),
        (excluding(3, 1, 2, NO_3_1_2, q=6), "prime"),
        (excluding(3, 1, 2, {"node": "trust"}), "unknown node"),
        (excluding(3, 1, 2, rule("shorter", NO_3_1_2)), "unknown name"),
        (excluding(3, 1, 2, modulo(1)), "/modulus"),
        (excluding(3, 1, 2, NO_3_1_2 | {"modulus": 2}), "unknown key 'modulus'"),
        (excluding(3, 1, 2, branch("A 1", -1, NO_3_1_2, NO_3_1_2)), "/at"),
        (excluding(3, 1, 2, branch("A 01", 0, NO_3_1_2, NO_3_1_2)), "expected a name"),
        (excluding(3, 1, 2, branch("A", 0, NO_3_1_2, NO_3_1_2)), "no count A"),
        (excluding(3, 1, 2, branch("A 4", 0, NO_3_1_2, NO_3_1_2)), "no count A 4"),
        (excluding(3, 1, 2, total(A="1  1")), "expected an integer"),
        (excluding(3, 1, 2, total(A="1.5")), "expected an integer"),
        (excluding(3, 1, 2, total(A="0 0 0 0 1")), "no count A 4"),
        (excluding(3, 1, 2, total(X="1")), "no count X 0"),
        # A count of a type means nothing outside its word.
        (excluding(3, 1, 2, total(**{"A 0,0": "1"})), "no count A 0,0,0"),
        (excluding(3, 1, 2, word("A 0,0,1", NO_3_1_2)), "no count A 0,0,1"),
        (_inside_a_word(rule("longer", total(**{"A 0,0": "1"}))), "no count A 0,0,0"),
        (_inside_a_word(total(**{"A 2,1": "1"})), "no count A 2,1,0"),
        (_inside_a_word(total(**{"A 0,0": "0 0 1"})), "no count A 0,0,2"),
        (_inside_a_word(total(**{"X 0,0": "1"})), "no count X 0,0,0"),
        (_inside_a_word(total(X="1")), "no count X 0"),
        (_inside_a_word(total(**{"A 0": "1"})), "no count A 0,0"),
        (_inside_a_word(word("A 2", NO_3_1_2)), "cannot stand inside another"),
        (excluding(3, 1, 2, PAIRS | {"multipliers": {"A": "1"}}), "no count A 0"),
        (excluding(3, 1, 2, PAIRS | {"multipliers": {"HHH 0,0,0": "1"}}), "no count HHH"),
        (excluding(3, 1, 2, PAIRS | {"multipliers": {"AAA": "1"}}), "no count AAA 0"),
        (excluding(3, 2, 2, PAIRS, q=3), "needs qubits"),
        (excluding(3, 2, 2, word("A 2", NO_3_1_2), q=3), "needs qubits"),
        (_in_a_split(PAIRS), "the class 'stabilizer'"),
        (_in_a_split(word("X 2", total())), "the class 'stabilizer'"),
        (_in_a_split(rule("longer", NO_3_1_2)), "the class 'stabilizer'"),
        (_in_a_split(total(H="1")), "no count H 0"),
        (_in_a_split(total(X="0 0 0 0 0 0 0 1")), "no count X 7"),
    ],
)
def test_malformed_proofs(document, cause):
    with pytest.raises(InvalidInput, match=cause):
        verify(document)


def test_multipliers_may_end_in_a_power_of_ten_or_be_long():
    zeros = "0" * 620
    for tree in (
        total(A="100 1e2", L="-10e1 -100e0", H="2e2 0e5 -0 0 0"),
        total(A=f"1{zeros} 1e620", L=f"-1{zeros} -1e620", H="2e620"),
    ):
        assert verify(excluding(3, 1, 2, tree)).bound == 1


def _chain(levels):
    tree = NO_3_1_2
    for _ in range(levels - 1):
        tree = branch("A 1", 0, NO_3_1_2, tree)
    return tree


def _bush(levels, leaf):
    return leaf if levels == 0 else branch("A 1", 0, *[_bush(levels - 1, leaf)] * 2)


@pytest.mark.parametrize(
    ("document", "limit"),
    [
        (excluding(3, 1, 2, _chain(201)), "tree_depth=200"),
        (excluding(3, 1, 2, _bush(12, NO_3_1_2)), "tree_nodes=5000"),
        (excluding(3, 1, 2, total(A="0 " * 10**6 + "1")), "tree_multipliers=1000000"),
        (excluding(60, 1, 30, PAIRS), "tree_work=30000000"),
        (excluding(28, 1, 30, _bush(4, PAIRS)), "tree_work=30000000"),
        (excluding(600, 1, 300, _bush(3, total()), q=997), "tree_work=30000000"),
        (excluding(3, 1, 2, total(A="1e999999")), "multiplier_bits=2000"),
        (excluding(3, 1, 2, modulo("2^2000")), "multiplier_bits=2000"),
        (excluding(600, 1, 300, rule("longer", total())), "sites=600"),
    ],
)
def test_a_large_tree_is_refused_before_any_sum(monkeypatch, document, limit):
    monkeypatch.setattr("verifier.kernel.programs.counting.cases.check_sum", None)
    with pytest.raises(InvalidInput, match=f"over the limit {limit} "):
        verify(document)


def test_a_limit_can_be_met_and_raised():
    assert verify(excluding(3, 1, 2, _chain(200))).bound == 1
    with verifier.override_limits(tree_depth=201):
        assert verify(excluding(3, 1, 2, _chain(201))).bound == 1


@pytest.mark.parametrize(
    ("name", "needs"),
    [
        # A leaf's work is its number of weights or types, times n + 32.
        ("congruence", {"depth": 2, "nodes": 3, "multipliers": 19, "work": 2 * 8 * 39}),
        ("word in A", {"depth": 3, "nodes": 4, "work": (5 + 20) * 36}),
        ("longer", {"depth": 2, "nodes": 2, "multipliers": 5, "work": 4 * 35}),
        ("pairs", {"work": 70 * 36}),
        ("css", {"nodes": 3, "work": 3 * 14 * 38}),
    ],
)
def test_what_the_limits_count(name, needs):
    for limit, least in needs.items():
        with verifier.override_limits(**{f"tree_{limit}": least}):
            verify(sample(name))
        lower = verifier.override_limits(**{f"tree_{limit}": least - 1})
        with lower, pytest.raises(InvalidInput, match=f"tree_{limit}="):
            verify(sample(name))


def test_depth_counts_on_the_low_side_too():
    tree = branch("A 1", 0, _chain(2), NO_3_1_2)
    with verifier.override_limits(tree_depth=2), pytest.raises(InvalidInput, match="tree_depth"):
        verify(excluding(3, 1, 2, tree))
