"""Objects of NumPy, SciPy, galois, Stim, qLDPC and NetworkX, told by their types' names.

None of these packages is imported here: whoever has such an object has loaded its package.
"""

from collections.abc import Mapping
from typing import Any

from verifier.algebra.symbolic import plain
from verifier.inputs.layouts.fields import Field, field_of
from verifier.inputs.layouts.held import require_size
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Repeated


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
    if is_from(value, "scipy.sparse") or is_from(value, "numpy", "ndarray"):
        shape = tuple(value.shape)
        if len(shape) > 1:
            require_size(*shape[-2:])
            require_within("sites", len(shape[:-2]) and shape[0], "the number of matrices")
        return (value.toarray() if hasattr(value, "toarray") else value).tolist()
    if is_from(value, "networkx") and not hasattr(value, "nodes"):
        return list(value)
    return plain(value)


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
