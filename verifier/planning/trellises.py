"""The size of a code's trellis, and an order of the sites that keeps it small."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.additive.packing import Packing, Span
from verifier.planning.orders import narrow_order


class Trellis(NamedTuple):
    """For each step of the order, the number of pairs of a state and a sum of the rows there."""

    order: Sequence[int]
    branches: Sequence[int]


def _new_ranks(code: AdditiveCode, order: Iterable[int]) -> list[int]:
    span, width = Span(Packing(code.prime, len(code.rows))), code.width
    return [sum(map(span.include, code.columns[s * width : (s + 1) * width])) for s in order]


def trellis_of(code: AdditiveCode, order: Sequence[int], dual: bool = False) -> Trellis:
    starting, ending = _new_ranks(code, order), _new_ranks(code, reversed(order))[::-1]
    if dual:
        starting, ending = [code.width - e for e in ending], [code.width - s for s in starting]
    begun = zip(accumulate(starting), accumulate(ending, initial=0), strict=False)
    return Trellis(order, [code.prime ** (started - ended) for started, ended in begun])


def narrow_trellis(code: AdditiveCode, dual: bool = False) -> Trellis:
    """In the given order of the sites, or in a better one that the rows suggest."""
    given = list(range(code.sites))
    found = narrow_order([code.support(row) for row in code.rows], code.sites, code.prime)
    trellises = [
        trellis_of(code, order, dual) for order in ([given, found][: 1 + (found != given)])
    ]
    return min(trellises, key=lambda trellis: sum(trellis.branches))
