"""The field's notation: ((n,K,d)) or [[n,k,d]], with _q behind for qudits, or AME(n,q)."""

import re
from dataclasses import dataclass

from flint import fmpz

from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.limits import ACTIVE, require_within

_BRACKETS = str.maketrans({"⟦": "[[", "⟧": "]]", "⦅": "((", "⦆": "))", "〚": "[[", "〛": "]]"})
_COUNT = "([0-9]{1,9})"
_COUNT_OR_UNKNOWN = r"([0-9]{1,9}|\?)"
_PARAMETERS = re.compile(
    rf"(\(\(|\[\[){_COUNT_OR_UNKNOWN},(?:([0-9]{{1,2000}})(?:\^\{{?{_COUNT}\}}?)?|\?),"
    rf"{_COUNT_OR_UNKNOWN}(\)\)|\]\])(?:_\{{?{_COUNT}\}}?)?"
)
_MAXIMALLY_ENTANGLED = re.compile(rf"AME\({_COUNT},{_COUNT}\)", re.IGNORECASE)


@dataclass(frozen=True)
class Parameters:
    """n qudits of dimension q, a code of this `dimension` K, and its `distance`."""

    n: int
    dimension: int
    distance: int
    q: int
    is_stabilizer: bool

    @property
    def space(self) -> str:
        return f"qudits:n={self.n},q={self.q}"

    def __str__(self) -> str:
        suffix = "" if self.q == 2 else f"_{self.q}"
        if not self.is_stabilizer:
            return f"(({self.n},{self.dimension},{self.distance})){suffix}"
        k = next(k for k in range(self.n + 1) if self.q**k == self.dimension)
        return f"[[{self.n},{k},{self.distance}]]{suffix}"


def looks_like_parameters(text: str) -> bool:
    bare = _bare(text)
    is_file = bare.lower().endswith(".json")
    return bare.startswith(("(", "[")) or (bare.upper().startswith("AME") and not is_file)


def _bare(text: str) -> str:
    """Without spaces, except between digits, where they are an error."""
    return re.sub(r"(?<![0-9\s])\s+|\s+(?![0-9\s])", "", text.translate(_BRACKETS))


def parse_parameters(text: str) -> Parameters:
    """
    >>> parse_parameters("[[5, 1, 3]]_3")
    Parameters(n=5, dimension=3, distance=3, q=3, is_stabilizer=True)
    >>> parse_parameters("((5,0,3))")
    Traceback (most recent call last):
    verifier.kernel.errors.InvalidInput: '((5,0,3))' makes no sense: K must be at least 1
    """
    parameters, unknown = parse_with_unknown(text)
    if unknown:
        raise InvalidInput(f"{quote(text)} has a ?, which only decide takes")
    return parameters


def _spelled_out(text: str) -> str:
    """AME(n,q) is a pure state on n qudits of distance ⌊n/2⌋ + 1."""
    bare = _bare(text)
    if state := _MAXIMALLY_ENTANGLED.fullmatch(bare):
        return f"(({state[1]},1,{int(state[1]) // 2 + 1}))_{state[2]}"
    return bare


def parse_with_unknown(text: str) -> tuple[Parameters, str]:
    """Also the letter of the one number that is a ?, or "". That number gets its least value.

    >>> parse_with_unknown("[[?,4,3]]")
    (Parameters(n=4, dimension=16, distance=3, q=2, is_stabilizer=True), 'n')
    >>> print(parse_with_unknown("AME(7, 3)")[0])
    ((7,1,4))_3
    """
    match = _PARAMETERS.fullmatch(_spelled_out(text))
    if not match or match[1] + match[6] not in ("(())", "[[]]"):
        raise InvalidInput(
            f"cannot read the parameters {quote(text)}: write ((n,K,d)), [[n,k,d]] or AME(n,q) in "
            "whole numbers, as in ((5,6,2)) or [[5,1,3]]_3"
        )
    is_stabilizer, q = match[1] == "[[", int(match[7] or 2)
    given = {"n": match[2], "k" if is_stabilizer else "K": match[3] or "?", "d": match[5]}
    unknown = "".join(letter for letter, value in given.items() if value == "?")
    if len(unknown) > 1:
        raise InvalidInput(f"{quote(text)} makes no sense: only one number may be a ?")
    require_within("local_dimension", q, "q")
    require_within("sites", int(match[4] or 1), "an exponent")
    middle = fmpz(match[3] or int(not is_stabilizer)) ** int(match[4] or 1)
    distance = 1 if unknown == "d" else int(match[5])
    if unknown == "n":
        logical = middle if is_stabilizer else _sites_to_hold(middle, max(q, 2))
        n = max(distance, int(logical), 1)
    else:
        n = int(match[2])
    require_within("sites", n, "n")
    faults = {
        "n must be at least 1": n < 1,
        "q must be at least 2": q < 2,
        "d must be at least 1": distance < 1,
        "d cannot exceed n": distance > n,
        "k cannot exceed n": is_stabilizer and middle > n,
        "K must be at least 1": not is_stabilizer and middle < 1,
        "K cannot exceed q^n": not is_stabilizer and middle > q**n,
    }
    for fault, applies in faults.items():
        if applies:
            raise InvalidInput(f"{quote(text)} makes no sense: {fault}")
    size = q ** int(middle) if is_stabilizer else int(middle)
    return Parameters(n, size, distance, q, is_stabilizer), unknown


def _sites_to_hold(size: fmpz, q: int) -> int:
    n, room = 0, 1
    while room < size and n <= ACTIVE.get()["sites"]:
        n, room = n + 1, room * q
    return n
