"""The three-copy programs: against other solvers, and what their certificates cost.

Times are processor times.
"""

import json
import os
import shutil
import tempfile
from collections.abc import Iterator

from benchmarks.measuring import MissingPeer, comparison, macwilliams, python, require_module, row

_PEERS = {"cvxopt": "CVXOPT", "clarabel": "Clarabel", "csdp": "CSDP", "sdpa": "SDPA"}


def _peer(call: str) -> tuple[str, float]:
    output = python("-c", f"from benchmarks import peers; print(*peers.{call}, sep='|')").output
    verdict, seconds = output.splitlines()[-1].split("|")
    return verdict, float(seconds)


def against_bisection() -> Iterator[str]:
    """Ours is the whole process: the two-copy bound, the search, and the check."""
    require_module("cvxopt", "cvxopt")
    for n, known in ((16, 1024), (19, 4096)):
        ours = macwilliams("bound", f"qubits:{n}", "-d", "3", "--copies", "3", "--json")
        answer, seconds = _peer(f"bisect_with_cvxopt('qubits:{n}', 3, {known})")
        task = f"bound `qubits:{n}` at depth 3, three copies: {json.loads(ours.output)['bound']}"
        yield comparison(task, ours.processor_seconds, f"bisecting with CVXOPT: {answer}", seconds)


def _exclusion(space: str, depth: int, size: int, without: str = "") -> Iterator[str]:
    require_module("cvxopt", "cvxopt")
    if not (shutil.which("csdp") and shutil.which("sdpa")):
        raise MissingPeer("Debian's coinor-csdp and sdpa")
    question = space, "-d", str(depth), "-K", str(size), "--effort", "0", "--fresh"
    ours = min(macwilliams("decide", *question) for _ in range(3))
    for function, name in _PEERS.items():
        if name == without:
            continue
        verdict, seconds = _peer(f"{function}({space!r}, {depth}, {size})")
        peer = name if verdict == "infeasible" else f"{name}, with {verdict}"
        yield comparison(
            f"exclude K = {size} in `{space}` at depth {depth}",
            ours.processor_seconds,
            peer,
            seconds,
        )


def qubit_solvers() -> Iterator[str]:
    return _exclusion("qubits:16", 3, 1171)


def spin_solvers() -> Iterator[str]:
    return _exclusion("sym:n=28", 5, 3)


def symmetric_solvers() -> Iterator[str]:
    return _exclusion("sym:n=13,q=3", 3, 11, without="Clarabel")


def certificate_costs() -> Iterator[str]:
    """The time and memory to find a proof, its size, and the time to verify it."""
    cases = [
        ("bound", "qubits:19", "-d", "3", "--copies", "3"),
        ("bound", "qubits:19", "-d", "8", "--pure", "--copies", "3"),
        ("bound", "qubits:22", "-d", "3", "--copies", "3"),
        ("decide", "sym:n=40", "-d", "6", "-K", "3", "--effort", "0", "--fresh"),
        ("decide", "sym:n=50", "-d", "7", "-K", "3", "--effort", "0", "--fresh"),
        ("bound", "su3:500,500", "-d", "2", "--best"),
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "proof.json")
        for case in cases:
            found = macwilliams(*case, "-o", path)
            checked = min(macwilliams("verify", path) for _ in range(3))
            with open(path, encoding="utf-8") as file:
                task = f"`{' '.join(case)}`: K ≤ {json.load(file)['claim']['bound']:,}"
            search = f"{found.processor_seconds:.3g} s", f"{found.megabytes:.0f} MB"
            yield row(
                task,
                *search,
                f"{os.path.getsize(path) / 1e3:.3g} kB",
                f"{checked.processor_seconds:.2g} s",
            )
