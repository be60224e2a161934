"""Limits on input, so that a hostile or mistyped file is refused before it costs anything."""

from collections.abc import Mapping
from contextvars import ContextVar

from verifier.kernel.errors import InvalidInput

DEFAULTS: Mapping[str, int] = {
    "file_bytes": 32_000_000,
    "nesting": 100,
    "digits": 100_000,
    "exponent": 100_000,
    "radicand_digits": 50,
    "roots": 10,
    "sites": 600,
    "local_dimension": 1000,
    "rank": 32,
    "dimension": 1000,
    "coordinates": 2500,
    "entries": 20_000_000,
    "stabilizer_bits": 34,
    "trellis_bits": 22,
    "distance_bits": 30,
    "graph_sites": 24,
    "nested_roots": 6,
    "unknowns": 2000,
    "equations": 20_000,
    "three_copy_qubits": 26,
    "three_copy_spin": 54,
    "three_copy_symmetric": 20,
    "multiplier_bits": 2000,
    "tree_depth": 200,
    "tree_nodes": 5000,
    "tree_multipliers": 1_000_000,
    "tree_work": 30_000_000,
    "chain_steps": 100,
    "formal_dimension": 64,
    "group_order": 30_000,
    "table_rows": 10_000,
}

ACTIVE: ContextVar[Mapping[str, int]] = ContextVar("limits", default=DEFAULTS)


def require_within(name: str, value: int, what: str) -> None:
    limit = ACTIVE.get()[name]
    if value > limit:
        raise InvalidInput(f"{what} is over the limit {name}={limit} (raise it: --limit {name}=N)")
