"""Construction X, after Lisoněk and Singh: pair e logical qubits with e new sites.

The 2e operators of those qubits span a space that the symmetry keeps. They are chosen first, and
the rest of the group is then drawn to commute with them.
"""

from random import Random

from verifier.algebra.floats import Array
from verifier.constructions.qubits.binary import Span, combination
from verifier.constructions.qubits.paulis import commute
from verifier.constructions.qubits.sampler.loops.chains import shifted

_DRAWS = 12


def _times_omega(operator: int, n: int) -> int:
    z, x = divmod(operator, 1 << n)
    return (x ^ z) << n | z


def _random_block(
    shift: Array, degree: int, basis: Array, n: int, linear: bool, chance: Random
) -> list[int]:
    operators = [z << n | x for x, z in basis[:, :2].tolist()]
    z, x = divmod(combination(operators, chance.getrandbits(len(operators))), 1 << n)
    block = []
    for _ in range(degree):
        block.append(int(z) << n | int(x))
        x, z = shifted(shift, x, z)
    return block + [_times_omega(own, n) for own in block if linear]


def _paired(space: list[int], old: int, n: int) -> list[int] | None:
    """A symplectic basis, with X and Z on a new site for each pair. A linear space stays linear."""
    rows = []
    for site in range(old, n):
        pairs = [
            (own, _times_omega(own, n)) for own in space if _times_omega(own, n) in Span(space)
        ]
        pairs += [(space[0], other) for other in space]
        pair = next((pair for pair in pairs if not commute(*pair, n)), None)
        if pair is None:
            return None
        x, z = pair
        rows += [x | 1 << site, z | 1 << n + site]
        rest = (own ^ x * (not commute(own, z, n)) ^ z * (not commute(own, x, n)) for own in space)
        space = Span().extend(rest)
    return rows


def first_rows(
    shift: Array, blocks: list[tuple[int, Array]], old: int, n: int, linear: bool, chance: Random
) -> list[int] | None:
    """The generators that reach sites `old` to n. `blocks` has a degree and a basis for each f."""
    size = 2 * (n - old)
    small = [block for block in blocks if block[0] << linear <= size]
    for _ in range(_DRAWS if small else 0):
        space = Span()
        for _ in range(size):
            if len(space) < size:
                space.extend(_random_block(shift, *chance.choice(small), n, linear, chance))
        if len(space) == size and (rows := _paired(space.basis, old, n)):
            return rows
    return None
