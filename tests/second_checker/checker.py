"""A second checker of certificates, written from docs/reference/format.md alone.

It shares no code with the package, and suits small cases only. It raises NotImplementedError on
the kinds `feasible-enumerator` and `unique-enumerator`, on spaces other than one `qudits` or one
irrep of SU(q), and on codes in a space that is named `suN`.
"""

from itertools import combinations
from math import prod

from sympy import QQ

from tests.second_checker.balls import prove_ball
from tests.second_checker.codes import read_code, read_witness, weight
from tests.second_checker.counting import stabilizer_bound
from tests.second_checker.distances import SIDES, by_witness
from tests.second_checker.generators import check_bch, check_symmetries, is_css
from tests.second_checker.irreps import support
from tests.second_checker.lemmas import prove_by_lemmas, read_class
from tests.second_checker.operators import code_space
from tests.second_checker.reading import (
    Malformed,
    Rejected,
    boolean,
    by_sector,
    fields,
    hermitian,
    integer,
    listed,
    members,
    need,
    read_detect,
    read_hypotheses,
    string,
)
from tests.second_checker.spaces import named, read_name
from tests.second_checker.surds import ZERO
from tests.second_checker.three_copies import symmetric_three_copies, three_copies
from tests.second_checker.two_copies import two_copies

VERSIONS = {f"macwilliams-certificate/{version}": version for version in (1, 2, 3)}
HYPOTHESES = ("depth", "detect", "pure")


def weyl(dynkin):
    roots = list(combinations(range(len(dynkin) + 1), 2))
    return prod(sum(dynkin[i:j]) + j - i for i, j in roots) // prod(j - i for i, j in roots)


def read_depth(claim):
    need("depth" in claim and "detect" not in claim, Malformed)
    boolean(claim.get("pure", False))
    return integer(claim["depth"], 0)


def erasure(claim, proof):
    (family, whole), depth = read_name(claim["space"]), read_depth(claim)
    need(family != "qudits", Malformed)
    erased = listed(fields(proof, ("method", "erased"))["erased"], len(whole))
    erased, q = [integer(label, 0) for label in erased], len(whole) + 1
    kept = [a - b for a, b in zip(whole, erased, strict=True)]
    need(min(kept) >= 0, Rejected)
    need(sum(min(k, q - k) * label for k, label in enumerate(erased, 1)) < depth, Rejected)
    return max(weyl(kept) // weyl(erased), weyl(whole) - weyl(kept))


def more_sites(claim, proof):
    (family, numbers), depth = read_name(claim["space"]), read_depth(claim)
    proof = fields(proof, ("method", "sites", "proof"))
    need(family == "qudits" and method_of(proof["proof"]) != "more-sites", Malformed)
    (n, q), sites = numbers, integer(proof["sites"], 0)
    need(sites >= n, Rejected)
    return proved_bound({"space": f"qudits:n={sites},q={q}", "depth": depth}, proof["proof"], 2)


def method_of(proof):
    return string(members(proof).get("method"))


def proved_bound(claim, proof, version):
    method = method_of(proof)
    if method in ("supporting-identity", "dual-ray"):
        return two_copies(named(claim["space"]), claim, method, proof, version)
    if version >= 3 and method == "support":
        return support(*read_name(claim["space"]), read_depth(claim), proof)
    if version >= 3 and method == "symmetric-three-copies":
        return symmetric_three_copies(claim, proof)
    methods = {"three-copies": three_copies, "erasure": erasure, "more-sites": more_sites}
    need(version >= 2 and method in methods, Malformed)
    return methods[method](claim, proof)


def upper_bound(claim, proof, version):
    claim = fields(claim, ("kind", "space", "bound"), HYPOTHESES)
    need(integer(claim["bound"], 0) >= proved_bound(claim, proof, version), Rejected)


def prove_existence(claim, dimension, proof, version):
    space = code_space(string(claim["space"]))
    detected, vanishing = read_hypotheses(space, claim)
    if members(proof).keys() & {"amplitudes", "point", "radius"}:
        need(version >= 2, Malformed)
        prove_ball(space, dimension, (detected, vanishing), proof, claim)
        return
    need("near" not in claim, Malformed)
    code = read_code(space, proof, version)
    need(code.dimension == dimension and all(map(code.detects, detected)), Rejected)
    need(not any(code.a[label] for label in vanishing), Rejected)


def prove_by_generators(claim, proof):
    space, hints = code_space(string(claim["space"])), ("symmetries", "bch")
    code, proof = read_code(space, proof, 3, hints), members(proof)
    need(code.field is not None and len(proof.keys() & hints) <= ("depth" in claim), Malformed)
    if "symmetries" in proof:
        check_symmetries(space, code, proof["symmetries"])
    if "bch" in proof:
        check_bch(space, code, proof["bch"], integer(claim["depth"], 0))
    need(read_class(claim) < 2 or is_css(code), Rejected)
    # The enumerators stand for the search, and must bear out the BCH bound too.
    plain = {key: value for key, value in proof.items() if key not in hints}
    prove_existence(claim, integer(claim["dimension"], 1), plain, 3)


def code_exists(claim, proof, version):
    need(version >= 2, Malformed)
    claim = fields(claim, ("kind", "space", "dimension"), (*HYPOTHESES, "near", "class"))
    keys = members(proof).keys()
    is_by_lemmas, has_hints = keys & {"from", "chain", "factors"}, keys & {"symmetries", "bch"}
    need(version == 3 or not (is_by_lemmas or has_hints or "class" in claim), Malformed)
    if is_by_lemmas:
        need("near" not in claim, Malformed)
        prove_by_lemmas(claim, proof, lambda *held: code_exists(*held, version))
    elif has_hints or read_class(claim):
        prove_by_generators(claim, proof)
    else:
        prove_existence(claim, integer(claim["dimension"], 1), proof, version)


def attained_bound(claim, proof, version):
    claim = fields(claim, ("kind", "space", "bound"), HYPOTHESES)
    proof, bound = fields(proof, ("upper", "code")), integer(claim["bound"], 1)
    need(proved_bound(claim, proof["upper"], version) <= bound, Rejected)
    prove_existence(claim, bound, proof["code"], version)


def integer_or_null(value):
    return None if value is None else integer(value, 0)


def least(labels):
    return min(map(int, labels), default=None)


def read_enumerator(space, value):
    def entry(block):
        if isinstance(block, dict):
            block = [listed(fields(block, ("eigenvalues",))["eigenvalues"])]
        return hermitian(block, 1)[0][0]

    given = {label: entry(block) for label, block in by_sector(space, value).items()}
    return dict.fromkeys(space.sectors, ZERO) | given


def exact_code(claim, proof, version):
    claim = fields(
        claim, ("kind", "space", "dimension", "depth"), ("detect", "pure", "enumerators")
    )
    space, k = code_space(string(claim["space"])), integer(claim["dimension"], 1)
    depth, detect = integer_or_null(claim["depth"]), read_detect(space, claim.get("detect", []))
    pure = boolean(claim.get("pure", False))
    code = read_code(space, proof, version, ("frames",))
    need(members(proof).get("frames", {}) == {}, Malformed)
    if "enumerators" in claim:
        stated = fields(claim["enumerators"], ("A", "B"), ("normalized",))
        normalized = boolean(stated.get("normalized", False))
        a, b = (read_enumerator(space, stated[key]) for key in "AB")
        for given, true, power in (a, code.a, 2), (b, code.b, 1):
            scale = QQ(space.dimension, k**power) if normalized else 1
            need(not any(given[s] - true[s] * scale for s in space.sectors), Rejected)
    need(code.dimension == k and all(map(code.detects, detect)), Rejected)
    need(depth == least(s for s in space.sectors if not code.detects(s)), Rejected)
    below = {s for s in space.sectors if depth is None or int(s) < depth}
    need("pure" not in claim or pure != any(code.a[s] for s in (below | detect) - {"0"}), Rejected)


def distance(claim, proof, version):
    if "symmetries" in members(proof) or members(claim).keys() & SIDES.keys():
        by_witness(claim, proof, version)
        return
    need(version >= 2, Malformed)
    claim = fields(claim, ("kind", "space", "dimension", "distance"))
    space, k = code_space(string(claim["space"])), integer(claim["dimension"], 1)
    claimed = integer_or_null(claim["distance"])
    code = read_code(space, proof, version, ("witness",))
    if "witness" in members(proof):
        witness = read_witness(space, code, members(proof)["witness"])
        need(code.is_logical(witness) and weight(witness) == claimed, Rejected)
    # The enumerators count the logicals of each weight, so they stand for the exhaustive search.
    failing = (
        s for s in space.sectors if (not code.detects(s) if k > 1 else s != "0" and code.a[s])
    )
    need(code.dimension == k and claimed == least(failing), Rejected)


KINDS = {
    "upper-bound": upper_bound,
    "stabilizer-bound": stabilizer_bound,
    "code": exact_code,
    "attained-bound": attained_bound,
    "code-exists": code_exists,
    "distance": distance,
    "distance-interval": by_witness,
    "subsystem-distance": by_witness,
}


def prove(document):
    document = fields(document, ("format", "claim", "proof"))
    need(string(document["format"]) in VERSIONS, Malformed)
    kind = string(members(document["claim"]).get("kind"))
    if kind in ("feasible-enumerator", "unique-enumerator"):
        raise NotImplementedError(f"the kind {kind}")
    need(kind in KINDS, Malformed)
    KINDS[kind](document["claim"], document["proof"], VERSIONS[string(document["format"])])


def check(document):
    """The verdict on a parsed certificate: proved, rejected or malformed."""
    try:
        prove(document)
    except Rejected:
        return "rejected"
    except Malformed:
        return "malformed"
    return "proved"
