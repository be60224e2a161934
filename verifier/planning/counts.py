"""The choice between the two ways of counting words by weight."""

from collections.abc import Sequence

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import ACTIVE
from verifier.planning.trellises import narrow_trellis

# A step is about the time of one branch of a trellis.
_POLYNOMIAL_BITS_IN_A_STEP = 8000
_SLICED_BITS_IN_A_STEP = 30_000


def bits_of(count: int) -> int:
    """The least b with count ≤ 2^b."""
    return (count - 1).bit_length()


def plan_count(code: AdditiveCode) -> Sequence[int] | None:
    """The quicker way that is within the limits: the order of a trellis, or None for slices."""
    limits, trellis, words = ACTIVE.get(), narrow_trellis(code), code.prime**code.dimension
    polynomial_bits = words.bit_length() * code.sites
    size = 1 + polynomial_bits // _POLYNOMIAL_BITS_IN_A_STEP
    # Long polynomials fill memory as more branches would.
    trellis_bits = bits_of(max(trellis.branches, default=1) * (1 + polynomial_bits // 4096))
    ways: list[tuple[int, Sequence[int] | None]] = []
    if trellis_bits <= limits["trellis_bits"]:
        ways.append((sum(trellis.branches) * size, trellis.order))
    if bits_of(words) <= limits["stabilizer_bits"]:
        ways.append((words * code.sites**2 // _SLICED_BITS_IN_A_STEP, None))
    if not ways:
        raise InvalidInput(
            f"the enumerators are out of reach: they need stabilizer_bits={bits_of(words)} or "
            f"trellis_bits={trellis_bits}, over the limits {limits['stabilizer_bits']} and "
            f"{limits['trellis_bits']} (raise one: --limit NAME=N). "
            "For the distance alone, use `macwilliams distance`"
        )
    return min(ways, key=lambda way: way[0])[1]
