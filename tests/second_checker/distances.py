"""Claims about a distance that have a witness, by a list of every operator on few sites."""

from itertools import combinations, product

from tests.second_checker.codes import (
    Code,
    prime_field,
    read_code,
    read_field_rows,
    read_generator,
    read_witness,
    span,
    weight,
)
from tests.second_checker.generators import check_symmetries, is_css
from tests.second_checker.operators import code_space
from tests.second_checker.reading import (
    Malformed,
    Rejected,
    boolean,
    fields,
    integer,
    listed,
    members,
    need,
    string,
)

SIDES = {"distance_x": "witness_x", "distance_z": "witness_z"}


def read_gauge(space, value):
    """A code whose `group` is the gauge group, and the centre of that."""
    need(space.family == "qudits", Malformed)
    value = fields(value, (), ("stabilizers", "field_stabilizers"))
    (form,) = listed([key for key in ("stabilizers", "field_stabilizers") if key in value], 1)
    if form == "stabilizers":
        need(all(space.q % k for k in range(2, space.q)), Malformed)
        given, field = listed(value[form]), prime_field(space.q)
        generators = [read_generator(space, own, given)[0] for own in given]
    else:
        field, generators = read_field_rows(space, value[form])
    group = span(space, field, generators)
    centre = [u for u in group if all(field.commute(u, v) for v in generators)]
    size = next(k for k in range(1, 10**4) if k**2 * len(group) * len(centre) == space.dimension**2)
    need(size > 1, Malformed)
    return Code(size, {}, {}, field, generators, group), centre


def operators(space, most, pairs):
    """Every operator of weight from 1 to `most` whose sites hold these pairs (x, z)."""
    for count in range(1, min(most, space.n) + 1):
        for sites in combinations(range(space.n), count):
            for values in product(pairs, repeat=count):
                own = dict(zip(sites, values, strict=True))
                yield tuple(own.get(j, (0, 0))[half] for half in (0, 1) for j in range(space.n))


def by_witness(claim, proof, version):
    need(version == 3, Malformed)
    kind = string(members(claim)["kind"])
    ends = ("lower", "upper") if kind == "distance-interval" else ("distance",)
    optional = (*SIDES, *["subsystem"] * (kind == "distance-interval"))
    claim = fields(claim, ("kind", "space", "dimension", *ends), optional)
    space, size = code_space(string(claim["space"])), integer(claim["dimension"], 1)
    witnesses = ("witness", *(SIDES[key] for key in SIDES if key in claim))
    if kind == "subsystem-distance" or boolean(claim.get("subsystem", False)):
        proof = fields(proof, ("gauge", *witnesses), ("symmetries",))
        code, centre = read_gauge(space, proof["gauge"])
    else:
        code, proof = read_code(space, proof, 3, (*witnesses, "symmetries")), members(proof)
        need(proof.keys() >= set(witnesses), Malformed)
        centre = code.generators

    def is_logical(row):
        if code.dimension == 1:
            return code.is_logical(row)
        return row not in code.group and all(code.field.commute(row, u) for u in centre)

    def hold(witness, lower, upper, pairs):
        row = read_witness(space, code, proof[witness])
        need(set(zip(row[: space.n], row[space.n :], strict=True)) <= {(0, 0), *pairs}, Rejected)
        need(is_logical(row) and lower <= weight(row) == upper, Rejected)
        need(not any(map(is_logical, operators(space, lower - 1, pairs))), Rejected)

    need(code.field is not None, Malformed)
    need(code.dimension == size and claim.get("distance", 0) is not None, Rejected)
    lower, upper = integer(claim[ends[0]], len(ends) - 1), integer(claim[ends[-1]], 0)
    pairs = list(product(range(space.q), repeat=2))[1:]
    hold("witness", lower, upper, pairs)
    for half, (key, witness) in enumerate(SIDES.items()):
        if key in claim:
            own = integer(claim[key], 0)
            hold(witness, own, own, [pair for pair in pairs if not pair[1 - half]])
            need(is_css(code), Rejected)
    check_symmetries(space, code, proof.get("symmetries", []))
