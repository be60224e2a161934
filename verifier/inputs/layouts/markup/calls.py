"""The calls that stand around the data in a program, or in what a program prints."""

import re

from verifier.inputs.layouts.fields import ORDER

_CALLS = [
    (rf"\( ?GF\({ORDER}\) ?, ?", "("),
    (r",? ?\b(?:dtype=[\w.'<|]{1,20}|shape=\([\d, ]{1,30}\))", ""),
    (rf",? ?\border={ORDER}", ""),
    (
        r"\b(?:np\.|numpy\.|stim\.)?(?:array|[Mm]atrix|tensor|GF2?|PauliString|PauliList|Pauli)\(",
        "(",
    ),
]


def without_calls(text: str) -> str:
    """The data inside array(…), Matrix(…) or stim.PauliString(…)."""
    if "(" in text or "=" in text:
        for pattern, replacement in _CALLS:
            text = re.sub(pattern, replacement, text)
    return text
