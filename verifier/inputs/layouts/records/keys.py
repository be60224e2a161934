"""What the keys of a record mean, in the spellings of the databases and libraries."""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple

from verifier.inputs.layouts.held import Role
from verifier.inputs.layouts.rows import headings

Kind = Literal[
    "generators", "matrix", "gauge", "codewords", "others", "statement", "section", "unknown"
]

# The comments of a YAML file stand under this key, which YAML itself could not have unquoted.
COMMENTS = "#"

_COUNT = "(?:n|num|number(?:of)?)"
_QUDITS = "(?:qu[bd]its?)"
_DISTANCE = "(?:d|dist|(?:code|min|minimum)?distance|dmin)"
# What a key may state, by its letters alone in lower case.
_STATEMENTS = {
    "n": f"n|(?:code|block)?length|{_COUNT}?(?:physical|data)?{_QUDITS}(?:count)?"
    f"|{_COUNT}(?:physical|data)",
    "k": f"k|{_COUNT}?(?:logical|encoded){_QUDITS}(?:count)?|{_COUNT}logicals?",
    "d": _DISTANCE,
    "least": f"{_DISTANCE}(?:lower(?:bound)?|lb)|lowerbound",
    "most": f"{_DISTANCE}(?:upper(?:bound)?|ub)|upperbound",
    "dx": f"{_DISTANCE}x|x{_DISTANCE}",
    "dz": f"{_DISTANCE}z|z{_DISTANCE}",
    "q": "q|(?:local|qudit|site|physical)dim(?:ension)?|localhilbertspacedimension|prime",
    "field": "(?:base|finite|galois)?field(?:order|size)?|gf|alphabet(?:size)?",
    "modulo": "mod|modulo|modulus|(?:base)?ring",
    "name": "name|title|label|codename|id|codeid|param(?:eter)?s|nkd",
}
# These may give the dimension of a qudit, but also a probability, k, or that of a lattice.
MAY_STATE_Q = ("p", "dim", "dimension", "levels", "characteristic", "q")
METADATA = ("metadata", "meta", "info", "about", "attributes")
_SECTIONS = "param(?:eter)?s|code(?:data)?|data|matrices|properties|operators|css|structure"
_FILLERS = {
    *("matrix", "matrices", "mat", "sparse", "dense", "csr", "coo", "rows", "list", "lists"),
    *("strings", "binary", "symplectic", "pauli", "paulis", "type", "ops", "operators", "group"),
    *("tableau", "set", "supports", "support", "indices"),
}
_GENERATORS = r"(?:isotropic|stabili[sz]ers?|stabs?|generators?|gens)+|s"
_MATRICES = r"h|pcm|(?:parity)?checks?|stabili[sz]erchecks|plaquettes"
_CODEWORDS = r"(?:code|logical|basis)?(?:states?|vectors?)|statevectors?|codewords?"
_CODEWORDS += "|kets|amplitudes|isometry|psi|codebasis|basis"


class Key(NamedTuple):
    """`states` is the name of what a statement is about. `lists_sites` is for keys that say so."""

    kind: Kind
    role: Role = ""
    states: str = ""
    lists_sites: bool = False


def meaning_of_key(key: str) -> Key:
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", key[:100]).lower())
    whole, core = "".join(words), "".join(word for word in words if word not in _FILLERS)
    lists_sites = bool({"supports", "support", "indices"} & set(words))
    for name, pattern in _STATEMENTS.items():
        if re.fullmatch(pattern, whole):
            return Key("statement", states=name)
    if re.fullmatch(_CODEWORDS, whole):
        return Key("codewords")
    if headings.names_gauge(core) or re.fullmatch("hyperbolic(?:generators|basis)?", core):
        return Key("gauge", headings.role_of(core), lists_sites=lists_sites)
    if headings.names_others(core) or core in ("l", "t", "pureerrors") or "logical" in core:
        return Key("others")
    if any(map(str.isdigit, words)):
        return Key("unknown")
    if role := headings.role_of(key) or headings.role_of(core.replace("pcm", "checks")):
        is_checks = lists_sites and role in ("x", "z")
        return Key("matrix", headings.role_of(f"h{role}") if is_checks else role, "", lists_sites)
    if re.fullmatch(_GENERATORS, core) or whole in ("paulis", "paulistrings", "symplecticmatrix"):
        return Key("generators", lists_sites=lists_sites)
    if re.fullmatch(_MATRICES, core) or whole in ("matrix", "binarymatrix", "supports"):
        return Key("matrix", lists_sites=lists_sites)
    return Key("section" if re.fullmatch(_SECTIONS, whole) else "unknown")


def is_data(value: object) -> bool:
    """Whether it could be operators or vectors, and is not just a count or a switch."""
    if isinstance(value, str):
        return not re.fullmatch(r"\s*(?:[1-9]\d?\d?|0|\?|[Nn]one|)\s*", value)
    return not (value is None or isinstance(value, int | float) or getattr(value, "ndim", 1) == 0)


def holds_code(record: Mapping[str, object]) -> bool:
    """One generator may be an object too, such as {"X": [0, 1], "Z": [2]}, which this is not."""
    for key, value in record.items():
        meaning = meaning_of_key(str(key))
        if meaning.kind in ("generators", "matrix", "gauge", "codewords") and is_data(value):
            is_flat = isinstance(value, list) and not any(isinstance(x, list | dict) for x in value)
            if meaning.role not in ("x", "z") or not (is_flat or isinstance(value, str)):
                return True
    return bool(record.keys() & {"field_stabilizers", "nested_codewords", "subgroup"})


def is_certificate(value: object) -> bool:
    if not isinstance(value, Mapping) or "claim" not in value:
        return False
    return "proof" in value or not holds_code(value)
