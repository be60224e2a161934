"""The code of a chain or a product, written out, has the parameters that its certificate claims."""

from itertools import product

import numpy as np
import pytest

import verifier
from tests.kernel.claims import brute_codes as brute
from tests.kernel.claims import small_codes as codes
from tests.kernel.claims.small_codes import chained, claim, exists, multiplied
from tests.kernel.claims.test_format import SCHEMA, with_spaces
from tests.support import FIVE_QUBIT, ROOT, changed, load
from verifier import InvalidInput, Rejected
from verifier.certificate.chains import CodeParameters, chain_between, derived, parameters_of
from verifier.certificate.expansion.proofs import explicit_code
from verifier.kernel.claims.lemmas import CLASSES, RULES

STORED = ROOT / "tests" / "project" / "format-3"
QUQUARTS = load(STORED / "code-bch.json")
BELLS = multiplied(
    claim(2, 1, 2, 6, True, "css"),
    codes.BELL,
    codes.stabilized(claim(2, 1, 2, 3, True, "css"), [[1, 1, 0, 0], [0, 0, 1, 2]]),
)
STARTS = {
    "hexacode": codes.HEXACODE,
    "steane": codes.STEANE,
    "six": codes.SIX,
    "tetracode": codes.TETRACODE,
    "ququarts": QUQUARTS,
    "mixed": codes.MIXED,
}


def neighbours(code):
    sizes = {1, 2, 3, 4, code.dimension, code.dimension * code.q}
    lengths, depths = range(code.sites - 2, code.sites + 2), range(code.depth - 2, code.depth + 1)
    for n, size, depth, pure in product(lengths, sorted(sizes), depths, (False, True)):
        yield code._replace(sites=n, dimension=size, depth=max(depth, 1), pure=pure)


@pytest.mark.parametrize("name", STARTS)
def test_the_generators_of_a_chain_prove_its_claim_without_it(name):
    found = [derived(STARTS[name], own) for own in set(neighbours(parameters_of(STARTS[name])))]
    found = [own for own in found if own and "chain" in own["proof"]]
    assert len(found) > 5
    for document in found:
        assert verifier.verify(exists(document["claim"], explicit_code(document)))
    assert SCHEMA.is_valid(found[0])


def test_a_chain_is_found_whenever_lemmas_lead_there():
    """Against the closure of a code under all the rules."""
    start = CodeParameters(6, 2, 2, 4, True, "css")
    reached, waiting = {start}, [start]
    for code in waiting:
        for rule, number in product(RULES.values(), range(1, 17)):
            try:
                new = rule.apply(code, number)
            except Rejected:
                continue
            if new.sites <= 7 and new.q <= 3 and new not in reached:
                reached.add(new)
                waiting.append(new)
    grid = product(range(1, 8), (2, 3), range(1, 17), range(1, 6), (False, True), CLASSES)
    said = {
        code._replace(pure=pure, code_class=name)
        for code in reached
        for pure in {False, code.is_pure}
        for name in CLASSES[: CLASSES.index(code.code_class) + 1]
    }
    for wanted in map(CodeParameters._make, ((*row, "qudits") for row in grid)):
        assert (chain_between(start, wanted) is not None) == (wanted in said), wanted


@pytest.mark.parametrize(
    "document",
    [
        codes.FIVE,
        changed(codes.FOUR, "proof/stabilizers", ["-XXXX", "YYYY"]),
        codes.FIVE_QUTRITS,
        codes.RING,
        QUQUARTS,
        codes.MIXED,
        BELLS,
        load(STORED / "code-chain.json"),
        multiplied(claim(3, 3, 2, 6), codes.ZEROS, codes.THREE_QUTRITS),
        multiplied(claim(4, 8, 2, 4, True), codes.PLAIN, codes.FOUR),
        chained(claim(4, 3, 2, 2, True), codes.FOUR, ("subcode", 3)),
        chained(claim(4, 4, 2, 3), codes.FOUR, ("larger-sites", 3)),
        chained(claim(6, 5, 2), codes.RING, ("subcode", 5), ("more-sites", 6)),
        chained(claim(4, 12, 1), codes.RING, ("pure-rule", 4)),
        chained(claim(4, 2, 2, 3), codes.FIVE, ("larger-sites", 3), ("puncture", 4)),
        chained(claim(5, 2, 2), codes.PLAIN, ("more-sites", 5)),
        chained(claim(4, 1, 2, 2, True), codes.PLAIN, ("subcode", 1)),
    ],
)
def test_the_codewords_are_those_of_the_claimed_code(document):
    code = parameters_of(document)
    words = verifier.codewords(document, array=True).T
    assert np.allclose(words @ words.conj().T, np.eye(code.dimension))
    assert brute.has(words.reshape(-1, *[code.q] * code.sites), code.depth, code.pure)
    if code.q**code.sites <= 256:
        exact = verifier.enumerate_code(document)
        assert exact.dimension == code.dimension
        assert exact.depth is None or exact.depth >= code.depth


def test_codewords_keep_the_signs_of_their_generators():
    signed = changed(codes.FOUR, "proof/stabilizers", ["-XXXX", "YYYY"])
    words = verifier.codewords(signed, array=True)
    for string, sign in ("XXXX", -1), ("YYYY", 1), ("ZZZZ", -1):
        assert np.allclose(brute.pauli(brute.row_of(string), 2) @ words, sign * words)


def test_a_symmetric_subcode_is_written_in_its_own_space():
    half = chained(claim(4, 1, 2, family="sym"), codes.SYMMETRIC, ("subcode", 1))
    assert verifier.load_code(half).members == {"codewords": [{"0": 1, "4": 1}]}


@pytest.mark.parametrize(
    ("name", "dimension", "distance"), [("chain", 2, 3), ("symmetries", 2, 3), ("bch", 4, 3)]
)
def test_the_commands_take_such_a_certificate(cli, name, dimension, distance):
    for command in "enumerate", "distance":
        found = cli(command, STORED / f"code-{name}.json", "--json").json()
        assert (found["dimension"], found["distance"]) == (dimension, distance)


def test_the_commands_take_a_product_over_two_primes(cli, write):
    for command in "enumerate", "distance":
        found = cli(command, write(BELLS), "--json").json()
        assert (found["dimension"], found["distance"]) == (1, 2)


def test_any_certificate_of_a_stabilizer_code_gives_its_generators():
    documents = [verifier.enumerate_code(FIVE_QUBIT).certificate, codes.FIVE]
    documents += [load(STORED / f"distance-{name}.json") for name in ("interval", "symmetries")]
    for document in *documents, *map(with_spaces, documents):
        (found,) = verifier.generators(document)
        assert verifier.distance(found.code_file).distance == 3
    css = load(STORED / "distance-css.json")
    assert verifier.verify(derived(css, CodeParameters(7, 2, 2, 2, False, "css"))).depth == 2


BALL = load(ROOT / "tests/project/format-2/code-exists.json")


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (chained(BALL["claim"] | {"dimension": 2}, BALL, ("subcode", 2)), "a ball"),
        (chained(claim(3, 2, 1, family="sym"), codes.SYMMETRIC, ("puncture", 3)), "only on qudits"),
        (chained(claim(5, 4, 3), codes.FIVE, ("subcode", 4)), "does not give the code"),
        (chained(claim(5, 4, 3), changed(codes.FIVE, "claim/dimension", 4)), "dimension"),
    ],
)  # fmt: skip
def test_what_cannot_be_written_out_is_refused(document, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.load_code(document)


def test_the_schema_takes_the_stored_proofs_and_refuses_what_the_checker_does():
    stored = {path.stem: load(path) for path in STORED.glob("code-*.json")}
    for document in *stored.values(), *map(with_spaces, stored.values()):
        assert SCHEMA.is_valid(document) and verifier.verify(document)
    for name, path, value in [
        ("chain", ("proof", "chain", 0, "rule"), "subcode"),
        ("chain", "proof/from/proof", ...),
        ("product", "proof/factors", []),
        ("css", "claim/class", "linear"),
        ("bch", "proof/symmetries", []),
        ("bch", "proof/bch/points", ...),
    ]:
        document = changed(stored[f"code-{name}"], path, value)
        assert not SCHEMA.is_valid(document)
        with pytest.raises(InvalidInput):
            verifier.verify(document)
