"""Stabilizer codes on qudits whose dimension is a prime power. No state vector is formed."""

from collections.abc import Callable, Sequence
from functools import cached_property

from flint import fmpq

from verifier.kernel.codes.additive.code import AdditiveCode, Row
from verifier.kernel.codes.additive.weights import weight_counter
from verifier.kernel.codes.code import Code
from verifier.kernel.codes.fields import Field, prime_power, read_field_stabilizers
from verifier.kernel.codes.paulis import read_pauli, read_paulis, read_row, require_consistent_signs
from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.names import Factor
from verifier.kernel.spaces.transform import Transform


class PauliGroup:
    """A group of Pauli operators, up to their phases, which change no enumerator.

    `generators` has the X digits and then the Z digits of each site. An error has no syndrome if
    it is orthogonal to `checks`. `dimension` is the K of the code.
    """

    checks: AdditiveCode
    dimension: int

    def __init__(self, field: Field, generators: AdditiveCode) -> None:
        require_within("entries", len(generators.rows) ** 2, "the number of generators")
        require_within("entries", generators.length**2, "the number of sites")
        self.field, self.generators = field, generators

    def partners(self, rows: Sequence[Row]) -> AdditiveCode:
        """(x, z) ↦ (z, −x) on each site, which turns the symplectic form into the dot product."""
        degree, prime = self.field.degree, self.field.prime
        partners = [bytearray(row) if prime == 2 else list(row) for row in rows]
        for row, partner in zip(rows, partners, strict=True):
            for j in range(degree):
                xs, zs = slice(j, None, 2 * degree), slice(degree + j, None, 2 * degree)
                partner[xs] = row[zs]
                partner[zs] = row[xs] if prime == 2 else [-digit % prime for digit in row[xs]]
        return self.generators.spanned_by(partners)


class StabilizerGroup(PauliGroup):
    """An abelian group. Each generator of the file gave `copies` rows."""

    def __init__(self, field: Field, generators: AdditiveCode, copies: int = 1) -> None:
        super().__init__(field, generators)
        self._counter: Callable[[], list[int]] | None = None
        self.checks = self.partners(generators.compact_rows)
        for index, row in enumerate(generators.compact_rows):
            if products := self.checks.syndrome(row):
                other = ((products & -products).bit_length() - 1) // generators.packing.bits
                first, second = index // copies + 1, other // copies + 1
                raise InvalidInput(f"generators {first} and {second} do not commute")
        self.dimension = field.prime ** (field.degree * generators.sites - generators.dimension)

    def require_countable(self) -> Callable[[], list[int]]:
        """The way to count the elements by weight, if one is within the limits."""
        self._counter = self._counter or weight_counter(self.generators)
        return self._counter

    @cached_property
    def weight_distribution(self) -> list[int]:
        return self.require_countable()()


def prime_group(factor: Factor, rows: Sequence[Row]) -> StabilizerGroup:
    """The group of rows [x…, z…] on qudits of prime dimension."""
    field = Field(factor.q, [0, 1])
    generators = AdditiveCode(factor.q, 2, factor.n, list(map(field.digits, rows)))
    return StabilizerGroup(field, generators)


def read_signed_group(node: Node, factor: Factor) -> StabilizerGroup:
    if node.within(lambda: prime_power(factor.q))[1] > 1:
        raise node.error(
            "stabilizer generators need qudits of prime dimension; "
            f"for q = {factor.q}, give rows over the field as 'field_stabilizers'"
        )
    paulis = read_paulis(node, factor.n, factor.q)
    group = node.within(lambda: prime_group(factor, [pauli.x + pauli.z for pauli in paulis]))
    node.within(lambda: require_consistent_signs(paulis, factor.q))
    return group


def read_field_group(node: Node, factor: Factor) -> StabilizerGroup:
    """These rows have no signs: independent commuting generators fix a space with any."""
    field, generators, copies = read_field_stabilizers(node, factor)
    return node.within(lambda: StabilizerGroup(field, generators, copies))


def read_error(node: Node, group: PauliGroup) -> list[int]:
    """The digits of an error that is written as a generator would be."""
    sites, q = group.generators.sites, group.field.prime**group.field.degree
    if group.field.degree > 1:
        return group.field.digits(read_row(node, sites, q))
    pauli = read_pauli(node, sites, q)
    return group.field.digits([*pauli.x, *pauli.z])


class StabilizerCode(Code):
    """The common fixed space. A_w is K²/N times the number of group elements of weight w."""

    def __init__(self, transform: Transform, group: StabilizerGroup) -> None:
        super().__init__(transform, group.dimension)
        self.group = group
        group.require_countable()

    def projector_block(self, index: int) -> Matrix:
        scale = fmpq(self.dimension**2, self.transform.dimension)
        return Matrix.from_rows([[scale * self.group.weight_distribution[index]]])
