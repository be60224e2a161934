"""One record out of a file that may hold many."""

from collections.abc import Iterator, Mapping

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.records.keys import (
    COMMENTS,
    holds_code,
    is_certificate,
    meaning_of_key,
)
from verifier.kernel.errors import InvalidInput, quote, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node

# A database may group its records, as by n and then by k.
_DEEPEST = 3


def chosen_record(node: Node, choices: Choices) -> Node:
    """The record that `--record` names, by its key, its position from 0, or its name."""
    found = [] if is_certificate(node.value) else list(_records(node, _DEEPEST, {}))
    if not found or found[0] is node:
        choices.refuse("an input that holds one code", "record")
        return node
    if choices.record is not None:
        wanted = choices.record.strip("/")
        by_place = [x for x in found if f"/{x.place}".endswith(f"/{wanted}")]
        matching = by_place or [record for record in found if wanted in _names(record)]
        if not matching:
            raise InvalidInput(f"no record is called {quote(wanted)}; there are {_listed(found)}")
        found = matching
    if len(found) > 1:
        raise InvalidInput(f"there are {len(found)} codes; give --record, one of {_listed(found)}")
    return found[0]


def _records(node: Node, depth: int, shared: dict[str, object]) -> Iterator[Node]:
    """What stands around a record, such as its field, is `shared` with it."""
    value = node.value
    if isinstance(value, Mapping) and _is_record(value):
        yield Node(shared | dict(value), node.place) if shared else node
    elif depth and isinstance(value, Mapping | list):
        inner = value.values() if isinstance(value, Mapping) else value
        if any(isinstance(item, Mapping | list) and _has_objects(item) for item in inner):
            require_within("entries", 200 * len(value), "the number of records")
            if isinstance(value, Mapping):
                shared = shared | {key: x for key, x in value.items() if _is_shared(str(key), x)}
            for member in node.members().values() if isinstance(value, Mapping) else node.items():
                yield from _records(member, depth - 1, shared)


def _is_shared(key: str, value: object) -> bool:
    is_statement = meaning_of_key(key).states not in ("", "name") or key in ("space", COMMENTS)
    return is_statement and isinstance(value, str | int)


def _is_record(value: Mapping[str, object]) -> bool:
    sections = [x for key, x in value.items() if meaning_of_key(str(key)).kind == "section"]
    return holds_code(value) or any(isinstance(x, Mapping) and holds_code(x) for x in sections)


def _has_objects(value: Mapping[str, object] | list[object]) -> bool:
    return isinstance(value, Mapping) or (bool(value) and isinstance(value[0], Mapping))


def _names(record: Node) -> list[str]:
    members = record.members().items()
    named = [x.value for key, x in members if meaning_of_key(key).states == "name"]
    return [name for name in named if isinstance(name, str)]


def _listed(records: list[Node]) -> str:
    return shorten(", ".join(record.place.strip("/") for record in records), 100)
