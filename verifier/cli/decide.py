"""Say whether a code exists, with a certificate. Exit 0 for yes and for no, and 3 if it is open."""

import os
import sys
from argparse import ArgumentParser, Namespace

from verifier.certificate.writing import Document, save
from verifier.cli import generator_options, options
from verifier.cli.console import print_json, print_theorem, progress_display
from verifier.deciding.decide import decide, read_question
from verifier.deciding.decision import Decision
from verifier.kernel.errors import Undecided, printable

EXAMPLE = "macwilliams decide '((8,9,3))' -o proof.json"
_KEYS = ("exists", "sentence", "lower", "upper", "method")


def configure(parser: ArgumentParser) -> None:
    asked = (
        "'((n,K,d))' or '[[n,k,d]]', with _q behind for qudits and perhaps a ? for one number; "
        "'AME(n,q)'; or a space, with -d and -K"
    )
    parser.add_argument("question", metavar="QUESTION", help=asked)
    options.add_error_model(parser, required=False)
    parser.add_argument("-K", "--dimension", type=int, metavar="K", help="of a code in the space")
    parser.add_argument(
        "--pure", action="store_true", help="ask for a pure code; K = 1 always does"
    )
    options.add_css(parser)
    options.add_fresh(parser)
    options.add_effort(parser)
    options.add_output(parser, "the proof of the answer")
    options.add_generators(parser)
    options.add_timeout(parser, "the search; then exit 3 with the interval that it proved")
    parser.add_argument("-v", "--verbose", action="store_true", help="print the checker's steps")
    options.add_json(parser)


def _as_json(decision: Decision) -> Document:
    summary = {name: getattr(decision, name) for name in _KEYS}
    summary["statement"] = None if decision.theorem is None else str(decision.theorem)
    summary["class"] = decision.code_class
    if decision.unknown:
        return summary | {"unknown": decision.unknown, "parts": list(map(_as_json, decision.parts))}
    if decision.exists is None:
        summary |= {key: getattr(decision, key) for key in ("interval", "tried", "nearest")}
    return summary


def _print_proof(decision: Decision, is_verbose: bool) -> None:
    if decision.theorem is not None:
        print(f"Method: {printable(decision.method)}")
        print_theorem(decision.theorem, with_steps=is_verbose)


def _report(decision: Decision, arguments: Namespace) -> None:
    if arguments.json:
        print_json(_as_json(decision))
        return
    print(printable(decision.sentence))
    for part in decision.parts:
        print(f"\n{printable(part.sentence)}")
        _print_proof(part, arguments.verbose)
    if not decision.unknown:
        _print_proof(decision, arguments.verbose)
    if decision.interval:
        print(printable(decision.interval))
    if decision.tried:
        print(f"Tried: {', '.join(decision.tried)}.")
    if decision.nearest:
        print("The nearest settled questions:", *map(printable, decision.nearest), sep="\n  ")


def _save(decision: Decision, path: str) -> None:
    """With a ?, the bounds that give the other end go beside the code."""
    if decision.certificate is None:
        return
    save(decision.certificate, path)
    others = [own.certificate for own in decision.parts if own.certificate != decision.certificate]
    stem, extension = os.path.splitext(path)
    for number, certificate in enumerate(filter(None, others) if os.path.isfile(path) else (), 1):
        name = f"{stem}-bound{f'-{number}' * (len(others) > 1)}{extension}"
        save(certificate, name)
        print(f"also wrote {printable(name)}", file=sys.stderr)


def _asked_code(decision: Decision, arguments: Namespace) -> Document | None:
    """A larger stabilizer code answers yes too, but [[n,k,d]] is to get n − k generators."""
    proved = decision.theorem.dimension if decision.theorem else None
    if decision.certificate is None or proved is None or decision.code_class == "all":
        return decision.certificate
    # The checkers of codes are slow to load, and a bound needs none of them.
    from verifier.certificate.chains import with_chain

    asked, _ = read_question(arguments.question, arguments.depth, arguments.dimension, None, False)
    step = {"rule": "subcode", "dimension": asked.dimension or proved}
    return with_chain(decision.certificate, [step])


def _finish(decision: Decision, arguments: Namespace) -> None:
    if arguments.output is not None:
        _save(decision, arguments.output)
    _report(decision, arguments)
    if arguments.generators is not None:
        generator_options.save_generators(_asked_code(decision, arguments), arguments)


def run(arguments: Namespace) -> int:
    options.require_outputs(arguments.output)
    generator_options.require_usable(arguments)
    try:
        with progress_display() as progress:
            decision = decide(
                arguments.question,
                arguments.depth,
                arguments.dimension,
                detect=arguments.detect,
                pure=arguments.pure,
                css=arguments.css,
                fresh=arguments.fresh,
                effort=arguments.effort,
                timeout=arguments.timeout,
                progress=progress,
            )
    except Undecided as failure:
        if isinstance(failure.partial, Decision):
            _finish(failure.partial, arguments)
        raise
    _finish(decision, arguments)
    return 0
