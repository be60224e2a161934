"""From a known code to a wanted one: choosing a chain of lemmas, and writing its certificate."""

from collections.abc import Sequence

from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.kernel.claims.lemmas import RULES, CodeParameters, is_within, product
from verifier.kernel.claims.wanted import read_wanted
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.node import Node

__all__ = [
    "Chain",
    "CodeParameters",
    "chain_between",
    "claim_of",
    "derived",
    "existence_certificate",
    "largest_from",
    "parameters_of",
    "weakest_for",
    "with_chain",
    "with_product",
]

Chain = list[Document]
_SITES = ("qudits", "sym")
_DEPTH_KEYS = {"code": "depth", "distance": "distance", "distance-interval": "lower"}
_BY_LEMMAS = ", then lemmas"


def _step(rule: str, number: int) -> Document:
    return {"rule": rule, RULES[rule].key: number}


def _sites_to_trace(known: CodeParameters, wanted: CodeParameters) -> int | None:
    """The fewest sites that the pure rule must take to make the dimension large enough."""
    can_trace = known.pure and known.family == "qudits"
    most = min(known.depth - max(wanted.depth, 1), known.sites - 1) if can_trace else 0
    dimension = known.dimension
    for traced in range(max(most, 0) + 1):
        is_divisor = wanted.code_class == "all" or dimension % wanted.dimension == 0
        if dimension >= wanted.dimension and is_divisor:
            return traced
        dimension *= known.q
    return None


def chain_between(known: CodeParameters, wanted: CodeParameters) -> Chain | None:
    """Steps that lead from one code to the other, or None if no chain of lemmas does.

    >>> chain_between(CodeParameters(6, 2, 1, 4, pure=True), CodeParameters(9, 2, 2, 3))
    [{'rule': 'pure-rule', 'sites': 5}, {'rule': 'more-sites', 'sites': 9}]
    >>> print(chain_between(CodeParameters(6, 2, 1, 4, True), CodeParameters(7, 2, 1, 4, True)))
    None
    """
    surplus = max(known.sites - wanted.sites, 0)
    if (
        known.depth - surplus < max(wanted.depth, 1 if surplus else 0)
        or known.family != wanted.family
        or known.q > wanted.q
        or not is_within(known.code_class if known.q == wanted.q else "all", wanted.code_class)
        or (wanted.sites < 1 and surplus)
        or (known.sites < wanted.sites and known.family != "qudits")
        or (traced := _sites_to_trace(known, wanted)) is None
    ):
        return None
    code, chain = known, []

    def follow(rule: str, number: int, is_needed: bool) -> None:
        nonlocal code
        if is_needed:
            code = RULES[rule].apply(code, number)
            chain.append(_step(rule, number))

    follow("pure-rule", known.sites - traced, traced > 0)
    follow("puncture", wanted.sites, code.sites > wanted.sites)
    follow("subcode", wanted.dimension, code.dimension > wanted.dimension)
    follow("smaller-depth", wanted.depth, code.depth > wanted.depth)
    follow("more-sites", wanted.sites, code.sites < wanted.sites)
    follow("larger-sites", wanted.q, code.q < wanted.q)
    return chain if code.is_pure or not wanted.pure else None


def largest_from(known: CodeParameters, wanted: CodeParameters, most: int) -> CodeParameters | None:
    """The wanted code, with its K multiplied by q for as long as a chain gives it, to `most`."""
    if chain_between(known, wanted) is None:
        return None
    while (larger := wanted._replace(dimension=wanted.dimension * wanted.q)).dimension <= most:
        if chain_between(known, larger) is None:
            break
        wanted = larger
    return wanted


def weakest_for(known: CodeParameters, wanted: CodeParameters) -> CodeParameters:
    """The least that must be claimed of a known code for the wanted one. It is quicker to check."""
    depths = range(max(wanted.depth, 1), known.depth + 1)
    claims = (known._replace(depth=d, pure=pure) for d in depths for pure in (False, known.pure))
    return next((claim for claim in claims if chain_between(claim, wanted) is not None), known)


def derived(known: Document, wanted: CodeParameters) -> Document | None:
    """The certificate of the wanted code, if lemmas give it from this one. It keeps the note."""
    chain = chain_between(parameters_of(known), wanted)
    if chain is None:
        return None
    document = with_chain(known, chain, wanted)
    if "note" not in known:
        return document
    note = known["note"].removesuffix(_BY_LEMMAS) + _BY_LEMMAS if chain else known["note"]
    return document | {"note": note}


def claim_of(code: CodeParameters) -> Document:
    """The claim of the kind `code-exists` that says these parameters, without its kind."""
    space = f"{code.family}:n={code.sites},q={code.q}" if code.family in _SITES else code.family
    return {"space": space, "dimension": code.dimension, "depth": code.depth, **_extras(code)}


def _extras(code: CodeParameters) -> Document:
    purity = {"pure": True} if code.pure else {}
    return purity | ({} if code.code_class == "all" else {"class": code.code_class})


def _class_of(claim: Document, proof: Document) -> str:
    """The narrowest class that the form of a code shows."""
    if not proof.keys() & {"stabilizers", "field_stabilizers", "graph"}:
        return "all"
    from verifier.kernel.claims.generators import is_css
    from verifier.kernel.codes.read import read_group
    from verifier.kernel.spaces.build import read_space

    group = read_group(Node(proof), read_space(Node(claim["space"])))
    return "all" if group is None else "css" if is_css(group) else "stabilizer"


def _members(value: object) -> Document:
    """A file may have space around its keys."""
    return {key: member.value for key, member in Node(value).members().items()}


def _restated(kind: str, claim: Document, proof: Document) -> tuple[Document, Document]:
    """A claim of a kind other than `code-exists`, as the code that it gives."""
    if kind == "attained-bound":
        hypotheses = {key: value for key, value in claim.items() if key != "bound"}
        return hypotheses | {"dimension": claim["bound"]}, _members(proof["code"])
    if kind not in _DEPTH_KEYS or "gauge" in proof:
        raise InvalidInput(f"this certificate of the kind '{kind}' gives no code")
    is_distance, dimension = kind != "code", Node(claim["dimension"]).integer()
    depth = claim[_DEPTH_KEYS[kind]]
    stated = {"space": claim["space"], "dimension": dimension}
    if depth is None:
        from verifier.kernel.spaces.build import audited_transform, read_space

        sectors = audited_transform(read_space(Node(claim["space"])))[0].sectors
        depth = 1 + max(sector.depth or 0 for sector in sectors)
    is_pure = dimension == 1 if is_distance else claim.get("pure", False)
    code = {key: value for key, value in proof.items() if not key.startswith(("frames", "witness"))}
    return stated | {"depth": depth} | ({"pure": True} if is_pure else {}), code


def existence_certificate(document: Document) -> Document:
    """Any certificate of a code as one of the kind `code-exists`, in the narrowest class shown."""
    claim, proof = _members(document["claim"]), _members(document["proof"])
    if (kind := Node(claim["kind"]).text()) != "code-exists":
        claim, proof = _restated(kind, claim, proof)
    claim = {key: value for key, value in claim.items() if key not in ("kind", "near")}
    if (code_class := _class_of(claim, proof)) != "all":
        claim["class"] = code_class
    return _noted(certificate("code-exists", claim, proof), document)


def _noted(document: Document, origin: Document) -> Document:
    return document | {key: origin[key] for key in ("note", "source") if key in origin}


def parameters_of(document: Document) -> CodeParameters:
    """What a certificate of a code claims. Nothing is verified."""
    return read_wanted(Node(existence_certificate(document)["claim"])).parameters


def _premise(document: Document) -> Document:
    return _noted({"claim": document["claim"], "proof": document["proof"]}, document)


def with_chain(known: Document, chain: Chain, wanted: CodeParameters | None = None) -> Document:
    """The certificate of the code that a chain gives from a known one. Nothing is verified.

    It claims `wanted`, or else all that the chain gives.
    """
    known = existence_certificate(known)
    start = code = read_wanted(Node(known["claim"])).parameters
    for step in chain:
        rule = RULES[step["rule"]]
        code = rule.apply(code, step[rule.key])
    code = wanted or code
    claim = claim_of(code)
    if (code.family, code.sites, code.q) == (start.family, start.sites, start.q):
        claim["space"] = known["claim"]["space"]
    if "detect" in known["claim"]:
        del claim["depth"]
        claim["detect"] = known["claim"]["detect"]
    if code == start:
        return known
    proof = known["proof"]
    # A longer chain needs what the shorter one's claim says, and its steps give no less.
    if "chain" in proof:
        proof = {"from": proof["from"], "chain": [*proof["chain"], *chain]}
    else:
        proof = {"from": _premise(known), "chain": chain}
    return certificate("code-exists", claim, proof)


def with_product(factors: Sequence[Document]) -> Document:
    """The certificate of the product of codes on equally many qudits. Nothing is verified."""
    known = [existence_certificate(factor) for factor in factors]
    code = product([read_wanted(Node(factor["claim"])).parameters for factor in known])
    return certificate("code-exists", claim_of(code), {"factors": list(map(_premise, known))})
