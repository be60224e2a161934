"""Our symbols in plain ASCII, for consoles that cannot show them."""

import re
import unicodedata

_SYMBOLS = {
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "≡": "==", "⪰": ">=", "⪯": "<=", "≻": ">",
    "−": "-", "–": "-", "—": "-", "·": "*", "⋅": "*", "×": "x", "÷": "/", "⁄": "/", "∕": "/",
    "±": "+/-", "√": "sqrt", "Σ": "Sum", "Π": "Prod", "⊗": "(x)", "⊕": "(+)", "†": "^+",
    "⟨": "<", "⟩": ">", "‖": "||", "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "∞": "inf",
    "→": "->", "↦": "->", "∈": "in", "⊂": "in", "⊆": "in", "…": "...", "°": " degrees", "ⅈ": "i",
    "‘": "'", "’": "'", "“": '"', "”": '"', "⊥": "perp", "λ": "lambda", "Λ": "Lambda",
    "▴": "^", "▾": "v",
}  # fmt: skip
_RAISED_OR_LOWERED = re.compile("([⁰¹²³⁴-⁹⁺⁻ⁿᵀᵈᵏ]+)|([₀-₉]+)")


def in_ascii(text: str) -> str:
    r"""Anything that has no spelling, and is not a letter with an accent, becomes an escape.

    >>> in_ascii("K ≤ 5, Σ m·d = N², M D Mᵀ, 10⁻¹², χ₆, é, ж")
    'K <= 5, Sum m*d = N^2, M D M^T, 10^-12, chi_6, e, \\u0436'
    """
    return "".join(map(_spelled, _RAISED_OR_LOWERED.sub(_on_the_line, text)))


def _on_the_line(match: re.Match[str]) -> str:
    return ("^" if match[1] else "_") + unicodedata.normalize("NFKC", match[0])


def _spelled(char: str) -> str:
    if char in _SYMBOLS:
        return _SYMBOLS[char]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(char, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()
    if (letter := unicodedata.normalize("NFD", char)[0]).isascii() and letter.isalpha():
        return letter
    return char.encode("ascii", "backslashreplace").decode()
