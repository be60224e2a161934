"""What the commands print, and where."""

import codecs
import io
import json
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.errors import Rejected, Undecided, printable


def prepare_streams() -> None:
    """A symbol that the console cannot show is spelled in ASCII."""
    codecs.register_error("macwilliams-ascii", _respell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="macwilliams-ascii")


def _respell(error: UnicodeError) -> tuple[str, int]:
    # Most consoles never get here, so they do not pay for loading the table.
    from verifier.report.spelling import in_ascii

    if not isinstance(error, UnicodeEncodeError):
        raise error
    return in_ascii(error.object[error.start : error.end]), error.end


def exit_status(failure: Exception) -> int:
    return 1 if isinstance(failure, Rejected) else 3 if isinstance(failure, Undecided) else 2


def complain(failure: Exception) -> None:
    word = {1: "rejected", 2: "error", 3: "undecided"}[exit_status(failure)]
    sys.stdout.flush()
    print(f"{word}: {printable(str(failure))}", file=sys.stderr)


def print_json(document: Mapping[str, object]) -> None:
    print(json.dumps(document))


def print_theorem(theorem: Theorem, with_steps: bool = True) -> None:
    for step in theorem.steps if with_steps else ():
        print(f"  ok  {step}")
    print(f"Proved: {theorem.statement}")


@contextmanager
def progress_display() -> Iterator[Callable[[str], None] | None]:
    """A spinner with the latest report and the time taken, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task("starting")
        yield lambda message: display.update(task, description=printable(message))
