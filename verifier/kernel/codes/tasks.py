"""The one place where the kernel takes advice."""


class Task:
    """A count or a search that can be done in many ways, all with the same result."""

    def plan(self) -> object:
        """Which way to take, as data. The package replaces this method by its planner.

        Nothing about the answer is believed. Whatever it lacks, the kernel fills in, so a bad plan
        costs time and nothing else. A planner may also raise `InvalidInput`, to refuse a long task.
        """
        return None
