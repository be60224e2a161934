"""Each rule, carried out on the listed words of small groups."""

from contextlib import suppress

import numpy as np
import pytest

from tests.kernel.programs.counting.groups import (
    FIVE_QUBIT,
    FOUR_QUBIT,
    HEXACODE,
    IMPURE_SIX,
    Group,
    qubit_group,
    random_group,
)
from verifier import Rejected
from verifier.kernel.programs.counting.parameters import RULES, Parameters, after_rule

GROUPS = [
    *(FOUR_QUBIT, FIVE_QUBIT, IMPURE_SIX, HEXACODE),
    *(qubit_group(*rows.split()) for rows in ("XXXXI ZZZZI IIIIX", "YII YZZ", "IXI", "IIZI XXZX")),
    *(
        random_group(n, rank, seed, prime, degree)
        for prime, degree, n in [(2, 1, 3), (2, 1, 4), (3, 1, 3), (2, 2, 2)]
        for rank in range(1, n * degree + 1)
        for seed in range(3)
    ),
]


def spanned(group, words):
    """The group of these words, which are listed site by site."""
    made = Group(words.shape[1], [], group.prime, group.degree)
    for word in words.reshape(len(words), -1):
        if not (made.words == word).all(axis=1).any():
            made = Group(made.n, [*made.generators, word], group.prime, group.degree)
    return made


def longer(group):
    old, width = group.generators, 2 * group.degree
    new = np.eye(group.degree, old.shape[1] + width, old.shape[1], dtype=int)
    return Group(group.n + 1, [*np.pad(old, ((0, 0), (0, width))), *new], group.prime, group.degree)


def subcode(group):
    return Group(group.n, [*group.generators, group.logicals[-1]], group.prime, group.degree)


def measure(group):
    words = group.sites(group.words)
    return spanned(group, words[~words[:, -1, 0].any(axis=1), :-1])


def without_site(group, site):
    words = group.sites(group.words)
    return spanned(group, np.delete(words[~words[:, site].any(axis=(1, 2))], site, axis=1))


def idle(group):
    word = group.sites(group.words[group.weights(group.words) == 1])[0]
    return without_site(group, word.any(axis=(1, 2)).argmax())


MADE = {
    "longer": longer,
    "subcode": subcode,
    "measure": measure,
    "trace": lambda group: without_site(group, -1),
    "idle": idle,
}


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_promises_what_it_makes(rule):
    applied = 0
    for group in GROUPS:
        for pure in {group.is_pure, group.exponent == 0}:
            code = Parameters(group.n, group.exponent, group.depth, pure, group.prime, group.degree)
            with suppress(Rejected):
                promised = after_rule(rule, code, group.least_weight == 1)
                made, applied = MADE[rule](group), applied + 1
                assert not made.form(made.generators, made.generators).any()
                assert (made.n, made.exponent) == (promised.n, promised.exponent)
                assert made.depth >= promised.depth
                assert not promised.pure or made.least_weight >= promised.depth
    assert applied >= 5


def test_a_site_of_four_levels_is_not_idle_after_one_word():
    """It is two qubits, and the word may fix only one of them."""
    with pytest.raises(Rejected, match="a prime q"):
        after_rule("idle", Parameters(3, 1, 1, degree=2), True)
