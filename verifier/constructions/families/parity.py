"""CSS codes of distance 1 and 2, of every length."""

from collections.abc import Iterator
from functools import partial

from verifier.certificate.writing import Document
from verifier.constructions.families.member import Member, css_parameters, css_proof


def _proof(n: int, q: int) -> Document:
    """X on every site, and Z on every site with powers that add up to zero."""
    if q == 2 and n % 2:
        return css_proof([[1] * n], [[1] * (n - 1) + [0], [0] * (n - 2) + [1, 1]])
    first = 1 if (n - 1) % q else 2
    return css_proof([[1] * n], [[first, *[1] * (n - 2), 2 - n - first]], q=q)


def parity_codes(longest: int, q: int) -> Iterator[Member]:
    for n in range(1, longest + 1):
        yield Member(
            "the whole space", css_parameters(n, n, 1, True, q), partial(css_proof, [], [])
        )
        if n > 1:
            parameters = css_parameters(n, n - 2 - (q == 2 and n % 2), 2, True, q)
            yield Member("a code of parity checks", parameters, partial(_proof, n, q))
