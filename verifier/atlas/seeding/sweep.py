"""Sample codes for the cells of Grassl's table that no known seed reaches.

The sweep goes in rounds. Each open length gets a few batches, the finds that no other find implies
are checked, and the cells that they reach are closed. So the result does not depend on the lanes.
"""

import json
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from verifier.algebra.integers import as_integer
from verifier.atlas.lanes import Lane, Lost, open_lanes
from verifier.atlas.lengths import read_lengths
from verifier.atlas.published.stabilizer_table import published_cells
from verifier.atlas.seeding.folder import SeedFolder, seed_name
from verifier.atlas.seeding.tasks import check, in_order, search
from verifier.budgets.clock import Clock
from verifier.certificate.chains import CodeParameters, chain_between, parameters_of
from verifier.certificate.writing import Document, to_json
from verifier.constructions.qubits.sampler.targets import LONGEST, Find, Target, unmet
from verifier.kernel.errors import InvalidInput, Undecided, printable
from verifier.kernel.limits import ACTIVE
from verifier.kernel.spaces.names import parse_space
from verifier.shipped.index import entries

DEFAULT_BATCHES = 1000
_ROUND = 25


@dataclass(frozen=True)
class Sampling:
    """Of so many `cells` with a target distance of 3 or more, `missed` lists those not reached,
    as (n, k, d). `new` has the paths of the seeds that this run found."""

    cells: int
    missed: tuple[tuple[int, int, int], ...]
    new: tuple[str, ...]
    timed_out: bool

    @property
    def reached(self) -> int:
        return self.cells - len(self.missed)

    def as_json(self) -> Document:
        return {
            "cells": self.cells,
            "reached": self.reached,
            "missed": [list(own) for own in self.missed],
            "new": list(self.new),
            "timed_out": self.timed_out,
        }

    def text(self) -> str:
        lines = [f"Seeds reach the target in {self.reached} of {self.cells} cells with d ≥ 3."]
        lines.append(f"New seeds: {len(self.new)}.{' The time ran out.' * self.timed_out}")
        if self.missed:
            lines.append("Missed: " + " ".join("[[{},{},{}]]".format(*own) for own in self.missed))
        return "\n".join(lines)


def table_targets(lengths: range, margin: int = 0) -> dict[tuple[int, int], Target]:
    """The published lower bound and the margin, wherever the published upper bound allows it."""
    return {
        (n, k): Target(own.lower + margin, False)
        for (n, k), own in published_cells().items()
        if n in lengths and 1 <= own.lower + margin <= own.upper
    }


def _shipped_codes() -> list[CodeParameters]:
    known = [own for own in entries() if not own.is_bound and own.code_class != "all"]
    sites = [parse_space(own.space).summands[0][0] for own in known]
    return [
        CodeParameters(factor.n, 2, own.size, own.depth, own.pure, own.code_class)
        for own, factor in zip(known, sites, strict=True)
        if factor.q == 2
    ]


def _strongest(finds: Sequence[Find]) -> list[Find]:
    """Without those that another implies, the cheapest to check first."""
    kept: list[Find] = []
    for find in sorted(finds, key=lambda own: (-own.distance, -own.code.k, own.code.n, -own.pure)):
        if all(chain_between(other.parameters, find.parameters) is None for other in kept):
            kept.append(find)
    return kept[::-1]


class _Sweep:
    def __init__(
        self,
        targets: dict[tuple[int, int], Target],
        folder: SeedFolder,
        lanes: Sequence[Lane],
        clock: Clock,
    ) -> None:
        self.targets, self.folder, self.lanes, self.clock = targets, folder, lanes, clock
        self.new: list[str] = []
        self._limits = dict(ACTIVE.get())

    def _require_timeout(self, result: Lost) -> None:
        if result.args[0] != "timed out":
            raise Undecided(f"the sweep stopped, as {result.args[1]}; run it again to go on")

    def _remaining(self) -> float:
        return self.clock.remaining

    def take_stored(self) -> None:
        """A file is checked unless the record says that these very bytes were."""
        unchecked = {}
        for name, text in self.folder.files().items():
            if self.folder.is_checked(name, text):
                self.targets = unmet(self.targets, parameters_of(json.loads(text)))
            else:
                unchecked[name] = text
        for name, refusal in self._check(unchecked).items():
            if refusal:
                raise InvalidInput(f"{printable(str(self.folder.path / name))}: {refusal}")

    def _check(self, files: dict[str, bytes]) -> dict[str, str | None]:
        """Store what the kernel accepts. Return its refusals, for the files that it came to."""
        tasks = [partial(check, text, self._limits) for text in files.values()]
        refusals = {}
        for name, result in zip(files, in_order(self.lanes, tasks, self._remaining), strict=True):
            if isinstance(result, Lost):
                self._require_timeout(result)
                continue
            refusals[name] = result.refusal
            if result.refusal is None:
                code = self.folder.accept(name, files[name], result.seconds)
                self.targets = unmet(self.targets, code)
                self.clock.report(f"checked {printable(name)}; {len(self.targets)} cells are open")
        return refusals

    def run_round(self, seed: int, batches: int) -> bool:
        """False if nothing was left to do."""
        keys = {n: f"seed {seed}, length {n}" for n, _ in self.targets}
        starts = {n: self.folder.batches.get(key, 0) for n, key in keys.items()}
        turns = {n: range(own, min(own + _ROUND, batches)) for n, own in starts.items()}
        turns = {n: numbers for n, numbers in turns.items() if numbers}
        tasks = [partial(search, n, self.targets, numbers, seed) for n, numbers in turns.items()]
        found: dict[int, list[Find]] = {}
        for n, result in zip(turns, in_order(self.lanes, tasks, self._remaining), strict=True):
            if isinstance(result, Lost):
                self._require_timeout(result)
            else:
                found[n] = result
                self.clock.report(f"length {n}, batch {turns[n].stop} of {batches}")
        finds = _strongest([find for own in found.values() for find in own])
        files = {seed_name(own.parameters): to_json(own.certificate()) + "\n" for own in finds}
        refusals = self._check({name: text.encode() for name, text in files.items()})
        self.new += [str(self.folder.path / name) for name, own in refusals.items() if own is None]
        # Batches whose finds could not all be checked in time are run again.
        if len(refusals) == len(files):
            self.folder.batches |= {keys[n]: turns[n].stop for n in found}
            self.folder.save_record()
        return bool(turns)


def sample(
    lengths: str | int | range,
    out: str | os.PathLike[str],
    *,
    batches: int = DEFAULT_BATCHES,
    seed: int = 0,
    margin: int = 0,
    fresh: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Sampling:
    """Search for qubit stabilizer codes that meet Grassl's lower bounds, plus the `margin`.

    Each code that the kernel accepts is written to `out`. The seeds already there count, and so do
    those of the package, unless `fresh`. Each length gets `batches` in all, over all runs with
    this `seed` in this folder. `timeout` is for the whole sweep.
    """
    batches, seed = as_integer(batches, "the number of batches", 0), as_integer(seed, "the seed", 0)
    jobs = None if jobs is None else as_integer(jobs, "the number of jobs", 1)
    targets = table_targets(
        read_lengths(lengths, LONGEST), as_integer(margin, "the margin", -LONGEST)
    )
    cells = sum(target.distance > 2 for target in targets.values())
    clock = Clock(timeout, progress)
    for code in () if fresh else _shipped_codes():
        targets = unmet(targets, code)
    with open_lanes(jobs, scheduler) as lanes:
        sweep = _Sweep(targets, SeedFolder(Path(out)), lanes, clock)
        sweep.take_stored()
        while clock.remaining > 0 and sweep.run_round(seed, batches):
            pass
    missed = [(*cell, own.distance) for cell, own in sweep.targets.items() if own.distance > 2]
    return Sampling(cells, tuple(missed), tuple(sweep.new), bool(missed) and clock.remaining <= 0)
