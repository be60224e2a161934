"""The exact solution that is nearest to a rounded code, among the codewords of one guess."""

from typing import NamedTuple

import numpy as np
from flint import fmpq

from verifier.algebra.floats import Array
from verifier.algebra.radicals import to_complex
from verifier.constructions.numerical.amplitudes import normalized, parts
from verifier.constructions.numerical.blocks import as_real
from verifier.constructions.numerical.newton import Newton
from verifier.constructions.numerical.recognition import recognized_code
from verifier.constructions.rounded.families import Guess, rigid
from verifier.constructions.rounded.roots import in_typed_basis
from verifier.constructions.rounded.typed import SLACK, TypedCode
from verifier.kernel.codes.equations.family import Family
from verifier.kernel.codes.equations.forms import Equations, Work
from verifier.kernel.codes.equations.operators import detected_operators
from verifier.kernel.codes.equations.span import basis_among
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.limits import require_within
from verifier.kernel.spaces.setting import Setting


class Solution(NamedTuple):
    """`moves[i, a]` takes a typed amplitude to the exact one. `tangents` are moves among codes,
    and `steps` are the same in the unknowns.
    """

    point: list[fmpq]
    moves: Array
    tangents: Array
    steps: Array
    is_regular: bool


def violated_error(code: TypedCode, setting: Setting) -> str | None:
    """An error whose condition the code does not meet exactly as it is typed."""
    guess = rigid(code, code.exact_words)
    equations = Equations(Family(code.vectors, guess.codewords), guess.gram, Work())
    errors = detected_operators(setting).between(code.vectors)
    return next((error.name for error in errors if any(equations.of(error))), None)


def solve(code: TypedCode, setting: Setting, guess: Guess, places: int) -> Solution | None:
    unknowns, work = len(guess.start), Work()
    require_within("unknowns", unknowns, "the number of unknowns")
    equations = Equations(Family(code.vectors, guess.codewords), guess.gram, work)
    errors = detected_operators(setting).between(code.vectors)
    every_form = (form for error in errors for form in equations.of(error))
    if unknowns == 1 and any(every_form):
        return None
    forms = basis_among(every_form, work)
    newton = Newton(forms, unknowns, places)
    if (point := newton.solve(guess.start, range(unknowns))) is None:
        return None
    moves = np.zeros(code.values.shape, dtype=complex)
    directions = np.zeros((unknowns, *code.values.shape), dtype=complex)
    for i, codeword in enumerate(guess.codewords):
        word = {a: Number.sum(c * point[u] for u, c in own.items()) for a, own in codeword.items()}
        if not any(word.values()):
            return None
        word = normalized(word, code.overlaps, places)
        for a in word.keys() | code.words[i].keys():
            move = word.get(a, Number()) - code.words[i].get(a, Number())
            moves[i, a] = complex(*map(float, parts(move, places)))
            for u, coefficient in codeword.get(a, {}).items():
                directions[u, i, a] = to_complex(coefficient)
    _, values, vectors = np.linalg.svd(np.vstack([newton.jacobian(point), np.zeros(unknowns)]))
    rank = np.count_nonzero(values > 1e-7)
    steps = vectors[rank:]
    return Solution(point, moves, np.tensordot(steps, directions, 1), steps, rank == len(forms))


def is_within_rounding(code: TypedCode, solution: Solution) -> bool:
    """Whether each decimal can be that of a code at the solution or next to it, in some basis.

    Newton's steps are short in the Euclidean norm, which may take one amplitude beyond its own
    rounding when another choice takes none. To first order, that is a linear program.
    """
    moves = as_real(solution.moves / code.rounding).ravel()
    if abs(moves).max() <= SLACK:
        return True
    # First order holds only for short moves. A long one could cancel the typed code itself.
    reach = 5 * np.linalg.norm(code.shifts)
    if abs(solution.moves).max() > reach:
        return False
    size = len(code.values)
    mixings = np.einsum("ik,ja->ijka", np.eye(size), code.values).reshape(-1, *code.values.shape)
    directions = np.concatenate([solution.tangents, mixings, 1j * mixings])
    columns = as_real(directions * code.rounding.min() / code.rounding).reshape(-1, len(moves)).T
    return _least_largest(moves, columns, reach / code.rounding.min())[0] <= SLACK


def recentred(code: TypedCode, guess: Guess, solution: Solution) -> Guess | None:
    """The guess with a start among its codes whose longest move is the least, to first order."""
    longest = abs(solution.moves).max()
    if longest > 5 * code.noise or not len(solution.steps):
        return None
    # A codeword is normalized, so a move along it is none.
    along = np.einsum("tia,ia->ti", solution.tangents, code.values.conj()).real
    tangents = solution.tangents - along[:, :, None] * code.values
    # An octagon stands for the circle |z| = r.
    turns = np.exp(1j * np.pi * np.arange(4) / 4)
    moves = np.multiply.outer(solution.moves / longest, turns).real.ravel()
    columns = np.multiply.outer(tangents, turns).real.reshape(len(tangents), -1).T
    weights = _least_largest(moves, columns, 10 * len(moves) ** 0.5)[1]
    steps = (weights @ solution.steps * longest).tolist()
    start = [x + fmpq(*y.as_integer_ratio()) for x, y in zip(solution.point, steps, strict=True)]
    return guess._replace(start=start)


def _least_largest(moves: Array, columns: Array, longest: float) -> tuple[float, Array]:
    """The least maximum of |moves + columns·w| over |w| ≤ longest, and that w."""
    # SciPy's optimizers take longer to load than most codes take to refine.
    from scipy.optimize import linprog

    ones, count = np.ones((len(moves), 1)), columns.shape[1]
    result = linprog(
        np.eye(count + 1)[-1],
        A_ub=np.block([[columns, -ones], [-columns, -ones]]),
        b_ub=np.concatenate([-moves, moves]),
        bounds=[(-longest, longest)] * count + [(0, None)],
    )
    return (float(result.fun), result.x[:-1]) if result.success else (np.inf, np.zeros(count))


def recognized(code: TypedCode, solution: Solution, places: int) -> Guess | None:
    """The code of a singular solution in square roots, in a basis near the typed one."""
    names = list(map(str, range(len(code.keys))))
    if (found := recognized_code(names, code.values + solution.moves)) is None:
        return None
    rows = [{int(a): parse_number(x) for a, x in row.items()} for row in found["codewords"]]
    return in_typed_basis(code, rows, places)
