"""Values as Coq reads them."""

from collections.abc import Iterable, Sequence
from math import gcd, lcm

from flint import fmpq

_WIDTH = 100


def integer(value: int) -> str:
    """A long integer is hexadecimal, which Coq reads in linear time.

    >>> integer(7), integer(-7), integer(2**64)
    ('7', '(-7)', '0x10000000000000000')
    """
    digits = str(value) if value.bit_length() <= 60 else hex(value)
    return f"({digits})" if value < 0 else digits


def sequence(items: Iterable[str]) -> str:
    """A list, with as many items on a line as fit.

    >>> sequence(["1", "2"]), sequence([])
    ('[:: 1; 2]', '[::]')
    """
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) + 10 <= _WIDTH:
            lines[-1] += f"; {item}"
        else:
            lines.append(item)
    return "[:: " + ";\n    ".join(lines) + "]" if lines else "[::]"


def integers(values: Iterable[int]) -> str:
    return sequence(map(integer, values)) + "%ZZ"


def definition(name: str, kind: str, body: str) -> str:
    return f"Definition {name} : {kind} :=\n  {body}.\n"


def common_unit(values: Sequence[fmpq]) -> fmpq:
    """The greatest rational of which each is an integer multiple, or 1 if all are zero.

    >>> common_unit([fmpq(2, 3), fmpq(-4, 5)])
    2/15
    """
    return fmpq(gcd(*(int(x.p) for x in values)) or 1, lcm(*(int(x.q) for x in values)))


def in_units(value: fmpq, unit: fmpq) -> int:
    return int((value / unit).p)
