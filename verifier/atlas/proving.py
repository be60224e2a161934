"""One cell of a table: keep what is on disk, and ask the scheduler for what is missing."""

from dataclasses import replace
from math import inf

from verifier.atlas.cells import ROLES, Cell, Job, Outcome, unfinished
from verifier.atlas.notes import Note, read_note
from verifier.atlas.stored import stored_bound, stored_code, stored_solution
from verifier.bounds.inequalities import has_shadow
from verifier.bounds.result import Bound
from verifier.bounds.two_copies.search import two_copy_bound
from verifier.budgets.clock import Clock
from verifier.budgets.overrides import override_limits
from verifier.certificate.writing import Document
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.method import Side
from verifier.deciding.scheduler import Plan, first_failure, schedule
from verifier.groups.catalogue import extra_subgroups
from verifier.kernel.errors import InvalidInput, Undecided, printable, shorten
from verifier.kernel.spaces.square import has_square_shadow

_SIDES: tuple[Side, ...] = ("upper", "lower")
_Solution = tuple[int, Document]


class _Work:
    def __init__(self, job: Job) -> None:
        self.job, self._clock = job, Clock(job.timeout)
        options = Options(job.effort, job.fresh, extra_subgroups(job.catalogue))
        self._inquiry = Inquiry(job.question(), options)
        self._has_shadow = has_shadow(self._inquiry.setting)
        self._failures: dict[Side, str] = {}

    def _two_copies(self, shadow: bool) -> Bound:
        inquiry = self._inquiry
        return two_copy_bound(inquiry.question.claim, inquiry.setting, shadow, self._clock)

    def _compared(self) -> _Solution | None:
        """A solution of the program without shadows, above the bound that they give."""
        if has_square_shadow(self._inquiry.setting):
            # The later methods start from the plain bound, and keep its proof unless they gain.
            first = self._inquiry.bound
            if first is None or first.method == "two copies":
                return None
        else:
            first = self._inquiry.bounds_by_method.get("two copies") or self._two_copies(True)
            if first.method != "shadows":
                return None
        plain = stored_bound(self.job, "upper", False)
        if plain is None or not plain.feasible_certificate:
            plain = self._two_copies(False)
        is_weaker = plain.feasible_certificate and plain.bound > first.bound
        return (plain.bound, plain.feasible_certificate or {}) if is_weaker else None

    def _resume(self) -> tuple[Note, Plan]:
        """A stored code is kept, unless more subgroups or more effort are asked for."""
        job, inquiry = self.job, self._inquiry
        upper, code = stored_bound(job, "upper", self._has_shadow), stored_code(job)
        for found in (stored_bound(job, "shadow", True), upper, code):
            inquiry.offer(found, "the folder", self._clock)
        note = read_note(upper.certificate) if upper else Note("")
        is_searched = code is None or job.catalogue or job.effort > 1
        return note, Plan(lower=inf if is_searched else -1, skipped=note.tried, last_resorts=_SIDES)

    def run(self) -> Outcome:
        job, inquiry = self.job, self._inquiry
        note, plan = self._resume()
        attempts = schedule(inquiry, self._clock, plan)
        self._failures = {side: text for side in _SIDES if (text := first_failure(attempts, side))}
        plain = stored_solution(job, "without-shadows", False)
        compares = job.shadow and self._has_shadow and job.code_class == "all"
        if compares and plain is None and not note.is_compared and not self._failures:
            try:
                plain = self._compared()
            except Undecided as failure:
                self._failures["upper"] = str(failure)
        upper = inquiry.bound
        if upper and "upper" not in self._failures:
            ended = (
                name
                for name, own in attempts.items()
                if (own.side, own.status, own.method.role) == ("upper", "finished", "search")
            )
            tried = tuple(dict.fromkeys([*note.tried, *ended]))
            note = Note(upper.method, tried, note.is_compared or (compares and not self._failures))
            upper = replace(upper, certificate=upper.certificate | {"note": str(note)})
        return self._outcome(upper, plain if plain and upper and plain[0] > upper.bound else None)

    def _outcome(self, upper: Bound | None, plain: _Solution | None) -> Outcome:
        job, code, sectors = self.job, self._inquiry.code, self._inquiry.setting.transform.sectors
        cell = Cell(job.row.name, job.row.dimension, job.depth, "open", code_class=job.code_class)
        is_closed = bool(code and upper and code.dimension == upper.bound)
        stopped = {} if is_closed else self._failures
        # By the name that `Cell.files` gives it: the role of a file, and its contents.
        files: dict[str, tuple[str, Document]] = {}
        if code:
            files["lower"] = "partial-code" if "lower" in stopped else "code", code.certificate
            cell = replace(cell, lower=code.dimension, method=printable(shorten(code.method)))
        if upper:
            files["upper"] = "partial-upper" if "upper" in stopped else "upper", upper.certificate
            cell = replace(cell, upper=upper.bound, upper_method=upper.method)
            # A code that attains the bound says more than a solution of the program does.
            if upper.feasible_certificate and not is_closed:
                files["feasible"] = "upper-feasible", upper.feasible_certificate
            cell = replace(cell, optimal=is_closed or "feasible" in files)
        if plain:
            files["without_shadows"] = "without-shadows", plain[1]
            cell = replace(cell, without_shadows=plain[0])
        if is_closed:
            cell = replace(cell, status="closed")
        elif stopped:
            status = "timed out" if "time ran out" in stopped.values() else "failed"
            cell = replace(cell, status=status, message=printable(next(iter(stopped.values()))))
        cell = replace(
            cell,
            has_multiplicity=any(sector.multiplicity > 1 for sector in sectors),
            files={name: job.path(role) for name, (role, _) in files.items()},
        )
        # An unfinished run removes nothing, since what is on disk may be the stronger.
        documents: dict[str, Document | None] = {} if stopped else dict.fromkeys(ROLES)
        deepest = max(sector.depth or 0 for sector in sectors)
        return Outcome(cell, documents | dict(files.values()), deepest)


def compute_cell(job: Job) -> Outcome:
    """Never raises: a failure is this cell's result, and the sweep goes on."""
    try:
        with override_limits(**job.limits):
            return _Work(job).run()
    except InvalidInput as error:
        return unfinished(job, "failed", printable(str(error)))
    except Exception as error:
        return unfinished(job, "failed", printable(f"{type(error).__name__}: {error}"))
