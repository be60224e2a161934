"""An irreducible representation, built weight space by weight space over Q."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import factorial

from flint import fmpq, fmpq_mat

from verifier.kernel.exact.matrix import rational_echelon, rational_identity, rational_select
from verifier.kernel.spaces.roots import RootSystem, Weight, minus, plus

Word = tuple[int, ...]


class Irrep:
    """The irrep with unit highest weight vector v, on a basis of words f_i f_j … f_k v.

    The e_i and f_i are Chevalley generators with e_i = f_i†. The basis is not normalized: each
    weight space carries its Gram matrix. Operators are blocks between weight spaces, and vectors
    are columns.
    """

    def __init__(self, roots: RootSystem, highest: Weight) -> None:
        self.roots, self.highest = roots, highest
        self.words: dict[Weight, list[Word]] = {highest: [()]}
        self.gram = {highest: rational_identity(1)}
        self._raising: dict[tuple[int, Weight], fmpq_mat] = {}
        self._lowering: dict[tuple[Weight, Weight], fmpq_mat] = {}
        level = [highest]
        while level:
            below = {minus(weight, simple) for weight in level for simple in roots.simple}
            level = [weight for weight in sorted(below) if self._add_weight_space(weight)]
        self.lowest = next(reversed(self.words))
        # The square of the longest Weyl element acts as this sign.
        self.parity = -1 if len(self.words[self.lowest][0]) % 2 else 1

    def _add_weight_space(self, weight: Weight) -> bool:
        """Keep the independent f_i x. Below v, a vector is zero exactly if every e_j kills it."""
        simple = self.roots.simple
        raised = {i: plus(weight, simple[i]) for i in self.roots.nodes}
        above = {i: source for i, source in raised.items() if source in self.words}
        stacked = self._raised_candidates(above)
        reduced, pivots = rational_echelon(stacked)
        if not pivots:
            return False
        candidates = [(i, *word) for i, source in above.items() for word in self.words[source]]
        self.words[weight] = [candidates[pivot] for pivot in pivots]
        # ⟨f_i x|y⟩ = ⟨x|e_i y⟩, for every candidate f_i x and every basis vector y.
        overlaps: list[list[fmpq]] = []
        for i, source in above.items():
            span = range(len(overlaps), len(overlaps) + self.size(source))
            self._lowering[simple[i], source] = rational_select(reduced, range(len(pivots)), span)
            self._raising[i, weight] = rational_select(stacked, span, pivots)
            overlaps += (self.gram[source] * self._raising[i, weight]).tolist()
        self.gram[weight] = fmpq_mat([overlaps[pivot] for pivot in pivots])
        return True

    def _raised_candidates(self, above: Mapping[int, Weight]) -> fmpq_mat:
        """The matrix whose block (j, i) is e_j f_i = f_i e_j + δ_ij·h_i, on the space above[i]."""
        simple = self.roots.simple
        rows: list[list[fmpq]] = []
        for j in above:
            blocks = []
            for i, source in above.items():
                block = self.lowering(simple[i], plus(source, simple[j])) * self.raising(j, source)
                if i == j:
                    block += rational_identity(self.size(source)) * source[i]
                blocks.append(block.tolist())
            for pieces in zip(*blocks, strict=True):
                rows.append([entry for piece in pieces for entry in piece])
        return fmpq_mat(rows)

    def size(self, weight: Weight) -> int:
        return len(self.words.get(weight, ()))

    def raising(self, node: int, weight: Weight) -> fmpq_mat:
        """e_node on this weight space."""
        if (node, weight) in self._raising:
            return self._raising[node, weight]
        return fmpq_mat(self.size(plus(weight, self.roots.simple[node])), self.size(weight))

    def lowering(self, root: Weight, weight: Weight) -> fmpq_mat:
        """The operator f of a positive root on this weight space."""
        if (root, weight) not in self._lowering:
            node, parent, _ = self.roots.positive[root]
            shape = self.size(minus(weight, root)), self.size(weight)
            if parent is None or 0 in shape:
                return fmpq_mat(*shape)
            simple, f = self.roots.simple[node], self.lowering
            first = f(simple, minus(weight, parent)) * f(parent, weight)
            second = f(parent, minus(weight, simple)) * f(simple, weight)
            self._lowering[root, weight] = first - second
        return self._lowering[root, weight]

    def lowered(self, word: Sequence[int]) -> tuple[Weight, fmpq_mat]:
        """The weight and the coordinates of the vector f_word v."""
        weight, vector = self.highest, rational_identity(1)
        for node in reversed(word):
            vector = self.lowering(self.roots.simple[node], weight) * vector
            weight = minus(weight, self.roots.simple[node])
        return weight, vector

    @cached_property
    def lowest_vector(self) -> fmpq_mat:
        """w = g·v, with g the Tits lift of the longest Weyl element. It is a unit vector."""
        word, scale = [], 1
        for node, label, _ in self.roots.descent(self.highest):
            word += [node] * label
            scale *= factorial(label)
        return self.lowered(word[::-1])[1] / scale

    def mirror(
        self, nodes: Sequence[int], into: "Irrep | None" = None
    ) -> dict[Weight, tuple[Weight, fmpq_mat]]:
        """The map with v ↦ w and f_i x ↦ −e_nodes[i]·(image of x): by weight, (target, block).

        It goes into this irrep, unless another is given.
        """
        into = into or self
        images: dict[Word, fmpq_mat] = {(): into.lowest_vector}
        result = {self.highest: (into.lowest, into.lowest_vector)}
        for weight, words in list(self.words.items())[1:]:
            for word in words:
                first, rest = word[0], word[1:]
                start, _ = result[plus(weight, self.roots.simple[first])]
                images[word] = -into.raising(nodes[first], start) * images[rest]
                target = plus(start, self.roots.simple[nodes[first]])
            columns = [images[word].entries() for word in words]
            result[weight] = target, fmpq_mat(columns).transpose()
        return result

    @cached_property
    def longest_element(self) -> dict[Weight, tuple[Weight, fmpq_mat]]:
        """g, which conjugates f_i to −e_i*, where i ↦ i* is the duality of the diagram."""
        numbered = tuple(node + 1 for node in self.roots.nodes)
        return self.mirror([label - 1 for label in self.roots.dual(numbered)])
