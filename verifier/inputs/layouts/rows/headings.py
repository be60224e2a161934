"""What the words around a code say about it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from math import isqrt

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import ORDER, field_of, read_order
from verifier.inputs.layouts.held import Held, Role
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput

PARAMETERS = (
    r"\[\[ ?(\d{1,4}) ?, ?(\d{1,4}) ?((?:,[^\[\],]{1,12}){0,2})\]\](?:_?\(?(\d{1,4})\b\)?)?"
)
NONADDITIVE = r"\(\( ?(\d{1,4}) ?, ?(\d{1,30}(?:\^\d{1,3})?) ?(,[^(),]{1,12})\)\)(?:_?(\d{1,4})\b)?"
_CHECKS = r"(?:parity)?(?:checks?|stabili[sz]ers?|stabs?|generators?)+(?:generators|matrix)?"
_THINGS = r"(?:operators?|ops|generators?|group|checks?|matrix|basis|paulis|stabili[sz]ers)*"
_POLYNOMIAL = r"(?i)polynomial|irreducible|primitive|modulus|\^\d+ ?[-+=] ?[\dawxαω]"


def _squeezed(heading: str) -> str:
    """Lower-case letters alone, so that H_X, "Hx (3x7):" and "# hx" are one word."""
    unsized = re.sub(r"\d{1,9} ?[x×] ?\d{1,9}", "", heading[:200].lower())
    return re.sub("[^a-z]", "", re.sub("[\u0304\u0305]", "bar", unsized))


@lru_cache(maxsize=256)
def role_of(heading: str) -> Role:
    word = _squeezed(heading)
    if re.fullmatch(r"(?:graph|edges?|edgelist|adjacency(?:matrix)?)+", word):
        return "graph"
    if re.fullmatch(r"(?:classical)?(?:code)?words?", word):
        return "words"
    roles: list[tuple[str, Role, Role]] = [("x", "x", "hx"), ("z", "z", "hz")]
    named = set(re.findall(r"\bh_?([xz])\b", heading[:200].lower()))
    for letter, half, checks in roles:
        if re.fullmatch(f"(?:matrix)?{letter}(?:part|half)", word):
            return "halfx" if letter == "x" else "halfz"
        if re.fullmatch(f"(?:matrix)?{letter}(?:block|matrix)?", word):
            return half
        if names_gauge(heading) and re.search(f"^{letter}|(?<!matri){letter}$", word):
            return checks
        pattern = (
            f"[hgs]{letter}|{letter}(?:type)?{_CHECKS}|{letter}type|(?:{_CHECKS}|matrix){letter}"
        )
        if named == {letter} or re.fullmatch(pattern, word):
            return checks
    return ""


@lru_cache(maxsize=256)
def names_gauge(heading: str) -> bool:
    return bool(re.fullmatch(f"(?:[xz](?:type)?)?gauges?[xz]?{_THINGS}[xz]?", _squeezed(heading)))


@lru_cache(maxsize=256)
def names_others(heading: str) -> bool:
    """Whether it heads operators that are listed with a code, but are not its stabilizers."""
    others = "(?:logicals?|destabili[sz]ers?|normali[sz]ers?|observables?)"
    pattern = f"(?:[xz](?:type)?)?{others}[xz]?{_THINGS}[xz]?|l[xz]|[xz]l|[xz]bar|bar[xz]"
    return bool(re.fullmatch(pattern, _squeezed(heading)))


@lru_cache(maxsize=256)
def names_checks(heading: str) -> bool:
    return role_of(heading) in ("hx", "hz") or bool(re.search(_CHECKS, _squeezed(heading)))


def names_halves(headings: Sequence[str]) -> bool:
    """Whether a title says that the rows are [x|z], and none that they are something else."""
    text = "\n".join(headings).lower()
    is_said = re.search(r"[\[(] ?x ?\| ?z ?[\])]", text)
    return bool(is_said) and not re.search(r"\b(?:not|interleaved|pairs?|each|per)\b", text)


def names_square_field(headings: Sequence[str]) -> bool:
    """Whether a title is Magma's for a code with an element of GF(q²) on each site, with q > 2."""
    orders = re.findall(rf"(?i)code over GF\(({ORDER})\)", "\n".join(headings))
    return any(order > 4 and isqrt(order) ** 2 == order for order in map(read_order, orders))


def _plain(headings: Sequence[str]) -> str:
    """Comments and names keep their LaTeX until here."""
    text = re.sub(r"\\(?:math\w\w|text\w{0,2})\{(\w*)\}|\\[!()]|\$", r"\1", "\n".join(headings))
    for _ in range(2):
        text = re.sub(r"([_^])\{([\w^()]{1,20})\}", r"\1\2", text)
    return text


def distance_in(text: str) -> Stated:
    """3, d<=6, ≥4 or 4-6.

    >>> distance_in("d<=6").most, distance_in("4-6").least, distance_in("?") == Stated()
    (6, 4, True)
    """
    text = re.sub(r"\s|^\s*d", "", text[:40])
    if pair := re.fullmatch(r"=?(\d{1,4})(?:\.0)?(?:(?:-|--|\.\.)(\d{1,4}))?", text):
        return Stated(least=int(pair[1]), most=int(pair[2] or pair[1]))
    if bound := re.fullmatch(r"(?:(<=|≤|\\leq?)|>=|≥|\\geq?)(\d{1,4})", text):
        return Stated(most=int(bound[2])) if bound[1] else Stated(least=int(bound[2]))
    return Stated()


def parameters_in(title: str) -> Held:
    """[[n,k,d]]_q or ((n,K,d))_q, if the title has only one such size."""
    text = _plain([title])
    found = [(Stated(int(n), int(k)), d, q) for n, k, d, q in re.findall(PARAMETERS, text)]
    for n, size, d, q in re.findall(NONADDITIVE, text):
        base, _, power = size.partition("^")
        found.append((Stated(int(n), None, int(base) ** int(power or 1)), d, q))
    sizes, dimensions = {size for size, _, _ in found}, {int(q) for _, _, q in found if q}
    distances = {distance_in(d[1:]) for _, d, _ in found} - {Stated()}
    stated = sizes.pop() if len(sizes) == 1 else Stated()
    if stated.n and len(distances) == 1:
        stated |= distances.pop()
    return Held(stated=stated, q=dimensions.pop() if len(dimensions) == 1 else None)


def _named_qudits(text: str) -> set[int]:
    words = {"qutrit": 3, "ququart": 4, "ququint": 5}
    return {q for word, q in words.items() if word in text.lower() and "qubit" not in text.lower()}


def dimension_in(name: str) -> int | None:
    """The q of a name such as "five-qutrit code"."""
    found = _named_qudits(name)
    return found.pop() if len(found) == 1 else None


def _only(pattern: str, text: str) -> int | None:
    found = set(map(int, re.findall(pattern, text)))
    return found.pop() if len(found) == 1 else None


def statements(headings: Sequence[str], choices: Choices) -> Held:
    """The size, field and span that titles state. A flag overrules them."""
    text, held = _plain(headings), field_statements(headings, choices)
    n = _only(r"(?:\bon (?=\d+ qu[bd]its)|\bn ?[=:] ?)(\d{1,4})\b", text)
    k, d = (
        _only(rf"\b{name} ?[=:] ?(\d{{1,4}})\b(?!\.\d)", text) for name in ("k", "(?:d|distance)")
    )
    held.stated = parameters_in(text).stated | Stated(n, k, None, d, d)
    # Magma's wording is for an additive code. With a field that is no square, it is a paper's.
    is_magma = not (held.alphabet and held.stated.has_size)
    if re.search(r"(?i)\badditive\b" + "|quantum code over" * is_magma, text):
        held.span = "additive"
    if re.search(r"(?i)linear code over|qudits over", text):
        held.span = None if held.span else "linear"
    held.names_polynomial = bool(re.search(_POLYNOMIAL, text))
    return held


def field_statements(headings: Sequence[str], choices: Choices) -> Held:
    """The field or the ring that titles name."""
    text, held = _plain(headings), Held()
    # F_8, GF8 and Z/4Z get one spelling each. Without "over", F2 or Z_4 may be any name.
    after = r"(?:(?<=\bover )|(?<=\bfield )|(?<=\bring )|(?<=[\])]_))"
    text = re.sub(rf"(?:\bGF ?|{after}F)_?({ORDER})\b", r"GF(\1)", text.replace("GF (", "GF("))
    text = re.sub(
        rf"(?:{after}Z_?|\bZ/)(\d{{1,4}})Z?\b|\b(?:Zmod|Integers)\((\d{{1,4}})\)",
        r" mod \1\2",
        text,
    )
    moduli = set(map(int, re.findall(r"\bmod(?:ulo)? ?(\d{1,4})\b", text)))
    held.names_field = bool(re.search(r"(?:GF|\bF_?|\bZ)\(\d|\border=", text))
    if choices.field is not None:
        held.modulus = choices.field if choices.field in moduli else None
        return held
    dimensions = {
        int(x[3]) for x in re.findall(f"{PARAMETERS}", text) + re.findall(NONADDITIVE, text) if x[3]
    }
    named = r"\bq ?[=:]|(?i:\b(?:local|qudit|qudits of) dimension(?: d)? ?[=:]?|"
    named += r"\bfield(?: size| order)? ?[=:])"
    dimensions |= moduli | set(map(read_order, re.findall(rf"(?:{named}) ?({ORDER})\b", text)))
    dimensions |= set(map(read_order, re.findall(rf"qudits over GF\(({ORDER})\)", text)))
    dimensions |= _named_qudits(text)
    # Magma and the code tables name a code on qudits of dimension q by the field GF(q²).
    squares = re.findall(rf"(?i)quantum code over GF\(({ORDER})\)", text)[:10]
    roots = {isqrt(order) for order in map(read_order, squares) if isqrt(order) ** 2 == order}
    alphabets = set(
        map(read_order, re.findall(rf"(?:(?<![A-Za-z])GF|\bZ|\bF_?)\(({ORDER})\)", text))
    )
    alphabets |= set(map(read_order, re.findall(rf"\border=({ORDER})", text)))
    if 4 in alphabets:
        # An additive code over GF(4) names GF(2) as well.
        alphabets.discard(2)
    if len(dimensions or roots or alphabets) > 1:
        raise InvalidInput("the text names several fields; give --field")
    if dimensions or roots:
        held.q = min(dimensions or roots)
        held.modulus = held.q if moduli else None
    elif alphabets:
        held.alphabet = field_of(alphabets.pop())
    if not dimensions and held.q and str(held.q**2) in squares:
        # Magma would have written a power. A paper means qudits of that very dimension.
        held.other_field = field_of(held.q**2)
    return held
