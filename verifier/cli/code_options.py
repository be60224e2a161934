"""The arguments of every command that takes a code."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from verifier.inputs.code_files import LoadedCode, load_code
from verifier.inputs.layouts.choices import ALIST_ORDERS, LAYOUTS, SPANS
from verifier.kernel.errors import printable


def add_code(parser: ArgumentParser) -> None:
    kinds = "generators, checks, codewords or a graph, in any usual layout, or a certificate"
    parser.add_argument("file", metavar="CODE", help=f"a file of {kinds}; - for standard input")
    second = "a second file: Hz after Hx, or the words after a graph"
    parser.add_argument("second_file", nargs="?", metavar="SECOND", help=second)
    flags = parser.add_argument_group("where the file could mean different codes")
    flags.add_argument(
        "--layout",
        choices=LAYOUTS,
        help="what the numbers are: rows [x|z]; rows x1 z1 x2 z2 ...; Hx and then Hz; rows for "
        "both Hx and Hz; the halves x and z as two matrices; rows over GF(4); a graph; or the "
        "qubits of each check",
    )
    flags.add_argument("--field", type=int, metavar="Q", help="the dimension of each qudit")
    span = "whether the rows span over their whole field, or only by sums"
    flags.add_argument("--span", choices=SPANS, help=span)
    flags.add_argument("--sites", type=int, metavar="N", help="the number of qudits")
    first = "the index of the first site, in sparse strings, lists of qubits and edges"
    flags.add_argument("--count-from", type=int, choices=(0, 1), help=first)
    flags.add_argument("--alist", choices=ALIST_ORDERS, help="the order of an alist file's lists")
    flags.add_argument("--space", help="the space of amplitudes or kets, such as sym:n=7")
    flags.add_argument("--record", metavar="KEY", help="one code of a file that holds many")


def code_of(arguments: Namespace) -> LoadedCode:
    """The code. Warnings go to standard error, where --json or a pipe does not hide them."""
    code = load_code(
        arguments.file,
        arguments.second_file,
        layout=arguments.layout,
        field=arguments.field,
        span=arguments.span,
        sites=arguments.sites,
        count_from=arguments.count_from,
        alist=arguments.alist,
        space=arguments.space,
        record=arguments.record,
        subsystem=getattr(arguments, "subsystem", False),
    )
    _warn(code.warnings)
    return code


def warn_of(
    code: LoadedCode,
    dimension: int,
    distance: int | None,
    *,
    lower: int | None = None,
    upper: int | None = None,
) -> None:
    """The warnings that come after the proof, where the input states something else."""
    compared = code.compared(dimension, distance, lower=lower, upper=upper)
    _warn(compared.warnings[len(code.warnings) :])


def _warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        print(f"warning: {printable(warning)}.", file=sys.stderr)
