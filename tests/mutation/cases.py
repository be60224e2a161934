"""The mutants of some files, and seeded samples of them."""

import ast
import hashlib
from typing import NamedTuple

from tests.mutation.mutants import Mutant, functions, mutants
from tests.mutation.targets import KERNEL, TARGETS


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:12]


class Case(NamedTuple):
    """A mutant of the function `name`, whose text is `original` and starts on the line `first`."""

    file: str
    name: str
    original: str
    first: int
    mutant: Mutant

    @property
    def place(self):
        return f"{self.file} {self.name}"

    @property
    def key(self):
        return digest(self.place + self.original + self.mutant.description)

    @property
    def offsets(self):
        """The lines of the change and of its statement, counted from the function's start."""
        return self.mutant.line - self.first, self.mutant.statement - self.first

    def __str__(self):
        return f"{self.file}:{self.mutant.line} {self.name}: {self.mutant.description}"


def cases_in(files):
    cases = []
    for file in files:
        for name, function in functions((KERNEL / file).read_text(encoding="utf-8")).items():
            if TARGETS[file].covers(name):
                first = min(node.lineno for node in [function, *function.decorator_list])
                original = ast.unparse(function)
                cases += [Case(file, name, original, first, x) for x in mutants(function)]
    return cases


def sampled(cases, seed):
    """In an order of which every start is a uniform sample, and which edits elsewhere keep."""
    return sorted(cases, key=lambda case: digest(f"{seed} {case.place} {case.mutant.description}"))
