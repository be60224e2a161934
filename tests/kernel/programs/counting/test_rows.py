"""Every row and every interval of every node, against words that are counted one by one."""

import random
from fractions import Fraction
from itertools import product

import pytest

from tests.kernel.programs.counting.groups import (
    FIVE_QUBIT,
    FOUR_QUBIT,
    HEXACODE,
    IMPURE_SIX,
    random_group,
)
from verifier import Rejected
from verifier.kernel.programs.counting.cases import around_word, css_cases, stabilizer_case
from verifier.kernel.programs.counting.counts import Interval
from verifier.kernel.programs.counting.krawtchouk import krawtchouk
from verifier.kernel.programs.counting.leaves import residues
from verifier.kernel.programs.counting.pairs import FAMILIES, Pairs
from verifier.kernel.programs.counting.parameters import Parameters

NAMED = [FOUR_QUBIT, FIVE_QUBIT, IMPURE_SIX, HEXACODE]
RANDOM = [
    random_group(n, rank, seed=10 * n + rank, even=even)
    for n in range(1, 6)
    for rank in range(n + 1)
    for even in (False, True)
    if not even or (n > 1 and rank < n)
]
QUDITS = [(3, 1, 4), (2, 2, 3), (5, 1, 2), (2, 3, 2), (3, 2, 2)]


def parameters(group):
    stated = group.depth, group.is_pure, group.prime, group.degree
    return Parameters(group.n, group.exponent, *stated)


def every_count(counts, names, *lengths):
    places = [t for length in lengths for t in product(range(counts.code.n + 2), repeat=length)]
    return [count for count in product(names, places) if counts.has(count)]


def fixed(case, truth, names):
    """The narrowest case that holds the group."""
    for count in names:
        case = case.where(count, Interval(truth[count], truth[count]))
    return case


def holds(interval, value):
    return interval.lower <= value and (interval.upper is None or value <= interval.upper)


def row_value(counts, count, truth):
    return sum(c * truth[unknown] for unknown, c in counts.coefficients({count: 1}).items())


def assert_describes(counts, names, truth, boxes):
    assert set(+truth) <= set(names)
    for count in names:
        assert row_value(counts, count, truth) == counts.scale * truth[count], count
    for box in boxes:
        for count in names:
            assert holds(counts.interval(count, box), truth[count]), count
        for unknown in counts.coefficients({}):
            assert holds(counts.unknown_interval(unknown, box), truth[unknown]), unknown


def cases_by_weight(group):
    case = stabilizer_case(parameters(group))
    names = every_count(case.counts, group.sets, 1)
    return names, case, fixed(case, group.by_weight(), names)


@pytest.mark.parametrize("group", NAMED + RANDOM)
def test_counts_by_weight(group):
    names, first, narrowest = cases_by_weight(group)
    assert len(names) == 3 * (group.n + 1)
    assert_describes(first.counts, names, group.by_weight(), [first.box, narrowest.box])


@pytest.mark.parametrize(("prime", "degree", "n"), QUDITS)
def test_counts_by_weight_on_qudits(prime, degree, n):
    for rank in range(n * degree + 1):
        group = random_group(n, rank, rank, prime, degree)
        names, first, narrowest = cases_by_weight(group)
        assert_describes(first.counts, names, group.by_weight(), [first.box, narrowest.box])
        shadows = [row_value(first.counts, ("H", (j,)), group.by_weight()) for j in range(n + 1)]
        assert shadows == [first.counts.scale * value for value in shadow_by_subsets(group)]
        assert min(shadows) >= 0


def shadow_by_subsets(group):
    """Rains's sum over subsets of sites, of signs times the purities of the reduced states."""
    q, subsets = group.prime**group.degree, list(product((0, 1), repeat=group.n))
    supports = group.sites(group.words).any(axis=(2, 3))
    shadow = [Fraction()] * (group.n + 1)
    for kept, signed in product(subsets, repeat=2):
        purity = Fraction(int((supports <= kept).all(axis=1).sum()), q ** sum(kept))
        sign = (-1) ** sum(x > y for x, y in zip(kept, signed, strict=True))
        shadow[sum(signed)] += sign * purity * q**group.n / len(group.words)
    return shadow


def assert_around_every_weight(group):
    _, first, narrowest = cases_by_weight(group)
    for home in "ALH":
        words = {sum(map(bool, word)): word for word in group.letters(home) if any(word)}
        for weight, word in words.items():
            count, truth = (home, (weight,)), group.by_type(home, word)
            case = around_word(first.where(count, Interval(1)), count)
            names = every_count(case.counts, "ALH", 1, 3)
            assert len(names) == 3 * (group.n + 1 + case.counts.size())
            by_weight = around_word(narrowest, count)
            boxes = [case.box, by_weight.box, fixed(by_weight, truth, names).box]
            assert_describes(case.counts, names, truth, boxes)


def assert_pairs(group):
    _, first, narrowest = cases_by_weight(group)
    counts = Pairs(first.counts.code)
    names = every_count(counts, FAMILIES, 4)
    assert len(names) == 5 * counts.size()
    assert_describes(counts, names, group.by_pair(), [first.box, narrowest.box])


def quick_up_to(n):
    groups = NAMED + RANDOM
    return [pytest.param(g, marks=[pytest.mark.slow] * (g.n > n)) for g in groups]


@pytest.mark.parametrize("group", quick_up_to(4))
def test_counts_around_a_word(group):
    assert_around_every_weight(group)


@pytest.mark.parametrize("group", quick_up_to(3))
def test_counts_of_pairs(group):
    assert_pairs(group)


@pytest.mark.parametrize(("prime", "degree", "n"), [(2, 1, 5), *QUDITS])
def test_counts_of_css_codes(prime, degree, n):
    for rank in range(n * degree + 1):
        for x_rank in range(rank // 2 + 1):
            group = random_group(n, rank, rank, prime, degree, x_rank=x_rank)
            case, truth = list(css_cases(parameters(group)))[x_rank], group.by_css_weight()
            names = every_count(case.counts, ("X", "Z", "LX", "LZ"), 1)
            assert_describes(case.counts, names, truth, [case.box, fixed(case, truth, names).box])


@pytest.mark.parametrize("group", [FOUR_QUBIT, FIVE_QUBIT, IMPURE_SIX])
def test_both_residues_are_those_of_the_listed_words(group):
    names, first, narrowest = cases_by_weight(group)
    truth, rng, modulus = group.by_weight(), random.Random(0), 1009
    multipliers = {count: rng.randint(2, 999) for count in names}
    expected = first.counts.scale * sum(y * truth[c] for c, y in multipliers.items()) % modulus
    assert residues(first.counts, narrowest.box, multipliers, modulus) == (expected, expected)
    # No count or unknown is overlooked.
    for loose in (count for count in names if count[1][0] % 2 == 0):
        box = {**narrowest.box, loose: Interval()}
        with pytest.raises(Rejected, match=f"^{loose[0]} {loose[1][0]} is not fixed"):
            residues(first.counts, box, multipliers, modulus)
        if loose[0] == "A":
            with pytest.raises(Rejected, match=f"the unknown A {loose[1][0]} is not fixed"):
                residues(first.counts, box, {("H", (0,)): 1}, modulus)


def test_a_large_table_is_kept_only_until_others_follow():
    """Each rule of a tree can lead to a new length, and a table can take 200 MB."""
    small, large = krawtchouk(5, 4), krawtchouk(40, 997**2)
    assert krawtchouk(40, 997**2) is large
    for n in (41, 42):
        krawtchouk(n, 997**2)
    assert krawtchouk(40, 997**2) is not large
    assert krawtchouk(5, 4) is small
