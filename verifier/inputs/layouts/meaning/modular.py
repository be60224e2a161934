"""Arithmetic modulo q, which is not that of GF(q) unless q is a prime.

The clock and the shift have order q, but every Pauli operator over GF(p^m) has order p. The kernel
knows only the latter, so a code that is meant modulo q is refused, and never read over the field.
"""

from collections.abc import Sequence
from math import gcd

from flint import fmpz, fmpz_mat

from verifier.inputs.layouts.generators import Generators, span_weights
from verifier.kernel.errors import InvalidInput

Integers = Sequence[Sequence[int]]


def refusal(q: int, cause: str) -> InvalidInput:
    advice = "Give its codewords instead"
    if len(fmpz(q).factor()) == 1:
        advice += f". For a code over GF({q}), write X(a) and Z(b), or rows with 'field': 'GF({q})'"
    else:
        advice = f"Stabilizers need a prime or a prime power as dimension. {advice}"
    return InvalidInput(
        f"{cause}, and stabilizers modulo {q} (over the ring Z_{q}) are not supported. {advice}"
    )


def commutator_gcd(rows: Integers) -> int:
    """The rows commute modulo exactly the divisors of this."""
    if not rows:
        return 0
    n = len(rows[0]) // 2
    xs, zs = fmpz_mat([list(row[:n]) for row in rows]), fmpz_mat([list(row[n:]) for row in rows])
    crossings = xs * zs.transpose()
    return gcd(*{int(entry) for entry in (crossings - crossings.transpose()).entries()})


def differs_modulo_q(rows: Integers, code: Generators) -> bool | None:
    """Whether the rows are a code modulo q too, with other weights. None if too many to count."""
    if commutator_gcd(rows) % code.q:
        return False
    modular, over_field = span_weights(rows, code.q, code.n), code.weights()
    return None if modular is None or over_field is None else modular != over_field


def hint(rows: Integers, q: int | None) -> str:
    """For rows that do not commute over their field. `q` is the dimension, if that is stated."""
    largest = max((abs(entry) for row in rows for entry in row), default=0)
    if q is None and largest < 2:
        return ""
    common = commutator_gcd(rows)
    for modulus in [q] if q else range(largest + 1, 2 * largest + 1):
        if common % modulus == 0 and not fmpz(modulus).is_prime():
            return f". They do commute modulo {modulus}, but the ring Z_{modulus} is not supported"
    return ""
