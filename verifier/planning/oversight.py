"""Who hears of a search's progress, when it must stop, and how many processes it may use."""

from collections.abc import Hashable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from verifier.budgets.clock import Clock
from verifier.kernel.errors import InvalidInput, quote


class Overseer(NamedTuple):
    """`client` is Dask's, or None for local processes. `stack` undoes what a search sets up.

    `remembered` saves planning a search again when the checker comes to it.
    """

    clock: Clock
    jobs: int
    client: Any
    stack: ExitStack
    remembered: dict[Hashable, Any]


OVERSEER: ContextVar[Overseer | None] = ContextVar("overseer", default=None)


def dask_client(scheduler: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm.addressing import get_address_host
    except ImportError:
        advice = "install the extra, as in pip install '.[dask]'"
        raise InvalidInput(f"--scheduler needs Dask: {advice}") from None
    try:
        # A client that fails on a malformed address hangs when it is collected.
        get_address_host(scheduler)
        return Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InvalidInput(f"cannot reach the Dask scheduler {quote(scheduler)}: {error}") from None


@contextmanager
def overseeing(clock: Clock, jobs: int | None, scheduler: str | None) -> Iterator[Overseer]:
    """Without `jobs` or a scheduler, those of an enclosing block stay."""
    if jobs is not None and (isinstance(jobs, bool) or not hasattr(jobs, "__index__") or jobs < 1):
        raise InvalidInput(f"the number of jobs must be a positive integer, not {quote(str(jobs))}")
    with ExitStack() as stack:
        outer, client = OVERSEER.get(), None
        if scheduler is not None:
            client = stack.enter_context(dask_client(scheduler))
            jobs = jobs or max(len(client.nthreads()), 1)
        elif outer and jobs is None:
            client, jobs = outer.client, outer.jobs
        overseer = Overseer(clock, int(jobs or 1), client, stack, {})
        stack.callback(OVERSEER.reset, OVERSEER.set(overseer))
        yield overseer


@contextmanager
def parallel_searches(jobs: int | None = None, *, scheduler: str | None = None) -> Iterator[None]:
    """Within this block, `verify` splits a long search for light logical operators.

    The shares run in so many local processes, or on the Dask cluster at this address.
    """
    with overseeing(Clock(), jobs, scheduler):
        yield
