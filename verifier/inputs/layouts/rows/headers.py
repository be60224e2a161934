"""A first line of numbers that is no row: n, k and d, or the shape of the matrix."""

import re
from dataclasses import replace

from verifier.inputs.layouts.held import is_list_of_sites
from verifier.inputs.layouts.rows.entries import number_groups
from verifier.inputs.layouts.rows.lines import Line
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput

_NUMBER = r'"?(\d{1,4})"?'
_HEADER = rf"[\[(]? ?{_NUMBER}[ ,;]+{_NUMBER}(?:[ ,;]+{_NUMBER})? ?[\])]?[ ,;]*"


def without_header(lines: list[Line], names_q: bool) -> tuple[list[Line], Stated]:
    """The lines with that one as a comment, and what it states."""
    data = [line for line in lines if line.kind in ("numbers", "paulis")]
    match = re.fullmatch(_HEADER, data[0].text) if len(data) > 1 else None
    if match is None or re.sub(r"[\W_]", "", data[0].label.lower()) not in ("", "nkd", "nk"):
        return lines, Stated()
    n, k, *d = (int(number) for number in match.groups() if number)
    stated: Stated | None = _stated(n, k, d)
    if data[1].kind == "numbers":
        stated = _above_numbers(n, k, d, data[1:], names_q)
    if stated is None or (stated.n and (n < 2 or max(k, *d, 0) > n)):
        return lines, Stated()
    comment = replace(data[0], kind="comment", text=data[0].comment)
    return [comment if line is data[0] else line for line in lines], stated


def _stated(n: int, k: int, d: list[int]) -> Stated:
    return Stated(n, k, least=min(d, default=None), most=min(d, default=None))


def _above_numbers(n: int, k: int, d: list[int], data: list[Line], names_q: bool) -> Stated | None:
    try:
        groups = [
            group for x in data if x.kind == "numbers" for group in number_groups(x.text, True)
        ]
    except InvalidInput:
        return None
    rows = [row.entries for group in groups for row in group.rows]
    width = len(rows[0]) if rows else 0
    if width < 3 or all(map(is_list_of_sites, rows)):
        return None
    if d:
        # Above rows of three, it is a row itself, unless it is the only one that is not bits.
        are_bits = all(entry in (0, 1) for row in rows for entry in row)
        return _stated(n, k, d) if width > 3 or (n == 3 and are_bits and not names_q) else None
    if sorted((n, k)) == sorted((len(rows), width)):
        return Stated()
    if width not in (n, 2 * n):
        return None
    return Stated(n) if k == len(rows) else Stated(n, k)
