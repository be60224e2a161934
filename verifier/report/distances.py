"""The witnesses and symmetries of a proved distance, for a reader."""

from collections.abc import Iterator, Sequence

from verifier.kernel.claims.distance import DistanceTheorem


def _operator(row: Sequence[int]) -> str:
    """
    >>> _operator([1, 0, 2, 0, 0, 1])
    '(1, 0) on site 0, (2, 1) on site 2'
    """
    pairs = zip(row[: len(row) // 2], row[len(row) // 2 :], strict=True)
    return ", ".join(f"({x}, {z}) on site {site}" for site, (x, z) in enumerate(pairs) if x or z)


def _cycles(images: Sequence[int]) -> str:
    """
    >>> _cycles([2, 1, 0, 4, 5, 3])
    '(0 2)(3 4 5)'
    """
    text, seen = "", set[int]()
    for start, site in enumerate(images):
        if start not in seen and site != start:
            cycle = [start]
            while images[cycle[-1]] != start:
                cycle.append(images[cycle[-1]])
            seen.update(cycle)
            text += f"({' '.join(map(str, cycle))})"
    return text


def distance_lines(theorem: DistanceTheorem) -> Iterator[str]:
    yield "Sites count from 0, and an operator has the pair (x, z) of X(x)Z(z) on each."
    for letter, row in theorem.witnesses.items():
        yield f"The witness{f' for {letter}' if letter else ''} is {_operator(row)}."
    for number, (sites, cliffords) in enumerate(theorem.symmetries, 1):
        cycles = _cycles(sites)
        moves = f"permutes the sites as {cycles}" if cycles else "fixes every site"
        twists = f", with a Clifford on {len(cliffords)} of them" if cliffords else ""
        yield f"Symmetry {number} {moves}{twists}."
