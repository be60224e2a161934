"""Each line of a text as a heading, numbers or Pauli strings. No line is dropped unseen."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from verifier.inputs.layouts.fields import ORDER
from verifier.inputs.layouts.markup.calls import without_calls
from verifier.inputs.layouts.markup.latex import joined_cells, table_rows
from verifier.inputs.layouts.rows.entries import (
    PLAIN_ROW,
    PLAIN_STRING,
    is_numbers,
    is_paulis,
    with_identities,
)
from verifier.inputs.layouts.rows.headings import NONADDITIVE, PARAMETERS, names_others, role_of
from verifier.kernel.errors import InvalidInput, quote

Kind = Literal["blank", "comment", "title", "numbers", "paulis"]

# Empty cells, a rule, or the line in which Excel names its separator.
_NOTHING = r"""[ ,;|"']*|[-=+|:~ ]{3,}|\\[()]|sep=.?"""
_GAP_LEGEND = r"z = Z\([\d^]+\)"
_PROMPT = r"(?:>>>|>|gap>|julia>|sage:|In ?\[\d+\]:)(?: |$)"
_NAME = (
    r"[gGsSmMkK]_?[XZxz]?_?\d{1,4}(?:\^\(?[XZxz]\)?)?|[gGsS]\^[XZxz]_\d{1,4}|[HLhl]_?[XZxz]"
    r"|[XZ]_?(?:L|bar)_?\d?|[XZ]_?\d_bar"
)
# As in "name = …", in "g1 …" or "g1,…", and in "1. XZZXI".
_LABELS = [
    r"([^=:\[\]]{1,60}?) ?(?::=|=|:) ?",
    rf"""\|? ?["']?({_NAME})["']? ?[ ,;|] ?""",
    r"""\|? ?"?(\d{1,4})"?(?:[.)] | ?[ ,;|] ?)(?="?[-+]?[IXYZ_](?!\())""",
]
# The header q0,q1,… of a table.
_COLUMNS = r'(?i)"?(?:[qc]_?\d+[ ,;|"]*){2,}'


@dataclass(frozen=True)
class Line:
    """`text` may run over several lines, if a bracket stays open. `label` stands before it."""

    number: int
    kind: Kind
    text: str
    label: str = ""
    comment: str = ""
    is_command: bool = False

    @property
    def place(self) -> str:
        return f"line {self.number}"


def read_lines(lines: Sequence[str]) -> list[Line]:
    found: list[Line] = []
    pieces = _pieces(lines)
    for number, text, comment in pieces:
        if re.fullmatch(f"{PLAIN_STRING}|{PLAIN_ROW}", text):
            found.append(
                Line(number, "numbers" if text[0] in "01" else "paulis", text, "", comment)
            )
            continue
        text = _unquoted(text)
        label, data = _labelled(text)
        if re.fullmatch(_NOTHING, text):
            found.append(Line(number, "comment" if comment else "blank", comment))
        elif re.fullmatch(_GAP_LEGEND, text):
            found.append(Line(number, "comment", text))
        elif re.match(_PROMPT, text):
            found.append(Line(number, "comment", text, is_command=True))
        elif _is_heading(text, label, data):
            found.append(Line(number, "title", text, comment=comment))
        elif not _is_data(data):
            expected = "a row of numbers, a Pauli string or a title (a comment starts with #)"
            raise InvalidInput(f"line {number}: cannot read {quote(text)} as {expected}")
        elif data.startswith((",", ";")):
            raise InvalidInput(f"line {number}: the first cell is empty")
        else:
            first = Line(number, "numbers", data, label, _with_fields(comment, text))
            found.append(_continued(first, pieces))
    return found


def _unquoted(text: str) -> str:
    """A mail quotes a row with >. That is Magma's prompt too, but Magma assigns with :=."""
    rest = re.sub(r"^(?:> )+", "", text)
    return rest if rest != text and ":=" not in rest and _is_data(_labelled(rest)[1]) else text


def construction_lines(lines: Sequence[str]) -> tuple[set[int], list[str]]:
    """The numbers of the lines in which a page of codetables.de tells how its code was built.

    Earlier steps are about other codes. The last one, which is also returned, names the field.
    """
    found: set[int] = set()
    steps: list[int] | None = None
    for number, line in enumerate(lines, 1):
        if re.match(r"\s*Construction of a \[\[", line):
            steps = []
        elif steps is not None and line.strip():
            if "stabilizer matrix" in line.lower():
                found.update(steps)
                steps = None
            elif steps or re.match(r"\s*\[\d+\]:", line):
                steps.append(number)
            else:
                steps = None
    results = [lines[k - 1] for k in sorted(found) if re.match(r"\s*\[\d+\]:", lines[k - 1])]
    return found, [line for line in results[-1:] if "quantum code" in line.lower()]


def _is_data(text: str) -> bool:
    return is_numbers(text) or is_paulis(text)


def _with_fields(comment: str, text: str) -> str:
    """`galois` and Sage name the field inside the call, which is otherwise dropped."""
    return " ".join([comment, *re.findall(r"order=[\d^]+|GF\([\d^]+\)", text)]).strip()


def _continued(first: Line, pieces: Iterator[tuple[int, str, str]]) -> Line:
    """The line, with as many more as it takes to close its brackets."""
    parts, comments, depth = [first.text], [first.comment], _opened(first.text)
    while depth > 0:
        _, text, comment = next(pieces, (0, None, ""))
        if text is None:
            raise InvalidInput(f"{first.place}: a bracket is never closed")
        comments.append(_with_fields(comment, text))
        if text:
            parts.append(without_calls(text))
            depth += _opened(parts[-1])
    data = "\n".join(parts)
    kind: Kind = "paulis" if is_paulis(data) and not is_numbers(data) else "numbers"
    return replace(first, kind=kind, text=data, comment=" ".join(filter(None, comments)))


def _pieces(lines: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """The number, text and comment of each line."""
    has_gap_legend = any(re.fullmatch(_GAP_LEGEND, line.strip()) for line in lines)
    pieces = []
    for number, line in enumerate(with_identities(_without_block_comments(lines)), 1):
        if re.fullmatch(f"{PLAIN_STRING}|{PLAIN_ROW}", line):
            pieces.append((number, line, ""))
            continue
        if error := re.search(r"#(?:N/A|(?:DIV/0|VALUE|REF|NUM|NULL)!|NAME\?)", line):
            raise InvalidInput(f"line {number}: a cell holds the spreadsheet's error {error[0]}")
        text, *comment = re.split(r"#|%|//", line, maxsplit=1)
        text = re.sub(r"^Out ?\[\d+\]:", "", text)
        # Magma's name for the generator of a field that was given none.
        text = re.sub(r"(?<![\w$])[$F]\.1(?![\d.])", "w", text)
        if has_gap_legend:
            text = re.sub(r"\bz\^", "w^", text)
        for row in table_rows(text):
            # Several equations may share a row.
            parts = (
                re.split(rf"[,;]? (?:& )?(?=(?:{_NAME}) ?&? ?=)", row)
                if row.count("=") > 1
                else [row]
            )
            pieces += [(number, part, " ".join("".join(comment).split())) for part in parts]
    rows = joined_cells([row for _, row, _ in pieces])
    return ((number, row, comment) for (number, _, comment), row in zip(pieces, rows, strict=True))


def _without_block_comments(lines: Sequence[str]) -> Sequence[str]:
    """Each /* … */ moves to the end of its lines, as a comment."""
    if not any("/*" in line for line in lines):
        return lines
    found, is_inside = [], False
    for line in lines:
        parts = re.split(r"/\*(.*?(?:\*/|$))|((?:#|%|//).*)", "/*" * is_inside + line)
        comments = [x for k, x in enumerate(parts) if k % 3 and x]
        blocks = [x for x in parts[1::3] if x is not None]
        is_inside = bool(blocks) and not blocks[-1].endswith("*/")
        remark = " ".join(comments).replace("*/", "")
        found.append(f"{' '.join(parts[::3])} # {remark}" if blocks else line)
    if is_inside:
        raise InvalidInput("a comment that starts with /* is never closed")
    return found


def _labelled(text: str) -> tuple[str, str]:
    text = without_calls(text)
    for pattern in _LABELS:
        match = re.match(pattern, text)
        # What looks like a row is no label, or that row would be lost.
        if match and not re.search(r"[IXYZ_]{3}|[01]{4}|^\d+\W+\d|[XYZ]\d+\W?[XYZ]\d", match[1]):
            return match[1], text[match.end() :]
    return "", text


def _opened(text: str) -> int:
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))


def _is_heading(text: str, label: str, data: str) -> bool:
    parameters = re.fullmatch(PARAMETERS + r"(?:_[FZ]_?\d+|_GF\([\d^]+\))?[,;]*", text)
    if parameters and int(parameters[1]) > max(1, int(parameters[2])):
        return True
    if re.fullmatch(NONADDITIVE, text) or re.fullmatch(r"(?:[nkdqK] ?[=:] ?\d+[,; ]*)+", text):
        return True
    if re.fullmatch(
        rf'(?i)"?n[ ,;"]+k(?:[ ,;"]+d)?[ ,;"]*|(?:over |mod )(?:\w|\w_?\d+|\d+)|GF\({ORDER}\)', text
    ):
        return True
    if label and (not data or re.fullmatch(r'\d[\d.]{0,9}|"\d\d?"', data)):
        # A single number is a statement such as n = 5, unless it is a word of bits.
        return not re.fullmatch(r"[01]{3,}|0\d+|\d{4,}", data.strip('"'))
    if label and re.fullmatch(r"\d{4}-\d\d-\d\d", data):
        return True
    if _is_data(data):
        return False
    # What follows the name of a generator must be one.
    if re.fullmatch(r"[gGsS]_?\d+|\d+", label) and text[len(label) :].strip(' "')[:1] in ",;=":
        return False
    if re.fullmatch(_COLUMNS, text):
        return True
    is_name = len(text) < 20 and bool(role_of(text) or names_others(text) or text == "H")
    return is_name or any(map(_is_word, re.findall(r"[^\W\d_]{3,}", text)))


def _is_word(letters: str) -> bool:
    """A Pauli string with a slip in it is no word, so its line cannot pass for a title."""
    return 2 * len(re.sub("(?i)[IXYZw]", "", letters)) > len(letters)


def looks_like_row(title: str, width: int) -> bool:
    """Whether it holds a whole row of this width, or is one with a few words for entries."""
    text = re.sub(f"{PARAMETERS}|{NONADDITIVE}", " ", title)
    entry = r"(?<![\w^])(?:[01]+|[\dw]|w\^2|[IXYZ_]+|[ixyz]+)(?![\w^])"
    runs = re.findall(rf"(?:{entry}[-\s,;|&.]*)+", text)
    if any(len(re.sub(r"\^2|[^\w]", "", run)) >= width for run in runs):
        return True
    cells = re.findall(r"[^\s,;|\[\]()\"']+", text)
    entries = sum(map(_is_data, cells))
    return abs(len(cells) - width) <= width // 4 and 2 * entries >= len(cells)
