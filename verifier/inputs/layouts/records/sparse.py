"""A sparse matrix, or one generator, written as an object."""

import re
from collections.abc import Callable, Mapping
from itertools import pairwise

from verifier.inputs.layouts.fields import Entry
from verifier.inputs.layouts.held import Table, require_size
from verifier.inputs.layouts.records.keys import holds_code
from verifier.inputs.layouts.records.objects import as_lists, entry_of, integer_of
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node

_SHAPES = ("shape", "size", "dims")
_HEIGHTS = ("num_rows", "n_rows", "nrows", "m", "rows")
_WIDTHS = ("num_cols", "n_cols", "ncols", "num_columns", "n", "cols")
_ROWS = ("row", "rows", "row_indices", "row_ind", "i")
_COLUMNS = ("col", "cols", "columns", "col_indices", "col_ind", "j")
_VALUES = ("data", "values", "vals", "v")
_POSITIONS = ("entries", "nonzeros", "nonzero", "coords", "coordinates", "positions", "indices")
_SITES = ("qubits", "qudits", "support", "sites", "indices", "targets", "data_qubits")
_LETTERS = ("pauli", "paulis", "type", "basis", "operator", "string", "pauli_string", "ops")


def _lowered(node: Node) -> dict[str, Node]:
    return {key.lower(): Node(as_lists(x.value), x.place) for key, x in node.members().items()}


def _first(
    members: Mapping[str, Node], names: tuple[str, ...], is_list: bool = True
) -> Node | None:
    given = (members[name] for name in names if name in members)
    return next((x for x in given if isinstance(x.value, list | tuple) == is_list), None)


def _each(node: Node, read: Callable[[object], int] = integer_of) -> list[int]:
    return node.within(lambda: [read(item.value) for item in node.items()])


def is_sparse_matrix(node: Node) -> bool:
    members = node.members()
    if holds_code({key: member.value for key, member in members.items()}):
        return False
    names = set(map(str.lower, members))
    has_shape = names & {*_SHAPES, *_WIDTHS} - {"n"} or names >= {"m", "n"}
    return "indptr" in names or bool(has_shape and names & {*_ROWS, *_POSITIONS})


def sparse_table(node: Node, width: int | None = None) -> Table:
    """Compressed rows or columns, coordinates, or the columns of each row. All count from 0.

    The record may give the `width` of a matrix that has no shape of its own.
    """
    members = _lowered(node)
    if shape := _first(members, _SHAPES):
        sizes = _each(shape)
    else:
        named = [_first(members, names, is_list=False) for names in (_HEIGHTS, _WIDTHS)]
        sizes = _each(Node([x.value for x in named if x], node.place))
        if len(sizes) == 1 and named[1] and (listed := _first(members, _ROWS)):
            sizes.insert(0, len(listed.items()))
        if not sizes and width and "indptr" in members:
            sizes = [len(members["indptr"].items()) - 1, width]
        elif not sizes and width and (listed := _first(members, _ROWS)):
            sizes = [max(_each(listed), default=-1) + 1, width]
    if len(sizes) != 2 or min(sizes) < 0:
        raise node.error("a sparse matrix needs its 'shape': the numbers of rows and columns")
    height, width = sizes
    require_size(height, width)
    cells = node.within(lambda: _cells(members, height, width))
    rows: list[list[Entry]] = [[0] * width for _ in range(height)]
    for i, j, value in cells:
        if not (0 <= i < height and 0 <= j < width):
            raise node.error(f"({i}, {j}) is outside {height}×{width}; positions count from 0")
        if rows[i][j]:
            raise node.error(f"the entry ({i}, {j}) is given twice")
        rows[i][j] = value
    return Table(rows, width=width, is_shaped=True)


def _cells(members: Mapping[str, Node], height: int, width: int) -> list[tuple[int, int, Entry]]:
    rows, columns = _first(members, _ROWS), _first(members, _COLUMNS)
    listed, values = _first(members, _POSITIONS), _first(members, _VALUES)
    if "indptr" in members and listed:
        positions = _compressed(members, _each(listed), height, width)
    elif rows and columns:
        if len(rows.items()) != len(columns.items()):
            raise InvalidInput("there are not as many rows as columns in its positions")
        positions = list(zip(_each(rows), _each(columns), strict=True))
    elif rows:
        lists = [_each(row) for row in rows.items()]
        if len(lists) == height and all(len(x) == width and len(set(x)) < width for x in lists):
            return [(i, j, x) for i, row in enumerate(lists) for j, x in enumerate(row)]
        positions = [(i, j) for i, row in enumerate(lists) for j in row]
    elif listed and listed is not members.get("indices"):
        cells = [_each(cell) for cell in listed.items()]
        if {len(cell) for cell in cells} not in ({2}, {3}, set()):
            raise InvalidInput("each position is a row and a column, and perhaps a value")
        return [(cell[0], cell[1], (*cell, 1)[2]) for cell in cells]
    else:
        raise InvalidInput("expected 'indptr' and 'indices', or 'row' and 'col', or 'entries'")
    entries = [entry_of(x.value) for x in values.items()] if values else [1] * len(positions)
    if len(entries) != len(positions):
        raise InvalidInput(f"there are {len(entries)} values for {len(positions)} positions")
    return [(i, j, entry) for (i, j), entry in zip(positions, entries, strict=True)]


def _compressed(
    members: Mapping[str, Node], indices: list[int], height: int, width: int
) -> list[tuple[int, int]]:
    starts = _each(members["indptr"])
    form = str(members["format"].value).lower() if "format" in members else ""
    by_column = "csc" in form or ("csr" not in form and len(starts) == width + 1 != height + 1)
    is_whole = len(starts) == (width if by_column else height) + 1
    if not is_whole or starts != sorted(starts) or (starts[0], starts[-1]) != (0, len(indices)):
        raise InvalidInput(f"'indptr' does not fit {height}×{width} with {len(indices)} entries")
    pairs = [(i, j) for i, (a, b) in enumerate(pairwise(starts)) for j in indices[a:b]]
    return [(j, i) for i, j in pairs] if by_column else pairs


def generator_of(node: Node) -> str | list[object] | None:
    """A generator as a Pauli string or a row, or None if the object has none of these forms.

    >>> generator_of(Node({"X": [0, 3], "Z": [1, 3]}))
    'X0*Z1*Y3'
    >>> generator_of(Node({"type": "Z", "qubits": [2, 4]}))
    'Z2*Z4'
    """
    members = _lowered(node)
    sign = _sign(members.pop("sign", None))
    sites, letters = _first(members, _SITES), _first(members, _LETTERS, is_list=False)
    if letters and sites:
        used, word = _each(sites), letters.text().upper()
        word = word * len(used) if len(word) == 1 else word
        if len(word) != len(used):
            raise node.error(f"{quote(word)} does not have a letter for each of {len(used)} sites")
        return sign + _sparse(list(zip(used, word, strict=True)), node)
    if letters and not members.keys() & set(_SITES):
        words = [members[name].text() for name in _LETTERS if name in members]
        return sign + max(words, key=len)
    if members and all(key.isdecimal() and len(key) < 10 for key in members):
        return sign + _sparse([(int(key), x.text().upper()) for key, x in members.items()], node)
    if not members or not members.keys() - {"name", "id", "label"} <= {"x", "y", "z"}:
        return None
    parts = {key: _each(members[key]) for key in "xyz" if key in members}
    xs, zs = parts.get("x", []), parts.get("z", [])
    if "y" not in parts and len(xs) == len(zs) and len(set(xs)) + len(set(zs)) < 2 * len(xs):
        if sign:
            raise node.error('give the sign of a row as {"row": […], "phase": k}')
        return [*xs, *zs]
    both = set(xs) & set(zs)
    pairs = [(site, key.upper()) for key, used in parts.items() for site in used]
    pairs = [
        (site, "Y" if site in both else x) for site, x in pairs if x != "Z" or site not in both
    ]
    return sign + _sparse(pairs, node)


def _sign(node: Node | None) -> str:
    signs = {"1": "+", "+1": "+", "+": "+", "-1": "-", "-": "-"}
    if node is not None and node.text() not in signs:
        raise node.error("expected the sign 1 or -1")
    return "" if node is None else signs[node.text()]


def _sparse(factors: list[tuple[int, str]], node: Node) -> str:
    require_within("sites", len(factors), "the number of sites")
    if not all(site >= 0 and re.fullmatch("[IXYZ]", letter) for site, letter in factors):
        raise node.error("expected I, X, Y or Z on sites that are not negative")
    return "*".join(f"{letter}{site}" for site, letter in sorted(factors))
