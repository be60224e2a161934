"""What the shipped certificates claim, and their contents."""

import json
import os
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from verifier.certificate.writing import Document
from verifier.kernel.errors import InvalidInput

if TYPE_CHECKING:
    from zipfile import ZipFile

DATA = os.path.join(os.path.dirname(os.path.abspath(__file__)), "data")


class Entry(NamedTuple):
    """A code of dimension `size`, or the bound K ≤ `size`, which takes about `seconds` to verify.

    A code `is_exact` unless it is proved to exist by a ball.
    """

    collection: str
    name: str
    is_bound: bool
    space: str
    depth: int
    size: int
    pure: bool
    code_class: str
    is_exact: bool
    seconds: float

    def read(self) -> Document:
        """The certificate, not yet verified."""
        from lzma import LZMAError
        from zipfile import BadZipFile

        try:
            document: Document = json.loads(_archive(self.collection, os.getpid()).read(self.name))
        except (OSError, KeyError, ValueError, BadZipFile, LZMAError) as error:
            raise InvalidInput(f"the shipped {self.name} cannot be read: {error}") from None
        return document


@cache
def _archive(collection: str, _process: int) -> "ZipFile":
    """A fork opens its own, since it would share the position in the file."""
    from zipfile import ZipFile

    return ZipFile(os.path.join(DATA, f"{collection}.zip"))


@cache
def entries() -> tuple[Entry, ...]:
    found = []
    for name in sorted(os.listdir(DATA)):
        collection, extension = os.path.splitext(name)
        if extension == ".json":
            with open(os.path.join(DATA, name), encoding="utf-8") as file:
                found += [Entry(collection, *row) for row in json.load(file)]
    return tuple(found)
