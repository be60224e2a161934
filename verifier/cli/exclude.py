"""Prove upper bounds on qubit stabilizer codes for whole rows of Grassl's table, and write a
certificate for each step of a row. Run it again to go on, or with a dearer layer."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from verifier.atlas.stabilizer_steps import against_table, read_lengths, sweep_steps
from verifier.bounds.counting.layers import LAYERS
from verifier.bounds.counting.search import Search
from verifier.budgets.clock import Clock, OutOfTime
from verifier.cli import options
from verifier.cli.console import print_json, progress_display
from verifier.kernel.errors import Undecided

EXAMPLE = "macwilliams exclude 5..16 --out bounds"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("lengths", metavar="LENGTHS", help="the numbers of qubits, as 28 or 5..30")
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder for the proofs")
    dearest = "the dearest layer of the search to use (default: integers)"
    parser.add_argument("--layer", choices=LAYERS, default="integers", help=dearest)
    options.add_timeout(parser, "the whole sweep")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    folder, lengths = Path(arguments.out), read_lengths(arguments.lengths)
    with progress_display() as progress:
        clock = Clock(arguments.timeout, progress)
        try:
            sweep_steps(folder, lengths, Search(arguments.layer, clock=clock))
        except OutOfTime:
            raise Undecided("time ran out; what was proved is kept, so run it again") from None
    cells = against_table(folder, lengths)
    if arguments.json:
        print_json({"below": cells["below"], "equal": len(cells["equal"]), "above": cells["above"]})
        return 0
    print(f"Our bound on d equals that of the published table in {len(cells['equal'])} cell(s).")
    for side in ("below", "above"):
        listed = "".join(f"\n  n = {n}, k = {k}: d ≤ {d}" for n, k, d in cells[side])
        print(f"It is {side} it in {len(cells[side])}{':' if listed else '.'}{listed}")
    return 0
