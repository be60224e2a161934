"""LaTeX for exact numbers, matrices and text."""

import re
from collections.abc import Sequence

from verifier.kernel.errors import printable
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number

_SYMBOLS = {
    "≤": r"\le", "≥": r"\ge", "−": "-", "·": r"\cdot", "Σ": r"\sum", "×": r"\times", "χ": r"\chi",
    "²": "{}^2", "ᵀ": "{}^T", "†": r"{}^\dagger",
    "<": "<", ">": ">", "|": "|", "±": r"\pm", "Δ": r"\Delta",
    "⊗": r"\otimes", "μ": r"\mu", "⌊": r"\lfloor", "⌋": r"\rfloor",
}  # fmt: skip
_ESCAPES = {
    **{char: f"\\{char}" for char in "&%$#_{}"},
    **{char: f"${symbol}$" for char, symbol in _SYMBOLS.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "[": "{[}",
    "]": "{]}",
    "–": "--",
}


def latex_text(text: str) -> str:
    r"""Text that LaTeX prints and never obeys. A letter beyond ASCII appears as its code point.

    >>> latex_text(r"\input{x} 100%")
    '\\textbackslash{}input\\{x\\} 100\\%'
    """
    return "".join(
        _ESCAPES.get(char, char if char.isascii() else f"(U+{ord(char):04X})")
        for char in printable(text)
    )


def latex_number(number: Number) -> str:
    r"""
    >>> print(latex_number(1 - Number(-105).sqrt() * 8 / 455))
    1 - \frac{8i\sqrt{105}}{455}
    """
    text = re.sub(r"sqrt\((\d+)\)", r"\\sqrt{\1}", str(number)).replace("*", "").replace("I", "i")
    return re.sub(r"(?<![^ -])([^ /-]+)/(\d+)", r"\\frac{\1}{\2}", text)


def latex_matrix(rows: Sequence[Sequence[Number]]) -> str:
    """An array, since amsmath's pmatrix stops at ten columns."""
    body = " \\\\\n".join(" & ".join(map(latex_number, row)) for row in rows)
    return f"\\left(\\begin{{array}}{{{'c' * len(rows[0])}}}\n{body}\n\\end{{array}}\\right)"


def latex_formula(value: Number | Matrix) -> str | None:
    """What a notebook typesets. A matrix that is empty, or too large to read, is left as text."""
    if isinstance(value, Number):
        return f"${latex_number(value)}$"
    return f"${latex_matrix(value.rows())}$" if 0 < value.height * value.width <= 900 else None
