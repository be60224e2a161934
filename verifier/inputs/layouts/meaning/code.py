"""From what an input holds to one code in our own form."""

from dataclasses import replace
from itertools import repeat
from typing import NamedTuple

from verifier.certificate.writing import Document
from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import Entry, field_of
from verifier.inputs.layouts.held import Held, Table, agreed
from verifier.inputs.layouts.meaning.graphs import Graph, is_adjacency, is_edge_list, read_graph
from verifier.inputs.layouts.meaning.matrices import in_fields, matrix_readings
from verifier.inputs.layouts.meaning.paulis import pauli_rows
from verifier.inputs.layouts.meaning.readings import Reading, choose
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.limits import require_within
from verifier.kernel.spaces.names import parse_space


class Meaning(NamedTuple):
    space: str | Document
    members: Document
    reading: str
    warnings: tuple[str, ...] = ()
    stated: Stated = Stated()
    is_gauge: bool = False


def meaning_of(held: Held, choices: Choices) -> Meaning:
    held = replace(held, sites=agreed(held.sites, choices.sites, "numbers of sites"))
    held.is_gauge |= bool(choices.subsystem)
    held.tables = _with_gauge_joined(held.tables)
    require_within("sites", held.sites or 0, "the number of sites")
    if choices.field is not None and (held.field is None or held.field.q != choices.field):
        is_alphabet = held.alphabet is not None and held.alphabet.q == choices.field
        chosen = held.alphabet if is_alphabet else field_of(choices.field)
        held.field = agreed(held.field, chosen, "fields")
    remarks: list[str] = []
    if ragged := next((table.ragged for table in held.tables if table.ragged), None):
        raise InvalidInput(ragged)
    if held.strings:
        readings, remarks = _of_strings(held, choices)
    elif not held.tables:
        raise InvalidInput("found no code: no Pauli strings, no matrix and no graph")
    elif _is_graph(held.tables, choices):
        readings = [_of_graph(held, choices)]
    else:
        choices.refuse("a matrix", "count_from")
        readings = matrix_readings(replace(held, tables=_checks(held.tables, choices)), choices)
    taken, warnings = choose(readings, held)
    if held.is_gauge and isinstance(taken.code, Graph):
        raise InvalidInput("a graph gives no gauge group, so --subsystem does not apply")
    if held.names_polynomial and taken.code.q > 4 and "span" in taken.flags:
        warnings.append(
            f"a polynomial in the text is not read, and GF({taken.code.q}) has Conway's; "
            "for another, use Matrix Market with PrimitiveP(x)"
        )
    if "span" not in taken.flags:
        choices.refuse("rows over a prime field", "span")
    space = parse_space(f"qudits:n={taken.code.n},q={taken.code.q}").text
    said = [str(taken), *remarks, *taken.code.remarks(), *held.notes]
    said += ["the rows generate a gauge group"] * held.is_gauge
    stated = held.stated.distance_alone()
    return Meaning(
        space, taken.code.members(), "; ".join(said), tuple(warnings), stated, held.is_gauge
    )


def _with_gauge_joined(tables: list[Table]) -> list[Table]:
    """The gauge group holds the stabilizers too, so their rows join those of the same kind."""
    joined = [replace(table, rows=list(table.rows)) for table in tables if not table.is_gauge]
    count = len(joined)
    for table in [table for table in tables if table.is_gauge]:
        alike = [x for x in joined[:count] if x.role[-1:] == table.role[-1:]]
        if len(alike) != 1:
            joined.append(table)
            continue
        alike[0].rows += table.rows
        alike[0].width = alike[0].width or table.width
        alike[0].phases = None
        alike[0].positions = alike[0].positions + table.positions
        if any(len(row) != alike[0].width for row in table.rows):
            alike[0].ragged = "the gauge operators and the stabilizers have different lengths"
    return joined


def _of_strings(held: Held, choices: Choices) -> tuple[list[Reading], list[str]]:
    choices.refuse("Pauli strings", "layout", "alist")
    found = pauli_rows(held, held.sites, choices.count_from)
    if found.for_qubits and held.field not in (None, field_of(2)):
        node = held.strings[found.for_qubits[0]]
        raise node.error(f"{quote(node.text())} is for qubits; write I, X and Z, or use a row")
    held = replace(held, alphabet=None, field=field_of(2) if found.for_qubits else held.field)
    rows: list[list[Entry]] = [list(row) for row in found.rows]
    n, signs = len(rows[0]) // 2, list(found.signs)
    for table in held.tables:
        if table.rows and not (table.are_generators and table.width == 2 * n):
            raise InvalidInput(f"beside Pauli strings, a row is a generator with {2 * n} entries")
        for position, row, phase in zip(
            table.positions, table.rows, table.phases or repeat(None), strict=False
        ):
            rows.insert(position, row)
            signs.insert(position, phase)
    # Once a sign is written, a string without one has the sign +.
    phases = [sign or 0 for sign in signs] if any(sign is not None for sign in signs) else None
    return list(in_fields(rows, n, phases, found.words, held, choices)), found.remarks


def _is_graph(tables: list[Table], choices: Choices) -> bool:
    if choices.layout == "graph" or any(table.role in ("graph", "words") for table in tables):
        return True
    first = tables[0]
    is_unmarked = not (choices.layout or first.layout or first.role or first.are_generators)
    return is_unmarked and first.origin == "a matrix" and is_edge_list(first)


def _of_graph(held: Held, choices: Choices) -> Reading:
    choices.refuse("a graph", "alist", *["layout"] * (choices.layout != "graph"))
    if held.field not in (None, field_of(2)):
        raise InvalidInput("a graph gives a code on qubits only")
    graph, *words = sorted(
        held.tables, key=lambda table: {"graph": 0, "words": 2}.get(table.role, 1)
    )
    if graph.role not in ("", "graph") or [table.role for table in words] not in (
        [],
        [""],
        ["words"],
    ):
        raise InvalidInput("expected one graph, and at most one list of words on it")
    code = read_graph(graph, words[0] if words else None, held.sites, choices.count_from)
    form = "an adjacency matrix" if is_adjacency(graph) else "the edges of a graph"
    return Reading(code, f"{form} and words" if words else f"{form}, for its graph state")


def _checks(tables: list[Table], choices: Choices) -> list[Table]:
    """One matrix, or two with that of X first."""
    if {table.layout for table in tables} == {"xz"} and choices.layout in (None, "xz"):
        return tables
    if len({table.layout for table in tables}) > 1:
        raise InvalidInput("some rows are marked as [x|z], and others are not")
    if len(tables) > 2 and choices.layout not in ("xz", "interleaved", "both", "gf4"):
        expected = "expected one matrix, or Hx and Hz; --layout xz joins them"
        raise InvalidInput(f"there are {len(tables)} matrices: {expected}")
    sides = [table.role[-1:] for table in tables]
    if sides in (["x", "x"], ["z", "z"]):
        raise InvalidInput(f"both matrices are marked as {sides[0].upper()} checks")
    return tables[::-1] if sides in (["z", "x"], ["z", ""], ["", "x"]) else tables
