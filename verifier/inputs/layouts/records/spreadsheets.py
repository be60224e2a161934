"""A table with named columns: a database with a code in each row, or checks beside remarks."""

import csv
import re

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.records.keys import COMMENTS, meaning_of_key
from verifier.inputs.layouts.rows.text import read_text
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.reading.node import Node

_MOST_TITLES = 6
_SITE = r"(?i)[xzq]_?\d{1,4}"


def _header(content: Content) -> tuple[int, str, list[str]]:
    """Its line, the separator, and the names of the columns. A database may have titles above."""
    first = next(k for k, line in enumerate(content.lines) if line.strip())
    headers = []
    for k, line in enumerate(content.lines[first : first + _MOST_TITLES + 1], first):
        separator = max(",;\t", key=line.count)
        headers.append((k, separator, [x.strip(' "') for x in line[:20_000].split(separator)]))
    return next((x for x in headers if _are_names(x[2]) and _is_database(x[2])), headers[0])


def _are_names(names: list[str]) -> bool:
    return len(names) > 1 and all(re.fullmatch(r"[\w .-]{0,60}", name) for name in names)


def _is_database(names: list[str]) -> bool:
    keys = [meaning_of_key(name) for name in names[:100] if name[:1].isalpha()]
    has_code = any(key.kind in ("generators", "matrix") for key in keys)
    return has_code and any(key.states in ("n", "k") for key in keys)


def is_spreadsheet(content: Content) -> bool:
    names = _header(content)[2]
    if not _are_names(names):
        return False
    sites = [name for name in names if re.fullmatch(_SITE, name)]
    remarks = [name for name in names if re.search(r"[a-wA-W]{2}", name)]
    return _is_database(names) or (len(sites) > 1 and bool(remarks))


def read_spreadsheet(content: Content, choices: Choices) -> Node | Held:
    content.require_few_lines()
    start, separator, names = _header(content)
    try:
        table = list(csv.reader((f"{x}\n" for x in content.lines[start:]), delimiter=separator))
    except csv.Error as error:
        raise InvalidInput(f"not a table ({error})") from None
    rows = [row for row in table if "".join(row).strip()]
    for number, row in enumerate(rows[1:], 2):
        if len(row) != len(names):
            raise InvalidInput(f"row {number} has {len(row)} cells, but {len(names)} are named")
    if _is_database(names):
        if len(set(filter(None, names))) < len(list(filter(None, names))):
            raise InvalidInput("two columns have the same name")
        if len(rows) < 2:
            raise InvalidInput("the table has the names of its columns, but no code")
        # A title may name the field, as in any other text.
        titles = {COMMENTS: "\n".join(content.lines[:start])}
        records = [{x: y for x, y in zip(names, row, strict=True) if x} for row in rows[1:]]
        return Node([record | titles for record in records])
    kept = [j for j, name in enumerate(names) if re.fullmatch(_SITE, name)]
    others = [j for j in range(len(names)) if j not in kept]
    # A remark stays as a comment, since it may say that its row is a logical operator.
    lines = [
        ",".join(row[j] for j in kept) + " # " + " ".join(" ".join(row[j] for j in others).split())
        for row in rows[1:]
    ]
    held = read_text(Content.of("\n".join([",".join(names[j] for j in kept), *lines])), choices)
    held.notes.append(f"columns left out: {', '.join(quote(names[j]) for j in others[:10])}")
    return held
