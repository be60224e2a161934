"""Expected values are the published parameters of the codes in docs/guides/families.md."""

from itertools import product
from random import Random

import numpy as np
import pytest

import verifier
from verifier.budgets.clock import Clock, OutOfTime
from verifier.certificate.documents import certificate
from verifier.constructions.qubits import search
from verifier.constructions.qubits.binary import Span
from verifier.constructions.qubits.families import residue_codes, shortened_code
from verifier.constructions.qubits.independent_sets import heavy_independent_set
from verifier.constructions.qubits.light_errors import Halves
from verifier.constructions.qubits.paulis import commute
from verifier.constructions.qubits.symmetries import Symmetry, random_cycles
from verifier.constructions.qubits.walk import Walk
from verifier.constructions.stabilizer import stabilizer_codes
from verifier.inputs.spaces import hypotheses
from verifier.kernel.spaces.names import parse_space


def proposals(space, distance, ceiling, pure=False, only=False):
    sites = parse_space(space).summands[0][0]
    return list(stabilizer_codes(sites, distance, pure, ceiling, Clock(), only))


def check(space, distance, proposal, pure=False):
    claim = hypotheses(space, distance, None, pure)[0] | {"dimension": proposal.dimension}
    return verifier.verify(certificate("code-exists", claim, proposal.build())).dimension


@pytest.mark.parametrize(
    ("n", "size", "distance"),
    [
        (5, 6, 2),
        (7, 24, 2),
        (13, 1586, 2),
        (9, 12, 3),
        (10, 24, 3),
        (14, 2**6, 4),
        (15, 2**3, 5),
        (16, 2**10, 3),
        (17, 2**9, 4),
        (17, 2, 7),
        (18, 2, 7),
        (21, 2**15, 3),
        (32, 2**25, 3),
        (40, 2**33, 3),
        (64, 2**56, 3),
        (85, 2**77, 3),
    ],
)
def test_known_codes_are_reached(n, size, distance):
    found = verifier.construct(f"qubits:{n}", distance, at_most=size, effort=0, fresh=True)
    assert verifier.verify(found.certificate).dimension == size


@pytest.mark.parametrize(
    ("space", "distance", "size"),
    [
        ("qubits:2", 2, 1),
        ("qubits:3", 2, 1),
        ("qubits:7", 2, 24),
        ("qubits:6", 4, 1),
        ("qubits:12", 6, 1),
        ("qubits:7", 3, 2),
        ("qubits:16", 6, 4),
        ("qubits:25", 7, 32),
        ("qubits:45", 3, 2**37),
        ("qudits:n=6,q=7", 4, 1),
        ("qudits:n=11,q=11", 4, 11**5),
        ("qudits:n=5,q=3", 3, 3),
    ],
)
def test_in_a_pure_setting_every_proposal_is_pure(space, distance, size):
    offered = proposals(space, distance, size, pure=True)
    assert [check(space, distance, own, pure=True) for own in offered][-1] == size


@pytest.mark.parametrize(("n", "distance"), [(4, 3), (7, 4), (8, 5)])
def test_no_state_is_proposed_where_none_exists(n, distance):
    assert proposals(f"qubits:{n}", distance, 1, pure=True, only=True) == []


@pytest.mark.parametrize(("n", "k", "distance"), [(11, 1, 5), (9, 3, 3), (5, 2, 2)])
def test_only_stabilizer_codes_are_proposed_when_asked(n, k, distance):
    offered = proposals(f"qubits:{n}", distance, 2**n, only=True)
    assert all(list(own.build()) == ["stabilizers"] for own in offered)
    assert max(check(f"qubits:{n}", distance, own) for own in offered) == 2**k


def test_proposals_end_at_the_ceiling():
    assert [own.dimension for own in proposals("qubits:9", 3, 8)] == [8]


@pytest.mark.parametrize(("n", "distance"), [(19, 3), (50, 3), (32, 4), (51, 4), (41, 5), (64, 6)])
def test_families_miss_no_light_error(n, distance):
    code = shortened_code(n, distance)
    assert code.k > 0
    assert all(commute(left, right, n) for left, right in product(code.rows, repeat=2))
    assert Halves.of(n, distance, range(3 * n)).missed(code.rows, 0).size == 0


@pytest.mark.parametrize(("n", "distance"), [(6, 4), (14, 6), (30, 12)])
def test_residue_states_have_the_published_distance(n, distance):
    assert n in [code.n for code in residue_codes(n, distance)]
    assert n not in [code.n for code in residue_codes(n, distance + 1)]


def weight(operator, n):
    return ((operator | operator >> n) % 2**n).bit_count()


@pytest.mark.parametrize("distance", [2, 3, 4, 5])
def test_missed_errors_agree_with_brute_force(distance):
    n, chance = 5, Random(distance)
    rows = [chance.getrandbits(2 * n) for _ in range(3)]
    expected = [
        error
        for error in range(1, 4**n)
        if weight(error, n) < distance and all(commute(error, row, n) for row in rows)
    ]
    letters = [own << site for site in range(n) for own in (1, 1 << n, 1 + (1 << n))] + [0]
    halves = Halves.of(n, distance, range(3 * n))
    assert sorted(np.array(letters)[halves.missed(rows, 4**n)].sum(axis=0)) == expected
    assert halves.missed(rows, len(expected) - 1) is None


def test_a_walk_keeps_its_group_abelian_and_its_count_true():
    chance, steps = Random(0), 0
    while steps < 200:
        symmetry = Symmetry(random_cycles(10, chance))
        walk, factors = Walk(symmetry, 4, chance), symmetry.random_factors(7, chance)
        for _ in range(5 if factors and walk.start(factors) else 0):
            walk.step()
            steps += 1
            moved = [symmetry.orbit(row, 2)[1] for row in walk.rows]
            assert len(Span(walk.rows)) == len(Span(walk.rows + moved)) == 7
            assert all(commute(left, right, 10) for left, right in product(walk.rows, repeat=2))
            everywhere = Halves.of(10, 4, range(30)).missed(walk.rows, 10**6)
            assert (walk.misses == 0) == (everywhere.size == 0)


@pytest.mark.parametrize("seed", range(1, 4))
def test_the_search_needs_no_particular_seed_and_repeats(seed):
    first, second = (search.walked_code(14, 6, 4, 10**6, Clock(), seed) for _ in range(2))
    assert first == second
    assert first.k == 6


def test_the_search_watches_the_clock():
    with pytest.raises(OutOfTime):
        search.searched_code(13, 5, 4, 10**9, Clock(0))


def test_two_light_vertices_beat_a_heavy_one_between_them():
    path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]], dtype=bool)
    assert heavy_independent_set(path, np.array([2, 3, 2]), 5, Random(0)).tolist() == [1, 0, 1]
