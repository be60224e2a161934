"""Rough costs in seconds, from the name of a space alone. They only order the methods."""

from math import prod

from verifier.deciding.question import Question
from verifier.kernel.spaces.names import Space

# An upper bound up to this cost is worth having before a search for codes, which stops there.
CHEAP_SECONDS = 4.0
_BEYOND_REACH = 10**9


def _scaled(size: int, at_one_second: int) -> float:
    return (min(size, _BEYOND_REACH) / at_one_second) ** 3


def _sectors(space: Space) -> int:
    return prod(factor.n + 1 for factor in space.summands[0])


def transform_seconds(question: Question) -> float:
    """An explicit space has built its M when it was read."""
    space = question.space
    if not isinstance(space, Space):
        return 0
    return _scaled(_sectors(space), 200) if space.has_closed_form else _scaled(space.dimension, 200)


def two_copy_seconds(question: Question) -> float:
    """Of one solve at a given K, or else of the search for the best bound."""
    space = question.space
    if not isinstance(space, Space):
        # Each certificate on the way to the bound has to read the explicit sectors again.
        seconds = CHEAP_SECONDS + 1
    elif space.has_closed_form:
        seconds = 0.04 + _scaled(_sectors(space), 90)
    else:
        seconds = 0.1 + _scaled(space.dimension, 135)
    return seconds if question.dimension is None else seconds / 4
