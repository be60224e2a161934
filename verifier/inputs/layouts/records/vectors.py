"""Arrays of amplitudes, told from check matrices by their entries."""

import re
from typing import Any

from verifier.algebra.symbolic import plain
from verifier.inputs.layouts.held import Held, Vectors, require_amplitudes
from verifier.inputs.layouts.records.objects import is_from
from verifier.kernel.errors import InvalidInput

_PARTS = {"re": False, "real": False, "im": True, "imag": True, "imaginary": True}


def as_typed(entry: Any) -> Any:
    """A float of an array counts as the decimal that prints for it, as it would in a file."""
    if is_from(entry, "numpy", "complexfloating") or isinstance(entry, complex):
        return entry and f"({entry.real!s}) + I*({entry.imag!s})"
    if is_from(entry, "numpy", "floating") or isinstance(entry, float):
        return entry and str(entry)
    return int(entry) if is_from(entry, "numpy", "bool") else plain(entry)


def has_amplitudes(value: Any) -> bool:
    """Complex numbers and fractions are amplitudes. So are integers that no checks would be."""
    if isinstance(value, list | tuple) and value and all(map(_is_array, value)):
        return all(x.ndim == 1 for x in value) and any(
            x.dtype.kind == "c" or _has_fractions(x) for x in value
        )
    if not _is_array(value) or value.size < 4:
        return False
    if value.dtype.kind == "c" or _has_fractions(value):
        return True
    if value.ndim != 2 or min(value.shape) < 1 or max(value.shape) < 4:
        return False
    is_tall = value.shape[0] > value.shape[1]
    columns = (value if is_tall else value.T).astype(float)
    if abs(columns).max() > 1 or len(columns) ** 2 < 2 * columns.size:
        return False
    gram = columns.T @ columns
    is_orthogonal = gram.diagonal().all() and abs(gram).sum() == gram.trace()
    # As checks, these would each act on one site.
    return bool(is_orthogonal and (is_tall or (value.dtype.kind == "f" and gram.max() == 1)))


def _is_array(value: Any) -> bool:
    return (
        type(value).__module__ == "numpy"
        and is_from(value, "numpy", "ndarray")
        and value.dtype.kind in "biufc"
    )


def _has_fractions(array: Any) -> bool:
    return bool(array.dtype.kind == "f" and (array != array.round()).any())


def read_vectors(value: Any) -> Held:
    """An array, or a list of vectors, each of which is then a codeword."""
    if is_from(value, "scipy.sparse"):
        require_amplitudes(value.shape[0] * value.shape[-1])
        value = value.toarray()
    if is_from(value, "numpy", "ndarray"):
        require_amplitudes(value.size)
        shape, entries = tuple(value.shape), list(value.__array__().ravel())
    else:
        words = [x.__array__().ravel() if is_from(x, "numpy", "ndarray") else x for x in value]
        require_amplitudes(sum(map(len, words)))
        if len(set(map(len, words))) != 1:
            raise InvalidInput("the codewords have different lengths")
        shape, entries = (len(words), len(words[0])), [x for word in words for x in word]
    is_listed = not is_from(value, "numpy", "ndarray")
    return Held(vectors=[Vectors(shape, list(map(as_amplitude, entries)), is_listed)])


def as_amplitude(entry: Any) -> Any:
    """JSON has no complex numbers, so people write a pair, or an object with two members."""
    entry = parts_of(entry) or entry
    if isinstance(entry, list | tuple) and len(entry) == 2:
        return f"({as_typed(entry[0])}) + I*({as_typed(entry[1])})"
    return as_typed(entry)


def part_named(key: str) -> tuple[str, bool] | None:
    """The number of which a key names a part, and whether that is the imaginary one.

    >>> part_named("psi0_imag"), part_named("Re"), part_named("more")
    (('psi0', True), ('', False), None)
    """
    words = re.findall(r"[a-z\d]+", re.sub(r"(?<=[a-z\d])(?=[A-Z])", " ", key[:100]).lower())
    parts = [word for word in words if word in _PARTS]
    rest = " ".join(word for word in words if word not in (*_PARTS, "part", "parts"))
    return (rest, _PARTS[parts[0]]) if len(parts) == 1 else None


def parts_of(value: object) -> list[Any] | None:
    """The real and the imaginary part, if this object has these members and no others."""
    if not isinstance(value, dict) or len(value) != 2:
        return None
    parts = {part_named(str(key)): part for key, part in value.items()}
    wanted = [("", False), ("", True)]
    return [parts[name] for name in wanted] if parts.keys() == set(wanted) else None


def joined_parts(real: Any, imaginary: Any, depth: int = 2) -> Any:
    """Two arrays of one shape, as one that has an object with both parts for each entry."""
    if _is_array(real) and _is_array(imaginary) and real.shape == imaginary.shape:
        return real + 1j * imaginary
    are_lists = [isinstance(x, list | tuple) or _is_array(x) for x in (real, imaginary)]
    if not any(are_lists):
        return {"re": real, "im": imaginary}
    if not (depth and all(are_lists)) or len(real) != len(imaginary):
        raise InvalidInput("the real and the imaginary parts are not vectors of one shape")
    return [joined_parts(x, y, depth - 1) for x, y in zip(real, imaginary, strict=True)]
