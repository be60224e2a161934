"""Transforms in closed form: symmetric powers, qudits, and their outer tensor products."""

from collections.abc import Callable, Sequence
from functools import partial, reduce
from itertools import product
from math import comb, prod

from flint import fmpq, fmpq_mat, fmpz_mat, fmpz_poly

from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.limits import require_within
from verifier.kernel.spaces.names import Factor
from verifier.kernel.spaces.transform import Sector, Transform


def _dimensions(factor: Factor) -> list[int]:
    """The dimension of the sector of each depth."""
    n, q = factor.n, factor.q
    if factor.family == "qudits":
        return [comb(n, weight) * (q * q - 1) ** weight for weight in range(n + 1)]
    return [comb(r + q - 2, r) ** 2 * (2 * r + q - 1) // (q - 1) for r in range(n + 1)]


def _racah_matrix(factor: Factor, alternate: bool) -> fmpq_mat:
    """M_tj = (d_t/N)·₄F₃(−t, t+q−1, −j, j+q−1; q−1, −n, n+q; 1), by its recurrence in t.

    With `alternate`, column j is multiplied by (−1)^j.
    """
    n, q = factor.n, factor.q
    previous = [fmpq()] * (n + 1)
    current = [fmpq(-1 if alternate and j % 2 else 1, factor.dimension) for j in range(n + 1)]
    entries: list[fmpq] = []
    for t, dimension in enumerate(_dimensions(factor)):
        entries += [value * dimension for value in current]
        if t < n:
            previous, current = current, _next_racah_row(n, q, t, previous, current)
    return fmpq_mat(n + 1, n + 1, entries)


def _next_racah_row(
    n: int, q: int, t: int, previous: Sequence[fmpq], current: Sequence[fmpq]
) -> list[fmpq]:
    """R_(t+1), from j(j + q − 1)·R_t = up·R_(t+1) − (up + down)·R_t + down·R_(t−1)."""
    up = fmpq((t + q - 1) ** 2 * (t + n + q) * (t - n), (2 * t + q - 1) * (2 * t + q))
    down = fmpq()
    if t > 0:
        down = fmpq(t * t * (t + n + q - 1) * (t - n - 1), (2 * t + q - 1) * (2 * t + q - 2))
    middle = up + down
    return [
        ((middle + j * (j + q - 1)) * now - down * before) / up
        for j, (now, before) in enumerate(zip(current, previous, strict=True))
    ]


def _substitution_matrix(factor: Factor, x: list[int], y: list[int]) -> fmpq_mat:
    """The matrix of A(x, y) ↦ A(x/q, y/q), for two linear polynomials x and y."""
    n = factor.n
    columns = [(fmpz_poly(x) ** (n - j) * fmpz_poly(y) ** j).coeffs() for j in range(n + 1)]
    return fmpq_mat(fmpz_mat(columns).transpose()) / factor.dimension


def _matrix(factor: Factor) -> fmpq_mat:
    if factor.family == "qudits":
        return _substitution_matrix(factor, [1, factor.q**2 - 1], [1, -1])
    return _racah_matrix(factor, alternate=False)


def _has_shadow(factor: Factor) -> bool:
    return factor.family == "qudits" or factor.q == 2 or factor.n == 0


def _shadow(factor: Factor) -> fmpq_mat:
    if factor.family == "qudits":
        return _substitution_matrix(factor, [factor.q - 1, factor.q + 1], [-1, 1])
    return _racah_matrix(factor, alternate=True)


def _square_dimensions(factor: Factor) -> list[int]:
    """Those of the irreps (2n − k, k) of Sym^n ⊗ Sym^n, by Jacobi–Trudi."""
    if _has_shadow(factor):
        return _dimensions(factor)
    n, q = factor.n, factor.q
    # The dimension of Sym^a is at a + 1.
    powers = [comb(a + q - 1, q - 1) for a in range(-1, 2 * n + 2)]
    return [
        powers[2 * n - k + 1] * powers[k + 1] - powers[2 * n - k + 2] * powers[k]
        for k in range(n + 1)
    ]


def _square_shadow(factor: Factor) -> fmpq_mat:
    """From A to the purities of the marginals on s sites, and from those to the weights of P⊗P
    on the irreps (2n − k, k). docs/proofs/irreps.md derives both matrices.
    """
    if _has_shadow(factor):
        return _shadow(factor)
    n, q = factor.n, factor.q
    purities = [[fmpq(1)] * (n + 1)]
    for s in range(n, 0, -1):
        purities.append([x * (s - j) * (s + j + q - 1) / s**2 for j, x in enumerate(purities[-1])])
    projectors = []
    for k in range(n + 1):
        eberlein = fmpz_poly([1, -1]) ** k * fmpz_poly([comb(n - k, s) ** 2 for s in range(n + 1)])
        share = fmpq(comb(2 * n, k) * (2 * n - 2 * k + 1), comb(2 * n, n) * (2 * n - k + 1))
        projectors.append([eberlein[s] * share for s in range(n + 1)])
    return fmpq_mat(projectors) * fmpq_mat(purities[::-1])


def _no_probe(sector: Sector, text: str) -> Sequence[Number]:
    raise InvalidInput("a sector of multiplicity 1 has no frame")


def _combined(
    matrix_of: Callable[[Factor], fmpq_mat], factors: Sequence[Factor], order: Sequence[int]
) -> Matrix:
    """The Kronecker product of one matrix for each factor, with its sectors in this order."""
    matrix = reduce(Matrix.kron, (Matrix.from_rational(matrix_of(factor)) for factor in factors))
    return matrix.select(order, order) if len(factors) > 1 else matrix


def closed_form_transform(factors: Sequence[Factor]) -> Transform:
    return _transform(factors, _dimensions, _matrix)


def closed_form_square(factors: Sequence[Factor]) -> Transform:
    """As `square.py` describes it. A factor that has a shadow of its own contributes that."""
    return _transform(factors, _square_dimensions, _square_shadow)


def _transform(
    factors: Sequence[Factor],
    dimensions_of: Callable[[Factor], list[int]],
    matrix_of: Callable[[Factor], fmpq_mat],
) -> Transform:
    for factor in factors:
        require_within("sites", factor.n, f"the size of {factor.text}")
    size = prod(factor.n + 1 for factor in factors)
    require_within("coordinates", size, "the number of coordinates")
    ranks = list(product(*(range(factor.n + 1) for factor in factors)))
    order = sorted(range(size), key=lambda index: sum(ranks[index]))
    dimensions = list(map(dimensions_of, factors))
    # The sectors of su2 are named by Dynkin label, which is twice the rank.
    steps = [2 if factor.family == "irrep" else 1 for factor in factors]
    sectors = []
    for index in order:
        rank = ranks[index]
        label = "*".join(str(step * r) for step, r in zip(steps, rank, strict=True))
        dimension = prod(own[r] for own, r in zip(dimensions, rank, strict=True))
        sectors.append(Sector(label, dimension, multiplicity=1, depth=sum(rank), conjugate=label))
    has_shadow = all(map(_has_shadow, factors))
    return Transform(
        dimension=prod(factor.dimension for factor in factors),
        sectors=sectors,
        grams=[Matrix.identity(1)] * size,
        matrix=_combined(matrix_of, factors, order),
        identity=Matrix.identity(1),
        probe=_no_probe,
        shadow=partial(_combined, _shadow, factors, order) if has_shadow else None,
    )
