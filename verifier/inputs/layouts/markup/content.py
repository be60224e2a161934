"""The bytes of an input, and the plain text in them."""

import json
import re
import unicodedata
from functools import cached_property

from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‑", "-")
    | dict.fromkeys("‘’“”", '"')
    | dict.fromkeys("│∣", "|")
    | dict.fromkeys("⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠", " ")
    | dict.fromkeys("\ufeff\u200b\u200c\u200d\u2060\x1a", "")
    | {"⟦": "[[", "⟧": "]]", "〉": "⟩", "〈": "⟨"}
)
_PAGE = r"(?i)\s*(?:<\?xml|<!doctype html|<(?:html|body|pre|table)\b)"
# What was copied from a README may have its fence of Markdown.
_FENCE = r"(?m)^```(?![IXYZixyz_\d]+\b)\w*(?=[ \t]*\r?$)"
# Telling what a line is takes about as long as this many entries of a matrix.
_ENTRIES_FOR_A_LINE = 200


class Content:
    """Each view is made when it is first asked for, so JSON meets no limit that is for a text."""

    def __init__(self, data: bytes) -> None:
        require_within("file_bytes", len(data), "the size of the file")
        self.data = data

    @classmethod
    def of(cls, text: str) -> "Content":
        return cls(text.encode(errors="replace"))

    @cached_property
    def decoded(self) -> str:
        """A byte that is not text can only pass in a comment, so no code page is guessed."""
        text = self.data.decode(json.detect_encoding(self.data), errors="replace")
        text = text.replace("\x1a", "").replace("\ufeff", "")
        return re.sub(_FENCE, "", text) if "```" in text else text

    @cached_property
    def lines(self) -> list[str]:
        text = self.decoded
        if "\x1b" in text:
            # The colours of a terminal.
            text = re.sub(r"\x1b\[[\d;]*m", "", text)
        if re.match(_PAGE, text):
            text = _without_html(text)
        if not text.isascii():
            # Without its ^, the power of X² would be the index of a site.
            text = re.sub(f"(?<=[{_SUPERSCRIPTS}])(?=[₀-₉])", "_", text)
            text = re.sub(f"[{_SUPERSCRIPTS}]+", r"^\g<0>", text)
            text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
            require_within("file_bytes", len(text), "the size of the text")
        require_within("entries", 10 * (text.count("\n") + text.count("\r")), "the number of lines")
        if not text.strip():
            raise InvalidInput("the file is empty")
        # What numpy.savetxt puts after a digit makes up nearly all of its files.
        return text.replace(".000000000000000000e+00", ".0").splitlines()

    @cached_property
    def text(self) -> str:
        return "\n".join(self.lines)

    def require_few_lines(self) -> None:
        require_within("entries", _ENTRIES_FOR_A_LINE * len(self.lines), "the number of lines")


def _without_html(page: str) -> str:
    """A page of the code tables has its code in <pre>. Any other page is read whole."""
    from html import unescape

    page = re.sub(r"(?is)<(head|script|style)\b.*?(?:</\1\s*>|\Z)|<!--.*?(?:-->|\Z)", "", page)
    if blocks := re.findall(r"(?is)<pre\b[^<>]*>(.*?)(?:</pre\s*>|\Z)", page):
        page = "\n\n".join(blocks)
    else:
        page = re.sub(r"(?i)</t[dh] ?>", " & ", " ".join(page.split()))
    page = re.sub(r"(?i)<(?:br|/(?:tr|p|div|li|h\d|table|caption))\b[^<>]*>", "\n", page)
    page = re.sub(r"(?i)<sub>", "_", re.sub(r"(?i)<sup>", "^", page))
    return unescape(re.sub(r"<[/!?]?[A-Za-z][^<>]*>", "", page))
