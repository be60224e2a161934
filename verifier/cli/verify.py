"""Check certificate files, or all under a folder. Exit 0 only if every one proves its claim."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import cache

from verifier.budgets.clock import Clock, Progress
from verifier.certificate.folders import bundled_certificates, find_certificates
from verifier.cli.console import complain, exit_status, print_json, print_theorem, progress_display
from verifier.cli.job_options import add_jobs
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected, Undecided, printable
from verifier.kernel.reading.files import read_bytes
from verifier.planning.oversight import overseeing

EXAMPLE = "macwilliams verify certificates/paper"
_REPORTED = (
    "kind",
    "space",
    "statement",
    "depth",
    "detected",
    "pure",
    "bound",
    "dimension",
    "distance",
    "lower",
    "upper",
    "distance_x",
    "distance_z",
    "steps",
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="*", metavar="PATH", help="a file, a folder, or - for stdin")
    parser.add_argument("--bundled", action="store_true", help="check the paper's certificates")
    parser.add_argument("-q", "--quiet", action="store_true", help="print theorems without steps")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_jobs(parser)


def _advice(path: str) -> InvalidInput | None:
    """What to do with a file that is a certificate, but in another project's layout."""
    # Only a failure pays for loading this reader.
    from verifier.inputs.munne_huber import is_munne_huber

    with suppress(InvalidInput):
        if os.path.isfile(path) and path != "-" and is_munne_huber(read_bytes(path)):
            advice = "import it: macwilliams import FILE -o certificate.json"
            return InvalidInput(f"{printable(path)}: this is a Munné–Huber file, so {advice}")
    return None


def _verified(path: str) -> Theorem:
    """The spinner is loaded and shown only if a search lasts long enough to report."""
    with ExitStack() as stack:

        @cache
        def display() -> Progress:
            return stack.enter_context(progress_display()) or (lambda message: None)

        with overseeing(Clock(progress=lambda message: display()(message)), None, None):
            return verify(path)


def _outcomes(paths: list[str]) -> Iterator[tuple[str, Theorem | Exception]]:
    for given in paths:
        try:
            files = find_certificates(given)
        except InvalidInput as failure:
            yield given, failure
            continue
        for path in files:
            try:
                yield path, _verified(path)
            except (Rejected, Undecided) as failure:
                yield path, failure
            except InvalidInput as failure:
                yield path, _advice(path) or failure


def run(arguments: Namespace) -> int:
    with overseeing(Clock(), arguments.jobs, arguments.scheduler):
        return _run(arguments)


def _run(arguments: Namespace) -> int:
    paths = [*arguments.paths, *(bundled_certificates() if arguments.bundled else ())]
    if not paths:
        raise InvalidInput("name a certificate or a folder, or give --bundled")
    results: list[dict[str, object]] = []
    statuses = []
    for path, outcome in _outcomes(paths):
        if isinstance(outcome, Exception):
            complain(outcome)
            statuses.append(exit_status(outcome))
            results.append({"path": path, "status": statuses[-1], "error": str(outcome)})
            continue
        statuses.append(0)
        reported = {key: getattr(outcome, key) for key in _REPORTED}
        results.append({"path": path, "status": 0, "class": outcome.code_class} | reported)
        if arguments.quiet and not arguments.json:
            print(f"Proved: {outcome.statement}")
        elif not arguments.json:
            print(f"Checking {printable(path)}")
            print_theorem(outcome)
    if arguments.json:
        print_json({"verified": not any(statuses), "results": results})
    elif len(statuses) > 1:
        print(f"{statuses.count(0)} of {len(statuses)} certificates proved their claims.")
    return max(statuses)
