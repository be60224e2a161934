"""A record, as the code in it and what it states about that code."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import ORDER, Field, field_of, read_order
from verifier.inputs.layouts.held import ONE_FORM, Held, is_list_of_sites
from verifier.inputs.layouts.records.descriptions import read_description
from verifier.inputs.layouts.records.keys import (
    COMMENTS,
    MAY_STATE_Q,
    METADATA,
    Key,
    is_data,
    meaning_of_key,
)
from verifier.inputs.layouts.records.objects import as_lists, is_object
from verifier.inputs.layouts.records.sparse import is_sparse_matrix
from verifier.inputs.layouts.records.values import read_codewords, read_member
from verifier.inputs.layouts.records.vectors import has_amplitudes, joined_parts, part_named
from verifier.inputs.layouts.rows import headings
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput, quote, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node, hint

_KNOWN = ("stabilizers", "codewords", "subgroup", "hx", "hz", "graph", "words", "space", "field")
# The caller reads these.
_OURS = ("format", "space", "source", "note", COMMENTS)
_FREE_TEXT = ("name", "title", "desc", "description", "comment", "note", "notes", "code_type")
_DEEPEST = 3
Member = tuple[str, Key, Node]


def read_members(node: Node, choices: Choices) -> Held:
    """The code in an object, under any of its usual names. Keys that we do not know are listed."""
    members = _with_parts_joined(list(_flattened(node, "", _DEEPEST)))
    held, used = _statements(members)
    choices = replace(choices, sites=choices.sites or held.stated.n)
    forms = _forms(members)
    copies = [_of_form(form, node, choices) for form in forms]
    prose = node.members().get("description")
    if not forms and prose and isinstance(prose.value, str):
        copies = [shown] if (shown := read_description(prose, choices)) else []
        used.append("description")
    if not copies:
        for name in [name for name, key, _ in members if key.kind == "unknown"][:100]:
            if "did you" in (advice := hint(name, _KNOWN)):
                raise node.error(f"unknown key {quote(name)}; {advice}")
        listed = _listed([name for name, _, _ in members])
        raise node.error(f"no code is under {listed}; {ONE_FORM}" if members else ONE_FORM)
    for copy in copies:
        copy.include(held)
        if not (held.q or held.alphabet or choices.space):
            copy.include(_in_words(node, members, copy, choices))
    first, *others = copies
    first.copies = others
    used += [name for form in forms for name, _, _ in form]
    _note_keys(first, members, used, node)
    return first


def _in_words(node: Node, members: list[Member], held: Held, choices: Choices) -> Held:
    """What comments state. Free text may be about other codes, but beats a guess from entries."""
    texts = {key: x.value for key, x in node.members().items() if isinstance(x.value, str)}
    rows = [row for table in held.tables for row in table.rows if not is_list_of_sites(row)]
    is_guess = any(entry not in (0, 1) for row in rows for entry in row)
    said = [text for key, text in texts.items() if key.lower() in _FREE_TEXT]
    found = headings.statements([texts.get(COMMENTS, "")], choices)
    if not (found.q or found.alphabet) and is_guess:
        found.include(headings.field_statements(said, choices))
    if not is_guess and found.alphabet == field_of(4):
        found.alphabet = None
    if not (found.q or found.alphabet or choices.field or held.kets or held.vectors):
        found.other_field = _hinted_field(members, said, choices)
    return found


def _hinted_field(members: list[Member], said: list[str], choices: Choices) -> Field | None:
    """A field that the record may state. If the code fits it too, that is worth a warning."""
    for name, _, member in members:
        key, value = name.rpartition("/")[2], str(member.value)[:9]
        # A power of two may be K, and checks of bits commute over each such field.
        if key in MAY_STATE_Q and value.isdecimal() and (key == "q" or int(value) % 2):
            with suppress(InvalidInput):
                return field_of(int(value)) if int(value) > 2 else None
    with suppress(InvalidInput):
        found = headings.field_statements(said, choices)
        if found.q not in (None, 2) and not found.modulus:
            return field_of(found.q or 0)
        if found.alphabet and found.alphabet.q not in (2, 4):
            return found.alphabet
    return None


def _with_parts_joined(members: list[Member]) -> list[Member]:
    """Keys such as `real` and `imag` hold one array between them, and not a codeword each."""
    parts = {part_named(x[0]): x for x in members if is_data(x[2].value)}
    for named, (name, _, real) in parts.items():
        if named and not named[1] and (other := parts.get((named[0], True))):
            key = meaning_of_key(named[0] or "codewords")
            array = real.within(partial(joined_parts, real.value, other[2].value))
            members = [x for x in members if x[0] not in (name, other[0])]
            members.append((f"{name} + i {other[0]}", key, Node(array, real.place)))
    return members


def read_about(node: Node) -> Held:
    """What the other keys state, beside a code that is in one of our own forms."""
    members = list(_flattened(node, "", _DEEPEST))
    if _forms(members):
        raise node.error(ONE_FORM)
    held, used = _statements(members)
    _note_keys(held, members, used, node)
    return held


def _flattened(node: Node, prefix: str, depth: int, outer: Key | None = None) -> Iterator[Member]:
    """The members, with those of sections such as `checks` and `parameters` among them."""
    members = node.members()
    require_within("entries", 2000 * len(members), "the number of keys")
    for name, member in members.items():
        key = meaning_of_key(name)
        if outer and outer.kind == "gauge" and key.kind in ("matrix", "generators"):
            key = key._replace(kind="gauge")
        if outer and outer.states == "d":
            within = {"value": "d", "lower": "least", "upper": "most", "x": "dx", "z": "dz"}
            states = within.get(name.lower(), key.states)
            key = Key("statement", states=states) if states else Key("others")
        if depth and isinstance(member.value, dict) and name.lower() in METADATA:
            inner = list(_flattened(member, f"{prefix}{name}/", depth - 1))
            yield from list(filter(None, map(_as_metadata, inner))) or [(name, key, member)]
        elif depth and is_object(member.value) and _is_section(key, member):
            yield from _flattened(member, f"{prefix}{name}/", depth - 1, key)
        elif prefix or name not in _OURS:
            yield prefix + name, key, member


def _as_metadata(member: Member) -> Member | None:
    """Metadata hold no code, and a bare q among them may belong to its construction."""
    name, key, node = member
    if not isinstance(node.value, str | int) or not re.search(
        r"(?<!\w)\d{1,3}\b|[_F]\d", str(node.value)
    ):
        return None
    if name.rpartition("/")[2] in MAY_STATE_Q:
        return name, Key("others"), node
    return member if key.states else None


def _is_section(key: Key, member: Node) -> bool:
    if key.kind in ("generators", "matrix", "gauge") and not key.role:
        kinds = {meaning_of_key(name).kind for name in member.members()}
        return bool(kinds & {"generators", "matrix"}) and not is_sparse_matrix(member)
    return key.kind == "section" or key.states in ("d", "name")


def _forms(members: list[Member]) -> list[list[Member]]:
    """Each form in which the record gives its code, such as strings and also Hx with Hz."""
    kinds = ("generators", "matrix", "codewords")
    given = [x for x in members if x[1].kind in kinds and is_data(x[2].value)]
    # Beside its checks, the generator matrix of a code spans the normalizer.
    given = [x for x in given if not re.search("(?i)(?:^|/)generator.?matrix$", x[0])] or given
    gauge = [x for x in members if x[1].kind == "gauge" and _is_filled(x[2].value)]
    if any(key.role == "graph" for _, key, _ in given):
        words = Key("matrix", "words")
        given = [(name, words if key.kind == "codewords" else key, x) for name, key, x in given]
    if not given and not gauge:
        # An optimizer may call its codewords anything.
        arrays = [x for x in members if x[1].kind != "statement" and has_amplitudes(x[2].value)]
        arrays = [x for x in arrays if getattr(x[2].value, "ndim", 2) > 1] or arrays
        shapes = {getattr(x.value, "shape", ()) for _, _, x in arrays}
        if len(arrays) == 1 or (len(shapes) == 1 and len(shapes.pop()) == 1):
            return [[(name, Key("codewords"), x) for name, _, x in arrays]]
    named = [member for member in given if member[1].role]
    forms = [[member] for member in given if not member[1].role] + [named] * bool(named)
    return [form + gauge for form in forms] or [gauge] * bool(gauge)


def _is_filled(value: object) -> bool:
    return is_data(value) and (is_object(value) or bool(as_lists(value)))


def _of_form(form: list[Member], node: Node, choices: Choices) -> Held:
    sides = sorted(key.role[-1:] for _, key, _ in form if key.role and key.kind != "gauge")
    if "".join(sides) not in ("", "x", "z", "xz", "h", "hs"):
        raise node.error(ONE_FORM)
    held = Held()
    for name, key, member in form:
        if key.kind == "codewords":
            is_one = re.search("(?i)(?:state|vector|psi|amplitudes)$", name) is not None
            held.include(read_codewords(member, choices, is_one))
            continue
        part = read_member(member, key.role, key.kind != "matrix", choices)
        part.is_gauge |= key.kind == "gauge"
        for table in part.tables:
            table.is_gauge |= key.kind == "gauge"
            table.layout = "supports" if key.lists_sites else table.layout
        held.include(part)
    return held


def _statements(members: list[Member]) -> tuple[Held, list[str]]:
    """What the record states, and under which keys."""
    held, used, title = Held(), [], Held()
    numbers: dict[str, int] = {}
    in_capitals = any(name in ("N", "D") for name, _, _ in members)
    for name, key, member in members:
        value = as_lists(member.value) if key.states else None
        if value is None or isinstance(value, bool | Mapping):
            continue
        if key.states in ("q", "field", "modulo"):
            held.include(_field(key.states, Node(value, member.place)))
        elif key.states == "name":
            listed = f"[[{','.join(map(str, value))}]]" if isinstance(value, list) else str(value)
            found = headings.parameters_in(listed[:500])
            found.q = found.q or headings.dimension_in(listed[:500])
            if found.stated == Stated() and not found.q:
                continue
            title.stated, title.q = title.stated | found.stated, title.q or found.q
        elif key.states == "d" and (bounds := headings.distance_in(str(value))) != Stated():
            held.stated |= bounds
        elif number := re.fullmatch(r"\s*(\d{1,400})(?:\.0*)?\s*", str(value)):
            is_dimension = name == "K" and not in_capitals
            numbers.setdefault("K" if is_dimension else key.states, int(number[1]))
        else:
            continue
        used.append(name)
    n, k, size, least, most = map(numbers.get, ("n", "k", "K", "least", "most"))
    held.stated |= Stated(n, k, size, least, most)
    if numbers.keys() >= {"dx", "dz"}:
        held.stated |= headings.distance_in(str(min(numbers["dx"], numbers["dz"])))
    held.sites = n or None
    if held.sites in (None, title.stated.n):
        held.stated |= title.stated
        held.q = held.q or (None if held.field or held.alphabet else title.q)
    return held, used


def _field(states: str, node: Node) -> Held:
    text = re.sub(r"\\math[a-z]{2}|[{}$ ]", "", node.text())
    text = {"binary": "2", "qubit": "2", "qubits": "2", "ternary": "3"}.get(text.lower(), text)
    named = re.fullmatch(rf"(?i)(GF|F|Z|Zmod|Z/)?_?\(?({ORDER})\)?(?:Z|(?<=\d))?", text)
    if named is None:
        raise node.error("expected the order of a field, such as 3 or GF(4)")
    kind, order = (named[1] or "").upper(), read_order(named[2])
    if kind.startswith("Z") or (states == "modulo" and not kind):
        return Held(q=order, modulus=order)
    if states == "q" and not kind:
        return Held(q=order)
    field = node.within(lambda: field_of(order))
    is_alphabet = states != "q" and order == 4
    return (
        Held(alphabet=field, names_field=True) if is_alphabet else Held(q=order, names_field=True)
    )


def _note_keys(held: Held, members: list[Member], used: list[str], node: Node) -> None:
    """A misspelt key, or one with more generators, would change the code if it were read."""
    unused = [member for member in members if member[0] not in used]
    is_ours = str(node.members().get("format", node).value).startswith("macwilliams")
    for name, key, member in unused:
        if key.kind != "unknown":
            continue
        if is_ours or name.lower() in _OURS[:2] or _is_misspelt(name.lower()):
            raise node.error(f"unknown key {quote(name)}; {hint(name, (*_KNOWN, *_OURS[:-1]))}")
        if _looks_like_operators(member.value):
            held.doubts.append(f"{quote(name)} may hold more generators, but it was not read")
    if set(used) - {"stabilizers"} or (used and unused):
        in_order = [name for name, _, _ in members if name in used]
        held.notes.append(f"keys used: {_listed(in_order)}")
    if unused:
        held.notes.append(f"keys left out: {_listed([name for name, _, _ in unused])}")


def _is_misspelt(name: str) -> bool:
    """Whether one slip of the hand makes it from a key of ours."""

    def shorter(word: str) -> set[str]:
        return {word, *(word[:i] + word[i + 1 :] for i in range(len(word)))}

    long = [key for key in _KNOWN if len(key) > 4]
    return len(name) < 15 and any(name[:1] == x[0] and shorter(name) & shorter(x) for x in long)


def _looks_like_operators(value: object) -> bool:
    try:
        listed = value.split() if isinstance(value, str) else as_lists(value)
    except InvalidInput:
        return False
    first = listed[0] if isinstance(listed, list | tuple) and listed else None
    if isinstance(first, list | tuple):
        return len(first) > 2 and all(str(entry) in ("0", "1") for entry in first)
    pauli = r"[-+]?(?:[IXYZ_]{3,}|[01]{3,}|(?:[XYZ]\d+[ *]?){2,})"
    return isinstance(first, str) and bool(re.fullmatch(pauli, first))


def _listed(names: list[str]) -> str:
    return shorten(", ".join(map(quote, names)), 300)
