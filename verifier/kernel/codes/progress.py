"""Reports on long counts and searches. They go to a listener, and nothing comes back."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str], None]
_LISTENER: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def reporting_to(listener: Listener | None) -> Iterator[None]:
    token = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(token)


def report(message: str) -> None:
    if listener := _LISTENER.get():
        listener(message)


# Hears of the units of work that a search for light logicals has done since it last spoke.
METER: ContextVar[Callable[[int], None]] = ContextVar("meter", default=lambda units: None)
