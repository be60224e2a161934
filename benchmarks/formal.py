"""Formal proofs, in processor time."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import MissingPeer, macwilliams, row

_BOUNDS = (
    "spin:7/2 -d 3",
    "qubits:8 -d 3 --shadow",
    "qudits:n=8,q=3 -d 5 --shadow --pure",
    "qubits:100 -d 22 --shadow",
)
_STORED = (
    "certificates/paper/su3-2-2-depth2.json",
    "certificates/atlas/su3-3-2/depth2-upper.json",
    "certificates/stabilizer/bounds/n015/15-7-4.json",
)


def _checked(title: str, certificate: str, folder: str) -> str:
    output = Path(folder, "Bound.v")
    run = macwilliams("formalize", certificate, "--check", "-o", str(output))
    size = f"{output.stat().st_size / 1000:.0f} kB"
    return row(f"`{title}`", size, f"{run.processor_seconds:.0f} s", f"{run.megabytes:.0f} MB")


def checked_by_coq() -> Iterator[str]:
    if shutil.which("coqc") is None:
        raise MissingPeer("coq and libcoq-mathcomp-algebra-tactics")
    with tempfile.TemporaryDirectory() as folder:
        for path in _STORED:
            yield _checked(path, path, folder)
        for arguments in _BOUNDS:
            macwilliams("bound", *arguments.split(), "-o", path := str(Path(folder, "bound.json")))
            yield _checked(f"bound {arguments}", path, folder)
