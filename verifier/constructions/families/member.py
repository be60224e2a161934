"""A member of a family, and the proof that is written for it."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from verifier.certificate.chains import CodeParameters
from verifier.certificate.writing import Document

Place = TypeVar("Place", bound=Hashable)
Checks = Sequence[Sequence[int]]


class Member(NamedTuple):
    """`parameters` are a formula's or a table's. They count once the kernel accepts `build()`."""

    name: str
    parameters: CodeParameters
    build: Callable[[], Document]


def css_parameters(n: int, k: int, d: int, pure: bool = False, q: int = 2) -> CodeParameters:
    return CodeParameters(n, q, q**k, d, pure, "css")


def indicator(places: Sequence[Place], support: Iterable[Place]) -> list[int]:
    chosen = set(support)
    return [int(place in chosen) for place in places]


def permutation(places: Sequence[Place], move: Callable[[Place], Place]) -> Document:
    """The symmetry that takes the site at each place to the site at its image."""
    site_at = {place: site for site, place in enumerate(places)}
    return {"sites": [site_at[move(place)] for place in places]}


def with_hadamards(symmetry: Document) -> Document:
    """The same permutation of qubits, with X and Z exchanged on each."""
    return symmetry | {"cliffords": {str(j): [[0, 1], [1, 0]] for j in symmetry["sites"]}}


def css_proof(
    x_checks: Checks, z_checks: Checks, symmetries: Iterable[Document] = (), q: int = 2
) -> Document:
    """For a prime q. The checks may be dependent, as no product of them has a phase."""
    generators: list[object] = []
    for letter, checks in ("X", x_checks), ("Z", z_checks):
        for check in checks:
            row, zeros = [entry % q for entry in check], [0] * len(check)
            if q == 2:
                generators.append("".join(letter if entry else "I" for entry in row))
            else:
                generators.append(row + zeros if letter == "X" else zeros + row)
    listed = list(symmetries)
    return {"stabilizers": generators} | ({"symmetries": listed} if listed else {})
