"""The work of a forked process: to trace a test, or to run some against one mutant.

The parent has collected the tests and imported the package, but it never runs a test.
"""

import __future__

import ast
import functools
import gc
import json
import os
import resource
import signal
import sys
import tempfile
import time
import traceback
from types import CodeType, FunctionType

import pytest

from tests.mutation.targets import KERNEL

MOST_BYTES = 3 << 30
# A test may take this many times as long as it did when traced, and so many seconds more.
SLOWDOWN, GRACE = 3, 0.5


class Child:
    """Runs `work(tell)`. What the work tells is kept, even if the process is then stopped."""

    def __init__(self, work):
        self._file = tempfile.TemporaryFile("w+", encoding="utf-8")  # noqa: SIM115
        self.pid = os.fork()
        if self.pid:
            return
        try:
            resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            work(self._tell)
        except BaseException:
            self._tell(fault=traceback.format_exc())
        finally:
            os._exit(0)

    def _tell(self, **message):
        print(json.dumps(message), file=self._file, flush=True)

    def messages(self):
        """Once it has ended. A fault of the runner must never pass for the death of a mutant."""
        with self._file as file:
            file.seek(0)
            messages = list(map(json.loads, file))
        for message in messages:
            if "fault" in message:
                raise SystemExit(message["fault"])
        return messages


class Loaded:
    """The kernel's functions in this process, and the package's caches."""

    def __init__(self):
        self.functions, self.caches = {}, []
        cache_type = type(functools.cache(len))
        for thing in gc.get_objects():
            if type(thing) is FunctionType:
                self.functions[thing.__code__.co_filename, thing.__code__.co_qualname] = thing
            elif type(thing) is cache_type and thing.__module__.startswith("verifier"):
                self.caches.append(thing)

    def clear_caches(self):
        for cache in self.caches:
            cache.cache_clear()

    def replace(self, file, name, source):
        """The function stays the same object, so every reference to it sees the new code."""
        function, tree = self.functions[str(KERNEL / file), name], ast.parse(source)
        definition = tree.body[0]
        definition.decorator_list = []
        if function.__closure__:
            # A method that used super() must keep its cell, even if the mutant drops the call.
            definition.body += ast.parse("__class__").body
        if "." in name:
            tree = ast.parse(f"class {name.partition('.')[0]}: pass")
            tree.body[0].body = [definition]
        code = compile(tree, str(KERNEL / file), "exec", __future__.annotations.compiler_flag)
        for part in name.split("."):
            code = next(x for x in code.co_consts if type(x) is CodeType and x.co_name == part)
        function.__code__ = code
        defaults = zip(definition.args.defaults, function.__defaults__ or (), strict=True)
        function.__defaults__ = tuple(_literal(node, old) for node, old in defaults)
        for argument, node in zip(
            definition.args.kwonlyargs, definition.args.kw_defaults, strict=True
        ):
            if node is not None:
                keywords = function.__kwdefaults__
                keywords[argument.arg] = _literal(node, keywords[argument.arg])


def _literal(node, otherwise):
    try:
        return ast.literal_eval(node)
    except ValueError:
        return otherwise


def run(item):
    """Without pytest's report of a failure, which costs more than most tests."""
    try:
        item.ihook.pytest_runtest_setup(item=item)
        item.runtest()
    except pytest.skip.Exception:
        pass
    # The fixture tmp_path asks whether the test has passed.
    item.ihook.pytest_runtest_makereport(item=item, call=pytest.CallInfo.from_call(int, "call"))
    item.ihook.pytest_runtest_teardown(item=item, nextitem=None)


def trace(loaded, item, tell):
    """The time of a test, and the lines that it reaches, counted from each function's start."""
    prefix, reached = f"{KERNEL}{os.sep}", {}

    @functools.cache
    def lines_of(code):
        return {line for _, _, line in code.co_lines() if line} - {code.co_firstlineno}

    def on_call(frame, event, argument):
        code = frame.f_code
        if not code.co_filename.startswith(prefix):
            return None
        lines = reached.setdefault(code, {code.co_firstlineno})
        return None if lines >= lines_of(code) else on_line

    def on_line(frame, event, argument):
        reached[frame.f_code].add(frame.f_lineno)
        return on_line

    loaded.clear_caches()
    start = time.process_time()
    sys.settrace(on_call)
    try:
        run(item)
    except BaseException as error:
        raise RuntimeError(f"{item.nodeid} fails without any mutation") from error
    finally:
        sys.settrace(None)
    seconds, offsets = time.process_time() - start, {}
    for code, lines in reached.items():
        name = code.co_qualname.partition(".<locals>")[0]
        if function := loaded.functions.get((code.co_filename, name)):
            place = f"{code.co_filename.removeprefix(prefix)} {name}"
            first = function.__code__.co_firstlineno
            offsets.setdefault(place, set()).update(line - first for line in lines if line)
    tell(seconds=seconds, reach={k: sorted(v) for k, v in offsets.items()})


def challenge(loaded, file, name, source, tests, seconds, tell):
    """Run the (item, its time) in turn, until one fails or about so many seconds are spent."""
    loaded.replace(file, name, source)
    loaded.clear_caches()
    for item, expected in tests:
        if time.process_time() > seconds:
            break
        tell(started=item.nodeid)
        signal.setitimer(signal.ITIMER_PROF, SLOWDOWN * expected + GRACE)
        try:
            run(item)
        except BaseException:
            return tell(outcome="killed")
    return tell(outcome="survived")
