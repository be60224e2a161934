"""The lightest logical as a shortest path in the trellis of the passing words."""

from collections.abc import Sequence

from verifier.kernel.codes.logicals.problem import Problem
from verifier.kernel.codes.progress import METER

# The weight of a tagged sum of rows on the sites so far, and that sum.
_Path = tuple[int, int]


def by_paths(problem: Problem, weight: int, proposed_order: Sequence[int]) -> int | None:
    """Each state keeps its lightest path, and the lightest one with another signature.

    Whatever continues them adds the same to both signatures, so at most one of the two ends
    harmless. Hence any path that is dropped can be replaced by one that is kept, at no more weight.
    """
    packing, width = problem.packing, problem.width
    order = problem.checks.complete_order(proposed_order)
    groups = packing.echelon(problem.passing, order, width)
    ahead = packing.mask(problem.length)
    paths: list[_Path] = [(0, 0)]
    for site in order:
        here, choices = packing.mask(width, site * width), packing.span(groups.get(site, ()))
        ahead ^= here
        words = ((w, packing.add(word, choice)) for w, word in paths for choice in choices)
        longer = sorted((w + bool(word & here), word) for w, word in words)
        paths = _best_two(longer, weight, ahead, problem.signature_mask)
        METER.get()(len(longer))
    return next((word for _, word in paths if word & problem.signature_mask), None)


def _best_two(by_weight: list[_Path], most: int, ahead: int, signature_mask: int) -> list[_Path]:
    first: dict[int, _Path] = {}
    second: dict[int, _Path] = {}
    for path in by_weight:
        weight, word = path
        if weight > most:
            break
        state = word & ahead
        if (first.setdefault(state, path)[1] ^ word) & signature_mask:
            second.setdefault(state, path)
    return [*first.values(), *second.values()]
