"""A graph, as edges or an adjacency matrix, with or without the words of a code on it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from verifier.certificate.writing import Document
from verifier.inputs.layouts.held import Table
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within


@dataclass(frozen=True)
class Graph:
    """It answers the same questions as `Generators`. Those of a graph state always commute."""

    n: int
    edges: list[list[int]]
    words: list[str] | None
    numbering: Sequence[str] = ()
    q = 2
    commutes = True

    def fault(self) -> str:
        return "a graph must be asked for with --layout graph"

    @property
    def dimension(self) -> int:
        return len(self.words or [""])

    def weights(self) -> None:
        """Two readings with a graph among them are never compared by their weights."""

    def is_same(self, other: object) -> bool:
        return self == other

    def guards_every_site(self) -> bool:
        return len({vertex for edge in self.edges for vertex in edge}) == self.n

    def members(self) -> Document:
        return {"graph": self.edges} | ({} if self.words is None else {"words": self.words})

    def remarks(self) -> list[str]:
        return list(self.numbering)


def numbering(
    used: Collection[int], n: int | None, first: int | None
) -> tuple[int, int, list[str]]:
    """The number of sites, the index of the first, and remarks, from the indices that occur."""
    least, greatest, remarks = min(used, default=0), max(used, default=-1), []
    if first is None:
        first = int(least > 0 and n in (None, greatest))
        if first and n is None:
            remarks.append("sites count from 1, as none is 0; --count-from 0 adds an idle site 0")
        elif first:
            remarks.append("sites count from 1")
    size = greatest + 1 - first if n is None else n
    if size < 1:
        raise InvalidInput("the number of sites cannot be told; give --sites")
    require_within("sites", size, "the number of sites")
    if used and not first <= least <= greatest < first + size:
        outside = least if least < first else greatest
        raise InvalidInput(f"site {outside} is not among the sites {first} to {first + size - 1}")
    if n is None:
        idle = size - len(set(used))
        remarks.append("the last site is the highest that occurs, unless --sites says otherwise")
        remarks += [f"{idle} of the sites never occur"] * bool(idle)
    return size, first, remarks


def is_adjacency(table: Table) -> bool:
    rows = table.rows
    return (
        not table.vertices
        and len(rows) == table.width > 1
        and all(entry in (0, 1) for row in rows for entry in row)
        and not any(row[i] for i, row in enumerate(rows))
        and rows == [list(column) for column in zip(*rows, strict=True)]
    )


def is_edge_list(table: Table) -> bool:
    """Two columns, with an entry that rows of bits would not have."""
    entries = [entry for row in table.rows for entry in row] if table.width == 2 else []
    return all(isinstance(entry, int) for entry in entries) and bool(set(entries) - {0, 1, -1})


def read_graph(graph: Table, words: Table | None, n: int | None, first: int | None) -> Graph:
    written = None if words is None else _words(words)
    if words is not None:
        if n not in (None, words.width):
            raise InvalidInput(f"the words have {words.width} bits, but there are {n} sites")
        n = words.width
    if is_adjacency(graph):
        if n not in (None, graph.width):
            raise InvalidInput(f"the graph has {graph.width} vertices, but there are {n} sites")
        edges = [[i, j] for i, row in enumerate(graph.rows) for j in range(i, len(row)) if row[j]]
        return Graph(graph.width, edges, written)
    edges = [[entry for entry in row if isinstance(entry, int)] for row in graph.rows]
    if edges != graph.rows or any(len(edge) != 2 for edge in edges):
        matrix = "a symmetric matrix of bits with zeros on its diagonal"
        raise InvalidInput(f"a graph is a list of pairs of vertices, or {matrix}")
    pairs = {(a, b) for a, b in edges}
    if len(pairs) == len(edges) and all(a != b and (b, a) in pairs for a, b in pairs):
        edges = [[a, b] for a, b in edges if a < b]
    used = [*graph.vertices, *(vertex for edge in edges for vertex in edge)]
    size, first, remarks = numbering(used, n, first)
    return Graph(size, [[a - first, b - first] for a, b in edges], written, remarks)


def _words(table: Table) -> list[str]:
    if not table.rows:
        raise InvalidInput("a code needs at least one word")
    for number, row in enumerate(table.rows, 1):
        if any(entry not in (0, 1) for entry in row):
            raise InvalidInput(f"word {number} is not a string of bits")
    return ["".join(map(str, row)) for row in table.rows]
