"""Refusing what the Coq development has no lemma for."""

from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.reading.node import Node

SCOPE = (
    "what can be formalized is a bound from two copies, as `macwilliams bound SPACE -d D -o FILE` "
    "writes it, on qudits, a spin or a small irrep of SU(q), also with --pure, and with --shadow "
    "on qudits or a self-dual irrep; or a bound on stabilizer or CSS codes by sums, branches and "
    "congruences alone"
)


def out_of_scope(reason: str) -> InvalidInput:
    return InvalidInput(f"{reason}; {SCOPE}")


def require_known(node: Node, keys: str) -> None:
    """The format may have more keys than these, and to skip one would change the meaning."""
    for key in node.members():
        if key not in (*keys.split(), "source", "note"):
            raise out_of_scope(f"there is no formal proof with {quote(key)}")
