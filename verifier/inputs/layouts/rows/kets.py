"""Codewords as sums of kets, in text or LaTeX. This file finds the equations in the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.markup.latex import ROW, symbols, without_sizes
from verifier.inputs.layouts.rows import headings
from verifier.inputs.layouts.rows.superpositions import KET, Evaluator
from verifier.kernel.errors import InvalidInput, quote, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node

_ARROW = r"to|mapsto|longmapsto|rightarrow|longrightarrow"
_RELATION = rf":=|[=∝≡≈→↦⇒]|\|?->|\\(?:propto|equiv|approx|simeq|coloneqq|{_ARROW})(?![a-zA-Z])"
_KET_COMMAND = r"\\[kK]et ?\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){1,2000})\}"
_SPAN = r"(?:\S{1,20} ?= ?)?(?:\\operatorname)?\{?[sS]pan\}? ?\{(.*)\}[., ]*"
_NAME = r"[^\W\d]\w{0,20}|\\[a-zA-Z]{1,20}"
# Words and dots that stand for more terms than are written.
_ABBREVIATION = (
    r"(?i)cycl|\bperm(?:s|\.|utations|uted|\b)|shifts|\.\.\.|…|\\sum|[∑Σ]|\\pm|\\mp|[±∓]"
)
# Reading a character takes about as long as this many entries of a matrix.
_ENTRIES_FOR_A_CHARACTER = 10


@dataclass
class _Equation:
    number: int
    label: str
    text: str


def has_kets(content: Content) -> bool:
    """A title may mention a ket too, so one must stand in an equation, or with no words."""
    if not re.search(r"\\[kK]et|\\rangle|[>⟩]", content.text):
        return False
    content.require_few_lines()
    for line in content.lines:
        if len(line) < 100_000 and not re.search(r"\\[kK]et|\||vert|\\mid", line):
            continue
        plain = _plain(line)
        if first := re.search(KET, plain):
            is_stated = re.search(f"(?:{_RELATION}|:).*?{KET}", plain[:5000])
            if "<" not in plain[: first.start()] and (is_stated or not _has_words(plain)):
                return True
    return False


def read_kets(content: Content, choices: Choices) -> Held:
    content.require_few_lines()
    equations, titles = _equations(content.lines)
    numbers = {
        x.label.split()[-1]: x.text
        for x in equations
        if x.label and not re.search(KET, x.label + x.text)
    }
    equations = [x for x in equations if not x.label or re.search(KET, x.label + x.text)]
    comments = [x for line in content.lines for x in re.split("[%#]", line, maxsplit=1)[1:]]
    held = headings.statements([*titles.values(), *comments], choices)
    evaluator = Evaluator(
        [equation.text for equation in equations], numbers, choices, held.stated.n
    )
    for equation in equations:
        place = Node(equation.text, f"line {equation.number}")
        place.within(partial(evaluator.define, equation.label, equation.text))
    held.kets, held.q = evaluator.codewords(), held.q or evaluator.q
    if evaluator.q not in (None, held.q):
        raise InvalidInput("|+⟩, |-⟩ and Pauli operators are read for qubits only")
    if titles:
        held.notes.append(f"taken as a title: line {shorten(', '.join(map(str, titles)), 40)}")
    return held


def _plain(line: str) -> str:
    require_within("entries", _ENTRIES_FOR_A_CHARACTER * len(line), "the length of a line")
    line = re.split(r"[%#]|^\s*//", line, maxsplit=1)[0]
    line = without_sizes(symbols(line.replace("\\quad", " ").replace("\\qquad", " ")))
    line = re.sub(_KET_COMMAND, r"|\1>", line)
    line = " ".join(re.sub("[&~\x00]", " ", line.replace("⟩", ">")).split())
    if span := re.fullmatch(_SPAN, line):
        words = re.sub(f"({KET})|,", lambda x: x[1] or "\n", span[1]).split("\n")
        return ROW.join(f"c_{k} = {word}" for k, word in enumerate(words))
    # The number of an equation is no factor of its last term.
    line = re.sub(r"(?<=[>)\]}\d.,L])(?<!\\frac\d) \((?:[A-Z]\.?)?\d+(?:\.\d+)?[a-z]?\)$", "", line)
    # What follows the value of a number is prose, as in "where ω = … is a root of unity".
    return re.sub(r"^(where [^|=]{1,50}=[^|=]{1,200}?),? (?:is|denotes) [^|=]*$", r"\1", line)


def _has_words(text: str) -> bool:
    bare = re.sub(rf"{KET}|\\[a-zA-Z]+|(?i:sqrt|exp|omega|alpha|bar)|[IXYZ]+", " ", text)
    return re.search(r"[^\W\d_]{3}", bare) is not None


def _pieces(lines: list[str]) -> Iterator[tuple[int, str]]:
    """A row of the source, cut before each ket that starts an equation of its own."""
    require_within("entries", _ENTRIES_FOR_A_CHARACTER * sum(map(len, lines)), "the sums of kets")
    gap = r"(?<=[>)}\d\]]) ?(?:[,;] ?(?:and |where |with )?|and |where | )"
    start = rf"{gap}(?=(?:{KET}|{_NAME}) ?(?:{_RELATION}))"
    for number, line in enumerate(lines, 1):
        for row in _plain(line).split(ROW):
            cuts = [cut for cut in re.finditer(start, row) if _ends_equation(row, cut)]
            ends = [0, *(end for cut in cuts for end in cut.span()), len(row)]
            for begin, end in zip(ends[::2], ends[1::2], strict=True):
                if piece := row[begin:end].strip(" \"'"):
                    yield from ((number, signed) for signed in _both_signs(piece))


def _both_signs(piece: str) -> list[str]:
    """An equation for |±⟩ stands for two."""
    piece = re.sub(r"\\mp(?![a-z])", "∓", re.sub(r"\\pm(?![a-z])", "±", piece))
    label, *rest = _sides(piece) if "±" in piece else [piece]
    if not rest or "±" not in label:
        return [piece]
    return [piece.translate(str.maketrans("±∓", signs)) for signs in ("+-", "-+")]


def _ends_equation(row: str, cut: re.Match[str]) -> bool:
    """In a = 2 |0> = b, a space alone parts nothing."""
    return bool(cut[0].strip()) or (
        row[cut.start() - 1] in ">)}" and "=" in row[: cut.start()][-5000:]
    )


def _equations(lines: list[str]) -> tuple[list[_Equation], dict[int, str]]:
    equations: list[_Equation] = []
    titles: dict[int, str] = {}
    for number, piece in _pieces(lines):
        place, last = Node(piece, f"line {number}"), equations[-1] if equations else None
        has_ket = re.search(KET, piece) is not None
        is_prose = _has_words(piece) and not re.search(_RELATION, piece)
        if is_prose and not last and not re.search(rf"{KET} ?[-+]|: ?\S.*\|", piece[:2000]):
            titles[number] = piece
            continue
        if (has_ket or last) and (short := re.search(_ABBREVIATION, piece)):
            raise place.error(f"{quote(short[0])} stands for more terms; write them all out")
        *labels, text = _sides(piece)
        if not piece.strip(".,; "):
            continue
        if last and not labels and _continues(last.text, text):
            if text[0] == "-" and not last.label and not _is_open(last.text):
                raise place.error(
                    "this may continue a codeword or start one; write |1> = before it"
                )
            last.text += f" {text}"
        elif last and labels and not labels[0]:
            last.label, last.text = last.label or last.text, text
        elif (labels and (re.search(KET, text or labels[-1]) or re.fullmatch(KET, labels[-1]))) or (
            labels and _defines(labels[0], text)
        ):
            equations.append(_Equation(number, labels[0], text))
        elif has_ket and not _has_words(piece):
            equations.append(_Equation(number, "", text))
        elif not has_ket and (
            _has_words(piece) or headings.statements([piece], Choices()) != Held()
        ):
            titles[number] = piece
        else:
            raise place.error(f"cannot read {quote(piece)} as a codeword or a title")
    for equation in equations:
        if not equation.label and equations[0].label and re.search(KET, equations[0].text):
            advice = "start it with + if it continues a sum, or with a name and ="
            raise InvalidInput(f"line {equation.number}: this codeword has no name; {advice}")
        equation.text = re.sub(r"(?:[,;]? and|[.,;])\s*$", "", equation.text).strip()
    return equations, titles


def _sides(piece: str) -> list[str]:
    """What the signs such as = part. The arrow -> is none in the ket |->."""
    sides, start = [], 0
    for match in re.finditer(f"({KET})|{_RELATION}|:", piece):
        if not match[1]:
            sides.append(piece[start : match.start()].strip())
            start = match.end()
    return [*sides, piece[start:].strip()]


def _is_open(text: str) -> bool:
    depth = sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
    return depth > 0 or not text or bool(re.search(r"(?:[-+*⊗]|\\times|\\cdot)$", text[-10:]))


def _continues(before: str, text: str) -> bool:
    return _is_open(before) or bool(re.match(r"[-+*/⊗×]|\\times|\\cdot", text))


def _defines(label: str, text: str) -> bool:
    """Whether it gives a name to a number, as in ω = exp(2πi/3), and is no title such as n = 5."""
    name = re.fullmatch(rf"(?:where |with |and )?({_NAME})", label)
    is_title = name is None or re.fullmatch(r"[nkdqNKD]|\w{6,}|[A-Za-z]?[a-z]{2,3}", name[1])
    return bool(text) and not is_title and not _has_words(text)
