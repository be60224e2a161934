"""From a code as a user gives it to a code as a certificate states it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.algebra.integers import as_integer
from verifier.algebra.symbolic import plain
from verifier.certificate.expansion.proofs import explicit_code, is_by_lemmas
from verifier.certificate.writing import Document
from verifier.inputs.codewords import inferred_space, keyed_codewords
from verifier.inputs.layouts.catalogue import read_file
from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held, agreed
from verifier.inputs.layouts.meaning.code import Meaning, meaning_of
from verifier.inputs.layouts.records.databases import chosen_record
from verifier.inputs.layouts.records.keys import is_certificate
from verifier.inputs.layouts.records.members import read_about, read_members
from verifier.inputs.layouts.records.objects import is_object
from verifier.inputs.layouts.records.sparse import is_sparse_matrix
from verifier.inputs.layouts.records.values import in_own_form, read_unnamed, read_value
from verifier.inputs.layouts.records.vectors import parts_of
from verifier.inputs.layouts.stated import Stated
from verifier.inputs.spaces import stated_space, stated_space_in
from verifier.kernel.claims.verify import KINDS
from verifier.kernel.claims.versions import FORMATS as CERTIFICATE_FORMATS
from verifier.kernel.codes.read import CODE_FORMS, CODE_KEYS, closed_form_factor, read_group
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.files import Source, naming
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space

FORMAT = "macwilliams-code/1"
_KINDS_WITH_A_CODE = (
    "code",
    "attained-bound",
    "code-exists",
    "distance",
    "distance-interval",
    "subsystem-distance",
)
# These have one layout only, and go to the kernel as they are.
_OWN_FORMS = {*CODE_FORMS, "subgroup"} - {"stabilizers", "graph"}


@dataclass(frozen=True)
class LoadedCode:
    """A code in our own form: its `space`, and the `members` that a certificate's proof holds.

    `reading` says in words how the input was read. `credit` has its `source` and `note`, and
    `path` is its file, if it came from one. The reading ends with the `warnings`, each of which
    says that another code may have been meant. If `is_gauge`, the members generate the gauge group
    of a subsystem code.
    """

    space: str | Document
    members: Document
    reading: str
    credit: Document
    path: str | None
    warnings: tuple[str, ...] = ()
    is_gauge: bool = False
    _stated: Stated = field(default_factory=Stated, repr=False)

    def compared(
        self,
        dimension: int,
        distance: int | None,
        *,
        lower: int | None = None,
        upper: int | None = None,
    ) -> "LoadedCode":
        """This code, with a warning where its input states other parameters than were proved.

        Without a `distance`, that lies from `lower` to `upper`.
        """
        bounds = (lower, upper) if distance is None else (distance, distance)
        warnings = self._stated.distance_warnings(*bounds)
        if self._stated != self._stated.distance_alone():
            factor = closed_form_factor(read_space(Node(self.space)))
            if factor and factor.family in ("qudits", "sym"):
                warnings = self._stated.size_warnings(factor.n, factor.q, dimension) + warnings
        return replace(self, _stated=Stated()).warned(warnings)

    def warned(self, warnings: Sequence[str]) -> "LoadedCode":
        reading = ". WARNING: ".join([self.reading, *warnings])
        return replace(self, reading=reading, warnings=(*self.warnings, *warnings))

    def require_subspace(self) -> None:
        """Only the distance is defined here for a subsystem code."""
        if self.is_gauge:
            with naming(self.path):
                raise InvalidInput(
                    "this is the gauge group of a subsystem code, which only "
                    "`distance --subsystem` takes"
                )


def load_code(
    source: object,
    second: object = None,
    *,
    layout: str | None = None,
    field: int | None = None,
    span: str | None = None,
    sites: int | None = None,
    count_from: int | None = None,
    alist: str | None = None,
    subsystem: bool = False,
    space: Source | None = None,
    record: str | int | None = None,
) -> LoadedCode:
    """A code as people hold it, turned into our own form.

    `source` is a path, parsed JSON, a list of Pauli strings, a matrix, an array of amplitudes, or
    an object of Stim, Qiskit or qLDPC. `second` is Hz after Hx, or the words after a graph. The
    keywords are the flags of the commands, and decide where the input could mean different codes.

    >>> load_code(["X0*X1*X2*X3", "ZZZZ"]).members
    {'stabilizers': ['XXXX', 'ZZZZ']}
    >>> load_code([[1, 1, 1, 1]], layout="both").reading
    'one matrix for both Hx and Hz, on 4 qubits, over GF(2)'
    """
    choices = Choices(
        layout,
        None if field is None else as_integer(field, "the order of the field", 2),
        span,
        None if sites is None else as_integer(sites, "the number of sites", 1),
        None if count_from is None else as_integer(count_from, "the index of the first site"),
        alist,
        subsystem or None,
        None if record is None else str(record),
        None if space is None else stated_space(space),
    )
    if isinstance(source, LoadedCode) and second is None:
        choices.refuse("a code that is already loaded", *(choices.made().keys() - {"subsystem"}))
        return _as_gauge(source) if subsystem else source
    if second is None:
        with naming(_path(source)):
            return _load(_opened(source, choices), _path(source), choices)
    held = Held()
    for part in (source, second):
        with naming(_path(part)):
            held.include(_half(_opened(part, choices), _path(part), choices))
    paths = [path for path in map(_path, (source, second)) if path is not None]
    with naming(" and ".join(paths) or None):
        return _loaded(meaning_of(_as_pair(held), choices), {}, _path(source))


def _loaded(meaning: Meaning, credit: Document, path: str | None) -> LoadedCode:
    space, members, reading, warnings, stated, is_gauge = meaning
    return LoadedCode(space, members, reading, credit, path, (), is_gauge, stated).warned(warnings)


def _as_gauge(code: LoadedCode) -> LoadedCode:
    if not code.members.keys() & {"stabilizers", "field_stabilizers"}:
        raise InvalidInput("--subsystem applies only to generators")
    return replace(code, is_gauge=True)


def _path(source: object) -> str | None:
    return os.fsdecode(source) if isinstance(source, str | os.PathLike) else None


def _opened(source: object, choices: Choices) -> Node | Held:
    path = _path(source)
    if path is not None:
        return read_file(path, _with_sites(choices))
    if not (isinstance(source, Mapping) and is_object(source)):
        return Node(source)
    document: dict[Any, Any] = dict(source)
    if isinstance(document.get("space"), os.PathLike):
        document["space"] = os.fspath(document["space"])
    if "codewords" in document and "space" in document:
        document["codewords"] = keyed_codewords(document["codewords"], plain(document["space"]))
    # Matrices of checks stay as they are: an array may know its field, and a sparse one is large.
    converted = {"space", "claim", "proof", *_OWN_FORMS}
    if _are_vectors("codewords", Node(document.get("codewords"))):
        converted.remove("codewords")
    return Node({key: plain(x) if key in converted else x for key, x in document.items()})


def _with_sites(choices: Choices) -> Choices:
    """The n of a space of qudits tells a reader where one generator ends."""
    factor = closed_form_factor(read_space(Node(choices.space))) if choices.space else None
    is_qudits = factor is not None and factor.family == "qudits"
    return replace(choices, sites=choices.sites or factor.n) if factor and is_qudits else choices


def _load(content: Node | Held, path: str | None, choices: Choices) -> LoadedCode:
    if isinstance(content, Held):
        choices.refuse("an input that holds one code", "record")
        return _loaded(meaning_of(content, choices), {}, path)
    content = chosen_record(content, choices)
    choices = replace(choices, record=None)
    if not is_object(content.value) or is_sparse_matrix(content):
        return _loaded(meaning_of(read_unnamed(content, _with_sites(choices)), choices), {}, path)
    if isinstance(content.value, dict) and "codewords" in content.value:
        words = in_own_form(content.value["codewords"])
        content = Node(content.value | {"codewords": words}, content.place)
    given = content.members()
    own_forms = {key for key in given.keys() & _OWN_FORMS if not _are_vectors(key, given[key])}
    if choices.subsystem and (own_forms or is_certificate(content.value)):
        return _as_gauge(_load(content, path, replace(choices, subsystem=None)))
    texts = {key: given[key].value for key in ("source", "note") if key in given}
    credit: Document = {key: x.strip() for key, x in texts.items() if isinstance(x, str)}
    if is_certificate(content.value):
        choices.refuse("a certificate", *choices.made())
        return _loaded(_in_certificate(content, path), credit, path)
    if "format" in given and (own_forms or "williams" in str(given["format"].value)):
        content.version(FORMAT)
    if own_forms:
        return _loaded(_in_own_form(content, path, choices), credit, path)
    try:
        stated = _with_space(content, path, choices)
        held = read_members(content, _with_sites(stated))
        return _loaded(meaning_of(held, stated), credit, path)
    except InvalidInput:
        if choices.made() or (meaning := _as_in_a_proof(content, path)) is None:
            raise
        return _loaded(meaning, credit, path)


def _are_vectors(key: str, member: Node) -> bool:
    """Our own codewords are a list of objects."""
    value = member.value
    if key != "codewords" or not isinstance(value, list | tuple):
        return key == "codewords"
    return bool(value) and not any(is_object(x) and not parts_of(x) for x in value)


def _with_space(node: Node, path: str | None, choices: Choices) -> Choices:
    """The `space` of a record counts as the flag would."""
    member = node.members().get("space")
    if member is None:
        return choices
    space = space_member(member, path)
    if choices.space not in (None, space):
        raise member.error("--space names another space than the file does")
    return replace(choices, space=space)


def _as_in_a_proof(node: Node, path: str | None) -> Meaning | None:
    """Stabilizers that a certificate could hold are a code, even where no layout fits them."""
    try:
        fields = node.fields(["space", "stabilizers"], ["format"])
        space = space_member(fields["space"], path)
        members = {"stabilizers": plain(fields["stabilizers"].value)}
        read_group(Node(members), read_space(Node(space)))
    except InvalidInput:
        return None
    return Meaning(space, members, "a code file with 'stabilizers'" + _over_field(space, members))


def _half(content: Node | Held, path: str | None, choices: Choices) -> Held:
    if isinstance(content, Held):
        held = content
    elif is_object(content.value):
        stated = _with_sites(_with_space(content, path, choices))
        is_matrix = is_sparse_matrix(content)
        held = read_value(content, stated) if is_matrix else read_members(content, stated)
        if stated.space and (factor := closed_form_factor(read_space(Node(stated.space)))):
            held.include(Held(sites=factor.n, q=factor.q))
    else:
        held = read_value(content, choices)
    if len(held.tables) + bool(held.strings) != 1:
        raise InvalidInput("each of two inputs holds one matrix, or one list of Pauli strings")
    return held


def _as_pair(held: Held) -> Held:
    """Two inputs in a format for classical checks are Hx and Hz, unless they are complex."""
    tables = [replace(table, is_whole=True) for table in held.tables]
    if len(tables) == 2 and all(x.origin != "a matrix" and x.layout != "xz" for x in tables):
        tables = [
            replace(tables[0], role="hx", layout=None),
            replace(tables[1], role="hz", layout=None),
        ]
    return replace(held, tables=tables)


def space_member(node: Node, path: str | None) -> str | Document:
    """The `space` of a file. A path in it is relative to that file."""
    if not isinstance(node.value, str):
        return stated_space_in(node)
    if not node.text().lower().endswith(".json"):
        return read_space(node).text
    folder = os.path.dirname(path or "")
    return node.within(lambda: stated_space(os.path.join(folder, node.text())))


def _in_certificate(node: Node, path: str | None) -> Meaning:
    """The rest of a proof, such as its witness, is for `verify`."""
    parts = node.fields(["format", "claim", "proof"])
    node.version(*CERTIFICATE_FORMATS)
    claim, proof = parts["claim"].members(), parts["proof"]
    kind = parts["claim"].choice("kind", KINDS)
    if kind not in _KINDS_WITH_A_CODE:
        raise InvalidInput(f"a certificate of the kind '{kind}' holds no code; `verify` checks it")
    if "space" not in claim:
        raise parts["claim"].error("missing key 'space'")
    if kind == "attained-bound":
        proof = proof.fields(["upper", "code"])["code"]
    if "amplitudes" in proof.members():
        raise InvalidInput(
            "this certificate proves that a code exists, but holds no exact code; check it with "
            "`verify`, or get the code's digits from `verifier.codewords`"
        )
    if kind == "code-exists" and is_by_lemmas(proof):
        proof = Node(explicit_code({key: part.value for key, part in parts.items()}), proof.place)
    is_gauge = "gauge" in proof.members()
    fields = (proof.members()["gauge"] if is_gauge else proof).members()
    if sum(key in fields for key in CODE_FORMS) != 1:
        raise proof.error(f"give exactly one of {', '.join(map(repr, CODE_FORMS))}")
    members = {key: fields[key].value for key in CODE_KEYS if key in fields}
    space = space_member(claim["space"], path)
    reading = f"the {'gauge group' if is_gauge else 'code'} in a certificate of kind '{kind}'"
    return Meaning(space, members, reading + _over_field(space, members), is_gauge=is_gauge)


def _in_own_form(node: Node, path: str | None, choices: Choices) -> Meaning:
    given = node.members()
    forms = [key for key in (*CODE_FORMS, "subgroup") if key in given]
    if len(forms) != 1:
        raise node.error(f"give exactly one of {', '.join(map(repr, CODE_FORMS))} and 'subgroup'")
    members = {key: given[key].value for key in CODE_KEYS if key in given}
    rest = {key: x.value for key, x in given.items() if key not in (*CODE_KEYS, "subgroup")}
    about = read_about(Node(rest, node.place))
    space = _with_space(node, path, choices).space
    if space is not None or forms != ["codewords"]:
        choices.refuse(f"a code file with '{forms[0]}'", *(choices.made().keys() - {"space"}))
        if space is None:
            raise node.error("missing key 'space'")
        reading = f"a code file with '{forms[0]}'"
    else:
        choices.refuse("codewords", *(choices.made().keys() - {"field"}))
        space = read_space(Node(inferred_space(given["codewords"], choices.field or about.q))).text
        reading = f"codewords in {space}, inferred from their keys; --field sets q"
    factor = closed_form_factor(read_space(Node(space)))
    agreed(about.q, factor.q if factor else None, "dimensions of a qudit")
    if "subgroup" in given:
        from verifier.groups.constituents import constituent_codewords

        members = {"codewords": constituent_codewords(given["subgroup"], read_space(Node(space)))}
    reading = "; ".join([reading + _over_field(space, members), *about.notes])
    return Meaning(space, members, reading, tuple(about.doubts), about.stated)


def _over_field(space: str | Document, members: Document) -> str:
    factor = closed_form_factor(read_space(Node(space)))
    has_rows = members.keys() & {"stabilizers", "field_stabilizers"}
    return f", over GF({factor.q})" if factor and has_rows else ""
