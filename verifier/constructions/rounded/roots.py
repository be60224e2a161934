"""A code in square roots next to a typed one, where no ball could prove anything.

Codes with much structure, such as stabilizer codes, are singular solutions. Their reduced echelon
form does not depend on a basis of the code, and has simple entries.
"""

from collections import Counter
from fractions import Fraction

import numpy as np
from flint import fmpq

from verifier.algebra.floats import Array
from verifier.constructions.numerical.amplitudes import IMAGINARY_UNIT, Word, rounded
from verifier.constructions.rounded.families import Guess, rigid
from verifier.constructions.rounded.typed import SLACK, TypedCode
from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.number import Number, require_few_roots
from verifier.kernel.exact.parser import parse_number

_DENOMINATORS = (1, 4, 16, 64, 256, 1024, 10_000)
_TURNS = 6
_MOST_ROOTS = 7


def in_typed_basis(code: TypedCode, rows: list[Word], places: int) -> Guess:
    """The code with this echelon form, in a basis near the typed one."""
    # In echelon form, a vector's coordinates are its entries in the pivot columns.
    lone = {a for a, count in Counter(a for row in rows for a in row).items() if count == 1}
    words: list[Word] = [{} for _ in code.words]
    for row in rows:
        pivots = [a for a in row if a in lone and row[a] == 1]
        for word, typed in zip(words, code.words, strict=True):
            share = rounded(typed.get(pivots[0], Number()), places) if pivots else Number()
            word |= {a: word.get(a, Number()) + share * x for a, x in row.items()}
    return rigid(code, words)


def simplest_nearby(code: TypedCode, places: int) -> Guess | None:
    """The code whose echelon form has the simplest entries that the rounding allows."""
    rows = simplest_rows(code.values, SLACK * code.rounding.max())
    return None if rows is None else in_typed_basis(code, rows, places)


def simplest_rows(codewords: Array, error: float) -> list[Word] | None:
    """An exact echelon form for codewords whose amplitudes are off by up to this error."""
    inverse = np.linalg.inv(codewords[:, _pivots(codewords)])
    echelon, rows = inverse @ codewords, []
    reach = (error * abs(inverse).sum(axis=1).max() + 1e-14) * (1 + abs(echelon).sum(axis=0))
    for values in echelon:
        row = {a: _simplest(x, reach[a]) for a, x in enumerate(values) if abs(x) > reach[a]}
        if any(x is None for x in row.values()):
            return None
        rows.append({a: x for a, x in row.items() if x})
        if _has_many_roots(rows):
            return None
    return rows


def _has_many_roots(rows: list[Word]) -> bool:
    """Noise lets any number pass for some root, but such chance matches share no radicands."""
    radicands = {radicand for row in rows for x in row.values() for radicand in x.terms}
    try:
        return require_few_roots(radicands) > 1 << _MOST_ROOTS
    except InvalidInput:
        return True


def _pivots(values: Array) -> list[int]:
    """Columns that are far from dependent, so that the echelon form does not magnify noise."""
    pivots = []
    for _ in values:
        pivots.append(best := int(np.linalg.norm(values, axis=0).argmax()))
        direction = values[:, best] / np.linalg.norm(values[:, best])
        values = values - np.outer(direction, direction.conj() @ values)
    return pivots


def _simplest(value: complex, reach: float) -> Number | None:
    """A 24th root of unity times a number whose real and imaginary part have rational squares."""
    for denominator in _DENOMINATORS:
        for turn in range(_TURNS):
            turned = value * np.exp(-1j * np.pi * turn / 12)
            real, imaginary = (_root(x, reach, denominator) for x in (turned.real, turned.imag))
            if real is not None and imaginary is not None:
                return (real + IMAGINARY_UNIT * imaginary) * parse_number(f"exp(pi*I*{turn}/12)")
    return None


def _root(value: float, reach: float, denominator: int) -> Number | None:
    square = Fraction(float(value) ** 2).limit_denominator(denominator)
    if abs(float(square) ** 0.5 - abs(value)) > reach:
        return None
    return Number(fmpq(square.numerator, square.denominator)).sqrt() * int(np.sign(value))
