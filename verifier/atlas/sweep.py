"""A sweep over a grid, with a certificate behind every number."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path
from queue import SimpleQueue

from verifier.algebra.integers import as_integer
from verifier.atlas.carrying import carry
from verifier.atlas.cells import ROLES, Cell, Job, Outcome
from verifier.atlas.grid import Depths, Row, parse_depths, parse_grids
from verifier.atlas.lanes import Lane, open_lanes
from verifier.atlas.pages.tables import Table
from verifier.budgets.clock import Clock, Progress
from verifier.budgets.effort import read_effort
from verifier.certificate.writing import PARTIAL_SUFFIX, Document, save, to_json
from verifier.deciding.question import chosen_class
from verifier.groups.catalogue import read_catalogue
from verifier.kernel.errors import InvalidInput, printable
from verifier.kernel.limits import ACTIVE
from verifier.kernel.reading.files import Source, opened

__all__ = ["Cell", "Table", "table"]
_Event = tuple[Job, Outcome] | Row | BaseException


def _stored(folder: Path, job: Job) -> dict[str, bytes]:
    stored = {}
    for role in ROLES:
        with suppress(OSError), open(folder / job.path(role), "rb") as file:
            stored[role] = file.read(job.limits["file_bytes"] + 1)
    return stored


def _write(folder: Path, job: Job, outcome: Outcome) -> None:
    for role in (role for role in ROLES if role in outcome.documents):
        path, document = folder / job.path(role), outcome.documents[role]
        if document is None:
            path.unlink(missing_ok=True)
        elif (to_json(document) + "\n").encode() != job.stored.get(role):
            path.parent.mkdir(exist_ok=True)
            save(document, path)


def _cells_of_row(
    lane: Lane, first: Job, depths: Depths, folder: Path
) -> Iterator[tuple[Job, Outcome]]:
    deepest = None
    for depth in count(depths.first):
        job = first._replace(depth=depth)
        job = job._replace(stored=_stored(folder, job))
        outcome = lane.run(job)
        yield job, outcome
        deepest = deepest if outcome.deepest is None else outcome.deepest
        # A cell that an earlier run finished stays in the table, though the bound is 1 before it.
        has_next = (folder / job._replace(depth=depth + 1).path("upper")).exists()
        is_settled = outcome.cell.upper == 1 and not has_next
        is_exhausted = is_settled or deepest is None or depth > deepest
        if depth == depths.last or (depths.last is None and is_exhausted):
            return


def _sweep(
    lanes: Iterable[Lane], jobs: list[Job], depths: Depths, folder: Path, report: Progress
) -> list[Cell]:
    """Lanes compute, largest space first. Only this thread writes, so an interrupt is clean."""
    waiting = deque(sorted(jobs, key=lambda job: -job.row.dimension))
    events: SimpleQueue[_Event] = SimpleQueue()
    ended = threading.Event()

    def drive(lane: Lane) -> None:
        try:
            while waiting and not ended.is_set():
                try:
                    job = waiting.popleft()
                except IndexError:
                    return
                for event in _cells_of_row(lane, job, depths, folder):
                    if ended.is_set():
                        return
                    events.put(event)
                events.put(job.row)
        except BaseException as error:
            events.put(error)

    cells: dict[str, list[Cell]] = {job.row.folder: [] for job in jobs}
    finished = 0
    try:
        for lane in lanes:
            threading.Thread(target=drive, args=(lane,), daemon=True).start()
        while finished < len(jobs):
            if isinstance(event := events.get(), BaseException):
                raise event
            if isinstance(event, Row):
                finished += 1
                continue
            _write(folder, *event)
            cells[event[0].row.folder].append(cell := event[1].cell)
            report(
                f"{finished} of {len(jobs)} spaces; {cell.space}, depth {cell.depth}: {cell.status}"
            )
    finally:
        ended.set()
    return [cell for row in cells.values() for cell in row]


def _contents(source: Source) -> Document:
    with opened(source) as node:
        contents = {key: member.value for key, member in node.members().items()}
        read_catalogue(contents)
        return contents


def table(
    grids: str | Iterable[str],
    depths: str | int | range,
    out: str | os.PathLike[str],
    *,
    shadow: bool = False,
    stabilizer: bool = False,
    css: bool = False,
    fresh: bool = False,
    catalogue: Iterable[Source] = (),
    effort: float = 1,
    jobs: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Table:
    """Prove an upper and a lower bound for each space of the grids, at each depth.

    Certificates go under `out`, beside table.csv, table.tex and index.html. Those already there
    are checked again and kept. Every method is used; `shadow` also proves where the program
    without shadows is weaker. `stabilizer` and `css` keep to such codes, in folders of their own,
    and `fresh` ignores the shipped certificates. An `effort` above 1 searches the open cells again.
    `timeout` is for one cell. A cell that fails or times out says so in its `status`.
    """
    rows, span = parse_grids([grids] if isinstance(grids, str) else grids), parse_depths(depths)
    jobs = None if jobs is None else as_integer(jobs, "the number of jobs", 1)
    report, folder = Clock(timeout, progress).report, Path(out)
    groups, limits = list(map(_contents, catalogue)), dict(ACTIVE.get())
    code_class, effort = chosen_class(stabilizer, css), read_effort(effort)
    if code_class != "all":
        rows = [row._replace(folder=f"{row.folder}-{code_class}") for row in rows]
    work = [
        Job(row, span.first, shadow, timeout, groups, limits, {}, effort, code_class, fresh)
        for row in rows
    ]
    for job in work:
        job.question()  # It refuses a space that has no such class of codes.
    try:
        with open_lanes(jobs, scheduler) as lanes:
            folder.mkdir(parents=True, exist_ok=True)
            for own in (folder, *(folder / row.folder for row in rows)):
                for leftover in own.glob(f".{'[0-9a-f]' * 32}{PARTIAL_SUFFIX}"):
                    leftover.unlink(missing_ok=True)
            cells = _sweep(lanes, work, span, folder, report)
        report("carrying codes and bounds between cells")
        result = Table(tuple(carry(cells, folder) if code_class == "all" else cells))
    except OSError as error:
        name = printable(str(error.filename or folder))
        raise InvalidInput(f"{name}: cannot be written: {error.strerror}") from None
    report("writing the table")
    save(result.csv(), folder / "table.csv")
    save(result.latex(), folder / "table.tex")
    save(result.html(), folder / "index.html")
    return result
