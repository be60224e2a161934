"""Arrays of amplitudes, told from check matrices by their entries."""

from typing import Any

from verifier.algebra.symbolic import plain
from verifier.inputs.layouts.held import Held, Vectors
from verifier.inputs.layouts.records.objects import is_from
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within

# Turning an amplitude into an exact number takes about as long as this many entries of a matrix.
_ENTRIES_FOR_AN_AMPLITUDE = 20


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
        _require_few(value.shape[0] * value.shape[-1])
        value = value.toarray()
    if is_from(value, "numpy", "ndarray"):
        _require_few(value.size)
        shape, entries = tuple(value.shape), list(value.__array__().ravel())
    else:
        words = [x.__array__().ravel() if is_from(x, "numpy", "ndarray") else x for x in value]
        _require_few(sum(map(len, words)))
        if len(set(map(len, words))) != 1:
            raise InvalidInput("the codewords have different lengths")
        shape, entries = (len(words), len(words[0])), [x for word in words for x in word]
    is_listed = not is_from(value, "numpy", "ndarray")
    return Held(vectors=[Vectors(shape, list(map(_amplitude, entries)), is_listed)])


def _amplitude(entry: Any) -> Any:
    """JSON has no complex numbers, so people write a pair, or an object with two members."""
    if isinstance(entry, dict) and entry.keys() in ({"re", "im"}, {"real", "imag"}):
        entry = [entry[key] for key in sorted(entry, reverse=True)]
    if isinstance(entry, list | tuple) and len(entry) == 2:
        return f"({as_typed(entry[0])}) + I*({as_typed(entry[1])})"
    return as_typed(entry)


def _require_few(count: int) -> None:
    require_within("entries", _ENTRIES_FOR_AN_AMPLITUDE * count, "the number of amplitudes")
