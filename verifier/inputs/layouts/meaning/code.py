"""From what an input holds to one code in our own form."""

from contextlib import suppress
from dataclasses import replace
from itertools import repeat
from typing import NamedTuple

from flint import fmpz

from verifier.certificate.writing import Document
from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import Entry, field_of
from verifier.inputs.layouts.generators import Generators
from verifier.inputs.layouts.held import ONE_FORM, Held, Table, agreed
from verifier.inputs.layouts.meaning import modular
from verifier.inputs.layouts.meaning.amplitudes import codewords_of
from verifier.inputs.layouts.meaning.graphs import Graph, is_adjacency, is_edge_list, read_graph
from verifier.inputs.layouts.meaning.matrices import in_fields, matrix_readings
from verifier.inputs.layouts.meaning.paulis import pauli_rows
from verifier.inputs.layouts.meaning.readings import Reading, Standing, choose
from verifier.inputs.layouts.meaning.supports import (
    may_be_supports,
    must_be_supports,
    support_reading,
)
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.codes.read import closed_form_factor
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.kernel.spaces.names import parse_space


class Meaning(NamedTuple):
    space: str | Document
    members: Document
    reading: str
    warnings: tuple[str, ...] = ()
    stated: Stated = Stated()
    is_gauge: bool = False


def meaning_of(held: Held, choices: Choices) -> Meaning:
    if held.kets or held.vectors:
        return _of_codewords(held, choices)
    taken, warnings = _taken(held, choices)
    for copy in held.copies:
        try:
            is_same = not (copy.kets or copy.vectors) and taken.code.is_same(
                _taken(copy, choices)[0].code
            )
        except InvalidInput:
            is_same = False
        if not is_same:
            raise InvalidInput(f"its keys do not all give one code; {ONE_FORM}")
    is_gauge = held.is_gauge or bool(choices.subsystem)
    space = parse_space(f"qudits:n={taken.code.n},q={taken.code.q}").text
    said = [str(taken), *["the rows generate a gauge group"] * is_gauge]
    said += [*taken.remarks, *taken.code.remarks(), *held.notes]
    stated = held.stated.distance_alone()
    return Meaning(space, taken.code.members(), "; ".join(said), tuple(warnings), stated, is_gauge)


def _of_codewords(held: Held, choices: Choices) -> Meaning:
    if held.copies or held.tables or held.strings:
        raise InvalidInput(ONE_FORM)
    space, words, reading = codewords_of(held, choices)
    stated = held.stated
    if held.vectors and choices.space is None:
        stated = replace(stated, is_space_guessed=True)
    said = "; ".join([reading, *held.notes])
    return Meaning(space, {"codewords": words}, said, tuple(held.doubts), stated)


def _taken(held: Held, choices: Choices) -> tuple[Reading, list[str]]:
    """A record's n is needed to read sparse checks, but may be a misprint beside dense ones."""
    try:
        return _chosen(held, choices)
    except InvalidInput:
        if (
            held.sites is not None
            and held.sites == held.stated.n
            and not (choices.sites or choices.space)
        ):
            with suppress(InvalidInput):
                return _chosen(replace(held, sites=None), choices)
        raise


def _chosen(held: Held, choices: Choices) -> tuple[Reading, list[str]]:
    held = _settled(held, choices)
    if held.strings:
        readings = _of_strings(held, choices)
    elif not held.tables:
        raise InvalidInput("found no code: no Pauli strings, no matrix and no graph")
    elif _is_graph(held.tables, choices):
        readings = [_of_graph(held, choices)]
    else:
        readings = _of_tables(replace(held, tables=_checks(held.tables, choices)), choices)
    taken, warnings = choose(readings, held)
    if held.is_gauge and isinstance(taken.code, Graph):
        raise InvalidInput("a graph gives no gauge group, so --subsystem does not apply")
    if held.names_polynomial and taken.code.q > 4 and "span" in taken.flags:
        warnings.append(
            f"a polynomial in the text is not read, and GF({taken.code.q}) has Conway's; "
            "for another, use Matrix Market with PrimitiveP(x)"
        )
    if "span" not in taken.flags:
        choices.refuse("rows over a prime field", "span")
    elif not (held.names_field or choices.span):
        warnings += _about_the_ring(taken, are_letters=bool(held.strings))
    return taken, warnings


def _settled(held: Held, choices: Choices) -> Held:
    """What the input holds, with the one field and length that it and the flags give."""
    sites, q = (
        agreed(held.sites, choices.sites, "numbers of sites"),
        agreed(held.q, choices.field, "fields"),
    )
    if choices.space is not None:
        factor = closed_form_factor(read_space(Node(choices.space)))
        if factor is None or factor.family != "qudits":
            raise InvalidInput("stabilizer generators and graphs need a space of qudits")
        sites, q = agreed(sites, factor.n, "numbers of sites"), agreed(q, factor.q, "fields")
    require_within("sites", sites or 0, "the number of sites")
    require_within("local_dimension", q or 0, "the order of the field")
    if q and q > 1 and (len(primes := fmpz(q).factor()) > 1 or (held.modulus and primes[0][1] > 1)):
        raise modular.refusal(
            q, "the input names its ring" if held.modulus else f"no field has {q} elements"
        )
    field = held.field
    if q is not None and (field is None or field.q != q):
        is_alphabet = held.alphabet is not None and held.alphabet.q == q
        field = agreed(field, held.alphabet if is_alphabet else field_of(q), "fields")
    is_gauge = held.is_gauge or bool(choices.subsystem)
    tables = _with_gauge_joined(held.tables)
    return replace(held, sites=sites, field=field, is_gauge=is_gauge, tables=tables)


def _about_the_ring(taken: Reading, are_letters: bool) -> list[str]:
    """Only q was given, and there are both a field and a ring of that size."""
    code = taken.code
    if not isinstance(code, Generators) or taken.integers is None:
        return []
    differs = modular.differs_modulo_q(taken.integers, code)
    if differs and are_letters:
        raise modular.refusal(
            code.q, f"X and Z give another code modulo {code.q} than over GF({code.q})"
        )
    other = f"modulo {code.q} these rows {'are' if differs else 'may be'} another code"
    meant = f"--span {taken.flags['span']} says that GF({code.q}) is meant"
    return [f"{other}, which is not supported; {meant}"] * (differs is not False)


def _of_tables(held: Held, choices: Choices) -> list[Reading]:
    if must_be_supports(held.tables, choices):
        choices.refuse("lists of qubits", "alist")
        return [support_reading(held, choices)]
    readings = [support_reading(held, choices)] if may_be_supports(held, choices) else []
    try:
        _require_even(held.tables)
        choices.refuse("a matrix", "count_from")
        matrices = matrix_readings(held, choices)
    except InvalidInput:
        if not readings:
            raise
        return readings
    # No row of a matrix is likely to have all its entries different.
    is_unlikely = bool(readings) and readings[0].standing == Standing.USUAL
    return readings + [
        replace(x, standing=Standing.UNUSUAL) if is_unlikely else x for x in matrices
    ]


def _require_even(tables: list[Table]) -> None:
    for table in tables:
        if table.ragged:
            raise InvalidInput(table.ragged)


def _with_gauge_joined(tables: list[Table]) -> list[Table]:
    """The gauge group holds the stabilizers too, so their rows join those of the same kind."""
    joined = [replace(table, rows=list(table.rows)) for table in tables if not table.is_gauge]
    count = len(joined)
    for table in [table for table in tables if table.is_gauge]:
        alike = [x for x in joined[:count] if x.role[-1:] == table.role[-1:]]
        if len(alike) != 1:
            joined.append(table)
            continue
        alike[0].rows += table.rows
        alike[0].width = alike[0].width or table.width
        alike[0].phases = None
        alike[0].positions = alike[0].positions + table.positions
        if any(len(row) != alike[0].width for row in table.rows):
            alike[0].ragged = "the gauge operators and the stabilizers have different lengths"
    return joined


def _of_strings(held: Held, choices: Choices) -> list[Reading]:
    choices.refuse("Pauli strings", "layout", "alist")
    _require_even(held.tables)
    found = pauli_rows(held, held.sites, choices.count_from)
    if found.for_qubits and held.field not in (None, field_of(2)):
        node = held.strings[found.for_qubits[0]]
        raise node.error(f"{quote(node.text())} is for qubits; write I, X and Z, or use a row")
    held = replace(held, alphabet=None)
    if found.for_qubits:
        held = replace(held, field=field_of(2), other_field=None)
    if found.has_powers and held.field and held.field.degree > 1:
        raise modular.refusal(
            held.field.q, f"powers of X and Z mean arithmetic modulo {held.field.q}"
        )
    rows: list[list[Entry]] = [list(row) for row in found.rows]
    n, signs = len(rows[0]) // 2, list(found.signs)
    for table in held.tables:
        if table.rows and not (table.are_generators and table.width == 2 * n):
            raise InvalidInput(f"beside Pauli strings, a row is a generator with {2 * n} entries")
        for position, row, phase in zip(
            table.positions, table.rows, table.phases or repeat(None), strict=False
        ):
            rows.insert(position, row)
            signs.insert(position, phase)
    # Once a sign is written, a string without one has the sign +.
    phases = [sign or 0 for sign in signs] if any(sign is not None for sign in signs) else None
    readings = list(in_fields(rows, n, phases, found.words, held, choices))
    if found.has_powers and any(
        x.code.q == 4 and not modular.commutator_gcd(found.rows) % 4 for x in readings
    ):
        raise modular.refusal(4, "these powers of X and Z commute modulo 4")
    return [
        replace(x, remarks=found.remarks, integers=None if found.has_elements else x.integers)
        for x in readings
        if not (found.has_powers and "span" in x.flags)
    ]


def _is_graph(tables: list[Table], choices: Choices) -> bool:
    if choices.layout == "graph" or any(table.role in ("graph", "words") for table in tables):
        return True
    first = tables[0]
    is_unmarked = not (choices.layout or first.layout or first.role or first.are_generators)
    return (
        is_unmarked
        and not first.ragged
        and not first.is_shaped
        and first.origin == "a matrix"
        and is_edge_list(first)
    )


def _of_graph(held: Held, choices: Choices) -> Reading:
    choices.refuse("a graph", "alist", *["layout"] * (choices.layout != "graph"))
    _require_even(held.tables)
    if held.field not in (None, field_of(2)):
        raise InvalidInput("a graph gives a code on qubits only")
    graph, *words = sorted(
        held.tables, key=lambda table: {"graph": 0, "words": 2}.get(table.role, 1)
    )
    if graph.role not in ("", "graph") or [table.role for table in words] not in (
        [],
        [""],
        ["words"],
    ):
        raise InvalidInput("expected one graph, and at most one list of words on it")
    code = read_graph(graph, words[0] if words else None, held.sites, choices.count_from)
    form = "an adjacency matrix" if is_adjacency(graph) else "the edges of a graph"
    return Reading(code, f"{form} and words" if words else f"{form}, for its graph state")


def _checks(tables: list[Table], choices: Choices) -> list[Table]:
    """One matrix, or two with that of X first."""
    if {table.layout for table in tables} == {"xz"} and choices.layout in (None, "xz"):
        return tables
    if len({table.layout for table in tables} - {"supports"}) > 1:
        raise InvalidInput("some rows are marked as [x|z], and others are not")
    if len(tables) > 2 and choices.layout not in ("xz", "interleaved", "both", "gf4"):
        expected = "expected one matrix, or Hx and Hz; --layout xz joins them"
        raise InvalidInput(f"there are {len(tables)} matrices: {expected}")
    sides = [table.role[-1:] for table in tables]
    if sides in (["x", "x"], ["z", "z"]):
        raise InvalidInput(f"both matrices are marked as {sides[0].upper()} checks")
    return tables[::-1] if sides in (["z", "x"], ["z", ""], ["", "x"]) else tables
