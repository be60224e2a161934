"""Build as large a code as can be found, or prove that it exists; the checker confirms it."""

import sys
from argparse import ArgumentParser, Namespace

from verifier.certificate.writing import Document, save
from verifier.cli import codeword_options, generator_options, options
from verifier.cli.console import print_json, print_theorem, progress_display
from verifier.constructions.result import Construction
from verifier.deciding.construct import construct
from verifier.kernel.errors import Undecided, printable

EXAMPLE = "macwilliams construct su3:2,2 --depth 2 -o code.json"


def configure(parser: ArgumentParser) -> None:
    options.add_space(parser)
    options.add_error_model(parser)
    parser.add_argument("--pure", action="store_true", help="only pure codes, K = 1 included")
    options.add_class(parser)
    options.add_fresh(parser)
    options.add_effort(parser)
    options.add_catalogue(parser)
    options.add_output(parser, "the code's certificate")
    codeword_options.add_codewords(parser)
    options.add_generators(parser)
    options.add_timeout(parser, "the search; then exit 3 with the best code so far")
    options.add_json(parser)


def _report(result: Construction, as_json: bool) -> None:
    if as_json:
        summary: Document = {"dimension": result.dimension, "depth": result.theorem.depth}
        summary |= {"class": result.theorem.code_class}
        print_json({**summary, "method": result.method, "statement": str(result.theorem)})
    else:
        print(f"Method: {printable(result.method)}")
        print_theorem(result.theorem)


def run(arguments: Namespace) -> int:
    options.require_outputs(arguments.output)
    codeword_options.require_usable(arguments)
    generator_options.require_usable(arguments)
    try:
        with progress_display() as progress:
            result = construct(
                arguments.space,
                arguments.depth,
                detect=arguments.detect,
                pure=arguments.pure,
                stabilizer=arguments.stabilizer,
                css=arguments.css,
                fresh=arguments.fresh,
                catalogue=arguments.catalogue,
                effort=arguments.effort,
                timeout=arguments.timeout,
                progress=progress,
            )
    except Undecided as failure:
        if isinstance(failure.partial, Construction):
            _report(failure.partial, arguments.json)
            options.save_unless_present(failure.partial.certificate, arguments.output)
        elif arguments.json:
            print_json({"dimension": None})
        if arguments.generators is not None:
            print("no generators were written, as the search did not finish", file=sys.stderr)
        raise
    if arguments.output is not None:
        save(result.certificate, arguments.output)
    _report(result, arguments.json)
    generator_options.save_generators(result.certificate, arguments)
    codeword_options.save_codewords(result.certificate, arguments)
    return 0
