"""Proofs by lemmas: a chain of them from one code, or the product of several.

The lemmas are applied before the codes that the proof holds are checked. So a proof that is
checked to its end holds at most log₂ q codes.
"""

from collections.abc import Callable
from functools import partial

from verifier.kernel.claims.lemmas import RULES, CodeParameters, is_within, product
from verifier.kernel.claims.wanted import CLASS_WORDS, Wanted, read_wanted
from verifier.kernel.errors import Rejected, shorten
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.names import Space

# Checks the claim and the proof of a code that a proof by lemmas holds, and lists the steps.
Check = Callable[[Node, Node], list[str]]


def _in_words(code: CodeParameters) -> str:
    space = f"{code.family}:n={code.sites},q={code.q}" if code.q else code.family
    reach = f" of depth at least {shorten(code.depth)}" if code.depth else ""
    noun = f"{'pure ' if code.pure else ''}{CLASS_WORDS[code.code_class]}code"
    return f"a {noun} in {space}{reach}, with K = {shorten(code.dimension)}"


def _premise(node: Node) -> tuple[Node, Node]:
    """The claim and the proof of a code that the proof holds."""
    require_within("nesting", node.place.count("/"), "the nesting of proofs")
    fields = node.fields(["claim", "proof"])
    return fields["claim"], fields["proof"]


def _require_small(code: CodeParameters) -> None:
    require_within("sites", code.sites, "n")
    require_within("local_dimension", code.q, "q")


def _require_gives(derived: CodeParameters, wanted: CodeParameters) -> None:
    """The claim may leave purity and the class unsaid. All else is as derived."""
    is_same = derived._replace(pure=wanted.pure, code_class=wanted.code_class) == wanted
    has_purity = derived.is_pure or not wanted.pure
    if not (is_same and has_purity and is_within(derived.code_class, wanted.code_class)):
        raise Rejected(f"the proof gives {_in_words(derived)}; the claim is {_in_words(wanted)}")


def _require_same_wording(start: Wanted, wanted: Wanted) -> None:
    """Parameters hold neither an explicit space nor a list of sectors, so these must be equal."""
    ends = start, wanted
    if all(isinstance(end.space, Space) and end.depth is not None for end in ends):
        return
    for key in ("space", "detect"):
        first, last = (end.fields[key].value if key in end.fields else None for end in ends)
        if first != last:
            raise Rejected(f"'{key}' must be written alike at both ends of this chain")


def prove_by_chain(wanted: Wanted, proof: Node, check: Check) -> list[str]:
    fields = proof.fields(["from", "chain"])
    claim, own_proof = _premise(fields["from"])
    start, chain = read_wanted(claim), fields["chain"].items()
    require_within("chain_steps", len(chain), "the number of steps in a chain")
    _require_same_wording(start, wanted)
    code, steps = start.parameters, []
    for step in chain:
        name = step.choice("rule", RULES)
        rule = RULES[name]
        number = step.fields(["rule", rule.key])[rule.key].integer()
        try:
            code = rule.apply(code, number)
        except Rejected as failure:
            raise Rejected(f"{step.place}: '{name}' on {_in_words(code)}: {failure}") from None
        step.within(partial(_require_small, code))
        steps.append(f"{rule.words} gives {_in_words(code)}")
    _require_gives(code, wanted.parameters)
    return [*check(claim, own_proof), *steps]


def prove_by_product(wanted: Wanted, proof: Node, check: Check) -> list[str]:
    listed = proof.fields(["factors"])["factors"]
    if len(listed.items()) < 2:
        raise listed.error("a product needs at least two factors")
    require_within("chain_steps", len(listed.items()), "the number of factors")
    premises = list(map(_premise, listed.items()))
    code = product([read_wanted(claim).parameters for claim, _ in premises])
    listed.within(partial(_require_small, code))
    _require_gives(code, wanted.parameters)
    earlier = [step for premise in premises for step in check(*premise)]
    return [*earlier, f"their product, site by site, is {_in_words(code)}"]
