"""Bounds on stabilizer codes, in processor time."""

import json
import resource
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from benchmarks.measuring import MissingPeer, comparison, macwilliams, python, row
from verifier.bounds.counting.search import Bracket, Search
from verifier.bounds.counting.weights import WeightProgram
from verifier.kernel.programs.counting.cases import stabilizer_case
from verifier.kernel.programs.counting.counts import ZERO
from verifier.kernel.programs.counting.parameters import Parameters

_NAMED = """[[7,0,4]] [[13,0,6]] [[15,7,4]] [[19,8,5]] [[18,12,3]] [[22,14,4]] [[16,8,4]]
[[25,0,10]] [[28,14,6]] [[14,3,5]] [[23,9,6]] [[31,0,12]]"""
# The first proof only loads the modules.
_OURS = """
import time, verifier
from verifier.bounds.counting.search import Parameters, Search
for cell in [(3, 1, 2), *{}]:
    start = time.process_time()
    verifier.verify(Search("sum").exclude(Parameters(*cell)))
    print(time.process_time() - start)
"""


def _cells(n: int) -> Iterator[tuple[int, int, int]]:
    """At eight rates, the least distance that one sum excludes."""
    for k in range(n // 16, n, n // 8):
        for d in (distances := Bracket(2, n, (n - k) // 3 + 1)):
            distances.record(Search("sum").exclude(Parameters(n, k, d)) is not None)
        yield n, k, distances.high


def _program(code: Parameters, divisor: int) -> Iterator[str]:
    """Our own rows, in LP format."""
    case = stabilizer_case(code)
    program = WeightProgram(case.counts)
    yield from ("Minimize", " obj: a0", "Subject To", " first: a0 = 1")
    for count, line in zip(program.names, program.rows, strict=True):
        entries = ((j, Fraction(x, divisor)) for j, x in enumerate(line) if x)
        terms = " ".join(f"{'+-'[x < 0]} {abs(x)} a{j}" for j, x in entries)
        yield f" {count[0]}{count[1][0]}: {terms} {'=' if case.box.get(count) == ZERO else '>='} 0"
    yield "End\n"


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _qsopt_seconds(code: Parameters, divisor: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem.lp").write_text("\n".join(_program(code, divisor)))
        command, start = ["esolver", "-L", "-O", "solution", "problem.lp"], _children_seconds()
        subprocess.run(command, cwd=folder, capture_output=True, check=True)
        if "INFEASIBLE" not in (status := Path(folder, "solution").read_text().splitlines()[0]):
            raise RuntimeError(f"QSopt_ex says {status} of {code}")
        return _children_seconds() - start


def against_qsopt() -> Iterator[str]:
    if shutil.which("esolver") is None:
        raise MissingPeer("esolver, from Debian's qsopt-ex")
    for n in (64, 128):
        cells = list(_cells(n))
        runs = [python("-c", _OURS.format(cells)).output.split()[1:] for _ in range(3)]
        ours = [min(map(float, times)) for times in zip(*runs, strict=True)]
        codes = [Parameters(*cell) for cell in cells]
        theirs = [min(_qsopt_seconds(code, 1), _qsopt_seconds(code, code.order)) for code in codes]
        ratios = [other / own for own, other in zip(ours, theirs, strict=True)]
        task = f"eight cells with n = {n}, whose ratios are {min(ratios):.1f} to {max(ratios):.1f}"
        yield comparison(task, sum(ours), "QSopt_ex", sum(theirs))


def named_cells() -> Iterator[str]:
    """The whole of `decide --fresh`, in which the searches for a code take their turns too."""
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder, "proof.json")
        for cell in _NAMED.split():
            search = macwilliams("decide", cell, "--fresh", "--json", "-o", str(proof))
            if (answer := json.loads(search.output))["exists"] is not False:
                raise RuntimeError(f"{cell}: {answer}")
            check = macwilliams("verify", str(proof))
            seconds = (f"{run.processor_seconds:.2g} s" for run in (search, check))
            yield row(cell, answer["method"], *seconds, f"{proof.stat().st_size / 1000:,.1f} kB")
