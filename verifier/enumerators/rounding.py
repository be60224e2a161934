"""Whether the rounding of a code's decimals can explain the conditions that it misses.

This is an estimate in floating point. It chooses how results are shown, and proves nothing.
"""

import re
from decimal import Decimal
from math import sqrt
from typing import NamedTuple

from verifier.certificate.writing import Document
from verifier.kernel.codes.code import Code
from verifier.kernel.codes.operators import OperatorCode
from verifier.kernel.codes.qudits import QuditCode
from verifier.kernel.codes.symmetric import SymmetricCode
from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.reading.node import Node

_DECIMAL = re.compile(r"[0-9]*\.[0-9]+(?:[eE][-+]?[0-9]+)?|[0-9]+\.?[eE]-[0-9]+")
# Shorter decimals, such as 0.5, have probably lost their trailing zeros.
_FEWEST_DIGITS = 3
# Decimals of this length come from doubles, and their last digits are noise.
_DOUBLE_DIGITS = range(15, 19)
_DOUBLE_NOISE = Decimal("2e-15")


class Rounding(NamedTuple):
    """Below this `distance`, no miss is larger than rounding could cause."""

    distance: int

    @property
    def note(self) -> str:
        return (
            f"decimals are read exactly as typed. Below depth {self.distance}, no miss is larger "
            "than their rounding could cause, by a rough estimate. That does not show that an "
            "exact code is near; `macwilliams refine` searches for one."
        )


def squared_errors(codewords: Node) -> list[list[Number]]:
    """For each amplitude of each codeword, about the square of how far rounding has moved it."""
    texts = [[x.text() for x in word.members().values()] for word in codewords.items()]
    decimals = [Decimal(x) for word in texts for text in word for x in _DECIMAL.findall(text)]
    longest = max((len(decimal.as_tuple().digits) for decimal in decimals), default=0)
    return [[_squared_error(x, longest) if longest > 1 else Number() for x in w] for w in texts]


def rounding_of(code: Code, members: Document) -> Rounding | None:
    """None unless the code has decimals, and their rounding can explain its first miss."""
    if "codewords" not in members or not isinstance(code, OperatorCode | QuditCode | SymmetricCode):
        return None
    errors = squared_errors(Node(members["codewords"]))
    if not any(map(any, errors)) or code.distance is None:
        return None
    # A bound, to first order, on how far an orthonormal basis of the code is from the true one's.
    inverse, shift = code.overlaps.inverse(), 0.0
    for index, word in enumerate(errors):
        squares = Number.sum(word)
        shift += sqrt(float(min(squares * inverse[index, index], Number(1))))
    graded = [(s.depth, i) for i, s in enumerate(code.transform.sectors) if s.depth is not None]
    distance = next((d for d, index in sorted(graded) if not _is_near(code, index, shift)), None)
    if distance is None or distance <= code.distance:
        return None
    return Rounding(distance)


def _is_near(code: Code, index: int, shift: float) -> bool:
    """Tr(B − A/K) sums ‖P·E·P − its scalar part‖² over an orthonormal basis of the sector.

    Its root moves by at most 2·shift·√‖Σ E·P·E†‖. For a single state, Tr A takes its place.
    """
    transform, size = code.transform, code.dimension
    a, b = (code.enumerators[name][index] for name in "AB")
    if size == 1 and index == 0:
        return True
    miss = (transform.traces[index] @ (a if size == 1 else b - a * (1 / Number(size)))).trace()
    sector, reach = transform.sectors[index], Number(size)
    if transform.sectors[0].multiplicity == 1:
        # In an irreducible space, Σ E·E† is a scalar.
        reach = min(reach, Number(sector.multiplicity * sector.dimension) / transform.dimension)
    return float(miss / reach) <= 4 * shift**2


def _squared_error(text: str, longest: int) -> Number:
    """About the square of how far an amplitude moves, if each decimal in it moves by its error."""
    value, moves = parse_number(text), []
    for match in _DECIMAL.finditer(text):
        nudge = _error(Decimal(match[0]), longest)
        nudged = f"{text[: match.start()]}({match[0]}+{nudge:e}){text[match.end() :]}"
        try:
            move = parse_number(nudged) - value
        except InvalidInput:
            # This decimal is no amplitude: it is an exponent or an angle, say.
            continue
        moves.append(move * move.conjugate())
    return Number.sum(moves) * len(moves)


def _error(decimal: Decimal, longest: int) -> Decimal:
    """Half a unit of the last place."""
    digits = len(decimal.as_tuple().digits)
    last_place = decimal.adjusted() - digits + 1
    if digits < _FEWEST_DIGITS:
        last_place = min(last_place, max(decimal.adjusted() - longest + 1, -longest))
    error = Decimal(5).scaleb(last_place - 1)
    return max(error, decimal * _DOUBLE_NOISE) if digits in _DOUBLE_DIGITS else error
