"""What a claim of the kind `code-exists` asks for. Reading it builds no M."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from verifier.kernel.claims.lemmas import CLASSES, CodeParameters
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace, read_space
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.setting import MODEL_KEYS, Setting, read_setting

CLASS_WORDS = {"all": "", "stabilizer": "stabilizer ", "css": "CSS "}


@dataclass(frozen=True)
class Wanted:
    """`fields` are those of the claim. `depth` is None if it lists the detected sectors."""

    fields: Mapping[str, Node]
    space: AnySpace
    dimension: int
    depth: int | None
    pure: bool
    code_class: str

    @cached_property
    def setting(self) -> Setting:
        return read_setting(self.fields)

    @property
    def parameters(self) -> CodeParameters:
        """A list of sectors is no depth, and its space counts as one without sites."""
        factor, rest = only_factor(self.space), (self.pure, self.code_class)
        if factor is None or not factor.q or self.depth is None:
            return CodeParameters(0, 0, self.dimension, self.depth or 0, *rest, self.space.text)
        # spin:j and su2:2j are other names of sym:n=2j,q=2.
        family = "qudits" if factor.family == "qudits" else "sym"
        return CodeParameters(factor.n, factor.q, self.dimension, self.depth, *rest, family)

    def theorem(self, steps: list[str], ending: str = "") -> Theorem:
        """Only a checker that has proved the claim may call this."""
        factor = only_factor(self.space)
        if factor is not None and factor.family == "qudits" and self.depth is not None:
            labels = tuple(map(str, range(min(self.depth, factor.n + 1))))
            purity = f" that is pure below depth {self.depth}" if self.pure else ""
            codes = f"code in {self.space.text} of depth at least {self.depth}{purity}"
        else:
            labels, codes = self.setting.labels, self.setting.codes
        noun = CLASS_WORDS[self.code_class] + codes
        return Theorem(
            kind="code-exists",
            space=self.space.text,
            statement=f"There is a {noun}, with dimension K = {self.dimension}{ending}.",
            steps=tuple(steps),
            depth=self.depth,
            detected=labels,
            pure=self.pure,
            dimension=self.dimension,
            code_class=self.code_class,
        )


def read_wanted(claim: Node) -> Wanted:
    claim.choice("kind", ["code-exists"])
    fields = claim.fields(["kind", "space", "dimension"], [*MODEL_KEYS, "near", "class"])
    if ("depth" in fields) == ("detect" in fields):
        raise InvalidInput(f"{claim.place}: give exactly one of 'depth' and 'detect'")
    space = read_space(fields["space"])
    code_class = claim.choice("class", CLASSES) if "class" in fields else "all"
    factor = only_factor(space)
    if code_class != "all" and (factor is None or factor.family != "qudits"):
        raise fields["class"].error("stabilizer codes and CSS codes need a space of qudits")
    return Wanted(
        fields=fields,
        space=space,
        dimension=fields["dimension"].integer(1),
        depth=fields["depth"].integer() if "depth" in fields else None,
        pure="pure" in fields and fields["pure"].flag(),
        code_class=code_class,
    )
