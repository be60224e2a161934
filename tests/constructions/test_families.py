"""The members of the families have their stated parameters, and the published ones are there."""

import pytest

import verifier
from verifier.certificate.chains import CodeParameters
from verifier.constructions.checking import check_seconds
from verifier.constructions.families.search import FAMILIES, member_certificate, members_for


def check_members(family, longest, q, seconds):
    documents = map(member_certificate, family(longest, q))
    quick = [own for own in documents if check_seconds(own) <= seconds]
    assert all(map(verifier.verify, quick))
    return len(quick)


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)
def test_short_members_are_what_they_say(family):
    longest = 72 if family.__name__ == "bicycle_codes" else 33
    assert check_members(family, longest, 2, 0.1) > 0
    for q in 3, 5:
        check_members(family, 19, q, 0.1)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)
def test_longer_members_are_what_they_say(family):
    assert check_members(family, 150, 2, 0.3) > 0
    for q in 3, 5, 7:
        check_members(family, 50, q, 0.1)


# From the papers that name each family, with the distance that they give as exact.
PUBLISHED = [
    ("a bivariate bicycle code", 72, 12, 6),
    ("a bivariate bicycle code", 90, 8, 10),
    ("a rotated surface code", 25, 1, 5),
    ("a surface code", 13, 1, 3),
    ("a toric code", 18, 2, 3),
    ("a rotated toric code", 16, 2, 4),
    ("a twisted toric code", 13, 1, 5),
    ("a colour code", 19, 1, 5),
    ("a colour code", 31, 1, 7),
    ("a quadratic-residue code", 23, 1, 7),
    ("an extended quadratic-residue code", 30, 0, 12),
    ("a Reed–Muller code", 16, 6, 4),
    ("a BCH code", 31, 11, 5),
    ("a hypergraph product", 58, 16, 3),
]


@pytest.mark.parametrize(("name", "n", "k", "d"), PUBLISHED)
def test_a_published_code_is_found_by_its_parameters(name, n, k, d):
    found = members_for(CodeParameters(n, 2, 2**k, d, k == 0, "stabilizer"), 2**k)
    (member, *_) = (own for own, _ in found if (own.name, own.parameters.sites) == (name, n))
    exact = verifier.distance(member_certificate(member))
    assert (exact.dimension, exact.distance) == (2**k, d)


def test_the_bch_bound_agrees_with_the_search():
    for q, longest in (2, 32), (3, 27), (5, 13):
        documents = [member_certificate(own) for family in FAMILIES for own in family(longest, q)
                     if "BCH" in own.name]  # fmt: skip
        assert documents
        for document in documents:
            del document["proof"]["bch"]
            assert verifier.verify(document).pure
