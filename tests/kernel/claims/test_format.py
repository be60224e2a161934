import jsonschema
import pytest

import verifier
from tests.support import CYCLIC_GROUP, FIVE_QUBIT, PAPER, ROOT, changed, load

SCHEMA = jsonschema.Draft202012Validator(load(ROOT / "verifier" / "certificate" / "schema.json"))


def test_the_schema_accepts_what_the_package_writes():
    SCHEMA.check_schema(SCHEMA.schema)
    found = verifier.bound(CYCLIC_GROUP, 1)
    documents = [found.certificate, found.feasible_certificate]
    documents += [verifier.enumerate_code(FIVE_QUBIT).certificate]
    documents += [verifier.construct("spin:3", detect=["1"]).certificate]
    documents += map(load, verifier.find_certificates(PAPER))
    for version in (1, 2):
        stored = ROOT / "tests" / "project" / f"format-{version}"
        documents += map(load, verifier.find_certificates(stored))
    assert all(map(SCHEMA.is_valid, documents))


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        ("format", "macwilliams-certificate/4", "newer or unknown version"),
        ("format", ..., "missing key 'format'"),
        ("proof", {}, "/proof: missing key 'method'"),
        ("proof", [], "/proof: expected an object"),
        ("proof", ..., "missing key 'proof'"),
        ("proof/Y", ..., "/proof: missing key 'Y'"),
        ("proof/method", "trust", "unknown method"),
        ("proof/M", [[1]], "unknown key 'M'"),
        ("claim/kind", "upper_bound", "did you mean 'upper-bound'"),
        ("claim/bonud", 5, "unknown key 'bonud'; did you mean 'bound'"),
        ("claim/bound", None, "/claim/bound"),
        ("claim/detect", ["1,1"], "exactly one of"),
        ("note", ["a list"], "/note"),
    ],
)
def test_the_schema_and_the_checker_refuse_alike(paper, path, value, cause):
    document = changed(paper, path, value)
    assert not SCHEMA.is_valid(document)
    with pytest.raises(verifier.InvalidInput, match=cause):
        verifier.verify(document)


def with_spaces(value):
    if isinstance(value, dict):
        return {f" {key}\n": with_spaces(member) for key, member in value.items()}
    if isinstance(value, list):
        return list(map(with_spaces, value))
    return f"\t{value} " if isinstance(value, str) else value


def test_the_schema_and_the_checker_ignore_space_alike(paper):
    for document in (paper, verifier.bound(CYCLIC_GROUP, 1).certificate):
        assert SCHEMA.is_valid(with_spaces(document))
        assert verifier.verify(with_spaces(document)) == verifier.verify(document)
    for path, value in (("claim/bound", ...), ("claim/bound", None), ("claim/detect", ["1,1"])):
        assert not SCHEMA.is_valid(with_spaces(changed(paper, path, value)))


def test_a_claim_of_nearness_needs_a_ball():
    stored = load(ROOT / "tests" / "project" / "format-2" / "code-exists-near.json")
    with pytest.raises(verifier.InvalidInput, match="needs a ball"):
        verifier.verify(changed(stored, "proof", {"codewords": [{"0": 1}, {"7": 1}]}))
