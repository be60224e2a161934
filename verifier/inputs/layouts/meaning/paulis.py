"""Pauli strings: dense as -XZ_Y, sparse as X0*Z3, and with powers as X Z^-1 or X(1) Z(2)."""

import re
from dataclasses import dataclass
from functools import partial

from verifier.inputs.layouts.bits import row_of
from verifier.inputs.layouts.held import Held, require_generators
from verifier.inputs.layouts.meaning.graphs import numbering
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.limits import require_within

_POWER = r"(?:(?:\^|\*\*)(?:[+-]?\d{1,6}|\([+-]?\d{1,6}\))|†)"
_FACTOR = rf"([IXYZ_])({_POWER})?"
_INDEXED = rf"([IXYZ])(?:({_POWER})_|_?)(\d{{1,9}})({_POWER})?"
_IMAGINARY = "has an imaginary phase, so its square is -1 and it fixes no state"


@dataclass(frozen=True)
class PauliString:
    """The powers of X and Z on each site, and the sign if one is written: 0 for +, 1 for -."""

    sites: dict[int, tuple[int, int]]
    sign: int | None
    is_sparse: bool = False
    has_y: bool = False


@dataclass(frozen=True)
class PauliRows:
    """Rows [x|z] whose entries are yet to be placed in a field."""

    rows: list[list[int]]
    signs: list[int | None]
    words: str
    remarks: list[str]
    for_qubits: list[int]
    has_powers: bool = False
    has_elements: bool = False


def pauli_rows(held: Held, n: int | None, first: int | None) -> PauliRows:
    """`for_qubits` lists the strings with a Y or a minus sign, which other qudits do not have.

    X^2 is a power of the shift, and X(2) is the shift by an element of a field.
    """
    require_generators(len(held.strings))
    texts = [node.text() for node in held.strings]
    if plain := _plain_rows(texts, n):
        return plain
    length = n or next((len(x) for x in map(_letters, texts) if x[:1] != "i"), None)
    strings = [
        node.within(partial(read_string, text, length, n or held.stated.n))
        for node, text in zip(held.strings, texts, strict=True)
    ]
    dense = {len(string.sites) for string in strings if not string.is_sparse}
    remarks: list[str] = []
    words, offset = "Pauli strings", 0
    if len(dense) > 1 and n is None and _are_cut_by_stim(texts):
        remarks.append("short strings end in identities, as in Stim")
    if held.from_stim or remarks:
        n = n or max(dense, default=None)
    else:
        for node, string in zip(held.strings, strings, strict=True):
            if not string.is_sparse:
                n = n or len(string.sites)
                if len(string.sites) != n:
                    found = f"{quote(node.text())} has {len(string.sites)} letters"
                    raise node.error(f"{found}: expected {n} of I, X, Y, Z after an optional sign")
    if n is None or any(string.is_sparse for string in strings):
        used = [site for string in strings if string.is_sparse for site in string.sites]
        n, offset, counting = numbering(used, n, 0 if held.from_stim and first is None else first)
        words, remarks = "sparse Pauli strings", remarks + counting
    if max(dense, default=0) > n:
        raise InvalidInput(f"a string has {max(dense)} letters, but there are {n} sites")
    rows = []
    for string in strings:
        row, shift = [0] * (2 * n), offset * string.is_sparse
        for site, (x, z) in string.sites.items():
            row[site - shift], row[n + site - shift] = x, z
        rows.append(row)
    for_qubits = [i for i, string in enumerate(strings) if string.has_y or string.sign]
    has_powers = any(re.search(r"\^|\*\*|†", text) for text in texts)
    has_elements = any(re.search(r"[XYZ]\(\d", text) and "@" not in text for text in texts)
    signs = [string.sign for string in strings]
    return PauliRows(rows, signs, words, remarks, for_qubits, has_powers, has_elements)


def _plain_rows(texts: list[str], n: int | None) -> PauliRows | None:
    """Most files have one capital letter for each site, and are read at once."""
    letters = [text[text[:1] in "+-" :] for text in texts]
    size = len(letters[0])
    pattern = re.compile(f"[IXYZ_]{{{size}}}")
    if not size or n not in (None, size) or not all(map(pattern.fullmatch, letters)):
        return None
    require_within("sites", size, "the number of sites")
    signs = [{"+": 0, "-": 1}.get(text[0]) for text in texts]
    for_qubits = [i for i, text in enumerate(texts) if "Y" in text or text[0] == "-"]
    return PauliRows(list(map(row_of, letters)), signs, "Pauli strings", [], for_qubits)


def _letters(text: str) -> str:
    return re.sub(r"[^IXYZixyz_]", "", text)


def _are_cut_by_stim(texts: list[str]) -> bool:
    """Stim prints a string that was given sparsely only as far as its last factor."""
    longest = max(map(len, texts))
    return all(
        re.fullmatch(r"[+-][XYZ_]+", text) and (len(text) == longest or text[-1] != "_")
        for text in texts
    )


def read_string(text: str, length: int | None, n: int | None) -> PauliString:
    """One generator, on n sites if that is stated.

    `length` tells whether a lower-case i in front is a phase or a letter.
    """
    require_within("sites", len(text) // 40, "the length of a Pauli string")
    sign, body = _split_sign(text, length)
    body = re.sub(r"[{}]", "", body).upper()
    if "@" in body or re.fullmatch(r"[XYZ]\(0\)", body):
        body = re.sub(r"(?<=[IXYZ])\((\d+)\)", r"\1", body)
    joined = re.sub(r"[\s,@⊗·]|(?<!\*)\*(?!\*)", "", body)
    # X(a)*Z(b) has two letters on one site.
    require_within("sites", len(_letters(joined)) // 2, "the number of sites")
    if not joined:
        raise InvalidInput(f"{quote(text)} is not a generator: it has no letter")
    tokens = _tokens(body)
    if re.fullmatch(r"[IXYZ_]+", joined) and not _has_products(tokens, n, text):
        pairs = [(int(letter in "XY"), int(letter in "ZY")) for letter in joined]
        return PauliString(dict(enumerate(pairs)), sign, has_y="Y" in joined)
    if re.fullmatch(f"(?:{_INDEXED})+", joined) and not re.search(r"\d(?:[\s,]+|\*)\d", body):
        return _sparse(joined, sign, text)
    if len(tokens) == 1 and "(" not in body.replace("^(", ""):
        tokens = re.split(r"(?=[IXYZ_])", joined)[joined[0] in "IXYZ_" :]
    sites = [_site(re.sub(r"\s", "", token), text) for token in tokens]
    return PauliString(dict(enumerate(sites)), sign, has_y=bool(re.search(r"Y(?!\()", body)))


def _tokens(body: str) -> list[str]:
    """The parts between the separators that bind least tightly."""
    if re.search("[⊗,@]", body):
        return re.split("[⊗,@]", body)
    spaced = " ".join(body.replace("·", "*").split())
    words = re.sub(r" ?\* ?", "*", spaced).split(" ")
    is_starred = len(words) == 1 and re.fullmatch(r"[IXYZ_*]+", words[0])
    return words[0].split("*") if is_starred else words


def _has_products(tokens: list[str], n: int | None, text: str) -> bool:
    """XZ XZ I I has a product on two of 4 sites, or else it has 6 letters in groups."""
    words = list(map(_letters, tokens))
    letters = sum(map(len, words))
    if len(words) == 1 or max(map(len, words)) == 1:
        return False
    if "⊗" in text or n is not None:
        return "⊗" in text or n == len(words)
    if min(map(len, words)) == 1 or set(words) <= {"XZ", "ZX"}:
        raise InvalidInput(
            f"{quote(text)} can be read as different codes. Say which: --sites {len(words)} for "
            f"a product such as XZ on one site; --sites {letters} for one letter on each site"
        )
    return False


def _split_sign(text: str, length: int | None) -> tuple[int | None, str]:
    plain = text.replace("−", "-").replace("–", "-").strip()
    sign = {"+": 0, "-": 1}.get(plain[:1])
    body = re.sub(r"^1(?:\.0*)?(?![\d.ij])\s*\*?", "", plain[sign is not None :].strip()).strip()
    is_phase = re.match(r"\(?[-+\d.]*\d\*?[ij]|\(?[-+]?j|\([-+]?i\)|i\s*\*", body) is not None
    if body.startswith("i"):
        rest = body[1:]
        is_sparse = re.match(r"_?\d", rest) is not None
        is_phase |= not is_sparse and (rest != rest.lower() or bool(re.search(r"\d", rest)))
        if not is_phase and not is_sparse and length is None:
            doubt = "if its i is the identity, write I, or give --sites"
            raise InvalidInput(f"{quote(text)} seems to have an imaginary phase; {doubt}")
        is_phase |= not is_sparse and len(_letters(rest)) == length
    # SymPy's imaginary unit, as in I*XZ. Between single letters a star is a tensor product.
    if is_phase or re.match(r"I\s*\*\s*(?:[IXYZ_]{2}|[XYZ]\d)", body):
        expected = f" (expected {length} of I, X, Y, Z after an optional sign)" if length else ""
        raise InvalidInput(f"{quote(text)} {_IMAGINARY}{expected}")
    return sign, body


def _exponent(power: str) -> int:
    return -1 if power == "†" else int(re.sub(r"[\^*()]", "", power) or 1)


def _site(token: str, text: str) -> tuple[int, int]:
    """X^a Z^b, or qLDPC's X(a)*Z(b) and Y(a), which never have a zero."""
    element = r"\(([1-9]\d{0,5})\)"
    if both := re.fullmatch(f"Y{element}", token):
        return int(both[1]), int(both[1])
    if token and (pair := re.fullmatch(rf"(?:X{element})?\*?(?:Z{element})?", token)):
        if pair[1] or pair[2]:
            return int(pair[1] or 0), int(pair[2] or 0)
    elif single := re.fullmatch(_FACTOR, token):
        power = _exponent(single[2] or "")
        return power * (single[1] in "XY"), power * (single[1] in "ZY")
    elif product := re.fullmatch(rf"X({_POWER})?\*?Z({_POWER})?", token):
        return _exponent(product[1] or ""), _exponent(product[2] or "")
    expected = "expected I, X, Y, Z after an optional sign, as in -XZ_Y or X0*Z3"
    raise InvalidInput(f"{quote(text)} is not a generator: {expected}")


def _sparse(joined: str, sign: int | None, text: str) -> PauliString:
    sites: dict[int, tuple[int, int]] = {}
    for letter, before, index, after in re.findall(_INDEXED, joined):
        power = _exponent(before) * _exponent(after)
        x, z = power * (letter in "XY"), power * (letter in "ZY")
        old_x, old_z = sites.get(int(index), (0, 0))
        if (old_x or old_z) and (x or z) and (old_z or x or "^" not in joined):
            twice = f"{quote(text)} has two factors on site {index}"
            advice = "write Y on qubits, and X0^a*Z0^b on other qudits"
            raise InvalidInput(f"{twice}, whose product may have an imaginary phase; {advice}")
        sites[int(index)] = (old_x + x, old_z + z)
    return PauliString(sites, sign, is_sparse=True, has_y="Y" in joined)
