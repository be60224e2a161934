"""Classes, chains and products. Each lemma is compared with the code that its proof describes."""

from functools import cache
from itertools import product

import numpy as np
import pytest

import verifier
from tests.kernel.claims import brute_codes as brute
from tests.kernel.claims.small_codes import (
    BELL,
    FIVE,
    FIVE_QUTRITS,
    FOUR,
    HEXACODE,
    PARITY_QUTRITS,
    PLAIN,
    RING,
    SIX,
    STEANE,
    SYMMETRIC,
    TETRACODE,
    THREE_QUTRITS,
    ZEROS,
    chained,
    claim,
    exists,
    multiplied,
    stabilized,
)
from tests.support import ROOT, changed, load
from verifier import InvalidInput, Rejected
from verifier.certificate.chains import parameters_of
from verifier.kernel.claims.lemmas import CLASSES, RULES, CodeParameters
from verifier.kernel.claims.lemmas import product as product_rule
from verifier.kernel.claims.wanted import read_wanted
from verifier.kernel.reading.node import Node

CODES = {
    "bell": BELL,
    "zeros": ZEROS,
    "four": FOUR,
    "five": FIVE,
    "hexacode": HEXACODE,
    "six": SIX,
    "steane": STEANE,
    "tetracode": TETRACODE,
    "three qutrits": THREE_QUTRITS,
    "plain": PLAIN,
}
BALL = load(ROOT / "tests/project/format-2/code-exists.json")
EXPLICIT = verifier.decompose({"generators": [[[1, 0], [0, "I"]]]})


def stated(document):
    return read_wanted(Node(document["claim"])).parameters


def dense(document):
    code, proof = stated(document), document["proof"]
    if "codewords" in proof:
        return brute.from_codewords(proof["codewords"], code.sites, code.q)
    return brute.fixed_space(proof["stabilizers"], code.sites, code.q)


@cache
def named(name):
    return dense(CODES[name])


def subcode(code, size):
    """Eigenspaces of operators of Z alone, for as long as they are large enough."""
    n, q = code.ndim - 1, code.shape[1]
    for z in product(range(q), repeat=n) if len(code) % size == 0 else ():
        kept = brute.span(code * (np.tensordot(z, np.indices([q] * n), 1) % q == 0))
        if len(kept) >= size and len(brute.span([*code, *kept])) == len(code):
            code = kept
    return code[:size]


def built(rule, code, number):
    n, q = code.ndim - 1, code.shape[1]
    if rule == "subcode":
        return subcode(code, number)
    if rule == "more-sites":
        shaped = code.reshape(*code.shape, *[1] * (number - n))
        return np.pad(shaped, [(0, 0)] * (n + 1) + [(0, q - 1)] * (number - n))
    if rule == "larger-sites":
        return np.pad(code, [(0, 0)] + [(0, number - q)] * n)
    if rule == "smaller-depth":
        return code
    branches = np.moveaxis(code.reshape(*code.shape[: number + 1], -1), -1, 0)
    if rule == "puncture":
        return brute.span(next(branch for branch in branches if np.abs(branch).max() > 1e-9))
    return brute.span(np.concatenate(branches))


def is_true(parameters, code):
    shape = (parameters.dimension, *[parameters.q] * parameters.sites)
    if code.shape != shape or not brute.has(code, parameters.depth, parameters.is_pure):
        return False
    own = "all" if parameters.code_class == "all" else brute.class_of(code)
    return CLASSES.index(own) >= CLASSES.index(parameters.code_class)


@pytest.mark.parametrize("name", CODES)
def test_each_lemma_gives_what_it_says(name):
    start, applied = stated(CODES[name]), set()
    assert is_true(start, named(name))
    most = {"more-sites": start.sites + 1, "larger-sites": start.q + 1}
    for rule, number in product(RULES, range(9)):
        try:
            result = RULES[rule].apply(start, number)
        except Rejected:
            continue
        if number <= most.get(rule, number):
            assert is_true(result, built(rule, named(name), number)), (rule, number)
            applied.add(rule)
    assert applied == set(RULES) - (set() if start.pure else {"pure-rule"})


def tensored(first, second):
    n = first.ndim - 1
    order = [axis for i in range(n + 1) for axis in (i, n + 1 + i)]
    both = np.multiply.outer(first, second).transpose(order)
    return both.reshape(-1, *[first.shape[1] * second.shape[1]] * n)


@pytest.mark.parametrize(
    "pair", [("four", "tetracode"), ("plain", "four"), ("five", "five"), ("zeros", "three qutrits")]
)
def test_a_product_gives_what_it_says_and_no_more(pair):
    result = product_rule([stated(CODES[name]) for name in pair])
    code = tensored(*map(named, pair))
    assert is_true(result._replace(code_class="all"), code)
    assert not brute.has(code, result.depth + 1)
    assert brute.has(code, result.depth, pure=True) == result.pure


@pytest.mark.parametrize(
    ("pair", "code_class"),
    [((FOUR, FOUR), "css"), ((FIVE, PARITY_QUTRITS), "stabilizer"), ((FOUR, PLAIN), "all")],
)
def test_a_product_is_in_the_widest_class_of_its_factors(pair, code_class):
    for factors in pair, pair[::-1]:
        assert product_rule(list(map(stated, factors))).code_class == code_class


def test_a_punctured_symmetric_code_is_symmetric_and_need_not_be_pure():
    """The tetrahedral state of spin 2 has no dipole and no quadrupole."""
    state = exists(claim(4, 1, 3, 2, True, family="sym"), {"codewords": [{"0": 1, "3": "sqrt(2)"}]})
    assert verifier.verify(chained(claim(3, 1, 2, family="sym"), state, ("puncture", 3))).depth == 2
    with pytest.raises(Rejected, match="the proof gives a code in sym:n=3"):
        verifier.verify(chained(claim(3, 1, 2, 2, True, family="sym"), state, ("puncture", 3)))
    measured = built("puncture", named("plain"), 3)
    assert np.allclose(measured, measured.transpose(0, 2, 3, 1))
    assert np.allclose(measured, measured.transpose(0, 2, 1, 3))


@pytest.mark.parametrize(
    "document",
    [
        chained(claim(5, 2, 3, 2, True, "stabilizer"), HEXACODE, ("pure-rule", 5)),
        chained(claim(4, 4, 2, 2, True), HEXACODE, ("pure-rule", 4)),
        chained(claim(5, 1, 3, 2, True), HEXACODE, ("puncture", 5)),
        chained(claim(1, 1, 1, 2, True), BELL, ("puncture", 1)),
        chained(claim(600, 2, 3, 2, False, "css"), STEANE, ("more-sites", 600)),
        chained(claim(4, 3, 2, 2, True), FOUR, ("subcode", 3)),
        chained(claim(4, 2, 2, 2, True, "css"), FOUR, ("subcode", 2)),
        chained(claim(4, 4, 2, 2, True, "stabilizer"), FOUR, ("subcode", 4), ("smaller-depth", 2)),
        chained(claim(6, 2, 1, 2, True), SIX, ("smaller-depth", 1)),
        chained(claim(5, 6, 2, 1000), RING, ("larger-sites", 1000)),
        chained(claim(4, 2, 2, 3, family="sym"), SYMMETRIC, ("larger-sites", 3)),
        chained(claim(4, 2, 1, 2, True, family="sym"), changed(SYMMETRIC, "claim/pure", False),
                ("smaller-depth", 1)),
        chained(claim(4, 2, 2, family="sym") | {"space": "spin:2"}, SYMMETRIC),
        chained(BALL["claim"] | {"dimension": 2}, BALL, ("subcode", 2)),
        multiplied(claim(5, 6, 3, 6, True, "stabilizer"), FIVE, FIVE_QUTRITS),
        multiplied(claim(5, 24, 2, 8, True), FIVE, RING, FIVE),
        chained(claim(4, 36, 2, 6), multiplied(claim(5, 6, 3, 6, True), FIVE, FIVE_QUTRITS),
                ("pure-rule", 4)),
    ],
)  # fmt: skip
def test_what_a_proof_gives_and_nothing_better(document):
    theorem, claimed = verifier.verify(document), document["claim"]
    assert (theorem.dimension, theorem.depth) == (claimed["dimension"], claimed["depth"])
    assert theorem.code_class == claimed.get("class", "all")
    for key in "dimension", "depth":
        with pytest.raises(Rejected, match="the proof gives"):
            verifier.verify(changed(document, ("claim", key), claimed[key] + 1))
    with pytest.raises(InvalidInput, match="certificate/3"):
        verifier.verify(changed(document, "format", "macwilliams-certificate/2"))


SPIN_SUM = exists(
    {"kind": "code-exists", "space": "spin:0+spin:1", "dimension": 1, "depth": 1},
    {"codewords": [{"1:0": 1}]},
)


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (chained(claim(7, 1, 4, pure=True), HEXACODE, ("more-sites", 7)), "gives a stabilizer"),
        (chained(claim(2, 2, 2), ZEROS, ("pure-rule", 2)), "needs a pure code"),
        (chained(claim(5, 4, 2), SIX, ("pure-rule", 5)), "needs a pure code"),
        (chained(claim(6, 1, 3, pure=True), SIX, ("subcode", 1)), "gives a stabilizer"),
        (chained(claim(6, 2, 2, pure=True), SIX, ("smaller-depth", 2)), "gives a stabilizer"),
        (chained(claim(5, 2, 2, pure=True), SIX, ("puncture", 5)), "gives a stabilizer"),
        (chained(claim(4, 3, 2, 2, False, "stabilizer"), FOUR, ("subcode", 3)), "a pure code"),
        (chained(claim(2, 1, 2, 3, True), BELL, ("larger-sites", 3)), "gives a code"),
        (chained(claim(2, 1, 2, 3, False, "css"), BELL, ("larger-sites", 3)), "gives a code"),
        (chained(claim(6, 2, 3, 2, False, "css"), FIVE, ("more-sites", 6)), "claim is a CSS"),
        (chained(claim(1, 4, 0), FOUR, ("puncture", 1)), "a depth above the 3"),
        (chained(claim(2, 4, 0), FOUR, ("puncture", 2)), "a depth above the 2"),
        (chained(claim(2, 16, 0), FOUR, ("pure-rule", 2)), "a depth above the 2"),
        (chained(claim(4, 4, 2), FOUR, ("puncture", 4)), "fewer than 4"),
        (chained(claim(0, 1, 0), BELL, ("puncture", 0)), "at least one site"),
        (chained(claim(4, 5, 2), FOUR, ("subcode", 5)), "from 1 to 4"),
        (chained(claim(4, 1, 2), FOUR, ("subcode", 0)), "from 1 to 4"),
        (chained(claim(4, 4, 3), FOUR, ("smaller-depth", 3)), "at most 2"),
        (chained(claim(4, 4, 2), FOUR, ("more-sites", 4)), "more than 4 sites"),
        (chained(claim(3, 3, 2, 3), THREE_QUTRITS, ("larger-sites", 3)), "above 3"),
        (chained(claim(5, 2, 2, family="sym"), SYMMETRIC, ("more-sites", 5)), "space of qudits"),
        (chained(claim(3, 4, 1, family="sym"), SYMMETRIC, ("pure-rule", 3)), "space of qudits"),
        (chained(claim(4, 4, 2, family="sym"), FOUR), "the claim is a code in sym"),
        (chained(SPIN_SUM["claim"], SPIN_SUM, ("larger-sites", 3)), "a space of sites"),
        (chained(SPIN_SUM["claim"], SPIN_SUM, ("puncture", 1)), "a space of sites"),
        # The trivial sector of a sum holds more than the identity.
        (chained(SPIN_SUM["claim"] | {"pure": True}, SPIN_SUM), "claim is a pure code in spin:0"),
        (chained(SPIN_SUM["claim"] | {"space": "spin:0+spin:2"}, SPIN_SUM), "the proof gives"),
        (multiplied(claim(5, 54, 3, 6), FIVE, PARITY_QUTRITS), "depth at least 2, with K = 54;"),
        (multiplied(claim(5, 8, 2, 4), FIVE, FOUR), "the same number of sites"),
        (multiplied(claim(6, 2, 3, 4, True), HEXACODE, SIX), "gives a stabilizer"),
        (multiplied(claim(5, 12, 2, 4, False, "stabilizer"), FIVE, RING), "gives a pure code"),
        (multiplied(claim(4, 8, 2, 4), FOUR, SYMMETRIC), "spaces of qudits"),
        (multiplied(claim(4, 8, 2, 4), SYMMETRIC, FOUR), "spaces of qudits"),
    ],
)  # fmt: skip
def test_a_trap_is_rejected(document, cause):
    with pytest.raises(Rejected, match=cause):
        verifier.verify(document)


def test_every_code_that_a_proof_holds_is_checked():
    deeper, purer = changed(FIVE, "claim/depth", 4), changed(SIX, "claim/pure", True)
    honest = chained(claim(5, 2, 3), deeper, ("smaller-depth", 3))
    false = [honest, chained(claim(5, 4, 2), purer, ("pure-rule", 5))]
    false += [multiplied(claim(5, 4, 3, 4), *pair) for pair in ((FIVE, deeper), (honest, FIVE))]
    for document in false:
        with pytest.raises(Rejected, match="the code has a"):
            verifier.verify(document)


def listing(stated, *labels):
    return {key: value for key, value in stated.items() if key != "depth"} | {"detect": [*labels]}


def test_a_chain_keeps_a_list_of_sectors_and_an_explicit_space():
    start = changed(FOUR, "claim", listing(FOUR["claim"], "1"))
    half = start["claim"] | {"dimension": 2}
    assert verifier.verify(chained(half, start, ("subcode", 2))).detected == ("1",)
    whole = exists(
        {"kind": "code-exists", "space": EXPLICIT, "dimension": 2, "depth": 0},
        {"codewords": [{"0": 1}, {"1": 1}]},
    )
    one = whole["claim"] | {"dimension": 1}
    assert verifier.verify(chained(one, whole, ("subcode", 1))).dimension == 1
    other = verifier.decompose({"generators": [[[1, 0], [0, "-I"]]]}) | {"note": "another"}
    for document in (
        chained(half | {"detect": ["1", "2"]}, start, ("subcode", 2)),
        chained(listing(FOUR["claim"], "2"), FOUR, ("smaller-depth", 0)),
        chained(claim(4, 4, 0), start),
        chained(one | {"space": other}, whole, ("subcode", 1)),
    ):
        with pytest.raises(Rejected, match="must be written alike"):
            verifier.verify(document)
    with pytest.raises(Rejected, match="space of qudits"):
        verifier.verify(chained(start["claim"], start, ("more-sites", 5)))


LONG = chained(
    claim(9, 2, 3, 2, False, "stabilizer"), HEXACODE, ("pure-rule", 5), ("more-sites", 9)
)
PRODUCT = multiplied(claim(5, 6, 3, 6), FIVE, FIVE_QUTRITS)


def nested(levels):
    document = FIVE
    for _ in range(levels):
        document = chained(FIVE["claim"], document)
    return document


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (changed(LONG, "proof/from", ...), "missing key 'from'"),
        (changed(LONG, "proof/chain", ...), "missing key 'chain'"),
        (changed(LONG, "proof/stabilizers", []), "unknown key"),
        (changed(LONG, "proof/from/format", "macwilliams-certificate/3"), "unknown key"),
        (changed(LONG, "proof/from/claim/kind", "code"), "kind"),
        (changed(LONG, ("proof", "chain", 0, "rule"), "shorten"), "unknown rule"),
        (changed(LONG, ("proof", "chain", 0, "depth"), 2), "unknown key"),
        (changed(LONG, ("proof", "chain", 1, "sites"), 601), "sites=600"),
        (changed(LONG, "claim/class", "linear"), "unknown class"),
        (changed(LONG, "claim/detect", ["1"]), "exactly one of"),
        (chained(claim(5, 2, 3), FIVE, ("larger-sites", 1001)), "local_dimension"),
        (chained(claim(5, 2, 3), FIVE, *[("subcode", 2)] * 101), "chain_steps"),
        (multiplied(claim(5, 2, 3), *[FIVE] * 101), "chain_steps"),
        (multiplied(claim(5, 2, 3), *[FIVE] * 10), "local_dimension"),
        (multiplied(claim(5, 2, 3), FIVE), "at least two factors"),
        (changed(PRODUCT, "proof/graph", []), "unknown key"),
        (nested(60), "nesting"),
        (changed(SYMMETRIC, "claim/class", "css"), "need a space of qudits"),
        (changed(SPIN_SUM, "claim/class", "stabilizer"), "need a space of qudits"),
        (changed(PLAIN, "claim/class", "stabilizer"), "expected a stabilizer code"),
        (changed(RING, "claim/class", "stabilizer"), "expected a stabilizer code"),
        (changed(RING, "proof/symmetries", []), "expected a stabilizer code"),
        (exists(FOUR["claim"], BALL["proof"]), "a ball does not show"),
        (changed(FIVE, "proof/witness", "XXXXX"), "unknown key"),
        (exists(listing(FOUR["claim"], "1"), FOUR["proof"] | {"symmetries": []}), "unknown key"),
    ],
)
def test_a_malformed_proof_is_refused(document, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.verify(document)


def test_a_theorem_names_its_class_and_its_steps_name_each_code():
    theorem = verifier.verify(LONG)
    assert theorem.statement == (
        "There is a stabilizer code in qudits:n=9,q=2 of depth at least 3, with dimension K = 2."
    )
    assert theorem.detected == ("0", "1", "2")
    assert theorem.steps[-3:] == (
        "so there is a stabilizer code in qudits:n=6,q=2 of depth at least 4 that is pure below "
        "depth 4, with dimension K = 1",
        "tracing out sites of a pure code gives a pure stabilizer code in qudits:n=5,q=2 of depth "
        "at least 3, with K = 2",
        "adding sites in the state |0⟩ gives a stabilizer code in qudits:n=9,q=2 of depth at "
        "least 3, with K = 2",
    )
    assert verifier.verify(STEANE).statement.startswith("There is a CSS code in")
    assert verifier.verify(changed(ZEROS, "claim/depth", 9)).detected == ("0", "1", "2", "3")
    assert "their product, site by site, is a pure stabilizer code" in verifier.show(PRODUCT)
    assert "|0⟩" not in verifier.show(LONG, latex=True)


def random_group(n, q, size, chance):
    rows = []
    while len(rows) < size:
        row = chance.integers(q, size=2 * n)
        if chance.random() < 0.7:
            row[:n] *= (is_x := chance.integers(2))
            row[n:] *= 1 - is_x
        commutes = not any((row[:n] @ own[n:] - row[n:] @ own[:n]) % q for own in rows)
        if commutes and len(brute.fixed_space([*rows, row], n, q)) == q ** (n - len(rows) - 1):
            rows.append(row)
    return [row.tolist() for row in rows]


def is_proved(document):
    try:
        return bool(verifier.verify(document))
    except Rejected:
        return False


def test_a_claim_about_generators_is_proved_exactly_if_it_is_true():
    chance, verdicts = np.random.default_rng(0), set()
    for n, q, size in [(4, 2, 2), (4, 2, 4), (5, 2, 4), (3, 3, 2), (3, 3, 3), (2, 2, 2)] * 3:
        rows = random_group(n, q, size, chance)
        code = brute.fixed_space(rows, n, q)
        for depth, pure, name in product((0, 2, 3, n + 2), (False, True), CLASSES[1:]):
            document = stabilized(claim(n, len(code), depth, q, pure, name), rows)
            verdict = is_proved(document)
            assert verdict == is_true(stated(document), code), document
            verdicts.add((verdict, depth, pure, name))
    assert set(product((False, True), [2], (False, True), ["stabilizer"])) <= verdicts
    assert {(False, 0, False, "css"), (True, 0, False, "css")} <= verdicts


def test_the_class_is_that_of_the_group_and_not_of_its_generators():
    assert verifier.verify(changed(BELL, "proof/stabilizers", ["XX", "YY"])).code_class == "css"
    rows = {"rows": [[1, 1, 0, 0], [2, 2, 1, 1]], "linear": True}
    field = exists(claim(2, 1, 2, 4, True, "css"), {"field_stabilizers": rows})
    assert verifier.verify(field).code_class == "css"
    twisted = changed(field, "proof/field_stabilizers/rows", [[1, 0, 0, 1], [0, 1, 1, 0]])
    assert verifier.verify(changed(twisted, "claim/class", "stabilizer")).pure
    for document in twisted, changed(FIVE, "claim/class", "css"):
        with pytest.raises(Rejected, match="not a CSS code"):
            verifier.verify(document)


def test_generators_are_checked_against_a_list_of_sectors_and_their_dimension():
    detecting = changed(SIX, "claim", listing(SIX["claim"], "1", "2"))
    assert verifier.verify(detecting).code_class == "stabilizer"
    for path, value, cause in [
        ("claim/detect", ["3"], "detect"),
        ("claim/pure", True, "not pure"),
        ("claim/dimension", 1, "dimension"),
    ]:
        with pytest.raises(Rejected, match=cause):
            verifier.verify(changed(detecting, path, value))


def test_a_stated_symmetry_is_checked():
    cyclic = changed(FIVE, "proof/symmetries", [{"sites": [1, 2, 3, 4, 0]}])
    assert "the symmetry maps the group to itself" in verifier.verify(cyclic).steps
    for document in cyclic, changed(cyclic, "claim/class", ...):
        with pytest.raises(Rejected, match="does not map the group"):
            verifier.verify(changed(document, "proof/symmetries", [{"sites": [1, 0, 2, 3, 4]}]))


def test_older_certificates_have_their_parameters_in_the_narrowest_class():
    steane = {"space": "qubits:7", **STEANE["proof"]}
    assert parameters_of(verifier.enumerate_code(steane).certificate) == stated(STEANE)
    assert parameters_of(verifier.distance(steane).certificate) == CodeParameters(
        7, 2, 2, 3, False, "css"
    )


def test_a_depth_is_kept_in_a_space_without_sites():
    assert verifier.verify(
        chained(SPIN_SUM["claim"] | {"depth": 0}, SPIN_SUM, ("smaller-depth", 0))
    )
    with pytest.raises(Rejected, match=r"gives a code in spin:0\+spin:1 of depth at least 1, with"):
        verifier.verify(chained(SPIN_SUM["claim"] | {"depth": 2}, SPIN_SUM))
    start = changed(FOUR, "claim", listing(FOUR["claim"], "1"))
    with pytest.raises(Rejected, match="a depth of at most 0"):
        verifier.verify(chained(start["claim"], start, ("smaller-depth", 1)))


def test_every_generator_and_every_digit_bears_on_the_class():
    for generators in ["XZI", "IIZ"], ["IIZ", "XZI"], ["ZII", "IXZ"]:
        with pytest.raises(Rejected, match="not a CSS code"):
            verifier.verify(stabilized(claim(3, 2, 1, 2, False, "css"), generators))
    additive = {"field_stabilizers": {"rows": [[3, 0]], "linear": False}}
    steps = verifier.verify(exists(claim(1, 2, 1, 4, False, "css"), additive)).steps
    assert "the group is generated by operators of X alone and of Z alone" in steps


def test_a_product_lists_all_the_steps_of_its_factors():
    steps = verifier.verify(PRODUCT).steps
    first, second = (verifier.verify(own).steps for own in (FIVE, FIVE_QUTRITS))
    assert steps[: len(first)] == first and steps[len(first) + 1 : -2] == second


def test_a_dimension_too_long_for_python_to_print_is_rejected():
    def held(space, dimension, depth, proof):
        stated = {"kind": "code-exists", "space": space, "dimension": dimension, "depth": depth}
        return {"claim": stated | {"pure": True}, "proof": proof}

    huge = held("qudits:n=600,q=31", "10^4000", 600, {})
    steps = [{"rule": "pure-rule", "sites": 1}, {"rule": "subcode", "dimension": 0}]
    for proof in {"factors": [huge, huge]}, {"from": huge, "chain": steps}:
        with pytest.raises(Rejected):
            verifier.verify({"format": FIVE["format"], **held("qubits:1", 1, 1, proof)})
