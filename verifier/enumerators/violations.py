"""Naming an error that a code does not detect."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations, combinations_with_replacement, product
from math import comb, prod
from typing import TypeVar

from verifier.enumerators.logicals import error_name, logical_of_weight, pauli_letters
from verifier.kernel.codes.code import Code
from verifier.kernel.codes.graphs import GraphCode
from verifier.kernel.codes.nested.code import NestedCode
from verifier.kernel.codes.operators import OperatorCode
from verifier.kernel.codes.qudits import Digits, QuditCode
from verifier.kernel.codes.stabilizers import StabilizerCode
from verifier.kernel.codes.symmetric import SymmetricCode
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number

Key = TypeVar("Key", bound=Hashable)
# The codewords after an operator: for each basis vector, its amplitude in each codeword.
_Images = Mapping[Key, Sequence[Number]]


def violation(code: Code) -> str | None:
    """An error of the first undetected sector, in words."""
    index = code.first_undetected
    if index is None:
        return None
    sector = f"sector {code.transform.sectors[index].label}"
    if isinstance(code, OperatorCode):
        return f"{code.violation(index)} in {sector}"
    if isinstance(code, StabilizerCode):
        error = logical_of_weight(code.group, index)
        return f"the error {error_name(code.group, error)} in {sector}"
    if isinstance(code, GraphCode):
        return f"the error {_graph_error(code, index)} in {sector}"
    if isinstance(code, NestedCode):
        return f"some error in {sector}"
    if isinstance(code, QuditCode):
        # A Pauli operator lies in its sector, and a product of matrix units need not.
        error_text = f"the error {_local_error(code, index)}"
        is_pauli = code.factor.q == 2
        return f"{error_text} in {sector}" if is_pauli else f"the part in {sector} of {error_text}"
    if isinstance(code, SymmetricCode):
        return f"the part in {sector} of the error {_symmetric_error(code, index)}"
    raise TypeError(f"no way to name an error of {type(code).__name__}")


def _overlap(left: _Images[Key], right: _Images[Key], size: int) -> Matrix:
    if not (common := [key for key in left if key in right]):
        return Matrix(size, size)
    bras, kets = (Matrix.from_rows([side[key] for key in common]) for side in (left, right))
    return bras.adjoint() @ kets


def _violates(compressed: Matrix, overlaps: Matrix) -> bool:
    return compressed * overlaps[0, 0] != overlaps * compressed[0, 0]


def _ket_bra(left: Digits, right: Digits, q: int) -> str:
    ket, bra = (("," if q > 10 else "").join(map(str, digits)) for digits in (left, right))
    return f"|{ket}⟩⟨{bra}|"


def _symmetric_error(code: SymmetricCode, order: int) -> str:
    """Fixing `order` sites to given digits lowers the occupations, with binomial weights."""
    support, seen = {key for word in code.words for key in word}, {}
    for digits in combinations_with_replacement(range(code.factor.q), order):
        taken, images = [digits.count(digit) for digit in range(code.factor.q)], {}
        for key in support:
            if ways := prod(map(comb, key, taken)):
                rest = tuple(have - take for have, take in zip(key, taken, strict=True))
                images[rest] = [Number(ways).sqrt() * word.get(key, 0) for word in code.words]
        seen[digits] = images
        for other in seen if images else ():
            if _violates(_overlap(seen[other], images, code.dimension), code.overlaps):
                return f"{_ket_bra(other, digits, code.factor.q)} on {order} of the sites"
    raise RuntimeError("an undetected sector has a violating error")


def _local_error(code: QuditCode, weight: int) -> str:
    n, q = code.factor.n, code.factor.q
    support = sorted({key for word in code.words for key in word})
    amplitudes = {key: [word.get(key, Number()) for word in code.words] for key in support}
    for sites in combinations(range(n), weight):
        images: defaultdict[Digits, dict[Digits, list[Number]]] = defaultdict(dict)
        for key, row in amplitudes.items():
            rest = tuple(digit for site, digit in enumerate(key) if site not in sites)
            images[tuple(key[site] for site in sites)][rest] = row
        for left, right in combinations_with_replacement(list(images), 2):
            if _violates(_overlap(images[left], images[right], code.dimension), code.overlaps):
                if q == 2:
                    return _violating_pauli(code, images, sites, left, right)
                places = ", ".join(str(site + 1) for site in sites)
                return f"{_ket_bra(left, right, q)} on the sites {places}"
    raise RuntimeError("an undetected sector has a violating error")


def _violating_pauli(
    code: QuditCode,
    images: Mapping[Digits, _Images[Digits]],
    sites: Sequence[int],
    left: Digits,
    right: Digits,
) -> str:
    """|left⟩⟨right| is a sum of Paulis with one pattern of flips, so one of them violates too."""
    flips, size = [a ^ b for a, b in zip(left, right, strict=True)], code.dimension
    flipped = {key: tuple(a ^ b for a, b in zip(key, flips, strict=True)) for key in images}
    terms = {key: _overlap(images.get(flipped[key], {}), images[key], size) for key in images}
    for phases in product((0, 1), repeat=len(sites)):
        signs = ((-1) ** sum(map(int.__mul__, key, phases)) for key in terms)
        total = sum(map(Matrix.__mul__, terms.values(), signs), Matrix(size, size))
        if _violates(total, code.overlaps):
            letters = {s: "IXZY"[x + 2 * z] for s, x, z in zip(sites, flips, phases, strict=True)}
            return "".join(letters.get(site, "I") for site in range(code.factor.n))
    raise RuntimeError("the Paulis span all errors")


def _graph_error(code: GraphCode, weight: int) -> str:
    """On the graph state, X^x Z^z acts as Z^(z + Γx). It violates Knill–Laflamme if that pattern
    takes one word to another, or is zero while c·x differs between the words c.
    """
    n = code.factor.n
    for sites in combinations(range(n), weight):
        # Each error on these sites is held as its pattern, above the bits of x and z.
        singles = [(code.neighbours[s] << 2 * n) | (1 << s) for s in sites]
        singles += [(1 << s << 2 * n) | (1 << s << n) for s in sites]
        basis: list[int] = []
        for single in singles:
            error = _reduced(single, basis)
            if error >> 2 * n:
                basis.append(error)
            elif len({(word & error).bit_count() % 2 for word in code.words}) > 1:
                return pauli_letters([error >> bit & 1 for bit in range(2 * n)])
        seen: dict[int, int] = {}
        for word in code.words:
            rest = _reduced(word << 2 * n, basis)
            if error := seen.setdefault(rest >> 2 * n, rest) ^ rest:
                return pauli_letters([error >> bit & 1 for bit in range(2 * n)])
    raise RuntimeError("an undetected sector has a violating error")


def _reduced(vector: int, basis: Sequence[int]) -> int:
    """The vector with the top bit of each row cleared, by adding that row."""
    for row in basis:
        vector = min(vector, vector ^ row)
    return vector
