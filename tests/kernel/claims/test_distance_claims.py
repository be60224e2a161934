"""Symmetries, intervals, the two distances of a CSS code, and subsystem codes."""

import random
from itertools import product

import pytest

import verifier
from benchmarks.codes import bicycle_code
from benchmarks.distance_codes import bacon_shor
from tests.kernel.claims.test_format import SCHEMA, with_spaces
from tests.kernel.codes.logicals.test_searches import METHODS, random_plan
from tests.kernel.codes.test_published import SHOR
from tests.support import FIVE_QUBIT, ROOT, changed, load
from verifier import InvalidInput, Rejected, Undecided, verify
from verifier.kernel.claims.distance import LighterError, require_distance
from verifier.kernel.codes.logicals.plans import WORKERS, Plan, SearchTask
from verifier.kernel.codes.logicals.search import parts_of
from verifier.kernel.codes.logicals.symmetries import (
    Symmetry,
    is_clifford,
    orbits_of,
    read_symmetries,
)
from verifier.kernel.codes.read import read_group
from verifier.kernel.codes.tasks import Task
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space

CYCLIC, SIDES, INTERVAL, GAUGE = (
    load(ROOT / "tests" / "project" / "format-3" / f"{name}.json")
    for name in ("distance-symmetries", "distance-css", "distance-interval", "subsystem-distance")
)
BELL = {"space": "qubits:2", "stabilizers": ["XX", "ZZ"]}
HADAMARD = [[0, 1], [1, 0]]


def group_of(code):
    members = {key: value for key, value in code.items() if key != "space"}
    return read_group(Node(members), read_space(Node(code["space"])))


def test_the_statements():
    assert verify(CYCLIC).steps[-2] == "each of the 2 symmetries maps the group to itself"
    sides, interval, gauge = verify(SIDES), verify(INTERVAL), verify(GAUGE)
    assert sides.steps[1:] == (
        "the witness is a logical operator of weight 2",
        "the witness for X is one of weight 2",
        "the witness for Z is one of weight 3",
        "an exhaustive search finds no logical operator of weight below 2",
        "of X alone, it finds none of weight below 2",
        "of Z alone, it finds none of weight below 3",
    )
    assert (sides.distance, sides.distance_x, sides.distance_z) == (2, 2, 3)
    assert sides.statement.endswith("logical operator is 2 for X alone and 3 for Z alone.")
    assert (verify(CYCLIC).code_class, sides.code_class) == ("stabilizer", "css")
    assert (interval.distance, interval.lower, interval.upper) == (None, 2, 5)
    assert verify(changed(INTERVAL, "claim/subsystem", False)) == interval
    assert interval.statement.endswith("that has distance at least 2 and at most 5.")
    assert gauge.statement == (
        "There is a subsystem code of dimension K = 2 in qudits:n=4,q=2, with a gauge of "
        "dimension 2, that has dressed distance 2."
    )


@pytest.mark.parametrize(
    ("document", "changes", "cause"),
    [
        (CYCLIC, {"proof/symmetries": [{"sites": [1, 0, 2, 3, 4]}]}, "does not map the group"),
        (CYCLIC, {("proof", "symmetries", 0, "cliffords"): {"0": HADAMARD}}, "does not map"),
        (
            CYCLIC,
            {("proof", "symmetries", 1, "cliffords", "2"): [[1, 1], [1, 1]]},
            "not a Clifford",
        ),
        (CYCLIC, {"claim/distance": 5, "proof/witness": "XXXXX"}, "operator of weight [34]"),
        (CYCLIC, {"claim/distance_x": 5, "proof/witness_x": "XXXXX"}, "not CSS"),
        (SIDES, {"claim/distance_z": 4}, "witness for Z has weight 3"),
        (SIDES, {"proof/witness_z": "ZIIIII"}, "witness for Z is not a logical"),
        (SIDES, {"proof/witness_z": "XXIIII", "claim/distance_z": 2}, "not made of Z alone"),
        (SIDES, {"proof/witness_x": "XXXXXX", "claim/distance_x": 6}, "but the claim says 6"),
        (INTERVAL, {"claim/lower": 4}, "weight 3, but the claim says 4"),
        (INTERVAL, {"claim/lower": 6}, "says at least 6"),
        (INTERVAL, {"claim/upper": 4}, "has weight 5"),
        (INTERVAL, {"claim/dimension": 4}, "has dimension 2"),
        (GAUGE, {"claim/dimension": 4}, "has dimension 2"),
        (GAUGE, {"proof/witness": "XIXI"}, "not a dressed logical"),
        (GAUGE, {"proof/witness": "XIII", "claim/distance": 1}, "not a dressed logical"),
        (GAUGE, {"proof/witness": "YXZI", "claim/distance": 3}, "operator of weight 2"),
        (GAUGE, {"proof/symmetries": [{"sites": [0, 2, 1, 3]}]}, "does not map"),
    ],
)
def test_each_check_rejects(document, changes, cause):
    for path, value in changes.items():
        document = changed(document, path, value)
    with pytest.raises(Rejected, match=cause):
        verify(document)


@pytest.mark.parametrize(
    ("document", "path", "value", "cause"),
    [
        (CYCLIC, "proof/symmetries", [{"sites": [0, 0, 2, 3, 4]}], "each site from 0 to 4 once"),
        (CYCLIC, ("proof", "symmetries", 0, "cliffords"), {"5": HADAMARD}, "not a site"),
        (CYCLIC, ("proof", "symmetries", 0, "cliffords"), {"0": [[0, 1]]}, "2 rows"),
        (CYCLIC, ("proof", "symmetries", 0, "cliffords"), {"0": [[0, 1], [1, 2]]}, "below 2"),
        (CYCLIC, "proof/witness", ..., "unknown key 'symmetries'"),
        (CYCLIC, "format", "macwilliams-certificate/2", "needs macwilliams-certificate/3"),
        (SIDES, "proof/witness_x", ..., "missing key 'witness_x'"),
        (SIDES, "claim/distance_x", ..., "unknown key 'witness_x'"),
        (INTERVAL, "claim/lower", 0, "at least 1"),
        (INTERVAL, "claim/subsystem", True, "unknown key 'stabilizers'"),
        (GAUGE, "claim/kind", "distance", "unknown key 'gauge'"),
        (GAUGE, "claim/space", "su3:1,1", "space of qudits"),
        (GAUGE, "claim/space", "sym:n=4", "space of qudits"),
        (GAUGE, "claim/space", "qudits:n=4,q=4", "field_stabilizers"),
        (GAUGE, "proof/gauge", {}, "exactly one"),
        (GAUGE, "proof/gauge/stabilizers", ["XXXX", "ZZZZ", "XXII", "ZZII"], "K = 1"),
    ],
)
def test_malformed_claims(document, path, value, cause):
    with pytest.raises(InvalidInput, match=cause):
        verify(changed(document, path, value))


def test_a_clifford_keeps_the_symplectic_form():
    assert is_clifford([[0, 1], [2, 0]], 3)
    assert not is_clifford(HADAMARD, 3)
    assert not is_clifford([[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]], 2)
    assert is_clifford([[1, 0, 0, 1], [0, 1, 1, 0], [0, 0, 1, 0], [0, 0, 0, 1]], 2)


def test_orbits_are_those_of_the_whole_group():
    swaps = [Symmetry([1, 0, 2, 3, 4], {}), Symmetry([0, 3, 2, 1, 4], {})]
    assert list(map(sorted, orbits_of(swaps, 5))) == [[0, 1, 3], [4], [2]]


def test_a_symmetry_that_mixes_x_and_z_says_nothing_of_either_part():
    # X is a logical on site 0 alone, and Z on site 1 alone. Exchanging both is a symmetry.
    group = group_of({"space": "qubits:2", "stabilizers": ["XI", "IZ"]})
    x, z = parts_of(group, [Symmetry([1, 0], {0: HADAMARD, 1: HADAMARD})])
    assert (len(x.problem.orbits), x.is_mirror, z.is_mirror) == (2, False, True)
    # An exchange on some of the sites is no mirror.
    group = group_of({"space": "qubits:4", "stabilizers": ["XXII", "ZZII", "IIZI", "IIIZ"]})
    partial = Symmetry([0, 1, 2, 3], {0: HADAMARD, 1: HADAMARD})
    with pytest.raises(LighterError, match="weight 1"):
        require_distance(group, 2, [partial])


@pytest.mark.parametrize("degree", [1, 2])
def test_one_stray_entry_mixes_x_and_z(degree):
    digits = range(2 * degree)
    for across, site, i, j in product([False, True], range(3), digits, digits):
        plain = [[int(b == (a + degree * across) % (2 * degree)) for b in digits] for a in digits]
        stray = [[int(plain[a][b] or (a, b) == (i, j)) for b in digits] for a in digits]
        symmetry = Symmetry([0, 1, 2], dict.fromkeys(range(3), plain) | {site: stray})
        is_kept = ((i < degree) != (j < degree)) == across
        assert symmetry.sends_halves(degree, across) == is_kept
        assert not symmetry.sends_halves(degree, not across)
    assert Symmetry([1, 0], {}).sends_halves(degree, across=False)


@pytest.mark.parametrize("site", range(3))
def test_every_generator_and_every_clifford_is_checked(site):
    group = group_of({"space": "qubits:3", "stabilizers": ["ZII", "IZI", "IIZ"]})
    phase = dict.fromkeys("012", ((1, 1), (0, 1)))

    def read(cliffords):
        symmetries = [{"sites": [1, 2, 0]}, {"sites": [0, 1, 2], "cliffords": cliffords}]
        return read_symmetries(Node(symmetries), group)

    assert len(read(phase)) == 2
    with pytest.raises(Rejected, match="symmetry 2 does not map"):
        read(phase | {str(site): HADAMARD})
    with pytest.raises(Rejected, match=f"symmetry 2 on site {site} is not a Clifford"):
        read(phase | {str(site): [[0, 0], [0, 1]]})


def test_an_image_is_reduced_modulo_the_prime():
    code = group_of({"space": "qudits:n=2,q=3", "stabilizers": []}).generators
    assert Symmetry([1, 0], {0: [[2, 1], [1, 1]]}).image(code, [2, 1, 1, 2]) == [1, 2, 2, 0]


def test_the_last_digit_of_a_witness_counts():
    proof = {"stabilizers": ["ZII", "IZI"], "witness": "IIX", "witness_x": "IIY"}
    claim = {"kind": "distance", "space": "qubits:3", "dimension": 2, "distance": 1}
    with pytest.raises(Rejected, match="not made of X alone"):
        verify(SIDES | {"claim": claim | {"distance_x": 1}, "proof": proof})


@pytest.mark.parametrize("document", [SIDES, INTERVAL, changed(GAUGE, "proof", CYCLIC["proof"])])
def test_enumerators_prove_none_but_a_plain_distance(document):
    proof = {"stabilizers": document["proof"]["stabilizers"]}
    with pytest.raises(InvalidInput, match=r"missing key|unknown key"):
        verify(document | {"proof": proof})


@pytest.mark.parametrize("scalar", [1, 2, 3])
def test_the_two_distances_over_a_field_of_four_elements(scalar):
    # The repetition code: X is a logical only on all three sites, and Z on any one.
    code = {"rows": [[0, 0, 0, 1, 1, 0], [0, 0, 0, 0, 1, 1]], "linear": True}
    x, z = [scalar] * 3 + [0] * 3, [0] * 5 + [scalar]
    claim = {"kind": "distance", "space": "qudits:n=3,q=4", "dimension": 4, "distance": 1}
    document = SIDES | {
        "claim": claim | {"distance_x": 3, "distance_z": 1},
        "proof": {"field_stabilizers": code, "witness": z, "witness_x": x, "witness_z": z},
    }
    assert verify(document).statement.endswith("3 for X alone and 1 for Z alone.")
    with pytest.raises(Rejected, match="not made of X alone"):
        verify(changed(document, "proof/witness_x", x[:3] + z[3:]))
    with pytest.raises(Rejected, match=r"weight [12], but the claim says 3"):
        verify(changed(changed(document, "claim/distance_z", 3), "proof/witness_z", x[::-1]))


@pytest.mark.parametrize("stabilizers", [["IXX", "IZZ"], ["IYI", "IIY"]])
def test_a_logical_on_the_first_site_is_reported(stabilizers):
    with pytest.raises(LighterError, match="weight 1, but the claim says 2"):
        require_distance(group_of({"space": "qubits:3", "stabilizers": stabilizers}), 2)


def test_a_mirror_covers_only_the_weights_that_were_searched():
    group = group_of({"space": "qubits:4", "stabilizers": ["XXXX", "ZZZZ"]})
    mirror = Symmetry(range(4), dict.fromkeys(range(4), HADAMARD))
    with pytest.raises(LighterError, match="weight 2, but the claim says 4"):
        require_distance(group, 2, [mirror], sides={"Z": 4})


def test_purity_is_proved_in_the_same_search():
    shor = group_of({"space": "qubits:9", "stabilizers": SHOR})
    step = "an exhaustive search finds no {} of weight below {}"
    assert require_distance(shor, 3) == [step.format("logical operator", 3)]
    assert require_distance(group_of(BELL), 2, [Symmetry([1, 0], {})], pure=True) == [
        "the symmetry maps the group to itself",
        step.format("non-trivial stabilizer", 2),
    ]
    with pytest.raises(LighterError, match="non-trivial stabilizer of weight 2"):
        require_distance(shor, 3, pure=True)
    assert "or non-trivial stabilizer" in require_distance(group_of(FIVE_QUBIT), 3, pure=True)[-1]


def test_no_plan_changes_a_verdict(monkeypatch):
    generator = random.Random(0)
    false = [changed(INTERVAL, "claim/lower", 4)]
    false.append(changed(changed(SIDES, "claim/distance_x", 6), "proof/witness_x", "XXXXXX"))
    false.append(changed(changed(GAUGE, "claim/distance", 3), "proof/witness", "YXZI"))
    false.append(changed(changed(CYCLIC, "claim/distance", 5), "proof/witness", "XXXXX"))
    enumerated = verifier.enumerate_code(FIVE_QUBIT).certificate
    false.append(changed(enumerated, "claim/depth", 4))
    asked = []

    def wrong_plan(task):
        asked.append(type(task))
        methods = [*METHODS, "none"]
        plans = [random_plan(generator, generator.choice(methods), 6) for _ in range(2)]
        others = [None, [], "done", [True, 7], [4, 4, -1], [Plan("information sets")], plans[:1]]
        return generator.choice(others) if generator.random() < 0.3 else plans

    monkeypatch.setattr(Task, "plan", wrong_plan)
    for _ in range(25):
        for document in false:
            with pytest.raises(Rejected, match="but the claim says"):
                verify(document)
        for document in (CYCLIC, SIDES, INTERVAL, GAUGE, enumerated):
            verify(document)
    assert len(asked) == 250
    assert len(set(asked)) == 2


def with_workers(monkeypatch, workers, document, shares=3):
    monkeypatch.setattr(SearchTask, "plan", lambda task: [Plan("clusters", shares=shares)] * 2)
    token = WORKERS.set(workers)
    try:
        return verify(document)
    finally:
        WORKERS.reset(token)


@pytest.mark.parametrize(
    "workers",
    [
        lambda jobs: [],
        lambda jobs: [job.run() for job in jobs[1:]],
        lambda jobs: [job.run() for job in jobs[:-1]],
        lambda jobs: [jobs[0].run() for _ in jobs],
        lambda jobs: [job._replace(weight=1).run() for job in jobs],
        lambda jobs: [job._replace(harmless=job.checks).run() for job in jobs],
    ],
)
def test_a_share_that_is_lost_or_another_gives_no_verdict(monkeypatch, workers):
    with pytest.raises(Undecided, match="of the 3 shares"):
        with_workers(monkeypatch, workers, CYCLIC)


def test_all_the_shares_give_the_verdict(monkeypatch):
    def backwards(jobs):
        assert [job.share for job in jobs] == [(0, 3), (1, 3), (2, 3)]
        return [job.run() for job in reversed(jobs)]

    assert with_workers(monkeypatch, backwards, CYCLIC).distance == 3
    with pytest.raises(Rejected, match="weight 3"):
        with_workers(monkeypatch, backwards, changed(INTERVAL, "claim/lower", 4))


@pytest.mark.parametrize("shares", [-1, 0, 1, 2])
@pytest.mark.parametrize("workers", [None, lambda jobs: [job.run() for job in jobs]])
def test_no_number_of_shares_skips_the_search(monkeypatch, workers, shares):
    with pytest.raises(Rejected, match="weight 3"):
        with_workers(monkeypatch, workers, changed(INTERVAL, "claim/lower", 4), shares)


def test_one_side_is_searched_when_the_other_needs_no_search():
    group = group_of({"space": "qubits:3", "stabilizers": ["ZZI", "IZZ"]})
    assert require_distance(group, 1, sides={"X": 3})
    with pytest.raises(LighterError, match="weight 1, but the claim says 3"):
        require_distance(group, 1, sides={"Z": 3})


def test_clusters_stop_at_the_limit_whatever_was_planned(monkeypatch):
    group = group_of(bicycle_code(6, 6))
    monkeypatch.setattr(SearchTask, "plan", lambda task: [Plan("clusters")] * 2)
    with verifier.override_limits(distance_bits=5), pytest.raises(InvalidInput, match="bits=5"):
        require_distance(group, 6)


def test_an_interval_for_a_subsystem_code():
    claim = {"kind": "distance-interval", "space": "qubits:9", "dimension": 2, "subsystem": True}
    proof = {"gauge": {"stabilizers": bacon_shor(3, 3)["stabilizers"]}, "witness": "X" * 9}
    document = GAUGE | {"claim": claim | {"lower": 3, "upper": 9}, "proof": proof}
    assert "gauge of dimension 16," in verify(document).statement
    assert "dressed distance at least 3 and at most 9" in verify(document).statement
    with pytest.raises(Rejected, match="dressed logical operator of weight 3"):
        verify(changed(document, "claim/lower", 4))


@pytest.mark.parametrize("document", [CYCLIC, SIDES, INTERVAL, GAUGE])
def test_the_schema_and_the_checker_refuse_alike(document):
    assert SCHEMA.is_valid(document)
    assert SCHEMA.is_valid(with_spaces(document))
    for path, value in [("claim/dimension", ...), ("claim/depth", 2), ("proof/symmetries", [{}])]:
        assert not SCHEMA.is_valid(changed(document, path, value))
        with pytest.raises(InvalidInput):
            verify(changed(document, path, value))


def test_show_lays_out_witnesses_and_symmetries():
    text = verifier.show(CYCLIC)
    assert "The witness is (0, 1) on site 0, (1, 0) on site 1, (0, 1) on site 2." in text
    assert "Symmetry 1 permutes the sites as (0 1 2 3 4)." in text
    assert "Symmetry 2 fixes every site, with a Clifford on 5 of them." in text
    assert "for Z is (0, 1) on site 0, (0, 1) on site 2," in verifier.show(SIDES, latex=True)
