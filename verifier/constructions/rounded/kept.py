"""What the codewords of a ball share with the typed ones, decided exactly.

Each test compares linear functions of the unknowns, so it holds at every point of the ball.
"""

from collections.abc import Sequence

from verifier.constructions.numerical.amplitudes import Word
from verifier.kernel.codes.equations.family import Linear
from verifier.kernel.exact.number import Number

_Codeword = dict[int, Linear]


def kept(typed: Sequence[Word], codewords: Sequence[_Codeword], vectors: int) -> str:
    """A phrase that follows 'the exact code keeps'. Both number their vectors alike."""
    words = [{a: x for a, x in word.items() if x} for word in typed]
    if all(map(_is_multiple, words, codewords)):
        return "every amplitude: it is exact as typed"
    pairs = list(zip(words, codewords, strict=True))
    shared = []
    if all(codeword.keys() <= word.keys() for word, codeword in pairs):
        shared.append("its zeros")
    if any(x.is_real() for word in words for x in word.values()) and all(
        _keeps_reals(word, codeword, vectors) for word, codeword in pairs
    ):
        shared.append("its real amplitudes real")
    ties = [(tie, codeword) for word, codeword in pairs for tie in _ties(word)]
    if ties and all(_is_tied(codeword, *tie) for tie, codeword in ties):
        shared.append("the equalities up to sign within each codeword")
    if not shared:
        return "its set of keys: every other amplitude is zero"
    return " and ".join(filter(None, [", ".join(shared[:-1]), shared[-1]]))


def _is_multiple(word: Word, codeword: _Codeword) -> bool:
    return codeword == {a: {0: x} for a, x in word.items()}


def _keeps_reals(word: Word, codeword: _Codeword, vectors: int) -> bool:
    real = (a for a in range(vectors) if word.get(a, Number()).is_real())
    return all(x.is_real() for a in real for x in codeword.get(a, {}).values())


def _ties(word: Word) -> list[tuple[int, int, int]]:
    """Enough triples (a, b, sign) with word[b] = sign·word[a] to imply all others."""
    first: dict[Number, int] = {}
    ties = []
    for b, x in word.items():
        if x in first or -x in first:
            ties.append((first[x], b, 1) if x in first else (first[-x], b, -1))
        else:
            first[x] = b
    return ties


def _is_tied(codeword: _Codeword, a: int, b: int, sign: int) -> bool:
    return codeword.get(b, {}) == {u: x * sign for u, x in codeword.get(a, {}).items()}
