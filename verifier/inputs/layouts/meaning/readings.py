"""The choice among the codes that an input could mean."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum

from verifier.inputs.layouts.choices import flag
from verifier.inputs.layouts.generators import Generators
from verifier.inputs.layouts.held import Held
from verifier.inputs.layouts.meaning import modular
from verifier.inputs.layouts.meaning.graphs import Graph
from verifier.kernel.errors import InvalidInput


class Standing(IntEnum):
    """An unusual reading is offered, but never taken unasked: a slip could have made it valid."""

    USUAL = 0
    POSSIBLE = 1
    UNUSUAL = 2


@dataclass(frozen=True)
class Reading:
    """A code that the input could mean. `flags` are the choices that ask for it.

    It `is_implied` if it is a code whenever the usual reading is, so that this is no sign for it.
    `integers` are its rows [x|z] as they were written, if they could be meant modulo q.
    """

    code: Generators | Graph
    words: str
    standing: Standing = Standing.USUAL
    flags: dict[str, object] = field(default_factory=dict)
    is_implied: bool = False
    remarks: Sequence[str] = ()
    integers: modular.Integers | None = None

    def __str__(self) -> str:
        n, q = self.code.n, self.code.q
        sites = "qubit" if q == 2 else "qudit"
        size = f"{n} {sites}{'s' * (n != 1)}{f' of dimension {q}' * (q > 2)}"
        over = "" if "GF(" in self.words else f", over GF({q})"
        return f"{self.words}, on {size}{over}"


def choose(readings: Sequence[Reading], held: Held) -> tuple[Reading, list[str]]:
    """The reading to take, and warnings, which are sentences that name the others."""
    valid: list[Reading] = []
    for reading in sorted(readings, key=lambda reading: reading.standing):
        is_code = held.is_gauge or reading.code.commutes
        if is_code and not any(reading.code.is_same(x.code) for x in valid):
            valid.append(reading)
    titled = [x for x in valid if held.stated.fits(x.code.n, x.code.q, x.code.dimension)]
    if held.stated.n is not None and len(titled) == 1 and held.stated.has_size:
        # A misprint in k must not turn Hx and Hz into the halves of another code.
        is_promoted = titled[0].flags.get("layout") != "halves" or len(valid) == 1
        titled = [replace(titled[0], standing=Standing.USUAL)] * is_promoted
    if held.stated.n is None and all(x.standing == Standing.UNUSUAL for x in titled):
        titled = []
    remaining = titled or valid
    contenders = [reading for reading in remaining if reading.standing < Standing.UNUSUAL]
    if not contenders:
        first = min(readings, key=lambda reading: (reading.code.commutes, reading.standing))
        if first.code.commutes or held.is_gauge:
            offers = "; ".join(f"{_flags(reading)} for {reading}" for reading in remaining)
            raise InvalidInput(f"the usual reading does not fit. If it is meant so, give {offers}")
        hint = modular.hint(first.integers or [], held.field.q if held.field else None)
        raise InvalidInput(_failure(first, valid, len(readings) > 1) + hint * bool(first.integers))
    taken, *rivals = contenders
    if rivals and not _prevails(taken, rivals):
        options = "; ".join(_offer(reading, contenders) for reading in contenders)
        raise InvalidInput(f"this can be read as different codes. Say which: {options}")
    others = [x for x in remaining if x is not taken and _is_worth_a_warning(x, taken)]
    offers = "; or ".join(_offer(other, [taken, other]) for other in others)
    warnings = [f"the input could also be a different code: give {offers}"] * bool(others)
    warnings += held.stated.size_warnings(taken.code.n, taken.code.q, taken.code.dimension)
    return taken, warnings + held.doubts * (not (titled and held.stated.has_size))


def _is_worth_a_warning(other: Reading, taken: Reading) -> bool:
    """Whether somebody could mean the other code, and it would change the answer."""
    is_unusual = other.standing == Standing.UNUSUAL
    if other.is_implied or (is_unusual and not other.code.commutes):
        return False
    if not other.code.guards_every_site() and (is_unusual or taken.code.guards_every_site()):
        return False
    sizes = {(x.code.n, x.code.q, x.code.dimension) for x in (other, taken)}
    if len(sizes) > 1 or not (other.code.commutes and taken.code.commutes):
        return True
    weights = taken.code.weights()
    return weights is None or weights != other.code.weights()


def _prevails(first: Reading, rivals: Sequence[Reading]) -> bool:
    """Custom decides, unless it leaves a site unguarded where another reading does not."""
    if first.standing != Standing.USUAL or rivals[0].standing == Standing.USUAL:
        return False
    return first.code.guards_every_site() or not any(x.code.guards_every_site() for x in rivals)


def _flags(reading: Reading) -> str:
    return " ".join(f"{flag(name)} {value}" for name, value in reading.flags.items())


def _offer(reading: Reading, among: Sequence[Reading]) -> str:
    """A reading, after the flags that tell it from the others."""
    flags = [
        f"{flag(name)} {value}"
        for name, value in reading.flags.items()
        if any(other.flags.get(name, value) != value for other in among)
    ]
    return f"{' '.join(flags)} for {reading}"


def _failure(first: Reading, unusual: Sequence[Reading], has_rivals: bool) -> str:
    message = f"read as {first}: {first.code.fault()}"
    if unusual:
        offers = "; ".join(_offer(reading, [first, reading]) for reading in unusual)
        return f"{message}. If it is meant otherwise, give {offers}"
    return f"{message}. No other layout fits either" if has_rivals else message
