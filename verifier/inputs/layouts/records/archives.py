"""The files of numpy.save, numpy.savez and scipy.sparse.save_npz. Nothing is unpickled.

NumPy takes longer to load than a small code does to check, so only such a file loads it.
"""

import io
import re
import zipfile
import zlib
from math import prod
from tokenize import TokenError
from typing import Any

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import require_size
from verifier.inputs.layouts.markup.content import Content
from verifier.kernel.errors import InvalidInput, printable, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.files import parse_json
from verifier.kernel.reading.node import Node

_DAMAGE = (
    *(ValueError, TypeError, LookupError, OverflowError, EOFError, OSError, RuntimeError),
    *(SyntaxError, TokenError, zipfile.BadZipFile, zlib.error),
)


def is_archive(content: Content) -> bool:
    return content.data.startswith((b"\x93NUMPY", b"PK\x03\x04"))


def read_archive(content: Content, _: Choices) -> Node:
    return Node(_value(content.data))


def _value(content: bytes) -> object:
    """An array, a sparse matrix, or arrays by name."""
    try:
        if not content.startswith(b"PK"):
            return _in_sequence(content)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            files = archive.infolist()
            require_within("file_bytes", sum(x.file_size for x in files), "the unpacked size")
            if not all(file.filename.endswith(".npy") for file in files):
                raise InvalidInput("this archive is not NumPy's; save a spreadsheet as CSV")
            if any(
                file.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
                for file in files
            ):
                raise InvalidInput("this archive is not compressed as NumPy does it")
            arrays = {
                x.filename[:-4]: _array(io.BytesIO(archive.open(x).read(x.file_size)))
                for x in files
            }
        if {"format", "shape", "data"} <= arrays.keys():
            return _sparse(arrays)
        arrays = {name: x.item() if x.ndim == 0 else x for name, x in arrays.items()}
        is_unnamed = all(name.startswith("arr_") for name in arrays)
        return (
            (list(arrays.values()) if len(arrays) != 1 else arrays.popitem()[1])
            if is_unnamed
            else arrays
        )
    except InvalidInput:
        raise
    except _DAMAGE as error:
        raise InvalidInput(f"not a NumPy file of numbers ({printable(shorten(error))})") from None


def _in_sequence(content: bytes) -> object:
    """numpy.save may be called several times on one file. Ours end in words for what they hold."""
    file = io.BytesIO(content)
    arrays = [_array(file)]
    while content.startswith(b"\x93NUMPY", file.tell()):
        require_within("sites", len(arrays), "the number of arrays")
        arrays.append(_array(file))
    if len(arrays) == 2 and arrays[1].dtype.kind == "U" and arrays[1].ndim == 0:
        return _described(arrays[0], str(arrays[1]))
    return arrays if len(arrays) > 1 else arrays[0]


def _described(array: Any, words: str) -> dict[str, object]:
    """Generators name their field, and codewords their space."""
    if rows := re.fullmatch(r"rows \[x\|z\] over (GF\(\d+\))", words):
        return {"q": rows[1], "stabilizers": array}
    is_square = array.ndim == 2 and len(set(array.shape)) == 1
    space = parse_json(words.encode()) if words.startswith("{") else words
    return {"space": space, "codewords": list(array.T) if is_square else array}


def _array(file: io.BytesIO) -> Any:
    """NumPy sets aside the memory that a header asks for, so the header is checked first."""
    import numpy as np

    start = file.tell()
    is_first = np.lib.format.read_magic(file) == (1, 0)
    header = (
        np.lib.format.read_array_header_1_0 if is_first else np.lib.format.read_array_header_2_0
    )
    shape, _, kind = header(file)
    if prod(max(1, size) for size in shape) * max(1, kind.itemsize) > len(file.getvalue()) + 10_000:
        raise InvalidInput("the NumPy file is shorter than its header says")
    file.seek(start)
    return np.lib.format.read_array(file, allow_pickle=False)


def _sparse(arrays: dict[str, Any]) -> Any:
    from scipy import sparse

    height, width = map(int, arrays["shape"])
    require_size(height, width)
    form = arrays["format"].astype(str).item()
    if form == "coo":
        positions = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
        return sparse.coo_array((arrays["data"], tuple(positions)), shape=(height, width))
    if form not in ("csr", "csc"):
        raise InvalidInput("save a sparse matrix in the format csr, csc or coo")
    kind = sparse.csr_array if form == "csr" else sparse.csc_array
    matrix = kind((arrays["data"], arrays["indices"], arrays["indptr"]), shape=(height, width))
    matrix.check_format(full_check=True)
    return matrix
