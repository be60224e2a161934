"""Parsed JSON, or a value in Python, as the Pauli strings or the matrices in it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from numbers import Number
from typing import Any

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import Entry
from verifier.inputs.layouts.held import Held, Role, Table, agreed, counted, require_size
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.records.objects import (
    as_lists,
    entry_of,
    galois_field,
    integer_of,
    is_from,
    is_object,
    qiskit_strings,
    stim_strings,
)
from verifier.inputs.layouts.records.sparse import generator_of, is_sparse_matrix, sparse_table
from verifier.inputs.layouts.records.vectors import (
    as_amplitude,
    has_amplitudes,
    joined_parts,
    parts_of,
    read_vectors,
)
from verifier.inputs.layouts.rows.entries import (
    Row,
    is_numbers,
    read_row,
    table_of,
    with_identities,
)
from verifier.inputs.layouts.rows.headings import names_gauge, names_others
from verifier.inputs.layouts.rows.kets import read_kets
from verifier.inputs.layouts.rows.qiskit import ORDER_NOTE
from verifier.inputs.layouts.rows.text import read_text
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space

_BITS: dict[object, Entry] = {0: 0, 1: 1, "0": 0, "1": 1}


def read_unnamed(node: Node, choices: Choices) -> Held:
    """A value that stands under no key, so that it may be generators or codewords."""
    shape: tuple[int, ...] = getattr(node.value, "shape", ())
    size = read_space(Node(choices.space)).dimension if choices.space else 0
    fits_space = (
        is_from(node.value, "numpy", "ndarray") and size in shape and size and not choices.layout
    )
    # On one or two qubits, a row [x|z] has as many entries as a codeword.
    if (fits_space and (size > 4 or shape[0] == size or len(shape) == 1)) or (
        not choices.layout and has_amplitudes(node.value)
    ):
        return read_vectors(node.value)
    return read_value(node, choices)


def read_codewords(node: Node, choices: Choices, is_one: bool = False) -> Held:
    """An array, or a list of vectors or of sums of kets. An object may name each of them.

    Under a key such as `state`, which `is_one` codeword, a list of pairs has complex entries.
    """
    value: Any = node.within(partial(_with_parts_joined, node.value))
    if is_object(value):
        value = [member.value for member in node.members().values()]
    value = [value] if isinstance(value, str) else value
    if is_from(value, "numpy", "ndarray") and value.dtype.kind == "U":
        value = value.tolist()
    if is_from(value, "numpy", "ndarray") or is_from(value, "scipy.sparse"):
        return node.within(partial(read_vectors, value))
    items: list[Any] = [
        item.within(partial(_with_parts_joined, item.value))
        for item in Node(value, node.place).items()
    ]
    are_pairs = is_one and all(isinstance(x, list) and len(x) == 2 for x in items)
    if len(items) > 2 and (are_pairs or all(parts_of(x) or isinstance(x, Number) for x in items)):
        return node.within(partial(read_vectors, [items]))
    if items and all(isinstance(item, str) for item in items):
        if not re.search(r"\||\\[kK]et", items[0]):
            return node.within(partial(read_vectors, [items]))
        lines = [x if "=" in x or "\n" in x.strip() else f"c{i} = {x}" for i, x in enumerate(items)]
        return node.within(partial(read_kets, Content.of("\n".join(lines)), choices))
    if items and all(isinstance(item, Mapping) for item in items):
        raise node.error("codewords with keys stand in a list, under the key 'codewords'")
    if not items or not all(isinstance(x, list | tuple) or getattr(x, "ndim", 0) for x in items):
        raise node.error("expected a list of codewords, all as objects, vectors or sums of kets")
    return node.within(partial(read_vectors, items))


def _with_parts_joined(value: Any) -> Any:
    parts = parts_of(value)
    return joined_parts(*parts) if parts else value


def in_own_form(words: Any) -> Any:
    """Codewords with keys may have names, and pairs of numbers for their amplitudes."""
    if isinstance(words, dict) and words and all(map(_has_keys, words.values())):
        words = list(words.values())
    if not isinstance(words, list) or not all(map(_has_keys, words)):
        return words
    return [
        {key: as_amplitude(x) if isinstance(x, list | dict) else x for key, x in word.items()}
        for word in words
    ]


def _has_keys(word: object) -> bool:
    return isinstance(word, dict) and not parts_of(word)


def read_value(node: Node, choices: Choices, may_be_pair: bool = True) -> Held:
    value: Any = node.value
    if is_from(value, "qldpc"):
        return _of_qldpc(value)
    if is_from(value, "stim"):
        return read_value(Node(stim_strings(value), node.place), choices)
    if is_from(value, "qiskit"):
        return replace(
            read_value(Node(qiskit_strings(value), node.place), choices), notes=[ORDER_NOTE]
        )
    if is_from(value, "networkx", "Graph"):
        return _of_networkx(value)
    if isinstance(value, str):
        return node.within(partial(read_text, Content.of(value.strip() or "[]"), choices))
    if is_object(value) and is_sparse_matrix(node):
        return Held([sparse_table(node)])
    if is_object(value):
        return _of_named(node)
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
        held = _of_rows(Node(listed, node.place).items(), node)
        held.from_stim = bool(listed) and all(is_from(item, "stim") for item in listed)
    for array in [value, *listed]:
        if is_from(array, "galois", "FieldArray"):
            held.alphabet = agreed(held.alphabet, galois_field(type(array)), "fields")
            held.names_field = True
    if not listed and len(getattr(value, "shape", ())) == 2:
        held.tables[0].width = int(value.shape[1])
    return held


def _of_named(node: Node) -> Held:
    """Generators may have names, and logical operators may stand among them."""
    named = node.members()
    others = [name for name in named if names_others(name)]
    held = _of_rows([member for name, member in named.items() if name not in others], node)
    held.is_gauge = any(map(names_gauge, named))
    held.notes += [f"{counted(len(others), 'logical operator')} left out"] * bool(others)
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
    return Held([table], field=galois_field(code.field), span="linear", names_field=True)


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


def _of_rows(items: list[Node], node: Node) -> Held:
    """Each item is a Pauli string, a row, {"row": […], "phase": k}, or another such object."""
    held, rows, positions = Held(), [], []
    phases: list[int | None] = []
    for position, item in enumerate(items):
        value, phase = as_lists(item.value), None
        if is_object(value) and (written := generator_of(Node(value, item.place))) is not None:
            value = written
        if not isinstance(value, str | list | tuple | int):
            fields = item.fields(["row"], ["phase"])
            value = [
                entry.value for entry in Node(as_lists(fields["row"].value), item.place).items()
            ]
            phase = (
                item.within(partial(integer_of, fields["phase"].value))
                if "phase" in fields
                else None
            )
        if isinstance(value, list | tuple) and value and all(map(_is_letter, value)):
            value = " ".join(value)
        if isinstance(value, list | tuple) and value and all(map(_is_factor, value)):
            value = "*".join(f"{a}{b}" if _is_letter(a) else f"{b}{a}" for a, b in value)
        if isinstance(value, str) and not (is_numbers(value) and value.strip()):
            held.strings.append(Node(value, item.place))
        else:
            rows.append((item.place, item.within(partial(_row, value))))
            phases.append(phase)
            positions.append(position)
    texts = with_identities([string.text() for string in held.strings])
    held.strings = [Node(x, string.place) for x, string in zip(texts, held.strings, strict=True)]
    if rows or not held.strings:
        is_flat = not any(isinstance(item.value, list | tuple) for item in items)
        if rows and is_flat and all(len(x.entries) == 1 for _, x in rows):
            raise node.error("expected a list of rows, but this is a single row")
        table = replace(table_of(rows), positions=positions, are_generators=bool(held.strings))
        if any(phase is not None for phase in phases):
            table = replace(table, layout="xz", phases=[phase or 0 for phase in phases])
        held.tables.append(table)
    return held


def _is_letter(value: object) -> bool:
    return isinstance(value, str) and re.fullmatch("[IXYZixyz_]", value.strip()) is not None


def _is_factor(value: object) -> bool:
    """A letter and its site, in either order."""
    return isinstance(value, list | tuple) and len(value) == 2 and sum(map(_is_letter, value)) == 1


def _row(value: object) -> Row:
    if isinstance(value, str):
        return read_row(value.strip().strip("[]()"))
    if not isinstance(value, list | tuple):
        raise InvalidInput("expected a Pauli string, or a row in square brackets")
    require_size(1, len(value))
    if not value:
        raise InvalidInput("a row is empty")
    try:
        return Row(list(map(_BITS.__getitem__, value)), ())
    except (KeyError, TypeError):
        return Row(list(map(entry_of, value)), ())


def read_member(node: Node, role: Role, are_generators: bool, choices: Choices) -> Held:
    """The value under a key for generators, checks, a graph or words."""
    if is_object(node.value) and role == "graph":
        return _of_neighbours(node)
    items = node.value if isinstance(node.value, list) and role != "words" else []
    if items and all(isinstance(x, int | str) and re.fullmatch(r"-?\d", str(x)) for x in items):
        node = Node([items], node.place)
    if role and is_object(node.value) and is_sparse_matrix(node):
        held = Held([sparse_table(node, choices.sites)])
    else:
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
        vertex = member.within(partial(integer_of, key))
        table.vertices.append(vertex)
        table.rows += [
            [vertex, item.within(partial(integer_of, item.value))] for item in member.items()
        ]
    return Held([table])
