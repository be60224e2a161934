"""The `macwilliams` command: it picks a subcommand, and turns failures into exit statuses."""

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from itertools import takewhile
from keyword import iskeyword
from types import ModuleType
from typing import NoReturn

from verifier.budgets.overrides import override_limits
from verifier.cli.console import complain, exit_status, prepare_streams
from verifier.kernel.errors import InvalidInput, Rejected, Undecided, printable, quote, shorten
from verifier.kernel.limits import DEFAULTS

# Only the chosen command's module is imported, so that `verify` starts at once.
COMMANDS = {
    "decide": "say whether a code exists, with a proof",
    "verify": "check certificates exactly",
    "show": "lay out a certificate's proof for a reader",
    "formalize": "write a bound as a theorem that Coq checks",
    "transform": "rebuild and audit the MacWilliams matrix M",
    "bound": "find and prove the best bound on K",
    "align": "recover the frames of a certificate that was printed without them",
    "import": "turn a certificate in another project's layout into ours, and check it",
    "export": "write the program at one K in SDPA format",
    "enumerate": "compute the exact enumerators and depth of a code",
    "distance": "compute the exact distance of a code",
    "refine": "prove that an exact code lies within the rounding of one in decimals",
    "construct": "build a code or prove that it exists, as large as can be found",
    "decompose": "split L(V) into the sectors of a finite group",
    "table": "prove upper and lower bounds over a grid of spaces",
    "pages": "write the tables of stabilizer codes and AME states as web pages, with proofs",
    "exclude": "prove upper bounds on qubit stabilizer codes, row by row of the published table",
    "sample": "search for qubit stabilizer codes that meet the published table",
}
_EPILOG = """example:
  macwilliams verify --bundled

exit status: 0 proved or computed, 1 rejected, 2 unusable input, 3 undecided"""
_INTERRUPTED, _BROKEN_PIPE = 130, 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        # A shell pattern can put the name of any file into the message.
        super().error(printable(message))


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object) -> None:
        from importlib.metadata import version

        print(f"macwilliams-verifier {version('macwilliams-verifier')}")
        parser.exit()


def command_module(name: str) -> ModuleType:
    return import_module(f"verifier.cli.{name}{'_' if iskeyword(name) else ''}")


def _parser(argv: Sequence[str]) -> argparse.ArgumentParser:
    chosen = argv[0] if argv else None
    is_help = "-h" in argv or "--help" in argv
    # Left to find the width itself, argparse loads shutil, which slows the start of `verify`.
    plain = partial(argparse.RawDescriptionHelpFormatter, width=None if is_help else 78)
    parser = _Parser(
        prog="macwilliams",
        description="Exact proofs that quantum codes do or do not exist.",
        epilog=_EPILOG,
        formatter_class=plain,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        if chosen not in COMMANDS:
            commands.add_parser(name, help=summary)
        elif name == chosen:
            module = command_module(name)
            command = commands.add_parser(
                name,
                description=module.__doc__,
                epilog=f"example:\n  {module.EXAMPLE}",
                formatter_class=plain,
                allow_abbrev=False,
                # Python 3.13 would take any word that starts with -h as a call for help.
                add_help=is_help,
            )
            module.configure(command)
            command.add_argument(
                "--limit",
                action="append",
                default=[],
                metavar="NAME=N",
                help=f"change a limit on input: {', '.join(DEFAULTS)}",
            )
            command.set_defaults(run=module.run)
    return parser


def _limits(settings: Sequence[str]) -> dict[str, int]:
    limits = {}
    for setting in settings:
        name, _, value = setting.partition("=")
        if not value.strip().isdecimal():
            raise InvalidInput(f"--limit takes NAME=N, as in sites=1000, not {quote(setting)}")
        limits[name.strip()] = int(value)
    return limits


def _refuse_files_that_look_like_options(argv: Sequence[str]) -> None:
    """A shell pattern can turn a file named --help into a run that checks nothing and exits 0."""
    for word in takewhile(lambda word: word != "--", argv):
        if word.startswith("-") and word != "-" and os.path.lexists(word):
            raise InvalidInput(
                f"{quote(word)} names a file here, but would be read as an option; "
                "put ./ in front of it, as in ./*.json"
            )


def _run(argv: Sequence[str]) -> int:
    try:
        _refuse_files_that_look_like_options(argv)
        arguments = _parser(argv).parse_args(argv)
        with override_limits(**_limits(arguments.limit)):
            status: int = arguments.run(arguments)
    except (InvalidInput, Rejected, Undecided) as failure:
        complain(failure)
        status = exit_status(failure)
    sys.stdout.flush()
    return status


def _collect_garbage_seldom() -> None:
    """For a process of our own. Scanning the libraries' objects took a tenth of a quick answer."""
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)


def main(argv: Sequence[str] | None = None) -> int:
    sys.set_int_max_str_digits(0)
    prepare_streams()
    if argv is None:
        _collect_garbage_seldom()
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except Exception as error:
        if os.environ.get("MACWILLIAMS_DEBUG"):
            raise
        # Python's own status would be 1, which means that a proof was checked and is wrong.
        cause = printable(shorten(f"{type(error).__name__}: {error}", 200))
        print(
            f"error: could not finish ({cause}); MACWILLIAMS_DEBUG=1 shows where", file=sys.stderr
        )
        return 2
