"""The transform of a direct sum of irreps of a semisimple group, with its frames."""

import re
from collections.abc import Sequence
from functools import lru_cache, partial
from math import inf

from flint import fmpq, fmpq_mat

from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.exact.matrix import Matrix, rational_select
from verifier.kernel.exact.number import Number
from verifier.kernel.limits import require_within
from verifier.kernel.spaces.copies import find_copies
from verifier.kernel.spaces.irrep import Irrep, Word
from verifier.kernel.spaces.names import Space
from verifier.kernel.spaces.recoupling import recoupling_matrix
from verifier.kernel.spaces.roots import Weight
from verifier.kernel.spaces.shadow import time_reversal_shadow
from verifier.kernel.spaces.transform import Sector, Transform

_PROBE = re.compile(r"(?:<\s*([0-9]{1,4})\s*\|)?([^|]*)(?:\|\s*([0-9]{1,4})\s*>)?")
_LETTER = re.compile(r"f([1-9][0-9]{0,3})(?:\^([0-9]{1,4}))?")


def parse_word(text: str, rank: int) -> Word:
    """A product of lowering operators such as `f1^2 f2`, as nodes counted from 0."""
    word: list[int] = []
    for letter in text.split():
        match = _LETTER.fullmatch(letter)
        if not match or int(match[1]) > rank:
            raise InvalidInput(f"{quote(letter)} is not a power of one of f1 to f{rank}")
        word += [int(match[1]) - 1] * int(match[2] or 1)
        require_within("exponent", len(word), "the length of a word")
    return tuple(word)


class Decomposition:
    """L(V) as a sum of sectors in order of depth, each with its copies."""

    def __init__(self, space: Space) -> None:
        self.roots, highest_weights = space.roots_and_weights()
        require_within("coordinates", len(highest_weights) ** 2, "the number of coordinates")
        self.summands = [Irrep(self.roots, highest) for highest in highest_weights]
        found = find_copies(self.summands)
        counts = {weight: sum(len(c.free) for c in copies) for weight, copies in found.items()}
        coordinates = sum(count**2 for count in counts.values())
        require_within("coordinates", coordinates, f"the number of coordinates, {coordinates},")
        orders, label = self.roots.adjoint_orders(found), space.sector_label
        dimensions = {weight: self.roots.dimension(weight) for weight in found}

        def sector(weight: Weight) -> Sector:
            own, conjugate = label(weight), label(self.roots.dual(weight))
            return Sector(own, dimensions[weight], counts[weight], orders.get(weight), conjugate)

        ordered = sorted(found, key=lambda w: (orders.get(w, inf), dimensions[w], w))
        self.copies = {sector(weight): found[weight] for weight in ordered}

    def probe(self, sector: Sector, text: str) -> list[Number]:
        """⟨v_a|H f_word|v_b⟩ for each copy H. The text is `word`, or `<a| word |b>` in a sum."""
        match = _PROBE.fullmatch(text)
        ends = [int(end or 1) - 1 for end in match.group(1, 3)] if match else []
        if not match or min(ends) < 0 or max(ends) >= len(self.summands):
            raise InvalidInput(f"{quote(text)} is not a probe such as 'f1 f2' or '<1| f1 |2>'")
        target, source = (self.summands[end] for end in ends)
        weight, vector = source.lowered(parse_word(match[2], len(self.roots.nodes)))
        values: list[fmpq] = []
        for copies in self.copies[sector]:
            if (copies.target, copies.source, copies.row_weight) == (target, source, weight):
                values += (copies.rows * vector).entries()
            else:
                values += [fmpq()] * len(copies.free)
        return list(map(Number, values))


decomposition_of = lru_cache(maxsize=4)(Decomposition)


def lie_transform(space: Space) -> Transform:
    parts = decomposition_of(space)
    sectors, copies = list(parts.copies), list(parts.copies.values())
    matrix = recoupling_matrix(copies)
    # Each trivial copy is the identity map from one summand to an equal one.
    identity = [int(trivial.source is trivial.target) for trivial in copies[0]]
    sizes = [parts.roots.dimension(trivial.source.highest) for trivial in copies[0]]
    traces = [on * size for on, size in zip(identity, sizes, strict=True)]
    on_identity = fmpq_mat([[a * b for a in identity] for b in identity]) / space.dimension
    highest = parts.summands[0].highest
    self_dual = len(parts.summands) == 1 and parts.roots.dual(highest) == highest
    exact, shadow = Matrix.from_rational(matrix), None
    if self_dual:
        shadow = partial(time_reversal_shadow, exact, [only for (only,) in copies])
    return Transform(
        dimension=space.dimension,
        sectors=sectors,
        grams=trivial_column_grams(sectors, matrix, traces),
        matrix=exact,
        identity=Matrix.from_rational(on_identity),
        probe=parts.probe,
        shadow=shadow,
    )


def trivial_column_grams(
    sectors: Sequence[Sector], matrix: fmpq_mat, traces: Sequence[int]
) -> list[Matrix]:
    """Read the Gram matrices off the trivial columns: Tr Twirl_ξαβ(I) = d_ξ·G_αβ."""
    trivial = rational_select(matrix, range(matrix.nrows()), range(len(traces) ** 2))
    on_identity = fmpq_mat([[a * b] for a in traces for b in traces])
    values = iter((trivial * on_identity).entries())
    grams = []
    for sector in sectors:
        size = sector.multiplicity
        entries = [next(values) / sector.dimension for _ in range(size**2)]
        grams.append(Matrix.from_entries(size, size, entries))
    return grams
