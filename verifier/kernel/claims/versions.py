"""The versions of the certificate format. Each adds to the one before, and changes nothing.

The tables list what versions 1 and 2 have. Whatever they do not list is new in version 3.
"""

from verifier.kernel.reading.node import Node

FORMATS = ("macwilliams-certificate/1", "macwilliams-certificate/2", "macwilliams-certificate/3")
_NEWEST = len(FORMATS)


def _since(version: int, names: str) -> dict[str, int]:
    return dict.fromkeys(names.split(), version)


_KINDS = {
    **_since(1, "upper-bound feasible-enumerator unique-enumerator code attained-bound"),
    **_since(2, "code-exists distance"),
}
_METHODS = {
    **_since(1, "supporting-identity dual-ray"),
    **_since(2, "three-copies erasure more-sites"),
}
_CLAIM_KEYS = {
    **_since(1, "kind space bound dimension depth detect pure shadow enumerators source note"),
    **_since(2, "near distance"),
}
_DUAL_KEYS = _since(
    1, "method dimension root frames A Y A0 trace_A B0 trace_B Z B loewner shadow pure source note"
)
_CODE_KEYS = {
    **_since(1, "codewords stabilizers frames source note"),
    **_since(2, "nested_codewords field_stabilizers graph words witness"),
    **_since(2, "amplitudes point radius gram"),
}


def _latest(table: dict[str, int], node: Node) -> int:
    return max((table.get(key, _NEWEST) for key in node.members()), default=1)


def _bound_version(proof: Node) -> int:
    members = proof.members()
    method = members["method"].text() if "method" in members else ""
    version = _METHODS.get(method, _NEWEST)
    if version == 1:
        return _latest(_DUAL_KEYS, proof)
    if method == "more-sites":
        return max(version, _bound_version(members["proof"]))
    return version


def _proof_version(kind: str, proof: Node) -> int:
    if kind == "upper-bound":
        return _bound_version(proof)
    if kind == "attained-bound":
        parts = proof.members()
        return max(_bound_version(parts["upper"]), _latest(_CODE_KEYS, parts["code"]))
    if kind in ("feasible-enumerator", "unique-enumerator"):
        return _latest(_DUAL_KEYS, proof)
    return _latest(_CODE_KEYS, proof)


def first_version(kind: str, claim: Node, proof: Node) -> int:
    """The earliest version that has this claim with this form of proof."""
    if kind not in _KINDS:
        return _NEWEST
    return max(_KINDS[kind], _latest(_CLAIM_KEYS, claim), _proof_version(kind, proof))
