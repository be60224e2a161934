"""Start-up, M and bounds, beside the last release, which is taken from the repository's history."""

import compileall
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.measuring import comparison, python

RELEASE = "7017c69"
_TASKS = {
    "verify certificates/paper/su3-2-2-depth2.json": 31,
    "transform su3:4,4": 7,
    "transform spin:30": 15,
    "bound qudits:n=64,q=2 --depth 15": 15,
    "bound qudits:n=100,q=2 --depth 22": 11,
    "bound sym:n=200,q=2 --depth 9": 3,
    "bound su3:4,4 --depth 3": 3,
}


@contextmanager
def released(commit: str) -> Iterator[str]:
    """A folder that holds the package of this commit."""
    with tempfile.TemporaryDirectory() as folder:
        parts = ["git", "archive", commit, "verifier", "certificates/paper"]
        subprocess.run(
            ["tar", "-x", "-C", folder], input=subprocess.check_output(parts), check=True
        )
        compileall.compile_dir(Path(folder) / "verifier", quiet=1)
        yield folder


def _seconds(task: str, folder: str) -> float:
    return python("-m", "verifier", *task.split(), folder=folder).processor_seconds


def side_by_side(ours: str, theirs: str, folder: str, repeats: int) -> tuple[float, float]:
    """Whole processes, in turn, by the least of their processor times."""
    pairs = [(_seconds(ours, "."), _seconds(theirs, folder)) for _ in range(repeats)]
    return min(own for own, _ in pairs), min(other for _, other in pairs)


def against_release() -> Iterator[str]:
    with released(RELEASE) as folder:
        for task, repeats in _TASKS.items():
            ours, theirs = side_by_side(task, task, folder, repeats)
            yield comparison(f"`{task}`", ours, f"commit {RELEASE}", theirs)
