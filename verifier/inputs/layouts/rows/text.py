"""A text, as the Pauli strings or the matrices in it."""

import re
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import field_of
from verifier.inputs.layouts.held import ONE_SYMBOL, Held, Role, Table, counted, is_list_of_sites
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.rows import headings
from verifier.inputs.layouts.rows.entries import Row, number_groups, pauli_texts, table_of
from verifier.inputs.layouts.rows.headers import without_header
from verifier.inputs.layouts.rows.lines import Line, construction_lines, looks_like_row, read_lines
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput, quote, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node


@dataclass
class _Block:
    """Rows with nothing between them."""

    role: Role
    rows: list[tuple[str, Row]] = field(default_factory=list)
    closed: bool = False
    is_gauge: bool = False


def read_text(content: Content, choices: Choices) -> Held:
    content.require_few_lines()
    source = content.lines
    steps, results = construction_lines(source)
    lines = read_lines(["" if k in steps else line for k, line in enumerate(source, 1)])
    lines, order = _without_column_names(lines)
    words = [x.text if x.kind in ("title", "comment") else f"{x.label} {x.comment}" for x in lines]
    require_within("entries", 20 * sum(map(len, words)), "the length of the titles and comments")
    words += results
    held = headings.statements([text for text in words if text.strip()], choices)
    lines, header = without_header(lines, bool(choices.field or held.q or held.alphabet))
    held.stated |= header
    held.notes += ["its first numbers are taken as n, k and d, not as a row"] * (header != Stated())
    held.is_gauge = any(map(_heads_gauge, lines))
    lines, left_out = _without_other_operators(lines)
    sites = choices.sites or held.stated.n
    for line in lines:
        if line.kind == "paulis":
            texts = Node(line.text, line.place).within(partial(pauli_texts, line.text, sites))
            held.strings += [Node(text, line.place) for text in texts]
    held.tables = _tables(_blocks(lines))
    if len(held.tables) == 1 and _equates_checks(lines):
        held.tables = [replace(held.tables[0], role="", layout="both")]
    elif len(held.tables) == 1 and headings.names_halves(words) and not held.tables[0].role:
        held.tables[0].layout = "xz"
    if order:
        held.tables = [_in_order(table, order) for table in held.tables]
    if headings.names_square_field(words) and not choices.layout and len(held.tables) == 1:
        table = held.tables[0]
        if not (table.layout or table.role) and table.width != 2 * (held.stated.n or 0):
            raise InvalidInput(f"{ONE_SYMBOL}. If these rows are meant otherwise, give --layout")
    if held.strings and held.alphabet and held.alphabet.q != 4:
        held.field = held.alphabet
    if held.q == 2 and not any(x.layout and _has_symbols(x) for x in held.tables):
        held.other_field = None
    if held.alphabet and held.alphabet.q == 4:
        _settle_gf4(held, words)
    passed = {
        "a title": _passed_titles(lines, held),
        "a command": _passed_commands(lines, held),
        "the steps of a construction": sorted(steps),
    }
    for what, numbers in passed.items():
        if numbers:
            listed = shorten(", ".join(map(str, numbers)), 40)
            held.notes.append(f"taken as {what}: line {listed}")
    if left_out:
        held.notes.append(f"{counted(left_out, 'line')} of logical or other operators left out")
    return held


def _heads_gauge(line: Line) -> bool:
    is_data = line.kind in ("numbers", "paulis")
    return any(map(headings.names_gauge, [line.label, line.comment] if is_data else [line.text]))


def _equates_checks(lines: list[Line]) -> bool:
    """Whether the matrix follows Hx = Hz."""
    names = " ".join(x.text if x.kind == "title" else x.label or "," * bool(x.text) for x in lines)
    return re.search(r"(?i)\bH_?(?:X ?= *H_?Z|Z ?= *H_?X)\b", names) is not None


def _has_symbols(table: Table) -> bool:
    return any(entry not in (0, 1) for row in table.rows for entry in row)


def _settle_gf4(held: Held, words: list[str]) -> None:
    """Bits under a title that says GF(4) are a code on qubits in its binary form, by custom."""
    if not any(map(_has_symbols, held.tables)):
        if len(held.tables) == 1 and not held.tables[0].layout:
            return
        held.alphabet = field_of(2)
        if held.tables and not re.search("(?i)qubit|binary|additive", " ".join(words)):
            held.other_field = field_of(4)


def _without_column_names(lines: list[Line]) -> tuple[list[Line], list[int]]:
    """Among rows of numbers, X and Z head a matrix, and x1 z1 x2 … name its columns.

    Above Pauli strings, 1 2 3 … number the sites. The second result lists the named columns in
    the order of [x|z].
    """
    if not any(line.kind == "numbers" for line in lines):
        return lines, []
    data = [line for line in lines if line.kind in ("numbers", "paulis")]
    if len(data) > 1 and all(line.kind == "paulis" for line in data[1:]):
        sites = re.findall(r"[^\s,;|]+", data[0].text)
        is_counting = sites in ([str(k + first) for k in range(len(sites))] for first in (0, 1))
        if is_counting and len(sites) == len(re.findall("[IXYZ_]", data[1].text)):
            return [line for line in lines if line is not data[0]], []
    kept: list[Line] = []
    order: list[int] = []
    for line in lines:
        text = re.sub("[\"'_]", "", line.text.lower()) if line.kind == "paulis" else ""
        if re.fullmatch(r"(?:[xz]\d{1,4}[ ,;|]*)+", text) and not order:
            names = [(name, int(site)) for name, site in re.findall(r"([xz])(\d+)", text)]
            if sorted(names) != list(product("xz", sorted({site for _, site in names}))):
                raise InvalidInput(f"{line.place}: expected an x and a z column for each site")
            order = sorted(range(len(names)), key=names.__getitem__)
        elif text in ("x", "z"):
            kept.append(replace(line, kind="title"))
        elif not re.fullmatch(r"x ?\| ?z", text):
            kept.append(line)
    return kept, order


def _in_order(table: Table, order: list[int]) -> Table:
    if table.width != len(order):
        raise InvalidInput(f"{len(order)} columns are named, but a row has {table.width} entries")
    return replace(table, rows=[[row[k] for k in order] for row in table.rows], layout="xz")


def _without_other_operators(lines: list[Line]) -> tuple[list[Line], int]:
    """Logical operators are often listed with the generators, and must not join them."""
    kept, left_out, skipping = [], 0, False
    first: Line | None = None
    doubtful: Line | None = None
    for line in lines:
        is_data = line.kind in ("numbers", "paulis")
        names = [line.label, line.comment] if is_data else [line.text]
        is_other = any(map(headings.names_others, names))
        if is_other:
            skipping = skipping or not is_data
        elif _may_name_others(line, names, first):
            doubtful = line
        elif headings.names_checks(names[0]) or _heads_gauge(line):
            skipping, doubtful = False, None
        if not is_data:
            kept.append(line)
        elif skipping or is_other:
            left_out += line.text.count("\n") + 1
        elif doubtful:
            advice = "head other operators 'logical operators:', or remove them"
            raise InvalidInput(
                f"{doubtful.place}: cannot tell whether these are stabilizers; {advice}"
            )
        else:
            kept.append(line)
            first = first or line
    return kept, left_out


def _may_name_others(line: Line, names: list[str], first: Line | None) -> bool:
    """`first` is the first row so far. Above it, a title may speak of anything."""
    letter = r"[XZL]_?\d*'?"
    is_new_letter = (
        first and re.fullmatch(letter, line.label) and not re.fullmatch(letter, first.label)
    )
    if line.kind == "paulis" and is_new_letter:
        return True
    words = " ".join(names).lower()
    is_title = first is None and line.kind in ("title", "comment")
    if is_title and not re.search(r"^\W*logical|:$", words):
        return False
    return re.search("logical(?! qu)|destabili|normali[sz]er", words) is not None


def _blocks(lines: list[Line]) -> list[_Block]:
    blocks: list[_Block] = []
    role: Role = ""
    is_open = is_gauge = False
    for index, line in enumerate(lines):
        name = line.label if line.kind == "numbers" else line.text
        if headings.names_gauge(name) or (is_gauge and headings.names_checks(name)):
            is_gauge, role, is_open = headings.names_gauge(name), "", False
        if line.kind != "numbers":
            is_open = False
            if line.kind in ("title", "comment"):
                role = headings.role_of(line.text) or role
            continue
        role = headings.role_of(line.label) or role
        after = lines[index + 1] if index + 1 < len(lines) else None
        is_alone = bool(line.label) or not (
            is_open or (after is not None and after.kind == "numbers" and not after.label)
        )
        place = Node(line.text, line.place)
        for group in place.within(partial(number_groups, line.text, is_alone)):
            if line.label.isdecimal() and any(_is_edge(row) for row in group.rows):
                raise place.error("these may be the neighbours of a vertex; list the edges alone")
            if group.closed or not is_open or blocks[-1].role != role:
                blocks.append(_Block(role, closed=group.closed, is_gauge=is_gauge))
            for number, row in enumerate(group.rows, 1):
                where = f"{line.place}, row {number}" if len(group.rows) > 1 else line.place
                blocks[-1].rows += [(where, x) for x in (row.parted() if role else [row])]
            is_open = not group.closed
    return blocks


def _tables(blocks: list[_Block]) -> list[Table]:
    """Blank lines part two matrices, unless a heading or a bar shows that they do not."""
    is_double_spaced = len(blocks) > 2 and all(len(b.rows) == 1 and not b.closed for b in blocks)
    joined: list[_Block] = []
    for block in blocks:
        last = joined[-1] if joined else None
        is_loose = last is not None and not last.closed and not block.closed
        is_marked = bool(block.role) or is_double_spaced or (last and _are_edges(last, block))
        if (
            last
            and is_loose
            and (last.role, last.is_gauge) == (block.role, block.is_gauge)
            and is_marked
        ):
            last.rows += block.rows
        else:
            joined.append(block)
    tables = []
    for block in joined:
        for role, rows in _parted(block):
            tables.append(replace(table_of(rows), role=role, is_gauge=block.is_gauge))
    return tables


def _are_edges(*blocks: _Block) -> bool:
    ends = [row for block in blocks for _, row in block.rows[:1] + block.rows[-1:]]
    return all(len(row.entries) == 2 for row in ends) and any(map(_is_edge, ends))


def _is_edge(row: Row) -> bool:
    return len(row.entries) == 2 and not row.bars and not set(row.entries) <= {0, 1}


def _parted(block: _Block) -> list[tuple[Role, list[tuple[str, Row]]]]:
    """A line with the shape may come before each matrix, and words may follow edges directly."""
    rows, widths = block.rows, [len(row.entries) for _, row in block.rows]
    pairs = next((i for i, width in enumerate(widths) if width != 2), len(rows))
    if (
        pairs == 1 < len(rows)
        and widths[1] > 2
        and not is_list_of_sites(rows[1][1].entries)
        and rows[0][1].entries == [len(rows) - 1, widths[1]]
    ):
        return [(block.role, rows[1:])]
    is_graph = 1 < pairs < len(rows) and block.role in ("", "graph") and widths[pairs] > 2
    if is_graph and (block.role or not is_list_of_sites(rows[pairs][1].entries)):
        return [("graph", rows[:pairs]), ("words", rows[pairs:])]
    if pairs == len(rows) > 2 and block.role in ("", "graph"):
        (n, count), rest = rows[0][1].entries, [e for _, row in rows[1:] for e in row.entries]
        if count == len(rows) - 1 and all(
            isinstance(e, int) and isinstance(n, int) and e <= n for e in rest
        ):
            raise InvalidInput(
                f"{rows[0][0]}: this is an edge, or the numbers of vertices and edges; "
                "move an edge down, or put # before the numbers"
            )
    return [(block.role, rows)]


def _row_lengths(held: Held) -> list[int]:
    lengths = [table.width for table in held.tables if table.width]
    return lengths + [len(re.sub("[^IXYZixyz_]", "", node.text())) for node in held.strings]


def _passed_commands(lines: list[Line], held: Held) -> list[int]:
    """The lines that were passed over for their prompt. A row must not be among them."""
    commands = [line for line in lines if line.is_command]
    width = max(2, min(_row_lengths(held), default=2)) if commands else 0
    for line in commands:
        is_sparse = held.strings and re.search(r"\b[XYZ]_?\d", line.text)
        if is_sparse or looks_like_row(line.text, width):
            found = f"{quote(line.text)} has both a prompt and a row"
            raise InvalidInput(f"{line.place}: {found}; remove the prompt, or put # before it")
    return [line.number for line in commands]


def _passed_titles(lines: list[Line], held: Held) -> list[int]:
    """The lines that were passed over as titles. A damaged row must not be among them."""
    lengths = _row_lengths(held) if any(line.kind == "title" for line in lines) else []
    is_data = [line.kind in ("numbers", "paulis") for line in lines] + [False]
    passed = []
    for index, line in enumerate(lines):
        if line.kind != "title" or not lengths:
            continue
        if headings.role_of(line.text) and not re.search(r"\d|[IXYZ_]{3}", line.text):
            continue
        is_sparse = held.strings and re.search(r"\b[XYZ]_?\d+[ *]*[XYZ]_?\d", line.text)
        if is_sparse or looks_like_row(line.text, max(2, min(lengths))):
            found = f"{quote(line.text)} has both words and a row"
            raise InvalidInput(f"{line.place}: {found}; put # before what is a comment")
        if not (headings.role_of(line.text) or headings.names_checks(line.text)):
            if is_data[index - 1] and is_data[index + 1] and not line.text.endswith(":"):
                found = f"{quote(line.text)} stands between two rows"
                raise InvalidInput(f"{line.place}: {found}; put # before what is a comment")
            passed.append(line.number)
    return passed
