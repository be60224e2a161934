"""Signed Pauli operators on qudits of prime dimension, as a file gives them."""

import re
from collections.abc import Sequence
from itertools import compress
from operator import mul
from typing import NamedTuple

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.reading.node import Node

_X_DIGITS = bytes.maketrans(b"I_XYZ", bytes([0, 0, 1, 1, 0]))
_Z_DIGITS = bytes.maketrans(b"I_XYZ", bytes([0, 0, 0, 1, 1]))


class Pauli(NamedTuple):
    """exp(2πi·phase/(2q))·X^x Z^z."""

    x: tuple[int, ...]
    z: tuple[int, ...]
    phase: int


def read_paulis(node: Node, n: int, q: int) -> list[Pauli]:
    items = node.items()
    strings = [_compact(item).lstrip("+-") for item in items if isinstance(item.value, str)]
    small_identity = any("i" in string[1:] for string in strings)
    return [read_pauli(item, n, q, small_identity) for item in items]


def read_pauli(node: Node, n: int, q: int, small_identity: bool = False) -> Pauli:
    """A signed string such as -XZZXI, a row [x…, z…], or {"row": […], "phase": k} for ω^k.

    `small_identity` says that the file writes i for the identity where it cannot be a phase.
    """
    if isinstance(node.value, str):
        text = _compact(node)
        if _has_imaginary_phase(text, n, small_identity):
            raise node.error(
                f"{quote(node.text())} starts with an imaginary phase, which no stabilizer has; "
                "for the identity, write I"
            )
        match = re.fullmatch(r"([+-]?)([IXYZ_]*)" if q == 2 else r"(\+?)([IXZ_]*)", text.upper())
        if not match or len(match[2]) != n:
            letters = "I, X, Y, Z after an optional sign" if q == 2 else "I, X, Z, or use a row"
            raise node.error(f"{quote(node.text())} is not a generator: expected {n} of {letters}")
        x, z = (tuple(match[2].encode().translate(table)) for table in (_X_DIGITS, _Z_DIGITS))
        phase = int(match[1] == "-")
    else:
        is_bare = isinstance(node.value, list | tuple)
        fields = {"row": node} if is_bare else node.fields(["row"], ["phase"])
        row = [entry % q for entry in read_row(fields["row"], n, q, least=1 - q)]
        x, z = tuple(row[:n]), tuple(row[n:])
        phase = _any_integer(fields["phase"]) if "phase" in fields else 0
    # On qubits, a site with both X and Z means the Hermitian Y = i·XZ.
    return Pauli(x, z, (2 * phase + (sum(compress(x, z)) if q == 2 else 0)) % (2 * q))


def read_row(node: Node, n: int, q: int, least: int = 0) -> list[int]:
    """2n integers below q. Most are 0, which needs no parser."""
    row = [0 if _is_zero(entry.value) else entry.integer(least) for entry in node.items()]
    if len(row) != 2 * n or max(row, default=0) >= q:
        raise node.error(f"expected {2 * n} integers below {q}: the X part, then Z")
    return row


def _any_integer(node: Node) -> int:
    number = node.rational()
    if number.q != 1:
        raise node.error("expected an integer")
    return int(number.p)


def _is_zero(value: object) -> bool:
    return type(value) in (int, str) and value in (0, "0")


def _compact(node: Node) -> str:
    return "".join(node.text().replace("−", "-").split())


def _has_imaginary_phase(text: str, sites: int, small_identity: bool) -> bool:
    """A small i in front is the identity only if the length fits and small letters are in use."""
    match = re.fullmatch(r"[+-]?(1?[ij]\*?)([IXYZixyz_]+)", text)
    if not match:
        return False
    prefix, letters = match.groups()
    if prefix != "i" or len(letters) == sites:
        return True
    return letters.isupper() and not small_identity


def _times_power(left: Pauli, right: Pauli, power: int, q: int) -> Pauli:
    """left·right^power, by Z^z X^x = ω^(z·x) X^x Z^z."""
    crossings = power * sum(map(mul, left.z, right.x))
    crossings += power * (power - 1) // 2 * sum(map(mul, right.z, right.x))
    x = tuple((a + power * b) % q for a, b in zip(left.x, right.x, strict=True))
    z = tuple((a + power * b) % q for a, b in zip(left.z, right.z, strict=True))
    return Pauli(x, z, (left.phase + power * right.phase + 2 * crossings) % (2 * q))


def require_consistent_signs(generators: Sequence[Pauli], q: int) -> None:
    """No product of these commuting generators may be a scalar other than 1.

    Each has order q, so it is enough to test a basis of the relations between their rows.
    """
    if not any(own.phase or (any(own.x) and any(own.z)) for own in generators):
        # The plain X and the plain Z each multiply without a phase, and they commute.
        return
    columns = list(zip(*(generator.x + generator.z for generator in generators), strict=True))
    transposed = AdditiveCode(q, 1, len(generators), columns)
    if transposed.dimension == len(generators):
        return
    # Column j of the reduced form writes row j as a sum of multiples of the earlier pivot rows.
    relations = transposed.basis
    pivots = [relation.index(1) for relation in relations]
    for index in sorted(set(range(len(generators))) - set(pivots)):
        product = generators[index]
        for pivot, relation in zip(pivots, relations, strict=True):
            if relation[index]:
                product = _times_power(product, generators[pivot], q - relation[index], q)
        if product.phase:
            raise InvalidInput(f"the sign of generator {index + 1} contradicts the earlier ones")
