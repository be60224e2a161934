"""A search under way: its shares, its progress and the time that is left."""

import time
from collections.abc import Iterator, Sequence

from verifier.budgets.clock import Clock
from verifier.kernel.codes.logicals.plans import WORKERS, Job, Plan
from verifier.kernel.codes.progress import METER
from verifier.planning.costs import Estimate
from verifier.planning.oversight import Overseer

# A search that is shorter than this is over before processes have started.
_WORTH_SHARING = 10**9
_MOST_SHARES_A_JOB = 32
_SECONDS_BETWEEN_REPORTS = 0.5


def duration_text(seconds: float) -> str:
    """
    >>> duration_text(0.2), duration_text(200), duration_text(10**5)
    ('1 s', '3 min', '28 h')
    """
    unit, name = (1, "s") if seconds < 100 else (60, "min") if seconds < 6000 else (3600, "h")
    return f"{max(round(seconds / unit), 1)} {name}"


class _Meter:
    """The time left is the planner's at first, and then follows from the pace so far."""

    def __init__(self, clock: Clock, title: str, work: int, seconds: float) -> None:
        self._clock, self._title, self._work, self._seconds = clock, title, max(work, 1), seconds
        self._done, self._start = 0, time.monotonic()
        self._report(self._start)

    def __call__(self, units: int) -> None:
        self._done += units
        if (now := time.monotonic()) >= self._next:
            self._clock.check()
            self._report(now)

    def _report(self, now: float) -> None:
        self._next: float = now + _SECONDS_BETWEEN_REPORTS
        part, spent = min(self._done / self._work, 0.99), now - self._start
        left = (1 - part) * (spent / part if part > 0.02 else self._seconds)
        self._clock.report(f"{self._title}: {part:.0%}, about {duration_text(left)} left")


def _shares(estimate: Estimate, jobs: int) -> int:
    """Several for each job, which evens out their speeds, but not so many that set-up counts."""
    if estimate.nanoseconds < max(_WORTH_SHARING, 2 * estimate.repeated):
        return 1
    rounds = estimate.nanoseconds // (jobs * max(50 * estimate.repeated, _WORTH_SHARING))
    return max(jobs * min(max(rounds, 1), _MOST_SHARES_A_JOB), 2)


def supervise(overseer: Overseer, estimates: Sequence[Estimate], weight: int) -> list[Plan]:
    """The plans with their shares. From now on the kernel's meter and workers are this search's."""
    longest = max(estimates, key=lambda estimate: estimate.nanoseconds)
    seconds = sum(estimate.nanoseconds for estimate in estimates) / 10**9 / overseer.jobs
    title = f"{longest.plan.method} up to weight {weight}"
    meter = _Meter(overseer.clock, title, sum(estimate.work for estimate in estimates), seconds)
    overseer.stack.callback(METER.reset, METER.set(meter))
    is_alone = overseer.jobs == 1 and overseer.client is None
    plans = [
        e.plan._replace(shares=1 if is_alone else _shares(e, overseer.jobs)) for e in estimates
    ]

    def workers(jobs: Sequence[Job]) -> Iterator[tuple[str, int | None]]:
        from verifier.planning.workers import on_dask, on_processes

        work = estimates[plans.index(jobs[0].plan)].work // len(jobs)
        client = overseer.client
        results = on_dask(jobs, client) if client else on_processes(jobs, overseer.jobs)
        overseer.stack.callback(results.close)
        for result in results:
            meter(0 if result is None else work)
            if result is not None:
                yield result

    overseer.stack.callback(WORKERS.reset, WORKERS.set(workers))
    return plans
