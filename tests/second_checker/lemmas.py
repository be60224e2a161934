"""Chains and products, as arithmetic on what claims say."""

from math import prod

from tests.second_checker.reading import (
    Malformed,
    Rejected,
    boolean,
    fields,
    integer,
    listed,
    members,
    need,
    string,
)
from tests.second_checker.spaces import read_name

CLASSES = {"all": 0, "stabilizer": 1, "css": 2}
KEYS = {"subcode": "dimension", "smaller-depth": "depth", "larger-sites": "q"}
KEYS |= dict.fromkeys(["more-sites", "puncture", "pure-rule"], "sites")


def read_class(claim):
    name = string(claim.get("class", "all"))
    need(name in CLASSES, Malformed)
    need(name == "all" or read_name(claim["space"])[0] == "qudits", Malformed)
    return CLASSES[name]


def said(claim):
    """The family is None where a claim has no sites."""
    claim = members(claim)
    need(string(claim.get("kind")) == "code-exists", Malformed)
    need({"space", "dimension"} <= claim.keys(), Malformed)
    need(("depth" in claim) != ("detect" in claim), Malformed)
    family, numbers = read_name(claim["space"])
    if "detect" in claim or (family == "su" and len(numbers) > 1):
        family, n, q = None, numbers, (claim["space"], claim.get("detect"))
    elif family == "qudits":
        n, q = numbers
    else:
        family, n, q = "sym", numbers[0], len(numbers) + 1
    return {
        "family": family,
        "n": n,
        "q": q,
        "K": integer(claim["dimension"], 1),
        "d": integer(claim.get("depth", 0), 0),
        "pure": boolean(claim.get("pure", False)),
        "class": read_class(claim),
    }


def after(code, rule, x):
    on_qudits = code["family"] == "qudits"
    if rule == "subcode":
        need(1 <= x <= code["K"], Rejected)
        return {"K": x, "class": 0 if code["K"] % x else code["class"]}
    if rule == "smaller-depth":
        need(x <= code["d"], Rejected)
        return {"d": x}
    need(code["family"], Rejected)
    if rule == "larger-sites":
        need(x > code["q"], Rejected)
        return {"q": x, "pure": False, "class": 0}
    if rule == "more-sites":
        need(on_qudits and x > code["n"], Rejected)
        return {"n": x, "pure": False}
    r = code["n"] - x
    need(1 <= r < min(code["n"], code["d"]), Rejected)
    if rule == "puncture":
        return {"n": x, "d": code["d"] - r, "pure": code["pure"] and on_qudits}
    need(on_qudits and code["pure"], Rejected)
    return {"n": x, "d": code["d"] - r, "K": code["K"] * code["q"] ** r}


def prove_by_lemmas(claim, proof, prove):
    """`prove` checks the claim and the proof of a code that this proof holds."""

    def premise(value):
        value = fields(value, ("claim", "proof"))
        code = said(value["claim"])
        prove(value["claim"], value["proof"])
        return code

    wanted = said(claim)
    if "factors" in members(proof):
        codes = list(map(premise, listed(fields(proof, ("factors",))["factors"])))
        need(len(codes) > 1, Malformed)
        need({(own["family"], own["n"]) for own in codes} == {("qudits", codes[0]["n"])}, Rejected)
        ways = {"q": prod, "K": prod, "d": min, "pure": all, "class": min}
        code = codes[0] | {key: way(own[key] for own in codes) for key, way in ways.items()}
    else:
        proof = fields(proof, ("from", "chain"))
        code = premise(proof["from"])
        for step in listed(proof["chain"]):
            rule = string(members(step).get("rule"))
            need(rule in KEYS, Malformed)
            code |= after(code, rule, integer(fields(step, ("rule", KEYS[rule]))[KEYS[rule]], 0))
    need(all(code[key] == wanted[key] for key in ("family", "n", "q", "K", "d")), Rejected)
    is_pure = code["pure"] or (code["family"] is not None and code["d"] <= 1)
    need(is_pure >= wanted["pure"] and code["class"] >= wanted["class"], Rejected)
