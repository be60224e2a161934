"""The BCH bound, against the errors of small codes listed one by one."""

from itertools import product
from random import Random

import pytest

import verifier
from tests.kernel.claims.small_codes import FIVE, STEANE, TETRACODE, claim, exists
from tests.support import changed
from verifier import InvalidInput, Rejected


def with_bound(document, modulus, points, images):
    return changed(document, "proof/bch", {"modulus": modulus, "points": points, "images": images})


# The tetracode is the Reed–Solomon code on the projective line over F_3. In F_9, β is 3.
TETRA = with_bound(TETRACODE, [1, 0, 1], [0, 1, 2, None], [[1, 3]] * 4)
PARITY = with_bound(
    exists(claim(4, 4, 2, 2, True, "css"), {"stabilizers": ["XXXX", "ZZZZ"]}),
    [1, 1, 1],
    [0, 1, 2, 3],
    [[1, 2]] * 4,
)


def test_the_bound_proves_a_pure_code():
    for document in TETRA, PARITY:
        theorem = verifier.verify(document)
        assert theorem.pure and theorem.depth == document["claim"]["depth"]
        assert theorem.steps[-1].startswith(
            "by the BCH bound, no non-trivial error of weight below"
        )
    assert verifier.verify(changed(TETRA, "claim/class", ...)).code_class == "all"
    assert verifier.verify(changed(TETRA, "claim/depth", 0)).depth == 0


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (changed(TETRA, "claim/depth", 4), "a power sum is not zero"),
        (changed(TETRA, "claim/depth", 10**30), "a power sum is not zero"),
        (changed(PARITY, "claim/depth", 3), "a power sum is not zero"),
        (changed(TETRA, "proof/bch/points", [1, 0, 2, None]), "a power sum is not zero"),
        (changed(PARITY, "proof/stabilizers", ["XXXX", "ZZII"]), "a power sum is not zero"),
        # Each of these would prove depth 3 for the [[4,2,2]] code.
        (changed(changed(PARITY, "claim/depth", 3), "proof/bch/points", [1] * 4), "same point"),
        (changed(changed(PARITY, "claim/depth", 3), "proof/bch/points", [None] * 4), "same point"),
        (changed(changed(PARITY, "claim/depth", 3), "proof/bch/images", [[0, 0]] * 4), "dependent"),
        (with_bound(TETRA, [0, 1], [0, 1, 2, None], [[1, 2]] * 4), "site 0 are dependent"),
        (changed(PARITY, "proof/bch/points", [0, 1, 2, 2]), "same point"),
        (changed(TETRA, ("proof", "bch", "images", 0), [1, 2]), "site 0 are dependent"),
        (changed(TETRA, ("proof", "bch", "images", 3), [3, 0]), "site 3 are dependent"),
    ],
)
def test_a_false_bound_is_rejected(document, cause):
    with pytest.raises(Rejected, match=cause):
        verifier.verify(document)


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        ("bch/modulus", [2, 0, 1], "monic irreducible"),
        ("bch/modulus", [2, 0, 2], "monic irreducible"),
        ("bch/modulus", [1, 3, 1], "monic irreducible"),
        ("bch/modulus", [1], "monic irreducible"),
        ("bch/modulus", [], "monic irreducible"),
        ("bch/modulus", [1] * 300, "the size of the field"),
        ("bch/points", [0, 1, 2], "4 points"),
        ("bch/points", [0, 1, 2, 9], r"below 3\^2"),
        ("bch/points", [0, 1, 2, -1], "at least 0"),
        ("bch/images", [[1, 3]] * 5, "4 lists"),
        ("bch/images", [[1, 3, 0]] * 4, "2 images"),
        ("bch/images", [[1, None]] * 4, "images"),
        ("bch/weight", 2, "unknown key"),
        ("symmetries", [], "at most one of"),
    ],
)
def test_a_malformed_bound_is_refused(path, value, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.verify(changed(TETRA, f"proof/{path}", value))


def test_the_matrix_of_powers_is_limited():
    document = with_bound(changed(STEANE, "claim/depth", 9), [1, 1, 0, 0, 1], [0] * 7, [[1, 2]] * 7)
    with verifier.override_limits(entries=300), pytest.raises(InvalidInput, match="Vandermonde"):
        verifier.verify(document)


def times(a, b):
    """In F_4, where 2 is ω."""
    return 0 if 0 in (a, b) else (a + b - 2) % 3 + 1


def test_on_five_qubits_the_bound_holds_exactly_where_its_sums_vanish():
    """The five-qubit code is the Hamming code over F_4, so some choices work and most do not."""
    rows = [[("IXZY".index(c)) for c in row] for row in FIVE["proof"]["stabilizers"]]
    commuting = [
        error
        for error in product(range(4), repeat=5)
        if not any(
            sum(0 != a != b != 0 for a, b in zip(error, row, strict=True)) % 2 for row in rows
        )
    ]
    assert min(sum(map(bool, error)) for error in commuting[1:]) == 3

    def vanishes(error, points, images, power):
        total = 0
        for letter, point, (x, z) in zip(error, points, images, strict=True):
            value = [0, x, z, x ^ z][letter]
            total ^= value * power if point is None else times(value, point if power else 1)
        return total == 0

    maps = [(x, z) for x, z in product((1, 2, 3), repeat=2) if x != z]
    chance, holding, others = Random(0), [], []
    for points in ([0, 1, 2, 3, None], [0, 1, 3, 2, None], [None, 0, 1, 2, 3], [0, 2, 1, 3, None]):
        for images in product(maps, repeat=5):
            holds = all(vanishes(e, points, images, i) for e in commuting for i in (0, 1))
            (holding if holds else others).append((points, list(map(list, images))))
    assert holding
    for points, images in holding:
        assert verifier.verify(with_bound(FIVE, [1, 1, 1], points, images)).depth == 3
    for points, images in chance.sample(others, 100):
        with pytest.raises(Rejected, match="a power sum"):
            verifier.verify(with_bound(FIVE, [1, 1, 1], points, images))
