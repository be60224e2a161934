"""Check a certificate, and lay out its proof for a reader."""

from argparse import ArgumentParser, Namespace

from verifier.report.proof import show

EXAMPLE = "macwilliams show certificates/paper/su3-2-2-depth2.json --latex"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a certificate, or - for standard input")
    parser.add_argument("--latex", action="store_true", help="print LaTeX, for use with amsmath")


def run(arguments: Namespace) -> int:
    print(show(arguments.file, latex=arguments.latex))
    return 0
