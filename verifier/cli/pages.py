"""Write the table of qubit stabilizer codes and that of AME states as web pages, with a certificate
for every number. They come from the shipped certificates and the quick methods."""

from argparse import ArgumentParser, Namespace

from verifier.atlas.known.site import DEFAULT_LENGTHS, write_pages
from verifier.cli import options
from verifier.cli.console import print_json, progress_display

EXAMPLE = "macwilliams pages --out pages --lengths 1..6"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder for the pages")
    lengths = f"the numbers of sites, as 28 or 5..30 (default: {DEFAULT_LENGTHS})"
    parser.add_argument("--lengths", default=DEFAULT_LENGTHS, metavar="RANGE", help=lengths)
    check = "verify every certificate first, which takes much longer"
    parser.add_argument("--check", action="store_true", help=check)
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    with progress_display() as progress:
        pages = write_pages(
            arguments.out, arguments.lengths, check=arguments.check, progress=progress
        )
    if arguments.json:
        print_json(pages.as_json())
    else:
        print(pages.text())
    return 0
