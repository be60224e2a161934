"""What a search aims at, and what it finds."""

from collections.abc import Mapping
from functools import cache
from math import ceil, comb
from typing import NamedTuple

from verifier.certificate.chains import CodeParameters, chain_between, claim_of
from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.constructions.qubits.paulis import Stabilizer
from verifier.constructions.qubits.sampler.shapes import Cycle, symmetry_json

# An operator has to fit two machine words.
LONGEST = 64
# One light error escapes the rounds with probability e to the minus this.
_THOROUGHNESS = 12


class Target(NamedTuple):
    distance: int
    pure: bool


# By n and k.
Targets = Mapping[tuple[int, int], Target]


class Find(NamedTuple):
    """A code that seems to have this distance. `cycles` is a symmetry of it, or is empty."""

    code: Stabilizer
    distance: int
    pure: bool
    cycles: tuple[Cycle, ...] = ()

    @property
    def parameters(self) -> CodeParameters:
        return qubit_parameters(self.code.n, self.code.k, Target(self.distance, self.pure))

    def certificate(self) -> Document:
        proof = self.code.proof()
        if self.cycles:
            proof["symmetries"] = [symmetry_json(self.cycles)]
        document = certificate("code-exists", claim_of(self.parameters), proof)
        return document | {"note": self.code.method}


def qubit_parameters(n: int, k: int, target: Target) -> CodeParameters:
    """A state counts as a code only if it is pure."""
    return CodeParameters(n, 2, 1 << k, target.distance, target.pure or not k, "stabilizer")


def unmet(targets: Targets, known: CodeParameters) -> dict[tuple[int, int], Target]:
    """The targets that no chain of lemmas reaches from this code."""
    return {
        cell: target
        for cell, target in targets.items()
        if target.distance > known.depth
        or chain_between(known, qubit_parameters(*cell, target)) is None
    }


def is_searchable(n: int, k: int, distance: int) -> bool:
    """Within the sampler's range and the Singleton bound."""
    return n <= LONGEST and k >= 0 and 1 <= distance <= (n - k) // 2 + 1


@cache
def missed_errors(n: int, k: int, distance: int) -> float:
    """How many errors below the distance commute with a random group, on average.

    Good states of even length and distance have only even weights, each twice as often.

    >>> missed_errors(5, 1, 2), missed_errors(6, 0, 4)
    (0.9375, 4.21875)
    """
    step = 2 if k == n % 2 == distance % 2 == 0 else 1
    count: int = sum(comb(n, own) * 3**own for own in range(step, distance, step))
    return step * count / (1 << n - k)


@cache
def rounds(n: int, k: int, distance: int) -> int:
    """A round finds an error if at most two of its sites are not pivots."""
    pivots, weight = (n - k) // 2, distance - 1
    caught = sum(comb(n - pivots, own) * comb(pivots, weight - own) for own in range(3))
    return ceil(_THOROUGHNESS * comb(n, weight) / caught)
