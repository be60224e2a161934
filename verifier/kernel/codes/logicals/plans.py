"""Running searches as a plan proposes. Every plan leads to an exhaustive search."""

from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.logicals.clusters import by_clusters
from verifier.kernel.codes.logicals.collisions import by_collisions
from verifier.kernel.codes.logicals.information_sets import Basis, by_information_sets
from verifier.kernel.codes.logicals.paths import by_paths
from verifier.kernel.codes.logicals.problem import Groups, Problem, Share
from verifier.kernel.codes.tasks import Task
from verifier.kernel.errors import Undecided


class Plan(NamedTuple):
    """A search by name, what that search takes, and the number of shares for other processes."""

    method: str = "matching syndromes"
    stored: int = 1
    bases: Sequence[Basis] = ()
    order: Sequence[int] = ()
    shares: int = 1


@dataclass(frozen=True)
class SearchTask(Task):
    """Problems, each with the weight up to which to search. Its plan is a `Plan` for each."""

    searches: Sequence[tuple[Problem, int]]


def run_plan(problem: Problem, weight: int, plan: Plan, share: Share) -> int | None:
    """A tagged logical of at most this weight ≥ 1. If there is one, some share returns one."""
    if plan.method == "clusters":
        return by_clusters(problem, weight, share)
    if plan.method == "information sets" and len(plan.bases) > 0:
        return by_information_sets(problem, weight, plan.bases, share)
    if plan.method == "shortest paths":
        return by_paths(problem, weight, plan.order)
    return by_collisions(problem, weight, plan.stored, share)


class Job(NamedTuple):
    """One share of a search, as it is sent to another process."""

    checks: AdditiveCode
    harmless: AdditiveCode
    orbits: Groups
    weight: int
    plan: Plan
    share: Share

    def receipt(self) -> str:
        return sha256(repr(self).encode()).hexdigest()

    def run(self) -> tuple[str, int | None]:
        problem = Problem(self.checks, self.harmless, self.orbits)
        return self.receipt(), run_plan(problem, self.weight, self.plan, self.share)


# What calls `Job.run` in other processes, if the user asks for that, and yields the results.
Workers = Callable[[Sequence[Job]], Iterable[tuple[str, int | None]]]
WORKERS: ContextVar[Workers | None] = ContextVar("workers", default=None)


def _run_shares(problem: Problem, weight: int, plan: Plan) -> int | None:
    """There is no logical only if every share comes back, with the receipt of this very search."""
    workers, shares = WORKERS.get(), int(plan.shares)
    if workers is None or shares < 2:
        return run_plan(problem, weight, plan, Share())
    checks, harmless = (code.spanned_by(code.rows) for code in (problem.checks, problem.harmless))
    jobs = [
        Job(checks, harmless, problem.orbits, weight, plan, Share(number, shares))
        for number in range(shares)
    ]
    missing = {job.receipt() for job in jobs}
    for receipt, word in workers(jobs):
        if receipt in missing and word is not None:
            return word
        missing.discard(receipt)
    if missing:
        raise Undecided(f"{len(missing)} of the {shares} shares of the search did not come back")
    return None


def search_task(searches: Iterable[tuple[Problem, int]]) -> SearchTask:
    """The same searches, without an odd weight that no passing word has."""
    return SearchTask([(p, w - 1 if w % 2 and p.is_even else w) for p, w in searches])


def first_logical(searches: Iterable[tuple[Problem, int]]) -> tuple[int, list[int]] | None:
    """The position of a problem that has a logical within its weight, and that logical."""
    task = search_task(searches)
    proposed = task.plan()
    plans = iter(proposed if isinstance(proposed, list) else ())
    for position, (problem, weight) in enumerate(task.searches):
        plan = next(plans, None)
        if weight >= 1:
            word = _run_shares(problem, weight, plan if isinstance(plan, Plan) else Plan())
            if word is not None:
                return position, problem.untagged(word)
    return None
