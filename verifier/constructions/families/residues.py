"""Quadratic-residue codes on a prime number of qubits, and their extensions by one more."""

from collections.abc import Iterator
from functools import partial

from verifier.certificate.writing import Document
from verifier.constructions.families.member import (
    Member,
    css_parameters,
    css_proof,
    indicator,
    permutation,
)

# The distances of the classical codes, by length: over GF(2), and over GF(4).
_BINARY = {7: 3, 17: 5, 23: 7, 31: 7, 41: 9, 47: 11, 71: 11, 73: 13, 79: 15, 89: 17, 97: 15}
_BINARY |= {103: 19, 113: 15, 127: 19}
_QUATERNARY = {5: 3, 13: 5, 29: 11, 37: 11, 53: 15, 61: 17}


def _squares(p: int) -> set[int]:
    return {x * x % p for x in range(1, p)}


def _symmetries(p: int) -> list[Document]:
    """The shift, and the multiplication by a square that generates all the others."""
    square = max(_squares(p), key=lambda s: (len({pow(s, i, p) for i in range(p)}), s))
    sites = range(p)
    return [permutation(sites, lambda x: (x + 1) % p), permutation(sites, lambda x: x * square % p)]


def _shifts(p: int, support: set[int]) -> list[list[int]]:
    return [indicator(range(p), ((x + shift) % p for x in support)) for shift in range(p)]


def _binary(p: int) -> Document:
    """The checks are the shifts of an idempotent of even weight, and for Z of its partner."""
    squares = _squares(p)
    if p % 8 == 7:
        x_checks = z_checks = _shifts(p, squares | {0})
    else:
        x_checks, z_checks = _shifts(p, squares), _shifts(p, set(range(1, p)) - squares)
    return css_proof(x_checks[: p // 2], z_checks[: p // 2], _symmetries(p))


def _quaternary(p: int) -> Document:
    """The shifts of a check with X on the squares and Z on the other non-zero places."""
    squares = _squares(p)
    check = "I" + "".join("X" if x in squares else "Z" for x in range(1, p))
    shifts = [check[p - shift :] + check[: p - shift] for shift in range(p - 1)]
    return {"stabilizers": shifts, "symmetries": _symmetries(p)}


def _extended(proof: Document) -> Document:
    """The new qubit is entangled with the logical one, whose X and Z act on every site."""
    p = len(proof["stabilizers"][0])
    return {
        "stabilizers": [*(row + "I" for row in proof["stabilizers"]), "X" * (p + 1), "Z" * (p + 1)],
        "symmetries": [{"sites": [*symmetry["sites"], p]} for symmetry in proof["symmetries"]],
    }


def _proof(p: int, is_extended: bool) -> Document:
    proof = _binary(p) if p in _BINARY else _quaternary(p)
    return _extended(proof) if is_extended else proof


def residue_codes(longest: int, q: int) -> Iterator[Member]:
    for p, d in (_BINARY | _QUATERNARY).items():
        for extra, name in enumerate(("a", "an extended")):
            parameters = css_parameters(p + extra, 1 - extra, d + extra, True)
            if p in _QUATERNARY:
                parameters = parameters._replace(code_class="stabilizer")
            if q == 2 and p + extra <= longest:
                build = partial(_proof, p, extra == 1)
                yield Member(f"{name} quadratic-residue code", parameters, build)
