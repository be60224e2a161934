"""The claim about an irrep, and the data of its proof, as `coq/IrrepRays.v` reads them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from math import lcm

from flint import fmpq

from verifier.formal.development import Script, conclusion
from verifier.formal.irreps.identity import Copy, Identity, Multipliers, Term, rational_identity
from verifier.formal.irreps.representation import (
    Descent,
    Operator,
    Representation,
    Weight,
    adjoint,
    combination,
    dynkin_labels,
    highest_weight,
    primitive,
)
from verifier.formal.irreps.sectors import Sector, sectors_of
from verifier.formal.rays import Ray
from verifier.formal.syntax import common_unit, definition, in_units, integer, integers, sequence
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.limits import require_within
from verifier.kernel.spaces.names import Factor
from verifier.kernel.spaces.setting import Setting

LEMMAS = ("Forms", "Sparse", "Generators", "IrrepRays")


def _sparse(operator: Operator) -> str:
    entries = sorted(operator.items())
    return sequence(f"entry {i} {j} {integer(int(value.p))}" for (i, j), value in entries)


def _weight(weight: Weight) -> str:
    return sequence(map(str, weight)) + "%R"


def _primitive(term: Term) -> Term:
    unit, operator = primitive(term.operator)
    return Term(term.a * unit**2, term.b * unit**2, operator)


def _merged(terms: Iterable[Term]) -> list[Term]:
    """One term for an operator, its multiples and its adjoint."""
    merged: dict[tuple[object, ...], Term] = {}
    for term in terms:
        both = _primitive(term), _primitive(term._replace(operator=adjoint(term.operator)))
        new = min(both, key=lambda own: list(own.operator.items()))
        old = merged.get(key := tuple(new.operator.items()), Term(fmpq(), fmpq(), {}))
        merged[key] = Term(old.a + new.a, old.b + new.b, new.operator)
    return list(merged.values())


class Generators:
    """The matrix units, over the one denominator that also makes the identity integral."""

    def __init__(self, space: Representation) -> None:
        self._space, sites = space, range(space.q)
        self._units = [[space.unit(a, b) for b in sites] for a in sites]
        values = (x for row in self._units for unit in row for x in unit.values())
        self.denominator = lcm(*space.norms, *(int(x.q) for x in values))

    def steps(
        self, descents: Sequence[Descent], scales: Sequence[fmpq], results: Sequence[Operator]
    ) -> str:
        """Vector k of an irrep is scales[k]·results[k], and each follows from those before it."""
        steps = []
        for descent, scale, result in zip(descents, scales[1:], results[1:], strict=True):
            values = [scale * self.denominator, *(c * scales[k] for c, _, k in descent)]
            unit = common_unit(values) * (1 if scale > 0 else -1)
            multiple, *coefficients = (integer(in_units(value, unit)) for value in values)
            sources = sequence(
                f"Source {coefficient} {node + 1} {node} {k}"
                for coefficient, (_, node, k) in zip(coefficients, descent, strict=True)
            )
            steps.append(f"Step {multiple} {sources}\n      {_sparse(result)}")
        return sequence(steps)

    def definitions(self) -> str:
        space, size = self._space, self._space.dimension
        units = sequence(
            sequence(_sparse(combination([(self.denominator, unit)])) for unit in row)
            for row in self._units
        )
        whole = f"Representation {integers(space.norms)} {integer(self.denominator)}\n  {units}"
        vectors = [{(k, 0): fmpq(1)} for k in range(size)]
        steps = self.steps(space.descents, [fmpq(1)] * size, vectors)
        return definition("irrep", "representation", whole) + definition(
            "from_highest", "seq step", steps
        )


class _Data:
    """The identity in integers. Each long value gets a name, as Coq is slow on one huge term."""

    def __init__(self, generators: Generators, identity: Identity) -> None:
        self._generators, self._detected = generators, identity.detected
        share = fmpq(1, generators.denominator**2)
        self._first = Term(identity.on_identity.a * share, identity.on_identity.b * share, {})
        self._others = _merged(identity.others)
        self._shadows = [_primitive(Term(d, fmpq(), operator)) for d, operator in identity.shadows]
        detected = (_primitive(term) for copy in self._detected for term in copy.terms)
        terms = [self._first, *detected, *self._others, *self._shadows]
        self._unit = common_unit([value for term in terms for value in (term.a, term.b)])
        self._definitions: list[str] = []

    def _named(self, stem: str, kind: str, body: str) -> str:
        name = f"{stem}_{len(self._definitions)}"
        self._definitions.append(definition(name, kind, body))
        return name

    def _integer(self, value: fmpq) -> str:
        return integer(in_units(value, self._unit))

    def _times(self, term: Term) -> str:
        return f"Times {self._integer(term.a)} {self._integer(term.b)}"

    def _copy(self, copy: Copy) -> str:
        scales, results = zip(*(primitive(term.operator) for term in copy.terms), strict=True)
        parts = (
            f"Copy {_weight(copy.sector.weight)} {_sparse(results[0])}",
            self._generators.steps(copy.sector.irrep.descents, scales, results),
            sequence(self._times(_primitive(term)) for term in copy.terms),
        )
        return self._named("copy", "copy", "\n  ".join(parts))

    def _term(self, term: Term) -> str:
        body = f"({self._times(term)},\n   {_sparse(term.operator)})"
        return self._named("term", "multipliers * sparse", body)

    def _shadow(self, term: Term) -> str:
        body = f"({self._integer(term.a)}%ZZ,\n   {_sparse(term.operator)})"
        return self._named("shadow", "Z * sparse", body)

    def definitions(self, dimension: int) -> str:
        parts = (
            f"IrrepRay {dimension} ({self._times(self._first)})",
            sequence(map(self._copy, self._detected)),
            sequence(map(self._term, self._others)),
            sequence(map(self._shadow, self._shadows)),
        )
        return "".join([*self._definitions, definition("ray", "irrep_ray", "\n  ".join(parts))])


def _multipliers(sector: Sector, label: str, ray: Ray, setting: Setting) -> Multipliers:
    transform, frames = setting.transform, ray.frames.members() if ray.frames else {}
    frame = {transform.index(key): node for key, node in frames.items()}.get(transform.index(label))
    zero = Matrix(len(sector.tops), len(sector.tops))

    def own(name: str) -> Matrix:
        return sector.multiplier(ray.blocks[name].get(label, zero), frame)

    return Multipliers(own("loewner") - own("Z"), own("B"), own("shadow"))


def _claim(factor: Factor, setting: Setting, detected: Collection[Weight], bound: int) -> str:
    """No sector is deeper than the sum of the highest weight, so a greater depth adds nothing."""
    highest, size = highest_weight(factor.labels), factor.dimension
    if setting.depth is None:
        sectors = f"w \\in {sequence(map(_weight, sorted(detected)))}"
    else:
        sectors = f"(depth w < {min(setting.depth, sum(highest) + 1)})%N"
    units = f"'I_{len(highest)}"
    purity = "pure_on_sectors rho detected code" if setting.pure else None
    return (
        f"(* Every {setting.codes}\n   has dimension K <= {bound}. *)\n"
        f"Definition detected (w : seq int) := {sectors}.\n"
        "Definition claim := forall C : numClosedFieldType,\n"
        f"  exists rho : {units} -> {units} -> 'M[C]_{size}, "
        f"unitary_irrep rho {_weight(highest)} /\\\n"
        f"  forall K (code : 'I_K -> 'I_{size} -> C),\n"
        "  isometry code -> detects_sectors rho detected code ->\n"
        f"  {conclusion(bound, purity)}"
    )


def irrep_script(factor: Factor, setting: Setting, bound: int, ray: Ray) -> Script:
    require_within("formal_dimension", factor.dimension, f"the dimension of {factor.text}")
    space = Representation(highest_weight(factor.labels))
    labels: Mapping[Sector, str] = {
        sector: factor.sector_label(dynkin_labels(sector.weight)) for sector in sectors_of(space)
    }
    detected = {sector.weight for sector, label in labels.items() if label in setting.labels}
    multipliers = {s: _multipliers(s, label, ray, setting) for s, label in labels.items()}
    identity = rational_identity(multipliers, detected, setting.pure, ray.dimension)
    generators = Generators(space)
    data = generators.definitions() + _Data(generators, identity).definitions(ray.dimension)
    proof = f"irrep_bound {str(setting.pure).lower()} irrep from_highest ray"
    claim = _claim(factor, setting, detected, bound)
    return Script(("Codes", "Irreps"), claim, LEMMAS, data, proof)
