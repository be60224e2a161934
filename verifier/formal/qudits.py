"""A ray of the linear program of qudits, as the three lists of `coq/QuditRays.v`."""

from collections.abc import Sequence

from flint import fmpq

from verifier.algebra.radicals import approximate
from verifier.formal.development import Script, conclusion
from verifier.formal.rays import Ray
from verifier.formal.scope import out_of_scope
from verifier.formal.syntax import common_unit, definition, in_units, integer, integers
from verifier.kernel.exact.number import Number
from verifier.kernel.spaces.names import Factor
from verifier.kernel.spaces.setting import Setting

LEMMAS = ("Forms", "BinaryForms", "QuditRays")
_CLASSES = {
    "all": ("code", ""),
    "stabilizer": ("stabilizer code", "in_class Stabilizer code -> "),
    "css": ("CSS code", "in_class CSS code -> "),
}


def _precision(values: Sequence[Number]) -> int:
    """Enough bits of each root to keep these signs.

    Roots are linearly independent, so any rationals in their place keep a linear identity.
    """
    bits = 1
    while any(Number(approximate(value, bits)).sign() != value.sign() for value in values):
        bits *= 2
    return bits


def _multipliers(factor: Factor, ray: Ray) -> list[list[fmpq]]:
    """Those of A_w, B_w and S_w in a sum that is zero, with Σ A = N·B_0 and Σ B = N·A_0."""

    def of(name: str, weight: int) -> Number:
        block = ray.blocks[name].get(str(weight))
        return Number() if block is None else block[0, 0]

    weights = range(factor.n + 1)
    gaps = [of("loewner", w) - of("Z", w) for w in weights]
    on_a = [of("Y", w) + of("pure", w) - gaps[w] for w in weights]
    on_b = [of("B", w) + gaps[w] * ray.dimension for w in weights]
    on_a[0] -= ray.scalars["A0"] + ray.scalars["trace_B"] * factor.dimension
    on_b[0] -= ray.scalars["B0"] + ray.scalars["trace_A"] * factor.dimension
    on_shadow = [of("shadow", w) for w in weights]
    on_detected = [a * ray.dimension + b for a, b in zip(on_a, on_b, strict=True)]
    bits = _precision([*on_b, *on_detected, *on_shadow])
    return [[approximate(value, bits) for value in row] for row in (on_a, on_b, on_shadow)]


def _data(factor: Factor, ray: Ray) -> str:
    """Coq's sums of weight w are q^(3n − w)·A_w, q^(3n − w)·B_w and (2q)^n·S_(n − w)."""
    n, q = factor.n, factor.q
    on_a, on_b, on_shadow = _multipliers(factor, ray)
    lists = {
        "multipliers_of_a": [x * q**w for w, x in enumerate(on_a)],
        "multipliers_of_b": [x * q**w for w, x in enumerate(on_b)],
        "multipliers_of_shadows": [x * fmpq(q * q, 2) ** n for x in reversed(on_shadow)],
    }
    unit = common_unit([x for values in lists.values() for x in values])
    parts = [
        definition(name, "seq Z", integers(in_units(x, unit) for x in values))
        for name, values in lists.items()
    ]
    whole = f"QuditRay {integer(ray.dimension)} {' '.join(lists)}"
    return "\n".join([*parts, definition("ray", "qudit_ray", whole)])


def _distance(setting: Setting) -> int:
    """Every code detects the identity, so it is at least 1."""
    weights = setting.detected | {0}
    if weights != set(range(len(weights))):
        raise out_of_scope("the detected weights are not all those below a distance")
    return len(weights)


def qudit_claim(n: int, q: int, distance: int, pure: bool, bound: int, code_class: str) -> str:
    noun, hypothesis = _CLASSES[code_class]
    purity = f" that is pure below weight {distance}" if pure else ""
    return (
        f"(* Every {noun} in qudits:n={n},q={q} of distance at least {distance}{purity}\n"
        f"   has dimension K <= {bound}. *)\n"
        "Definition claim :=\n"
        f"  forall (C : numClosedFieldType) K (code : 'I_K -> word {n} {q} -> C),\n"
        f"  isometry code -> {hypothesis}distance_at_least {distance} code ->\n"
        f"  {conclusion(bound, f'pure_below {distance} code' if pure else None)}"
    )


def qudit_script(factor: Factor, setting: Setting, bound: int, ray: Ray) -> Script:
    claim = qudit_claim(factor.n, factor.q, _distance(setting), setting.pure, bound, "all")
    proof = f"qudit_bound {str(setting.pure).lower()} ray"
    return Script(("Codes", "Qudits"), claim, LEMMAS, _data(factor, ray), proof)
