"""Both counts of words, against a list of every word."""

import random
from collections import Counter
from itertools import product

import pytest

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.additive.packing import Packing
from verifier.kernel.codes.additive.slices import sliced_weight_distribution
from verifier.kernel.codes.additive.trellis import trellis_weight_distribution

# The prime, the digits of a site, the number of sites, and the most rows.
SHAPES = [(2, 1, 13, 7), (2, 2, 8, 7), (2, 4, 4, 7), (3, 1, 8, 4), (3, 2, 5, 4), (7, 1, 5, 2)]


def random_code(generator, prime, width, sites, most):
    density = generator.choice([0.3, 0.6, 1, 1])
    rows = [
        [generator.randrange(prime) * (generator.random() < density) for _ in range(width * sites)]
        for _ in range(generator.randint(0, most))
    ]
    return AdditiveCode(prime, width, sites, rows)


def words_of(code, rows):
    return {
        tuple(
            sum(k * row[c] for k, row in zip(factors, rows, strict=True)) % code.prime
            for c in range(code.length)
        )
        for factors in product(range(code.prime), repeat=len(rows))
    }


def weight(code, word):
    return sum(any(word[k : k + code.width]) for k in range(0, code.length, code.width))


@pytest.mark.parametrize("shape", SHAPES)
def test_weight_distributions(shape, monkeypatch):
    monkeypatch.setattr("verifier.kernel.codes.additive.slices._MASK_BITS", 60)
    generator = random.Random(0)
    for _ in range(25):
        code = random_code(generator, *shape)
        counts = Counter(weight(code, word) for word in words_of(code, code.rows))
        expected = [counts[w] for w in range(code.sites + 1)]
        assert sliced_weight_distribution(code) == expected
        order = generator.sample(range(code.sites), code.sites)
        assert trellis_weight_distribution(code, order) == expected
        wrong = [generator.randint(-2, code.sites + 2) for _ in range(generator.randrange(9))]
        assert trellis_weight_distribution(code, wrong) == expected
        assert code.prime**code.dimension == sum(expected)


def test_a_packed_word_keeps_every_digit():
    packing = Packing(5, 3)
    assert packing.unpack(packing.negative(packing.pack([1, 0, 3]))) == [4, 0, 2]
