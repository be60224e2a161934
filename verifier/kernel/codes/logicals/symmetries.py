"""Permutations of the sites, with a Clifford on each, that map a group to itself."""

import re
from collections.abc import Mapping, Sequence
from itertools import compress, product
from typing import NamedTuple

from verifier.kernel.codes.additive.code import AdditiveCode, Row
from verifier.kernel.codes.stabilizers import PauliGroup
from verifier.kernel.errors import Rejected, quote
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node

_NUMERAL = re.compile("0|[1-9][0-9]{0,8}")


class Symmetry(NamedTuple):
    """Site j goes to `sites[j]`. Its row of digits is multiplied by `cliffords[j]`, if any."""

    sites: Sequence[int]
    cliffords: Mapping[int, Sequence[Row]]

    def image(self, code: AdditiveCode, row: Row) -> list[int]:
        """The image of a row that has the shape of this code's."""
        width, image = code.width, [0] * code.length
        for position in compress(range(code.length), row):
            site, digit = divmod(position, width)
            start = self.sites[site] * width
            if site in self.cliffords:
                for k, entry in enumerate(self.cliffords[site][digit], start):
                    image[k] = (image[k] + row[position] * entry) % code.prime
            else:
                image[start + digit] = row[position]
        return image

    def sends_halves(self, degree: int, across: bool) -> bool:
        """Whether on every site X goes to X and Z to Z, or if `across`, each goes to the other."""
        if across and len(self.cliffords) < len(self.sites):
            return False
        return all(
            (i // degree != j // degree) == across
            for matrix in self.cliffords.values()
            for i, j in product(range(2 * degree), repeat=2)
            if matrix[i][j]
        )


def is_clifford(matrix: Sequence[Row], prime: int) -> bool:
    """Whether the rows have the symplectic products of the digits X_1, …, Z_1, … themselves."""
    degree = len(matrix) // 2
    return all(
        sum(a[k] * b[degree + k] - a[degree + k] * b[k] for k in range(degree)) % prime
        == (j == i + degree)
        for i, a in enumerate(matrix)
        for j, b in enumerate(matrix)
        if i < j
    )


def keeps(symmetry: Symmetry, group: PauliGroup) -> bool:
    generators = group.generators
    return all(generators.contains(symmetry.image(generators, row)) for row in generators.rows)


def read_symmetries(node: Node | None, group: PauliGroup) -> list[Symmetry]:
    """The value of the key `symmetries`, if a proof has it. Each is checked."""
    items = [] if node is None else node.items()
    size = len(items) * len(group.generators.rows) * group.generators.sites
    require_within("entries", size, "the number of symmetries")
    symmetries = [_read_symmetry(item, group.generators) for item in items]
    for number, symmetry in enumerate(symmetries, 1):
        for site, matrix in symmetry.cliffords.items():
            if not is_clifford(matrix, group.field.prime):
                raise Rejected(f"the map of symmetry {number} on site {site} is not a Clifford")
        if not keeps(symmetry, group):
            raise Rejected(f"symmetry {number} does not map the group to itself")
    return symmetries


def _integers(node: Node) -> list[int]:
    """Plain numerals, which are nearly all, need no parser."""
    texts = (
        (item, str(item.value) if type(item.value) in (int, str) else "") for item in node.items()
    )
    return [int(text) if _NUMERAL.fullmatch(text) else item.integer() for item, text in texts]


def _read_symmetry(node: Node, code: AdditiveCode) -> Symmetry:
    fields = node.fields(["sites"], ["cliffords"])
    sites = _integers(fields["sites"])
    if sorted(sites) != list(range(code.sites)):
        raise fields["sites"].error(f"expected each site from 0 to {code.sites - 1} once")
    names, cliffords = {str(site): site for site in sites}, {}
    for name, given in (fields["cliffords"].members() if "cliffords" in fields else {}).items():
        if name not in names:
            raise given.error(f"{quote(name)} is not a site from 0 to {code.sites - 1}")
        matrix = list(map(_integers, given.items()))
        is_square = list(map(len, matrix)) == [code.width] * code.width
        if not is_square or max(map(max, matrix)) >= code.prime:
            raise given.error(f"expected {code.width} rows of as many integers below {code.prime}")
        cliffords[names[name]] = matrix
    return Symmetry(sites, cliffords)


def orbits_of(symmetries: Sequence[Symmetry], sites: int) -> list[list[int]]:
    """The orbits of the sites under the group that the symmetries generate, largest first."""
    orbits, seen = [], set()
    for start in reversed(range(sites)):
        if start not in seen:
            seen.add(start)
            orbit = [start]
            for site in orbit:
                new = {symmetry.sites[site] for symmetry in symmetries} - seen
                seen |= new
                orbit += sorted(new)
            orbits.append(orbit)
    return sorted(orbits, key=len, reverse=True)
