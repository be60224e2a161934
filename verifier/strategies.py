"""Hypothesis strategies for exact numbers, operators, codes and enumerator data.

They need the extra `strategies`. docs/guides/property-tests.md has a walk-through.
"""

from collections.abc import Sequence
from typing import Any

from flint import fmpq
from hypothesis import strategies as st

from verifier.algebra.integers import as_integer
from verifier.enumerators.macwilliams import transform
from verifier.inputs.spaces import basis_keys, stated_space
from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.reading.files import Source

__all__ = ["codes", "enumerator_data", "numbers", "operators"]


def numbers(
    *, radicands: Sequence[int] = (2, 3, 5), real: bool = False, height: int = 9
) -> st.SearchStrategy[Number]:
    """Sums of up to three terms c·√r, with r = 1 or a radicand, times i unless `real`.

    The numerator and the denominator of c are at most `height`.
    """
    height = as_integer(height, "the height", 1)
    roots = [Number(sign * r).sqrt() for sign in (1, -1)[: 2 - real] for r in (1, *radicands)]
    coefficients = st.builds(fmpq, st.integers(-height, height), st.integers(1, height))
    terms = st.builds(Number.__mul__, st.sampled_from(roots), coefficients)
    return st.lists(terms, min_size=1, max_size=3).map(Number.sum)


def _matrices(
    height: int, width: int, entries: st.SearchStrategy[Number] | None
) -> st.SearchStrategy[Matrix]:
    if entries is not None:
        listed = st.lists(entries, min_size=height * width, max_size=height * width)
        return listed.map(lambda values: Matrix.from_entries(height, width, values))
    # One byte an entry keeps a large matrix within Hypothesis's budget for an example.
    parts = (0, 1, -1, 2, -2, 3, -3)
    gaussian = [Number(-1).sqrt() * b + a for b in parts for a in parts]
    return st.binary(min_size=height * width, max_size=height * width).map(
        lambda data: Matrix.from_entries(height, width, (gaussian[x % len(gaussian)] for x in data))
    )


def operators(
    size: int,
    *,
    entries: st.SearchStrategy[Number] | None = None,
    hermitian: bool = False,
    semidefinite: bool = False,
) -> st.SearchStrategy[Matrix]:
    """Square matrices, by default of small Gaussian integers."""
    size = as_integer(size, "the size")
    if semidefinite:
        factors = st.integers(1, size).flatmap(lambda rank: _matrices(size, rank, entries))
        return factors.map(lambda factor: factor @ factor.adjoint())
    matrices = _matrices(size, size, entries)
    return matrices.map(lambda matrix: matrix + matrix.adjoint()) if hermitian else matrices


def codes(
    space: Source, *, dimension: int | None = None, entries: st.SearchStrategy[Number] | None = None
) -> st.SearchStrategy[dict[str, Any]]:
    """The contents of code files, with independent complex codewords: 1 to 3 unless given."""
    stated, keys = stated_space(space), basis_keys(space)
    dimension = None if dimension is None else as_integer(dimension, "the dimension of a code")
    if dimension is not None and not 1 <= dimension <= len(keys):
        raise InvalidInput(f"the dimension of a code must be from 1 to {len(keys)}")

    @st.composite
    def code(draw: st.DrawFn) -> dict[str, Any]:
        size = dimension or draw(st.integers(1, min(3, len(keys))))
        rows = draw(_matrices(size, len(keys), entries)).rows()
        pivots = draw(
            st.lists(st.integers(0, len(keys) - 1), min_size=size, max_size=size, unique=True)
        )
        # A triangle of pivots makes the codewords independent, with no need to filter.
        for count, row in enumerate(rows):
            for earlier in pivots[:count]:
                row[earlier] = Number()
            row[pivots[count]] = row[pivots[count]] or Number(1)
        words = [{key: str(x) for key, x in zip(keys, row, strict=True) if x} for row in rows]
        return {"space": stated, "codewords": words}

    return code()


def enumerator_data(
    space: Source, *, entries: st.SearchStrategy[Number] | None = None, semidefinite: bool = False
) -> st.SearchStrategy[dict[str, Matrix]]:
    """A Hermitian block for each sector, by label. No code need have these blocks."""
    blocks = {
        sector.label: operators(
            sector.multiplicity, entries=entries, hermitian=True, semidefinite=semidefinite
        )
        for sector in transform(space).sectors
    }
    return st.tuples(*blocks.values()).map(lambda drawn: dict(zip(blocks, drawn, strict=True)))
