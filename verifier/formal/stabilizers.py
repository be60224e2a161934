"""A bound on stabilizer or CSS codes, as the trees of `coq/Counting.v`."""

from verifier.formal.development import Script
from verifier.formal.qudits import qudit_claim
from verifier.formal.scope import out_of_scope, require_known
from verifier.formal.syntax import definition, integer, integers, sequence
from verifier.kernel.claims.stabilizer_bound import CountingTheorem
from verifier.kernel.programs.counting.tree import Branch, Leaf, Tree
from verifier.kernel.reading.node import Node

DEFINITIONS = ("Codes", "Qudits", "Stabilizers")
LEMMAS = ("Forms", "BinaryForms", "Groups", "Shadows", "Normalizers", "Trees", "Counting")
# Coq numbers the families of counts.
_FAMILIES = {"stabilizer": ("A", "L", "H"), "css": ("X", "LX", "Z", "LZ")}


class _Nodes:
    """Each node gets a name, as Coq is slow on one huge term."""

    def __init__(self, families: tuple[str, ...], sites: int) -> None:
        self._families, self._weights = families, range(sites + 1)
        self.definitions: list[str] = []

    def _multipliers(self, leaf: Leaf) -> str:
        return sequence(
            integers(leaf.multipliers.get((family, (w,)), 0) for w in self._weights)
            for family in self._families
        )

    def _body(self, node: Tree) -> str:
        match node:
            case Branch(count=(family, (weight,))):
                count = f"{self._families.index(family)} {weight}"
                return (
                    f"Branch {count} {integer(node.at)} {self.add(node.low)} {self.add(node.high)}"
                )
            case Leaf(kind="sum"):
                return f"Sum {self._multipliers(node)}"
            case Leaf(kind="modulo"):
                return f"Congruence {integer(node.modulus)} {self._multipliers(node)}"
        kind = node.kind if isinstance(node, Leaf) else type(node).__name__.lower()
        raise out_of_scope(f"there is no formal proof for a node '{kind}'")

    def add(self, node: Tree) -> str:
        body = self._body(node)
        name = f"node_{len(self.definitions)}"
        self.definitions.append(definition(name, "tree", body))
        return name


def stabilizer_script(theorem: CountingTheorem, bound: int, claim: Node, proof: Node) -> Script:
    require_known(claim, "kind space depth bound pure class")
    require_known(proof, "dimension tree splits")
    code = theorem.trees[0][1].counts.code
    nodes = _Nodes(_FAMILIES[theorem.code_class], code.n)
    roots = sequence(nodes.add(tree) for tree, _ in theorem.trees)
    whole = f"Counting {code.prime} {code.degree} {code.exponent} {roots}"
    data = "".join([*nodes.definitions, definition("cases", "counting", whole)])
    # No error is heavier than n, so a greater distance asks no more.
    distance = min(code.depth, code.n + 1)
    stated = qudit_claim(code.n, code.q, distance, code.pure, bound, theorem.code_class)
    return Script(
        DEFINITIONS, stated, LEMMAS, data, f"counting_bound {str(code.pure).lower()} cases"
    )
