"""Stern's step of information-set decoding: sums of four rows that vanish on a window of sites."""

import random
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from verifier.kernel.codes.logicals.problem import Problem

# The pairs of so many words have keys of 16 bits, which NumPy sorts by radix.
MOST_WORDS = 360


def _limbs(words: Sequence[int], bits: int) -> NDArray[np.uint64]:
    size = 8 * (1 + (bits - 1) // 64)
    packed = b"".join(word.to_bytes(size, "little") for word in words)
    return np.frombuffer(packed, "<u8").reshape(len(words), -1)


class Matcher:
    """For binary problems in which the width of a site divides 64."""

    def __init__(self, problem: Problem, generator: random.Random) -> None:
        self._problem, self._generator = problem, generator
        # In this order, the pairs among the first m words come first.
        self._pairs = np.tril_indices(MOST_WORDS + 1, -1)
        self._lowest_bits = np.uint64((2**64 - 1) // (2**problem.width - 1))

    def _weights(self, limbs: NDArray[np.uint64]) -> NDArray[np.int64]:
        marks = limbs
        for shift in range(1, self._problem.width):
            marks = marks | limbs >> np.uint64(shift)
        weights: NDArray[np.int64] = np.bitwise_count(marks & self._lowest_bits).sum(1, np.int64)
        return weights

    def lighter(self, words: Sequence[int], free_sites: Sequence[int], weight: int) -> list[int]:
        """Logicals below this weight. Each word has one pivot site, and none of the free sites."""
        problem, generator, width = self._problem, self._generator, self._problem.width
        words = [0, *generator.sample(words, min(len(words), MOST_WORDS))]
        count = len(words) * (len(words) - 1) // 2
        first, second = (side[:count] for side in self._pairs)
        plain = (1 << problem.length) - 1
        limbs = _limbs([word & plain for word in words], problem.length)
        sites = min(count.bit_length() // width, len(free_sites) // 2)
        keys = np.zeros(len(words), np.uint16)
        for site in generator.sample(free_sites, sites):
            limb, shift = divmod(site * width, 64)
            digits = limbs[:, limb] >> np.uint64(shift) & np.uint64(2**width - 1)
            keys = keys << np.uint16(width) | digits.astype(np.uint16)
        keys = keys[first] ^ keys[second]
        order = np.argsort(keys, kind="stable")
        [equal] = np.nonzero(np.diff(keys[order]) == 0)
        terms = np.stack([side[order[equal + k]] for side in (first, second) for k in (0, 1)])
        weights = self._weights(np.bitwise_xor.reduce(limbs.take(terms, 0)))
        terms = terms[:, weights < weight]
        # In a sparse code, most light sums are stabilizers.
        start = problem.packing.length - problem.length
        signatures = _limbs([word >> start for word in words], problem.length)
        terms = terms[:, np.bitwise_xor.reduce(signatures.take(terms, 0)).any(1)]
        return [words[a] ^ words[b] ^ words[c] ^ words[d] for a, b, c, d in terms.T.tolist()]
