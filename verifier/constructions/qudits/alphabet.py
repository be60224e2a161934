"""The field of one site, inside the field of twice its degree."""

from collections.abc import Sequence
from functools import cached_property

from flint import fmpz_poly, fq_default, fq_default_ctx, fq_default_poly_ctx

from verifier.algebra.finite_fields import number_of
from verifier.certificate.expansion.forms import conway_field
from verifier.kernel.codes.bch import digits_of
from verifier.kernel.codes.fields import conway_modulus


class Alphabet:
    """F_{q²} as the x + θ·z with x and z in F_q. `small[e]` is the element e of Conway's F_q."""

    def __init__(self, q: int) -> None:
        self.q, self.site = q, conway_field(q)
        self.large = fq_default_ctx(self.site.prime, 2 * self.site.degree)
        self.theta = self.large.gen()
        roots = fq_default_poly_ctx(self.large)(fmpz_poly([*conway_modulus(q)])).roots()
        alpha = min((root for root, _ in roots), key=number_of)
        self.basis = [alpha**j for j in range(self.site.degree)]
        self.small = [
            sum((power * d for d, power in zip(digits, self.basis, strict=True)), self.large.zero())
            for digits in self.site.x_digits
        ]
        self._numbers = {tuple(digits_of(element)): e for e, element in enumerate(self.small)}
        self._scale = (self.theta - self.theta**q).inverse()

    def number(self, element: fq_default) -> int:
        """The inverse of `small`."""
        return self._numbers[tuple(digits_of(element))]

    def row(self, word: Sequence[fq_default]) -> list[int]:
        """From the x + θ·z of each site to [x…, z…]."""
        zs = [(entry - entry**self.q) * self._scale for entry in word]
        xs = [entry - self.theta * z for entry, z in zip(word, zs, strict=True)]
        return list(map(self.number, xs + zs))

    def images(self, x_scale: fq_default, z_scale: fq_default) -> list[int]:
        """The values of x_scale·x + z_scale·θ·z on the digits of a site."""
        units = [self.site.x_digits[self.site.prime**j] for j in range(self.site.degree)]
        zs = [self.theta * self.small[self.site.z_digits.index(unit)] for unit in units]
        return [number_of(x_scale * x) for x in self.basis] + [number_of(z_scale * z) for z in zs]

    @cached_property
    def circles(self) -> dict[int, list[fq_default]]:
        """The elements of F_{q²} by their norm, which lies in F_q."""
        found: dict[int, list[fq_default]] = {}
        for element in (x + self.theta * z for z in self.small for x in self.small):
            found.setdefault(self.number(element ** (self.q + 1)), []).append(element)
        return found
