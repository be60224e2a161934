"""Expected values are Grassl's table, and brute force over all light errors."""

import signal
from collections import Counter
from itertools import product
from random import Random

import pytest

import verifier
from verifier.budgets.clock import Clock, OutOfTime
from verifier.certificate.chains import chain_between
from verifier.constructions.qubits.binary import Span, combination
from verifier.constructions.qubits.paulis import commutant, commute
from verifier.constructions.qubits.sampler import one_code
from verifier.constructions.qubits.sampler.batches import run_batch
from verifier.constructions.qubits.sampler.caps import cap_codes
from verifier.constructions.qubits.sampler.graphs import graph_states
from verifier.constructions.qubits.sampler.groups import new_state, packed_group, target_row
from verifier.constructions.qubits.sampler.loops.light_words import IMPURE, PURE, TOO_LIGHT, screen
from verifier.constructions.qubits.sampler.symmetric import symmetric_codes
from verifier.constructions.qubits.sampler.targets import Target, qubit_parameters

SHOR = ["ZZIIIIIII", "IZZIIIIII", "IIIZZIIII", "IIIIZZIII", "IIIIIIZZI", "IIIIIIIZZ"]
SHOR += ["XXXXXXIII", "IIIXXXXXX"]


def random_group(n, size, chance):
    rows = []
    while len(rows) < size:
        free = commutant(rows, n)
        if (row := combination(free, chance.getrandbits(len(free)))) not in Span(rows):
            rows.append(row)
    return rows


def screened(rows, n, distance, pure):
    goal = target_row(n, n - len(rows), Target(distance, pure))
    return screen(packed_group(rows, n), len(rows), n, goal, new_state(Random(0)))


def test_the_screen_agrees_with_brute_force():
    chance, n, verdicts = Random(0), 9, Counter()
    letters = [own << site for site in range(n) for own in (1, 1 << n, 1 + (1 << n))]
    errors = {left ^ right for left, right in product([0, *letters], repeat=2)} - {0}
    for _ in range(150):
        rows = random_group(n, chance.choice((7, 8)), chance)
        missed = [own for own in errors if all(commute(own, row, n) for row in rows)]
        is_light = any(own not in Span(rows) for own in missed)
        expected = TOO_LIGHT if is_light else IMPURE if missed else PURE
        assert screened(rows, n, 3, False) == expected
        assert screened(rows, n, 3, True) == (TOO_LIGHT if missed else PURE)
        verdicts[expected] += 1
    assert len(verdicts) == 3


def test_the_screen_knows_that_shors_code_is_impure():
    rows = [
        sum(1 << j + 9 * (own == "Z") for j, own in enumerate(row) if own != "I") for row in SHOR
    ]
    assert [screened(rows, 9, distance, False) for distance in (3, 4)] == [IMPURE, TOO_LIGHT]


def test_every_kind_of_symmetric_code_passes_the_kernel():
    """The kernel checks the symmetry too. Length 64 uses the sign bits."""
    names = set()
    for n, k, distance, batches in [(15, 3, 4, 90), (18, 4, 4, 90), (64, 40, 4, 12), (64, 0, 4, 6)]:
        for number in range(batches):
            for find in symmetric_codes(n, {(n, k): Target(distance, False)}, Random(number)):
                assert verifier.verify(find.certificate()).dimension == 2**k
                names |= {n, *find.code.method.split(), *(own.twist for own in find.cycles)}
    assert names >= {"linear", "additive", "cyclic", "quasi-twisted", "fixed", "X", 0, 1, 2, 3, 64}


@pytest.mark.parametrize(("n", "distance"), [(12, 6), (20, 8), (30, 12), (64, 8)])
def test_circulant_graphs_reach_known_states(n, distance):
    targets = {(n, 0): Target(distance, True)}
    find = next(own for seed in range(99) for own in graph_states(n, targets, Random(seed)))
    assert verifier.verify(find.certificate()).depth == distance


@pytest.mark.parametrize(("n", "k", "distance"), [(17, 9, 4), (21, 15, 3), (54, 42, 4)])
def test_caps_reach_known_codes(n, k, distance):
    targets = {(n, k): Target(distance, True)}
    find = next(own for seed in range(400) for own in cap_codes(n, k, targets, Random(seed)))
    assert verifier.verify(find.certificate()).dimension == 2**k


def test_a_batch_depends_only_on_its_seed_and_number():
    def batches(seed, numbers):
        targets = {(20, 6): Target(4, False)}
        return {number: run_batch(20, targets, number, seed, Clock()) for number in numbers}

    first = batches(0, range(1, 9))
    assert any(first.values())
    assert first == batches(0, range(8, 0, -1)) != batches(1, range(1, 9))


@pytest.mark.parametrize(("n", "k", "pure"), [(20, 0, False), (20, 1, False), (24, 7, True)])
def test_every_source_gives_the_code(n, k, pure):
    wanted, sources = qubit_parameters(n, k, Target(5, pure)), one_code.sources(n, k, 5, pure)
    assert len(sources) > 5
    for cell, target in sources.items():
        assert chain_between(qubit_parameters(*cell, target), wanted) is not None


def test_the_search_watches_the_clock():
    with pytest.raises(OutOfTime):
        next(one_code.sampled_codes(30, 5, 8, False, Clock(0), 10**9))


def test_an_alarm_waits_for_the_end_of_a_batch(monkeypatch):
    finished = []

    def batch(*_):
        signal.raise_signal(signal.SIGALRM)
        finished.append(True)

    monkeypatch.setattr(one_code, "run_batch", batch)
    with pytest.raises(OutOfTime), Clock(1000).interrupting():
        next(one_code.sampled_codes(30, 5, 8, False, Clock(), 1))
    assert finished


@pytest.mark.parametrize(
    ("question", "size"), [("[[28,14,5]]", 2**14), ("((28,10000,5))", 10000), ("[[24,0,8]]", 1)]
)
def test_decide_samples_a_code_that_it_may_not_look_up(question, size):
    decision = verifier.decide(question, fresh=True)
    assert decision.exists
    assert verifier.verify(decision.certificate).dimension == size
