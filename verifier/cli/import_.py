"""Turn a certificate in Munné and Huber's layout into one of ours, and check it."""

from argparse import ArgumentParser, Namespace

from verifier.bounds.three_copies.published import claim_of_file, import_certificate
from verifier.certificate.writing import save
from verifier.cli import options
from verifier.cli.console import print_json, print_theorem
from verifier.kernel.claims.verify import verify

EXAMPLE = "macwilliams import docs/examples/2_2_2.jl -o imported.json"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="Julia text, read as data; - for stdin")
    excluded = "the code that it excludes, as '((8,9,3))'; by default from a name n_K_d.jl"
    parser.add_argument("--claim", metavar="PARAMETERS", help=excluded)
    parser.add_argument("--pure", action="store_true", help="it excludes only pure codes")
    options.add_output(parser, "our certificate")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    options.require_outputs(arguments.output)
    document = import_certificate(arguments.file, arguments.claim, pure=arguments.pure)
    theorem = verify(document)
    if arguments.output is not None:
        save(document, arguments.output)
    parameters, pure = claim_of_file(arguments.file, arguments.claim, False)[0], theorem.pure
    claim = f"no {'pure ' if pure else ''}{parameters} code exists"
    if arguments.json:
        summary = {"bound": theorem.bound, "pure": pure, "claim": claim}
        print_json({**summary, "space": theorem.space, "statement": str(theorem)})
    else:
        origin = "the file's name and folder" if arguments.claim is None else "the command line"
        origin += ", and --pure" * (arguments.pure and arguments.claim is None)
        print(f"Claim, from {origin}: {claim}.")
        print_theorem(theorem)
    return 0
