"""Options that several commands share."""

import os
import sys
from argparse import ArgumentParser

from verifier.certificate.writing import Document, require_writable, save
from verifier.kernel.errors import printable


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def add_json_or_latex(parser: ArgumentParser, latex: str) -> None:
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print one JSON object")
    form.add_argument("--latex", action="store_true", help=latex)


def add_space(parser: ArgumentParser) -> None:
    examples = "such as su3:2,2, spin:7/2, sym:n=7,q=2, qudits:n=5,q=2, or a file ending in .json"
    parser.add_argument("space", metavar="SPACE", help=examples)


def add_error_model(parser: ArgumentParser, required: bool = True) -> None:
    model = parser.add_mutually_exclusive_group(required=required)
    below = "detect every sector of depth below D"
    model.add_argument("--depth", "--distance", "-d", type=int, metavar="D", help=below)
    model.add_argument("--detect", action="append", metavar="LABEL", help="a sector; repeatable")


def add_constraints(parser: ArgumentParser) -> None:
    parser.add_argument("--shadow", action="store_true", help="add the shadow inequalities")
    parser.add_argument("--pure", action="store_true", help="for pure codes only, K = 1 included")
    copies = "3 for the three-copy program of qubits and symmetric powers, with shadows"
    parser.add_argument("--copies", type=int, default=2, metavar="{2,3}", help=copies)


def add_class(parser: ArgumentParser) -> None:
    parser.add_argument("--stabilizer", action="store_true", help="only stabilizer codes")
    add_css(parser)


def add_css(parser: ArgumentParser) -> None:
    parser.add_argument("--css", action="store_true", help="only CSS codes")


def add_fresh(parser: ArgumentParser) -> None:
    ignore = "ignore the certificates that ship in the package"
    parser.add_argument("--fresh", action="store_true", help=ignore)


def add_generators(parser: ArgumentParser) -> None:
    rows = "write a stabilizer code's generators here, as Pauli strings or a check matrix"
    parser.add_argument("--generators", metavar="FILE", help=rows)


def add_catalogue(parser: ArgumentParser) -> None:
    more = "a file of more finite subgroups to try; repeatable"
    parser.add_argument("--catalogue", action="append", default=[], metavar="FILE", help=more)


def add_effort(parser: ArgumentParser) -> None:
    work = "a factor on the work of the long searches; 0 turns the longest off (default: 1)"
    parser.add_argument("--effort", type=float, default=1, metavar="E", help=work)


def add_timeout(parser: ArgumentParser, what: str) -> None:
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help=f"a time limit for {what}")


def add_output(parser: ArgumentParser, what: str) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help=f"write {what} here")


def require_outputs(*paths: str | None) -> None:
    for path in paths:
        if path is not None:
            require_writable(path)


def save_unless_present(certificate: Document, path: str | None) -> None:
    """For the result of an unfinished search: an existing file may hold a better one."""
    if path is not None and os.path.isfile(path):
        print(f"kept the existing {printable(path)}, which may be stronger", file=sys.stderr)
    elif path is not None:
        save(certificate, path)
