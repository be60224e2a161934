"""The answers to the kernel's `Task.plan`."""

from verifier.kernel.codes.additive.weights import CountTask
from verifier.kernel.codes.tasks import Task
from verifier.planning.counts import plan_count


def plan(task: Task) -> object:
    if isinstance(task, CountTask):
        return plan_count(task.code)
    # A count does not pay for loading the searches.
    from verifier.kernel.codes.logicals.plans import SearchTask
    from verifier.planning.searches import plan_searches

    return plan_searches(task) if isinstance(task, SearchTask) else None
