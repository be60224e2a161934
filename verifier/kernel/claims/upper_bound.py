"""The claim that every code with given properties has dimension at most a bound."""

from collections.abc import Mapping
from dataclasses import replace

from verifier.kernel.claims.methods.derivation import Derivation
from verifier.kernel.claims.methods.erasure import erasure
from verifier.kernel.claims.methods.support import support
from verifier.kernel.claims.methods.two_copies import dual_ray, supporting_identity
from verifier.kernel.claims.theorem import Theorem, theorem_in
from verifier.kernel.errors import Rejected
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.setting import MODEL_KEYS, Setting, read_setting

# These need no M.
_LEMMAS = {"erasure": erasure, "support": support}
_THREE_COPIES = ("three-copies", "symmetric-three-copies")
_OWN_METHODS = ("supporting-identity", "dual-ray", *_THREE_COPIES, *_LEMMAS)
METHODS = (*_OWN_METHODS, "more-sites")


def check_upper_bound(claim: Node, proof: Node) -> Theorem:
    fields = claim.fields(["kind", "space", "bound"], MODEL_KEYS)
    bound = fields["bound"].integer()
    if (method := proof.choice("method", METHODS)) in _LEMMAS:
        return _prove_without_transform(fields, bound, method, proof)
    return prove_bound(read_setting(fields), bound, proof)


def prove_bound(setting: Setting, bound: int, proof: Node) -> Theorem:
    method = proof.choice("method", METHODS)
    derived = _derive(method, proof, setting)
    _require_enough(derived, bound)
    statement = f"Every {setting.codes} has dimension K ≤ {bound}."
    return replace(
        theorem_in(setting, "upper-bound", statement, derived.steps),
        bound=bound,
        method=method,
        scalars=derived.scalars,
        blocks=derived.blocks,
    )


def _derive(method: str, proof: Node, setting: Setting) -> Derivation:
    if method == "supporting-identity":
        return supporting_identity(proof, setting)
    if method == "dual-ray":
        return dual_ray(proof, setting)
    if method in _LEMMAS:
        return _LEMMAS[method](proof, setting.space, setting.depth)
    if method == "more-sites":
        return _more_sites(proof, setting)
    # These programs take milliseconds to load, which the paper's certificate need not pay.
    from verifier.kernel.claims.methods.three_copies import three_copies

    return three_copies(proof, setting)


def _require_enough(derived: Derivation, bound: int) -> None:
    if derived.bound > bound:
        raise Rejected(f"the proof gives K ≤ {derived.bound}, but the claim is K ≤ {bound}")


def _more_sites(proof: Node, setting: Setting) -> Derivation:
    """Sites in the state |0⟩ can be added to a code. It keeps its depth, though not its purity."""
    fields = proof.fields(["method", "sites", "proof"])
    factor, sites = only_factor(setting.space), fields["sites"].integer()
    if factor is None or factor.family != "qudits" or setting.depth is None:
        raise fields["method"].error("this method needs a space of qudits, and a depth")
    if sites < factor.n:
        raise Rejected(f"a bound on {sites} sites says nothing about {factor.n}")
    space = Node(f"qudits:n={sites},q={factor.q}", fields["sites"].place)
    longer = read_setting({"space": space, "depth": Node(setting.depth)})
    derived = _derive(fields["proof"].choice("method", _OWN_METHODS), fields["proof"], longer)
    padding = f"a code gives one in {longer.space.text} of the same dimension and depth; there:"
    return Derivation(derived.bound, [padding, *longer.audits, *derived.steps], {}, {})


def _prove_without_transform(
    claim: Mapping[str, Node], bound: int, method: str, proof: Node
) -> Theorem:
    """The sectors are never listed, so the theorem names none as detected."""
    if "depth" not in claim or "detect" in claim:
        raise proof.error(f"the {method} bound needs a claim with 'depth' and no 'detect'")
    space, depth = read_space(claim["space"]), claim["depth"].integer()
    pure = "pure" in claim and claim["pure"].flag()
    derived = _LEMMAS[method](proof, space, depth)
    _require_enough(derived, bound)
    purity = f" that is pure below depth {depth}" if pure else ""
    codes = f"code in {space.text} of depth at least {depth}{purity}"
    return Theorem(
        kind="upper-bound",
        space=space.text,
        statement=f"Every {codes} has dimension K ≤ {bound}.",
        steps=tuple(derived.steps),
        depth=depth,
        pure=pure,
        bound=bound,
        method=method,
    )
