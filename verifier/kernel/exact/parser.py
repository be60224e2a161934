"""Reads exact numbers. Nothing is evaluated as code."""

import re

from flint import fmpq, fmpz

from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.exact.number import Number
from verifier.kernel.limits import ACTIVE

# A term as this package writes it, with a * after every factor: -8*I*sqrt(105)* and then /455.
_TERM = re.compile(r"(-?)(?=[0-9Is])(?:([0-9]+)\*)?(I\*)?(?:sqrt\(([0-9]+)\)\*)?/([1-9][0-9]*)")


def parse_number(text: str) -> Number:
    r"""The number that a text denotes; docs/reference/numbers.md has the grammar.

    >>> parse_number(r"-\frac{8\sqrt{105}}{455}"), parse_number("0.1")
    (Number('-8*sqrt(105)/455'), Number('1/10'))
    >>> parse_number("1/0")
    Traceback (most recent call last):
    verifier.kernel.errors.InvalidInput: cannot read the number '1/0': division by zero
    """
    try:
        number = _as_written(text) if len(text) <= ACTIVE.get()["digits"] else None
        if number is not None:
            return number
        # The full grammar takes milliseconds to load, and our own certificates do not need it.
        from verifier.kernel.exact.expressions import parse_expression

        return parse_expression(text)
    except (InvalidInput, ZeroDivisionError, RecursionError) as error:
        raise InvalidInput(f"cannot read the number {quote(text)}: {error}") from None


def _as_written(text: str) -> Number | None:
    """A sum of terms in the form that this package writes, or None for any other text."""
    terms = []
    for piece in text.replace(" - ", " + -").split(" + "):
        top, slash, bottom = piece.partition("/")
        match = _TERM.fullmatch(f"{top}*/{bottom if slash else 1}")
        if match is None:
            return None
        terms.append(match.groups())
    return Number.sum(_term(*term) for term in terms)


def _term(minus: str, top: str, imaginary: str, radicand: str, bottom: str) -> Number:
    value = Number(fmpq(fmpz(minus + (top or "1")), fmpz(bottom)))
    square = fmpz(radicand or "1") * (-1 if imaginary else 1)
    return value if square == 1 else value * Number(square).sqrt()
