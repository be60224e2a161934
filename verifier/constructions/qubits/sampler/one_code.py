"""The search for one code. It also aims at the codes from which lemmas would give that one."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from random import Random

from verifier.budgets.clock import Clock
from verifier.constructions.qubits.light_errors import error_count
from verifier.constructions.qubits.sampler.batches import run_batch
from verifier.constructions.qubits.sampler.targets import Find, Target, Targets, is_searchable

# The share of the batches for each length, by its difference from n.
_SHARES = {0: 12, 1: 5, -1: 4, 2: 3, -2: 2, 3: 1, -3: 1, 4: 1, 5: 1}
_EXTRA_QUBITS = 3


def _is_plausible(n: int, k: int, distance: int) -> bool:
    """No code is known that passes the Hamming bound."""
    return is_searchable(n, k, distance) and error_count(n, (distance - 1) // 2) <= 1 << n - k


def sources(n: int, k: int, distance: int, pure: bool) -> Targets:
    """Any of these gives an [[n, k, d]] code. A very symmetric one may be the easiest to find.

    >>> sources(5, 1, 3, True)
    {(5, 1): Target(distance=3, pure=True), (6, 0): Target(distance=4, pure=True)}
    """
    pure = pure or not k
    targets = {}
    for extra in (own for own in _SHARES if own >= 0 or not pure):
        lost = max(extra, 0)
        for logical in range(max(k - lost, 0), max(k - lost, 0) + _EXTRA_QUBITS):
            if _is_plausible(n + extra, logical, distance + lost):
                targets[n + extra, logical] = Target(distance + lost, pure or logical < k)
    return targets


@contextmanager
def _alarm_put_off() -> Iterator[None]:
    """An exception in the midst of loading Numba, or of compiling, could leave it unusable."""
    is_main = threading.current_thread() is threading.main_thread()
    if not (is_main and hasattr(signal, "SIGALRM") and callable(signal.getsignal(signal.SIGALRM))):
        yield
        return
    rings = []
    previous = signal.signal(signal.SIGALRM, lambda *ring: rings.append(ring))
    try:
        yield
    finally:
        signal.signal(signal.SIGALRM, previous)
    if rings:
        signal.raise_signal(signal.SIGALRM)


def sampled_codes(
    n: int, k: int, distance: int, pure: bool, clock: Clock, batches: int
) -> Iterator[Find]:
    """Finds among the `sources`, until the batches or the time run out."""
    targets = sources(n, k, distance, pure)
    numbers = {length: count() for length, _ in targets}
    if not numbers:
        return
    clock.report(f"sampling symmetric codes for [[{n},{k},{distance}]]")
    lengths, chance = list(numbers), Random(0)
    shares = [_SHARES[length - n] for length in lengths]
    for turn in range(batches):
        clock.check()
        length = chance.choices(lengths, shares)[0] if turn else lengths[0]
        with _alarm_put_off():
            finds = run_batch(length, targets, next(numbers[length]), 0, clock)
        yield from finds
