"""What stands around a code in a text: encodings, typography, LaTeX, and calls in a program."""

import json
import re
import unicodedata

from verifier.inputs.layouts.fields import ORDER
from verifier.kernel.limits import require_within

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‑", "-")
    | dict.fromkeys("‘’“”", '"')
    | dict.fromkeys("│∣", "|")
    | dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠", " ")
    | dict.fromkeys("\ufeff\u200b\u200c\u200d\u2060\x1a", "")
)
_LATEX = [
    (r"\\begin\{(?:array|tabular)\} ?\{[^{}]{0,2000}\}|\\(?:begin|end)\{\w{1,20}\*?\}", " "),
    (r"\\(?:left|right)[\[\]().]|(?<!\\)\\[\[\],;! ]|\\(?:hline|\w{3,6}rule|q?quad)\b|\$", " "),
    (r"\\(?:bar|overline) ?(?:\{\\?(\w{1,5})\}|\\?(\w{1,5}))", r"\1\2_bar"),
    (r"\\(?:text|texttt|mathrm|mathtt|mathbf|mathsf)\{([^{}]{0,2000})\}", r"\1"),
    (r"\\sigma_\{?([xyzXYZ])\}?", r"\1"),
    (r"\\(omega|alpha)", r"\1"),
    (r"\\otimes", "⊗"),
    (r"\^\{?\\dagger\}?", "†"),
    (r"\\(?:mid|vert)\b", "|"),
    (r"\\langle", "<"),
    (r"\\rangle", ">"),
]
_CALLS = [
    (rf"\( ?GF\({ORDER}\) ?, ?", "("),
    (r",? ?\b(?:dtype=[\w.'<|]{1,20}|shape=\([\d, ]{1,30}\))", ""),
    (rf",? ?\border={ORDER}", ""),
    (
        r"\b(?:np\.|numpy\.|stim\.)?(?:array|[Mm]atrix|tensor|GF2?|PauliString|PauliList|Pauli)\(",
        "(",
    ),
]


def decoded_lines(content: bytes) -> list[str]:
    """A byte that is not text can only pass in a comment or a title, so no code page is guessed."""
    text = content.decode(json.detect_encoding(content), errors="replace")
    if not text.isascii():
        # Without its ^, the power of X² would be the index of a site.
        text = re.sub(f"[{_SUPERSCRIPTS}]+", r"^\g<0>", text)
        text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
        require_within("file_bytes", len(text), "the size of the text")
    require_within("entries", 10 * (text.count("\n") + text.count("\r")), "the number of lines")
    # What numpy.savetxt puts after a digit makes up nearly all of its files.
    return text.replace("\x1a", "").replace(".000000000000000000e+00", ".0").splitlines()


def without_latex(line: str) -> list[str]:
    """The rows on one line of the source, with single spaces."""
    if "\\" in line or "$" in line:
        for pattern, replacement in _LATEX:
            line = re.sub(pattern, replacement, line)
    line = re.sub(r"([_^])\{([-\w]{1,9})\}", r"\1\2", line).replace("&", " ")
    rows = [" ".join(row.split()) for row in line.split("\\\\")]
    return [row for row in rows if row] or [""]


def without_calls(text: str) -> str:
    """The data inside array(…), Matrix(…) or stim.PauliString(…)."""
    if "(" in text or "=" in text:
        for pattern, replacement in _CALLS:
            text = re.sub(pattern, replacement, text)
    return text
