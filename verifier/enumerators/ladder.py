"""Climbing to the distance of a stabilizer code through weaker claims, each of them checked.

The claim at a *rung* c says all that is known of the logicals lighter than c. So a search that
is cut short still has a theorem.
"""

from math import inf
from typing import NamedTuple

from verifier.budgets.clock import Clock
from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.enumerators.logicals import LogicalWalk, error_json
from verifier.kernel.claims.distance import LighterError
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.gauge import GaugeGroup
from verifier.kernel.codes.logicals.search import parts_of
from verifier.kernel.codes.logicals.symmetries import Symmetry
from verifier.kernel.codes.stabilizers import PauliGroup
from verifier.planning.searches import is_trifling, seconds_allowed, seconds_within
from verifier.planning.symmetries import find_symmetries, symmetries_json

# The walk first takes so many steps for each site, and later a part of the time of the search.
_STEPS_A_SITE = 0.5
_WALK_SHARE, _LONGEST_WALK = 0.05, 30
# A search of so many seconds needs no weaker claim to fall back on.
_SHORT = 2
# The time for that weaker claim, and for a last check after the search was cut short.
_BRIEF = 0.4
# Where the distance is over the limit, an interval without a timeout gets this part of it.
_CONSOLATION = 1 / 40


class Proved(NamedTuple):
    rung: int
    witness: list[int]
    theorem: Theorem
    certificate: Document


class Ladder:
    """`proved` is the strongest claim that the checker has accepted so far."""

    def __init__(
        self, group: PauliGroup, space: str | Document, members: Document, credit: Document
    ) -> None:
        self._group, self._space, self._members, self._credit = group, space, members, credit
        self._parts, self._symmetries = parts_of(group), list[Symmetry]()
        self._walk, self._walked = LogicalWalk(group, self._parts), 0.0
        self._walk.advance(1)
        self._estimates: dict[tuple[int, ...], float] = {}
        self.proved: Proved | None = None
        self.is_css = len(self._parts) == 2

    @property
    def top(self) -> int:
        """At this rung the distance is exact, and so are both of a CSS code."""
        return max(weight for weight, _ in self._walk.lightest.values())

    def seconds(self, rung: int) -> float:
        weights = self._weights(rung)
        if weights not in self._estimates:
            self._estimates[weights] = seconds_within(self._parts, weights)
        return self._estimates[weights]

    def seconds_to_go(self) -> float:
        """The time for the distance, or once that is proved, for the top."""
        is_exact = self.proved is not None and self.proved.theorem.distance is not None
        return self.seconds(self.top if is_exact else self._walk.weight)

    def _weights(self, rung: int) -> tuple[int, ...]:
        sides, lower = self._exact_sides(rung), min(rung, self._walk.weight)
        return tuple(sides.get(side, (lower,))[0] - 1 for side in range(len(self._parts)))

    def _exact_sides(self, rung: int) -> dict[int, tuple[int, list[int]]]:
        lightest = self._walk.lightest if self.is_css else {}
        return {side: own for side, own in sorted(lightest.items()) if own[0] <= rung}

    def _document(self, rung: int) -> Document:
        group, upper, is_gauge = self._group, self._walk.weight, isinstance(self._group, GaugeGroup)
        claim: Document = {"space": self._space, "dimension": group.dimension}
        proof: Document = {"gauge": self._members} if is_gauge else dict(self._members)
        proof["witness"] = error_json(group, self._walk.error)
        if rung >= upper:
            kind = "subsystem-distance" if is_gauge else "distance"
            claim["distance"] = upper
        else:
            kind = "distance-interval"
            claim |= {"lower": rung, "upper": upper, **({"subsystem": True} if is_gauge else {})}
        for side, (weight, error) in self._exact_sides(rung).items():
            claim[f"distance_{'xz'[side]}"] = weight
            proof[f"witness_{'xz'[side]}"] = error_json(group, error)
        if self._symmetries:
            proof["symmetries"] = symmetries_json(self._symmetries)
        return certificate(kind, claim, proof) | self._credit

    def _attempt(self, rung: int) -> None:
        """Prove the claim, or learn of a lighter logical."""
        document = self._document(rung)
        try:
            self.proved = Proved(rung, self._walk.error, verify(document), document)
        except LighterError as lighter:
            self._walk.offer(lighter.error)
            self._mirror()

    def _mirror(self) -> None:
        """A symmetry that exchanges X and Z turns each part's witness into one of the other."""
        code = self._group.generators
        for symmetry in self._symmetries:
            if self._parts[-1].is_mirror and symmetry.sends_halves(code.width // 2, across=True):
                for _, error in list(self._walk.lightest.values()):
                    self._walk.offer(symmetry.image(code, error))

    def _wander(self, clock: Clock, jobs: int, budget: float) -> None:
        """Look for lighter witnesses, for a time in proportion to the search that they may save."""
        # The budget is in the walk's own seconds, which on a slow machine are longer.
        walk, reserved = self._walk, 3 * clock.remaining / 4
        while clock.remaining >= reserved:
            wanted = min(_WALK_SHARE * self.seconds(self.top) / jobs, budget)
            if wanted - self._walked < walk.seconds_a_step:
                return
            clock.report(f"looking for a logical operator lighter than {walk.weight}")
            stretch = min(wanted - self._walked, self._walked + 0.01, 0.2)
            walk.advance(1 + int(stretch / walk.seconds_a_step))
            self._walked += stretch
            self._mirror()
            clock.check()

    def _reached(self) -> int:
        """A rung counts as new again once a lighter witness is known."""
        if self.proved is None:
            return 0
        rung, _, _, document = self.proved
        return rung - bool(self._document(rung)["claim"] != document["claim"])

    def _next(self, budget: float, ratio: float) -> int | None:
        """The highest new rung in the budget, or one that is quicker by the ratio, and so on."""
        reached = self._reached()
        if reached >= self.top:
            return None
        if self.seconds(self.top) <= min(_SHORT, budget / 4):
            return self.top
        rungs = []
        for rung in dict.fromkeys([*range(reached + 1, self._walk.weight + 1), self.top]):
            if self.seconds(rung) > 30 * budget:
                break
            rungs += [rung] * (self.seconds(rung) <= budget)
        if self.seconds(self.top) <= budget:
            rungs.append(self.top)
        chosen = rungs.pop() if rungs else None
        for rung in reversed(rungs):
            if chosen and self.seconds(chosen) > max(_BRIEF, ratio * self.seconds(rung)):
                chosen = rung
        return chosen

    def climb(self, clock: Clock, jobs: int) -> None:
        """Up to the top, or as far as the limit and the clock let one hope."""
        self._walk.advance(int(_STEPS_A_SITE * self._group.generators.sites))
        if not is_trifling(self._parts, self._weights(self.top)):
            clock.report("looking for symmetries")
            symmetries = find_symmetries(self._group)
            self._symmetries, self._parts = symmetries, parts_of(self._group, symmetries)
            self._mirror()
        allowed, is_timed = seconds_allowed(), clock.remaining < inf
        brief = min(_BRIEF, allowed, clock.remaining / 4)
        for budget in (brief / 20, brief):
            self._wander(clock, jobs, budget)
            is_short = self.seconds(self.top) <= min(_SHORT, allowed, clock.remaining / 4)
            if not is_short and (rung := self._next(budget, inf)):
                self._attempt(rung)
        untimed = _LONGEST_WALK if self.seconds(self.top) <= allowed else allowed * _CONSOLATION / 3
        self._wander(clock, jobs, clock.remaining / 4 if is_timed else untimed)
        while True:
            clock.check()
            budget = min(allowed, clock.remaining * jobs)
            if not is_timed and self.seconds(self._walk.weight) > allowed:
                budget = allowed * _CONSOLATION
            # The estimates may be too high for this machine, so a last try goes beyond them.
            rung = self._next(budget, 4 if is_timed else 20)
            if rung is None and is_timed:
                rung = self._next(min(allowed, 2 * budget), 1)
            if rung is None:
                return
            self._attempt(rung)

    def settle(self) -> Proved:
        """What was proved, with the lightest witness if a short check can still add it."""
        while self.proved is None or (
            self._reached() < self.proved.rung and self.seconds(self.proved.rung) <= _BRIEF
        ):
            self._attempt(self.proved.rung if self.proved else 1)
        return self.proved
