"""The claims that a code, given exactly, has this distance, or one in this interval."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from verifier.kernel.claims.code import purity_text, require_dimension
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.codes.additive.code import Row
from verifier.kernel.codes.gauge import GaugeGroup, read_gauge_group
from verifier.kernel.codes.logicals.search import is_logical, logical_within, parts_of
from verifier.kernel.codes.logicals.symmetries import Symmetry, read_symmetries
from verifier.kernel.codes.read import CODE_KEYS, read_code, read_group
from verifier.kernel.codes.stabilizers import PauliGroup, read_error
from verifier.kernel.errors import Rejected
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace, audited_transform, read_space

# The two parts of a CSS code: the letter, and the keys of its distance and of its witness.
_SIDES = (("X", "distance_x", "witness_x"), ("Z", "distance_z", "witness_z"))


@dataclass(frozen=True)
class DistanceTheorem(Theorem):
    """With the checked witnesses, as rows [x…, z…] by their letter or "", and symmetries."""

    witnesses: Mapping[str, Sequence[int]] = field(default_factory=dict, repr=False, hash=False)
    symmetries: Sequence[Symmetry] = field(default=(), repr=False, hash=False)


class LighterError(Rejected):
    """The distance is less than claimed, as the digits of this `error` show."""

    def __init__(self, message: str, error: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.error = error


def check_distance(claim: Node, proof: Node) -> Theorem:
    """The kinds `distance`, `subsystem-distance` and `distance-interval`."""
    kind, sides = claim.members()["kind"].text(), [key for _, key, _ in _SIDES]
    if kind == "distance-interval":
        fields = claim.fields(
            ["kind", "space", "dimension", "lower", "upper"], [*sides, "subsystem"]
        )
        is_subsystem = "subsystem" in fields and fields["subsystem"].flag()
    else:
        fields = claim.fields(["kind", "space", "dimension", "distance"], sides)
        is_subsystem = kind == "subsystem-distance"
    size, space = fields["dimension"].integer(1), read_space(fields["space"])
    witnesses = [witness for _, key, witness in _SIDES if key in fields]
    if kind == "distance" and not witnesses and "witness" not in proof.members():
        proof.fields([], CODE_KEYS)
        return _by_enumerators(fields, proof, space, size)
    if is_subsystem:
        given = proof.fields(["gauge", "witness", *witnesses], ["symmetries"])
        return _by_search(fields, given, space, read_gauge_group(given["gauge"], space))
    given = proof.fields(["witness", *witnesses], [*CODE_KEYS, "symmetries"])
    group = read_group(proof, space)
    if group is None:
        raise given["witness"].error("only a stabilizer code has a witness")
    return _by_search(fields, given, space, group)


def _claimed(node: Node) -> int | None:
    return None if node.value is None else node.integer()


def _reach(size: int, distance: int | None) -> str:
    if distance is None:
        return f"is {purity_text(None)}" if size == 1 else "detects every sector that has a depth"
    return f"has distance {distance}" + (f" and so is {purity_text(distance)}" if size == 1 else "")


def _subject(size: int, space: AnySpace) -> str:
    return f"{'state' if size == 1 else f'code of dimension K = {size}'} in {space.text}"


def _by_enumerators(fields: Mapping[str, Node], proof: Node, space: AnySpace, size: int) -> Theorem:
    distance = _claimed(fields["distance"])
    transform, audits = fields["space"].within(lambda: audited_transform(space))
    code = read_code(proof, space, transform)
    steps = [*audits, require_dimension(code.dimension, size)]
    if code.distance != distance:
        raise Rejected(f"the code has distance {code.distance}, but the claim says {distance}")
    ground = "its enumerator A" if size == 1 else "the Knill–Laflamme conditions"
    steps.append(f"by {ground}, it {_reach(size, distance)}")
    statement = f"There is a {_subject(size, space)} that {_reach(size, distance)}."
    return Theorem(
        "distance", space.text, statement, tuple(steps), dimension=size, distance=distance
    )


def _noun(group: PauliGroup) -> str:
    if isinstance(group, GaugeGroup):
        return "dressed logical operator"
    return "non-trivial stabilizer" if group.dimension == 1 else "logical operator"


def _require_witness(group: PauliGroup, error: Row, claimed: int | None, letter: str = "") -> int:
    """The weight of a logical, which must be as claimed. With a letter, it has no other."""
    name = f"the witness for {letter}" if letter else "the witness"
    if not is_logical(group, error):
        raise Rejected(f"{name} is not a {_noun(group)}")
    letters = {"XZ"[k // group.field.degree % 2] for k, digit in enumerate(error) if digit}
    if letter and letters != {letter}:
        raise Rejected(f"{name} is not made of {letter} alone")
    weight = len(group.generators.support(error))
    if weight != claimed:
        raise Rejected(f"{name} has weight {weight}, but the claim says {claimed}")
    return weight


def _by_search(
    fields: Mapping[str, Node], given: Mapping[str, Node], space: AnySpace, group: PauliGroup
) -> Theorem:
    size, noun = group.dimension, _noun(group)
    steps = [require_dimension(size, fields["dimension"].integer())]
    claimed = fields["upper"].integer() if "upper" in fields else _claimed(fields["distance"])
    keys = {"": "witness"} | {letter: witness for letter, key, witness in _SIDES if key in fields}
    errors = {letter: read_error(given[key], group) for letter, key in keys.items()}
    upper = _require_witness(group, errors[""], claimed)
    lower = fields["lower"].integer(1) if "lower" in fields else upper
    if lower > upper:
        raise Rejected(f"the witness has weight {upper}, but the claim says at least {lower}")
    steps.append(f"the witness is a {noun} of weight {upper}")
    sides = {
        letter: _require_witness(group, errors[letter], fields[key].integer(), letter)
        for letter, key, _ in _SIDES
        if key in fields
    }
    steps += [f"the witness for {letter} is one of weight {own}" for letter, own in sides.items()]
    symmetries = read_symmetries(given.get("symmetries"), group)
    steps += require_distance(group, lower, symmetries, sides=sides)
    subject, reach = _subject(size, space), _reach(size, upper)
    if "lower" in fields:
        reach = f"has distance at least {lower} and at most {upper}"
    if isinstance(group, GaugeGroup):
        subject = f"subsystem {subject}, with a gauge of dimension {group.gauge_dimension},"
        reach = reach.replace("distance", "dressed distance")
    statement = f"There is a {subject} that {reach}."
    if sides:
        weights = " and ".join(f"{weight} for {letter} alone" for letter, weight in sides.items())
        statement += f" It is CSS, and the least weight of a {noun} is {weights}."
    return DistanceTheorem(
        kind=fields["kind"].text(),
        space=space.text,
        statement=statement,
        steps=tuple(steps),
        dimension=size,
        distance=None if "lower" in fields else upper,
        lower=lower,
        upper=upper,
        distance_x=sides.get("X"),
        distance_z=sides.get("Z"),
        code_class="css" if sides else "stabilizer",
        witnesses={letter: group.field.elements(error) for letter, error in errors.items()},
        symmetries=symmetries,
    )


def require_distance(
    group: PauliGroup,
    distance: int,
    symmetries: Sequence[Symmetry] = (),
    pure: bool = False,
    sides: Mapping[str, int] | None = None,
) -> list[str]:
    """No logical is lighter than `distance`, and if `pure` no stabilizer but the identity is.

    `sides` may ask more of the logicals of X alone or of Z alone, in a CSS code. The symmetries
    must come from `read_symmetries`. The result lists the steps that passed.
    """
    parts, sides = parts_of(group, symmetries, pure), sides or {}
    if sides and len(parts) == 1:
        raise Rejected("the code is not CSS, so it has no distances for X and for Z")
    least = [max(distance, sides.get(letter, 0)) for letter in "XZ"[: len(parts)]]
    lighter = logical_within(parts, [min(own - 1, group.generators.sites) for own in least])
    if lighter is not None:
        kind = _noun(group) if is_logical(group, lighter) else "non-trivial stabilizer"
        own = zip(parts, least, strict=True)
        claimed = next(bound for part, bound in own if any(lighter[c] for c in part.columns))
        found = f"a {kind} of weight {len(group.generators.support(lighter))}"
        raise LighterError(f"the code has {found}, but the claim says {claimed}", lighter)
    kinds = _noun(group) + (" or non-trivial stabilizer" if pure and group.dimension > 1 else "")
    subject = (
        "the symmetry" if len(symmetries) == 1 else f"each of the {len(symmetries)} symmetries"
    )
    return [
        *([f"{subject} maps the group to itself"] if symmetries else []),
        f"an exhaustive search finds no {kinds} of weight below {distance}",
        *(
            f"of {letter} alone, it finds none of weight below {own}"
            for letter, own in sides.items()
        ),
    ]
