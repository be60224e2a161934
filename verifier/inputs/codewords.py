"""Codewords as Python gives them, and their space where a file leaves it out."""

import re
from collections.abc import Mapping
from typing import Any

from verifier.algebra.symbolic import as_matrix, is_sympy
from verifier.certificate.writing import Document
from verifier.inputs.layouts.records.objects import is_from
from verifier.inputs.layouts.records.vectors import as_typed
from verifier.inputs.spaces import basis_keys
from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.reading.files import Source
from verifier.kernel.reading.node import Node


def keyed_codewords(words: Any, space: Source) -> Any:
    """Codewords may be vectors, or the columns of a matrix, in the order of `basis_keys`."""
    if _is_array(words):
        array = words.toarray() if hasattr(words, "toarray") else words.__array__()
        words = list(array.T) if array.ndim == 2 else [array]
    elif _is_matrix(words):
        words = [as_matrix([row]) for row in as_matrix(words).transpose().rows()]
    if not isinstance(words, list | tuple):
        return words
    vectors = [_entries(word) for word in words]
    keys = basis_keys(space) if any(vector is not None for vector in vectors) else []
    return [
        word if vector is None else _by_key(vector, keys)
        for word, vector in zip(words, vectors, strict=True)
    ]


def _is_array(value: object) -> bool:
    return is_from(value, "numpy", "ndarray") or is_from(value, "scipy.sparse")


def _is_matrix(value: object) -> bool:
    return isinstance(value, Matrix) or (is_sympy(value) and getattr(value, "is_Matrix", False))


def _entries(word: Any) -> list[Any] | None:
    if _is_array(word):
        array = word.toarray() if hasattr(word, "toarray") else word.__array__()
        return list(map(as_typed, array.ravel()))
    return list(as_matrix(word).entries()) if _is_matrix(word) else None


def _by_key(entries: list[Any], keys: list[str]) -> Document:
    if len(entries) != len(keys):
        raise InvalidInput(f"a codeword has {len(entries)} entries, but N = {len(keys)}")
    return {key: entry for key, entry in zip(keys, entries, strict=True) if entry}


def inferred_space(words: Node, q: int | None) -> str:
    """Qudits, if the keys are strings of digits that could not be the weights of `sym`."""
    items = words.value if isinstance(words.value, list | tuple) else []
    keys = {key for word in items if isinstance(word, Mapping) for key in Node(word).members()}
    lengths = {len(key) for key in keys}
    if len(lengths) == 1 and all(re.fullmatch("[0-9]{2,}", key) for key in keys):
        n, digits = lengths.pop(), set("".join(keys))
        if n > 3 or any(key[0] == "0" for key in keys) or (n == 3 and digits <= {"0", "1"}):
            return f"qudits:n={n},q={q or max(2, int(max(digits)) + 1)}"
    raise InvalidInput("missing key 'space', which the keys of these codewords do not show")
