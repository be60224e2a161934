"""Parsed JSON, or a value in Python, as the Pauli strings or the matrices in it."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import ORDER, Entry, Power, field_of, read_entry, read_order
from verifier.inputs.layouts.held import Held, Role, Table, agreed, require_size
from verifier.inputs.layouts.records.objects import (
    as_lists,
    galois_field,
    is_from,
    is_object,
    stim_strings,
)
from verifier.inputs.layouts.rows import headings
from verifier.inputs.layouts.rows.entries import Row, is_numbers, read_row, table_of
from verifier.inputs.layouts.rows.text import read_text
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.reading.node import Node, hint

_GENERATORS = ("stabilizers", "stabilisers", "generators", "paulis")
_MATRICES = ("h", "matrix", "check_matrix", "parity_check_matrix", "checks")
_ABOUT = ("format", "space", "source", "note", "name", "d", "distance")
_KEYS = ("codewords", "subgroup", "hx", "hz", "graph", "words", "n", "k", "q", "field")


def read_value(node: Node, choices: Choices, may_be_pair: bool = True) -> Held:
    value: Any = node.value
    if is_from(value, "qldpc"):
        return _of_qldpc(value)
    if is_from(value, "stim"):
        return read_value(Node(stim_strings(value), node.place), choices)
    if is_from(value, "networkx", "Graph"):
        return _of_networkx(value)
    if isinstance(value, str):
        return node.within(partial(read_text, value.splitlines(), choices))
    listed = as_lists(value)
    if not isinstance(listed, list | tuple):
        raise node.error("expected a list in square brackets: Pauli strings, or rows of a matrix")
    require_size(len(listed), 0)
    if may_be_pair and len(listed) == 2 and all(map(_is_matrix, listed)):
        held = Held()
        for item in Node(listed, node.place).items():
            held.include(read_value(item, choices, may_be_pair=False))
        held.tables = [replace(table, is_whole=True) for table in held.tables]
    else:
        held = _of_rows(Node(listed, node.place))
        held.from_stim = bool(listed) and all(is_from(item, "stim") for item in listed)
    for array in [value, *listed]:
        if is_from(array, "galois", "FieldArray"):
            held.alphabet = agreed(held.alphabet, galois_field(type(array)), "fields")
    if not listed and len(getattr(value, "shape", ())) == 2:
        held.tables[0].width = int(value.shape[1])
    return held


def _is_matrix(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return bool(value) and (
            isinstance(value[0], list | tuple) or getattr(value[0], "ndim", 0) == 1
        )
    return len(getattr(value, "shape", ())) == 2 or is_from(value, "qldpc")


def _of_qldpc(code: Any) -> Held:
    """Its matrix is [x|z], and its rows span over the whole field."""
    if not is_from(code, "qldpc", "AbstractCode"):
        raise InvalidInput(f"qLDPC's {type(code).__name__} is not a code")
    is_quantum = is_from(code, "qldpc", "QuditCode")
    table = Table(
        as_lists(code.matrix),
        layout="xz" if is_quantum else None,
        origin="a matrix" if is_quantum else "a classical code",
    )
    table.width = int(code.matrix.shape[1])
    return Held([table], field=galois_field(code.field), span="linear")


def _of_networkx(graph: Any) -> Held:
    if graph.is_directed() or graph.is_multigraph():
        raise InvalidInput("a graph state needs a simple graph with no directions")
    try:
        vertices = sorted(graph.nodes)
    except TypeError:
        vertices = list(graph.nodes)
    require_size(len(vertices), len(vertices))
    rows: list[list[Entry]] = [[int(graph.has_edge(a, b)) for b in vertices] for a in vertices]
    return Held([Table([], "graph", vertices=[0]) if rows == [[0]] else Table(rows, "graph")])


def _of_rows(node: Node) -> Held:
    """Each item is a Pauli string, a row, or {"row": […], "phase": k}."""
    held, rows, positions = Held(), [], []
    phases: list[int | None] = []
    for position, item in enumerate(node.items()):
        value, phase = as_lists(item.value), None
        if not isinstance(value, str | list | tuple | int):
            fields = item.fields(["row"], ["phase"])
            value = [
                entry.value for entry in Node(as_lists(fields["row"].value), item.place).items()
            ]
            phase = item.within(partial(_integer, fields["phase"])) if "phase" in fields else None
        if isinstance(value, list | tuple) and value and all(map(_is_letter, value)):
            value = " ".join(value)
        if isinstance(value, str) and not (is_numbers(value) and value.strip()):
            held.strings.append(Node(value, item.place))
        else:
            rows.append((item.place, item.within(partial(_row, value))))
            phases.append(phase)
            positions.append(position)
    if rows or not held.strings:
        if rows and len(rows[0][1].entries) == 1 and all(len(x.entries) == 1 for _, x in rows):
            raise node.error("expected a list of rows, but this is a single row")
        table = replace(table_of(rows), positions=positions, are_generators=bool(held.strings))
        if any(phase is not None for phase in phases):
            table = replace(table, layout="xz", phases=[phase or 0 for phase in phases])
        held.tables.append(table)
    return held


def _is_letter(value: object) -> bool:
    return isinstance(value, str) and re.fullmatch("[IXYZixyz_]", value.strip()) is not None


def _row(value: object) -> Row:
    if isinstance(value, str):
        return read_row(value.strip().strip("[]()"))
    if not isinstance(value, list | tuple):
        raise InvalidInput("expected a Pauli string, or a row in square brackets")
    require_size(1, len(value))
    if not value:
        raise InvalidInput("a row is empty")
    return Row(list(map(_entry, value)), ())


def _entry(value: object) -> Entry:
    if isinstance(value, int):
        if abs(value) >= 10**9:
            raise InvalidInput("an entry has ten digits or more")
        return int(value)
    if not isinstance(value, str | float):
        value = as_lists(value)
    if isinstance(value, int):
        return _entry(value)
    if not isinstance(value, str | float):
        raise InvalidInput("expected an integer or an element of a finite field in each entry")
    spaced = " ".join(str(value).replace("²", "^2").split())
    text = re.sub(r" ?([+^]) ?|[\\{}]", r"\1", spaced)
    try:
        return read_entry(text.replace("−", "-"))
    except InvalidInput:
        if re.fullmatch(r"[-+*/^(). \d]+|.*sqrt.*", text):
            return read_entry(str(Node(text).number()))
        raise


def _integer(node: Node) -> int:
    entry = _entry(node.value)
    if isinstance(entry, Power):
        raise InvalidInput("expected an integer")
    return entry


def read_members(node: Node, choices: Choices) -> Held:
    """An object with generators under any of their usual names. The caller reads its `space`."""
    held, forms, members = Held(), [], node.members()
    if "n" in members:
        choices = replace(choices, sites=_statement("n", members["n"]).sites)
    for key, member in members.items():
        name = key.lower().replace("-", "_").replace(" ", "_")
        role = headings.role_of(key)
        if headings.names_gauge(key):
            if as_lists(member.value):
                gauge = _of_member(member, role, True, choices)
                gauge.tables = [replace(table, is_gauge=True) for table in gauge.tables]
                held.include(replace(gauge, is_gauge=True))
        elif headings.names_others(key):
            held.notes.append(f"{quote(key)} is left out")
        elif name in ("n", "k", "q", "field"):
            held.include(_statement(name, member))
        elif role or name in _GENERATORS + _MATRICES:
            forms.append(role)
            held.include(_of_member(member, role, name in _GENERATORS, choices))
        elif name not in _ABOUT or (name != key and name in ("space", "format")):
            known = [*_GENERATORS[:1], *_KEYS, *_ABOUT]
            raise node.error(f"unknown key {quote(key)}; {hint(key, known)}")
    sides = sorted(role.removeprefix("h") for role in forms)
    if sides not in ([""], ["x"], ["z"], ["x", "z"], ["graph"], ["graph", "words"]):
        raise node.error(
            "give exactly one of 'codewords', 'stabilizers', 'hx' with 'hz', 'graph' and 'subgroup'"
        )
    return held


def _statement(name: str, node: Node) -> Held:
    node = Node(as_lists(node.value), node.place)
    if name == "n":
        return Held(sites=node.integer(1), stated=Stated(node.integer(1)))
    if name == "k":
        return Held(stated=Stated(k=node.integer()))
    order = re.fullmatch(rf"(?i)(?:GF|F_?)? ?\(?({ORDER})\)?", node.text())
    if order is None:
        raise node.error("expected the order of a field, such as 3 or GF(4)")
    field = node.within(lambda: field_of(read_order(order[1])))
    return Held(field=field) if name == "q" or field.q != 4 else Held(alphabet=field)


def _of_member(node: Node, role: Role, are_generators: bool, choices: Choices) -> Held:
    if is_object(node.value) and role == "graph":
        return _of_neighbours(node)
    held = read_value(node, choices)
    if role and (len(held.tables) > 1 or (held.strings and role in ("graph", "words"))):
        raise node.error("expected one matrix of numbers")
    for table in held.tables:
        if role:
            table.role = role
        elif are_generators and len(held.tables) == 1:
            table.are_generators = True
    return held


def _of_neighbours(node: Node) -> Held:
    """A graph as the neighbours of each vertex. A vertex that has none is a site too."""
    table = Table([], "graph")
    for key, member in node.members().items():
        vertex = member.within(partial(_integer, Node(key)))
        table.vertices.append(vertex)
        table.rows += [[vertex, item.within(partial(_integer, item))] for item in member.items()]
    return Held([table])
