"""The sampler's work comes in numbered batches, of a few milliseconds each.

A batch depends only on the seed, the length, its number and the targets. So a search repeats, can
go on from any batch, and can be shared among processes.
"""

from collections.abc import Iterator
from random import Random

from verifier.constructions.qubits.families import parity_code, shortened_code
from verifier.constructions.qubits.paulis import Stabilizer
from verifier.constructions.qubits.sampler.targets import Find, Targets

# Shortened BCH codes fall far behind the table above this distance.
_FAMILY_DISTANCE = 7
_GRAPH_SHARE = 0.15
_CAP_SHARE = 0.3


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


def run_batch(n: int, targets: Targets, number: int, seed: int = 0) -> list[Find]:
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
    if suits_caps(n, k, targets[n, k].distance) and chance.random() < _CAP_SHARE:
        return list(cap_codes(n, k, targets, chance))
    if (n, 0) in targets and chance.random() < _GRAPH_SHARE:
        return list(graph_states(n, targets, chance))
    return list(symmetric_codes(n, targets, chance))
