"""Questions with a ?: the greatest K, k or d, or the least n. Each end rests on a decision."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from verifier.budgets.clock import Clock
from verifier.deciding.answers import answer, ask
from verifier.deciding.decision import Decision
from verifier.deciding.inquiry import Inquiry, Options
from verifier.deciding.open_questions import proved_sizes
from verifier.deciding.question import Question
from verifier.deciding.scheduler import Plan, schedule
from verifier.deciding.wording import noun, range_text, size_value
from verifier.kernel.limits import ACTIVE

_STORED_CODES, _STORED_BOUNDS = Plan(-1, 0), Plan(0, -1)
_QUICK_BOUNDS, _BOUNDS, _CODES = Plan(1, -1), Plan(lower=-1), Plan(upper=-1)
# One question of several gets at most this share of the time that is left.
_SHARE = 0.6


class _Ends(NamedTuple):
    """`code` is the best yes, and `exclusions` are the noes that give the other end."""

    lower: int | None
    upper: int | None
    code: Decision | None
    exclusions: list[Decision]


class _Asker:
    def __init__(self, question: Question, options: Options, clock: Clock) -> None:
        self.question, self.options, self.clock = question, options, clock
        factor = question.qudits
        self.n, self.q = (factor.n, factor.q) if factor else (0, 0)

    def ask(self, question: Question, plan: Plan | None = None) -> Decision:
        self.clock.report(f"asking for a {noun(question)}")
        clock = self.clock.within(_SHARE * self.clock.remaining)
        return ask(question, self.options, clock, plan or Plan())


def _greatest_size(asker: _Asker) -> _Ends:
    question = replace(asker.question, dimension=None)
    schedule(inquiry := Inquiry(question, asker.options), asker.clock)
    base = None if question.code_class == "all" else asker.q

    def at(value: int) -> Question:
        return question.of_dimension(base**value if base else value)

    (lower, upper), one = proved_sizes(inquiry), size_value(question, 1)
    code = None if lower is None else answer(inquiry, at(lower))
    exclusions = []
    if upper is not None and upper < size_value(question, question.space.dimension):
        exclusions.append(answer(inquiry, at(upper + 1)))
    if lower is None and not question.pure:
        state = asker.ask(at(one))
        if state.exists:
            lower, code = one, state
        elif state.exists is False and upper == one:
            upper, exclusions = one - 1, [*exclusions, state]
    if upper is not None and upper < one:
        return _Ends(None, None, None, exclusions) if base else _Ends(0, 0, None, exclusions)
    return _Ends(lower, upper, code, exclusions)


def _greatest_distance(asker: _Asker) -> _Ends:
    """A code has every lesser distance too, so one yes and one no give both ends."""
    yes: dict[int, Decision] = {}
    no: dict[int, Decision] = {}

    def ask_at(distance: int, plan: Plan | None = None) -> bool | None:
        found = asker.ask(asker.question.at_depth(distance), plan)
        if found.exists is not None:
            (yes if found.exists else no)[distance] = found
        return found.exists

    def gap() -> range:
        return range(max(yes, default=0) + 1, min(no, default=asker.n + 2))

    def until_settled(distances: Iterable[int], plan: Plan) -> None:
        any(ask_at(distance, plan) is not None for distance in distances)

    def bisect(low: int, plan: Plan) -> None:
        while low < gap().stop:
            if ask_at(middle := (low + gap().stop) // 2, plan) is None:
                low = middle + 1

    until_settled(gap(), _STORED_BOUNDS)
    until_settled(reversed(gap()), _STORED_CODES)
    bisect(gap().start, _QUICK_BOUNDS)
    while gap() and ask_at(gap().start):
        pass
    bisect(gap().start + 1, _BOUNDS)
    lower, upper = max(yes, default=None), min(no) - 1 if no else None
    return _Ends(lower, upper, yes[max(yes)] if yes else None, [no[min(no)]] if no else [])


def _least_length(asker: _Asker) -> _Ends:
    """Every shorter length gets its own no, since a pure code cannot always be lengthened."""

    def ask_at(n: int, plan: Plan | None = None) -> Decision:
        return asker.ask(asker.question.on_sites(n, asker.q), plan)

    last, lower = ACTIVE.get()["sites"], asker.n
    exclusions: list[Decision] = []
    while lower <= last and (found := ask_at(lower)).exists is not None:
        if found.exists:
            return _Ends(lower, lower, found, exclusions)
        exclusions.append(found)
        lower += 1
    stored = ((n, ask_at(n, _STORED_CODES)) for n in range(lower + 1, last + 1))
    best = next(((n, own) for n, own in stored if own.exists), None)
    n, step = lower + 1, 1
    while n < (best[0] if best else last + 1) and asker.clock.remaining > 0:
        if (found := ask_at(n, _CODES)).exists:
            best = n, found
        n, step = n + step, step if best else 2 * step
    return _Ends(lower, best[0] if best else None, best[1] if best else None, exclusions)


def _sentence(question: Question, unknown: str, ends: _Ends, exists: bool | None) -> str:
    codes = noun(question, unknown)
    if exists is False:
        return f"There is no {codes}, for any {unknown}."
    extreme = f"{'least' if unknown == 'n' else 'greatest'} {unknown} of a {codes}"
    if exists:
        return f"The {extreme} is {ends.lower}."
    known = range_text(unknown, ends.lower, ends.upper)
    ending = f": {known}" if known else ""
    proviso = ", if there is such a code" if known and ends.code is None else ""
    return f"The {extreme} is not decided here{ending}{proviso}."


def find_unknown(question: Question, unknown: str, options: Options, clock: Clock) -> Decision:
    """`exists` is True if the ends meet at a code, and False if there is no code at all."""
    search = {"n": _least_length, "d": _greatest_distance}.get(unknown, _greatest_size)
    ends = search(_Asker(question, options, clock))
    if ends.code is not None:
        exists = True if ends.lower == ends.upper else None
    else:
        is_empty = unknown in ("k", "K") and ends.exclusions and ends.lower == ends.upper
        exists = False if is_empty else None
    parts = (*(() if ends.code is None else (ends.code,)), *ends.exclusions)
    sentence = _sentence(question, unknown, ends, exists)
    found = Decision(exists, sentence, ends.lower, ends.upper, unknown=unknown, parts=parts)
    found = replace(found, code_class=question.code_class)
    if not parts:
        return found
    proof = parts[-1] if ends.code is None else ends.code
    return replace(found, method=proof.method, theorem=proof.theorem, certificate=proof.certificate)
