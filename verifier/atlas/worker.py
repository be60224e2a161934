"""A local worker process: tasks come pickled on standard input, and outcomes go to its output."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from queue import SimpleQueue


def _receive(jobs: SimpleQueue[Callable[[], object]]) -> None:
    """When the sweep ends, however it ends, its pipe closes and the worker stops at once."""
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.set_int_max_str_digits(0)
    # Whatever a solver prints must not reach the pipe.
    outcomes = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    jobs: SimpleQueue[Callable[[], object]] = SimpleQueue()
    threading.Thread(target=_receive, args=(jobs,), daemon=True).start()
    while True:
        pickle.dump(jobs.get()(), outcomes)
        outcomes.flush()


if __name__ == "__main__":
    main()
