"""A stabilizer code with each qubit rotated, which is what an optimizer tends to find.

Such a code is a singular solution, and has no simple entries. But a rotation with rational entries
keeps the depth exactly, so it is enough to find the rotations to a few more digits than the noise.
"""

from typing import cast

import numpy as np
from flint import fmpq

from verifier.algebra.floats import Array
from verifier.algebra.radicals import to_complex
from verifier.constructions.numerical.amplitudes import IMAGINARY_UNIT, Word
from verifier.constructions.rounded.families import Guess, rigid
from verifier.constructions.rounded.roots import simplest_rows
from verifier.constructions.rounded.typed import TypedCode
from verifier.kernel.exact.number import Number
from verifier.kernel.spaces.names import Factor

_PAULIS = np.array([[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
# The projector has 4^n coefficients.
_MOST_SITES = 9
_STARTS, _SWEEPS = 12, 40
# The entries of a stabilizer code's echelon form are 0, ±1 and ±i, so a loose match is safe.
_LOOSE = 0.02


def rotated_stabilizer_code(code: TypedCode, factor: Factor | None) -> Guess | None:
    if factor is None or (factor.family, factor.q) != ("qudits", 2) or factor.n > _MOST_SITES:
        return None
    n, size = factor.n, len(code.words)
    if len(code.vectors) != 2**n or size & (size - 1):
        return None
    # By the digits of a state, as a binary number, its position among the code's vectors.
    order = sorted(range(2**n), key=cast(list[tuple[int, ...]], code.vectors).__getitem__)
    basis = code.basis[:, order]
    if (rotations := _rotations(_pauli_means(basis, n))) is None:
        return None
    places = min(code.finest_place + 3, 17)
    turns = [_unitary(rotation, places) for rotation in rotations]
    for site, turn in enumerate(turns):
        basis = _on_site(np.vectorize(to_complex)(turn), site, basis)
    if (rows := simplest_rows(basis, _LOOSE / size / 2 ** (n / 2))) is None:
        return None
    exact = np.array([[row.get(a, Number()) for a in range(2**n)] for row in rows], dtype=object)
    for site, turn in enumerate(turns):
        exact = _on_site(turn.conjugate().T, site, exact)
    # The basis of that code that is nearest to the typed one.
    shares = code.values[:, order] @ np.linalg.pinv(np.vectorize(to_complex)(exact))
    mixed = np.array([[_decimal(x, places) for x in row] for row in shares], dtype=object) @ exact
    words: list[Word] = [dict(zip(order, word, strict=True)) for word in mixed]
    return rigid(code, words)


def _on_site(operator: Array, site: int, rows: Array) -> Array:
    return np.asarray(operator @ rows.reshape(len(rows) * 2**site, 2, -1)).reshape(rows.shape)


def _pauli_means(basis: Array, n: int) -> Array:
    """The mean of each Pauli string over the code, with an axis for each site."""
    means = (basis.T @ basis.conj() / len(basis)).reshape((2,) * 2 * n)
    for left in range(n, 0, -1):
        means = np.tensordot(means, _PAULIS, ([0, left], [2, 1]))
    return np.asarray(means.real)


def _rotations(means: Array) -> list[Array] | None:
    """Rotations of the sites that make each mean 0 or ±1, as it is on a stabilizer code.

    They keep the sum of the squares, so this is where the sum of the fourth powers is greatest.
    """
    rng, squares = np.random.default_rng(0), (means**2).sum()
    for _ in range(_STARTS):
        rotations, turned = [np.eye(3) for _ in means.shape], means
        for sweep in range(_SWEEPS):
            longest = 0.0
            for site in range(means.ndim):
                rows = turned.reshape(4, -1)
                slope = rows[1:] ** 3 @ rows[1:].T if sweep else rng.normal(size=(3, 3))
                # The small term keeps a site still if nothing pulls on it.
                left, _, right = np.linalg.svd(slope + 1e-6 * abs(slope).max() * np.eye(3))
                step = left @ right * np.sign(np.linalg.det(left @ right))
                rotations[site] = step @ rotations[site]
                longest = max(longest, abs(step - np.eye(3)).max())
                # The next site's axis comes to the front.
                turned = np.vstack([rows[:1], step @ rows[1:]]).T
            if longest < 1e-15:
                break
        if (turned**4).sum() > 0.99 * squares:
            return rotations
    return None


def _decimal(value: complex, places: int) -> Number:
    real, imaginary = (fmpq(round(x * 10**places), 10**places) for x in (value.real, value.imag))
    return Number(real) + IMAGINARY_UNIT * imaginary


def _unitary(rotation: Array, places: int) -> Array:
    """A rational multiple of a unitary, exactly, that turns the Bloch sphere about like this."""
    from scipy.spatial.transform import Rotation

    x, y, z, w = Rotation.from_matrix(rotation).as_quat().tolist()
    a, b = _decimal(complex(w, -z), places), _decimal(complex(y, -x), places)
    return np.array([[a, -b.conjugate()], [b, a.conjugate()]], dtype=object)
