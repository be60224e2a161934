"""Where cells are computed. A lane takes one space at a time, and keeps its M between depths."""

import os
import pickle
import subprocess
import sys
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar, cast

from verifier.atlas.cells import Job, Outcome, unfinished
from verifier.budgets.clock import GRACE_SECONDS
from verifier.kernel.errors import printable
from verifier.planning.oversight import dask_client

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_OVERRUN = "the cell did not stop at its time limit"
Result = TypeVar("Result")


class Lost(Exception):
    """A task gave no result. The arguments are the status, "timed out" or "failed", and why."""


def _compute_cell(job: Job) -> Outcome:
    from verifier.atlas.proving import compute_cell

    return compute_cell(job)


class Lane(ABC):
    @abstractmethod
    def call(self, task: Callable[[], Result], limit: float | None, place: str = "") -> Result:
        """The task is pickled. Tasks of one `place` go to one process where they can."""

    def run(self, job: Job) -> Outcome:
        try:
            return self.call(partial(_compute_cell, job), _hard_limit(job), job.row.folder)
        except Lost as lost:
            return unfinished(job, *lost.args)


def _hard_limit(job: Job) -> float | None:
    """A cell stops itself at its time limit, unless it is inside one long call to a library."""
    return None if job.timeout is None else min(2 * job.timeout + 4 * GRACE_SECONDS, 1e6)


class LocalLane(Lane):
    """A process of its own, so that a crash or a lack of memory costs one cell."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, task: Callable[[], Result], limit: float | None, place: str = "") -> Result:
        if self._process is None or self._process.poll() is not None:
            self.close()
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "verifier.atlas.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, **_ONE_THREAD, "PYTHONPATH": os.pathsep.join(sys.path)},
            )
        process = self._process
        alarm = threading.Timer(limit or 0, process.kill)
        alarm.daemon = True
        if limit is not None:
            alarm.start()
        try:
            if process.stdin and process.stdout:
                with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
                    pickle.dump(task, process.stdin)
                    process.stdin.flush()
                    outcome: Result = pickle.load(process.stdout)
                    return outcome
            self.close()
            if limit is not None and alarm.finished.wait(0.1):
                raise Lost("timed out", _OVERRUN)
            raise Lost("failed", f"its worker died with status {process.returncode}")
        finally:
            alarm.cancel()

    def close(self) -> None:
        if process := self._process:
            process.kill()
            process.wait()
            for pipe in filter(None, (process.stdin, process.stdout)):
                with suppress(OSError):
                    pipe.close()


class _Guests:
    """The local lanes in which one Dask worker computes the cells of one sweep.

    Dask cannot stop a task, and its clock includes the wait for a worker. A process can be
    stopped, and its clock starts with the cell.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._all: list[LocalLane] = []
        self._idle: dict[LocalLane, str] = {}

    def call(self, task: Callable[[], Result], limit: float | None, place: str) -> Result:
        with self._lock:
            if not self._idle:
                self._all.append(LocalLane())
                self._idle[self._all[-1]] = ""
            # The lane that last took this space still has its M.
            lane = max(self._idle, key=lambda idle: self._idle[idle] == place)
            del self._idle[lane]
        try:
            return lane.call(task, limit)
        finally:
            with self._lock:
                self._idle[lane] = place

    def close(self) -> None:
        for lane in self._all:
            lane.close()


_GUESTS_BY_SWEEP: dict[str, _Guests] = {}


def _compute_on_dask(sweep: str, task: Callable[[], Any], limit: float | None, place: str) -> Any:
    from distributed import get_worker

    guests = _GUESTS_BY_SWEEP.setdefault(sweep, _Guests())
    try:
        return guests.call(task, limit, place), get_worker().address
    except Lost as lost:
        return lost, get_worker().address


def _end_on_dask(sweep: str) -> None:
    _GUESTS_BY_SWEEP.pop(sweep, _Guests()).close()


class DaskLane(Lane):
    """Dask runs a cell again elsewhere if its worker dies. The worker keeps the time limit."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._worker_of: dict[str, list[str]] = {}

    def call(self, task: Callable[[], Result], limit: float | None, place: str = "") -> Result:
        from distributed import KilledWorker

        workers = self._worker_of.get(place)
        placing = {"workers": workers, "allow_other_workers": True} if workers else {}
        sent = partial(_compute_on_dask, self._client.id, task, limit, place)
        try:
            returned = self._client.submit(sent, pure=False, **placing).result()
        except KilledWorker:
            raise Lost("failed", "every worker that took this cell died") from None
        except Exception as error:
            raise Lost("failed", printable(f"Dask: {type(error).__name__}: {error}")) from None
        result, worker = cast(tuple[Result | Lost, str], returned)
        self._worker_of[place] = [worker]
        if isinstance(result, Lost):
            raise result
        return result


@contextmanager
def open_lanes(jobs: int | None, scheduler: str | None) -> Iterator[Sequence[Lane]]:
    if scheduler is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        lanes = [LocalLane() for _ in range(jobs or cores or 1)]
        try:
            yield lanes
        finally:
            for lane in lanes:
                lane.close()
        return
    client = dask_client(scheduler)
    with client:
        try:
            yield [DaskLane(client) for _ in range(jobs or max(len(client.nthreads()), 1))]
        finally:
            # A cluster that has gone took its processes with it.
            with suppress(OSError):
                client.run(_end_on_dask, client.id, on_error="ignore")
