"""Trees as certificates write them."""

from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.kernel.programs.counting.counts import Multipliers, count_text
from verifier.kernel.programs.counting.parameters import Parameters
from verifier.kernel.programs.counting.tree import Branch, Rule, Tree, Word


def short_integer(value: int) -> str:
    """
    >>> short_integer(-120000), short_integer(500), short_integer(0)
    ('-12e4', '500', '0')
    """
    text = str(value)
    digits = text.rstrip("0")
    return f"{digits}e{len(text) - len(digits)}" if len(text) - len(digits) > 2 else text


def _multipliers(multipliers: Multipliers) -> dict[str, str]:
    lines: dict[str, dict[int, int]] = {}
    for (name, place), value in sorted(multipliers.items()):
        lines.setdefault(count_text((name, place[:-1])).strip(), {})[place[-1]] = value
    return {
        key: " ".join(short_integer(line.get(last, 0)) for last in range(max(line) + 1))
        for key, line in lines.items()
    }


def tree_json(tree: Tree) -> Document:
    if isinstance(tree, Branch):
        low, high = tree_json(tree.low), tree_json(tree.high)
        count = count_text(tree.count)
        return {"node": "branch", "count": count, "at": tree.at, "low": low, "high": high}
    if isinstance(tree, Word):
        return {"node": "word", "count": count_text(tree.count), "then": tree_json(tree.then)}
    if isinstance(tree, Rule):
        return {"node": "rule", "name": tree.name, "then": tree_json(tree.then)}
    modulus = {"modulus": tree.modulus} if tree.kind == "modulo" else {}
    return {"node": tree.kind, **modulus, "multipliers": _multipliers(tree.multipliers)}


def bound_certificate(code: Parameters, trees: list[Tree], css: bool) -> Document:
    """The bound that follows if these trees exclude the code: one, or one for each CSS split."""
    claim = {
        "space": f"qudits:n={code.n},q={code.q}",
        "depth": code.depth,
        "bound": code.dimension // code.prime,
        **({"pure": True} if code.pure else {}),
        **({"class": "css"} if css else {}),
    }
    written = [tree_json(tree) for tree in trees]
    proof = {"dimension": code.dimension, **({"splits": written} if css else {"tree": written[0]})}
    return certificate("stabilizer-bound", claim, proof)
