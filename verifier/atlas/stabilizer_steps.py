"""A resumable sweep of the bounds on stabilizer codes of qubits.

A folder has a subfolder for each length. There, `14-3-5.json` proves that no [[14,3,5]] exists.
That also excludes every larger k and d, so only the steps of a row are kept. `unrefuted.txt` lists
the cells beside them, each with the dearest layer that failed on it.
"""

import json
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from verifier.atlas.published.stabilizer_table import published_distance
from verifier.bounds.counting.layers import LAYERS
from verifier.bounds.counting.search import Bracket, Search
from verifier.certificate.writing import save
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected, printable
from verifier.kernel.programs.counting.parameters import Parameters

Cell = tuple[int, int]


def _covers(step: Cell, cell: Cell) -> bool:
    """A state is pure by definition, so its row of the table stands apart."""
    return step[0] <= cell[0] and step[1] <= cell[1] and (step[0] == 0) == (cell[0] == 0)


class Row:
    """What a folder holds for one length. A cell is (k, d). Only `check` reads the proofs."""

    def __init__(self, folder: Path, n: int) -> None:
        self.n, self._folder = n, folder / f"n{n:03}"
        names = (re.fullmatch(rf"{n}-(\d+)-(\d+)\.json", p.name) for p in self._folder.glob("*"))
        self.steps = {(int(name[1]), int(name[2])) for name in names if name}
        self._notes = self._folder / "unrefuted.txt"
        notes = self._notes.read_text("utf-8", "replace") if self._notes.exists() else ""
        lines = re.findall(rf"^\[\[{n},(\d+),(\d+)\]\] ({'|'.join(LAYERS)})$", notes, re.MULTILINE)
        self.unrefuted = {(int(k), int(d)): LAYERS.index(layer) for k, d, layer in lines}

    def path(self, step: Cell) -> Path:
        return self._folder / f"{self.n}-{step[0]}-{step[1]}.json"

    def check(self) -> None:
        """Each file must prove what its name says."""
        for k, d in sorted(self.steps):
            path = self.path((k, d))
            try:
                theorem = verify(path)
            except Rejected as error:
                raise InvalidInput(f"{printable(str(path))}: {error}") from None
            stated = theorem.space, theorem.code_class, theorem.depth, theorem.bound, theorem.pure
            if stated != (f"qudits:n={self.n},q=2", "stabilizer", d, 2**k // 2, k == 0):
                raise InvalidInput(f"{printable(str(path))} does not prove what its name says")

    def step_for(self, k: int) -> Cell | None:
        """The step that excludes the least distance at this k."""
        steps = (step for step in self.steps if _covers(step, (k, step[1])))
        return min(steps, key=lambda step: step[1], default=None)

    def least_k(self, d: int) -> int:
        """The least k ≥ 1 that is excluded at this distance, or else n + 1."""
        return min((k for k, depth in self.steps if k and depth <= d), default=self.n + 1)

    def refutes(self, cell: Cell, search: Search) -> bool:
        """Try a cell, unless that is known to be needless, and store what comes of it."""
        layer, (k, d) = LAYERS.index(search.layer), cell
        if any(_covers(step, cell) for step in self.steps):
            return True
        if any(_covers(cell, other) and tried >= layer for other, tried in self.unrefuted.items()):
            return False
        proof = search.exclude(Parameters(self.n, k, d, pure=k == 0))
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InvalidInput(f"{printable(str(self._folder))}: {error.strerror}") from None
        if proof:
            verify(proof)
            save(json.dumps(proof, separators=(",", ":")) + "\n", self.path(cell))
            for step in [step for step in self.steps if _covers(cell, step)]:
                self.path(step).unlink()
                self.steps.remove(step)
            self.steps.add(cell)
            self.unrefuted = {c: t for c, t in self.unrefuted.items() if not _covers(cell, c)}
        else:
            kept = {c: t for c, t in self.unrefuted.items() if t > layer or not _covers(c, cell)}
            self.unrefuted = {**kept, cell: layer}
        lines = (
            f"[[{self.n},{k},{d}]] {LAYERS[t]}\n" for (k, d), t in sorted(self.unrefuted.items())
        )
        save("".join(lines), self._notes)
        return proof is not None


def _least(holds: Callable[[int], bool], bracket: Bracket) -> int:
    for number in bracket:
        bracket.record(holds(number))
    return bracket.high


def _sweep_row(row: Row, shorter: Row, refutes: Callable[[Cell], bool]) -> None:
    """The row before is the hint of where each step lies, unless this row has been swept."""
    n, is_new = row.n, not row.steps

    def least_distance(k: int) -> int:
        own, hint = row.step_for(k), shorter.step_for(k)
        guess = own[1] - 1 if own else hint[1] if hint else n // 3 + 2
        return _least(lambda d: refutes((k, d)), Bracket(2, own[1] if own else n + 2, guess))

    def least_dimension(d: int, low: int) -> int:
        known = row.least_k(d)
        hint = shorter.least_k(d) if shorter.steps else low + 3
        return _least(lambda k: refutes((k, d)), Bracket(low, known, hint if is_new else known - 1))

    least_distance(0)
    least = 1
    for d in range(least_distance(1) - 1, 1, -1):
        least = least_dimension(d, least)


def sweep_steps(folder: Path, lengths: Iterable[int], search: Search) -> None:
    """Lower the steps of these rows as far as the search can. Old and new proofs are verified.

    The layers from words on pass over the cells in which the published table has a code.
    """
    is_dear = LAYERS.index(search.layer) >= LAYERS.index("words")
    for n in lengths:
        row = Row(folder, n)
        row.check()

        def refutes(cell: Cell, row: Row = row) -> bool:
            published = published_distance(row.n, cell[0])
            if is_dear and published and cell[1] <= published.lower:
                return False
            return row.refutes(cell, search)

        _sweep_row(row, Row(folder, n - 1), refutes)
        search.clock.report(f"n = {n}: {len(row.steps)} steps")


def against_table(folder: Path, lengths: Iterable[int]) -> dict[str, list[tuple[int, int, int]]]:
    """The cells (n, k, d) of the published table, by how our greatest possible d stands to its."""
    cells: dict[str, list[tuple[int, int, int]]] = {"below": [], "equal": [], "above": []}
    for n in lengths:
        row = Row(folder, n)
        for k in range(n + 1):
            published, step = published_distance(n, k), row.step_for(k)
            if published and step:
                d = step[1] - 1
                verdict = ("below", "equal", "above")[
                    (d >= published.upper) + (d > published.upper)
                ]
                cells[verdict].append((n, k, d))
    return cells
