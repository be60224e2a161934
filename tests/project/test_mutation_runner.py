"""The runner of mutants: what it covers, its samples, and its budget."""

import os
import re
import subprocess
import sys

import pytest

from tests.mutation.cases import cases_in, sampled
from tests.mutation.targets import BY_FOLDER, KERNEL, LISTED, TARGETS, TESTS, UNMUTATED
from tests.support import ROOT


def test_the_targets_name_only_files_that_exist():
    assert [file for file in (*LISTED, *UNMUTATED) if not (KERNEL / file).exists()] == []
    tests = {
        path for own in (*(x.tests for x in LISTED.values()), *BY_FOLDER.values()) for path in own
    }
    assert [path for path in tests if not (TESTS / path).exists()] == []


def test_every_checker_and_program_is_a_target():
    files = [*KERNEL.glob("claims/**/[a-z]*.py"), *KERNEL.glob("programs/**/[a-z]*.py")]
    left_out = {path.relative_to(KERNEL).as_posix() for path in files} - TARGETS.keys()
    assert left_out == {"claims/theorem.py", "claims/methods/derivation.py"}


def test_a_sample_depends_on_its_seed_and_on_no_other_file():
    own, others = cases_in(["exact/positivity.py"]), cases_in(["claims/attained.py"])
    assert sampled(own, 1) != sampled(own, 2)
    assert sorted(sampled(own, 1)) == sorted(own)
    assert [case for case in sampled(others + own, 1) if case in own] == sampled(own, 1)


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "fork"), reason="each mutant runs in a forked process")
def test_a_sample_is_run_within_its_budget(tmp_path):
    def run(*flags):
        command = [sys.executable, "-m", "tests.mutation", "exact/positivity.py", "--sample", "6"]
        command += ["--journal", str(tmp_path / "journal.jsonl"), *flags]
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)

    cut = run("--budget", "0.01")
    assert (cut.returncode, "with 6 not run" in cut.stdout) == (1, True)
    whole = run("--resume")
    assert whole.returncode == 0
    assert re.search(r"^6 mutants in \d+ s of CPU: \d killed", whole.stdout, re.MULTILINE)
