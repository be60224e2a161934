"""Rebuild M from a space and audit it. --json and --latex give M in an orthonormal frame."""

from argparse import ArgumentParser, Namespace

from verifier.cli import options
from verifier.cli.console import print_json
from verifier.enumerators.macwilliams import transform
from verifier.report.latex import latex_matrix
from verifier.report.text import sector_table

EXAMPLE = "macwilliams transform spin:2 --latex"


def configure(parser: ArgumentParser) -> None:
    options.add_space(parser)
    options.add_json_or_latex(parser, "print M as LaTeX")


def run(arguments: Namespace) -> int:
    result = transform(arguments.space)
    if arguments.json:
        print_json(result.as_json())
    elif arguments.latex:
        print(f"% {result.space}; sectors {'; '.join(sector.label for sector in result.sectors)}")
        for note in result.notes:
            print(f"% Note: {note}")
        print(f"\\[ M = {latex_matrix(result.matrix)} \\]")
    else:
        print(f"{result.space}\n{sector_table(result.sectors)}")
        for step in result.audits:
            print(f"  ok  {step}")
    return 0
