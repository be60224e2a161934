"""CSS codes from BCH codes that hold their duals. The BCH bound proves them, with no search."""

from collections.abc import Iterator
from functools import partial
from math import gcd

from flint import fmpz, fq_default, fq_default_ctx

from verifier.algebra.finite_fields import modulus_of, number_of
from verifier.certificate.writing import Document
from verifier.constructions.families.member import Member, css_parameters, css_proof
from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.bch import digits_of, element_of

_GREATEST_DEGREE = 12


def _order(q: int, n: int) -> int | None:
    return next((m for m in range(1, _GREATEST_DEGREE + 1) if q**m % n == 1), None)


def _root_of_unity(field: fq_default_ctx, n: int) -> fq_default:
    size, primes = int(field.order()), [int(prime) for prime, _ in fmpz(n).factor()]
    roots = (element_of(field, number) ** ((size - 1) // n) for number in range(1, size))
    return next(root for root in roots if not any((root ** (n // p)).is_one() for p in primes))


def _proof(n: int, degree: int, distance: int, is_extended: bool, q: int) -> Document:
    """The points lie in a field of this degree. In one of twice that, x + β·z keeps both parts."""
    field = fq_default_ctx(q, 2 * degree)
    root = _root_of_unity(field, n)
    points = [root**j for j in range(n)] + [field.zero()] * is_extended
    scales = [field.one() if is_extended else point for point in points]
    rows: list[tuple[int, ...]] = []
    for power in range(distance - 1):
        terms = (scale * point**power for scale, point in zip(scales, points, strict=True))
        rows += zip(*map(digits_of, terms), strict=True)
    checks = AdditiveCode(q, 1, len(points), rows).basis
    bound = {
        "modulus": modulus_of(field),
        "points": list(map(number_of, points)),
        "images": [[number_of(scale), number_of(scale * field.gen())] for scale in scales],
    }
    return css_proof(checks, checks, q=q) | {"bch": bound}


def bch_codes(longest: int, q: int) -> Iterator[Member]:
    """The zeros 1 to d − 1 and their conjugates must hold no pair of opposites."""
    for n in range(5, longest + 1):
        if gcd(n, q) > 1 or (degree := _order(q, n)) is None:
            continue
        zeros: set[int] = set()
        for d in range(2, n):
            zeros |= {(d - 1) * q**j % n for j in range(degree)}
            if any(-zero % n in zeros for zero in zeros):
                break
            if d < 3 or d in zeros:
                continue
            k = n - 2 * len(zeros)
            build = partial(_proof, n, degree, d, False, q)
            yield Member("a BCH code", css_parameters(n, k, d, True, q), build)
            # The check on every site commutes with itself if q divides their number.
            if (n + 1) % q == 0 and n < longest:
                parameters = css_parameters(n + 1, k - 1, d + 1, True, q)
                build = partial(_proof, n, degree, d + 1, True, q)
                yield Member("an extended BCH code", parameters, build)
