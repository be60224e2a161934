"""The codes that one matrix, or a pair of them, could mean."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, islice
from typing import cast

from flint import fmpz

from verifier.inputs.layouts.choices import ALIST_ORDERS, SPANS, Choices
from verifier.inputs.layouts.fields import Entry, Field, Power, field_of
from verifier.inputs.layouts.generators import Generators
from verifier.inputs.layouts.held import ONE_SYMBOL, Held, Table, require_generators
from verifier.inputs.layouts.meaning.graphs import is_adjacency, read_graph
from verifier.inputs.layouts.meaning.readings import Reading, Standing
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import ACTIVE

USUAL, POSSIBLE, UNUSUAL = Standing
Rows = list[list[Entry]]
_PRIMES_TRIED = 3
_COLUMNS_FOR_A_SITE = {
    "xz": 2,
    "interleaved": 2,
    "css": 1,
    "both": 1,
    "halves": 1,
    "gf4": 1,
    "graph": 1,
}
_WORDS = {
    "xz": "rows [x|z]",
    "interleaved": "rows x1 z1 x2 z2 ...",
    "css": "Hx and Hz",
    "both": "one matrix for both Hx and Hz",
    "halves": "the halves x and z of the same rows",
    "gf4": "rows over GF(4)",
}


class Unfit(InvalidInput):
    """The matrix cannot have this layout, though it may have another."""


def matrix_readings(held: Held, choices: Choices) -> list[Reading]:
    """At least one reading. The rows of each have yet to be tested for commuting."""
    readings: list[Reading] = []
    faults: list[Unfit] = []
    for tables, flags in _orientations(held.tables, choices):
        for layout, standing in _layouts(tables, held, choices).items():
            try:
                for reading in _readings(tables, layout, standing, held, choices):
                    order = ", rows first" * (flags.get("alist") == "rows-first")
                    words = f"{reading.words}{_origin(tables)}{order}"
                    reading = replace(reading, words=words, flags=reading.flags | flags)
                    # If Hx·Hzᵀ = 0, the rows [Hx|Hz] commute too. As one matrix for both, the
                    # blocks of a CSS code would be two codes side by side.
                    is_implied = layout in ("halves", "both") and standing == UNUSUAL
                    readings.append(replace(reading, is_implied=is_implied))
            except Unfit as fault:
                faults.append(fault)
    if not readings:
        raise InvalidInput(str(faults[0]))
    return readings


def _origin(tables: Sequence[Table]) -> str:
    origins = {table.origin for table in tables}
    return "" if "a matrix" in origins else f", from {' and '.join(sorted(origins))}"


def _orientations(
    tables: list[Table], choices: Choices
) -> Iterator[tuple[list[Table], dict[str, object]]]:
    """MacKay's alist has the columns first, and that of the package ldpc has the rows first."""
    if not any(table.origin == "an alist file" for table in tables):
        choices.refuse("this input, which is no alist file", "alist")
        yield tables, {}
        return
    for order in [choices.alist] if choices.alist else ALIST_ORDERS:
        turned = [
            replace(table, rows=[list(column) for column in zip(*table.rows, strict=True)])
            if order == "rows-first" and table.origin == "an alist file"
            else table
            for table in tables
        ]
        yield turned, {"alist": order}


def _layouts(tables: Sequence[Table], held: Held, choices: Choices) -> dict[str, Standing]:
    marked = {table.layout for table in tables if table.layout}
    if choices.layout:
        return {choices.layout: USUAL}
    if marked:
        return {marked.pop(): USUAL}
    layouts = _of_one(tables[0], held) if len(tables) == 1 else _of_two(*tables)
    if not (tables[0].role or tables[0].are_generators) and is_adjacency(tables[0]):
        return {"graph": POSSIBLE} | {name: max(s, POSSIBLE) for name, s in layouts.items()}
    return layouts


def _of_one(table: Table, held: Held) -> dict[str, Standing]:
    if table.role:
        lone = f"only the {table.role[-1].upper()} checks are given"
        raise InvalidInput(f"{lone}; add the others, or give --layout both if they are the same")
    has_symbols = any(isinstance(e, Power) and e.order in (None, 4) for e in _entries([table]))
    if (has_symbols or held.alphabet == field_of(4)) and held.field in (None, field_of(2)):
        if held.field:
            return {"gf4": USUAL}
        if has_symbols:
            return {"gf4": USUAL, "xz": UNUSUAL}
        return {"gf4": POSSIBLE, "xz": POSSIBLE, "both": POSSIBLE}
    if has_symbols and held.field and held.field.degree == 1:
        raise InvalidInput(f"the entries are not in GF({held.field.q}): {ONE_SYMBOL}")
    if table.origin == "a classical code":
        return {"both": USUAL}
    if table.are_generators:
        is_quaternary = bool(_entries([table]) & {2, 3}) and _entries([table]) <= {0, 1, 2, 3}
        return {"xz": USUAL} | ({"gf4": POSSIBLE} if is_quaternary else {})
    n = table.width // 2
    in_halves = _is_split(table.rows, slice(n), slice(n, None))
    in_pairs = _is_split(table.rows, slice(0, None, 2), slice(1, None, 2))
    # Where every row is all X or all Z, any other reading is a coincidence.
    if table.width % 2 == 0 and in_halves != in_pairs:
        shown, other = ("xz", "interleaved") if in_halves else ("interleaved", "xz")
        standing = USUAL if in_halves or table.origin != "a matrix" else POSSIBLE
        return {shown: standing, other: UNUSUAL if standing == USUAL else POSSIBLE, "both": UNUSUAL}
    if table.origin == "an alist file":
        return {"both": USUAL, "xz": POSSIBLE, "interleaved": UNUSUAL}
    if table.origin == "a Matrix Market file":
        return {"both": POSSIBLE, "interleaved": POSSIBLE, "xz": POSSIBLE}
    layouts = {"xz": USUAL, "both": POSSIBLE, "interleaved": UNUSUAL}
    if _entries([table]) & {2, 3} and _entries([table]) <= {0, 1, 2, 3}:
        layouts["gf4"] = POSSIBLE if held.field or 3 in _entries([table]) else UNUSUAL
    return layouts


def _of_two(first: Table, second: Table) -> dict[str, Standing]:
    n = first.width // 2
    sides = [
        (any(any(r[:n]) for r in t.rows), any(any(r[n:]) for r in t.rows)) for t in (first, second)
    ]
    if first.width == second.width == 2 * n and sorted(sides) == [(False, True), (True, False)]:
        # These look like the two blocks of one [x|z], but what the user has said comes first.
        if first.role or second.role or first.is_whole:
            return {"css": USUAL, "xz": UNUSUAL}
        return {"xz": USUAL, "css": UNUSUAL}
    if first.role.startswith("half") or second.role.startswith("half"):
        return {"css": USUAL, "halves": POSSIBLE}
    if first.role in ("hx", "hz"):
        return {"css": USUAL}
    if first.role:
        return {"css": USUAL, "halves": UNUSUAL}
    return {"css": USUAL, "both": POSSIBLE, "halves": UNUSUAL, "xz": UNUSUAL}


def _is_split(rows: Rows, left: slice, right: slice) -> bool:
    sides = {(any(row[left]), any(row[right])) for row in rows}
    return sides - {(False, False)} == {(True, False), (False, True)}


def _entries(tables: Sequence[Table]) -> set[Entry]:
    return set().union(*(row for table in tables for row in table.rows))


def _readings(
    tables: Sequence[Table], layout: str, standing: Standing, held: Held, choices: Choices
) -> Iterator[Reading]:
    widths = sorted({table.width for table in tables if table.width})
    if len(widths) > 1:
        raise Unfit(f"the two matrices have different widths, {widths[0]} and {widths[1]}")
    width = widths[0] if widths else (held.sites or 0) * _COLUMNS_FOR_A_SITE[layout]
    if not width:
        raise InvalidInput(
            "the matrix is empty, so the number of sites cannot be told; give --sites"
        )
    if layout == "graph":
        if held.field not in (None, field_of(2)) or held.sites not in (None, width):
            raise Unfit(f"a graph of {width} vertices needs as many qubits")
        if len(tables) > 1 and not _entries(tables[1:]) <= {0, 1}:
            raise Unfit("the words on a graph are strings of bits")
        graph = read_graph(tables[0], tables[1] if len(tables) > 1 else None, width, None)
        words = "an adjacency matrix" + " and words" * (len(tables) > 1)
        yield Reading(graph, words, standing, {"layout": layout})
    elif layout == "gf4":
        yield from _over_gf4(tables, width, standing, held, choices)
    else:
        wanted = (held.sites or 0) * _COLUMNS_FOR_A_SITE[layout]
        if wanted not in (0, width):
            below = f" below {held.field.q}" if held.field else ""
            raise Unfit(f"expected {wanted} integers{below} in each row, but there are {width}")
        rows, n = _arranged(tables, layout, width)
        words = _WORDS["both" if layout == "css" and len(tables) == 1 else layout]
        phases = None
        if layout == "xz" and any(table.phases is not None for table in tables):
            phases = [p for table in tables for p in table.phases or [0] * len(table.rows)]
        for reading in in_fields(rows, n, phases, words, held, choices):
            flags = {"layout": layout} | reading.flags
            yield replace(reading, standing=max(standing, reading.standing), flags=flags)


def _arranged(tables: Sequence[Table], layout: str, width: int) -> tuple[Rows, int]:
    """Rows [x|z], and the number of sites."""
    require_generators(max(len(table.rows) for table in tables))
    first, last = tables[0].rows, tables[-1].rows
    if layout == "both":
        first = last = [row for table in tables for row in table.rows]
    if layout in ("css", "both"):
        zeros: list[Entry] = [0] * width
        return [row + zeros for row in first] + [zeros + row for row in last], width
    if layout == "halves":
        if len(tables) != 2 or len(first) != len(last):
            raise Unfit("the halves x and z are two matrices with equally many rows")
        return [x + z for x, z in zip(first, last, strict=True)], width
    if width % 2:
        raise Unfit(f"rows have an X and a Z entry for each site, but these have {width} entries")
    rows = [row for table in tables for row in table.rows]
    return (rows if layout == "xz" else [row[::2] + row[1::2] for row in rows]), width // 2


def in_fields(
    rows: Rows, n: int, phases: list[int] | None, words: str, held: Held, choices: Choices
) -> Iterator[Reading]:
    """Rows [x|z] in each field that they may be over, and with each span."""
    require_generators(len(rows))
    entries: set[Entry] = set().union(*rows)
    if held.field and held.alphabet and held.field.q != held.alphabet.q:
        raise Unfit(f"the entries are in GF({held.alphabet.q}), but q = {held.field.q}")
    stated = held.alphabet or held.field
    fields = {stated: USUAL} if stated else _fields_for(entries)
    if held.other_field:
        fields[held.other_field] = POSSIBLE
    integers = cast(list[list[int]], rows) if all(isinstance(e, int) for e in entries) else None
    fitting = [field for field in fields if all(field.element(e) is not None for e in entries)]
    if not fitting:
        raise Unfit(_misfit(rows, next(iter(fields)), n))
    for field in fitting:
        placed = {entry: field.element(entry) or 0 for entry in entries}
        is_plain = integers is not None and all(x == y for x, y in placed.items())
        elements = integers if integers and is_plain else [[placed[x] for x in row] for row in rows]
        signs = None if phases is None else [phase % field.p for phase in phases]
        source = "its words suggest" if field == held.other_field else "the entries suggest"
        over = "" if stated or field.q == 2 else f" over GF({field.q}), as {source}"
        if field.degree == 1:
            code = Generators(n, field, elements, signs, is_gauge=held.is_gauge)
            yield Reading(code, words + over, fields[field], {"field": field.q}, integers=integers)
            continue
        if any(phases or ()):
            if len(fitting) == 1:
                raise Unfit(f"rows over GF({field.q}) take no phases; leave them out")
            continue
        span = choices.span or (None if field == held.other_field else held.span)
        for name in [span] if span else SPANS:
            code = Generators(n, field, elements, None, name == "linear", held.is_gauge)
            standing = fields[field] if span or name == "linear" else UNUSUAL
            spanned = f"{words}{over}, with their {name} span"
            yield Reading(
                code, spanned, standing, {"field": field.q, "span": name}, integers=integers
            )


def _fields_for(entries: set[Entry]) -> dict[Field, Standing]:
    """Bits are for qubits. Other entries suggest the least field that holds them."""
    if powers := [entry for entry in entries if isinstance(entry, Power)]:
        if any(power.order is None and power.exponent > 2 for power in powers):
            raise InvalidInput("the field of these powers cannot be told; give --field")
        return {field_of(max(power.order or 4 for power in powers)): USUAL}
    integers = {entry for entry in entries if isinstance(entry, int)}
    if integers <= {0, 1}:
        return {field_of(2): USUAL}
    start = max(3, *(abs(entry) + 1 for entry in integers))
    least, *larger = islice((p for p in count(start) if fmpz(p).is_prime()), _PRIMES_TRIED)
    fields = {field_of(least): USUAL}
    # An entry such as -1 is at home in every field.
    standing = USUAL if min(integers) < 0 else UNUSUAL
    limit = ACTIVE.get()["local_dimension"]
    fields |= {field_of(p): standing for p in larger if p <= limit}
    if integers <= {0, 1, 2, 3} and limit >= 4:
        fields[field_of(4)] = USUAL if 3 in integers else UNUSUAL
    return fields


def _misfit(rows: Rows, field: Field, n: int) -> str:
    number, entry = next(
        (number, entry)
        for number, row in enumerate(rows, 1)
        for entry in row
        if field.element(entry) is None
    )
    if isinstance(entry, Power) and entry.only_there:
        advice = f"over GF({field.q}), write a power such as w^4, or an integer"
        return f"generator {number} has w + 1 or a conjugate, which is for GF(4) only; {advice}"
    found = entry if isinstance(entry, int) else "an element of another field"
    return f"generator {number} has {found}: expected {2 * n} integers below {field.q}"


def _bits(row: list[int]) -> list[int]:
    return [entry % 2 for entry in row] + [entry // 2 for entry in row]


def _over_gf4(
    tables: Sequence[Table], n: int, standing: Standing, held: Held, choices: Choices
) -> Iterator[Reading]:
    """x + w·z stands for X^x Z^z. Any other assignment gives an equivalent code."""
    gf4, qubits = field_of(4), field_of(2)
    if held.field not in (None, qubits):
        raise Unfit("rows over GF(4) with one entry for each site are for qubits")
    if held.sites not in (None, n):
        raise Unfit(f"expected {held.sites} elements of GF(4) in each row, but there are {n}")
    if any(gf4.element(entry) is None for entry in _entries(tables)):
        raise Unfit(f"expected 0, 1, w and w^2: {ONE_SYMBOL}, and --field")
    rows = [[gf4.element(entry) or 0 for entry in row] for table in tables for row in table.rows]
    require_generators(2 * len(rows))
    multiples = [[gf4.times_alpha[entry] for entry in row] for row in rows]
    codes = {
        name: Generators(n, qubits, list(map(_bits, listed)), is_gauge=held.is_gauge)
        for name, listed in (("additive", rows), ("linear", rows + multiples))
    }
    span = choices.span or held.span
    # Whoever means the linear span has no reason to list both a row and w times that row.
    lists_multiples = codes["linear"].rank < 2 * codes["additive"].rank
    for name in [span] if span else codes:
        words = f"{_WORDS['gf4']} (1 is X, w is Z), with their {name} span"
        is_unusual = name == "linear" and lists_multiples and not span
        flags: dict[str, object] = {"layout": "gf4", "span": name}
        yield Reading(codes[name], words, UNUSUAL if is_unusual else standing, flags)
