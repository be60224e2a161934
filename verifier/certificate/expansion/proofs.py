"""From a claim and its proof, to the code itself."""

from collections.abc import Iterator, Sequence
from math import gcd, prod
from operator import mul

from verifier.certificate.chains import existence_certificate
from verifier.certificate.expansion.forms import conway_field, generators_proof
from verifier.certificate.expansion.groups import Group, joined
from verifier.certificate.expansion.states import (
    Amplitude,
    State,
    branches,
    exact_codewords,
    fixed_states,
    graph_states,
    product_states,
)
from verifier.certificate.writing import Document
from verifier.kernel.claims.chains import prove_by_chain, prove_by_product
from verifier.kernel.claims.lemmas import RULES
from verifier.kernel.claims.wanted import Wanted, read_wanted
from verifier.kernel.codes.graphs import read_graph, read_words
from verifier.kernel.codes.keys import digits
from verifier.kernel.codes.paulis import Pauli, read_paulis
from verifier.kernel.codes.read import CODE_KEYS, read_group
from verifier.kernel.errors import InvalidInput, Rejected
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.names import Factor

_KEEPS_CODEWORDS = ("subcode", "smaller-depth")


class _Proved:
    """A claim of the kind `code-exists` with its proof."""

    def __init__(self, node: Node) -> None:
        parts = node.members()
        self.wanted: Wanted = read_wanted(parts["claim"])
        self.proof, self.members = parts["proof"], parts["proof"].members()
        if "amplitudes" in self.members:
            raise InvalidInput("this proof holds a ball around a code, and no exact code")

    @property
    def qudits(self) -> Factor:
        factor = only_factor(self.wanted.space)
        if factor is None or factor.family != "qudits":
            raise InvalidInput("only on qudits can the code of these lemmas be written out")
        return factor

    def factors(self) -> list["_Proved"]:
        return list(map(_Proved, self.members["factors"].items()))

    def start(self) -> "_Proved":
        return _Proved(self.members["from"])

    def steps(self) -> Iterator[tuple[str, int]]:
        for step in self.members["chain"].items():
            name = step.choice("rule", RULES)
            yield name, step.members()[RULES[name].key].integer()


def is_by_lemmas(proof: Node) -> bool:
    return bool(proof.members().keys() & {"from", "chain", "factors"})


def _require_fitting(claim: Node, proof: Node) -> list[str]:
    """The codes that a proof holds are taken on trust, but its lemmas must apply to them."""
    if is_by_lemmas(proof):
        prove = prove_by_product if "factors" in proof.members() else prove_by_chain
        prove(read_wanted(claim), proof, _require_fitting)
    return []


def _proved(document: Document) -> _Proved:
    is_older = Node(document["claim"]).members()["kind"].text() != "code-exists"
    node = Node(existence_certificate(document) if is_older else document)
    try:
        _require_fitting(node.members()["claim"], node.members()["proof"])
    except Rejected as failure:
        raise InvalidInput(f"the proof does not give the code of its claim: {failure}") from None
    return _Proved(node)


def _after(rule: str, number: int, groups: Sequence[Group]) -> list[Group] | None:
    if rule == "larger-sites" or (rule == "subcode" and prod(g.dimension for g in groups) % number):
        return None
    if rule == "subcode":
        return [group.subcode(gcd(group.dimension, number)) for group in groups]
    if rule == "smaller-depth":
        return list(groups)
    changes = {"more-sites": Group.padded_to, "puncture": Group.punctured_to}
    return [changes.get(rule, Group.traced_to)(group, number) for group in groups]


def _groups(code: _Proved) -> list[Group] | None:
    """One group for each prime that divides q, or None if the proof leaves the stabilizer codes."""
    if "chain" in code.members:
        groups = _groups(code.start())
        for rule, number in code.steps():
            groups = groups and _after(rule, number, groups)
        return groups
    if "factors" in code.members:
        by_prime: dict[int, list[Group]] = {}
        for factor in code.factors():
            if (groups := _groups(factor)) is None:
                return None
            for group in groups:
                by_prime.setdefault(group.field.prime, []).append(group)
        parts = (by_prime[prime] for prime in sorted(by_prime))
        return [joined(own, conway_field(prod(group.q for group in own))) for own in parts]
    given = read_group(code.proof, code.wanted.space)
    if given is None:
        return None
    if given.dimension != code.wanted.dimension:
        raise code.proof.error("the code does not have the dimension of its claim")
    # Under another modulus the digits still give the same code on the small qudits.
    return [Group(conway_field(given.field.prime**given.field.degree), given.generators)]


def stabilizer_groups(document: Document) -> list[Group]:
    """The groups whose codes have the certificate's code as their product, one for each prime."""
    groups = _groups(_proved(document))
    if groups is None:
        raise InvalidInput(
            "this certificate does not give its code as a stabilizer code; to get one, ask "
            "`decide` for [[n,k,d]], or give `construct` the flag --stabilizer"
        )
    return groups


def _group_states(group: Group) -> list[State]:
    prime, degree, code = group.field.prime, group.field.degree, group.code
    paulis = []
    for row in group.independent_rows():
        halves = ([d for c, d in enumerate(row) if c // degree % 2 == half] for half in (0, 1))
        x, z = map(tuple, halves)
        paulis.append(Pauli(x, z, sum(map(mul, x, z)) % 4 if prime == 2 else 0))
    places, starts = [prime**j for j in range(degree)], range(0, code.sites * degree, degree)
    return [
        {tuple(sum(map(mul, ket[k:], places)) for k in starts): x for ket, x in state.items()}
        for state in fixed_states(paulis, code.sites * degree, prime)
    ]


def _multiplied(factors: Sequence[tuple[list[State], int]]) -> list[State]:
    states = factors[0][0]
    for others, q in factors[1:]:
        states = product_states(states, others, q)
    return states


def _states(code: _Proved) -> list[State]:
    factor, members = code.qudits, code.members
    if "stabilizers" in members:
        paulis = read_paulis(members["stabilizers"], factor.n, factor.q)
        return fixed_states(paulis, factor.n, factor.q)
    if "graph" in members:
        words = read_words(members["words"], factor.n) if "words" in members else [0]
        return graph_states(read_graph(members["graph"], factor.n), words)
    if "codewords" in members:
        listed = (word.members().items() for word in members["codewords"].items())
        numbers = ([(digits(key, factor), x.number()) for key, x in word] for word in listed)
        return [{ket: Amplitude(x) for ket, x in word if x} for word in numbers]
    if groups := _groups(code):
        return _multiplied([(_group_states(group), group.q) for group in groups])
    if "factors" in members:
        return _multiplied([(_states(own), own.qudits.q) for own in code.factors()])
    if "chain" not in members:
        raise InvalidInput("the code of these lemmas cannot be written out from nested roots")
    states = _states(code.start())
    for rule, number in code.steps():
        if rule == "subcode":
            states = states[:number]
        elif rule == "more-sites":
            states = [{(*k, *[0] * (number - len(k))): x for k, x in s.items()} for s in states]
        elif rule == "puncture":
            states = next(iter(branches(states, number)), [])
        elif rule == "pure-rule":
            states = [state for branch in branches(states, number) for state in branch]
    return states


def code_states(document: Document) -> tuple[list[State], int]:
    """The codewords of a certificate's code on qudits, and the dimension of a qudit."""
    code = _proved(document)
    return _states(code), code.qudits.q


def _in_its_own_form(code: _Proved) -> Document | None:
    """A chain that only drops codewords, or adds sites to a graph, keeps the form of its code."""
    if "chain" not in code.members:
        own = {key: code.members[key].value for key in CODE_KEYS if key in code.members}
        return own if own.keys() & {"codewords", "nested_codewords", "words"} else None
    members, start = _in_its_own_form(code.start()), code.start()
    if members is None:
        return None
    rules = {rule for rule, _ in code.steps()} - set(_KEEPS_CODEWORDS)
    if "words" in members and rules <= {"more-sites"}:
        words = (Node(word).text() for word in members["words"][: code.wanted.dimension])
        return members | {"words": [word.ljust(code.qudits.n, "0") for word in words]}
    if rules or "words" in members or start.wanted.space.text != code.wanted.space.text:
        return None
    return {form: words[: code.wanted.dimension] for form, words in members.items()}


def explicit_code(document: Document) -> Document:
    """The members of a code file for the code of a proof by lemmas."""
    code = _proved(document)
    groups = _groups(code)
    if groups is not None and len(groups) == 1:
        return generators_proof(groups[0].q, *groups[0].rows())
    return _in_its_own_form(code) or {"codewords": exact_codewords(_states(code), code.qudits.q)}
