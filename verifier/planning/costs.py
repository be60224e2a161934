"""What the inner loops cost, in nanoseconds. `python -m benchmarks rates` tests them."""

from typing import NamedTuple

from verifier.kernel.codes.logicals.plans import Plan

# The unit of the limit `distance_bits`: 2^30 of these are ten minutes.
STEP = 560
# Matching syndromes: a word that is stored, one that is looked up, and a batch of either.
STORED, LOOKED_UP, BATCH = 400, 90, 2000
# A one-site error that is tried on a cluster, and a cluster that is kept.
TRY, CLUSTER = 350, 800
# A branch of a trellis.
BRANCH = 1500
# An operation on a plane takes a fixed time, and one nanosecond for so many of its bits.
OPERATION, BITS_IN_A_NANOSECOND = 45, 75
# Arithmetic modulo an odd prime, against exclusive or.
ODD_PRIME = 3


class Estimate(NamedTuple):
    """A plan, its time, the `work` that it will tell the meter, and the time each share repeats."""

    nanoseconds: int
    plan: Plan
    work: int
    repeated: int = 0
