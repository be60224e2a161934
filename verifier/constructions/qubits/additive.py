"""The stabilizer codes of one length and distance, from the cheapest method to the dearest."""

from collections.abc import Iterator
from functools import cache, reduce
from math import lgamma, log

from verifier.budgets.clock import Clock
from verifier.constructions.qubits.families import parity_code, residue_codes, shortened_code
from verifier.constructions.qubits.light_errors import error_count
from verifier.constructions.qubits.paulis import Stabilizer, padded, punctured, side_by_side
from verifier.constructions.qubits.sampler.targets import LONGEST
from verifier.constructions.qubits.search import searched_code
from verifier.kernel.errors import InvalidInput, Undecided
from verifier.kernel.limits import ACTIVE

_QUICK = 300_000
_BRIEF = 1_000_000
_THOROUGH = 20_000_000
# Longer codes are left to the sampler. Beyond its range they get the quick search. Both are also
# put together from shorter ones.
_LONGEST_THOROUGH = 22


@cache
def pure_ceiling(n: int, distance: int) -> int:
    """No pure code is larger. This only saves searches that cannot succeed."""
    if n < 2 * distance - 2:
        return 0
    packing = min(2**n // error_count(n, (distance - 1) // 2), 1 << n - 2 * distance + 2)
    if not packing or n > _LONGEST_THOROUGH + 1:
        return packing
    # The solvers take longer to load than a family takes to build.
    from verifier.bounds.bound import bound

    try:
        return bound(f"qubits:{n}", distance, shadow=True, pure=True).bound
    except (Undecided, InvalidInput):
        return packing


def _search(n: int, k: int, distance: int, effort: int, clock: Clock) -> Stabilizer | None:
    if k < 0 or 1 << k > pure_ceiling(n, distance):
        return None
    # A spread of lines cannot lack just one to three: what is left out must commute too.
    if distance == 3 and (n - k) % 2 == 0 and 1 <= (1 << n - k) // 3 - n <= 3:
        return None
    return searched_code(n, k, distance, effort, clock)


def _are_many(n: int, k: int, distance: int) -> bool:
    """Whether many inequivalent codes are to be expected, if errors escaped independently.

    Where they are not, only a very symmetric code is likely, and the search finds those early.
    """
    size = n - k
    groups = (2 * n * size - size * (3 * size - 1) // 2) * log(2) - n * log(6) - lgamma(n + 1)
    return groups - error_count(n, distance - 1) / (1 << size) > 5


def _improved(n: int, k: int, distance: int, pure: bool, clock: Clock) -> Stabilizer | None:
    """A code with at least k logical qubits.

    A very symmetric code may be easier to find than its subcodes, its punctures or its paddings.
    """
    shorter = () if pure else (n - 1, n - 2)
    for length, logical in [(n, k), (n, k + 1), *((own, k) for own in shorter)]:
        if code := _search(length, logical, distance, _QUICK, clock):
            return padded(code, n)
    if code := _search(n + 1, k - 1, distance + 1, _QUICK, clock):
        return punctured(code)
    if n > _LONGEST_THOROUGH:
        return None
    return _search(n, k, distance, _THOROUGH if _are_many(n, k, distance) else _BRIEF, clock)


def _family_codes(n: int, distance: int, pure: bool) -> Iterator[Stabilizer]:
    for length in (n,) if pure else (n, n - 1, n - 2):
        if length >= distance and (code := shortened_code(length, distance)):
            yield padded(code, n)
    for block in residue_codes(n, distance):
        code = reduce(side_by_side, [block] * (n // block.n))
        if code.n == n or not pure:
            yield padded(code, n)


def _product(n: int, distance: int, pure: bool, clock: Clock) -> Stabilizer | None:
    """Of codes of nearly equal lengths, which the checker can take apart again."""
    count = -(-n // _LONGEST_THOROUGH)
    factors = []
    for part in range(count):
        length = (n + part) // count
        codes = list(stabilizers(length, distance, pure, 1 << length, clock))
        if not codes:
            return None
        factors.append(max(codes, key=lambda code: code.k))
    return reduce(side_by_side, factors)


def stabilizers(
    n: int, distance: int, pure: bool, ceiling: int, clock: Clock
) -> Iterator[Stabilizer]:
    """Codes of at least this distance, until one has dimension `ceiling`. States only if `pure`."""
    if distance <= 1:
        yield Stabilizer(n, (), "a stabilizer code without generators")
        return
    if distance == 2:
        if n > (1 if pure else 3):
            yield parity_code(n)
        return
    wanted = 0 if pure else 1
    enough = (ceiling - 1).bit_length()
    for family_code in _family_codes(n, distance, pure):
        if pure or family_code.k:
            yield family_code
            wanted = max(wanted, family_code.k + 1)
    # With this many logical qubits, a random stabilizer misses at most 16 light errors.
    easy = n - error_count(n, distance - 1).bit_length() + 4
    while wanted <= enough and not _LONGEST_THOROUGH < n <= LONGEST:
        code = _improved(n, max(wanted, min(easy, enough)), distance, pure, clock)
        if code is None:
            break
        yield code
        wanted = code.k + 1
    # A product stands in where nothing was found, or where the group is too large to check whole.
    lacking = wanted == (0 if pure else 1) or n - wanted >= ACTIVE.get()["stabilizer_bits"]
    if lacking and n > _LONGEST_THOROUGH and (product := _product(n, distance, pure, clock)):
        yield product
