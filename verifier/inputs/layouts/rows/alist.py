"""MacKay's alist: the sizes, the weights, then the positions of the ones by column and by row."""

import re
from itertools import islice

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import Entry
from verifier.inputs.layouts.held import Held, Table, require_size
from verifier.inputs.layouts.markup.content import Content
from verifier.kernel.errors import InvalidInput, quote


def _data(lines: list[str]) -> list[str]:
    stripped = (re.split("[%#]", line, maxsplit=1)[0].strip() for line in lines)
    return [line for line in stripped if line]


def is_alist(content: Content) -> bool:
    """Two pairs, then two lines whose lengths are the first pair. A field may follow that pair."""
    head = [line.split() for line in _data(content.lines)[:4]]
    if len(head) < 4 or not all(token.isdecimal() for line in head for token in line):
        return False
    return len(head[1]) == 2 and len(head[0]) < 4 and head[0][:2] == [str(len(x)) for x in head[2:]]


def read_alist(content: Content, _: Choices) -> Held:
    data = _data(content.lines)
    width, height, *order = _integers(data[0])
    require_size(max(width, height), min(width, height))
    column_weights, row_weights = _integers(data[2]), _integers(data[3])
    # Zeros only pad the lists to one length.
    positions = [position for line in data[4:] for position in _integers(line) if position]
    ones = sum(column_weights)
    if order or len(positions) == 4 * ones > 0:
        raise InvalidInput(
            "this alist file gives a field, or a value with each position, and only binary ones "
            "are read; save the matrix in Matrix Market, with the line '% Field: GF(q)'"
        )
    if ones != sum(row_weights) or len(positions) != 2 * ones:
        weights = f"its weights add up to {ones} and {sum(row_weights)}"
        raise InvalidInput(f"not a whole alist file: {weights}, with {len(positions)} positions")
    rest = iter(positions)
    by_column = {(i, j) for j, w in enumerate(column_weights, 1) for i in islice(rest, w)}
    by_row = {(i, j) for i, w in enumerate(row_weights, 1) for j in islice(rest, w)}
    if by_column != by_row:
        i, j = min(by_column ^ by_row)
        raise InvalidInput(f"the two lists of the alist file disagree on row {i}, column {j}")
    if len(by_row) != ones:
        raise InvalidInput("the alist file lists a position twice")
    rows: list[list[Entry]] = [[0] * width for _ in range(height)]
    for i, j in by_row:
        rows[i - 1][j - 1] = 1
    return Held([Table(rows, origin="an alist file")])


def _integers(line: str) -> list[int]:
    tokens = line.split()
    for token in tokens:
        if not token.isdecimal() or len(token) > 9:
            raise InvalidInput(f"{quote(token)} is not a weight or a position in an alist file")
    return list(map(int, tokens))
