"""Guesses at what the exact code keeps of a rounded one, from the most to the least."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import permutations, product
from typing import NamedTuple, cast

import numpy as np
from flint import fmpq
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from verifier.algebra.floats import Array
from verifier.constructions.numerical.amplitudes import (
    IMAGINARY_UNIT,
    Word,
    overlap,
    parts,
    rounded,
)
from verifier.constructions.rounded.typed import SLACK, TypedCode
from verifier.kernel.codes.equations.family import Linear
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.spaces.names import Factor

# The real (0) or imaginary (1) part of an amplitude: (codeword, vector, part).
Component = tuple[int, int, int]
_MOST_LEVELS = 5


class Guess(NamedTuple):
    """Codewords in unknowns, a start for those, and their Gram matrix."""

    codewords: list[dict[int, Linear]]
    start: list[fmpq]
    gram: Matrix


def rigid(code: TypedCode, words: list[Word]) -> Guess:
    """Exactly these codewords, times one unknown."""
    codewords = [{a: {0: x} for a, x in word.items() if x} for word in words]
    return Guess(codewords, [fmpq(1)], code.exact_gram(words))


def guesses(code: TypedCode, factor: Factor | None, places: int) -> Iterator[Guess]:
    overlapping = abs(code.gram) > np.add.outer(code.shifts, code.shifts) + 1e-14
    np.fill_diagonal(overlapping, False)
    gram = _gram(code, overlapping, places)
    is_large = abs(np.stack([code.values.real, code.values.imag], axis=2)) > code.noise
    support = is_large.any(axis=2)
    if overlapping.any():
        # An orthogonal basis of the code would mix these codewords, and so their supports.
        groups = connected_components(overlapping, directed=False)[1]
        support = np.equal.outer(groups, groups) @ support
    is_real = not is_large[:, :, 1].any()
    # Components with one label share an unknown.
    choices: list[Mapping[Component, Hashable]] = []
    if not overlapping.any():
        equal = _equal_components(code, _components(is_large))
        orbits = _orbits(code, factor)
        choices += [equal, {c: (x, orbits[c[:2]]) for c, x in equal.items()}, {c: c for c in equal}]
    for mask in (support, np.ones_like(support)):
        for real in (True, False) if is_real else (False,):
            choices.append({c: c for c in _components(np.stack([mask, mask & (not real)], axis=2))})
    seen: list[list[list[Component]]] = [[]]
    for labels in choices:
        tied: defaultdict[Hashable, list[Component]] = defaultdict(list)
        for component, label in sorted(labels.items()):
            tied[label].append(component)
        if list(tied.values()) not in seen:
            seen.append(list(tied.values()))
            yield Guess(*_family(code, seen[-1], places), gram)
    if code.noise and len(code.words) > 1:
        # To make the codewords orthogonal can be a longer way than to make them a code.
        yield Guess(
            *_family(code, seen[-1], places), _gram(code, np.ones_like(overlapping), places)
        )


def _components(mask: Array) -> list[Component]:
    return [(i, a, part) for i, a, part in np.argwhere(mask).tolist()]


def _gram(code: TypedCode, overlapping: Array, places: int) -> Matrix:
    """The identity, but for the overlaps that rounding cannot explain."""
    rows = Matrix.identity(len(code.words)).rows()
    for i, j in np.argwhere(np.triu(overlapping, 1)).tolist():
        rows[i][j] = rounded(overlap(code.words[i], code.words[j], code.overlaps), places)
        rows[j][i] = rows[i][j].conjugate()
    return Matrix.from_rows(rows)


def _family(
    code: TypedCode, tied: Sequence[Sequence[Component]], places: int
) -> tuple[list[dict[int, Linear]], list[fmpq]]:
    """One unknown for each set of components, which it gives up to their signs."""
    codewords: list[dict[int, Linear]] = [{} for _ in code.words]
    start = []
    for unknown, components in enumerate(tied):
        total = fmpq()
        for i, a, part in components:
            value = parts(code.words[i].get(a, Number()), places)[part]
            unit = IMAGINARY_UNIT if part else Number(1)
            codewords[i].setdefault(a, {})[unknown] = -unit if value < 0 else unit
            total += abs(value)
        start.append(total / len(components))
    return codewords, start


def _equal_components(code: TypedCode, components: Sequence[Component]) -> dict[Component, int]:
    """One label for the components whose sizes agree up to rounding."""

    def size(component: Component) -> float:
        value = code.values[component[:2]]
        return float(abs(value.imag if component[2] else value.real))

    labels: dict[Component, int] = {}
    label, reach = 0, -1.0
    for component in sorted(components, key=size):
        error = SLACK * code.rounding[component[:2]] + 1e-15
        if size(component) - error > reach:
            label, reach = label + 1, size(component) + error
        labels[component] = label
    return labels


def _orbits(code: TypedCode, factor: Factor | None) -> Array:
    """By [codeword, vector], its orbit under the permutations that keep the amplitudes' sizes."""
    sizes, index = abs(code.values), np.arange(code.values.size).reshape(code.values.shape)
    shifts = code.shifts
    sources, targets = [index.ravel()], [index.ravel()]
    for images in _permutations(code, factor):
        for i, j in product(range(len(sizes)), repeat=2):
            if abs(sizes[j, images] - sizes[i]).max() <= shifts[i] + shifts[j] + 1e-15:
                sources.append(index[i])
                targets.append(index[j, images])
    ends = np.concatenate(sources), np.concatenate(targets)
    links = coo_array((np.ones(len(ends[0])), ends))
    return np.asarray(connected_components(links, directed=False)[1]).reshape(index.shape)


def _permutations(code: TypedCode, factor: Factor | None) -> Iterator[list[int]]:
    """Permutations of the levels, and shifts of the sites, as far as they keep the set of keys."""
    if factor is None:
        return
    states = cast(list[tuple[int, ...]], code.vectors)
    positions = {state: a for a, state in enumerate(states)}
    levels = tuple(range(factor.q))
    shifts = (levels[k:] + levels[:k] for k in levels)
    for order in permutations(levels) if factor.q <= _MOST_LEVELS else shifts:
        for shift in range(2 if factor.family == "qudits" else 1):
            if factor.family == "qudits":
                images = [tuple(order[x] for x in (*s[shift:], *s[:shift])) for s in states]
            else:
                images = [tuple(state[level] for level in order) for state in states]
            if all(image in positions for image in images):
                yield [positions[image] for image in images]
