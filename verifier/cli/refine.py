"""Prove that an exact code lies within the rounding of one that is given in decimals."""

from argparse import ArgumentParser, Namespace

from verifier.certificate.writing import save
from verifier.cli import code_options, codeword_options, options
from verifier.cli.console import print_json, print_theorem
from verifier.constructions.refine import NotRefined, refine
from verifier.report.enumerators import reading_text

EXAMPLE = "macwilliams refine docs/examples/rounded-code.json -o refined.json"


def configure(parser: ArgumentParser) -> None:
    code_options.add_code(parser)
    depth = "the depth to prove; by default, the greatest that holds up to rounding"
    parser.add_argument("--depth", "--distance", "-d", type=int, metavar="D", help=depth)
    noise = "how far each normalized amplitude may move, as 1e-8; by default, its rounding"
    parser.add_argument("--tolerance", metavar="T", help=noise)
    options.add_output(parser, "the certificate")
    codeword_options.add_codewords(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    options.require_outputs(arguments.output)
    codeword_options.require_usable(arguments)
    code = code_options.code_of(arguments)
    try:
        result = refine(code, arguments.depth, tolerance=arguments.tolerance)
    except NotRefined as failure:
        if arguments.json:
            unknown = dict.fromkeys(("dimension", "depth", "radius"))
            print_json(unknown | {"reason": str(failure), "suggested_tolerance": failure.tolerance})
        raise
    code_options.warn_of(code, result.dimension, None, lower=result.depth)
    if arguments.output is not None:
        save(result.certificate, arguments.output)
    codeword_options.save_codewords(result.certificate, arguments)
    if arguments.json:
        radius = result.certificate["claim"]["near"]["radius"]
        summary = {"dimension": result.dimension, "depth": result.depth, "radius": radius}
        print_json(
            {
                **summary,
                "kept": result.kept,
                "reading": code.reading,
                "statement": str(result.theorem),
                "notes": list(result.notes),
            }
        )
    else:
        print(reading_text(code.reading))
        print(f"Of the given code, the exact one keeps {result.kept}.")
        print_theorem(result.theorem)
        for note in result.notes:
            print(f"Note: {note}")
    return 0
