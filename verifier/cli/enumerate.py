"""Compute the exact enumerators A and B of a code, the sectors that it detects, and its depth."""

from argparse import ArgumentParser, Namespace

from verifier.certificate.writing import save
from verifier.cli import code_options, options
from verifier.cli.console import print_json, progress_display
from verifier.enumerators.enumeration import enumerate_code
from verifier.kernel.codes.progress import reporting_to
from verifier.report.enumerators import enumeration_text

EXAMPLE = "macwilliams enumerate docs/examples/seven-qubit-code.json --normalized"


def configure(parser: ArgumentParser) -> None:
    code_options.add_code(parser)
    parser.add_argument("--normalized", action="store_true", help="scale so that A_0 = B_0 = 1")
    options.add_output(parser, "the code's certificate")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    options.require_outputs(arguments.output)
    code = code_options.code_of(arguments)
    with progress_display() as progress, reporting_to(progress):
        result = enumerate_code(code, normalized=arguments.normalized, progress=progress)
        if arguments.output is not None:
            save(result.certificate, arguments.output)
    code_options.warn_of(code, result.dimension, result.rounded_distance or result.distance)
    if arguments.json:
        print_json(result.as_json())
    else:
        print(enumeration_text(result))
    return 0
