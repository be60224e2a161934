"""What the checker makes of the square shadow, rank cuts, supports and symmetric powers."""

import pytest

import verifier
from tests.kernel.claims.test_format import SCHEMA, with_spaces
from tests.support import ROOT, changed, load
from verifier import InvalidInput, Rejected

NAMES = ("square-shadow", "rank-cuts", "support", "three-copies-symmetric", "feasible-with-cuts")
SHADOW, CUTS, SUPPORT, THREE, FEASIBLE = STORED = [
    load(ROOT / "tests" / "project" / "format-3" / f"{name}.json") for name in NAMES
]


def document(kind, space, claim, proof):
    claim = {"kind": kind, "space": space, "depth": 2, **claim}
    return {"format": "macwilliams-certificate/3", "claim": claim, "proof": proof}


def ray(space, size, **proof):
    proof = {"method": "dual-ray", "dimension": size, **proof}
    return document("upper-bound", space, {"bound": size - 1}, proof)


def supported(space, bound):
    return document("upper-bound", space, {"bound": bound}, {"method": "support"})


def solution(space, size, a, **inequalities):
    return document("feasible-enumerator", space, {"dimension": size, **inequalities}, {"A": a})


@pytest.mark.parametrize("stored", STORED, ids=NAMES)
def test_each_fits_the_schema_and_needs_version_three(stored):
    assert SCHEMA.is_valid(stored) and SCHEMA.is_valid(with_spaces(stored))
    assert verifier.verify(with_spaces(stored)) == verifier.verify(stored)
    with pytest.raises(InvalidInput, match="certificate/3"):
        verifier.verify(changed(stored, "format", "macwilliams-certificate/2"))


@pytest.mark.parametrize(
    ("stored", "path", "value", "cause"),
    [
        (SHADOW, "claim/bound", 0, "K ≤ 1"),
        (SHADOW, "proof/square_shadow", ..., "positivity of Y"),
        (
            SHADOW,
            "proof/square_shadow/1,2",
            [[0, 1], [1, 21]],
            "'square_shadow' fails in sector 1,2",
        ),
        (SHADOW, "proof/square_shadow/4,2", "-1/10^9", "'square_shadow' fails in sector 4,2"),
        (SHADOW, "proof/square_frames/1,2/values", [[1, 1], [1, 1]], "is not a basis"),
        (SHADOW, "proof/square_frames/1,2/probes", ["f1^2 f2", "f1"], "is not a basis"),
        (CUTS, "proof/rank_cuts", {}, "positivity of Y"),
        (CUTS, "proof/rank_cuts/2,2,0", "-1/10^9", "'rank_cuts' fails in the cut 2,2,0"),
        (CUTS, "proof/dimension", 6, "positivity of Y"),
        (SUPPORT, "claim/bound", 1, "K ≤ 2"),
        (SUPPORT, "claim/depth", 1, "needs depth 2, not 1"),
        (THREE, "claim/depth", 2, "has no constraint"),
        (THREE, "claim/space", "su3:5,0", "do not cancel|must be negative"),
        (THREE, "proof/dimension", 1, "do not cancel|must be negative"),
        (THREE, "proof/equalities/0,0,3,0", 1, "has no constraint '0,0,3,0'"),
        (THREE, "proof/equalities/1,1,0,1", 1, "has no constraint '1,1,0,1'"),
        (THREE, "proof/blocks/W 3,0", {"exponents": "0", "rows": ["1"]}, "has no constraint"),
    ],
)
def test_a_false_proof_is_rejected(stored, path, value, cause):
    with pytest.raises(Rejected, match=cause):
        verifier.verify(changed(stored, path, value))


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (ray("su3:2,2", 9, square_shadow={}), "square_shadow: this space has no square shadow"),
        (ray("qubits:2", 9, square_frames={}), "square_frames: this space has no square shadow"),
        (ray("su3:1,0", 9, square_shadow={"1,1": 1}), "no sector '1,1'"),
        (changed(SHADOW, "proof/square_frames", ...), "this block has no frame"),
        *(
            (ray(space, 9, rank_cuts={}), "rank cuts need an irrep suN")
            for space in ("su2:2", "so5:1,0", "sym:n=2,q=3", "su3:0,0", "su3:1,0*su3:1,0")
        ),
        (changed(ray("su3:1,0", 2, rank_cuts={}), "claim/depth", 1), "adjoint sector detected"),
        (ray("su3:1,0", 2, rank_cuts={"1,0": 1}), "there is no cut '1,0'"),
        (ray("su3:1,0", 2, rank_cuts={"0,0": "I"}), "real"),
        *(
            (supported(space, 99), "the support bound needs an irrep")
            for space in ("su3:2,0", "su3:0,2", "su4:1,1,1", "su2:3", "so5:1,1", "sym:n=2,q=3")
        ),
        (changed(SUPPORT, "claim/detect", ["1,0,1"]), "no 'detect'"),
        (changed(SUPPORT, "proof/erased", [1, 0, 0]), "unknown key"),
        (changed(THREE, "proof/method", "three-copies"), "is named 'symmetric-three-copies'"),
        (changed(THREE, "claim/space", "spin:2"), "is named 'three-copies'"),
        *(
            (changed(THREE, "claim/space", space), "has no three-copy program")
            for space in ("su4:0,1,0", "su3:1,1", "su4:1,1,0", "su4:0,1,1", "so5:1,0")
        ),
        (changed(THREE, "claim/space", "sym:n=21,q=3"), "three_copy_symmetric"),
        (changed(FEASIBLE, "claim/space", "su3:1,1"), "has no square shadow"),
        (changed(FEASIBLE, "claim/depth", 1), "adjoint sector detected"),
    ],
)
def test_what_does_not_apply_is_refused(source, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.verify(source)


@pytest.mark.parametrize("space", ["sym:n=5,q=4", "su4:0,0,5"])
def test_three_copies_serve_each_name_of_a_symmetric_power(space):
    assert verifier.verify(changed(THREE, "claim/space", space)).bound == 1


def test_a_ray_with_cuts_is_checked_in_every_sector():
    theorem = verifier.verify(CUTS)
    assert len(theorem.blocks["Y"]) == len(verifier.transform("su4:1,2,0").sectors)
    assert "rebuilt the square shadow from the space: V⊗V has 15 sectors" in theorem.steps


def test_a_cut_holds_only_above_its_dimension():
    """μ = (0,0) has r = 0 at K = 2, so its cut is −3·A_0 ≥ 0. At K = 1 a code exists."""
    proof = {"rank_cuts": {"0,0": 1}, "A0": -3}
    theorem = verifier.verify(ray("su3:1,0", 2, **proof))
    assert (theorem.bound, theorem.blocks["Y"], theorem.blocks["rank_cuts"]["0,0"][0, 0]) == (
        1,
        {},
        1,
    )
    assert "rebuilt the rank cut for μ = (0,0), with r = ⌊1/2⌋ = 0" in theorem.steps
    with pytest.raises(Rejected):
        verifier.verify(ray("su3:1,0", 1, **proof))


@pytest.mark.parametrize(
    ("space", "bound"), [("su3:4,1", 5), ("su3:1,4", 5), ("su3:2,2", 5), ("su4:4,0,1", 11)]
)
def test_the_values_of_the_support_bound(space, bound):
    assert verifier.verify(supported(space, bound)).method == "support"
    with pytest.raises(Rejected):
        verifier.verify(supported(space, bound - 1))


def test_the_support_bound_is_attained_by_the_papers_code():
    code = load(ROOT / "certificates" / "atlas" / "su3-2-2" / "depth2-code.json")["proof"]
    proof = {"upper": {"method": "support"}, "code": code}
    attained = document("attained-bound", "su3:2,2", {"bound": 5}, proof)
    assert verifier.verify(attained).dimension == 5
    by_sector = changed(changed(attained, "claim/depth", ...), "claim/detect", ["1,1"])
    with pytest.raises(InvalidInput, match="and a depth"):
        verifier.verify(by_sector)


@pytest.mark.parametrize(
    ("space", "size", "key", "cause"),
    [
        ("su3:2,1", 2, "square_shadow", "positivity of the square shadow"),
        ("su4:2,0,1", 3, "rank_cuts", "the rank cut .* fails"),
    ],
)
def test_a_solution_of_the_plain_program_can_fail_the_further_inequalities(space, size, key, cause):
    plain = verifier.bound(space, 2).feasible_certificate | {"format": FEASIBLE["format"]}
    theorem = verifier.verify(changed(plain, ("claim", key), False))
    assert theorem.dimension == size and "with the" not in theorem.statement
    with pytest.raises(Rejected, match=cause):
        verifier.verify(changed(plain, ("claim", key), True))


def test_a_solution_says_which_inequalities_it_meets():
    assert "with the shadow inequalities and the rank cuts," in verifier.verify(FEASIBLE).statement
    # A basis state of C³ meets the cut for μ = (0,0) with equality.
    state = solution("su3:1,0", 1, {"0,0": "1/3", "1,1": "2/3"}, rank_cuts=True)
    assert ", with the rank cuts, has a solution" in verifier.verify(state).statement


@pytest.mark.parametrize(
    ("stored", "parts"),
    [
        (SHADOW, ["− Σ Tr(T S)\n", "T(1,2) =", "S is the square shadow"]),
        (CUTS, ["− Σ Tr(T S) − Σ y C\n", "y(0,2,0) =  2", "not negative for a code with K = 7"]),
        (SUPPORT, ["at the ranks 3 and 3, is K ≤ 2"]),
        (THREE, ["three copies of the projector", "Y(W 0,0) =", "m(0,0,0,0) ="]),
    ],
)
def test_show_has_every_term(stored, parts):
    text = verifier.show(stored)
    assert [part for part in parts if part not in text] == []
    assert "(U+" not in verifier.show(stored, latex=True)


def test_show_says_that_the_identity_takes_a_real_part():
    """This T joins a symmetric copy to an antisymmetric one, so the remainder is not Hermitian."""
    block = [["1/1000", "1/1000"], ["1/1000", "21"]]
    joined = {**SHADOW, "proof": {**SHADOW["proof"], "square_shadow": {"1,2": block}}}
    assert "Tr(T S) stands for its real part" in verifier.show(joined)
    assert "real part" not in verifier.show(CUTS)


def test_export_names_the_spaces_that_have_a_shadow():
    with pytest.raises(InvalidInput, match="only qudits and irreps do"):
        verifier.export_sdpa("su3:1,0+su3:0,1", 2, dimension=2, shadow=True)
