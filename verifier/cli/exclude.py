"""Prove upper bounds on qubit stabilizer codes for whole rows of Grassl's table, and write a
certificate for each step of a row. Run it again to go on, or with a dearer layer."""

from argparse import ArgumentParser, Namespace

from verifier.atlas.excluding import exclude
from verifier.bounds.counting.layers import LAYERS
from verifier.cli import options
from verifier.cli.console import print_json, progress_display

EXAMPLE = "macwilliams exclude 5..16 --out bounds"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("lengths", metavar="LENGTHS", help="the numbers of qubits, as 28 or 5..30")
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder for the proofs")
    dearest = "the dearest layer of the search to use (default: integers)"
    parser.add_argument("--layer", choices=LAYERS, default="integers", help=dearest)
    options.add_timeout(parser, "the whole sweep")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    with progress_display() as progress:
        result = exclude(
            arguments.lengths,
            arguments.out,
            layer=arguments.layer,
            timeout=arguments.timeout,
            progress=progress,
        )
    if arguments.json:
        print_json(result.as_json())
    else:
        print(result.text())
    return 0
