"""Time limits and progress reports of a search."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from inspect import currentframe
from math import inf
from types import FrameType

from verifier.kernel.errors import InvalidInput

Progress = Callable[[str], None]
# Without M nothing at all can be proved, so building it may overrun a timeout by this long.
GRACE_SECONDS = 5
# An inner alarm is set only if it rings this much before the outer one, so that two never coincide.
_NEAR = 0.05
_SOONEST = 1e-3
# The caller may itself be a module that is being imported.
_IMPORTS_AT_START = ContextVar("imports", default=0)


class OutOfTime(BaseException):
    """Not an Exception, so that no library on the way can swallow it."""


class Clock:
    def __init__(self, timeout: float | None = None, progress: Progress | None = None) -> None:
        if timeout is not None and not timeout >= 0:
            raise InvalidInput("the timeout must be a non-negative number of seconds")
        self._deadline = inf if timeout is None else time.monotonic() + timeout
        self._progress = progress

    @property
    def remaining(self) -> float:
        return self._deadline - time.monotonic()

    def within(self, seconds: float) -> "Clock":
        """A clock that runs out after this long, and reports to the same place."""
        return Clock(max(seconds, 0), self._progress)

    def check(self) -> None:
        if self.remaining <= 0:
            raise OutOfTime

    def report(self, message: str) -> None:
        if self._progress:
            self._progress(message)

    @contextmanager
    def interrupting(self, grace: float = 0) -> Iterator[None]:
        """Also stop work that never calls `check`, where the platform's alarm is free to use."""
        usable = (
            hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
        )
        seconds = max(self.remaining + grace, _SOONEST)
        outer = signal.getitimer(signal.ITIMER_REAL)[0] if usable else 0
        is_ours = usable and signal.getsignal(signal.SIGALRM) is _ring
        if seconds > 1e8 or not usable or (outer and not (is_ours and seconds + _NEAR < outer)):
            yield
            return
        _IMPORTS_AT_START.set(_import_depth(currentframe()))
        start, previous = time.monotonic(), signal.signal(signal.SIGALRM, _ring)
        try:
            signal.setitimer(signal.ITIMER_REAL, seconds)
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, previous)
            if outer:
                left = outer - (time.monotonic() - start)
                signal.setitimer(signal.ITIMER_REAL, max(left, _SOONEST))


def _import_depth(frame: FrameType | None) -> int:
    depth = 0
    while frame is not None:
        depth += frame.f_code.co_filename.startswith("<frozen importlib")
        frame = frame.f_back
    return depth


def _ring(_: int, frame: FrameType | None) -> None:
    """An import is let finish, since a compiled module that is stopped halfway stays broken."""
    if _import_depth(frame) <= _IMPORTS_AT_START.get():
        raise OutOfTime
    signal.setitimer(signal.ITIMER_REAL, _NEAR)
