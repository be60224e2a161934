"""Objects of NumPy, SciPy, galois, Stim, Qiskit, qLDPC and NetworkX, told by their types' names.

None of these packages is imported here: whoever has such an object has loaded its package.
"""

import re
from collections.abc import Mapping
from typing import Any

from verifier.algebra.symbolic import plain
from verifier.inputs.layouts.fields import Entry, Field, Power, field_of, read_entry
from verifier.inputs.layouts.held import require_size
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node, Repeated


def is_from(value: object, package: str, name: str | None = None) -> bool:
    return any(
        f"{kind.__module__}.".startswith(f"{package}.") and name in (None, kind.__name__)
        for kind in type(value).__mro__
    )


def is_object(value: object) -> bool:
    """Whether it is like a JSON object. A sparse matrix or an edge list may be a mapping."""
    is_other = is_from(value, "scipy.sparse") or is_from(value, "networkx")
    return isinstance(value, Mapping | Repeated) and not is_other


def galois_field(kind: Any) -> Field:
    """The field of a class that `galois.GF` made, with its own polynomial."""
    coefficients = tuple(map(int, reversed(kind.irreducible_poly.coeffs)))
    # An element of a prime field is the same integer, whatever the polynomial.
    return field_of(int(kind.order), coefficients if len(coefficients) > 2 else None)


def as_lists(value: Any) -> Any:
    """An array or a sparse matrix as nested lists, and a Pauli string as text."""
    if type(value) in (list, tuple, str, int):
        return value
    if is_from(value, "stim", "PauliString"):
        return str(value)
    if is_from(value, "qiskit", "Pauli"):
        return value.to_label()
    if is_from(value, "scipy.sparse") or is_from(value, "numpy", "ndarray"):
        shape = tuple(value.shape)
        if len(shape) > 1:
            require_size(*shape[-2:])
            require_within("sites", len(shape[:-2]) and shape[0], "the number of matrices")
        return (value.toarray() if hasattr(value, "toarray") else value).tolist()
    if is_from(value, "networkx") and not hasattr(value, "nodes"):
        return list(value)
    return plain(value)


def entry_of(value: object) -> Entry:
    if isinstance(value, int):
        if abs(value) >= 10**9:
            raise InvalidInput("an entry has ten digits or more")
        return int(value)
    if not isinstance(value, str | float):
        value = as_lists(value)
    if isinstance(value, int):
        return entry_of(value)
    if not isinstance(value, str | float):
        raise InvalidInput("expected an integer or an element of a finite field in each entry")
    spaced = " ".join(str(value).replace("²", "^2").split())
    text = re.sub(r" ?([+^]) ?|[\\{}]", r"\1", spaced)
    try:
        return read_entry(text.replace("−", "-"))
    except InvalidInput:
        if re.fullmatch(r"[-+*/^(). \d]+|.*sqrt.*", text):
            return read_entry(str(Node(text).number()))
        raise


def integer_of(value: object) -> int:
    entry = entry_of(value)
    if isinstance(entry, Power):
        raise InvalidInput("expected an integer")
    return entry


def qiskit_strings(value: Any) -> list[Any]:
    if is_from(value, "qiskit", "Pauli"):
        return [value]
    if is_from(value, "qiskit", "PauliList"):
        return list(value.to_labels())
    if is_from(value, "qiskit", "StabilizerState") or is_from(value, "qiskit", "Clifford"):
        return list(getattr(value, "clifford", value).to_labels(mode="S"))
    raise InvalidInput(
        f"Qiskit's {type(value).__name__} is not read; give a PauliList, a StabilizerState, or a "
        "Clifford for the state that it prepares"
    )


def stim_strings(value: Any) -> list[Any]:
    if is_from(value, "stim", "PauliString"):
        return [value]
    if is_from(value, "stim", "Tableau"):
        return [value.z_output(k) for k in range(len(value))]
    if is_from(value, "stim", "TableauSimulator"):
        return list(value.canonical_stabilizers())
    raise InvalidInput(
        f"a stim.{type(value).__name__} does not say which of its operators stabilize a code; "
        "give a list of stim.PauliString, or a stim.Tableau for the state that it prepares"
    )
