"""LaTeX, reduced to the symbols that it prints."""

import re
from collections.abc import Sequence

from verifier.kernel.limits import require_within

# The end of a row. The end of a matrix becomes a row that holds only \x00.
ROW = "\\\\"
_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,2000}\}"
_MATRIX = r"\{(?:array|tabular|\w{0,6}[mM]atrix)\*?\}"
_SPACE = r"~|(?<!\\)\\(?:[,;:! ]|q?quad\b)"
_FONTS = r"text(?:tt|bf|it|rm|sf)?|math(?:rm|tt|bf|sf|it|cal|bb|ds|bbm)|mbox|bm|boldsymbol|hat"
_DEFINITIONS = "(?:re)?newcommand|providecommand|def|Declare[A-Za-z]{1,30}|setlength"
_RULES = [
    (rf"\\(?:{_DEFINITIONS})\*? ?\{{? ?\\[a-zA-Z]+ ?\}}? ?(?:\[\d\])?(?:{_BRACED}){{1,2}}", " "),
    (r"\\([IXYZ])bar\b", r"\\bar \1"),
    (r"\\([IXYZ])(?![a-zA-Z])(?<!\\\\.)", r"\1"),
    (r"\\(?:nice|s|c)frac\b", r"\\frac"),
    (r"\\\\\*?\[-?[\d.]{1,6} ?[a-z]{2}\]", r"\\\\"),
    (r"\\(?:label|tag\*?|[hv]?phantom|[hv]space\*?|cline|cmidrule|color|cellcolor)" + _BRACED, " "),
    (r"\\(?:cite|usepackage|documentclass)(?:\[[^][]{0,200}\])?" + _BRACED, " "),
    (r"\\textcolor\{[^{}]{0,50}\}(" + _BRACED + ")", r"\\text\1"),
    (r"\\(?:no(?:number|tag)|centering|displaystyle|hd?(?:ash)?line|\w{3,6}rule)\b", " "),
    (r"\\(?:small|tiny|footnotesize|scriptsize|scriptstyle|textstyle)\b", " "),
    (r"\\caption\b", r"\\\\Table: \\text"),
    # The sentence that a display is part of may end in it.
    (rf"(?:{_SPACE}) ?[.,;] ?(?=\\end\b|\\\\|\\\]|\$|$)", " "),
    (r"\\(?:left|right|middle|[bB]igg?[lrm]?)\b ?\.", " "),
    (r"\\(?:[lr]?vert|mid)\b", "|"),
    (r"\\(?:middle|[bB]igg?m?)\b ?(?=\|)", ""),
    (
        rf"(\\end{_MATRIX}) ?(?:\\right ?)?(?:\\left ?)?\| ?(?=\\begin{_MATRIX})",
        r"\1\\\\Z half\\\\",
    ),
    (r"\\begin\{(?:array|tabular)\} ?(?:\[[tbc]\])?" + _BRACED, r"\\\\"),
    (r"\\begin" + _MATRIX + r"(?:\[[lcr]\])?", r"\\\\"),
    (r"\\end" + _MATRIX, "\\\\\\\\\x00\\\\\\\\"),
    (r"\\begin\{align(?:ed)?at\*?\}\{\d\}|\\begin\{(?:table|figure)\*?\}\[[!a-zA-Z]{1,5}\]", " "),
    (r"\\(?:begin|end)\{\w{1,20}\*?\}", " "),
    (rf"{_SPACE}|(?<!\\)\\[][()]|\$", " "),
    (r"\\(?:math(?:bb|ds|bbm) ?(?:\{1\}|1)|openone\b|id\b)", "I"),
    *[(rf"\\(?:{_FONTS}) ?\{{((?:[^{{}}]|\{{[^{{}}]{{0,200}}\}}){{0,2000}})\}}", r"\1")] * 2,
    (rf"\\(?:{_FONTS}|rm|bf|tt)\b ?", ""),
    (r"\\(?:bar|overline) ?(?:\{\\?(\w{1,5})\}|\\?([A-Za-z]{1,5}|\d))", r"\1\2_bar"),
    (r"\\(omega|alpha)", r"\1"),
    (r"\\otimes", "⊗"),
    (r"\^\{?\\dag(?:ger)?\}?", "†"),
    (r"\\[lcvd]?dots\w?", "…"),
    (r"\\langle", "<"),
    (r"\\rangle", ">"),
    (r"\\llbracket|\[ ?\[(?= ?\d+ ?,)", "[["),
    (r"\\rrbracket|(?<=\d) ?\] \](?!,)", "]]"),
]
_SIZE = r"\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z]) ?"
_IDENTITIES = ("", "\\cdot", "·")


def symbols(line: str) -> str:
    """One line without its fonts, spaces and environments."""
    if "\\" not in line and "$" not in line:
        return line
    line = " ".join(line.split())
    for pattern, replacement in _RULES:
        line = re.sub(pattern, replacement, line)
        line = re.sub("  +", " ", line)
    return line


def without_sizes(line: str) -> str:
    """Brackets stay, but not what makes them taller."""
    return re.sub(r"\\([{}])", r"\1", re.sub(_SIZE, "", line))


def table_rows(line: str) -> list[str]:
    """The rows on one line of the source. An empty one follows a matrix."""
    if "\\" in line or "$" in line:
        line = without_sizes(re.sub(_SIZE + r"[][()]", " ", symbols(line)))
        line = re.sub(r"\\sigma(?:_\{?|\^\{?)([xyzXYZ])\}?", r"\1", line)
    line = re.sub(r"(?<=\w)~[,;]\s*$", "", line)
    line = re.sub(r"([_^])\{([-\w]{1,9})\}", r"\1\2", line)
    rows = [_without_stop(_expanded(" ".join(row.split()))) for row in line.split(ROW)]
    return [row.strip("\x00") for row in rows if row] or [""]


def _expanded(row: str) -> str:
    """X^{⊗4} is XXXX."""
    if "⊗" not in row:
        return row
    power = r"([IXYZ]) ?\^ ?(?:[{(] ?⊗ ?(\d{1,4}) ?[})]|⊗ ?(\d{1,4}))"
    count = sum(int(a or b) for _, a, b in re.findall(power, row))
    require_within("entries", 100 * count, "the length of these tensor powers")
    between = "⊗" * ("⊗" in re.sub(power, "", row))
    row = re.sub(power + r"(?: (?=[IXYZ]))?", lambda x: between.join(x[1] * int(x[2] or x[3])), row)
    return row


def _without_stop(row: str) -> str:
    """A full stop after a generator. Among numbers, it may be GAP's zero or part of a float."""
    is_stop = re.search(r"(?:^~? ?|[IXYZ\])}>⟩†]|[IXYZ]_?\^?-?\d{1,4}|& ?\d)[ ~]*\.$", row[-30:])
    return row[:-1].rstrip(" ~") if is_stop else row


def joined_cells(rows: Sequence[str]) -> list[str]:
    """The rows with spaces for their &. A table may leave its identities or its zeros blank."""
    cells = {i: [x.strip() for x in row.split("&")] for i, row in enumerate(rows) if "&" in row}
    joined = list(rows)
    for symbol, pattern in (("I", r"-?[IXYZ](?:\^-?\d+|†)?"), ("0", r"-?\d+")):
        entries = {
            i: [bool(re.fullmatch(pattern, cell)) for cell in row] for i, row in cells.items()
        }
        # A column with no entry at all only aligns the others.
        used = {j for row in entries.values() for j, is_entry in enumerate(row) if is_entry}
        for i, row in cells.items():
            if any(entries[i]) and not any("=" in cell for cell in row):
                row[:] = [
                    symbol if j in used and x in _IDENTITIES else x for j, x in enumerate(row)
                ]
    for i, row in cells.items():
        joined[i] = " ".join(" ".join(row).split())
    return joined
