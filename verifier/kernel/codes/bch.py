"""The BCH bound: checks that form a Vandermonde matrix over a larger field leave no light error.

docs/proofs/lemmas.md has the proof. An element of the larger field is an integer whose digits in
base p are its coefficients, constant first.
"""

from flint import fmpz_mod_poly_ctx, fmpz_poly, fq_default, fq_default_ctx

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.stabilizers import StabilizerGroup
from verifier.kernel.errors import Rejected
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node


def element_of(field: fq_default_ctx, number: int) -> fq_default:
    prime = int(field.prime())
    return field(fmpz_poly([number // prime**j % prime for j in range(field.degree())]))


def digits_of(element: fq_default) -> list[int]:
    return list(map(int, element.to_list()))


class _Extension:
    """F_p[β]/(modulus)."""

    def __init__(self, modulus: Node, prime: int) -> None:
        coefficients = [coefficient.integer() for coefficient in modulus.items()]
        self.prime, self.degree = prime, len(coefficients) - 1
        modulus.within(lambda: require_within("entries", self.degree**3, "the size of the field"))
        polynomial = fmpz_mod_poly_ctx(prime)([*coefficients])
        is_monic = self.degree >= 1 and coefficients[-1] == 1 and max(coefficients) < prime
        if not is_monic or not polynomial.is_irreducible():
            raise modulus.error(
                f"expected the coefficients of a monic irreducible polynomial modulo {prime}, "
                "constant first"
            )
        self.field = fq_default_ctx(modulus=polynomial)

    def read(self, node: Node) -> fq_default:
        value = node.integer()
        if value >= self.prime**self.degree:
            raise node.error(f"expected an integer below {self.prime}^{self.degree}")
        return element_of(self.field, value)


def _exactly(count: int, node: Node, what: str) -> list[Node]:
    if len(items := node.items()) != count:
        raise node.error(f"expected {count} {what}")
    return items


def require_bch_bound(node: Node, group: StabilizerGroup, weight: int) -> None:
    """Fail unless this shows that no error of weight 1 to `weight` commutes with the group."""
    fields, checks = node.fields(["modulus", "points", "images"]), group.checks
    extension = _Extension(fields["modulus"], checks.prime)
    size = weight * extension.degree * checks.length
    node.within(lambda: require_within("entries", size, "the Vandermonde matrix"))
    points = [
        None if point.value is None else extension.read(point)
        for point in _exactly(checks.sites, fields["points"], "points, one for each site")
    ]
    images = [
        list(map(extension.read, _exactly(checks.width, site, "images, one for each digit")))
        for site in _exactly(checks.sites, fields["images"], "lists, one for each site")
    ]
    if len({None if point is None else tuple(digits_of(point)) for point in points}) < len(points):
        raise Rejected("two sites have the same point")
    for site, own in enumerate(images):
        span = AdditiveCode(checks.prime, 1, extension.degree, list(map(digits_of, own)))
        if span.dimension < checks.width:
            raise Rejected(f"the images of site {site} are dependent")
    sums: list[tuple[int, ...]] = []
    for power in range(weight):
        # The point at infinity is seen by the last power alone.
        values = [int(power == weight - 1) if x is None else x**power for x in points]
        terms = [image * value for value, own in zip(values, images, strict=True) for image in own]
        sums += zip(*map(digits_of, terms), strict=True)
    if checks.spanned_by([*checks.rows, *sums]).dimension > checks.dimension:
        raise Rejected("a power sum is not zero on every error that commutes with the generators")
