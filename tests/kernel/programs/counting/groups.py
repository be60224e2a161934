"""Small stabilizer groups, with their words listed one by one. It shares no code with the package.

A site of dimension p^m is m sites of dimension p. A word is a row of digits: for each site, m of X
and then m of Z.
"""

import random
from collections import Counter
from functools import cached_property
from itertools import product

import numpy as np


class Group:
    def __init__(self, n, generators, prime=2, degree=1):
        self.n, self.prime, self.degree = n, prime, degree
        self.generators = np.array(generators, dtype=int).reshape(-1, 2 * n * degree)
        self.exponent = n * degree - len(self.generators)

    @cached_property
    def everything(self):
        return np.array(list(product(range(self.prime), repeat=2 * self.n * self.degree)))

    def sites(self, words):
        return words.reshape(len(words), self.n, 2, self.degree)

    def weights(self, words):
        return self.sites(words).any(axis=(2, 3)).sum(axis=1)

    def form(self, words, others):
        turned = self.sites(others)[:, :, ::-1] * np.array([[1], [-1]])
        return words @ turned.reshape(others.shape).T % self.prime

    @cached_property
    def words(self):
        powers = list(product(range(self.prime), repeat=len(self.generators)))
        return np.array(powers, dtype=int).reshape(len(powers), -1) @ self.generators % self.prime

    @cached_property
    def logicals(self):
        inside = set(map(tuple, self.words))
        normalizer = self.everything[~self.form(self.everything, self.generators).any(axis=1)]
        return normalizer[[tuple(word) not in inside for word in normalizer]]

    @cached_property
    def sets(self):
        """By the names of the counts. Only qubits have a shadow."""
        sets = {"A": self.words, "L": self.logicals}
        if self.prime**self.degree == 2:
            parities = self.form(self.everything, self.words) == self.weights(self.words) % 2
            sets["H"] = self.everything[parities.all(axis=1)]
        return sets

    @cached_property
    def least_weight(self):
        """Of the group's words other than the identity."""
        return int(min(self.weights(self.words[1:]), default=self.n + 1))

    @cached_property
    def depth(self):
        return int(min(self.weights(self.logicals), default=self.least_weight))

    @property
    def is_pure(self):
        return self.least_weight >= self.depth

    def by_weight(self, sets=None):
        named = (sets or self.sets).items()
        return Counter((name, (int(w),)) for name, words in named for w in self.weights(words))

    def by_css_weight(self):
        sets = {}
        for (letter, other), (prefix, words) in product(
            (("X", 1), ("Z", 0)), (("", self.words), ("L", self.logicals))
        ):
            sets[prefix + letter] = words[~self.sites(words)[:, :, other].any(axis=(1, 2))]
        return self.by_weight(sets)

    def letters(self, name):
        """The words of a set of qubits, with letters from 0 to 3 that multiply by exclusive or."""
        words = self.sets[name]
        return [tuple(word) for word in (words[:, ::2] + 2 * words[:, 1::2]).tolist()]

    def by_type(self, home, word):
        counts = self.by_weight()
        for name in "ALH":
            counts.update((name, type_around(word, other)) for other in self.letters(name))
        if home == "L":
            coset = (times(word, other) for other in self.letters("A"))
            counts.subtract(("L", type_around(word, other)) for other in coset)
        return counts

    def by_pair(self):
        sets, counts = {name: set(self.letters(name)) for name in "ALH"}, Counter()
        for family in ("AAA", "LAL", "HAH", "HLH", "LLL"):
            for u, v in product(sets[family[0]], sets[family[1]]):
                if times(u, v) in sets[family[2]]:
                    counts[family, (sum(map(bool, v)), *type_around(v, u))] += 1
        return counts


def times(word, other):
    return tuple(x ^ y for x, y in zip(word, other, strict=True))


def type_around(word, other):
    letters = [(x, y) for x, y in zip(word, other, strict=True) if y]
    same, off = sum(x == y for x, y in letters), sum(not x for x, _ in letters)
    return same, len(letters) - same - off, off


def random_group(n, rank, seed, prime=2, degree=1, even=False, x_rank=None):
    """With an `x_rank`, so many generators are of X alone, and the others of Z alone."""
    chance, group = random.Random(seed), Group(n, [], prime, degree)
    for index in range(rank):
        choices = group.logicals
        if even:
            choices = choices[group.weights(choices) % 2 == 0]
        if x_rank is not None:
            choices = choices[~group.sites(choices)[:, :, int(index < x_rank)].any(axis=(1, 2))]
        group = Group(n, [*group.generators, chance.choice(list(choices))], prime, degree)
    return group


def qubit_group(*rows):
    digits = [[bit for x in row for bit in (x in "XY", x in "ZY")] for row in rows]
    return Group(len(rows[0]), digits)


FIVE_QUBIT = qubit_group("XZZXI", "IXZZX", "XIXZZ", "ZXIXZ")
IMPURE_SIX = qubit_group("XZZXII", "IXZZXI", "XIXZZI", "ZXIXZI", "IIIIIZ")
HEXACODE = qubit_group("XZZXII", "IXZZXI", "XIXZZI", "ZXIXZI", "XXXXXX", "ZZZZZZ")
FOUR_QUBIT = qubit_group("XXXX", "ZZZZ")
