"""Symmetries from diagonal matrices, one signed permutation, and complex conjugation.

The diagonal matrices sort the basis vectors into classes, and each codeword keeps to one class.
The permutation carries a codeword to the next class, or has it as an eigenvector.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import NamedTuple, cast

import numpy as np

from verifier.algebra.floats import Array
from verifier.constructions.numerical.blocks import (
    Block,
    ExactBlock,
    Symmetry,
    Vector,
    independent_rows,
    orthonormalized,
)
from verifier.groups.numeric import NumericIrrep
from verifier.groups.patterns import PatternBasis, unitary_factor
from verifier.kernel.codes.keys import digits
from verifier.kernel.codes.read import closed_form_factor, realization_of
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.spaces.names import Factor, Space
from verifier.kernel.spaces.setting import Setting


@dataclass(frozen=True, eq=False)
class Permutation:
    """A real orthogonal matrix of finite order that maps each weight space onto another."""

    order: int
    matrix: Array
    exact_entries: Callable[[], Callable[[int, int], Number]] | None = None

    @cached_property
    def exact(self) -> list[Vector]:
        """The image of each basis vector."""
        is_integral = np.allclose(self.matrix, self.matrix.round())
        entry = None if is_integral or self.exact_entries is None else self.exact_entries()
        return [
            {
                a: Number(round(column[a])) if entry is None else entry(a, b)
                for a in np.flatnonzero(abs(column) > 1e-10).tolist()
            }
            for b, column in enumerate(self.matrix.T)
        ]


class _Step(NamedTuple):
    """Signs, then a permutation; with complex conjugation if it is `antilinear`."""

    permutation: Permutation
    signs: Array
    antilinear: bool

    def numeric(self, rows: Array) -> Array:
        signed = (rows.conj() if self.antilinear else rows) * self.signs
        return np.asarray(signed @ self.permutation.matrix.T)

    def exact(self, vector: Vector) -> Vector:
        image: Vector = {}
        for b, amplitude in vector.items():
            signed = (amplitude.conjugate() if self.antilinear else amplitude) * int(self.signs[b])
            _add(image, signed, self.permutation.exact[b])
        return image


def _add(total: Vector, factor: Number, vector: Vector) -> None:
    for a, amplitude in vector.items():
        total[a] = total.get(a, Number()) + factor * amplitude


class _Recipe(NamedTuple):
    """Project a seed with Σ_{k < terms} (step^length / exp(2πi·turn))^k. The codewords are its
    images under the first `length` powers of the step, and their conjugates if `paired`.
    """

    step: _Step
    length: int
    terms: int
    turn: Fraction
    paired: bool

    def numeric(self, seeds: Array) -> Array:
        total = term = seeds
        for _ in range(self.terms - 1):
            for _ in range(self.length):
                term = self.step.numeric(term)
            term = term * np.exp(-2j * np.pi * float(self.turn))
            total = total + term
        codewords = [total]
        while len(codewords) < self.length:
            codewords.append(self.step.numeric(codewords[-1]))
        return np.array(codewords + [c.conj() for c in codewords if self.paired])

    def exact(self, seeds: Sequence[tuple[int, bool]]) -> ExactBlock:
        inverse = parse_number(f"exp(-2*pi*I*{self.turn})")
        first = []
        for position, is_imaginary in seeds:
            term = {position: Number(-1).sqrt() if is_imaginary else Number(1)}
            total = dict(term)
            for power in range(1, self.terms):
                for _ in range(self.length):
                    term = self.step.exact(term)
                _add(total, inverse**power, term)
            first.append(total)
        codewords = [first]
        while len(codewords) < self.length:
            codewords.append(list(map(self.step.exact, codewords[-1])))
        for own in codewords[: self.length] if self.paired else ():
            codewords.append([{a: x.conjugate() for a, x in vector.items()} for vector in own])
        return ExactBlock(codewords, [Number(1)] * len(codewords))


class Scope(NamedTuple):
    """A narrower search. `support` marks the basis vectors that a codeword may use."""

    only_complex: bool = False
    support: Array | None = None


class MonomialSymmetries:
    """Draws symmetries of a space at random. Equal draws give the same object."""

    def __init__(
        self, setting: Setting, keys: Sequence[str], irrep: NumericIrrep | None, scope: Scope
    ) -> None:
        self._size, self._scope = len(keys), scope
        self._support = np.ones(len(keys), dtype=bool) if scope.support is None else scope.support
        self._identity = Permutation(1, np.eye(len(keys)))
        self._weights, self._permutations = _weights_and_permutations(setting, keys, irrep)
        self._known: dict[tuple[object, ...], Symmetry] = {}

    def draw(
        self, generator: np.random.Generator, largest_modulus: int, most_unknowns: float
    ) -> Symmetry | None:
        """None if the symmetry would leave too many unknowns for each codeword."""
        modulus = int(generator.integers(1, largest_modulus + 1))
        labels = [self._character(generator, modulus)]
        if generator.random() < 0.25:
            labels.append(self._character(generator, int(generator.integers(2, 4))))
        permutation, signs = self._identity, np.ones(self._size)
        if self._permutations and generator.random() < 0.75:
            permutation = self._permutations[generator.integers(len(self._permutations))]()
            signs = 1.0 - 2 * self._character(generator, int(generator.integers(1, 3)))
        if permutation.matrix[~self._support][:, self._support].any():
            return None
        kinds = [] if self._scope.only_complex else ["real", "real"]
        kinds += ["complex", *["antilinear"] * (permutation.order == 2)]
        kind = kinds[generator.integers(len(kinds))]
        step = _Step(permutation, signs, kind == "antilinear")
        classes, moves, phases = self._classes(step, labels)
        unknowns = self._support.sum() * (1 if kind == "real" else 2) / (classes.max() + 1)
        if unknowns / permutation.order > most_unknowns:
            return None
        key = classes.tobytes(), id(permutation), (signs * signs[0]).tobytes(), kind
        if key not in self._known:
            blocks = list(self._blocks(step, classes, moves, phases, kind == "real"))
            name = _name(classes.max() + 1, permutation.order, kind)
            on_support = "" if self._support.all() else ", on a smaller support"
            self._known[key] = Symmetry(name + on_support, blocks)
        return self._known[key]

    def _character(self, generator: np.random.Generator, modulus: int) -> Array:
        """The exponents of a diagonal matrix, often one that treats many coordinates alike."""
        exponents = generator.integers(modulus, size=(len(self._weights[0]),))
        if len(exponents) > 4 and generator.random() < 0.4:
            exponents[:] = exponents[0]
        return np.asarray(self._weights @ exponents % modulus)

    def _classes(self, step: _Step, labels: list[Array]) -> tuple[Array, Array, Array]:
        """Classes that the step permutes; where it takes each vector; and its power's signs."""
        matrix = step.permutation.matrix * step.signs
        moves = abs(matrix).argmax(axis=0)
        phases = np.ones(self._size)
        for _ in range(step.permutation.order):
            phases = matrix @ phases
        labels = [*labels, (phases < 0).astype(int)]
        classes = np.zeros(self._size, dtype=int)
        for label in labels:
            for _ in range(step.permutation.order):
                classes = classes * (label.max() + 1) + label
                _, first, classes = np.unique(classes, return_index=True, return_inverse=True)
                label = label[moves]
        return first.argsort().argsort()[classes], moves, phases

    def _blocks(
        self, step: _Step, classes: Array, moves: Array, phases: Array, real: bool
    ) -> Iterator[Block]:
        seen: set[int] = set()
        for own in range(classes.max() + 1):
            members, length = np.flatnonzero(classes == own), 0
            position = members[0]
            while classes[position] not in seen:
                seen.add(classes[position])
                position, length = moves[position], length + 1
            if length and len(members := members[self._support[members]]):
                for recipe, field in _recipes(step, length, phases[members[0]] < 0, real):
                    yield from self._block(recipe, field, members, real and not recipe.paired)

    def _block(self, recipe: _Recipe, field: int, members: Array, real: bool) -> Iterator[Block]:
        seeds = [(k, part) for k in members.tolist() for part in (False, True)[: 2 - real]]
        vectors = np.zeros((len(seeds), self._size), dtype=complex)
        for row, (position, is_imaginary) in enumerate(seeds):
            vectors[row, position] = 1j if is_imaginary else 1
        rows = recipe.numeric(vectors)
        if recipe.terms > 1:
            kept = independent_rows(rows[0])
            rows, seeds = rows[:, kept], [seeds[k] for k in kept]
        if seeds:
            yield Block(orthonormalized(rows), field, partial(recipe.exact, seeds))


def _recipes(step: _Step, length: int, negative: bool, real: bool) -> Iterator[tuple[_Recipe, int]]:
    """The irreducible sets of codewords over an orbit of classes, each with its field."""
    terms = step.permutation.order // length
    if step.antilinear and terms == 2:
        # A step that squares to −1 fixes no vector: by Kramers' theorem, they come in pairs.
        recipe = _Recipe(step, 1 + negative, 2 - negative, Fraction(0), False)
        yield recipe, 4 if negative else 1
        return
    for turn in (Fraction(2 * k + int(negative), 2 * terms) for k in range(terms)):
        is_real = terms == 1 or turn.denominator <= 2
        # Only the 24th roots of unity are made of square roots.
        if 24 % turn.denominator == 0 and (is_real or not real or 2 * turn < 1):
            recipe = _Recipe(step, length, terms, turn, real and not is_real)
            yield recipe, 1 if real and is_real else 2


def _name(classes: int, order: int, kind: str) -> str:
    name = "real amplitudes" if kind == "real" else "complex amplitudes"
    if classes > 1:
        name += f" on {classes} classes of weights"
    if order > 1:
        article = "an antiunitary" if kind == "antilinear" else "a"
        name += f", with {article} permutation of order {order}"
    return name


def _weights_and_permutations(
    setting: Setting, keys: Sequence[str], irrep: NumericIrrep | None
) -> tuple[Array, list[Callable[[], Permutation]]]:
    if (factor := unitary_factor(setting.space)) is not None and irrep is not None:
        size = factor.group[1] + 1
        # Equal cycles, as many as fit or only one.
        shapes = {(order, n) for order in range(2, min(size, 6) + 1) for n in (1, size // order)}
        makers = [partial(_level_cycles, factor, irrep, *shape) for shape in sorted(shapes)]
        return irrep.weights, list(map(cache, makers))
    if (factor := closed_form_factor(setting.space)) is not None:
        states = np.array([digits(key, factor) for key in keys])
        shifts = [(factor.q, (states + 1) % factor.q)]
        for order in range(max(2, factor.n - 1), factor.n + 1):
            sites = [*np.roll(np.arange(order), 1), *range(order, factor.n)]
            shifts.append((order, states[:, sites]))
        return states, [cache(partial(_of_states, factor, *shift)) for shift in shifts]
    if not isinstance(setting.space, Space):
        return np.zeros((len(keys), 1), dtype=int), []
    realization = realization_of(setting.space, setting.transform)
    grades = (cast(tuple[object, tuple[int, ...]], realization.vector(key)[0]) for key in keys)
    return np.array([weight for _, weight in grades]), []


def _of_states(factor: Factor, order: int, images: Array) -> Permutation:
    positions = images @ factor.q ** np.arange(factor.n)[::-1]
    return Permutation(order, np.eye(len(images))[:, positions])


def _level_cycles(factor: Factor, irrep: NumericIrrep, order: int, count: int) -> Permutation:
    levels = np.arange(factor.group[1] + 1)
    moved = levels[: order * count]
    moved[:] = moved - moved % order + (moved + 1) % order
    matrix = np.eye(len(levels), dtype=int)[:, levels]

    def exact_entries() -> Callable[[int, int], Number]:
        basis = PatternBasis(factor)
        image, lengths = basis.image(Matrix.from_rows(matrix.tolist())), basis.lengths
        return lambda a, b: image[a, b] * lengths[a] / lengths[b]

    image = irrep.image(matrix).real
    return Permutation(order, np.where(abs(image) > 1e-10, image, 0), exact_entries)
