"""A batch of circulant graph states, plain or with one more vertex joined to all.

The neighbours of a vertex are whole cosets of a random group of multipliers. The squares modulo a
prime give the Paley graph.
"""

from collections.abc import Iterator
from math import gcd
from random import Random

import numpy as np

from verifier.constructions.qubits.sampler.groups import new_state, target_row, unpacked_group
from verifier.constructions.qubits.sampler.loops.light_words import PURE, screen
from verifier.constructions.qubits.sampler.shapes import Cycle
from verifier.constructions.qubits.sampler.targets import Find, Targets

_GRAPHS = 256


def _cosets(length: int, multiplier: int) -> list[int]:
    """Of the group that it generates with −1, as sets of bits."""
    group = {sign * pow(multiplier, own, length) for own in range(length) for sign in (1, -1)}
    cosets = ({gap * own % length for own in group} for gap in range(1, length))
    return sorted({sum(1 << gap for gap in coset) for coset in cosets})


def graph_states(n: int, targets: Targets, chance: Random) -> Iterator[Find]:
    border = chance.randrange(2)
    length = n - border
    units = [own for own in range(1, length) if gcd(own, length) == 1]
    cosets = _cosets(length, chance.choice((1, chance.choice(units))))
    choices = chance.sample(range(1 << len(cosets)), min(_GRAPHS, 1 << len(cosets)))
    taken = np.array(choices)[:, None] >> np.arange(len(cosets)) & 1
    first = (taken.astype(np.uint64) @ np.array(cosets, dtype=np.uint64))[:, None]
    steps, circle = np.arange(length, dtype=np.uint64), (1 << length) - 1
    groups = np.zeros((len(choices), n, 4), dtype=np.uint64)
    groups[:, :, 0] = groups[:, :, 2] = np.uint64(1) << np.arange(n, dtype=np.uint64)
    groups[:, :length, 1] = (first << steps | first >> length - steps) & circle | border << length
    groups[:, length:, 1] = circle
    goal, state = target_row(n, 0, targets[n, 0]), new_state(chance)
    for group in groups.view(np.int64):
        if screen(group, n, n, goal, state) == PURE:
            code = unpacked_group(group, n, f"a {'bordered ' * border}circulant graph")
            yield Find(code, int(goal[0]), True, (Cycle(length, 0), *[Cycle(1, 0)] * border))
            return
