"""Elements of FLINT's finite fields, and the integers that certificates write for them."""

from flint import fmpz_poly, fq_default, fq_default_ctx


def digits_of(element: fq_default) -> list[int]:
    return list(map(int, element.to_list()))


def number_of(element: fq_default) -> int:
    """The integer whose digits in base p are the coefficients.

    >>> number_of(element_of(fq_default_ctx(3, 2), 7))
    7
    """
    prime = int(element.polynomial().modulus())
    return int(sum(digit * prime**j for j, digit in enumerate(digits_of(element))))


def element_of(field: fq_default_ctx, number: int) -> fq_default:
    prime = int(field.prime())
    return field(fmpz_poly([number // prime**j % prime for j in range(field.degree())]))


def modulus_of(field: fq_default_ctx) -> list[int]:
    return list(map(int, field.modulus().coeffs()))
