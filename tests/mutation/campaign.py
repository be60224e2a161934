"""Which tests meet which mutant, and the journal that lets a run go on where it stopped."""

import inspect
import json
import math
import os
import signal
from collections import Counter
from functools import cache, partial
from itertools import takewhile

from tests.mutation.cases import digest
from tests.mutation.children import Child, challenge, trace
from tests.mutation.targets import KERNEL


@cache
def source_of(test_function):
    return inspect.getsource(test_function)


@cache
def digest_of(file):
    path = KERNEL / file
    return digest(path.read_text(encoding="utf-8")) if path.exists() else None


def is_current(traced):
    """The lines that a test reaches are out of date once one of their files changes."""
    return "files" in traced and all(digest_of(x) == own for x, own in traced["files"].items())


class Journal(dict):
    """Records by key: the traces of tests and the outcomes of mutants. Each is written at once."""

    def __init__(self, path, keeps_outcomes):
        self._path = path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        super().__init__(map(json.loads, path.read_text(encoding="utf-8").splitlines()))
        if not keeps_outcomes:
            traces = {key: record for key, record in self.items() if is_current(record)}
            self.clear()
            path.write_text("", encoding="utf-8")
            for key, record in traces.items():
                self.add(key, record)

    def add(self, key, record):
        self[key] = record
        with self._path.open("a", encoding="utf-8") as file:
            print(json.dumps([key, record]), file=file)


class Campaign:
    """A test is known by a digest of its name and text, and a mutant by one of its function.

    `seconds` limits each mutant, and `budget` the processor time of all, with the tracing.
    """

    def __init__(self, loaded, items, journal, jobs, seconds, budget):
        self.loaded, self.journal, self.jobs, self.seconds = loaded, journal, jobs, seconds
        self.items = {digest(item.nodeid + source_of(item.function)): item for item in items}
        self.keys = {item.nodeid: key for key, item in self.items.items()}
        self.killers, self.controlled, self.budget = [], set(), budget

    def seconds_left(self):
        return self.budget - sum(os.times()[:4])

    def _in_children(self, tasks):
        """From pairs of a tag and some work: the tag, the messages, the status and the time."""
        running = {}

        def wait():
            pid, status, usage = os.wait4(-1, 0)
            tag, child = running.pop(pid)
            return tag, child.messages(), status, usage.ru_utime + usage.ru_stime

        for tag, work in tasks:
            child = Child(work)
            running[child.pid] = tag, child
            if len(running) == self.jobs:
                yield wait()
        while running:
            yield wait()

    def _traced_tests(self, paths):
        tests = [key for key, item in self.items.items() if item.nodeid.startswith(paths)]
        new = [self.items[key] for key in tests if not is_current(self.journal.get(key, {}))]
        # Each is timed in a process of its own, where no other has filled a library's caches.
        in_time = takewhile(lambda _: self.seconds_left() > 0, new)
        tasks = ((item.nodeid, partial(trace, self.loaded, item)) for item in in_time)
        for name, messages, status, _ in self._in_children(tasks):
            if status:
                raise SystemExit(f"{name} ended with the status {status}")
            files = {file: digest_of(file) for file, _ in map(str.split, messages[0]["reach"])}
            self.journal.add(self.keys[name], messages[0] | {"files": files})
        if self.seconds_left() <= 0:
            return []
        return sorted(tests, key=lambda key: self.journal[key]["seconds"])

    def _in_order(self, tests, place, offsets):
        """Those that reach the change. Recent killers come first, and then the quick ones, but a
        test waits if another case of it has taken the same lines through the function.
        """
        reach = {key: self.journal[key]["reach"].get(place, ()) for key in tests}
        lines = next((x for x in offsets if any(x in own for own in reach.values())), None)
        seen, spent, rank = Counter(), Counter(), {}
        for key in (key for key in tests if lines in reach[key]):
            kind = self.items[key].function, tuple(reach[key])
            seen[kind] += 1
            spent[kind] += self.journal[key]["seconds"] + 0.002
            rank[key] = spent[kind] * seen[kind] ** 0.5
        for age, key in enumerate([key for key in self.killers if key in rank][:3], 1):
            rank[key] = min(rank[key], self.journal[key]["seconds"] * age / 30)
        return sorted(rank, key=rank.get)

    def _challenge(self, case, source, tests, seconds):
        timed = [(self.items[key], self.journal[key]["seconds"]) for key in tests]
        return partial(challenge, self.loaded, case.file, case.name, source, timed, seconds)

    def _record(self, key, messages, status, seconds):
        started = [self.keys[message["started"]] for message in messages if "started" in message]
        if status == 0:
            outcome = messages[-1]["outcome"]
        elif os.WIFSIGNALED(status) and os.WTERMSIG(status) == signal.SIGPROF:
            outcome = "timed out"
        elif os.WIFSIGNALED(status) and os.WTERMSIG(status) in (signal.SIGABRT, signal.SIGFPE):
            # That is how flint refuses a division by zero, or too much memory.
            outcome = "killed"
        else:
            raise SystemExit(f"a child ended with the status {status}")
        earlier = self.journal.get(key, {"passed": [], "seconds": 0})
        passed = earlier["passed"] + started if outcome == "survived" else []
        seconds += earlier["seconds"]
        self.journal.add(key, {"outcome": outcome, "passed": passed, "seconds": seconds})
        if outcome == "killed":
            self.killers = list(dict.fromkeys([started[-1], *self.killers]))

    def _require_control(self, case, tests):
        """A test must pass when the function is replaced by itself, or every mutant would die."""
        if case.place not in self.controlled:
            self.controlled.add(case.place)
            first = self._in_order(tests, case.place, [0])[:1]
            child = Child(self._challenge(case, case.original, first, math.inf))
            os.waitpid(child.pid, 0)
            if child.messages()[-1] != {"outcome": "survived"}:
                raise SystemExit(f"a test fails when {case.place} is replaced by itself")

    def _tasks(self, cases, tests):
        for case in cases:
            if (left := self.seconds_left()) <= 0:
                return
            self._require_control(case, tests[case.file])
            order = self._in_order(tests[case.file], case.place, case.offsets)
            passed = self.journal.get(case.key, {}).get("passed", ())
            waiting = [test for test in order if test not in passed]
            work = self._challenge(case, case.mutant.source, waiting, min(left, self.seconds))
            yield (case, len(waiting) if left < self.seconds else 0), work

    def run(self, cases, test_paths, is_retried):
        """Each case with its record, as far as the budget reaches. `test_paths` is by file."""
        due = []
        for case in cases:
            record = self.journal.get(case.key)
            if record is None or (record["outcome"] == "survived" and is_retried(case)):
                due.append(case)
            else:
                yield case, record
        files = dict.fromkeys(case.file for case in due)
        tests = {file: self._traced_tests(test_paths[file]) for file in files}
        for (case, needed), messages, status, seconds in self._in_children(self._tasks(due, tests)):
            # A mutant has not survived if the budget ended before its tests did.
            if status or messages[-1]["outcome"] != "survived" or len(messages) > needed:
                self._record(case.key, messages, status, seconds)
                yield case, self.journal[case.key]
