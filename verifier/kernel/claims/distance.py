"""The claim that a code, given exactly, has this distance."""

from collections.abc import Sequence

from verifier.kernel.claims.code import purity_text, require_dimension
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.codes.logicals.search import is_logical, logical_up_to
from verifier.kernel.codes.logicals.symmetries import Symmetry
from verifier.kernel.codes.read import CODE_KEYS, read_code, read_group
from verifier.kernel.codes.stabilizers import StabilizerGroup, read_error
from verifier.kernel.errors import Rejected
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import audited_transform, read_space


class LighterError(Rejected):
    """The distance is less than claimed, as the digits of this `error` show."""

    def __init__(self, message: str, error: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.error = error


def require_distance(
    group: StabilizerGroup, distance: int, symmetries: Sequence[Symmetry] = (), pure: bool = False
) -> list[str]:
    """No logical is lighter than `distance`, and if `pure` no stabilizer but the identity is.

    The symmetries must come from `read_symmetries`. The result lists the steps that passed.
    """
    lighter = logical_up_to(group, distance - 1, symmetries, pure)
    if lighter is not None:
        is_stabilizer = group.generators.contains(lighter)
        kind = "non-trivial stabilizer" if is_stabilizer else "logical operator"
        found = f"a {kind} of weight {len(group.generators.support(lighter))}"
        raise LighterError(f"the code has {found}, but the claim says {distance}", lighter)
    kinds = ["logical operator"] * (group.dimension > 1)
    kinds += ["non-trivial stabilizer"] * (pure or group.dimension == 1)
    searched = f"an exhaustive search finds no {' or '.join(kinds)} of weight below {distance}"
    return [*symmetry_steps(symmetries), searched]


def symmetry_steps(symmetries: Sequence[Symmetry]) -> list[str]:
    count = len(symmetries)
    subject = "the symmetry maps" if count == 1 else f"each of the {count} symmetries maps"
    return [f"{subject} the group to itself"] if count else []


def check_distance(claim: Node, proof: Node) -> Theorem:
    fields = claim.fields(["kind", "space", "dimension", "distance"])
    size = fields["dimension"].integer(1)
    distance = None if fields["distance"].value is None else fields["distance"].integer()
    space = read_space(fields["space"])
    witness = proof.fields([], [*CODE_KEYS, "witness"]).get("witness")
    if witness is None:
        transform, audits = fields["space"].within(lambda: audited_transform(space))
        code = read_code(proof, space, transform)
        steps = [*audits, require_dimension(code.dimension, size)]
        if code.distance != distance:
            raise Rejected(f"the code has distance {code.distance}, but the claim says {distance}")
        ground = "its enumerator A" if size == 1 else "the Knill–Laflamme conditions"
        steps.append(f"by {ground}, it {_reach(size, distance)}")
    else:
        group = read_group(proof, space)
        if group is None:
            raise witness.error("only a stabilizer code has a witness")
        error = read_error(witness, group)
        steps = [require_dimension(group.dimension, size), *_by_search(group, error, distance)]
    noun = "state" if size == 1 else f"code of dimension K = {size}"
    statement = f"There is a {noun} in {space.text} that {_reach(size, distance)}."
    return Theorem(
        "distance", space.text, statement, tuple(steps), dimension=size, distance=distance
    )


def _reach(size: int, distance: int | None) -> str:
    if distance is None:
        return f"is {purity_text(None)}" if size == 1 else "detects every sector that has a depth"
    return f"has distance {distance}" + (f" and so is {purity_text(distance)}" if size == 1 else "")


def _by_search(group: StabilizerGroup, error: Sequence[int], distance: int | None) -> list[str]:
    kind = "non-trivial stabilizer" if group.dimension == 1 else "logical operator"
    if not is_logical(group, error):
        raise Rejected(f"the witness is not a {kind}")
    weight = len(group.generators.support(error))
    if weight != distance:
        raise Rejected(f"the witness has weight {weight}, but the claim says {distance}")
    lighter = logical_up_to(group, weight - 1)
    if lighter is not None:
        found = f"a {kind} of weight {len(group.generators.support(lighter))}"
        raise LighterError(f"the code has {found}, but the claim says {distance}", lighter)
    return [
        f"the witness is a {kind} of weight {weight}",
        f"an exhaustive search finds no lighter {kind}",
    ]
