"""Stabilizers over F_q, for q = p^m, turned into stabilizers on m qudits of dimension p a site.

An element is an integer whose digits in base p are its coefficients of 1, α, α², …, where α is a
root of the modulus. X(a)|b⟩ = |a + b⟩, and Z(c)|b⟩ = ω^tr(c·b)|b⟩. So X(a) shifts small qudit j by
digit j of a, and Z(c) acts on it as Z to the power tr(c·α^j).
"""

from flint import fmpz, fmpz_mod_poly_ctx, fq_default_ctx

from verifier.kernel.codes.additive.code import AdditiveCode, Row
from verifier.kernel.codes.paulis import read_row
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.names import Factor


def prime_power(q: int) -> tuple[int, int]:
    """(p, m) with q = p^m."""
    factors = fmpz(q).factor()
    if len(factors) != 1:
        raise InvalidInput(f"stabilizers need a prime power as their dimension, which {q} is not")
    return int(factors[0][0]), int(factors[0][1])


def conway_modulus(q: int) -> list[int]:
    """The coefficients of the usual modulus, constant first."""
    return [int(c) for c in fq_default_ctx(*prime_power(q)).modulus().coeffs()]


class Field:
    """F_p[α]/(modulus), with the digits that X and Z of each element have on the small qudits.

    >>> Field(4, [1, 1, 1]).multiples(2)
    [2, 3]
    """

    def __init__(self, q: int, modulus: list[int]) -> None:
        self.prime, self.degree = prime, degree = prime_power(q)
        polynomial = fmpz_mod_poly_ctx(prime)([*modulus])
        is_monic = len(modulus) == degree + 1 and modulus[-1] == 1 and max(modulus) < prime
        if not is_monic or not polynomial.is_irreducible():
            raise InvalidInput(
                f"expected the coefficients of a monic irreducible polynomial of degree {degree} "
                f"modulo {prime}, constant first"
            )
        self._modulus = modulus
        self.x_digits = [[e // prime**j % prime for j in range(degree)] for e in range(q)]
        # The trace of c is that of the matrix of multiplication by c.
        traces = [
            sum(self.x_digits[multiple][j] for j, multiple in enumerate(self.multiples(e))) % prime
            for e in range(q)
        ]
        self.z_digits = [[traces[multiple] for multiple in self.multiples(e)] for e in range(q)]

    def multiples(self, element: int) -> list[int]:
        """The element times 1, α, …, α^(m−1)."""
        digits, found = self.x_digits[element], []
        for _ in range(self.degree):
            found.append(sum(digit * self.prime**j for j, digit in enumerate(digits)))
            shifted = zip([0, *digits[:-1]], self._modulus[:-1], strict=True)
            digits = [(digit - digits[-1] * c) % self.prime for digit, c in shifted]
        return found

    def digits(self, row: Row) -> list[int]:
        """From [x…, z…] to the X digits and Z digits of one site after another."""
        xs, zs = row[: len(row) // 2], row[len(row) // 2 :]
        if self.degree == 1:
            digits = [0] * len(row)
            digits[0::2], digits[1::2] = xs, zs
            return digits
        sites = zip(xs, zs, strict=True)
        return [digit for x, z in sites for digit in self.x_digits[x] + self.z_digits[z]]

    def elements(self, digits: list[int]) -> list[int]:
        """The inverse of `digits`."""
        if self.degree == 1:
            return digits[0::2] + digits[1::2]
        parts = [digits[k : k + self.degree] for k in range(0, len(digits), self.degree)]
        return [*map(self.x_digits.index, parts[0::2]), *map(self.z_digits.index, parts[1::2])]


def read_field_stabilizers(node: Node, factor: Factor) -> tuple[Field, AdditiveCode, int]:
    """The field, the rows over F_p, and how many of these each row of the file gave."""
    fields = node.fields(["rows", "linear"], ["modulus"])
    if "modulus" in fields:
        modulus = [coefficient.integer() for coefficient in fields["modulus"].items()]
    else:
        modulus = node.within(lambda: conway_modulus(factor.q))
    field = fields.get("modulus", node).within(lambda: Field(factor.q, modulus))
    rows = [read_row(item, factor.n, factor.q) for item in fields["rows"].items()]
    copies = field.degree if fields["linear"].flag() else 1
    size = len(rows) * copies * 2 * field.degree * factor.n
    node.within(lambda: require_within("entries", size, "the check matrix"))
    multiples = [field.multiples(element) for element in range(factor.q)]
    scaled = [[multiples[entry][j] for entry in row] for row in rows for j in range(copies)]
    code = AdditiveCode(field.prime, 2 * field.degree, factor.n, list(map(field.digits, scaled)))
    return field, code, copies
