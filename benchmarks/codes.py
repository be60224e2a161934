"""Enumerators of codes."""

import json
import random
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import product
from operator import mul
from typing import Any

from benchmarks.measuring import MissingPeer, comparison, python, require_module, statement

# The ((9,12,3)) code of Yu, Chen, Lai and Oh: these patterns of Z on the graph state of a 9-cycle.
_PATTERNS = """000000000 100100100 010001100 110101000 000110001 100010101
               011001010 111101110 001010011 101110111 011111111 111011011"""

Supports = list[set[int]]
Shifts = list[tuple[int, int]]

_NUMQI = """
import numpy, numqi
from benchmarks.codes import nine_qubit_signs
words = numpy.array(nine_qubit_signs()) / 512**0.5
"""

# Each program takes one small code first, so that no import or compilation is timed.
_OURS = """
from verifier import enumerate_code
from benchmarks.codes import surface_code
enumerate_code(surface_code(3))
"""

_PLANQTN = """
from planqtn.networks import RotatedSurfaceCodeTN
def count(side):
    # In the order of construction: cotengra's search for a better one takes longer than it saves.
    return RotatedSurfaceCodeTN(d=side).stabilizer_enumerator_polynomial(cotengra=False)
count(3)
"""

# The last commit that counted every element of a stabilizer group.
_EARLIER_COMMIT = "55c6fa3"


def nine_qubit_signs() -> list[list[int]]:
    def sign(bits: tuple[int, ...], pattern: str) -> int:
        edges = sum(bits[site] * bits[site - 1] for site in range(9))
        return 1 - 2 * ((edges + sum(map(mul, bits, map(int, pattern)))) % 2)

    return [[sign(bits, own) for bits in product((0, 1), repeat=9)] for own in _PATTERNS.split()]


def nine_qubit_code() -> dict[str, Any]:
    words = [{f"{k:09b}": x for k, x in enumerate(signs)} for signs in nine_qubit_signs()]
    return {"space": "qudits:n=9,q=2", "codewords": words}


def symmetric_code(sites: int, weights: int = 10) -> dict[str, Any]:
    """Two codewords, each with random integer amplitudes on this many random weights."""
    generator = random.Random(0)
    supports = [generator.sample(range(sites + 1), weights) for _ in range(2)]
    words = [{str(k): generator.randint(1, 9) for k in support} for support in supports]
    return {"space": f"sym:n={sites},q=2", "codewords": words}


def cycle_code(sites: int, generators: int) -> dict[str, Any]:
    """Some of the stabilizers of the graph state of a cycle."""
    first = "ZXZ" + "I" * (sites - 3)
    stabilizers = [first[k:] + first[:k] for k in range(generators)]
    return {"space": f"qudits:n={sites},q=2", "stabilizers": stabilizers}


def _css_code(sites: int, x_checks: Supports, z_checks: Supports) -> dict[str, Any]:
    stabilizers = [
        "".join(letter if site in check else "I" for site in range(sites))
        for letter, checks in (("X", x_checks), ("Z", z_checks))
        for check in checks
    ]
    return {"space": f"qudits:n={sites},q=2", "stabilizers": stabilizers}


def surface_code(side: int) -> dict[str, Any]:
    """The rotated surface code [[side², 1, side]], for an odd side."""
    checks: tuple[Supports, Supports] = ([], [])
    for row, column in product(range(-1, side), repeat=2):
        corners = product((row, row + 1), (column, column + 1))
        face = {r * side + c for r, c in corners if 0 <= r < side and 0 <= c < side}
        colour = (row + column) % 2
        if len(face) == 4 or (len(face) == 2 and colour == (row in (-1, side - 1))):
            checks[colour].append(face)
    return _css_code(side**2, *checks)


def _two_block_code(height: int, width: int, a: Shifts, b: Shifts) -> dict[str, Any]:
    """Hx = [A | B] and Hz = [Bᵀ | Aᵀ], for two sums of shifts of a torus."""
    cells = list(product(range(height), range(width)))

    def block(cell: tuple[int, int], shifts: Shifts, sign: int, half: int) -> set[int]:
        moved = (((cell[0] + sign * i) % height, (cell[1] + sign * j) % width) for i, j in shifts)
        return {half * len(cells) + row * width + column for row, column in moved}

    x_checks = [block(cell, a, 1, 0) | block(cell, b, 1, 1) for cell in cells]
    z_checks = [block(cell, b, -1, 0) | block(cell, a, -1, 1) for cell in cells]
    return _css_code(2 * len(cells), x_checks, z_checks)


def toric_code(side: int) -> dict[str, Any]:
    return _two_block_code(side, side, [(0, 0), (1, 0)], [(0, 0), (0, 1)])


def bicycle_code(height: int, width: int) -> dict[str, Any]:
    """Bravyi and others, arXiv:2308.07915: (6, 6) is [[72,12,6]], (9, 6) is [[108,8,10]], and
    (12, 6) is [[144,12,12]].
    """
    return _two_block_code(height, width, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)])


def against_numqi() -> Iterator[str]:
    require_module("numqi", "numqi")
    setup = "from verifier import enumerate_code\nfrom benchmarks.codes import nine_qubit_code"
    ours = statement(setup, "print(enumerate_code(nine_qubit_code()).depth)", repeats=3)
    # Its default method, on sparse matrices, needs over 11 GB for this code.
    theirs = statement(_NUMQI, "numqi.qec.get_weight_enumerator(words, use_circuit=True)")
    task = f"enumerators of a ((9,12,{ours.output.split()[0]})) code"
    yield comparison(task, ours.seconds, "numqi", theirs.seconds)


def _require_same(ours: str, theirs: str) -> None:
    if ours.split()[:-1] != theirs.split()[:-1]:
        raise RuntimeError(f"the answers differ: {ours[:200]} and {theirs[:200]}")


def against_planqtn() -> Iterator[str]:
    require_module("planqtn", "planqtn")
    for side in (7, 9):
        sectors = f"enumerate_code(surface_code({side}), normalized=True).sectors"
        ours = statement(_OURS, f"print(*(s.A[0, 0] for s in {sectors}))", repeats=3)
        work = f"found = count({side})\nprint(*(found[w] for w in range({side**2 + 1})))"
        theirs = statement(_PLANQTN, work)
        _require_same(ours.output, theirs.output)
        task = f"enumerators of the surface code of distance {side}"
        yield comparison(task, ours.seconds, "PlanqTN", theirs.seconds)


def against_earlier_commit() -> Iterator[str]:
    """Whole runs of the command, start-up included."""
    command = ["git", "archive", _EARLIER_COMMIT, "verifier"]
    archive = subprocess.run(command, capture_output=True, check=False)
    if archive.returncode:
        raise MissingPeer(f"a clone with commit {_EARLIER_COMMIT}")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        python("-m", "compileall", "-q", folder)
        with open(f"{folder}/toric.json", "w", encoding="utf-8") as file:
            json.dump(toric_code(4), file)
        script = (
            "import sys; sys.path.insert(0, sys.argv[1]); from verifier.cli.main import main; "
            "sys.exit(main(['enumerate', sys.argv[2]]))"
        )
        ours = min(python("-c", script, ".", file.name) for _ in range(3))
        theirs = python("-c", script, folder, file.name)
    task = "`enumerate` on the toric [[32,2,4]] code"
    yield comparison(task, ours.seconds, f"commit {_EARLIER_COMMIT}", theirs.seconds)
