"""The code that a tree supposes to exist, and the rules that lead from one code to another."""

from dataclasses import dataclass, replace

from verifier.kernel.errors import Rejected
from verifier.kernel.limits import require_within

RULES = ("longer", "subcode", "measure", "trace", "idle")


@dataclass(frozen=True)
class Parameters:
    """A stabilizer code on n sites of dimension q = prime^degree, with K = prime^exponent.

    It detects every error of weight below `depth`. Its group need only be additive.
    """

    n: int
    exponent: int
    depth: int
    pure: bool = False
    prime: int = 2
    degree: int = 1

    @property
    def q(self) -> int:
        return int(self.prime**self.degree)

    @property
    def dimension(self) -> int:
        return int(self.prime**self.exponent)

    @property
    def rank(self) -> int:
        """The number of independent generators of the group."""
        return self.n * self.degree - self.exponent

    @property
    def order(self) -> int:
        return int(self.prime**self.rank)


def after_rule(rule: str, code: Parameters, has_word_of_weight_one: bool) -> Parameters:
    """The code that the rule makes of this one.

    >>> after_rule("trace", Parameters(6, 0, 4, pure=True), False)
    Parameters(n=5, exponent=1, depth=3, pure=True, prime=2, degree=1)
    >>> after_rule("longer", Parameters(6, 0, 4, pure=True), False)
    Traceback (most recent call last):
    verifier.kernel.errors.Rejected: the rule 'longer' needs K > 1
    """
    if rule == "longer":
        applies, needs = code.exponent >= 1, "K > 1"
        made = replace(code, n=code.n + 1, pure=False)
    elif rule == "subcode":
        applies, needs = code.exponent >= (1 if code.pure else 2), "K > p, or K = p and purity"
        made = replace(code, exponent=code.exponent - 1)
    elif rule == "measure":
        applies, needs = code.depth >= 2, "a depth of at least 2"
        made = replace(code, n=code.n - 1, depth=code.depth - 1)
    elif rule == "trace":
        applies, needs = code.pure and code.depth >= 2, "purity, and a depth of at least 2"
        exponent = code.exponent + code.degree
        made = replace(code, n=code.n - 1, exponent=exponent, depth=code.depth - 1)
    else:
        applies = code.exponent >= 1 and code.degree == 1 and has_word_of_weight_one
        needs = "K > 1, a prime q, and a case with A 1 ≥ 1"
        made = replace(code, n=code.n - 1, pure=False)
    if not applies:
        raise Rejected(f"the rule '{rule}' needs {needs}")
    if made.rank < 0:
        raise Rejected(f"the rule '{rule}' leaves too few sites for the dimension")
    require_within("sites", made.n, "n")
    return made
