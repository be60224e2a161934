"""Ever larger codes from random symmetries and random starts, until the effort is spent."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from verifier.algebra.floats import Array
from verifier.bases.keys import keys_of
from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.constructions.numerical.blocks import Block, Symmetry
from verifier.constructions.numerical.errors import NumericErrors
from verifier.constructions.numerical.monomial import Scope
from verifier.constructions.numerical.proofs import existence_proof
from verifier.constructions.numerical.recognition import recognized_code
from verifier.constructions.numerical.symmetries import Symmetries, filled
from verifier.constructions.numerical.system import SOLVED, Ansatz, System
from verifier.constructions.numerical.thinning import thinned
from verifier.constructions.proposal import Proposal
from verifier.groups.catalogue import Subgroup
from verifier.kernel.codes.equations.operators import count_errors
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import ACTIVE
from verifier.kernel.spaces.setting import Setting

# Work is counted from the sizes of the arrays, in units that are about a microsecond, so that
# every run finds the same code. At effort 1: in all, and since the last gain.
_WORK, _PATIENCE = 10e6, 2.5e6
# A gain that would reach the upper bound settles the question, and is worth more patience.
_PATIENCE_AT_THE_CEILING = 4e6
# For this long after a gain, the catalogue waits.
_PLAIN_WORK = 0.2e6
# At effort 1: the largest N, and the largest N times the number of errors.
_LARGEST_SPACE, _MOST_ENTRIES = 300, 60_000
_MOST_UNKNOWNS, _CHEAP_UNKNOWNS = 450, 130
# A system with too many equations is solved only by a coincidence, which only small ones have.
_MOST_UNKNOWNS_IF_OVERDETERMINED = 48
_HOPELESS_CROWDING = 2.2
_PROMISING_TRIALS = 8
_ACCURACY = 1e-12


class _Trial(NamedTuple):
    cost: float
    symmetry: Symmetry
    blocks: tuple[Block, ...]
    point: Array


class _Search:
    def __init__(
        self, setting: Setting, extra: Sequence[Subgroup], effort: float, scope: Scope | None
    ) -> None:
        self._setting, self._effort = setting, effort
        self._generator = np.random.default_rng(0 if scope is None else 1)
        self._keys = keys_of(setting.space)
        self._errors = NumericErrors(setting, self._keys)
        self._symmetries = Symmetries(setting, self._keys, extra, scope)
        self._most_unknowns = min(_MOST_UNKNOWNS * max(effort, 1) ** 0.4, ACTIVE.get()["unknowns"])
        self._usual_unknowns = 50.0
        self._solving_work = self._last_gain = 0.0
        self._systems: dict[tuple[Block, ...], System | None] = {}
        # The failures that came nearest, and the last success. New trials often start from one.
        self._promising: list[_Trial] = []

    @property
    def work(self) -> float:
        return self._solving_work + self._symmetries.work

    def _is_spent(self, least: int, ceiling: int) -> bool:
        patience = _PATIENCE_AT_THE_CEILING if least == ceiling else _PATIENCE
        if _crowding(self._setting, least) > 1.5:
            patience /= 3
        return self.work > min(_WORK * self._effort, self._last_gain + patience * self._effort)

    def run(self, least: int, ceiling: int, clock: Clock) -> Iterator[Proposal]:
        """The stride grows while gains come easily, and shrinks when they stop."""
        stride, misses = 1, 0
        while least <= ceiling and not self._is_spent(least, ceiling):
            clock.check()
            target = min(least + stride - 1, ceiling)
            if self._generator.random() < 0.1 and _crowding(self._setting, ceiling) < 1.5:
                # A code that meets the bound is often more symmetric than any smaller one.
                target = ceiling
            if (found := self._attempt(range(target, ceiling + 1))) is not None:
                yield found
                least, self._last_gain = found.dimension + 1, self.work
                stride, misses = min(stride + 1, 1 + least // 8), 0
                self._systems.clear()
                clock.report(f"searching numerically for K = {least}")
            elif (misses := misses + 1) > 12:
                stride, misses = max(1, stride // 2), 0

    def _allowed_unknowns(self) -> float:
        """Small systems come first, since their proofs are short. Large ones are always rare."""
        growing = self._usual_unknowns + (self.work - self._last_gain) / 1500
        rare = _CHEAP_UNKNOWNS / (1 - self._generator.random()) ** 0.5
        return float(min(self._most_unknowns, growing, rare))

    def _attempt(self, sizes: range) -> Proposal | None:
        generator, parent, kept = self._generator, None, []
        self._solving_work += 80 + 6 * sizes.start
        most_unknowns = self._allowed_unknowns()
        symmetry: Symmetry | None
        if self._promising and generator.random() < 0.3:
            parent = self._promising[int(generator.random() ** 2 * len(self._promising))]
            kept = generator.permutation(len(parent.blocks))[generator.integers(3) :].tolist()
            symmetry, start = parent.symmetry, [parent.blocks[k] for k in kept]
        else:
            plain = self.work - self._last_gain < _PLAIN_WORK
            symmetry = self._symmetries.draw(generator, sizes.start, most_unknowns, plain)
            start = []
        if symmetry is None or (blocks := filled(symmetry, start, sizes, generator)) is None:
            return None
        if sum(block.unknowns for block in blocks) > most_unknowns:
            return None
        if (system := self._system(blocks)) is None:
            return None
        point = system.ansatz.random_point(generator)
        if parent is not None and generator.random() < 0.5:
            point = _inherited(parent, kept, blocks, point)
        outcome = system.descend(point)
        self._solving_work += outcome.steps * system.step_work
        trial = _Trial(outcome.cost, symmetry, blocks, outcome.point)
        if outcome.cost <= SOLVED:
            return self._proposal(system, trial)
        if outcome.cost > 1e-12 and system.equations <= system.ansatz.freedom:
            others = [own for own in self._promising if own.blocks != blocks]
            self._promising = sorted([*others, trial], key=lambda own: own.cost)[:_PROMISING_TRIALS]
        return None

    def _proposal(self, system: System, trial: _Trial) -> Proposal | None:
        ansatz, name = system.ansatz, trial.symmetry.name
        self._solving_work += 1000 + 6 * system.step_work
        point, is_regular = system.polished(trial.point)
        codewords = ansatz.codewords(point)
        if abs(self._errors.misses(codewords)).max() > _ACCURACY:
            return None
        if is_regular:
            build = partial(existence_proof, self._keys, trial.blocks, codewords)
            proposal = Proposal(ansatz.dimension, f"numerical search, among {name}", build)
        elif (code := self._recognized(system, point)) is not None:
            method = f"square roots recognized after a numerical search, among {name}"
            proposal = Proposal(ansatz.dimension, method, code.copy)
        else:
            # The code seems to exist, so another symmetry may well show it in a form with a proof.
            self._last_gain = self.work
            return None
        self._usual_unknowns = max(self._usual_unknowns, 1.1 * ansatz.unknowns)
        self._promising = [trial._replace(cost=1.0)]
        return proposal

    def _recognized(self, system: System, point: Array) -> Document | None:
        if (code := recognized_code(self._keys, system.ansatz.codewords(point))) is not None:
            return code
        for work, words in thinned(system, point, self._generator):
            self._solving_work += work
            if words is None or abs(self._errors.misses(words)).max() > _ACCURACY:
                continue
            if (code := recognized_code(self._keys, words)) is not None:
                return code
        return None

    def _system(self, blocks: tuple[Block, ...]) -> System | None:
        """The equations, unless they are too many for the unknowns."""
        if blocks not in self._systems:
            system = System(self._errors, ansatz := Ansatz(blocks), self._generator)
            applying = self._errors.count * self._errors.size * ansatz.dimension
            self._solving_work += 250 + applying * (1 + ansatz.dimension / 10) / 100
            most = ansatz.freedom
            if ansatz.unknowns <= _MOST_UNKNOWNS_IF_OVERDETERMINED:
                most += 2 + most // 5
            self._systems[blocks] = None
            # Under a symmetry that mixes the errors, many brackets differ and yet are dependent.
            if (
                system.distinct_crossed
                <= most * max(2, *(block.dimension for block in blocks)) + 60
            ):
                self._solving_work += 400 + system.reducing_work
                if system.equations <= most:
                    self._systems[blocks] = system
        known = self._systems[blocks]
        # An overdetermined system gets only a few starts.
        if known and known.equations > known.ansatz.freedom and self._generator.random() < 0.5:
            self._systems[blocks] = None
        return known


def _inherited(parent: _Trial, kept: list[int], blocks: tuple[Block, ...], point: Array) -> Array:
    """The point, with the parent's values in the blocks that were kept."""
    old = np.split(parent.point, np.cumsum([block.unknowns for block in parent.blocks]))
    new = np.split(point, np.cumsum([block.unknowns for block in blocks]))
    unused = list(kept)
    for place, block in enumerate(blocks):
        if (source := next((k for k in unused if parent.blocks[k] is block), None)) is not None:
            unused.remove(source)
            new[place] = old[source] + 0.1 * new[place]
    return np.concatenate(new)


def _crowding(setting: Setting, dimension: int) -> float:
    """Equations for each unknown, with no symmetry. A symmetry gains only a little on this."""
    conditions = dimension**2 - (not setting.pure)
    unknowns = 2 * dimension * (setting.space.dimension - dimension)
    return (count_errors(setting) - 1) * conditions / max(unknowns, 1)


def numerical_codes(
    setting: Setting,
    extra: Sequence[Subgroup],
    sizes: range,
    effort: float,
    clock: Clock,
    scope: Scope | None = None,
) -> Iterator[Proposal]:
    """Codes with dimensions among the sizes, each larger than the one before."""
    size, scale = setting.space.dimension, max(effort, 1)
    if size > _LARGEST_SPACE * scale**0.5 or count_errors(setting) * size > _MOST_ENTRIES * scale:
        return
    if sizes.start > size or _crowding(setting, sizes.start) > _HOPELESS_CROWDING * scale**0.25:
        return
    clock.report(f"searching numerically for K = {sizes.start}")
    try:
        search = _Search(setting, extra, effort, scope)
    except InvalidInput:
        # The errors of this space are over a limit, or cannot be listed.
        return
    yield from search.run(sizes.start, min(sizes[-1], size), clock)
