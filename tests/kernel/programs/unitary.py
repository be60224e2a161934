"""Irreps of SU(q) as dense matrices, and what a subspace of one gives by the definitions."""

from functools import cache
from itertools import product
from math import factorial, prod
from operator import mul

import numpy as np
from flint import fmpz_mpoly_ctx
from scipy import sparse
from scipy.linalg import null_space

from verifier.algebra.radicals import to_complex
from verifier.bases.keys import keys_of, pattern_weight, patterns
from verifier.kernel.codes.bases import lower_pattern
from verifier.kernel.codes.keys import top_row
from verifier.kernel.spaces.names import parse_space


def floats(matrix):
    return np.array([[to_complex(entry) for entry in row] for row in matrix.rows()])


def random_code(space, size, seed):
    """Short complex amplitudes on every basis vector."""
    keys, generator = keys_of(parse_space(space)), np.random.default_rng(seed)
    amplitudes = generator.integers(-9, 10, (size, len(keys), 2))
    words = [dict(zip(keys, map("{0[0]} + ({0[1]})*I".format, w), strict=True)) for w in amplitudes]
    return {"space": space, "codewords": words}


@cache
def generators(space):
    """The f_i in the basis of Gelfand-Tsetlin patterns, and the Dynkin weight of each vector."""
    listed = list(patterns(top_row(parse_space(space).summands[0][0])))
    lowering = np.zeros((len(listed[0]) - 1, len(listed), len(listed)))
    for node, (source, pattern) in product(range(len(lowering)), enumerate(listed)):
        for image, entry in lower_pattern(pattern, node).items():
            lowering[node, listed.index(image), source] = to_complex(entry).real
    return list(lowering), -np.diff([pattern_weight(pattern) for pattern in listed])


def tensor(first, second):
    (fs, left), (gs, right) = first, second
    ones = sparse.eye_array(len(left)), sparse.eye_array(len(right))
    sums = [sparse.kron(f, ones[1]) + sparse.kron(ones[0], g) for f, g in zip(fs, gs, strict=True)]
    return list(map(sparse.csr_array, sums)), (left[:, None] + right).reshape(-1, left.shape[1])


def dual(representation):
    return [-f.T for f in representation[0]], -representation[1]


def highest_vectors(representation):
    """By label, orthonormal rows."""
    (lowering, weights), found = representation, {}
    for weight in np.unique(weights[weights.min(axis=1) >= 0], axis=0):
        own = np.flatnonzero((weights == weight).all(axis=1))
        kernel = null_space(sum((f[own] @ f[own].T).toarray() for f in lowering), 1e-9)
        if kernel.size:
            rows = found[",".join(map(str, weight))] = np.zeros((kernel.shape[1], len(weights)))
            rows[:, own] = kernel.T
    return found


def copies(lowering, tops):
    """Corresponding bases of the copies with these highest vectors: [i, copy, coordinate]."""
    basis, level, length = [], [tops], np.linalg.norm(tops[0])
    while level:
        basis += level
        candidates, level = [(f @ vectors.T).T for vectors in level for f in lowering], []
        for vectors in candidates:
            for other in level:
                vectors = vectors - other * (other[0] @ vectors[0]) / length**2
            if (norm := np.linalg.norm(vectors[0]) / length) > 1e-8:
                level.append(vectors / norm)
    return np.array(basis)


@cache
def square_bases(space):
    square = tensor(generators(space), generators(space))
    return {label: copies(square[0], tops) for label, tops in highest_vectors(square).items()}


def square_shadow(space, projector):
    """Σ_i ⟨h_i^a|P⊗P|h_i^b⟩ in orthonormal frames."""
    found = {}
    for label, basis in square_bases(space).items():
        matrices = basis.reshape(*basis.shape[:2], *projector.shape)
        found[label] = np.einsum("iaxy,ibxy->ab", matrices, projector @ matrices @ projector.T)
    return found


@cache
def cut_operators(space):
    """For each μ: its dimension, and the operators E_kl as [k, l, row, column]."""
    own, found = generators(space), {}
    q, size = len(own[0]) + 1, len(own[1])
    fundamental = generators(f"su{q}:1{',0' * (q - 2)}")
    for small in (fundamental, dual(fundamental)):
        both = tensor(small, own)
        for label, top in highest_vectors(both).items():
            basis = copies(both[0], top).reshape(-1, q, size)
            found[label] = len(basis), np.einsum("ikx,ily->klxy", basis, basis) * size / len(basis)
    return found


@cache
def three_copy_bases(n, q):
    """For each block (l, m): the copies of the vectors e_a in L(V)⊗V, for V = Sym^n(C^q).

    e_a is the part in the sector a of a monomial in x_1, z_1, ξ_q, x·ξ, z·ξ and x∧z.
    """
    space = f"su{q}:{n}{',0' * (q - 2)}"
    own = generators(space)
    operators = tensor(own, dual(own))
    lowering, size = tensor(operators, own)[0], len(own[1])
    tops = highest_vectors(operators)
    sectors = [copies(operators[0], tops[f"{a},{'0,' * (q - 3)}{a}"])[:, 0] for a in range(n + 1)]
    place = {pattern_weight(p): k for k, p in enumerate(patterns((n, *[0] * (q - 1))))}
    variables = fmpz_mpoly_ctx.get(("x", 3 * q), "lex").gens()
    x, xi, z = (variables[k : k + q] for k in (0, q, 2 * q))
    s, t = (sum(map(mul, own, xi)) for own in (x, z))
    found = {}
    for second, last in product(range(n + 1), repeat=2):
        if 2 * second > n + last:
            continue
        vectors = []
        for a in range(max(second, last), min(n, n + last - second) + 1):
            bases = x[0] * z[1] - x[1] * z[0], xi[-1], s, t, x[0], z[0]
            powers = second, last, n - a, a - last, a - second, n + last - second - a
            vector = np.zeros((size,) * 3)
            for exponents, c in prod(map(pow, bases, powers)).to_dict().items():
                exponents = tuple(map(int, exponents))
                at = tuple(place[exponents[k : k + q]] for k in (0, q, 2 * q))
                vector[at] = int(c) * prod(map(factorial, exponents)) ** 0.5
            part = sectors[a].T @ (sectors[a] @ vector.reshape(-1, size))
            vectors.append(part.ravel() / factorial(n - a))
        basis = copies(lowering, np.array(vectors))
        found[second, last] = basis.reshape(len(basis), len(vectors), -1, size)
    return found


def three_copy_blocks(n, q, projector, third):
    """The real mean of |P⟩⟩⟨⟨P| ⊗ third in orthonormal frames, the ‖e_a‖², and dim J."""
    for block, basis in three_copy_bases(n, q).items():
        vectors, norms = projector.conj().ravel() @ basis, (basis[0] ** 2).sum(axis=(1, 2))
        mean = np.einsum("iax,ibx->ab", vectors.conj(), vectors @ third.T).real / len(basis)
        yield block, mean / np.sqrt(np.outer(norms, norms)), norms, len(basis)
