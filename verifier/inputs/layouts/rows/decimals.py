"""Amplitudes in a text, as NumPy prints or saves them, and as Qiskit prints a Statevector."""

import re
from itertools import accumulate

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held, Vectors, require_amplitudes
from verifier.inputs.layouts.markup.calls import without_calls
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.rows import headings
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within

_REAL = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{1,3})?"
_NUMBER = rf"[-+]?{_REAL}(?:[ij]| *+[-+]{_REAL}[ij])?(?![\w.+-])"
_FRACTION = r"(?<![\d.])0?[.,]0*+[1-9]|\d[eE]-0*+[1-9]"
_COMMENT = "(?:#|%|//)"
_TITLES = r"\A(?:[\s,;]*+(?=[^\n\[]*[A-Za-z]{3})[^\n\[]*+\n){0,10}"
_CALL = r"\bStatevector(?=\()|,\s*dims=\([\d, ]*\)"


def _data(content: Content) -> str:
    """The text without its comments, calls and titles."""
    text = re.sub(_CALL, "", re.sub(f"{_COMMENT}.*", "", content.text))
    text = re.sub(_TITLES, "", text)
    text = without_calls(re.sub(r"(?m)^\w{1,30} ?= ?(?=[\w.]*[\[(])", "", text))
    # A spreadsheet that parts its cells with semicolons may have decimal commas.
    has_commas = ";" in text and not re.search(r"[.\[]", text)
    return re.sub(r"(?<=\d),(?=\d)", ".", text) if has_commas else text


def has_decimals(content: Content) -> bool:
    """Whether it holds numbers alone, and some are no integers."""
    if not re.search(r"[.eE;]", content.text) or not re.search(_FRACTION, content.text):
        return False
    data = _data(content)
    is_numbers = re.fullmatch(rf"""(?:[\s,;"\[\]()]|(?>{_NUMBER}))*+""", data)
    return bool(is_numbers) and len(re.findall(_FRACTION, data.replace(",", " ")[:1_000_000])) > 1


def read_decimals(content: Content, choices: Choices) -> Held:
    data = _data(content)
    require_amplitudes(sum(1 for _ in re.finditer(_NUMBER, data)))
    depths = accumulate(1 if bracket in "[(" else -1 for bracket in re.findall(r"[][()]", data))
    require_within("nesting", max(depths, default=0), "the depth of the brackets")
    parts = re.findall(r"\[([^][]*)\]", data) if "[" in data else data.splitlines()
    rows = [row for part in parts if (row := re.findall(_NUMBER, part))]
    if sum(map(len, rows)) != len(re.findall(_NUMBER, data)) or data.count("[") != data.count("]"):
        raise InvalidInput("the brackets around these amplitudes do not match")
    if len(set(map(len, rows))) != 1:
        raise InvalidInput("the rows of amplitudes have different lengths")
    _require_normalized(rows)
    words = re.findall(f"{_COMMENT}(.*)", content.text) + re.findall(_TITLES, content.text)
    held = headings.statements(words, choices)
    entries: list[object] = [_as_number(entry) for row in rows for entry in row]
    held.vectors = [Vectors((len(rows), len(rows[0])), entries, is_listed=False)]
    return held


def _as_number(entry: str) -> str:
    return re.sub("[ij]", "*I", entry.replace(" ", ""))


def _require_normalized(rows: list[list[str]]) -> None:
    """Nothing else tells amplitudes from a check matrix with slips in it."""
    sizes = [[abs(complex(x.replace(" ", "").replace("i", "j"))) for x in row] for row in rows]
    vectors = zip(*sizes, strict=True) if len(sizes) > len(sizes[0]) else sizes
    if any(abs(sum(x * x for x in vector) - 1) > 0.05 for vector in vectors):
        raise InvalidInput(
            "these decimals are no checks, and as codewords they do not have norm 1; "
            "put codewords that are not normalized under the key 'codewords' of a JSON file"
        )
