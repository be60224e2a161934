"""Compute and prove the exact distance of a code, even if its enumerators are out of reach.
A search that is cut short, by --timeout, Ctrl-C or a limit, proves an interval and exits 3."""

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from verifier.certificate.writing import save
from verifier.cli import code_options, options
from verifier.cli.console import print_json, progress_display
from verifier.cli.job_options import add_jobs
from verifier.enumerators.distance import Distance, Interrupted, distance
from verifier.inputs.code_files import LoadedCode, load_code
from verifier.kernel.errors import InvalidInput, Undecided, printable
from verifier.kernel.reading.files import opened
from verifier.report.enumerators import distance_text

EXAMPLE = "macwilliams distance docs/examples/seven-qubit-code.json -o distance.json"


def configure(parser: ArgumentParser) -> None:
    code_options.add_code(parser)
    gauge = "the rows generate a gauge group: give K without the gauge, and the dressed distance"
    parser.add_argument("--subsystem", action="store_true", help=gauge)
    options.add_timeout(parser, "the search")
    add_jobs(parser)
    options.add_output(parser, "the certificate of the distance, or of its interval")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    options.require_outputs(arguments.output)
    code = code_options.code_of(arguments)
    try:
        with progress_display() as progress:
            result = distance(
                code,
                timeout=arguments.timeout,
                jobs=arguments.jobs,
                scheduler=arguments.scheduler,
                progress=progress,
            )
    except Interrupted as interruption:
        _hand_over(code, interruption.partial, arguments)
        raise Undecided("the search was interrupted") from None
    except Undecided as cut:
        if isinstance(cut.partial, Distance):
            _hand_over(code, cut.partial, arguments)
        elif arguments.json:
            print_json(dict.fromkeys(("dimension", "distance", "lower", "upper")))
        raise
    _hand_over(code, result, arguments)
    return 0


def _holds_more(path: str, result: Distance) -> bool:
    """Whether a file claims a tighter end of this interval, for this very code."""
    if result.distance is not None or not os.path.isfile(path):
        return False
    with suppress(InvalidInput, KeyError):
        old, new = load_code(path), load_code(result.certificate)
        with opened(path) as document:
            claim = document.members()["claim"].members()
            lower, upper = (claim.get(end) or claim["distance"] for end in ("lower", "upper"))
            is_tighter = lower.integer() > (result.lower or 0) or upper.integer() < (
                result.upper or 0
            )
        return is_tighter and (old.space, _texts(old.members)) == (new.space, _texts(new.members))
    return False


def _texts(members: object) -> object:
    """The numbers of a file are read as text."""
    return json.loads(json.dumps(members), parse_int=str)


def _hand_over(code: LoadedCode, result: Distance, arguments: Namespace) -> None:
    size, lower, upper = result.dimension, result.lower, result.upper
    code_options.warn_of(code, size, result.distance, lower=lower, upper=upper)
    if arguments.output is not None and _holds_more(arguments.output, result):
        print(f"kept the existing {printable(arguments.output)}, which says more", file=sys.stderr)
    elif arguments.output is not None:
        save(result.certificate, arguments.output)
    if arguments.json:
        print_json(result.as_json())
    else:
        print(distance_text(result))
