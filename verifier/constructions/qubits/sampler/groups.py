"""Between the compiled loops' arrays and the rest of the package."""

from collections.abc import Sequence
from random import Random

import numpy as np

from verifier.algebra.floats import Array
from verifier.constructions.qubits.paulis import Stabilizer
from verifier.constructions.qubits.sampler.shapes import signed
from verifier.constructions.qubits.sampler.targets import LONGEST, Target, rounds


def new_state(chance: Random) -> Array:
    return np.array([chance.getrandbits(63), 0], dtype=np.int64)


def target_row(n: int, k: int, target: Target) -> Array:
    """A state counts as a code only if it is pure."""
    return np.array([target.distance, target.pure or not k, rounds(n, k, target.distance)])


def packed_group(rows: Sequence[int], n: int) -> Array:
    """Independent operators, each reduced by those before it, with its lowest bit as pivot."""
    group = np.zeros((LONGEST, 4), dtype=np.int64)
    done: list[int] = []
    for row in rows:
        for earlier in done:
            if row & earlier & -earlier:
                row ^= earlier
        (z, x), (pivot_z, pivot_x) = divmod(row, 1 << n), divmod(row & -row, 1 << n)
        group[len(done)] = [signed(word) for word in (x, z, pivot_x, pivot_z)]
        done.append(row)
    return group


def unpacked_group(group: Array, n: int, method: str) -> Stabilizer:
    words = group[:, :2].astype(np.uint64).tolist()
    return Stabilizer(n, tuple(z << n | x for x, z in words), method)
