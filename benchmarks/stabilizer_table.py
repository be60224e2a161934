"""How much of Grassl's table of qubit codes we prove, with the shipped seeds and without."""

import json
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from unittest.mock import patch

import verifier
from benchmarks.measuring import python, row
from verifier.atlas.published.stabilizer_table import published_cells
from verifier.deciding.decide import read_question
from verifier.deciding.stored_codes import stored_codes
from verifier.kernel.claims import generators
from verifier.kernel.claims.distance import require_distance
from verifier.kernel.codes.logicals.symmetries import Symmetry
from verifier.kernel.codes.stabilizers import PauliGroup

_LENGTHS = range(1, 31), range(31, 65)


@contextmanager
def _each_search_once() -> Iterator[None]:
    """A seed that takes a minute to check serves dozens of cells."""
    passed: dict[str, list[str]] = {}

    def search(group: PauliGroup, depth: int, symmetries: list[Symmetry], pure: bool) -> list[str]:
        key = repr(([list(own) for own in group.generators.rows], depth, symmetries, pure))
        if key not in passed:
            passed[key] = require_distance(group, depth, symmetries, pure)
        return passed[key]

    with patch.object(generators, "require_distance", search):
        yield


@cache
def _is_proved(n: int, k: int, distance: int) -> bool:
    """`decide` is asked only if a shipped code leads here, as it would search long otherwise."""
    cell = f"[[{n},{k},{distance}]]"
    routes = stored_codes(read_question(cell, None, None, None, False)[0])
    return bool(routes and verifier.decide(cell).exists)


def shipped_coverage() -> Iterator[str]:
    """The lengths, their cells, those reached and those passed, and then the cells missed."""
    with _each_search_once():
        for lengths in _LENGTHS:
            table = published_cells().items()
            cells = [(n, k, d) for (n, k), (d, _) in table if n in lengths and d >= 3]
            leads = Counter(
                _is_proved(n, k, d + 1) + 1 if _is_proved(n, k, d) else 0 for n, k, d in cells
            )
            yield row(f"{lengths[0]} to {lengths[-1]}", len(cells), leads[1] + leads[2], leads[2])
            yield " ".join("[[{},{},{}]]".format(*own) for own in cells if not _is_proved(*own))


def fresh_coverage() -> Iterator[str]:
    """The batches for each length, the cells reached, and the processor time with the checks."""
    for batches in (25, 100, 1000):
        with tempfile.TemporaryDirectory() as folder:
            command = f"-m verifier sample 1..30 --fresh --jobs 1 --json --batches {batches}"
            run = python(*command.split(), "--out", folder, status=3)
        result = json.loads(run.output[run.output.index("{") :])
        yield row(batches, result["reached"], f"{run.processor_seconds:.0f} s")
