"""YAML, from the events of PyYAML's parser. No tag is obeyed, so no object is ever constructed.

As in our JSON, a number stays the text that was typed: YAML would take the word 0011 for 9.
"""

import re
from collections.abc import Iterator
from typing import Any

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.records.keys import COMMENTS, holds_code, is_certificate
from verifier.inputs.layouts.rows.headings import names_gauge, names_others
from verifier.kernel.errors import InvalidInput, printable, quote, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node, Repeated

# Parsing a value takes about as long as this many entries of a matrix.
_ENTRIES_FOR_A_VALUE = 20
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_HARMLESS_TAGS = ("str", "int", "float", "bool", "null", "seq", "map", "timestamp", "python/tuple")
_KEY = r"""["']?[\w$][\w .-]{0,60}["']?[ \t]*:(?:\s|$)"""
# No other layout has a line like these.
_OWN_LINE = (
    rf"%YAML|---(?: |$)|[ \t]*- +(?:[\[{{&*]|- |{_KEY})|[ \t]*{_KEY}[ \t]*(?:[&*]\w|!|[|>]-?$)"
)


class _NotYaml(InvalidInput):
    """The text breaks YAML's grammar."""


def is_yaml(content: Content) -> bool:
    """A text with headings such as `Hx:` may be YAML too. It is if it parses to a code's record."""
    lines = [x for x in content.lines if x.strip() and not x.lstrip().startswith("#")]
    if not lines or not re.match(rf"[ \t]*{_KEY}|{_OWN_LINE}", lines[0]):
        return False
    is_certain = any(
        re.match(_OWN_LINE, x)
        for x in lines[:1] + [x for x in lines if x[0] != "-" or x[:3] != "---"]
    )
    is_certain &= any(re.match(rf"[- \t]*{_KEY}|- +[-\[]", line) for line in lines)
    if is_certain:
        return True
    if any(names_others(comment) or names_gauge(comment) for comment in _comments(content)):
        # In a text, such a comment sets its operators apart from the stabilizers.
        return False
    try:
        value = parse_yaml(_source(content))
    except _NotYaml:
        return any(re.match(rf"\t+(?:- |{_KEY})", line) for line in lines) and " - " in content.text
    if isinstance(value, Repeated):
        return any(re.match(r"[ \t]*- ", line) for line in lines)
    return _has_code(value) or is_certificate(value)


def _has_code(value: object) -> bool:
    return isinstance(value, dict) and (holds_code(value) or any(map(_has_code, value.values())))


def _source(content: Content) -> str:
    """An editor's tab would be an error in YAML."""
    return re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(4), content.text)


def _comments(content: Content) -> list[str]:
    return re.findall(r"(?m)(?:^|\s)#(.*)", content.text)


def read_yaml(content: Content, _: Choices) -> Node:
    value = parse_yaml(_source(content))
    if is_certificate(value):
        raise InvalidInput("a certificate is strict JSON, and this is YAML")
    # A comment may name the field, as in any other text.
    comments = {COMMENTS: "\n".join(_comments(content))}
    return Node(value | comments if isinstance(value, dict) else value)


def parse_yaml(text: str) -> object:
    """One document, or the list of several."""
    import yaml

    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    try:
        documents = _Builder(text, yaml.parse(text, Loader=loader)).documents()
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise _NotYaml(f"{line}not valid YAML ({printable(shorten(error.problem))})") from None
    except yaml.YAMLError as error:
        raise _NotYaml(f"not valid YAML ({printable(shorten(error))})") from None
    return documents[0] if len(documents) == 1 else documents


class _Builder:
    """An alias counts with the whole size and depth of what it stands for."""

    def __init__(self, text: str, events: Iterator[Any]) -> None:
        self._text, self._events = text, events
        self._anchors: dict[str, tuple[object, int, int]] = {}
        self._size = 0

    def documents(self) -> list[object]:
        starts = (event for event in self._events if _kind(event) == "DocumentStart")
        found = [self._value(next(self._events), 0)[0] for _ in starts]
        return [document for document in found if document is not None]

    def _value(self, event: Any, depth: int) -> tuple[object, int]:
        """The value that starts with this event, and how deep it is nested."""
        before, place = self._size, f"line {event.start_mark.line + 1}"
        if _kind(event) == "Alias":
            if event.anchor not in self._anchors:
                raise _NotYaml(f"{place}: the alias {quote(event.anchor)} names no earlier value")
            value, size, height = self._anchors[event.anchor]
            self._count(size, depth + height)
            return value, height
        if event.tag and event.tag.removeprefix("tag:yaml.org,2002:") not in _HARMLESS_TAGS:
            raise InvalidInput(f"{place}: the tag {quote(event.tag)} is not read; save plain lists")
        if _kind(event) == "Scalar":
            self._count(1 + len(event.value) // _ENTRIES_FOR_A_VALUE, depth)
            value, height = self._scalar(event), 0
        else:
            self._count(1, depth + 1)
            items, height = [], 1
            while not _kind(inner := next(self._events)).endswith("End"):
                item, below = self._value(inner, depth + 1)
                items.append(item)
                height = max(height, below + 1)
            value = items if _kind(event) == "SequenceStart" else _mapping(items, place)
        if event.anchor:
            self._anchors[event.anchor] = value, self._size - before, height
        return value, height

    def _count(self, size: int, depth: int) -> None:
        self._size += size
        require_within("nesting", depth, "the depth of this YAML")
        require_within("entries", _ENTRIES_FOR_A_VALUE * self._size, "this YAML, with its aliases,")

    def _scalar(self, event: Any) -> object:
        if event.style in (None, "", ">") and event.start_mark.line != event.end_mark.line:
            # YAML would fold these lines into one, and so several rows into one long row.
            typed = self._text[event.start_mark.index : event.end_mark.index]
            return typed.partition("\n")[2] if event.style else typed
        return event.value if event.style else _WORDS.get(event.value.lower(), event.value)


def _kind(event: object) -> str:
    return type(event).__name__.removesuffix("Event")


def _mapping(items: list[object], place: str) -> dict[str, object] | Repeated:
    members: dict[str, object] = {}
    merged: dict[str, object] = {}
    for key, value in zip(items[::2], items[1::2], strict=True):
        if not isinstance(key, str | bool):
            raise _NotYaml(f"{place}: a key is not a word")
        if key in members:
            return Repeated(str(key))
        if key != "<<":
            members[str(key)] = value
            continue
        for source in value if isinstance(value, list) else [value]:
            if not isinstance(source, dict):
                raise _NotYaml(f"{place}: only a mapping can be merged with <<")
            merged = source | merged
    return merged | members
