"""The sampler's work comes in numbered batches, most of a few milliseconds.

A batch depends only on the seed, the length, its number and the targets. So a search repeats, can
go on from any batch, and can be shared among processes.
"""

from collections.abc import Iterator
from random import Random

from verifier.budgets.clock import Clock
from verifier.constructions.qubits.families import parity_code, shortened_code
from verifier.constructions.qubits.light_errors import error_count
from verifier.constructions.qubits.paulis import Stabilizer
from verifier.constructions.qubits.sampler.targets import Find, Targets
from verifier.constructions.qubits.search import walked_code

# Shortened BCH codes fall far behind the table above this distance.
_FAMILY_DISTANCE = 7
_GRAPH_SHARE = 0.15
_CAP_SHARE = 0.3
# A walk takes as long as the batches between two walks. It can find codes with little symmetry.
_BATCHES_TO_A_WALK = 200
_WALK_EFFORT = 1_000_000
_MOST_HALVES = 20_000


def _family_code(n: int, distance: int) -> Stabilizer | None:
    if distance == 1:
        return Stabilizer(n, (), "a stabilizer code without generators")
    return parity_code(n) if distance == 2 else shortened_code(n, distance)


def _family_codes(n: int, targets: Targets) -> Iterator[Find]:
    own = {k: target.distance for (length, k), target in targets.items() if length == n}
    for distance in sorted({own for own in own.values() if own <= _FAMILY_DISTANCE}):
        code = _family_code(n, distance)
        if code and any(k <= code.k and own[k] == distance for k in own):
            yield Find(code, distance, True)


def _walked_codes(n: int, k: int, distance: int, chance: Random, clock: Clock) -> list[Find]:
    code = walked_code(n, k, distance, _WALK_EFFORT, clock, chance.getrandbits(32))
    return [Find(code, distance, True)] if code else []


def run_batch(n: int, targets: Targets, number: int, seed: int, clock: Clock) -> list[Find]:
    """For the targets of length n. Batch 0 tries the families, and needs no compiled code."""
    if number == 0:
        return list(_family_codes(n, targets))
    # No code of distance 1 or 2 is better than those of the families.
    targets = {cell: target for cell, target in targets.items() if target.distance > 2}
    if not (open_cells := sorted(k for length, k in targets if length == n)):
        return []
    from verifier.constructions.qubits.sampler.caps import cap_codes, suits_caps
    from verifier.constructions.qubits.sampler.graphs import graph_states
    from verifier.constructions.qubits.sampler.symmetric import symmetric_codes

    chance = Random(f"{seed} {n} {number}")
    k = chance.choice(open_cells)
    distance = targets[n, k].distance
    if number % _BATCHES_TO_A_WALK == 0 and error_count(n, distance // 2) <= _MOST_HALVES:
        return _walked_codes(n, k, distance, chance, clock)
    if suits_caps(n, k, distance) and chance.random() < _CAP_SHARE:
        return list(cap_codes(n, k, targets, chance))
    if (n, 0) in targets and chance.random() < _GRAPH_SHARE:
        return list(graph_states(n, targets, chance))
    return list(symmetric_codes(n, targets, chance))
