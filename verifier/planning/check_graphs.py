"""Symmetries that permute the generators as they are given, found by nauty."""

from collections import Counter
from collections.abc import Sequence
from importlib.util import find_spec
from itertools import compress
from typing import Any

from verifier.kernel.codes.logicals.symmetries import Symmetry
from verifier.kernel.codes.stabilizers import PauliGroup

# The digits of a site, and the generators that have them there.
_Letters = dict[tuple[int, tuple[int, ...]], list[int]]
_HADAMARD = [[0, 1], [1, 0]]
_RADIUS = 6
# nauty works on a dense matrix, and cannot be interrupted.
_MOST_VERTICES = 3200


def _edges(letters: _Letters, sites: int, rows: int) -> dict[int, list[int]]:
    """The vertices are the sites, the generators, and the letters. A letter joins the other two."""
    first = sites + rows
    return {
        vertex: [site, *(sites + row for row in users)]
        for vertex, ((site, _), users) in enumerate(letters.items(), first)
    }


def _ball_sizes(edges: dict[int, list[int]], vertices: int) -> list[tuple[int, ...]]:
    """Colours that every automorphism keeps. Without them nauty is slow on regular graphs."""
    balls, sizes = [1 << vertex for vertex in range(vertices)], []
    for _ in range(_RADIUS):
        grown = list(balls)
        for vertex, others in edges.items():
            for other in others:
                grown[vertex] |= balls[other]
                grown[other] |= balls[vertex]
        balls = grown
        sizes.append(map(int.bit_count, balls))
    return list(zip(*sizes, strict=True))


def _graph(edges: dict[int, list[int]], kinds: Sequence[str], sizes: Sequence[object]) -> Any:
    import pynauty

    cells: dict[tuple[str, object], set[int]] = {}
    for vertex, colour in enumerate(zip(kinds, sizes, strict=True)):
        cells.setdefault(colour, set()).add(vertex)
    return pynauty.Graph(len(kinds), False, edges, [cells[colour] for colour in sorted(cells)])


def _css_symmetries(rows: Sequence[Sequence[int]], sites: int) -> list[Symmetry]:
    """The automorphisms of the Tanner graph, and a map to the graph with X and Z exchanged."""
    import pynauty

    edges = {
        vertex: [column // 2 for column in compress(range(2 * sites), row)]
        for vertex, row in enumerate(rows, sites)
    }
    kinds = ["site"] * sites + ["X" if any(row[::2]) else "Z" for row in rows]
    exchanged = [{"X": "Z", "Z": "X"}.get(kind, kind) for kind in kinds]
    sizes = _ball_sizes(edges, len(kinds))
    graph = _graph(edges, kinds, sizes)
    found = [Symmetry(images[:sites], {}) for images in pynauty.autgrp(graph)[0]]
    if Counter(zip(kinds, sizes, strict=True)) == Counter(zip(exchanged, sizes, strict=True)):
        mirrored = _graph(edges, exchanged, sizes)
        # If the graphs are isomorphic, their canonical orders match. The caller tests that.
        pairs = sorted(zip(pynauty.canon_label(graph), pynauty.canon_label(mirrored), strict=True))
        images = [image for _, image in pairs[:sites]]
        found.append(Symmetry(images, dict.fromkeys(range(sites), _HADAMARD)))
    return found


def _lettered_symmetries(group: PauliGroup, rows: Sequence[Sequence[int]]) -> list[Symmetry]:
    """On qubits the letters of a site may be permuted, as by a Clifford. On qudits they stay."""
    import pynauty

    sites, width = group.generators.sites, group.generators.width
    is_qubits = (group.field.prime, width) == (2, 2)
    letters: _Letters = {}
    if is_qubits:
        letters = {(site, xz): [] for site in range(sites) for xz in ((1, 0), (0, 1), (1, 1))}
    for number, row in enumerate(rows):
        for site in sorted(group.generators.support(row)):
            digits = tuple(row[site * width : (site + 1) * width])
            letters.setdefault((site, digits), []).append(number)
    first, names = sites + len(rows), list(letters)
    if first + len(names) > _MOST_VERTICES:
        return []
    kinds = ["site"] * sites + ["row"] * len(rows)
    kinds += ["letter" if is_qubits else str(digits) for _, digits in names]
    edges = _edges(letters, sites, len(rows))
    graph = _graph(edges, kinds, _ball_sizes(edges, len(kinds)))
    found = []
    for images in pynauty.autgrp(graph)[0]:
        matrices = {
            site: [list(names[images[first + 3 * site + k] - first][1]) for k in (0, 1)]
            for site in range(sites if is_qubits else 0)
        }
        found.append(
            Symmetry(images[:sites], {s: m for s, m in matrices.items() if m != [[1, 0], [0, 1]]})
        )
    return found


def graph_symmetries(group: PauliGroup) -> list[Symmetry]:
    """Candidates, to be tested. There are none on Windows, for which pynauty is not built."""
    code = group.generators
    rows = list(dict.fromkeys(tuple(row) for row in code.rows if any(row)))
    if not 0 < len(rows) <= _MOST_VERTICES - code.sites or find_spec("pynauty") is None:
        return []
    if (code.prime, code.width) == (2, 2) and not any(any(r[::2]) and any(r[1::2]) for r in rows):
        return _css_symmetries(rows, code.sites)
    return _lettered_symmetries(group, rows)
