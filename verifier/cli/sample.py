"""Search for qubit stabilizer codes that meet the lower bounds of Grassl's table, and write a
certificate for each. Run it again to go on. Exit 3 if any cell is missed."""

from argparse import ArgumentParser, Namespace

from verifier.atlas.seeding.sweep import DEFAULT_BATCHES, sample
from verifier.cli import options
from verifier.cli.console import print_json, progress_display

EXAMPLE = "macwilliams sample 5..16 --fresh --out seeds"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("lengths", metavar="LENGTHS", help="the numbers of qubits, as 28 or 5..30")
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder for the seeds")
    work = f"the work for each length, a few milliseconds a batch (default: {DEFAULT_BATCHES})"
    parser.add_argument("--batches", type=int, default=DEFAULT_BATCHES, metavar="N", help=work)
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="for the random choices")
    margin = "aim at the table's distance plus M; 1 tries to pass it in the open cells"
    parser.add_argument("--margin", type=int, default=0, metavar="M", help=margin)
    parser.add_argument("--fresh", action="store_true", help="ignore the seeds in the package")
    parser.add_argument("--jobs", type=int, metavar="N", help="processes (default: all cores)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    options.add_timeout(parser, "the whole sweep")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    with progress_display() as progress:
        result = sample(
            arguments.lengths,
            arguments.out,
            batches=arguments.batches,
            seed=arguments.seed,
            margin=arguments.margin,
            fresh=arguments.fresh,
            jobs=arguments.jobs,
            scheduler=arguments.scheduler,
            timeout=arguments.timeout,
            progress=progress,
        )
    if arguments.json:
        print_json(result.as_json())
    else:
        print(result.text())
    return 3 if result.missed else 0
