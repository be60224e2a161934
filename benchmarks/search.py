"""Finding and proving bounds."""

import json
import shutil
import tempfile
from collections.abc import Iterator

from benchmarks.measuring import MissingPeer, comparison, macwilliams, python, require_module

_LINEAR = [
    ("qudits:n=64,q=2", 15, False),
    ("qudits:n=100,q=2", 22, False),
    ("qudits:n=100,q=2", 22, True),
    ("sym:n=200,q=2", 9, False),
]


def _against(peer: str, call: str, space: str, depth: int, shadow: bool = False) -> str:
    """Ours is the whole process: start-up, M, the search, and the proofs of both sides."""
    command = ["bound", space, "--depth", str(depth), "--json", *["--shadow"] * shadow]
    ours = min(macwilliams(*command) for _ in range(3))
    script = f"from benchmarks import bisection; print(*bisection.{call})"
    answer, seconds = python("-c", script).output.split()[-2:]
    if int(answer) != json.loads(ours.output)["bound"]:
        peer += f", which answers {answer}"
    task = f"bound `{space}` at depth {depth}{', shadows' * shadow}"
    return comparison(task, ours.seconds, peer, float(seconds))


def against_qsopt() -> Iterator[str]:
    if shutil.which("esolver") is None:
        raise MissingPeer("esolver, from Debian's qsopt-ex")
    for case in _LINEAR:
        for form, integers in (("integer rows", True), ("rows of fractions", False)):
            yield _against(f"QSopt_ex, {form}", f"with_qsopt{(*case, integers)}", *case)


def against_cvxpy() -> Iterator[str]:
    require_module("cvxpy", "cvxpy")
    yield _against("CVXPY and Clarabel", "with_cvxpy('su3:4,4', 3)", "su3:4,4", 3)


def two_jobs() -> Iterator[str]:
    def sweep(jobs: int) -> float:
        with tempfile.TemporaryDirectory() as folder:
            options = ["--depth", "2..", "--out", folder, "--effort", "0", "--jobs", str(jobs)]
            return macwilliams("table", "su3:upto=100", "--fresh", *options).seconds

    yield comparison("sweep `su3:upto=100` with two jobs", sweep(2), "one job", sweep(1))
