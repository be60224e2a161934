"""A code as it was typed, with how far rounding or noise may have moved it."""

from collections.abc import Hashable
from copy import copy
from functools import cached_property
from math import floor, log10
from typing import NamedTuple

import numpy as np

from verifier.algebra.floats import Array
from verifier.algebra.radicals import to_complex
from verifier.constructions.numerical.amplitudes import (
    Word,
    inverse_length,
    overlap,
    parts,
    rounded,
)
from verifier.enumerators.rounding import squared_errors
from verifier.kernel.codes.code import invert_overlaps
from verifier.kernel.codes.equations.operators import Entries, detected_operators
from verifier.kernel.errors import quote
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.setting import Setting

# Doubles hold no smaller rounding. An exact code, or one with more digits, counts as having this.
FINEST = 1e-100
# A decimal may have been cut off instead of rounded, which doubles its error.
SLACK = 2
# Enough to keep a double's digits where nearly dependent codewords cancel.
_PLACES = 40


class Miss(NamedTuple):
    """By how much an error breaks the conditions, and how much rounding could explain.

    `noise` is about the error of each amplitude that would cause such a miss. All are estimates.
    """

    error: str
    size: float
    explained: float
    noise: float


class TypedCode:
    """`words` have about unit length, and `rounding[i, a]` is half a unit of a last place there.

    A real or imaginary part up to `noise` may stand for zero.
    """

    def __init__(self, setting: Setting, listed: Node) -> None:
        operators = detected_operators(setting)
        positions: dict[Hashable, int] = {}
        self.keys: list[str] = []
        typed: list[Word] = []
        for item in listed.items():
            typed.append(word := {})
            for key, amplitude in item.members().items():
                a = positions.setdefault(amplitude.locate(operators.read, key), len(positions))
                if a in word:
                    raise item.error(f"duplicate key: {quote(key)} names a vector twice")
                if a == len(self.keys):
                    self.keys.append(key)
                word[a] = amplitude.number()
            if not any(word.values()):
                raise item.error("the codewords are dependent: this one is zero")
        if not typed:
            raise listed.error("a code needs at least one codeword")
        self.vectors: list[Hashable] = list(positions)
        self.exact_words = typed
        self.overlaps = next(operators.between(self.vectors)).entries
        scales = [inverse_length(word, self.overlaps, 130) for word in typed]
        self.words = [
            {a: x * scale for a, x in word.items() if x}
            for word, scale in zip(typed, scales, strict=True)
        ]
        self.values = np.zeros((len(typed), len(self.keys)), dtype=complex)
        self.rounding = np.zeros(self.values.shape)
        for i, (word, squares) in enumerate(zip(typed, squared_errors(listed), strict=True)):
            for (a, x), square in zip(word.items(), squares, strict=True):
                self.values[i, a] = to_complex(x * scales[i])
                self.rounding[i, a] = float(parts(square * scales[i] ** 2, 220)[0]) ** 0.5
        self.is_exact, self.noise = not self.rounding.any(), 0.0
        # An amplitude that was typed exactly may move as little as the finest decimal.
        finest = 1e-30 if self.is_exact else self.rounding[self.rounding > 0].min()
        self.rounding = np.maximum(self.rounding, max(finest, FINEST))
        if self.is_exact and self.is_nearly_dependent:
            listed.within(lambda: invert_overlaps(self.exact_gram(typed)))
        elif self.is_nearly_dependent:
            raise listed.error("the codewords are dependent, or too nearly so")

    def with_noise(self, noise: float) -> "TypedCode":
        """The same code, with every amplitude off by up to this much, whatever its digits."""
        noisy = copy(self)
        noisy.is_exact, noisy.noise = False, noise
        noisy.rounding = np.full(self.values.shape, noise / SLACK)
        return noisy

    def exact_gram(self, words: list[Word]) -> Matrix:
        return Matrix.from_rows([[overlap(u, v, self.overlaps) for v in words] for u in words])

    @property
    def finest_place(self) -> int:
        return -floor(log10(self.rounding.min()))

    @cached_property
    def gram(self) -> Array:
        return np.asarray(self.values.conj() @ self._applied(self.overlaps, self.values))

    @cached_property
    def _least_eigenvalue(self) -> float:
        return float(np.linalg.eigvalsh(self.gram)[0])

    @property
    def is_nearly_dependent(self) -> bool:
        """Whether doubles cannot tell the span of the codewords."""
        return self._least_eigenvalue < 1e-12

    @property
    def shifts(self) -> Array:
        """How far rounding may have moved each codeword."""
        moved = self.rounding if self.noise else self.rounding * (self.values != 0)
        return np.asarray(SLACK * np.linalg.norm(moved, axis=1))

    def _applied(self, entries: Entries, rows: Array) -> Array:
        images = np.zeros(rows.T.shape, dtype=complex)
        for (a, b), entry in entries.items():
            images[a] += to_complex(entry) * rows[:, b]
        return images

    @cached_property
    def basis(self) -> Array:
        """Orthonormal rows with the same span. In doubles, skew codewords would lose digits."""
        done: list[Word] = []
        rows = np.zeros(self.values.shape, dtype=complex)
        for row, word in zip(rows, self.words, strict=True):
            for earlier in done:
                share = rounded(overlap(earlier, word, self.overlaps), _PLACES)
                word = word | {a: word.get(a, Number()) - share * x for a, x in earlier.items()}
            scale = inverse_length(word, self.overlaps, _PLACES)
            done.append({a: rounded(x * scale, _PLACES) for a, x in word.items()})
            row[list(word)] = [to_complex(x) for x in done[-1].values()]
        return rows

    def worst_miss(self, setting: Setting) -> Miss:
        """The detected error whose miss is largest for its size."""
        basis, worst = self.basis, Miss("the identity", 0, 1, 0)
        shift = np.linalg.norm(self.shifts) / self._least_eigenvalue**0.5 + 1e-13
        errors = detected_operators(setting).between(self.vectors)
        next(errors)
        for error in errors:
            brackets = basis.conj() @ self._applied(error.entries, basis)
            scalar = 0 if error.vanishes else np.trace(brackets) / len(basis)
            size = float(abs(brackets - scalar * np.eye(len(basis))).max())
            sums = np.zeros((2, len(self.keys)))
            for (a, b), entry in error.entries.items():
                sums[(0, 1), (a, b)] += abs(to_complex(entry))
            # The largest row or column sum bounds the operator's norm.
            explained = float(4 * shift * sums.max())
            if size * worst.explained > worst.size * explained:
                worst = Miss(error.name, size, explained, size / float(sums.max()))
        return worst
