"""What a lane does for the sweep. Each task is a pure function, and shares no disk with it."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from typing import NamedTuple, TypeVar

from verifier.atlas.lanes import Lane, Lost
from verifier.budgets.clock import Clock
from verifier.budgets.overrides import override_limits
from verifier.constructions.qubits.sampler.batches import run_batch
from verifier.constructions.qubits.sampler.targets import Find, Targets, unmet
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected
from verifier.kernel.reading.files import parse_json

Result = TypeVar("Result")


class Check(NamedTuple):
    """`refusal` is None if the kernel accepted the certificate. `seconds` is processor time."""

    refusal: str | None
    seconds: float


def search(n: int, targets: Targets, numbers: range, seed: int) -> list[Find]:
    finds = []
    for number in numbers:
        for find in run_batch(n, targets, number, seed, Clock()):
            finds.append(find)
            targets = unmet(targets, find.parameters)
    return finds


def check(text: bytes, limits: Mapping[str, int]) -> Check:
    start = time.process_time()
    try:
        with override_limits(**limits):
            if not isinstance(document := parse_json(text), dict):
                raise InvalidInput("a certificate must be a JSON object")
            verify(document)
    except (Rejected, InvalidInput) as refusal:
        return Check(str(refusal), time.process_time() - start)
    return Check(None, time.process_time() - start)


def in_order(
    lanes: Sequence[Lane], tasks: Sequence[Callable[[], Result]], remaining: Callable[[], float]
) -> Iterator[Result | Lost]:
    """The results, as the lanes compute them. A task is lost if the time runs out first."""
    idle: SimpleQueue[Lane] = SimpleQueue()
    for lane in lanes:
        idle.put(lane)

    def run(task: Callable[[], Result]) -> Result | Lost:
        lane = idle.get()
        try:
            if (seconds := remaining()) <= 0:
                return Lost("timed out", "the sweep's time ran out")
            return lane.call(task, seconds if seconds < 1e6 else None)
        except Lost as lost:
            return lost
        finally:
            idle.put(lane)

    pool = ThreadPoolExecutor(len(lanes))
    try:
        yield from pool.map(run, tasks)
    finally:
        # An interrupt must not wait for a task. Closing the lanes ends those that are running.
        pool.shutdown(wait=False, cancel_futures=True)
