"""The upper bound that one chosen program gives. It has passed the checker.

The searches are loaded on use, since NumPy and SciPy take longer than an erasure bound does.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from verifier.algebra.integers import as_integer
from verifier.bounds.inequalities import cuts_apply, has_shadow, require_shadow
from verifier.bounds.result import Bound
from verifier.budgets.clock import GRACE_SECONDS, Clock, OutOfTime, Progress
from verifier.certificate.writing import Document
from verifier.inputs.spaces import hypotheses, stated_hypotheses
from verifier.kernel.errors import InvalidInput, Undecided
from verifier.kernel.programs.scope import three_copy_factor
from verifier.kernel.reading.files import Source
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.kernel.spaces.setting import Setting

__all__ = ["Bound", "bound", "has_three_copies", "read_copies"]


def read_copies(copies: int) -> int:
    if (count := as_integer(copies, "the number of copies")) not in (2, 3):
        raise InvalidInput(f"the number of copies must be 2 or 3, not {count}")
    return count


def has_three_copies(setting: Setting) -> bool:
    """Whether the space has a three-copy program that is within the limits."""
    with suppress(InvalidInput):
        return three_copy_factor(setting.space) is not None
    return False


def _by_programs(
    claim: Document, setting: Setting, shadow: bool, copies: int, clock: Clock
) -> Bound:
    from verifier.bounds.two_copies.search import two_copy_bound

    found = two_copy_bound(claim, setting, shadow, clock)
    if copies == 2:
        return found
    from verifier.bounds.three_copies.search import three_copy_bound

    return three_copy_bound(claim, setting, found, clock)


def _build(claim: Document, clock: Clock) -> tuple[Document, Setting]:
    clock.report("building M")
    try:
        with clock.interrupting(GRACE_SECONDS):
            model = claim.get("depth"), claim.get("detect"), "pure" in claim
            return hypotheses(claim["space"], *model)
    except OutOfTime:
        raise Undecided("the search could not decide: time ran out while building M") from None


def _untried(found: Bound, setting: Setting, shadow: bool) -> tuple[str, ...]:
    if found.bound <= (0 if setting.vanishing else 1) or setting.detected <= {0}:
        return ()
    flags = ["--shadow"] if has_shadow(setting) and not shadow else []
    flags += ["--copies 3"] if has_three_copies(setting) else []
    return (*flags, "--best") if cuts_apply(setting, found.bound) else tuple(flags)


def bound(
    space: Source,
    depth: int | None = None,
    *,
    detect: Iterable[str] | None = None,
    shadow: bool = False,
    pure: bool = False,
    copies: int = 2,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Bound:
    """The best bound from two copies, or from three. `verifier.bound` has the details."""
    clock, copies = Clock(timeout, progress), read_copies(copies)
    stated = stated_hypotheses(space, depth, detect, pure)
    if copies == 3:
        three_copy_factor(read_space(Node(stated["space"])))
    claim, setting = _build(stated, clock)
    if shadow:
        require_shadow(setting)
    found = _by_programs(claim, setting, shadow or copies == 3, copies, clock)
    return found if copies == 3 else replace(found, might_lower=_untried(found, setting, shadow))
