"""A batch of quasi-cyclic or quasi-twisted codes, all with one random symmetry."""

from collections.abc import Iterator
from math import inf
from random import Random

import numpy as np

from verifier.algebra.floats import Array
from verifier.constructions.qubits.sampler.construction_x import first_rows
from verifier.constructions.qubits.sampler.groups import (
    new_state,
    packed_group,
    target_row,
    unpacked_group,
)
from verifier.constructions.qubits.sampler.loops.chains import components, sample_chains
from verifier.constructions.qubits.sampler.loops.light_words import PURE
from verifier.constructions.qubits.sampler.shapes import (
    Cycle,
    factor_table,
    random_cycles,
    shift_table,
)
from verifier.constructions.qubits.sampler.targets import LONGEST, Find, Targets, missed_errors

_WORK = 4_000_000
_REMEMBERED = 1 << 12
# One new site would only be a fixed point of the symmetry.
_NEW_SITES = (0,) * 12 + (2, 2, 3, 4)
# If a random code misses m orbits of light errors on average, about one in e^m misses none.
# Codes with algebraic structure beat those odds, so some batches allow any m.
_MOST_ORBITS = (9, 9, 12, 16, inf, inf)
_SHAPES = 30


def _useful_sizes(goals: Array, steps: set[int]) -> Array:
    useful = np.zeros(2 * LONGEST + 1, dtype=bool)
    for size in range(LONGEST, -1, -1):
        useful[size] = goals[size, 0] or any(useful[size + step] for step in steps)
    return useful


def _name(cycles: tuple[Cycle, ...], linear: bool, new_sites: int) -> str:
    twisted, several = cycles[0].twist != 0, sum(own.length > 1 for own in cycles) > 1
    kind = (("cyclic", "quasi-cyclic"), ("constacyclic", "quasi-twisted"))[twisted][several]
    name = f"{'a linear' if linear else 'an additive'} {kind} code"
    if new_sites:
        return f"Construction X on {name}"
    return name + (" with fixed sites" if cycles[-1].length == 1 else "")


def _promising_shape(
    n: int, distances: dict[int, int], chance: Random
) -> tuple[tuple[Cycle, ...], bool, list[int]]:
    """Cycles, whether the codes are linear, and the k worth trying. If none is, all are tried."""
    parities = {(n - k) % 2 for k in distances}
    allowed = chance.choice(_MOST_ORBITS)
    for _ in range(_SHAPES):
        linear = 0 in parities and chance.random() < (0.5 if 1 in parities else 0.7)
        cycles = random_cycles(n - min(chance.choice(_NEW_SITES), n // 6), linear, chance)
        most = allowed * cycles[0].length * (3 if linear else 1)
        fitting = (k for k in distances if not (linear and (n - k) % 2))
        if promising := [k for k in fitting if missed_errors(n, k, distances[k]) <= most]:
            return cycles, linear, promising
    return cycles, linear, list(distances)


def symmetric_codes(n: int, targets: Targets, chance: Random) -> Iterator[Find]:
    distances = {k: own.distance for (length, k), own in targets.items() if length == n}
    cycles, linear, promising = _promising_shape(n, distances, chance)
    goals = np.zeros((LONGEST + 1, 3), dtype=np.int64)
    for k in promising:
        goals[n - k] = target_row(n, k, targets[n, k])
    sizes = np.flatnonzero(goals[:, 0])
    old = sum(cycle.length for cycle in cycles)
    new_sites = n - old
    shift, factors = shift_table(cycles), factor_table(cycles, linear, int(sizes[-1]))
    degrees = factors[:, 0].tolist()
    useful = _useful_sizes(goals, {degree << linear for degree in degrees})
    if not useful[2 * new_sites]:
        return
    bases = np.zeros((len(factors), 2 * old, 4), dtype=np.int64)
    dimensions = np.zeros(len(factors), dtype=np.int64)
    components(shift, factors, old, bases, dimensions)
    rows: list[int] | None = []
    if new_sites:
        blocks = [(degree, bases[own, : dimensions[own]]) for own, degree in enumerate(degrees)]
        rows = first_rows(shift, blocks, old, n, linear, chance) if cycles[0].length % 2 else None
    if rows is None:
        return
    group, state = packed_group(rows, n), new_state(chance)
    seen = np.zeros(_REMEMBERED, dtype=np.int64)
    while True:
        size, verdict = sample_chains(
            shift, factors, int(linear), bases, dimensions, group, len(rows), n, goals, useful,
            seen, state, _WORK,
        )  # fmt: skip
        if not size:
            return
        code = unpacked_group(group[:size], n, _name(cycles, linear, new_sites))
        # The symmetry mixes the new sites, so it no longer keeps weights.
        yield Find(code, int(goals[size, 0]), verdict == PURE, () if new_sites else cycles)
        goals[size] = 0
