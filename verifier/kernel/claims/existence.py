"""The claim that a code exists: by a ball that solves its equations, by itself, or by lemmas."""

from dataclasses import dataclass
from itertools import chain

from flint import fmpq

from verifier.kernel.claims.chains import prove_by_chain, prove_by_product
from verifier.kernel.claims.code import require_detected, require_dimension
from verifier.kernel.claims.generators import HINT_KEYS, prove_by_generators
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.wanted import Wanted, read_wanted
from verifier.kernel.codes.equations.ball import Ball
from verifier.kernel.codes.equations.family import Family, read_family
from verifier.kernel.codes.equations.forms import Equations, Work
from verifier.kernel.codes.equations.nearness import require_near
from verifier.kernel.codes.equations.operators import Operators, detected_operators
from verifier.kernel.codes.equations.span import basis_among
from verifier.kernel.codes.read import CODE_KEYS, read_code
from verifier.kernel.errors import Rejected
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.positivity import NotSemidefinite, semidefinite_pivots
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.setting import Setting


@dataclass(frozen=True)
class ExistenceProof:
    """Codewords as functions of unknowns, the Gram matrix that they shall have, and a ball."""

    operators: Operators
    family: Family
    gram: Matrix
    point: list[fmpq]
    radius: fmpq


def _positive(node: Node) -> fmpq:
    if (value := node.rational()) <= 0:
        raise node.error("expected a positive number")
    return value


def read_existence_proof(setting: Setting, proof: Node) -> ExistenceProof:
    fields = proof.fields(["amplitudes", "point", "radius"], ["gram"])
    coordinates = fields["point"].items()
    if not coordinates:
        raise fields["point"].error("a point needs at least one coordinate")
    require_within("unknowns", len(coordinates), "the number of unknowns")
    operators = detected_operators(setting)
    family = read_family(fields["amplitudes"], operators.read, len(coordinates))
    size = len(family.codewords)
    gram = fields["gram"].hermitian(size) if "gram" in fields else Matrix.identity(size)
    point = [coordinate.rational() for coordinate in coordinates]
    return ExistenceProof(operators, family, gram, point, _positive(fields["radius"]))


def _is_positive_definite(matrix: Matrix) -> bool:
    try:
        return all(semidefinite_pivots(matrix))
    except NotSemidefinite:
        return False


def _prove_by_ball(setting: Setting, dimension: int, proof: ExistenceProof) -> list[str]:
    require_dimension(len(proof.family.codewords), dimension)
    if not _is_positive_definite(proof.gram):
        raise Rejected("the Gram matrix of the codewords is not positive definite")
    work, ball = Work(), Ball(proof.point, proof.radius)
    equations = Equations(proof.family, proof.gram, work)
    errors = proof.operators.between(proof.family.vectors)
    identity = next(errors)
    if not ball.is_positive(equations.brackets(identity.entries)[0, 0]):
        raise Rejected("the first codeword is not proved to be non-zero on the whole ball")
    every_form = (form for error in chain([identity], errors) for form in equations.of(error))
    forms = basis_among(every_form, work)
    ball.require_zero(forms)
    conditions = "Knill–Laflamme and purity" if setting.pure else "Knill–Laflamme"
    counts = f"{len(forms)} independent equations in {len(proof.point)} real unknowns"
    return [
        f"built the {conditions} conditions from the claim: {counts}",
        "by Brouwer's theorem, the ball around the point holds an exact solution",
        f"on the whole ball the first codeword is not zero, so the code has dimension {dimension}",
    ]


def _prove_by_code(setting: Setting, dimension: int, proof: Node) -> list[str]:
    proof.fields([], CODE_KEYS)
    code = read_code(proof, setting.space, setting.transform)
    step = require_dimension(code.dimension, dimension)
    require_detected(code, sorted(setting.detected))
    if not code.is_pure_on(setting.vanishing):
        raise Rejected("the code is not pure, against the claim")
    return [step, "it satisfies the Knill–Laflamme conditions on every detected sector"]


def _is_ball(proof: Node) -> bool:
    return bool(proof.members().keys() & {"amplitudes", "point", "radius"})


def prove_existence(setting: Setting, dimension: int, proof: Node) -> list[str]:
    """The steps that prove that a code of this dimension meets the hypotheses."""
    if _is_ball(proof):
        return _prove_by_ball(setting, dimension, read_existence_proof(setting, proof))
    return _prove_by_code(setting, dimension, proof)


def _check_near(wanted: Wanted, proof: Node) -> Theorem:
    if not _is_ball(proof):
        raise wanted.fields["near"].error("a claim with 'near' needs a ball as its proof")
    near, setting = wanted.fields["near"].fields(["codewords", "radius"]), wanted.setting
    distance, given = _positive(near["radius"]), read_existence_proof(setting, proof)
    steps = [*setting.audits, *_prove_by_ball(setting, wanted.dimension, given)]
    require_near(
        given.family, given.operators, given.point, given.radius, near["codewords"], distance
    )
    steps.append("on the whole ball, the normalized amplitudes are near those of the claim")
    return wanted.theorem(
        steps,
        f", whose amplitudes are within {_short_text(distance)} of those in the claim when each"
        " codeword is normalized",
    )


def _short_text(value: fmpq) -> str:
    """The exact value, with a long power of ten in its denominator written as one.

    >>> _short_text(fmpq(3, 10**8)), _short_text(fmpq(1, 20))
    ('3/10^8', '1/20')
    """
    denominator = str(value.q)
    factor = denominator.rstrip("0")
    zeros = len(denominator) - len(factor)
    if zeros < 3:
        return str(value)
    return f"{value.p}/10^{zeros}" if factor == "1" else f"{value.p}/({factor}*10^{zeros})"


def check_premise(claim: Node, proof: Node) -> list[str]:
    """The steps for a code that another proof holds. The last one is its theorem."""
    theorem = check_existence(claim, proof)
    return [*theorem.steps, f"so there{theorem.statement.removeprefix('There').removesuffix('.')}"]


def check_existence(claim: Node, proof: Node) -> Theorem:
    wanted, keys = read_wanted(claim), proof.members().keys()
    if wanted.code_class != "all" and _is_ball(proof):
        raise proof.error("a ball does not show that a code is a stabilizer code")
    if "near" in wanted.fields:
        return _check_near(wanted, proof)
    if keys & {"from", "chain"}:
        return wanted.theorem(prove_by_chain(wanted, proof, check_premise))
    if "factors" in keys:
        return wanted.theorem(prove_by_product(wanted, proof, check_premise))
    if wanted.code_class != "all" or keys & set(HINT_KEYS):
        return wanted.theorem(prove_by_generators(wanted, proof))
    steps = prove_existence(wanted.setting, wanted.dimension, proof)
    return wanted.theorem([*wanted.setting.audits, *steps])
