"""The search for a pure [[n, k, d]] code: short walks under many symmetries, more under the best.

Effort is counted in work, about a microsecond each, so that every run finds the same code.
"""

from dataclasses import dataclass
from random import Random

from verifier.budgets.clock import Clock
from verifier.constructions.qubits.light_errors import error_count
from verifier.constructions.qubits.paulis import Stabilizer
from verifier.constructions.qubits.symmetries import Cycle, Symmetry, orbit_count, random_cycles
from verifier.constructions.qubits.walk import Walk

_MOST_HALVES = 1 << 19
# A syndrome and a site share one 63-bit key.
_MOST_GENERATORS = 50
# This much work goes to fresh symmetries alone; later they get a share.
_SURVEY = 200_000
_FRESH_SHARE = 0.4
_LEAST_EFFORT = 1_000_000
_FAR = 1 << 13

_outcomes: dict[tuple[int, int, int, int], Stabilizer | None] = {}


@dataclass
class _Shape:
    """A symmetry and the polynomials of the blocks, with how the walks of this shape have done."""

    symmetry: Symmetry
    factors: tuple[int, ...]
    fewest: int
    walks: int = 1

    @property
    def rank(self) -> int:
        return self.fewest**2 * self.walks


def _descend(walk: Walk, record: int, effort: int) -> int:
    """Step while it helps, with more patience near the record. Return the fewest misses seen."""
    fewest, idle = walk.misses, 0
    while fewest and walk.work < effort:
        if idle >= len(walk.symmetry.cycles) * (4 if fewest <= 2 * record + 2 else 1):
            break
        walk.step()
        fewest, idle = (walk.misses, 0) if walk.misses < fewest else (fewest, idle + 1)
    return fewest


def walked_code(
    n: int, k: int, distance: int, effort: int, clock: Clock, seed: int = 0
) -> Stabilizer | None:
    """A pure code, if one is found."""
    chance, work, record = Random(seed), 0, _FAR
    symmetries: dict[tuple[Cycle, ...], Symmetry] = {}
    shapes: dict[tuple[tuple[Cycle, ...], tuple[int, ...]], _Shape] = {}
    # The further the walks stay from a code, the sooner the search ends.
    while work < min(effort, max(_LEAST_EFFORT, effort // record**2)):
        clock.check()
        work += 60 + len(shapes) // 4
        if shapes and work > _SURVEY and chance.random() > _FRESH_SHARE:
            shape = min(shapes.values(), key=lambda own: own.rank)
            shape.walks += 1
            symmetry, factors = shape.symmetry, shape.factors
        else:
            # Large groups leave few codes to try, so they come first.
            draws = chance.choice((1, 6)) if work < _SURVEY else 1
            cycles = min((random_cycles(n, chance) for _ in range(draws)), key=orbit_count)
            symmetry = symmetries.get(cycles) or symmetries.setdefault(cycles, Symmetry(cycles))
            factors = tuple(sorted(symmetry.random_factors(n - k, chance)))
            if not factors or (cycles, factors) in shapes:
                continue
        walk = Walk(symmetry, distance, chance)
        if walk.start(chance.sample(factors, len(factors))):
            fewest = _descend(walk, record, effort - work)
            if not fewest:
                return Stabilizer(n, tuple(walk.rows), "a stabilizer code with a cyclic symmetry")
            shape = shapes.setdefault((symmetry.cycles, factors), _Shape(symmetry, factors, fewest))
            shape.fewest, record = min(shape.fewest, fewest), min(record, fewest)
        work += walk.work
    return None


def searched_code(n: int, k: int, distance: int, effort: int, clock: Clock) -> Stabilizer | None:
    """A pure code, if one is found. Neighbouring cells ask alike, so outcomes are remembered."""
    if error_count(n, distance // 2) > _MOST_HALVES or not 0 < n - k <= _MOST_GENERATORS:
        return None
    key = (n, k, distance, effort)
    if key not in _outcomes:
        clock.report(f"searching for a pure [[{n},{k},{distance}]] code")
        _outcomes[key] = walked_code(n, k, distance, effort, clock)
    return _outcomes[key]
