"""From floating-point multipliers to a short exact dual ray."""

from collections.abc import Sequence

from flint import fmpq

from verifier.algebra.radicals import approximate, nearest_integer
from verifier.bases.frames import frames_json
from verifier.bounds.two_copies.coordinates import real_part
from verifier.bounds.two_copies.program import Program
from verifier.bounds.two_copies.scaling import Solution
from verifier.bounds.two_copies.square_frames import square_frames_json
from verifier.certificate.writing import Document, block_json
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.positivity import NotSemidefinite, semidefinite_pivots

_KEYS = ("Z", "loewner", "shadow", "square_shadow", "rank_cuts", "pure")


def is_semidefinite(block: Matrix) -> bool:
    try:
        semidefinite_pivots(block)
    except NotSemidefinite:
        return False
    return True


def simplest_between(low: fmpq, high: fmpq) -> fmpq:
    """The fraction with the least denominator strictly between two others.

    >>> simplest_between(fmpq(3, 10), fmpq(2, 5))
    1/3
    """
    if low < 0 < high:
        return fmpq()
    if high <= 0:
        return -simplest_between(-high, -low)
    quotients = []
    while (whole := low.floor()) + 1 >= high:
        quotients.append(whole)
        low, high = 1 / (high - whole), 1 / (low - whole) if low > whole else 2 + 1 / (high - whole)
    result = fmpq(low.floor() + 1)
    for whole in reversed(quotients):
        result = whole + 1 / result
    return result


def trivial_ray(dimension: int) -> Document:
    """A_0 ≤ Σ Tr A says that K ≤ N."""
    return {"method": "dual-ray", "dimension": dimension + 1, "A0": "-1", "trace_A": "1"}


class _Rounder:
    """The multipliers of K·B − A, the shadow and the cuts become integers, at a scale to be found.

    The rest of the ray is then forced: Y is the remainder, and raising the multiplier of
    Σ Tr A = K makes it positive, at a cost that the margin of infeasibility has to cover.
    """

    def __init__(self, program: Program, solution: Solution, bits: int) -> None:
        self._program, self._solution, self._bits = program, solution, 4 * bits
        self._maps = {name: m for name, m in program.maps(solution.size).items() if name != "A"}
        self.largest = max(abs(x) for name in self._maps for x in solution.multipliers[name])
        self.largest = self.largest or abs(solution.on_trace) or fmpq(1)
        self._used = {
            name: [k for s in program.layouts[name].spans if any(values[j] for j in s) for k in s]
            for name, values in solution.multipliers.items()
        }
        self._maps = {n: m.select(self._used[n]).transpose() for n, m in self._maps.items()}

    def _integers(self, name: str, scale: fmpq) -> list[Number]:
        program, layout = self._program, self._program.layouts[name]
        values = [Number(nearest_integer(x * scale)) for x in self._solution.multipliers[name]]
        if name == "rank_cuts" and program.cuts:
            active = program.cuts.active(self._solution.size)
            values = [
                x * int(s.label in active) for x, s in zip(values, layout.sectors, strict=True)
            ]
        for index, span in enumerate(layout.spans):
            is_free = name == "gap" and index in program.setting.detected
            if not is_free and any(values[k] for k in span):
                size, basis = layout.frames[index].height, layout.bases[index]
                lift = real_part(Matrix.identity(size).reshape(1, size**2) @ basis).entries()
                while not is_semidefinite(layout.multiplier(index, values)):
                    values[span.start : span.stop] = map(Number.__add__, values[span.start :], lift)
                    lift = [entry * 2 for entry in lift]
        return values

    def _scalars(self, remainder: Sequence[Number], scale: fmpq) -> tuple[fmpq, fmpq] | None:
        """Simple multipliers of A_0 and Σ Tr A that use most of the margin and leave some."""
        size, n = self._solution.size, self._program.transform.dimension
        on_trace, on_identity = self._solution.on_trace * scale, self._solution.on_identity * scale
        if len(self._program.spans[0]) == 1:
            # Y_0 = remainder + on_trace + on_identity can be made zero, whatever on_trace is.
            needed = -approximate(remainder[0], self._bits)
            most = (
                -needed * fmpq(size, n - size)
                if size < n
                else 2 * abs(on_trace) + self.largest * scale * n * n
            )
            if most <= on_trace:
                return None
            on_trace = simplest_between((on_trace + 3 * most) / 4, most)
            least, most = needed - on_trace, -on_trace * fmpq(n, size)
            return (simplest_between(least, most), on_trace) if least < most else None
        margin = -(on_identity + on_trace * fmpq(n, size))
        if margin <= 0:
            return None
        on_identity = simplest_between(on_identity, on_identity + margin / 4)
        most = -on_identity * fmpq(size, n)
        return on_identity, simplest_between((on_trace + 3 * most) / 4, most)

    def attempt(self, largest: int) -> Document | None:
        """The proof whose largest integer is about this, if it is positive where it must be."""
        program, scale = self._program, largest / self.largest
        integers = {name: self._integers(name, scale) for name in self._maps}
        remainder = [Number()] * program.size
        for name, matrix in self._maps.items():
            image = matrix.apply([integers[name][k] for k in self._used[name]])
            remainder = list(map(Number.__sub__, remainder, image))
        if (scalars := self._scalars(remainder, scale)) is None:
            return None
        terms = zip(remainder, program.identity, program.trace, strict=True)
        remainder = [r + identity * scalars[0] + trace * scalars[1] for r, identity, trace in terms]
        blocks: dict[str, dict[int, Matrix]] = {name: {} for name in _KEYS}
        for index in reversed(range(len(program.spans))):
            block = program.multiplier(index, remainder)
            if index in program.setting.vanishing:
                # Purity frees Y here, so any large enough negative multiplier will do.
                total = sum(abs(approximate(x, 8)) for x in real_part(block).entries())
                identity, excess = Matrix.identity(block.height), int(total + 1)
                while not is_semidefinite(block + identity * excess):
                    excess *= 2
                blocks["pure"][index] = identity * -excess
            elif not is_semidefinite(block):
                return None
        for name, values in integers.items():
            for index, span in enumerate(program.layouts[name].spans):
                if any(values[k] for k in span):
                    block = program.layouts[name].multiplier(index, values)
                    if name == "gap" and index in program.setting.detected:
                        blocks["Z"][index] = -block
                    else:
                        blocks["loewner" if name == "gap" else name][index] = block
        return self._proof(scalars, blocks)

    def _proof(self, scalars: tuple[fmpq, fmpq], blocks: dict[str, dict[int, Matrix]]) -> Document:
        program = self._program
        proof: Document = {"method": "dual-ray", "dimension": self._solution.size}
        proof |= {"A0": str(scalars[0]), "trace_A": str(scalars[1])}
        frames: dict[int, Matrix] = {}
        square_frames: dict[int, Matrix] = {}
        for name, own in blocks.items():
            layout = program.layouts.get(name, program)
            if own:
                proof[name] = {layout.sectors[i].label: block_json(own[i]) for i in sorted(own)}
            if layout is program:
                frames |= {index: layout.frames[index] for index in own}
            elif name == "square_shadow":
                square_frames = {index: layout.frames[index] for index in own}
        space = program.setting.space
        return proof | frames_json(space, frames) | square_frames_json(space, square_frames)


def round_ray(program: Program, solution: Solution, bits: int) -> Document | None:
    """A dual ray at the solution's K, with integers nearly as small as rounding allows."""
    rounder = _Rounder(program, solution, bits)
    failed, exponent = -1, 4
    while (proof := rounder.attempt(1 << exponent)) is None:
        if exponent > 2 * bits:
            return None
        failed, exponent = exponent, 2 * exponent
    if failed < 0:
        return next(filter(None, map(rounder.attempt, range(1, 17))))
    while exponent - failed > 1 + exponent // 8:
        middle = (failed + exponent) // 2
        if shorter := rounder.attempt(1 << middle):
            proof, exponent = shorter, middle
        else:
            failed = middle
    return proof
