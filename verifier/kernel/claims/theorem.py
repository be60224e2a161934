"""What a checker returns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.spaces.setting import Setting


@dataclass(frozen=True)
class Theorem:
    """A proved claim. `statement` says it in words, and `steps` lists the checks that passed.

    `kind`, `space`, `depth`, `pure`, `bound`, `dimension` and `distance` repeat the claim, and are
    None where it has no such part. `detected` holds the labels of the sectors that it is about.
    `scalars` and `blocks` (by name, then sector) are the proof's numbers in its own frames, and
    `method` is the kind of proof of a bound. `code_class` is "all", "stabilizer" or "css": the
    codes that a bound is about, or the class that a code is proved to lie in.
    """

    kind: str
    space: str
    statement: str
    steps: tuple[str, ...]
    depth: int | None = None
    detected: tuple[str, ...] = ()
    pure: bool = False
    bound: int | None = None
    dimension: int | None = None
    method: str | None = None
    scalars: Mapping[str, Number] = field(default_factory=dict, repr=False, hash=False)
    blocks: Mapping[str, Mapping[str, Matrix]] = field(default_factory=dict, repr=False, hash=False)
    distance: int | None = None
    code_class: str = "all"
    # Of a claim about a distance: the ends of its interval, and the distances of a CSS code.
    lower: int | None = None
    upper: int | None = None
    distance_x: int | None = None
    distance_z: int | None = None

    def __str__(self) -> str:
        return self.statement


def theorem_in(setting: Setting, kind: str, statement: str, steps: Iterable[str]) -> Theorem:
    """A theorem under these hypotheses. Its steps start with the audits of M."""
    return Theorem(
        kind=kind,
        space=setting.space.text,
        statement=statement,
        steps=(*setting.audits, *steps),
        depth=setting.depth,
        detected=setting.labels,
        pure=setting.pure,
    )
