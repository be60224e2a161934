"""Run the tests against each mutant of the checkers: python -m tests.mutation [FILE…]

It prints the survivors that survivors.txt does not explain, and exits with 1 if there are any,
or if no mutant was run. POSIX only, since each mutant runs in a forked process.
"""

import argparse
import gc
import math
import pkgutil
import sys
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import Phase, settings

import verifier
from tests.mutation.campaign import Campaign, Journal
from tests.mutation.cases import cases_in, sampled
from tests.mutation.children import Loaded
from tests.mutation.targets import TARGETS, TESTS

HERE = Path(__file__).parent
JOURNAL = HERE.parent.parent / "build" / "mutants.jsonl"
# The libraries and the parts of the package that the tests would load on first use.
LIBRARIES = ("clarabel", "highspy", "mpmath", "scipy.optimize", "scipy.sparse.linalg", "sympy")
UNUSED = tuple(
    f"verifier.{name}" for name in ("__main__", "atlas", "cli", "deciding", "formal", "report")
)


def read_options():
    parser = argparse.ArgumentParser(prog="python -m tests.mutation", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", help="files or folders under verifier/kernel/ (default: all targets)")
    add("--tests", nargs="+", type=Path, metavar="PATH", help="in place of those of targets.py")
    add("--jobs", type=int, default=1, help="how many mutants run at once")
    add("--seconds", type=float, default=math.inf, help="start no test after a mutant took so long")
    add("--sample", type=int, metavar="N", help="only N mutants, drawn at random")
    add("--seed", type=int, default=0, help="of the sample, and of the order under a budget")
    add("--budget", type=float, default=math.inf, help="stop after so many seconds of CPU in all")
    add("--list", action="store_true", help="print the mutants, and run nothing")
    add("--journal", type=Path, default=JOURNAL, help=f"the results (build/{JOURNAL.name})")
    add("--resume", action="store_true", help="keep the results that the journal has")
    add("--retry", action="store_true", help="resume, and give unexplained survivors more tests")
    options = parser.parse_args()
    for name in ("jobs", "sample", "budget"):
        if (value := getattr(options, name)) is not None and not value > 0:
            parser.error(f"--{name} must be positive")
    options.files = [start.removeprefix("verifier/kernel/") for start in options.files]
    for start in options.files:
        if not any(file.startswith(start) for file in TARGETS):
            parser.error(f"no target starts with {start}")
    options.files = [file for file in TARGETS if file.startswith(tuple(options.files) or "")]
    for path in options.tests or ():
        if not path.exists() or not path.resolve().is_relative_to(TESTS.resolve()):
            parser.error(f"{path} is no file or folder under tests/")
    return options


def paths_of_tests(file, chosen):
    """As the names of the tests start."""
    paths = [path.resolve().relative_to(TESTS.resolve()).as_posix() for path in chosen or ()]
    return tuple(f"tests/{path}".removesuffix(".") for path in paths or TARGETS[file].tests)


def read_labels():
    """By (file, function, description). A line that is not indented names a file and a function."""
    labels, place = {}, ()
    for line in (HERE / "survivors.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith(" "):
            label, description = line.split(maxsplit=1)
            labels[(*place, description)] = label
        elif line and not line.startswith("#"):
            place = line.split()
    return labels


class Plugin:
    """Takes over from pytest once the tests are collected."""

    def __init__(self, options, cases):
        self.cases = cases
        self.test_paths = {case.file: paths_of_tests(case.file, options.tests) for case in cases}
        self.options, self.labels, self.counts = options, read_labels(), Counter()

    @pytest.hookimpl(trylast=True)
    def pytest_configure(self):
        settings.register_profile("mutation", settings(), phases=[Phase.explicit, Phase.generate])
        settings.load_profile("mutation")

    def label_of(self, case):
        return self.labels.get((case.file, case.name, case.mutant.description), "unexplained")

    def is_retried(self, case):
        return self.options.retry and self.label_of(case) == "unexplained"

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session):
        if session.testsfailed:
            raise session.Interrupted("the tests cannot be collected")
        options, seconds = self.options, 0
        session.config._tmp_path_factory.getbasetemp()
        campaign = Campaign(
            Loaded(),
            session.items,
            Journal(options.journal, keeps_outcomes=options.resume or options.retry),
            options.jobs,
            options.seconds,
            options.budget,
        )
        # Otherwise each child's first collection of garbage would copy all of the parent's memory.
        gc.freeze()
        for case, record in campaign.run(self.cases, self.test_paths, self.is_retried):
            outcome = self.label_of(case) if record["outcome"] == "survived" else record["outcome"]
            if outcome == "unexplained":
                print(case if record["passed"] else f"{case}  [no test reaches it]", flush=True)
            self.counts[outcome] += 1
            seconds += record["seconds"]
        counts = ", ".join(f"{count} {outcome}" for outcome, count in self.counts.most_common())
        print(f"{self.counts.total()} mutants in {seconds:.0f} s of CPU: {counts or 'none'}")
        if left := len(self.cases) - self.counts.total():
            print(f"The budget ended with {left} not run. --resume goes on from here.")
        return True


def main():
    options = read_options()
    cases = cases_in(options.files)
    if options.sample is not None or options.budget < math.inf:
        cases = sampled(cases, options.seed)[: options.sample]
    if options.list:
        print(*cases, sep="\n")
        return 0
    if not cases:
        sys.exit("these files have nothing to mutate")
    modules = (module.name for module in pkgutil.walk_packages(verifier.__path__, "verifier."))
    for name in (*LIBRARIES, *(name for name in modules if not name.startswith(UNUSED))):
        import_module(name)
    plugin = Plugin(options, cases)
    tests = {str(TESTS.parent / path) for paths in plugin.test_paths.values() for path in paths}
    flags = ["-qq", "-s", "--assert=plain", "-o", "addopts=--import-mode=importlib"]
    flags += ["-m", "not slow"]
    for name in ("cacheprovider", "faulthandler", "logging", "xdist"):
        flags += ["-p", f"no:{name}"]
    status = pytest.main([*flags, *sorted(tests)], plugins=[plugin])
    return status or int(plugin.counts["unexplained"] > 0 or not plugin.counts)


if __name__ == "__main__":
    sys.exit(main())
