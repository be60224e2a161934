"""Writing results so that a file is either complete or untouched."""

import json
import os
import stat
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from verifier.algebra.integers import integer_or_none
from verifier.kernel.errors import InvalidInput, printable
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number

Document = dict[str, Any]
PARTIAL_SUFFIX = ".partial"


def matrix_json(matrix: Matrix) -> list[list[str]]:
    return [[str(entry) for entry in row] for row in matrix.rows()]


def block_json(block: Matrix) -> str | list[list[str]]:
    """A block as a certificate writes it: a 1×1 block is a bare number."""
    return str(block[0, 0]) if block.height == 1 else matrix_json(block)


def _exact(value: Any) -> int | str:
    """An exact number of any library, as JSON: an integer as such, and anything else as text."""
    integer = integer_or_none(value)
    return str(Number(value)) if integer is None else integer


def to_json(value: object, indent: int = 0) -> str:
    """JSON with short values, and each row of a matrix, on one line."""
    line = json.dumps(value, default=_exact)
    margin = "\n" + " " * (indent + 1)
    if len(line) + indent > 90 and isinstance(value, Mapping):
        members = (f"{json.dumps(key)}: {to_json(item, indent + 1)}" for key, item in value.items())
        return "{" + margin + f",{margin}".join(members) + margin[:-1] + "}"
    if len(line) + indent > 90 and isinstance(value, list) and isinstance(value[0], list | dict):
        items = (to_json(item, indent + 1) for item in value)
        return "[" + margin + f",{margin}".join(items) + margin[:-1] + "]"
    return line


def require_writable(path: str | os.PathLike[str]) -> None:
    """Fail now, and not after a long search."""
    target = os.path.realpath(path)
    if os.path.isdir(target):
        raise InvalidInput(f"{printable(os.fspath(path))}: cannot be written: it is a folder")
    if not os.path.exists(path) and not os.path.isdir(os.path.dirname(target)):
        raise InvalidInput(f"{printable(os.fspath(path))}: cannot be written: no such folder")


def save(content: str | bytes | Mapping[str, object], path: str | os.PathLike[str]) -> None:
    """Write text, or a certificate as JSON. A failure or an interrupt keeps any existing file."""
    text = content if isinstance(content, str | bytes) else to_json(content) + "\n"
    data = text if isinstance(text, bytes) else text.encode()
    require_writable(path)
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".{os.urandom(16).hex()}{PARTIAL_SUFFIX}")
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as device:
                device.write(data)
            return
        with open(temporary, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(temporary, target)
    except OSError as error:
        name = printable(os.fspath(path))
        raise InvalidInput(f"{name}: cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            os.unlink(temporary)
