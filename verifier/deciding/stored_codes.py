"""The shipped codes that bear on a question, restated for it. Nothing is verified."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from verifier.bases.keys import keys_of
from verifier.certificate.chains import (
    Chain,
    CodeParameters,
    chain_between,
    existence_certificate,
    with_chain,
)
from verifier.certificate.writing import Document
from verifier.deciding.question import Question, lies_in
from verifier.deciding.stored_bounds import stored_name
from verifier.kernel.spaces.names import parse_space
from verifier.shipped.index import Entry, entries


class Route(NamedTuple):
    """A shipped code, and the chain of lemmas that leads from it to the `wanted` one, if any."""

    dimension: int
    entry: Entry
    chain: Chain | None = None
    wanted: CodeParameters | None = None


@cache
def _stabilizer_codes() -> list[tuple[Entry, CodeParameters]]:
    found = []
    for own in entries():
        if not own.is_bound and own.code_class != "all":
            sites = parse_space(own.space).summands[0][0]
            code = CodeParameters(sites.n, sites.q, own.size, own.depth, own.pure, own.code_class)
            found.append((own, code))
    return found


def _by_lemmas(question: Question) -> Iterator[Route]:
    """Only from stabilizer codes, whose chains can be written out as generators."""
    factor, depth = question.qudits, question.depth
    if factor is None or not depth:
        return
    # With no K given, the code's dimension is a power of q, so its class can be said.
    is_free = question.code_class == "all" and question.dimension is None
    code_class = "stabilizer" if is_free else question.code_class
    for entry, known in _stabilizer_codes():
        if known.q != factor.q or known.depth < depth:
            continue
        traced = range(known.depth - depth if known.pure else 0, -1, -1)
        sizes = [known.dimension * known.q**count for count in traced]
        for size in sizes if question.dimension is None else [question.dimension]:
            wanted = CodeParameters(factor.n, factor.q, size, depth, question.pure, code_class)
            if (chain := chain_between(known, wanted)) is not None:
                yield Route(size, entry, chain, wanted)
                break


def stored_codes(question: Question, only_exact: bool = False) -> list[Route]:
    """Best first: the largest, or at a given K those that reach it, quickest to verify."""
    space, size = stored_name(question), question.dimension
    routes = [
        Route(own.size, own)
        for own in entries()
        if not own.is_bound
        and own.space == space
        and question.depth is not None
        and own.depth >= question.depth
        and own.pure >= question.pure
        and lies_in(own.code_class, question.code_class)
        and own.is_exact >= only_exact
        and (size is None or own.size == size or (own.size > size and question.code_class == "all"))
    ]
    routes += _by_lemmas(question)
    # Below a second, a code that is given in full is worth more than the time.
    return sorted(
        routes,
        key=lambda own: (
            -own.dimension * (size is None),
            int(own.entry.seconds),
            len(own.chain or ()),
            own.entry.seconds,
        ),
    )


def _renamed(document: Document, question: Question) -> Document:
    """The same code in the same space, whose basis has other keys under this name."""
    stored = parse_space(document["claim"]["space"])
    keys = dict(zip(keys_of(stored), keys_of(question.space), strict=True))
    proof = dict(document["proof"])
    for form in proof.keys() & {"codewords", "nested_codewords", "amplitudes"}:
        proof[form] = [{keys[key]: value for key, value in word.items()} for word in proof[form]]
    claim = document["claim"] | {"space": question.claim["space"]}
    return document | {"claim": claim, "proof": proof}


def restated_code(question: Question, route: Route) -> Document:
    document = route.entry.read()
    if route.chain is not None:
        origin = document.get("note", "a shipped code")
        note = f"{origin}, then lemmas" if route.chain else origin
        return with_chain(document, route.chain, route.wanted) | {"note": note}
    if route.entry.space != question.claim["space"]:
        return _renamed(document, question)
    is_named = lies_in(document["claim"].get("class", "all"), question.code_class)
    return document if is_named else existence_certificate(document)
