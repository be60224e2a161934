"""Checks that are given as the lists of their qubits."""

from collections.abc import Sequence

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import field_of
from verifier.inputs.layouts.generators import Generators
from verifier.inputs.layouts.held import Held, Table, is_list_of_sites, require_generators
from verifier.inputs.layouts.meaning.graphs import numbering
from verifier.inputs.layouts.meaning.readings import Reading, Standing
from verifier.kernel.errors import InvalidInput


def must_be_supports(tables: Sequence[Table], choices: Choices) -> bool:
    return choices.layout == "supports" or (
        choices.layout is None and any(table.layout == "supports" for table in tables)
    )


def may_be_supports(held: Held, choices: Choices) -> bool:
    """No list has a site twice, which nearly every row of a matrix has an entry."""
    tables = held.tables
    if (
        choices.layout
        or held.alphabet not in (None, field_of(2))
        or held.field not in (None, field_of(2))
    ):
        return False
    if len(tables) > 2 or any(x.layout or x.is_shaped or x.origin != "a matrix" for x in tables):
        return False
    rows = [row for table in tables for row in table.rows]
    if any(table.are_generators for table in tables) or not all(map(is_list_of_sites, rows)):
        return False
    are_bits = all(entry in (0, 1) for row in rows for entry in row)
    return bool(rows) and (not are_bits or (held.sites or 0) > 2)


def support_reading(held: Held, choices: Choices) -> Reading:
    tables = held.tables
    if held.field not in (None, field_of(2)):
        raise InvalidInput("checks as lists of their sites are for qubits")
    if len(tables) == 1 and tables[0].role and not choices.layout:
        lone = f"only the {tables[0].role[-1].upper()} checks are given"
        raise InvalidInput(
            f"{lone}; add the others, or give --layout supports if they are the same"
        )
    require_generators(max(len(table.rows) for table in tables))
    for table in tables:
        for number, row in enumerate(table.rows, 1):
            if not is_list_of_sites(row):
                raise InvalidInput(f"check {number} is not a list of different sites")
    xs, zs = (
        [[x for x in row if isinstance(x, int)] for row in t.rows] for t in (tables[0], tables[-1])
    )
    used = {site for row in xs + zs for site in row}
    n = held.sites or (held.stated.n if max(used, default=0) <= (held.stated.n or 0) else None)
    n, first, remarks = numbering(used, n, choices.count_from)
    rows = []
    for shift, checks in ((-first, xs), (n - first, zs)):
        for check in checks:
            rows.append(row := [0] * (2 * n))
            for site in check:
                row[site + shift] = 1
    kinds = "the X and the Z checks" if len(tables) > 1 else "checks that are both X and Z"
    is_certain = len(tables) > 1 or tables[0].ragged or must_be_supports(tables, choices)
    return Reading(
        Generators(n, field_of(2), rows, is_gauge=held.is_gauge),
        f"{kinds}, as lists of their qubits",
        Standing.USUAL if is_certain else Standing.POSSIBLE,
        {"layout": "supports", "field": 2},
        remarks=remarks,
    )
