"""Elements of FLINT's finite fields, and the integers that certificates write for them."""

from flint import fq_default, fq_default_ctx

from verifier.kernel.codes.bch import digits_of


def number_of(element: fq_default) -> int:
    """The integer whose digits in base p are the coefficients.

    >>> from verifier.kernel.codes.bch import element_of
    >>> number_of(element_of(fq_default_ctx(3, 2), 7))
    7
    """
    prime = int(element.polynomial().modulus())
    return int(sum(digit * prime**j for j, digit in enumerate(digits_of(element))))


def modulus_of(field: fq_default_ctx) -> list[int]:
    return list(map(int, field.modulus().coeffs()))
