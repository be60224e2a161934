"""The files of numpy.save, numpy.savez and scipy.sparse.save_npz. Nothing is unpickled."""

import io
import zipfile
import zlib
from math import prod
from tokenize import TokenError
from typing import Any

import numpy as np

from verifier.inputs.layouts.held import require_size
from verifier.kernel.errors import InvalidInput, printable, shorten
from verifier.kernel.limits import require_within

_DAMAGE = (
    *(ValueError, TypeError, LookupError, OverflowError, EOFError, OSError, RuntimeError),
    *(SyntaxError, TokenError, zipfile.BadZipFile, zlib.error),
)


def read_archive(content: bytes) -> object:
    """An array, a sparse matrix, or arrays by name."""
    try:
        if not content.startswith(b"PK"):
            return _array(content)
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
            arrays = {x.filename[:-4]: _array(archive.open(x).read(x.file_size)) for x in files}
        if {"format", "shape", "data"} <= arrays.keys():
            return _sparse(arrays)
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


def _array(content: bytes) -> Any:
    """NumPy sets aside the memory that a header asks for, so the header is checked first."""
    file = io.BytesIO(content)
    is_first = np.lib.format.read_magic(file) == (1, 0)
    header = (
        np.lib.format.read_array_header_1_0 if is_first else np.lib.format.read_array_header_2_0
    )
    shape, _, kind = header(file)
    if prod(max(1, size) for size in shape) * max(1, kind.itemsize) > len(content) + 10_000:
        raise InvalidInput("the NumPy file is shorter than its header says")
    return np.load(io.BytesIO(content), allow_pickle=False)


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
