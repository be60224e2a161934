"""Sweep a grid of spaces: an upper and a lower certificate for each cell, with the table as CSV,
LaTeX and HTML. Run it again to resume. Exit 3 if any cell failed or timed out."""

from argparse import ArgumentParser, Namespace

from verifier.atlas.pages.layout import is_unfinished
from verifier.atlas.sweep import table
from verifier.certificate.writing import save
from verifier.cli import options
from verifier.cli.console import complain, print_json, progress_display
from verifier.kernel.errors import Undecided

EXAMPLE = "macwilliams table su3:0..2,0..2 --depth 2..3 --out sweep --jobs 2"


def configure(parser: ArgumentParser) -> None:
    grid = "a space with ranges, as su3:0..4,0..4 or sym:n=2..20,q=2; or su3:upto=100, by dimension"
    parser.add_argument("grids", nargs="+", metavar="GRID", help=grid)
    depths = "3, 2..4, or 2.. for every depth until the bound is 1"
    parser.add_argument("--depth", "--distance", "-d", required=True, metavar="RANGE", help=depths)
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder for the results")
    parser.add_argument("--shadow", action="store_true", help="also prove where shadows are needed")
    parser.add_argument("--jobs", type=int, metavar="N", help="cells at once (default: all cores)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument("--markdown", metavar="FILE", help="also write the findings as Markdown")
    options.add_class(parser)
    options.add_fresh(parser)
    options.add_catalogue(parser)
    options.add_effort(parser)
    options.add_timeout(parser, "each cell")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    with progress_display() as progress:
        result = table(
            arguments.grids,
            arguments.depth,
            arguments.out,
            shadow=arguments.shadow,
            stabilizer=arguments.stabilizer,
            css=arguments.css,
            fresh=arguments.fresh,
            catalogue=arguments.catalogue,
            effort=arguments.effort,
            jobs=arguments.jobs,
            scheduler=arguments.scheduler,
            timeout=arguments.timeout,
            progress=progress,
        )
    if arguments.json:
        print_json(result.as_json())
    else:
        print(result.text())
    if arguments.markdown is not None:
        save(result.markdown(), arguments.markdown)
    unfinished = list(filter(is_unfinished, result.cells))
    for cell in unfinished:
        complain(Undecided(f"{cell.space} at depth {cell.depth} {cell.status}: {cell.message}"))
    return 3 if unfinished else 0
