"""The proof that an exact code lies next to one that is given in decimals."""

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count, islice
from math import ceil, floor, log10

from flint import fmpq

from verifier.algebra.integers import as_integer
from verifier.certificate.documents import certificate
from verifier.certificate.notebook import ShowsTheorem
from verifier.certificate.writing import Document, matrix_json
from verifier.constructions.numerical.newton import decimal_text
from verifier.constructions.rounded import nearest
from verifier.constructions.rounded.families import Guess, guesses, rigid
from verifier.constructions.rounded.kept import kept
from verifier.constructions.rounded.local_frames import rotated_stabilizer_code
from verifier.constructions.rounded.roots import simplest_nearby
from verifier.constructions.rounded.typed import FINEST, Miss, TypedCode
from verifier.inputs.code_files import LoadedCode, load_code
from verifier.inputs.spaces import hypotheses
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.read import closed_form_factor
from verifier.kernel.errors import InvalidInput, Rejected, Undecided
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.reading.files import naming
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.setting import Setting

# The ball is this many digits finer than the rounding, and its centre as many again, twice over.
_MARGIN = 6
# A larger miss is no noise, so no tolerance is suggested for it.
_LARGEST_SUGGESTION = 1e-2
# The misses are computed in doubles, so they show no smaller noise.
_LEAST_NOISE = 1e-15


@dataclass(frozen=True)
class Refinement(ShowsTheorem):
    """A code of at least this `depth` exists, and none of its amplitudes is further than `radius`
    from the given ones, with each codeword normalized. `kept` says what else it shares with them.
    `notes` are advice, and prove nothing.
    """

    dimension: int
    depth: int
    radius: Number
    kept: str
    theorem: Theorem
    certificate: Document
    notes: tuple[str, ...] = ()


class NotRefined(Undecided):
    """No exact code was found. `tolerance` is one to try, if the miss looks like noise."""

    def __init__(self, message: str, tolerance: str | None = None) -> None:
        super().__init__(message)
        self.tolerance = tolerance


def refine(source: object, depth: int | None = None, *, tolerance: object = None) -> Refinement:
    """Prove that an exact code of this depth lies within the rounding of a code's decimals.

    `source` is whatever `load_code` takes. Without a depth, it is the greatest that can be proved.
    A single state must be pure. A `tolerance` takes the place of the rounding: the radius is then
    at most that. Raises `Undecided`, naming an error, if it finds no such code.
    """
    loaded = load_code(source)
    loaded.require_subspace()
    depth = None if depth is None else as_integer(depth, "the depth")
    allowed = None if tolerance is None else _read_tolerance(tolerance)
    if "codewords" not in loaded.members:
        raise InvalidInput("only codewords can be rounded; `distance` takes this code as it is")
    with naming(loaded.path):
        search = _Search(loaded, allowed)
    plausible, is_limited = search.plausible_depth(depth)
    if is_limited and (depth is not None or plausible < 2):
        # The error that is named is one of the least depth that fails.
        raise search.failure(plausible + 1, depth)
    for attempt in range(plausible, 1, -1) if depth is None and plausible > 1 else [plausible]:
        if (found := search.refined(attempt)) is not None:
            return replace(found, notes=search.notes(attempt, plausible) if depth is None else ())
    raise search.failure(attempt, depth)


def _read_tolerance(tolerance: object) -> fmpq:
    node = Node(repr(float(tolerance)) if isinstance(tolerance, float) else tolerance, "tolerance")
    if (value := node.rational()) < parse_number(repr(FINEST)).rational():
        raise node.error(f"expected a positive number of at least {FINEST}")
    return value


class _Search:
    """`typed` has the rounding of the digits, and `code` has the tolerance in its place."""

    def __init__(self, loaded: LoadedCode, tolerance: fmpq | None) -> None:
        self.loaded, self.tolerance = loaded, tolerance
        self._reach = "the rounding" if tolerance is None else "the tolerance"
        listed = Node(loaded.members["codewords"], "/codewords")
        self.code = self.typed = TypedCode(hypotheses(loaded.space, 0, None, False)[1], listed)
        if tolerance is not None and not self.typed.is_nearly_dependent:
            self.code = self.typed.with_noise(float(min(tolerance, fmpq(1))))
        sectors = self._hypotheses(0)[1].transform.sectors
        self._deepest = 1 + max(sector.depth or 0 for sector in sectors)
        self._misses: dict[int, Miss] = {}

    def _hypotheses(self, depth: int) -> tuple[Document, Setting]:
        return hypotheses(self.loaded.space, depth, None, len(self.code.words) == 1)

    def _miss(self, depth: int) -> Miss:
        if depth not in self._misses:
            self._misses[depth] = self.code.worst_miss(self._hypotheses(depth)[1])
        return self._misses[depth]

    def _is_plausible(self, depth: int) -> bool:
        if self.code.is_exact:
            return nearest.violated_error(self.code, self._hypotheses(depth)[1]) is None
        return self._miss(depth).size <= self._miss(depth).explained

    def plausible_depth(self, goal: int | None) -> tuple[int, bool]:
        """How deep, up to the goal, rounding can explain each miss; and whether a miss ends it."""
        for depth in count(2):
            if goal is not None and depth > goal:
                return goal, False
            if depth > self._deepest:
                return goal or depth - 1, False
            if not self._is_plausible(depth):
                break
        return depth - 1, True

    def _noise(self, depth: int) -> float:
        """A power of ten above the noise that the misses below this depth suggest."""
        largest = max(self._miss(own).noise for own in {min(depth, 2), depth})
        return float(10.0 ** ceil(log10(4 * max(largest, _LEAST_NOISE))))

    def _suggestion(self, depth: int, goal: int | None) -> str | None:
        """A tolerance for this depth and for the goal, if that is more than was allowed."""
        if self.code.is_nearly_dependent or depth > self._deepest:
            return None
        noise = self._noise(depth)
        if noise > _LARGEST_SUGGESTION or noise <= 2 * self.code.rounding.max():
            return None
        # Noise shows a little more at each depth, until a miss that is of another order.
        with suppress(InvalidInput):
            for deeper in range(depth + 1, min(goal or self._deepest, self._deepest) + 1):
                if self._noise(deeper) > min(10 * noise, _LARGEST_SUGGESTION):
                    break
                noise = max(noise, self._noise(deeper))
        return f"1e{round(log10(noise))}"

    def notes(self, proved: int, plausible: int) -> tuple[str, ...]:
        if proved < plausible:
            estimate = f"by our estimate, {self._reach} explains the misses below depth {plausible}"
            return (f"{estimate}, but no exact code of a depth above {proved} was found.",)
        if (tolerance := self._suggestion(proved + 1, None)) is None:
            return ()
        return (f"the misses at depth {proved + 1} may be noise; try --tolerance {tolerance}.",)

    def failure(self, depth: int, goal: int | None) -> NotRefined:
        is_state = len(self.code.words) == 1
        conditions = "purity" if is_state else "the Knill–Laflamme conditions"
        # Only an exact computation may say that the code lacks a property.
        error = self.code.is_exact and nearest.violated_error(self.code, self._hypotheses(depth)[1])
        if error:
            lacks = (
                f"is not pure below depth {depth}" if is_state else f"does not have depth {depth}"
            )
            fault = f"the error {error}, of depth at most {depth - 1}, violates {conditions}"
            message = f"the {'state' if is_state else 'code'} is exact, and {lacks}: {fault}"
        else:
            message = f"no code of depth {depth} was found within {self._reach}"
            if not self.code.is_nearly_dependent and (miss := self._miss(depth)).size:
                message += f"; as typed, the error {miss.error}, of depth at most {depth - 1},"
                message += f" misses {conditions} by about {miss.size:.1e}"
                if miss.size > miss.explained:
                    message += f", and by our estimate {self._reach} explains {miss.explained:.1e}"
        if (tolerance := self._suggestion(depth, goal)) is not None:
            message += f". If the amplitudes are noisy, try --tolerance {tolerance}"
        return NotRefined(message, tolerance)

    def refined(self, depth: int) -> Refinement | None:
        claim, setting = self._hypotheses(depth)
        for code, guess in self._guesses(depth, setting):
            places, waiting = code.finest_place + 3 * _MARGIN, deque([(guess, True)])
            while waiting:
                guess, is_first = waiting.popleft()
                if (solution := nearest.solve(code, setting, guess, places)) is None:
                    continue
                radius, then = self._radius(code, solution), None
                if radius is not None and solution.is_regular:
                    with suppress(Rejected):
                        return self._certified(code, claim, guess, solution, radius)
                elif radius is not None:
                    then = nearest.recognized(code, solution, places)
                elif is_first and solution.is_regular and self.tolerance is not None:
                    then = nearest.recentred(self.code, guess, solution)
                if then is not None:
                    waiting.append((then, False))
        return None

    def _guesses(self, depth: int, setting: Setting) -> Iterator[tuple[TypedCode, Guess]]:
        """Each with the noise that it assumes. A generous tolerance would blur the structure."""
        is_finer = self.code.rounding.min() < self.typed.rounding.min()
        yield self.code if is_finer else self.typed, rigid(self.typed, self.typed.exact_words)
        levels = [] if self.code.is_exact else [self.code]
        if self.code.noise and self._noise(depth) < self.code.noise:
            levels.insert(0, self.typed.with_noise(self._noise(depth)))
        factor = closed_form_factor(setting.space)
        for code in levels:
            places = code.finest_place + 3 * _MARGIN
            families = guesses(code, factor, places)
            # The first family has the fewest unknowns. The others cost more than exact guesses.
            yield from ((code, guess) for guess in islice(families, 1))
            if (simplest := simplest_nearby(code, places)) is not None:
                yield code, simplest
            if (rotated := rotated_stabilizer_code(code, factor)) is not None:
                yield code, rotated
            yield from ((code, guess) for guess in families)

    def _radius(self, code: TypedCode, solution: nearest.Solution) -> str | None:
        """The distance, rounded up to one digit with room for the width of the ball.

        None if the solution is too far.
        """
        longest = abs(solution.moves).max()
        distance = longest * 1.01 + code.rounding.min() / 100
        exponent = max(0, -floor(log10(distance)))
        digit = floor(distance * 10**exponent) + 1
        radius = f"1/10^{exponent - 1}" if digit == 10 and exponent else f"{digit}/10^{exponent}"
        if self.tolerance is None:
            return radius if nearest.is_within_rounding(code, solution) else None
        if parse_number(radius).rational() <= self.tolerance:
            return radius
        return _short_text(self.tolerance) if longest < float(self.tolerance) else None

    def _certified(
        self,
        code: TypedCode,
        claim: Document,
        guess: Guess,
        solution: nearest.Solution,
        radius: str,
    ) -> Refinement:
        proof: Document = {
            "amplitudes": [
                {code.keys[a]: {str(u): str(c) for u, c in own.items()} for a, own in word.items()}
                for word in guess.codewords
            ],
            "point": [decimal_text(x, code.finest_place + 3 * _MARGIN) for x in solution.point],
            "radius": f"1/10^{code.finest_place + _MARGIN}",
        }
        if guess.gram != Matrix.identity(len(code.words)):
            proof["gram"] = matrix_json(guess.gram)
        typed = [
            {key: amplitude.text() for key, amplitude in word.members().items()}
            for word in Node(self.loaded.members["codewords"]).items()
        ]
        stated = claim | {"dimension": len(typed), "near": {"codewords": typed, "radius": radius}}
        document = certificate("code-exists", stated, proof) | self.loaded.credit
        theorem = verify(document)
        shared = kept(code.exact_words, guess.codewords, len(code.keys))
        return Refinement(
            len(typed), claim["depth"], parse_number(radius), shared, theorem, document
        )


def _short_text(value: fmpq) -> str:
    """
    >>> _short_text(fmpq(1, 400)), _short_text(fmpq(1, 3))
    ('25/10^4', '1/3')
    """
    exponents = range(int(value.q.bit_length()))
    exponent = next((k for k in exponents if (value * 10**k).q == 1), None)
    return str(value) if exponent is None else f"{value * 10**exponent}/10^{exponent}"
