"""Huber and Wyderka's table of absolutely maximally entangled states, for q from 2 to 5.

>>> published_ame(6, 2), published_ame(7, 2), published_ame(8, 4)
(True, False, None)
"""

import json
from functools import cache
from importlib.resources import files

from verifier.certificate.writing import Document


@cache
def _table() -> Document:
    text = files(__package__).joinpath("ame_table.json").read_text(encoding="utf-8")
    return dict(json.loads(text))


def credit() -> str:
    return f"The published answers are from {_table()['source']}, as of {_table()['updated']}."


def quoted_dimensions() -> list[int]:
    """The q that are quoted."""
    return sorted(map(int, _table()["exists"]))


def published_ame(n: int, q: int) -> bool | None:
    """Whether AME(n,q) exists. None if the table leaves it open, or q is not quoted."""
    table, key = _table(), str(q)
    if key not in table["exists"]:
        return None
    if n in table["exists"][key]:
        return True
    first = table["excluded_from"][key]["odd" if n % 2 else "even"]
    return False if n in table["excluded"][key] or n >= first else None
