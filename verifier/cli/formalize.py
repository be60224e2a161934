"""Write a bound as one Coq file that stands alone, and print the page that states it."""

import os
import re
import sys
from argparse import ArgumentParser, Namespace

from verifier.certificate.writing import save
from verifier.cli import options
from verifier.cli.console import print_json, progress_display
from verifier.formal.coqc import find_coqc
from verifier.formal.formalize import formalize
from verifier.kernel.errors import InvalidInput, printable

EXAMPLE = "macwilliams formalize certificates/paper/seven-qubit/no-larger.json -o Bound.v"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a certificate, or - for standard input")
    options.add_output(parser, "the Coq file")
    parser.add_argument("--check", action="store_true", help="also run coqc on it")
    options.add_timeout(parser, "writing the proof, and again for coqc")
    options.add_json(parser)


def _require_output(certificate: str, output: str | None) -> None:
    options.require_outputs(output)
    exist = output is not None and os.path.exists(output) and os.path.exists(certificate)
    if exist and os.path.samefile(certificate, str(output)):
        raise InvalidInput("the Coq file would overwrite the certificate; choose another name")


def _advise_on_name(output: str) -> None:
    if not re.fullmatch(r"[^\W\d][\w']*\.v", os.path.basename(output)):
        advice = "to run coqc on it yourself, give it a name of letters, digits and _, as Bound.v"
        print(f"note: {advice}", file=sys.stderr)


def run(arguments: Namespace) -> int:
    output = arguments.output
    _require_output(arguments.file, output)
    if arguments.check:
        find_coqc()
    with progress_display() as progress:
        result = formalize(arguments.file, timeout=arguments.timeout, progress=progress)
    if output is not None:
        save(result.text, output)
        _advise_on_name(output)
    if not arguments.json:
        print(result.statement, flush=True)
    if arguments.check:
        with progress_display() as progress:
            if progress:
                progress("running coqc")
            result.check(arguments.timeout)
    if arguments.json:
        theorem = result.theorem
        model = {"space": theorem.space, "depth": theorem.depth, "pure": theorem.pure}
        summary = {**model, "class": theorem.code_class, "bound": theorem.bound}
        print_json({**summary, "statement": result.statement, "checked": arguments.check})
        return 0
    if output is not None:
        print(f"Wrote {printable(output)}.")
    if arguments.check:
        print("Coq accepts the proof of this claim, and it rests on no axiom.")
    else:
        print("Coq has not checked the proof; --check runs coqc.")
    return 0
