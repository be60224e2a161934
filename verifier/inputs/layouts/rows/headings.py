"""What the words around a code say about it."""

import re
from collections.abc import Sequence
from math import isqrt

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import ORDER, field_of, read_order
from verifier.inputs.layouts.held import Held, Role
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput

PARAMETERS = r"\[\[ ?(\d{1,4}) ?, ?(\d{1,4}) ?(?:,[^\[\],]{1,12})?\]\](?:_?\(?(\d{1,4})\b\)?)?"
_CHECKS = r"(?:parity)?(?:checks?|stabili[sz]ers?|stabs|generators?)+(?:generators|matrix)?"
_THINGS = r"(?:operators?|ops|generators?|group|checks?|matrix|basis|paulis)*"
_POLYNOMIAL = r"(?i)polynomial|irreducible|primitive|modulus|\^\d+ ?[-+=] ?[\dawxαω]"


def _squeezed(heading: str) -> str:
    """Lower-case letters alone, so that H_X, "Hx (3x7):" and "# hx" are one word."""
    unsized = re.sub(r"\d{1,9} ?[x×] ?\d{1,9}", "", heading[:200].lower())
    return re.sub("[^a-z]", "", re.sub("[\u0304\u0305]", "bar", unsized))


def role_of(heading: str) -> Role:
    word = _squeezed(heading)
    if re.fullmatch(r"(?:graph|edges?|edgelist|adjacency(?:matrix)?)+", word):
        return "graph"
    if re.fullmatch(r"(?:classical)?(?:code)?words?", word):
        return "words"
    roles: list[tuple[str, Role, Role]] = [("x", "x", "hx"), ("z", "z", "hz")]
    named = set(re.findall(r"\bh_?([xz])\b", heading[:200].lower()))
    for letter, half, checks in roles:
        if re.fullmatch(f"(?:matrix)?{letter}(?:part|half|block|matrix)?", word):
            return half
        pattern = (
            f"[hgs]{letter}|{letter}(?:type)?{_CHECKS}|{letter}type|(?:{_CHECKS}|matrix){letter}"
        )
        if named == {letter} or re.fullmatch(pattern, word):
            return checks
    return ""


def names_gauge(heading: str) -> bool:
    return bool(re.fullmatch(f"(?:[xz](?:type)?)?gauges?{_THINGS}[xz]?", _squeezed(heading)))


def names_others(heading: str) -> bool:
    """Whether it heads operators that are listed with a code, but are not its stabilizers."""
    others = "(?:logicals?|destabili[sz]ers?|normali[sz]ers?|observables?)"
    pattern = f"(?:[xz](?:type)?)?{others}[xz]?{_THINGS}[xz]?|l[xz]|[xz]l|[xz]bar|bar[xz]"
    return bool(re.fullmatch(pattern, _squeezed(heading)))


def names_checks(heading: str) -> bool:
    return role_of(heading) in ("hx", "hz") or bool(re.search(_CHECKS, _squeezed(heading)))


def names_square_field(headings: Sequence[str]) -> bool:
    """Whether a title is Magma's for a code with an element of GF(q²) on each site, with q > 2."""
    orders = re.findall(rf"(?i)code over GF\(({ORDER})\)", "\n".join(headings))
    return any(order > 4 and isqrt(order) ** 2 == order for order in map(read_order, orders))


def statements(headings: Sequence[str], choices: Choices) -> Held:
    """The size, field and span that titles state. A flag overrules them."""
    text, held = "\n".join(headings), Held()
    parameters = re.findall(PARAMETERS, text)
    sizes = {(int(n), int(k)) for n, k, _ in parameters}
    lengths = set(re.findall(r"\bon (\d{1,4}) qu[bd]its|\bn ?[=:] ?(\d{1,4})\b", text))
    if len(sizes) == 1:
        held.stated = Stated(*sizes.pop())
    elif len(lengths) == 1:
        held.stated = Stated(int("".join(lengths.pop())))
    if re.search(r"(?i)\badditive\b|quantum code over", text):
        held.span = "additive"
    if re.search(r"(?i)linear code over|qudits over", text):
        held.span = None if held.span else "linear"
    held.names_polynomial = bool(re.search(_POLYNOMIAL, text))
    if choices.field is not None:
        return held
    dimensions = {int(q) for _, _, q in parameters if q}
    dimensions |= set(map(int, re.findall(r"(?:\bq ?[=:]|\bmod(?:ulo)?) ?(\d{1,4})\b", text)))
    dimensions |= set(map(read_order, re.findall(rf"qudits over GF\(({ORDER})\)", text)))
    if re.search("(?i)qutrit", text) and not re.search("(?i)qubit", text):
        dimensions.add(3)
    # Magma and the code tables name a code on qudits of dimension q by the field GF(q²).
    squares = re.findall(rf"(?i)quantum code over GF\(({ORDER})\)", text)
    roots = {q for q in range(2, 1001) if q * q in map(read_order, squares[:10])}
    alphabets = set(map(read_order, re.findall(rf"(?:\bGF|\bZ|\bF_?)\(({ORDER})\)", text)))
    alphabets |= set(map(read_order, re.findall(rf"\border=({ORDER})", text)))
    if 4 in alphabets:
        # An additive code over GF(4) names GF(2) as well.
        alphabets.discard(2)
    dimensions = dimensions or roots
    if len(dimensions or alphabets) > 1:
        raise InvalidInput("the text names several fields; give --field")
    if dimensions:
        held.field = field_of(dimensions.pop())
    elif alphabets:
        held.alphabet = field_of(alphabets.pop())
    return held
