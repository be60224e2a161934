"""Quantum Reed–Muller codes: the checks are the polynomials of low degree in m bits."""

from collections.abc import Iterator
from functools import partial
from math import comb

from verifier.certificate.writing import Document
from verifier.constructions.families.member import Member, css_parameters, css_proof, permutation


def _proof(bits: int, degree: int) -> Document:
    """Its symmetries generate the affine group: a translation, a rotation of the bits, a shear."""
    points = range(2**bits)
    monomials = [mask for mask in points if mask.bit_count() <= degree]
    checks = [[int(point & mask == mask) for point in points] for mask in monomials]
    symmetries = [
        permutation(points, lambda x: x ^ 1),
        permutation(points, lambda x: (x << 1) % len(points) | x >> (bits - 1)),
        permutation(points, lambda x: x ^ (x & 1) << 1),
    ]
    return css_proof(checks, checks, symmetries)


def reed_muller_codes(longest: int, q: int) -> Iterator[Member]:
    """The pure rule gives their punctured forms, among them the quantum Hamming codes."""
    for bits in range(3, longest.bit_length() if q == 2 else 0):
        for degree in range(1, (bits + 1) // 2):
            k = 2**bits - 2 * sum(comb(bits, i) for i in range(degree + 1))
            parameters = css_parameters(2**bits, k, 2 ** (degree + 1), True)
            yield Member("a Reed–Muller code", parameters, partial(_proof, bits, degree))
