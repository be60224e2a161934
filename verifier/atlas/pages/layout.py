"""How the cells of a sweep are arranged, in every form of output."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from verifier.atlas.cells import Cell


class Family(NamedTuple):
    """One table: for each of its spaces, the cells by depth."""

    name: str
    depths: Sequence[int]
    rows: Sequence[Mapping[int, Cell]]

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row.values()]

    def lines(self, show: Callable[[Cell], str], name: Callable[[str], str]) -> list[list[str]]:
        """For each space: its name, its dimension, and a column for each depth."""
        return [
            [
                name(heading(row).space),
                str(heading(row).dimension),
                *(show(row[depth]) if depth in row else "" for depth in self.depths),
            ]
            for row in self.rows
        ]


class Sites(NamedTuple):
    """`n` sites of dimension `q`; `kind` is "qudits", or "sym" for their symmetric subspace."""

    kind: str
    n: int
    q: int


def sites_of(space: str) -> Sites | None:
    """The sites of a space of qudits or of a symmetric power, under any of its names.

    >>> sites_of("su3:4,0"), sites_of("spin:7/2"), sites_of("su3:2,2")
    (Sites(kind='sym', n=4, q=3), Sites(kind='sym', n=7, q=2), None)
    """
    if named := re.fullmatch(r"(qudits|sym):n=(\d+),q=(\d+)", space):
        return Sites(named[1], int(named[2]), int(named[3]))
    if spin := re.fullmatch(r"spin:(\d+)(/2)?", space):
        return Sites("sym", int(spin[1]) * (1 if spin[2] else 2), 2)
    if irrep := re.fullmatch(r"su(\d+):(?:(\d+)(?:,0)*|(?:0,)*(\d+))", space):
        return Sites("sym", int(irrep[2] or irrep[3]), int(irrep[1]))
    return None


def heading(row: Mapping[int, Cell]) -> Cell:
    return next(iter(row.values()))


def families(cells: Sequence[Cell]) -> list[Family]:
    """Spaces go together if they differ only in their labels or their number of sites."""
    grouped: dict[str, list[dict[int, Cell]]] = {}
    for cell in cells:
        name = re.sub(r":[0-9,/]+", "", re.sub(r":n=[0-9]+,", ", ", cell.space))
        rows = grouped.setdefault(name, [])
        if not rows or heading(rows[-1]).space != cell.space or cell.depth in rows[-1]:
            rows.append({})
        rows[-1][cell.depth] = cell
    return [
        Family(name, sorted({d for row in rows for d in row}), rows)
        for name, rows in grouped.items()
    ]


def is_unfinished(cell: Cell) -> bool:
    return cell.status not in ("closed", "open")


def interval(cell: Cell, dash: str = "–") -> str:
    """`5` if the cell is closed, otherwise `lower–upper`, with the status if it is unfinished."""
    if cell.status == "closed":
        return str(cell.upper)
    known = f"{cell.lower or '?'}{dash}{cell.upper or '?'}" if cell.lower or cell.upper else ""
    return f"{known} {cell.status}".strip() if is_unfinished(cell) else known


def tally(cells: Sequence[Cell]) -> str:
    closed = [cell for cell in cells if cell.status == "closed"]
    larger = sum(cell.upper != 1 for cell in closed)
    unfinished = sum(map(is_unfinished, cells))
    ending = f" {unfinished} failed or timed out." if unfinished else ""
    classes = {"stabilizer": "stabilizer", "css": "CSS"}
    if cells and (kind := classes.get(cells[0].code_class)):
        ending += f" Both sides are about {kind} codes only."
    return f"{len(closed)} of {len(cells)} cells are closed, {larger} of them with K > 1.{ending}"
