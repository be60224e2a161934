"""Running the shares of a search in other processes. A share that is lost yields no result.

Each of the two runners also yields None now and then, so that its caller can look at the clock.
Run as a program, this is a worker: jobs come pickled on standard input, and results go out.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Generator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from verifier.budgets.overrides import override_limits
from verifier.kernel.codes.logicals.plans import Job
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import ACTIVE

Result = tuple[str, int | None]
Results = Generator[Result | None, None, None]
# A worker that meets a limit sends its refusal back, as any other would meet it too.
_Reply = Result | InvalidInput
_PATIENCE = 0.2
# Every share builds its tables anew. Half of that is page faults, unless glibc keeps freed memory.
_KEEP_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(2**28), "MALLOC_MMAP_THRESHOLD_": str(2**25)}


def _run(job: Job, limits: Mapping[str, int]) -> _Reply:
    try:
        with override_limits(**limits):
            return job.run()
    except InvalidInput as refusal:
        return refusal


def _result(reply: _Reply) -> Result:
    if isinstance(reply, InvalidInput):
        raise reply
    return reply


def _start() -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "verifier.planning.workers"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**_KEEP_MEMORY, **os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
    )


def on_processes(jobs: Sequence[Job], count: int) -> Results:
    """The share of a worker that dies goes to another, as long as there is one."""
    waiting, limits = list(jobs), dict(ACTIVE.get())
    events: SimpleQueue[tuple[subprocess.Popen[bytes], Job, _Reply | None]] = SimpleQueue()

    def ask(process: "subprocess.Popen[bytes]", job: Job) -> None:
        result = None
        with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
            if process.stdin and process.stdout:
                pickle.dump((job, limits), process.stdin)
                process.stdin.flush()
                result = pickle.load(process.stdout)
        events.put((process, job, result))

    processes: list[subprocess.Popen[bytes]] = []
    try:
        processes.extend(_start() for _ in range(min(count, len(jobs))))
        idle, busy = list(processes), 0
        while busy or (idle and waiting):
            while idle and waiting:
                threading.Thread(target=ask, args=(idle.pop(), waiting.pop()), daemon=True).start()
                busy += 1
            try:
                process, job, result = events.get(timeout=_PATIENCE)
            except Empty:
                yield None
                continue
            busy -= 1
            if result is None:
                waiting.append(job)
            else:
                idle.append(process)
                yield _result(result)
    finally:
        for process in processes:
            process.kill()
            process.wait()
            for pipe in filter(None, (process.stdin, process.stdout)):
                with suppress(OSError):
                    pipe.close()


def _run_pickled(task: bytes) -> _Reply:
    return _run(*pickle.loads(task))


def on_dask(jobs: Sequence[Job], client: Any) -> Results:
    """Dask runs a share again elsewhere if its worker dies, unless that happens too often."""
    from distributed import wait

    # As bytes, or Dask would look through the rows for tasks of its own.
    tasks = [pickle.dumps((job, dict(ACTIVE.get()))) for job in jobs]
    pending = set(client.map(_run_pickled, tasks, pure=False))
    try:
        while pending and client.status == "running":
            with suppress(TimeoutError, OSError, CancelledError), client.as_current():
                wait(pending, _PATIENCE, return_when="FIRST_COMPLETED")
            yield None
            for future in [future for future in pending if future.done()]:
                pending.remove(future)
                if future.status == "finished":
                    yield _result(future.result())
    finally:
        with suppress(Exception):
            client.cancel(list(pending))


def _receive(tasks: SimpleQueue[tuple[Job, Mapping[str, int]]]) -> None:
    """However the search ends, its pipe closes and the worker stops at once."""
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tasks: SimpleQueue[tuple[Job, Mapping[str, int]]] = SimpleQueue()
    threading.Thread(target=_receive, args=(tasks,), daemon=True).start()
    while True:
        pickle.dump(_run(*tasks.get()), sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
