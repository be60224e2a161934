"""The note on a cell's bound. It tells a later run which searches need not be repeated."""

from typing import NamedTuple

from verifier.certificate.writing import Document
from verifier.kernel.errors import printable, shorten

_TRIED, _COMPARED = "tried: ", "also tried without shadows"
# Version 0.2 wrote this, and had these methods.
_ALL_OF_0_2, _METHODS_OF_0_2 = (
    "the lowest of all methods",
    ("erasure", "two copies", "three copies"),
)


class Note(NamedTuple):
    """`method` proved the bound, and those in `tried` have run to their end."""

    method: str
    tried: tuple[str, ...] = ()
    is_compared: bool = False

    def __str__(self) -> str:
        parts = [self.method, _TRIED + ", ".join(self.tried), *[_COMPARED] * self.is_compared]
        return "; ".join(parts)


def read_note(certificate: Document) -> Note:
    """
    >>> read_note({"note": str(Note("shadows", ("erasure", "two copies"), True))})
    Note(method='shadows', tried=('erasure', 'two copies'), is_compared=True)
    """
    method, *rest = str(certificate.get("note", "")).split("; ")
    listing = rest[0] if rest else ""
    tried: tuple[str, ...] = ()
    if listing.startswith(_ALL_OF_0_2):
        tried = _METHODS_OF_0_2
    elif listing.startswith(_TRIED):
        tried = tuple(filter(None, listing.removeprefix(_TRIED).split(", ")))
    return Note(printable(shorten(method)), tried, bool(rest) and rest[-1].endswith(_COMPARED))
