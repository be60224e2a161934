"""The exact distance and the search for a witness. Times leave out start-up."""

import json
import os
import resource
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks import distance_codes
from benchmarks.codes import bicycle_code, surface_code, toric_code
from benchmarks.distance_codes import hypergraph_product, random_code, shuffled
from benchmarks.measuring import comparison, macwilliams, python, require_module, row
from benchmarks.release import RELEASE, released

Code = dict[str, Any]
_PEER_SECONDS = 10

_TIMED = """
import json, sys, time, verifier
verifier.distance({"space": "qubits:5", "stabilizers": ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]})
code, start = json.load(open(sys.argv[1])), time.process_time()
try:
    print(verifier.distance(code).distance, time.process_time() - start)
except verifier.InvalidInput:
    print("refused", 0)
"""


def _exact_codes() -> dict[str, Code]:
    dense = distance_codes.dense_codes()
    return dense | {
        "[[36,12,8]], shuffled": shuffled(dense["[[36,12,8]]"]),
        "bicycle [[72,12,6]]": bicycle_code(6, 6),
        "bicycle [[144,12,12]]": bicycle_code(12, 6),
        "hypergraph product [[400,16,6]]": hypergraph_product(16, 12, seed=1),
    }


def _timed(code: Code, folder: str = ".", repeats: int = 1) -> tuple[str, float]:
    """The distance, and the least processor time of some new processes."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        json.dump(code, file)
        file.flush()
        runs = [
            python("-c", _TIMED, file.name, folder=folder).output.split() for _ in range(repeats)
        ]
    return runs[0][0], min(float(seconds) for _, seconds in runs)


def _compared(name: str, code: Code, peer: str, answer: str, theirs: float) -> str:
    distance, ours = _timed(code, repeats=3)
    if not answer.isdigit():
        return row(name, f"{ours:.3g} s", peer, answer, "")
    if answer != distance:
        raise RuntimeError(f"on {name}, we find {distance} and {peer} finds {answer}")
    return comparison(name, ours, peer, theirs)


def against_release() -> Iterator[str]:
    with released(RELEASE) as folder:
        for name, code in (_exact_codes() | {"surface [[361,1,19]]": surface_code(19)}).items():
            yield _compared(name, code, f"commit {RELEASE}", *_timed(code, folder))


def _forked(work: Callable[[], object]) -> tuple[str, float]:
    """In a copy of this process, since a compiled loop cannot be stopped in any other way."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (_PEER_SECONDS, _PEER_SECONDS))
            start = time.process_time()
            os.write(writing, f"{work()} {time.process_time() - start}".encode())
        finally:
            os._exit(0)
    os.close(writing)
    with open(reading, encoding="utf-8") as pipe:
        printed = pipe.read().split()
    if os.WIFSIGNALED(os.waitpid(child, 0)[1]):
        return f"over {_PEER_SECONDS} s", 0
    return (printed[0], float(printed[1])) if printed else ("fails", 0)


def _matrices(code: Code) -> list[Any]:
    """Hx and Hz if each generator has one letter, and otherwise (X | Z)."""
    import numpy as np

    rows = code["stabilizers"]
    if all(len(set(row) - {"I"}) == 1 for row in rows):
        return [np.array([[int(x == own) for x in r] for r in rows if own in r]) for own in "XZ"]
    return [np.array([[int(x in own) for own in ("XY", "ZY") for x in r] for r in rows])]


def _qldpc(code: Code) -> int:
    from qldpc import codes

    matrices = _matrices(code)
    kind = codes.CSSCode if len(matrices) == 2 else codes.QuditCode
    return int(kind(*matrices).get_distance_exact())


def _codedistance(code: Code, method: str = "BZDistMW", **parameters: int) -> int:
    from codedistance.distance import CSScodeDistance, codeDistance

    matrices, options = _matrices(code), {"method": method, "params": parameters, "seed": 0}
    if len(matrices) == 1:
        return int(codeDistance(*matrices, tB=2, **options)["d"])
    return min(int(CSScodeDistance(*matrices, component=own, **options)["d"]) for own in "XZ")


def _against(peer: str, exact: Callable[[Code], int]) -> Iterator[str]:
    require_module(peer.lower(), peer.lower())
    for small in (surface_code(3), random_code(10, 2)):
        exact(small)
    for name, code in _exact_codes().items():
        if "shuffled" not in name:
            yield _compared(name, code, peer, *_forked(partial(exact, code)))


def against_qldpc() -> Iterator[str]:
    return _against("qLDPC", _qldpc)


def against_codedistance() -> Iterator[str]:
    return _against("codedistance", _codedistance)


def _group(code: Code) -> Any:
    from verifier.kernel.codes.read import read_group
    from verifier.kernel.reading.node import Node
    from verifier.kernel.spaces.build import read_space

    return read_group(Node({"stabilizers": code["stabilizers"]}), read_space(Node(code["space"])))


def witnesses() -> Iterator[str]:
    """The algorithm of QDistRnd gets 1,000 information sets, and our walk the time they took."""
    require_module("codedistance", "codedistance")
    from verifier.enumerators.logicals import LogicalWalk

    for small in (surface_code(3), random_code(10, 2)):
        _codedistance(small, "QDistRndMW", iterCount=10)
    for name, code in distance_codes.witness_codes().items():
        start = time.process_time()
        theirs = _codedistance(code, "QDistRndMW", iterCount=1000)
        allowed, start = time.process_time() - start, time.process_time()
        walk = LogicalWalk(_group(code))
        while time.process_time() - start < allowed:
            walk.advance(20)
        yield row(name, f"{allowed:.2g} s", walk.weight, theirs)


def rates() -> Iterator[str]:
    """Searches that find nothing: the planner's estimate, the real time, and the pace."""
    from verifier.kernel.codes.logicals.plans import run_plan
    from verifier.kernel.codes.logicals.problem import Share
    from verifier.kernel.codes.logicals.search import parts_of
    from verifier.kernel.codes.progress import METER
    from verifier.planning.searches import quickest

    searches = {
        "random [[64,2]]": (random_code(64, 2), 11),
        "random [[150,110]]": (random_code(150, 110), 5),
        "bicycle [[288,12,18]]": (distance_codes.large_bicycle_code(), 12),
        "toric [[338,2,13]]": (toric_code(13), 12),
        "surface [[441,1,21]]": (surface_code(21), 20),
    }
    for name, (code, weight) in searches.items():
        problem, units = parts_of(_group(code))[0].problem, list[int]()
        estimate, token = quickest(problem, weight), METER.set(units.append)
        start = time.process_time()
        if run_plan(problem, weight, estimate.plan, Share()) is not None:
            raise RuntimeError(f"{name} has a logical of weight at most {weight}")
        seconds = time.process_time() - start
        METER.reset(token)
        times = (f"{own:.2g} s" for own in (estimate.nanoseconds / 10**9, seconds))
        yield row(name, weight, estimate.plan.method, *times, f"{sum(units) / seconds:.1e}")


def two_jobs() -> Iterator[str]:
    """Whole commands in turn, by the least wall time of three. Nothing else may run."""
    with tempfile.TemporaryDirectory() as folder:
        code, proof = Path(folder) / "code.json", f"{folder}/distance.json"
        code.write_text(json.dumps(random_code(72, 2)), encoding="utf-8")
        for command in (["distance", str(code), "-o", proof], ["verify", proof]):
            times = [macwilliams(*command, "--jobs", jobs).seconds for jobs in "12" * 3]
            one, two = min(times[::2]), min(times[1::2])
            yield comparison(f"`{command[0]} --jobs 2`, random [[72,2]]", two, "one job", one)
