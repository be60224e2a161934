"""Codes on qudits by their codewords, and what each lemma does to them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product
from operator import mul
from typing import NamedTuple

from verifier.certificate.writing import Document
from verifier.kernel.codes.paulis import Pauli
from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.limits import require_within

_ROOTS = {1: "1", 2: "-1", 3: "(-1+I*sqrt(3))/2", 4: "I", 6: "(1+I*sqrt(3))/2", 12: "(sqrt(3)+I)/2"}
# An amplitude that is kept costs about as much memory as this many entries of a matrix.
_ENTRIES = 20


class Amplitude(NamedTuple):
    """size·exp(2πi·turn), as most roots of unity are not among our exact numbers."""

    size: Number
    turn: Fraction = Fraction(0)

    def exact(self) -> Number:
        if self.turn.denominator not in _ROOTS:
            raise InvalidInput(
                f"the codewords hold roots of unity of order {self.turn.denominator}, which a code "
                "file cannot say; ask for the generators, or for the codewords in decimals"
            )
        value = self.size
        for _ in range(self.turn.numerator % self.turn.denominator):
            value *= parse_number(_ROOTS[self.turn.denominator])
        return value


# The digits of each basis vector that a codeword has, with its amplitude.
State = dict[tuple[int, ...], Amplitude]


def require_room(amplitudes: int) -> None:
    require_within("entries", _ENTRIES * amplitudes, "the number of amplitudes in the codewords")


def key_of(digits: Sequence[int], q: int) -> str:
    return ("," if q > 10 else "").join(map(str, digits))


def exact_codewords(states: Sequence[State], q: int) -> list[Document]:
    return [{key_of(ket, q): str(x.exact()) for ket, x in state.items()} for state in states]


def _times(left: Pauli, right: Pauli, prime: int) -> Pauli:
    x = tuple((a + b) % prime for a, b in zip(left.x, right.x, strict=True))
    z = tuple((a + b) % prime for a, b in zip(left.z, right.z, strict=True))
    return Pauli(
        x, z, (left.phase + right.phase + 2 * sum(map(mul, left.z, right.x))) % (2 * prime)
    )


def _reduced(paulis: Iterable[Pauli], sites: int, prime: int) -> dict[int, Pauli]:
    """Generators of the same group, by the column of [x…, z…] in which each alone is not zero."""
    waiting: list[Pauli] = list(paulis)
    pivots: dict[int, Pauli] = {}

    def cleared(own: Pauli, pivot: Pauli, column: int) -> Pauli:
        while (own.x + own.z)[column]:
            own = _times(own, pivot, prime)
        return own

    for column in range(2 * sites):
        if pivot := next((own for own in waiting if (own.x + own.z)[column]), None):
            waiting = [cleared(own, pivot, column) for own in waiting]
            pivots = {c: cleared(own, pivot, column) for c, own in pivots.items()} | {column: pivot}
    return pivots


def fixed_states(paulis: Iterable[Pauli], sites: int, prime: int) -> list[State]:
    """An orthogonal basis of the fixed space: the group's sums over one vector of each orbit."""
    pivots = _reduced(paulis, sites, prime)
    shifts = [own for column, own in pivots.items() if column < sites]
    # The operators of Z alone fix the vectors that count, so they are solved for the sites
    # that the shifts leave alone.
    others = [site for site in range(sites) if site not in pivots]
    diagonal = _reduced(
        (
            Pauli((0,) * len(others), tuple(own.z[site] for site in others), own.phase)
            for column, own in pivots.items()
            if column >= sites
        ),
        len(others),
        prime,
    )
    solved = {column - len(others): own for column, own in diagonal.items()}
    free = [place for place in range(len(others)) if place not in solved]
    require_room(prime ** (len(free) + len(shifts)))
    group = [Pauli((0,) * sites, (0,) * sites, 0)]
    for shift in shifts:
        coset = group
        for _ in range(prime - 1):
            group = group + (coset := [_times(own, shift, prime) for own in coset])
    states = []
    for values in product(range(prime), repeat=len(free)):
        chosen = dict(zip(free, values, strict=True))
        for place, own in solved.items():
            total = own.phase // 2 + sum(own.z[k] * chosen[k] for k in free)
            chosen[place] = -total * pow(own.z[place], -1, prime) % prime
        at_site = {others[place]: value for place, value in chosen.items()}
        states.append(_orbit(group, [at_site.get(site, 0) for site in range(sites)], prime))
    return states


def _orbit(group: Sequence[Pauli], ket: Sequence[int], prime: int) -> State:
    amplitudes = [Amplitude(Number(1), Fraction(k, 2 * prime)) for k in range(2 * prime)]
    return {
        tuple((a + b) % prime for a, b in zip(ket, own.x, strict=True)): amplitudes[
            (own.phase + 2 * sum(map(mul, own.z, ket))) % (2 * prime)
        ]
        for own in group
    }


def graph_states(neighbours: Sequence[int], words: Sequence[int]) -> list[State]:
    sites, signs = range(len(neighbours)), [Amplitude(Number(1)), Amplitude(Number(-1))]
    require_room(len(words) << len(sites))
    kets = [tuple(x >> i & 1 for i in sites) for x in range(1 << len(sites))]
    edges = [
        sum((x & neighbours[i]).bit_count() for i in sites if ket[i]) // 2
        for x, ket in enumerate(kets)
    ]
    return [
        {ket: signs[(edges[x] + (word & x).bit_count()) % 2] for x, ket in enumerate(kets)}
        for word in words
    ]


def branches(states: Sequence[State], sites: int) -> list[list[State]]:
    """For each outcome that measuring the later sites can have, what is left of the codewords."""
    found: dict[tuple[int, ...], list[State]] = {}
    for index, state in enumerate(states):
        for ket, amplitude in state.items():
            if ket[sites:] not in found:
                found[ket[sites:]] = [{} for _ in states]
            found[ket[sites:]][index][ket[:sites]] = amplitude
    return [found[outcome] for outcome in sorted(found)]


def product_states(first: Sequence[State], second: Sequence[State], second_q: int) -> list[State]:
    """The levels a and b of a site become the level a·q + b, for the second factor's q."""
    require_room(sum(map(len, first)) * sum(map(len, second)))
    return [
        {
            tuple(a * second_q + b for a, b in zip(ket, other, strict=True)): Amplitude(
                x.size * y.size, (x.turn + y.turn) % 1
            )
            for (ket, x), (other, y) in product(left.items(), right.items())
        }
        for left, right in product(first, second)
    ]
