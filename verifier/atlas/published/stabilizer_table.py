"""Grassl's bounds on the distance of qubit stabilizer codes, for n ≤ 72 and n = 104 and 128.

>>> published_distance(28, 14)
Interval(lower=5, upper=5)
>>> published_distance(100, 2) is None
True
"""

import json
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from verifier.certificate.writing import Document


class Interval(NamedTuple):
    """A code of distance `lower` is known, and none has a distance above `upper`."""

    lower: int
    upper: int


@cache
def _table() -> Document:
    text = files(__package__).joinpath("stabilizer_table.json").read_text(encoding="utf-8")
    return dict(json.loads(text))


def credit() -> str:
    return f"The published values are from {_table()['source']}, as read on {_table()['read']}."


def published_distance(n: int, k: int) -> Interval | None:
    """None unless the table has this cell. For k = 0 it is the least weight of a stabilizer."""
    row = _table()["bounds"].get(str(n), ())
    return Interval(*row[k]) if 0 <= k < len(row) else None


def published_cells() -> dict[tuple[int, int], Interval]:
    """Every cell, by n and k."""
    rows = _table()["bounds"].items()
    return {(int(n), k): Interval(*cell) for n, row in rows for k, cell in enumerate(row)}
