"""JSON as people keep it: with comments, trailing commas, or one record on each line."""

import re
from typing import Any

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.records.keys import is_certificate
from verifier.inputs.layouts.records.yaml_text import parse_yaml
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within
from verifier.kernel.reading.files import parse_json
from verifier.kernel.reading.node import Node

_NESTS = (list, dict)
_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_COMMENT = r"(?://|#)[^\n\r]*+|/\*(?s:.*?)(?:\*/|\Z)"
_NOTHING = rf"(?:\s|(?>{_COMMENT}))*+"
_KEY = r"""(?:"[^"\n]{0,200}"|'[^'\n]{0,200}'|[A-Za-z_]\w{0,50})\s*:"""


def is_json(content: Content) -> bool:
    """Braces may also hold Pauli strings or rows, but then no key follows."""
    text = content.decoded
    if re.match(
        rf"""{_NOTHING}(?:\[{_NOTHING})?\{{{_NOTHING}(?:["“]\w*\s*$|["'“][^"'”\n]{{0,200}}["'”]\s*:|[a-z_]{{1,50}}\s*:)""",
        text,
    ):
        return True
    if not re.match(r'\s*\[\s*"', text):
        return False
    try:
        parse_json(content.data)
    except InvalidInput:
        return False
    return True


def read_json(content: Content, _: Choices) -> Node:
    value = _parsed(content)
    level, depth = [] if is_certificate(value) else [value], 0
    while level:
        require_within("nesting", depth := depth + 1, "the depth of this JSON")
        items = (x.values() if isinstance(x, dict) else x for x in level if type(x) in _NESTS)
        level = [inner for item in items for inner in item if type(inner) in _NESTS]
    return Node(value)


def _parsed(content: Content) -> Any:
    try:
        return parse_json(content.data)
    except InvalidInput as strict:
        if "not valid JSON" not in str(strict):
            raise
        value = _lenient(content.decoded)
        if is_certificate(value):
            raise InvalidInput(f"{strict}; a certificate is strict JSON") from None
        return value


def _lenient(text: str) -> object:
    """What is dropped turns into spaces, so an error keeps its line and column."""
    if re.match(rf"{_NOTHING}(?:\[{_NOTHING})?\{{{_NOTHING}(?!\"){_KEY}", text):
        # Python's dictionaries, and keys without quotes, are YAML.
        return parse_yaml(re.sub(f"({_STRING}|'[^'\\n]*+')|{_COMMENT}", _blanked, text))
    for pattern in (_COMMENT, r",(?<![\[{,],)(?=\s*+[\]}])"):
        text = re.sub(f"({_STRING})|{pattern}", _blanked, text)
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) > 1 and all(line.strip()[0] + line.strip()[-1] == "{}" for line in lines):
        require_within("entries", 200 * len(lines), "the number of records")
        return [
            Node(line, f"record {number}").locate(lambda text: parse_json(text.encode()))
            for number, line in enumerate(lines)
        ]
    return parse_json(text.encode())


def _blanked(match: re.Match[str]) -> str:
    if match[0].startswith("/*") and not match[0].endswith("*/"):
        raise InvalidInput("a comment that starts with /* is never closed")
    return match[1] or re.sub(r"[^\n\r]", " ", match[0])
