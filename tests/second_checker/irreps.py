"""The square shadow, the rank cuts and the method `support`, from their definitions.

A vector of a tensor product is a matrix, in the orthogonal bases of `representation`.
"""

from functools import cache
from itertools import product
from math import comb
from operator import add

from sympy import QQ, Matrix, diag

from tests.second_checker.reading import Malformed, Rejected, fields, need
from tests.second_checker.spaces import (
    Sector,
    Space,
    descend,
    dot,
    dynkin_labels,
    irrep,
    orthogonalize,
    representation,
    solve,
    sparse,
)


def adjoints(lowering, norms):
    metric = sparse({(a, a): norm for a, norm in enumerate(norms)}, len(norms), len(norms))
    return [metric.inv() * f.transpose() * metric for f in lowering]


def padded(own, size):
    """`solve` takes square matrices, so a smaller factor gains coordinates that stay zero."""
    lowering, norms, weights = own
    wider = [sparse(f.to_dok(), size, size) for f in lowering]
    return wider, [*norms, *[QQ(1)] * (size - len(norms))], weights


def constituents(first, second):
    """By label: corresponding bases of the copies in the product. And its inner product."""
    size = max(len(first[1]), len(second[1]))
    (fs, left, us), (gs, right, ws) = padded(first, size), padded(second, size)
    raising = list(zip(adjoints(fs, left), adjoints(gs, right), strict=True))

    def inner(x, y):
        return dot(x, y, lambda a, b: left[a] * right[b])

    def act(pair, x):
        return pair[0] * x + x * pair[1].transpose()

    support, found = {}, {}
    for (a, u), (b, w) in product(enumerate(us), enumerate(ws)):
        support.setdefault(tuple(dynkin_labels(map(add, u, w))), []).append((a, b))
    for weight in (w for w in support if min(w) >= 0):
        kernel = solve(support[weight], size, lambda x: [act(e, x) for e in raising])
        if tops := [xs[0] for xs, _ in orthogonalize([[h] for h in kernel], inner)]:
            lowering = list(zip(fs, gs, strict=True))
            found[",".join(map(str, weight))] = descend(tops, lowering, act, inner)
    return found, inner


def as_row(dynkin, form):
    """Σ form(X, X) as a function of vec(A). X = Σ c_μ·H_μ has A_μν = c_μ·G_μ·conj(c_ν)·G_ν."""
    return [
        QQ.to_sympy(form(sector.copies[nu], sector.copies[mu]))
        * sector.identity[mu, mu]
        * sector.identity[nu, nu]
        for sector in irrep(dynkin).sectors.values()
        for mu, nu in product(range(len(sector.copies)), repeat=2)
    ]


@cache
def square(dynkin, by_rank):
    """The irreps of V⊗V as sectors, with `to_b` the matrix from A to the square shadow."""
    own = representation(dynkin)
    (found, inner), norms = constituents(own, own), own[1]
    metric = sparse({(a, a): norm for a, norm in enumerate(norms)}, len(norms), len(norms))
    sectors, rows = {}, []
    for label, basis in found.items():
        tops, length = basis[0]
        identity = diag(*(QQ.to_sympy(1 / inner(h, h)) for h in tops))
        # A probe reads the corner of h·metric·word, which is ⟨v ⊗ word·v|h⟩.
        copies = [h * metric for h in tops]
        sectors[label.split(",")[1] if by_rank else label] = Sector(0, label, identity, copies)
        for a, b in product(range(len(tops)), repeat=2):

            def form(x, y, a=a, b=b, basis=basis, length=length):
                """Σ_i ⟨h_i^a| x†⊗y |h_i^b⟩."""
                terms = (inner(x * hs[a], hs[b] * y.transpose()) / norm for hs, norm in basis)
                return sum(terms) * length

            rows.append(as_row(dynkin, form))
    return Space(len(norms), sectors, Matrix(rows), None, own[0])


@cache
def cuts(dynkin):
    """By label: dim μ, and Σ |Tr(X·E_kl)|² as a row in vec(A)."""
    own, q, found = representation(dynkin), len(dynkin) + 1, {}
    norms, n = own[1], len(own[1])
    lowering, ones, weights = small = representation((1, *[0] * (q - 2)))
    dual = [-f.transpose() for f in lowering], ones, [[-x for x in w] for w in weights]

    def inner(x, y):
        return dot(x, y, lambda a, b: norms[a] / norms[b])

    for factor in small, dual:
        for label, basis in constituents(factor, own)[0].items():
            entries = {}
            for (x,), norm in basis:
                for ((k, a), c), ((j, b), d) in product(x.to_dok().items(), repeat=2):
                    operator = entries.setdefault((k, j), {})
                    term = c * d * norms[b] * n / (norm * len(basis))
                    operator[a, b] = operator.get((a, b), 0) + term
            operators = [sparse(operator, n, n) for operator in entries.values()]

            def form(x, y, operators=operators):
                return sum(inner(x, e) * inner(e, y) for e in operators)

            found[label] = len(basis), Matrix([as_row(dynkin, form)])
    return found


def support(family, dynkin, depth, proof):
    """The bound that the proof gives."""
    fields(proof, ("method",))
    need(family == "su" and len(dynkin) > 1, Malformed)
    (p, *middle, r), q = dynkin, len(dynkin) + 1
    need(p > 0 and r > 0 and not any(middle), Malformed)
    need(depth >= 2, Rejected)

    def m(a, s):
        return 0 if a == -1 else comb(a + s - 1, a)

    def h(a, b, s, t):
        return m(a, s) * m(b, t) - (s + t > q) * m(a - 1, s) * m(b - 1, t)

    pairs = product(range(1, q + 1), repeat=2)
    return max(min(h(p - 1, r, s, t) // s, h(p, r - 1, s, t) // t) for s, t in pairs)
