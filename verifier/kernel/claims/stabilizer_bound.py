"""The claim that every stabilizer code, or every CSS code, has dimension at most a bound."""

from collections import Counter
from dataclasses import dataclass, field

from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.codes.fields import prime_power
from verifier.kernel.errors import Rejected, shorten
from verifier.kernel.programs.counting.cases import Case, check_trees, css_cases, stabilizer_case
from verifier.kernel.programs.counting.parameters import Parameters
from verifier.kernel.programs.counting.tree import Leaf, Tree, TreeReader
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.kernel.spaces.factors import only_factor

CLASSES = {"stabilizer": "stabilizer", "css": "CSS"}
_LEAVES = {"sum": "a sum", "pairs": "a sum over pairs", "modulo": "a congruence"}


@dataclass(frozen=True)
class CountingTheorem(Theorem):
    """`trees` holds each checked tree with the case that it refutes."""

    trees: tuple[tuple[Tree, Case], ...] = field(default=(), repr=False, compare=False)


def check_stabilizer_bound(claim: Node, proof: Node) -> Theorem:
    fields = claim.fields(["kind", "space", "depth", "bound"], ["pure", "class"])
    code_class = claim.choice("class", CLASSES) if "class" in fields else "stabilizer"
    depth, bound = fields["depth"].integer(), fields["bound"].integer()
    pure = "pure" in fields and fields["pure"].flag()
    space = read_space(fields["space"])
    factor = only_factor(space)
    if factor is None or factor.family != "qudits":
        raise fields["space"].error("a bound on stabilizer codes needs a space of qudits")
    prime, degree = fields["space"].within(lambda: prime_power(factor.q))
    parts = proof.fields(["dimension", "splits" if code_class == "css" else "tree"])
    exponent = _read_exponent(parts["dimension"], prime, factor.n * degree)
    code, reader = Parameters(factor.n, exponent, depth, pure, prime, degree), TreeReader()
    if code_class == "css":
        splits = parts["splits"].items()
        if len(splits) != code.rank // 2 + 1:
            raise Rejected(f"{code.rank} generators have {code.rank // 2 + 1} split(s) to refute")
        trees = list(zip(map(reader.read, splits), css_cases(code), strict=True))
    else:
        trees = [(reader.read(parts["tree"]), stabilizer_case(code))]
    if exponent == 0 and not pure:
        raise Rejected("every state detects every error, so only a pure claim can exclude K = 1")
    proved = code.dimension // prime
    if proved > bound:
        raise Rejected(
            f"the proof gives K ≤ {shorten(proved)}, but the claim is K ≤ {shorten(bound)}"
        )
    leaves = check_trees(trees)
    purity = f" that is pure below depth {depth}" if pure else ""
    codes = f"{CLASSES[code_class]} code in {space.text} of depth at least {depth}{purity}"
    return CountingTheorem(
        kind="stabilizer-bound",
        space=space.text,
        statement=f"Every {codes} has dimension K ≤ {bound}." if bound else f"There is no {codes}.",
        steps=_steps(code, leaves),
        depth=depth,
        pure=pure,
        bound=bound,
        method="counting",
        code_class=code_class,
        trees=tuple(trees),
    )


def _read_exponent(node: Node, prime: int, greatest: int) -> int:
    dimension = node.integer(1)
    for exponent in range(greatest + 1):
        if prime**exponent == dimension:
            return exponent
    raise node.error(f"expected a power of {prime}, up to the dimension of the space")


def _steps(code: Parameters, leaves: list[Leaf]) -> tuple[str, ...]:
    kinds = Counter(leaf.kind for leaf in leaves)
    ways = ", ".join(f"{kinds[kind]} by {name}" for kind, name in _LEAVES.items() if kinds[kind])
    size = f"{code.prime}^{code.exponent}"
    return (
        f"the words of such a code with K = {size} would fall under one of {len(leaves)} case(s)",
        f"each case is impossible, in integers: {ways}",
        f"K is a power of {code.prime}, and a larger such code has such a subcode with K = {size}",
    )
