"""Running Coq on a file that we wrote."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from verifier.kernel.errors import InvalidInput, Rejected, Undecided, shorten

INSTALL = "sudo apt-get install coq libcoq-mathcomp-algebra-tactics"
NO_ASSUMPTIONS = "Closed under the global context"
_MISSING_LIBRARY = ("Cannot find a physical path", "Unable to locate library")
_EXHAUSTED = ("Out of memory", "Stack overflow")


def find_coqc() -> str:
    if (program := shutil.which("coqc")) is None:
        raise InvalidInput(f"the check needs coqc, which is not on the PATH; on Debian: {INSTALL}")
    return program


def run_coqc(text: str, timeout: float | None = None) -> None:
    """Return only if Coq accepts the file, and prints that its theorem assumes nothing.

    It compiles a copy, so the user's folder gets no by-products and the file may have any name.
    """
    with tempfile.TemporaryDirectory(prefix="macwilliams-") as folder:
        Path(folder, "Bound.v").write_text(text, encoding="utf-8")
        try:
            done = subprocess.run(
                [find_coqc(), "-q", "-w", "-all", "-noglob", "Bound.v"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=timeout,
            )
        except subprocess.TimeoutExpired:
            raise Undecided("time ran out before coqc had finished") from None
        except OSError as error:
            raise InvalidInput(f"coqc could not be started: {error.strerror}") from None
    complaint = " ".join(done.stderr.split())
    if any(sign in complaint for sign in _MISSING_LIBRARY):
        raise InvalidInput(f"coqc lacks Mathematical Components; on Debian: {INSTALL}")
    if done.returncode < 0 or any(sign in complaint for sign in _EXHAUSTED):
        cause = shorten(complaint, 200) or f"signal {-done.returncode}"
        raise Undecided(f"coqc was stopped before its verdict: {cause}")
    if done.returncode != 0:
        raise Rejected(f"coqc does not accept the file: {shorten(complaint, 400)}")
    if (printed := " ".join(done.stdout.split())) != NO_ASSUMPTIONS:
        raise Rejected(f"coqc does not say that nothing is assumed: {shorten(printed, 400)}")
