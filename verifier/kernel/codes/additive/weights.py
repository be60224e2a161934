"""The two ways of counting words by weight."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.additive.slices import sliced_weight_distribution
from verifier.kernel.codes.additive.trellis import trellis_weight_distribution
from verifier.kernel.codes.tasks import Task


@dataclass(frozen=True)
class CountTask(Task):
    """Its plan is an order of the sites for a trellis, or None to count word by word."""

    code: AdditiveCode


def weight_counter(code: AdditiveCode) -> Callable[[], list[int]]:
    """The way that is planned. Nothing is counted until it is called."""
    order = CountTask(code).plan()
    if isinstance(order, Sequence):
        return partial(trellis_weight_distribution, code, order)
    return partial(sliced_weight_distribution, code)
