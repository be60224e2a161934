"""The exact distance of a code, with its certificate."""

from dataclasses import dataclass, field, replace
from math import log2

from verifier.budgets.clock import Clock, OutOfTime, Progress
from verifier.certificate.documents import certificate
from verifier.certificate.notebook import ShowsTheorem
from verifier.certificate.writing import Document
from verifier.enumerators.ladder import Ladder
from verifier.enumerators.logicals import error_name
from verifier.enumerators.rounding import rounding_of
from verifier.enumerators.stating import stated_members
from verifier.inputs.code_files import LoadedCode, load_code
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.gauge import read_gauge_group
from verifier.kernel.codes.progress import reporting_to
from verifier.kernel.codes.read import read_code, read_group
from verifier.kernel.codes.stabilizers import PauliGroup
from verifier.kernel.errors import InvalidInput, Undecided
from verifier.kernel.limits import ACTIVE
from verifier.kernel.reading.files import naming
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace, audited_transform, read_space
from verifier.planning.costs import STEP
from verifier.planning.oversight import overseeing
from verifier.planning.searches import seconds_allowed


@dataclass(frozen=True)
class Distance(ShowsTheorem):
    """A code's `space`, `dimension` and `distance`, which the checker has accepted.

    The distance is the depth, or for a single state the least depth of a non-trivial sector with
    A ≠ 0. It is None if there is no such sector, or in the `partial` result of a search that was
    cut short; then it lies from `lower` to `upper`. For a stabilizer code, `witness` names an
    operator of weight `upper`. `distance_x` and `distance_z` are those of a CSS code, where they
    were proved. `reading` says how the input was read.
    """

    space: str
    dimension: int
    distance: int | None
    witness: str | None
    reading: str
    notes: tuple[str, ...]
    theorem: Theorem = field(repr=False)
    certificate: Document = field(repr=False, hash=False)
    lower: int | None = None
    upper: int | None = None
    distance_x: int | None = None
    distance_z: int | None = None
    is_css: bool = field(default=False, repr=False)

    def as_json(self) -> Document:
        sides = ("distance_x", "distance_z") if self.is_css else ()
        names = ("space", "dimension", "distance", "lower", "upper", *sides, "witness", "reading")
        described = {name: getattr(self, name) for name in names}
        return described | {"notes": list(self.notes), "statement": self.theorem.statement}


class OutOfReach(Undecided, InvalidInput):
    """The exact distance is over a limit, but an interval was proved."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C still ends a script, but one that catches it finds the `partial` result."""

    def __init__(self, partial: Distance) -> None:
        super().__init__()
        self.partial = partial


def distance(
    source: object,
    *,
    subsystem: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Distance:
    """The exact distance of a code, in any form that `load_code` takes.

    For a stabilizer code, no enumerator is computed, and a long search is split over `jobs`
    processes or the Dask cluster at `scheduler`. With `subsystem`, the rows generate a gauge group.
    A search that is cut short raises `Undecided`, with the interval as its `partial` result.

    >>> distance({"space": "qubits:4", "stabilizers": ["XXXX", "ZZZZ"]}).distance
    2
    """
    clock, loaded = Clock(timeout, progress), load_code(source, subsystem=subsystem)
    with reporting_to(progress), overseeing(clock, jobs, scheduler) as overseer:
        with naming(loaded.path):
            space = read_space(Node(loaded.space))
            members = stated_members(loaded.members, space)
            group = (read_gauge_group if loaded.is_gauge else read_group)(Node(members), space)
            if group is None or not group.generators.sites:
                return _by_enumerators(loaded, members, space, clock)
            result, stop = _by_search(loaded, members, group, clock, overseer.jobs)
        if stop:
            raise stop
        return result


def _by_enumerators(
    loaded: LoadedCode, members: Document, space: AnySpace, clock: Clock
) -> Distance:
    try:
        with clock.interrupting():
            transform = Node(loaded.space, "/space").within(lambda: audited_transform(space))[0]
            code = read_code(Node(members), space, transform)
            rounding, size, found = rounding_of(code, members), code.dimension, code.distance
            claim = {"space": loaded.space, "dimension": size, "distance": found}
            document = certificate("distance", claim, members) | loaded.credit
            theorem = verify(document)
    except OutOfTime:
        raise Undecided("the time ran out before anything was proved") from None
    notes, reading = (rounding.note,) if rounding else (), loaded.compared(size, found).reading
    return Distance(
        theorem.space, size, found, None, reading, notes, theorem, document, found, found
    )


def _by_search(
    loaded: LoadedCode, members: Document, group: PauliGroup, clock: Clock, jobs: int
) -> tuple[Distance, BaseException | None]:
    """What was proved, and what to raise if that is not the distance."""
    ladder = Ladder(group, loaded.space, members, loaded.credit)
    cause, stop = _climb(ladder, clock, jobs)
    with overseeing(Clock(), 1, None):
        rung, witness, theorem, document = ladder.settle()
    size, lower, upper = group.dimension, theorem.lower, theorem.upper
    result = Distance(
        space=theorem.space,
        dimension=size,
        distance=theorem.distance,
        witness=error_name(group, witness),
        reading=loaded.compared(size, theorem.distance, lower=lower, upper=upper).reading,
        notes=(),
        theorem=theorem,
        certificate=document,
        lower=lower,
        upper=upper,
        distance_x=theorem.distance_x,
        distance_z=theorem.distance_z,
        is_css=ladder.is_css,
    )
    if theorem.distance is not None and rung < ladder.top:
        name = "distance_x" if theorem.distance_x is None else "distance_z"
        result = replace(result, notes=(f"{name} was not proved, as {cause}.",))
    if stop is Interrupted:
        return result, Interrupted(result)
    if theorem.distance is None:
        message = f"the distance is at least {lower} and at most {upper}, but {cause}"
        return result, (OutOfReach if stop is OutOfReach else Undecided)(message, result)
    return result, None


def _climb(ladder: Ladder, clock: Clock, jobs: int) -> tuple[str, type[BaseException]]:
    """Why the ladder may not be at its top, in words and as the kind of failure."""
    try:
        with clock.interrupting():
            ladder.climb(clock, jobs)
    except OutOfTime:
        return "the time ran out", Undecided
    except KeyboardInterrupt:
        return "the search was interrupted", Interrupted
    except Undecided as loss:
        return str(loss), Undecided
    except InvalidInput as refusal:
        return str(refusal), OutOfReach
    seconds = ladder.seconds_to_go()
    if seconds <= seconds_allowed():
        return f"the search would take about {seconds / jobs:.0f} s, beyond the timeout", Undecided
    limit = f"distance_bits={ACTIVE.get()['distance_bits']} (raise it: --limit distance_bits=N)"
    steps = f"about 2^{1 + int(log2(seconds * 10**9 / STEP))} steps"
    return f"the search, of {steps}, is over the limit {limit}", OutOfReach
