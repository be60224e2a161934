"""Upper bounds on qubit stabilizer codes for whole rows of Grassl's table."""

import os
from dataclasses import dataclass
from pathlib import Path

from verifier.atlas.lengths import read_lengths
from verifier.atlas.stabilizer_steps import against_table, sweep_steps
from verifier.bounds.counting.layers import LAYERS
from verifier.bounds.counting.search import GREATEST_BITS, Search
from verifier.budgets.clock import Clock, OutOfTime, Progress
from verifier.certificate.writing import Document
from verifier.kernel.errors import InvalidInput, Undecided, quote

Cells = tuple[tuple[int, int, int], ...]


@dataclass(frozen=True)
class Exclusions:
    """The cells (n, k, our bound on d), by how that bound stands to the published table's."""

    below: Cells
    equal: Cells
    above: Cells

    def as_json(self) -> Document:
        below, above = ([list(cell) for cell in cells] for cells in (self.below, self.above))
        return {"below": below, "equal": len(self.equal), "above": above}

    def text(self) -> str:
        lines = [f"Our bound on d equals that of the published table in {len(self.equal)} cell(s)."]
        for side, cells in (("below", self.below), ("above", self.above)):
            lines.append(f"It is {side} it in {len(cells)}{':' if cells else '.'}")
            lines += (f"  n = {n}, k = {k}: d ≤ {d}" for n, k, d in cells)
        return "\n".join(lines)


def exclude(
    lengths: str | int | range,
    out: str | os.PathLike[str],
    *,
    layer: str = "integers",
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Exclusions:
    """Write a certificate for each step of the rows with these numbers of qubits, as 28 or "5..30".

    `layer` is the dearest layer of the search. A later call goes on from what the folder holds.
    Raises `Undecided` if time runs out.
    """
    if layer not in LAYERS:
        raise InvalidInput(f"there is no layer {quote(str(layer))}; choose {', '.join(LAYERS)}")
    folder, sites = Path(out), read_lengths(lengths, GREATEST_BITS)
    try:
        sweep_steps(folder, sites, Search(layer, clock=Clock(timeout, progress)))
    except OutOfTime:
        raise Undecided("time ran out; what was proved is kept, so run it again") from None
    cells = against_table(folder, sites)
    return Exclusions(tuple(cells["below"]), tuple(cells["equal"]), tuple(cells["above"]))
