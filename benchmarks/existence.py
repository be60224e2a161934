"""Proofs that codes exist: the search, the check, and how the check grows. Times are CPU times."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import macwilliams, row

_QUBIT_CELLS = {2: (7, 9, 40), 3: (14, 18, 39), 4: (13, 22), 5: (19, 34), 6: (28,), 7: (37,)}
_CELLS = [(f"sym:n={n},q=2", depth) for depth, lengths in _QUBIT_CELLS.items() for n in lengths]
_CELLS += [("sym:n=7,q=3", 2), ("su3:6,1", 2), ("su3:3,2", 2)]
_SINGULAR_CELLS = [("su3:3,1", 2), ("sym:n=6,q=3", 2), ("sym:n=7,q=3", 3), ("sym:n=9,q=3", 4)]


def _timed(*arguments: str) -> tuple[str, str]:
    """The processor time of a whole command, and its output."""
    run = macwilliams(*arguments)
    return f"{run.processor_seconds:.2f} s", run.output


def constructions() -> Iterator[str]:
    """`construct` with `--fresh`, then `verify` in a new process."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "code.json")
        flags = "--fresh", "--json", "-o", str(path)
        for space, depth in _CELLS + _SINGULAR_CELLS:
            search, output = _timed("construct", space, "-d", str(depth), *flags)
            proof = "ball" if "point" in json.loads(path.read_text())["proof"] else "exact"
            size, check = f"{path.stat().st_size / 1000:.1f} kB", _timed("verify", str(path))[0]
            yield row(space, depth, json.loads(output)["dimension"], proof, search, check, size)


def _diagonal_proof(size: int) -> dict[str, object]:
    """Orthonormal real vectors with every amplitude unknown: size² unknowns, and half as many
    equations. The point is the identity matrix.
    """
    span = range(size)
    amplitudes = [{str(k): {str(i * size + k): 1} for k in span} for i in span]
    claim = {"kind": "code-exists", "space": f"sym:n={size},q=2", "dimension": size, "depth": 1}
    point = [f"{int(i == k) + (7 * i + k * k) % 9 / 1e15:.15f}" for i in span for k in span]
    proof = {"amplitudes": amplitudes, "point": point, "radius": "1/10^9"}
    return {"format": "macwilliams-certificate/2", "claim": claim, "proof": proof}


def growth() -> Iterator[str]:
    """The check of a ball, by the number of unknowns."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "ball.json")
        for size in (10, 20, 30, 40):
            path.write_text(json.dumps(_diagonal_proof(size)))
            yield row(size**2, size * (size + 1) // 2 - 1, _timed("verify", str(path))[0])
