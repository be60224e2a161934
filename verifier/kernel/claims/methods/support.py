"""The support bound on the irrep (p, 0, …, 0, r) of SU(q). docs/proofs/irreps.md has the proof."""

from itertools import product
from math import comb

from verifier.kernel.claims.methods.derivation import Derivation
from verifier.kernel.claims.methods.erasure import unitary_irrep
from verifier.kernel.errors import Rejected, shorten
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace


def mixed_tensor(space: AnySpace) -> tuple[int, int, int] | None:
    """(q, p, r), if the space is the irrep (p, 0, …, 0, r) of SU(q) with q ≥ 3 and p, r ≥ 1."""
    factor = unitary_irrep(space)
    if factor is None or len(factor.labels) < 2:
        return None
    p, *middle, r = factor.labels
    return (len(factor.labels) + 1, p, r) if p and r and not any(middle) else None


def _power(degree: int, dimension: int) -> int:
    """The dimension of a symmetric power, which is 0 for the degree −1."""
    return comb(degree + dimension - 1, dimension - 1) if degree >= 0 else 0


def _traceless(q: int, a: int, b: int, s: int, t: int) -> int:
    """At least the dimension of the kernel of the contraction on Sym^a(S) ⊗ Sym^b(T)."""
    image = _power(a - 1, s) * _power(b - 1, t) if s + t > q else 0
    return _power(a, s) * _power(b, t) - image


def support_bounds(q: int, p: int, r: int) -> dict[tuple[int, int], int]:
    """The bound for each pair of dimensions (s, t) that the supports S and T can have."""
    return {
        (s, t): min(_traceless(q, p - 1, r, s, t) // s, _traceless(q, p, r - 1, s, t) // t)
        for s, t in product(range(1, q + 1), repeat=2)
    }


def support(proof: Node, space: AnySpace, depth: int | None) -> Derivation:
    fields, shape = proof.fields(["method"]), mixed_tensor(space)
    if shape is None or depth is None:
        need = "an irrep (p,0,…,0,r) of SU(q) with p, r ≥ 1, and a depth"
        raise fields["method"].error(f"the support bound needs {need}")
    if depth < 2:
        raise Rejected(f"the support bound needs depth 2, not {depth}")
    q, p, r = shape
    (s, t), bound = max(support_bounds(q, p, r).items(), key=lambda item: item[1])
    steps = [
        f"the space is the traceless part of Sym^{p}(C^{q}) ⊗ Sym^{r}(C^{q}*)",
        "at depth 2, all codewords have the same state on one factor of each kind",
        f"for each of the {q * q} pairs of ranks of those states, erasing a factor bounds K",
        f"the greatest of these bounds, at the ranks {s} and {t}, is K ≤ {shorten(bound)}",
    ]
    return Derivation(bound, steps, {}, {})
