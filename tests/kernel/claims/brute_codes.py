"""Codes as dense arrays, with their parameters read off the reduced matrices.

A code is an array of orthonormal codewords, with one axis for them and one for each site.
"""

from functools import reduce
from itertools import combinations, product

import numpy as np


def pauli(row, q):
    """X^x Z^z for a row [x…, z…] and a prime q, with a phase that makes its order q."""
    shift, clock = np.roll(np.eye(q), 1, axis=0), np.diag(np.exp(2j * np.pi * np.arange(q) / q))
    n, power = len(row) // 2, np.linalg.matrix_power
    sites = [
        power(shift, x) @ power(clock, z) * (1j if q == 2 and x and z else 1)
        for x, z in zip(row[:n], row[n:], strict=True)
    ]
    return reduce(np.kron, sites)


def row_of(string):
    return [int(c in "XY") for c in string] + [int(c in "ZY") for c in string]


def span(vectors):
    """An orthonormal code from vectors of one shape, which may be dependent."""
    vectors = np.asarray(vectors, dtype=complex)
    _, values, basis = np.linalg.svd(vectors.reshape(len(vectors), -1), full_matrices=False)
    return basis[values > 1e-9].reshape(-1, *vectors.shape[1:])


def fixed_space(rows, n, q):
    vectors = np.eye(q**n, dtype=complex)
    for row in rows:
        operator = pauli(row_of(row) if isinstance(row, str) else row, q).T
        vectors = sum(vectors @ np.linalg.matrix_power(operator, j) for j in range(q)) / q
    return span(vectors.reshape(-1, *[q] * n))


def from_codewords(words, n, q):
    vectors = np.zeros((len(words), *[q] * n), dtype=complex)
    for vector, word in zip(vectors, words, strict=True):
        for key, amplitude in word.items():
            vector[tuple(map(int, key))] = amplitude
    return span(vectors)


def has(code, depth, pure=False):
    """Whether the code has this depth, and is pure below it."""
    size, n = len(code), code.ndim - 1
    for kept in combinations(range(1, n + 1), min(max(depth - 1, 0), n)):
        parts = np.moveaxis(code, kept, range(1, len(kept) + 1))
        side = code.shape[1] ** len(kept)
        parts = parts.reshape(size * side, -1)
        gram = parts @ parts.conj().T
        marginal = np.eye(side) / side if pure else gram[:side, :side]
        if not np.allclose(gram, np.kron(np.eye(size), marginal), atol=1e-8):
            return False
    return True


def class_of(code):
    """For a prime q: by the Pauli operators whose mean has size 1."""
    n, q = code.ndim - 1, code.shape[1]
    sites, group = tuple(range(n)), set()
    for x in product(range(q), repeat=n):
        overlap = (np.roll(code, x, axis=tuple(range(1, n + 1))).conj() * code).sum(axis=0)
        means = np.abs(np.fft.fftn(overlap, axes=sites)) / len(code)
        group |= {(x, tuple(z)) for z in np.argwhere(means > 1 - 1e-8).tolist()}
    if len(group) * len(code) != q**n:
        return "all"
    return "css" if all((x, (0,) * n) in group for x, _ in group) else "stabilizer"


def same_space(first, second):
    return len(first) == len(second) == len(span([*first, *second]))
