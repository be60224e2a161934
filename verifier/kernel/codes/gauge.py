"""Subsystem codes: the generators need not commute, and the stabilizers are the group's centre."""

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.additive.packing import Packing
from verifier.kernel.codes.fields import Field, prime_power, read_field_stabilizers
from verifier.kernel.codes.paulis import read_paulis
from verifier.kernel.codes.read import closed_form_factor
from verifier.kernel.codes.stabilizers import PauliGroup
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace


class GaugeGroup(PauliGroup):
    """With a centre of rank s, the rank is s + 2r. K leaves out the gauge, of dimension p^r.

    A dressed logical commutes with the centre, and lies outside the group.
    """

    def __init__(self, field: Field, generators: AdditiveCode) -> None:
        super().__init__(field, generators)
        length, partners = generators.length, self.partners(generators.rows)
        packing = Packing(field.prime, length + len(generators.rows))
        tagged = [
            word | partners.syndrome(row) << packing.bits * length
            for word, row in zip(generators.words, generators.rows, strict=True)
        ]
        _, centre = packing.eliminate(tagged, range(length, packing.length))
        self.checks = self.partners(list(map(generators.packing.unpack, centre)))
        pairs = (generators.dimension - self.checks.dimension) // 2
        self.gauge_dimension: int = field.prime**pairs
        self.dimension = field.prime ** (length // 2 - self.checks.dimension - pairs)
        if self.dimension == 1:
            raise InvalidInput("the gauge group leaves K = 1, so there is no dressed distance")


def read_gauge_group(node: Node, space: AnySpace) -> GaugeGroup:
    """Generators in either form of stabilizers. Their signs mean nothing."""
    fields, factor = (
        node.fields([], ["stabilizers", "field_stabilizers"]),
        closed_form_factor(space),
    )
    if factor is None or factor.family != "qudits":
        raise node.error("a gauge group needs a space of qudits")
    if ("stabilizers" in fields) == ("field_stabilizers" in fields):
        raise node.error("give exactly one of 'stabilizers' and 'field_stabilizers'")
    if "field_stabilizers" in fields:
        field, generators, _ = read_field_stabilizers(fields["field_stabilizers"], factor)
    elif node.within(lambda: prime_power(factor.q))[1] > 1:
        raise node.error(f"for q = {factor.q}, give rows over the field as 'field_stabilizers'")
    else:
        field, paulis = (
            Field(factor.q, [0, 1]),
            read_paulis(fields["stabilizers"], factor.n, factor.q),
        )
        rows = [field.digits([*pauli.x, *pauli.z]) for pauli in paulis]
        generators = AdditiveCode(factor.q, 2, factor.n, rows)
    return node.within(lambda: GaugeGroup(field, generators))
