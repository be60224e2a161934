"""Sectors, and the matrices from A to B and to S, from the definitions in docs/reference/format.md.

To stay rational, bases are orthogonal but not normalized, and the norms are divided out.
"""

import re
from dataclasses import dataclass
from functools import cache
from itertools import combinations, pairwise, permutations, product

from sympy import QQ, Matrix, Poly, diag, eye, symbols
from sympy.polys.matrices.sdm import SDM

from tests.second_checker.reading import Malformed, need


@dataclass
class Sector:
    depth: int
    conjugate: str
    identity: Matrix  # G⁻¹ of our frame: the identity, written as a multiplier
    copies: tuple = ()  # the highest-weight operators of our frame


@dataclass
class Space:
    dimension: int
    sectors: dict  # by label, in the order of vec(A), with the trivial one first
    to_b: Matrix
    to_shadow: Matrix | None
    lowering: tuple = ()


def sparse(entries, rows, columns):
    return SDM.from_dok({at: QQ(c) for at, c in entries.items() if c}, (rows, columns), QQ)


def dot(x, y, weight=lambda a, b: 1):
    terms = (c * y[a][b] * weight(a, b) for a in x if a in y for b, c in x[a].items() if b in y[a])
    return sum(terms, QQ(0))


def orthogonalize(candidates, inner):
    """Gram-Schmidt on the first member of each list, with the same steps on the other members."""
    found = []
    for xs in candidates:
        for ys, norm in found:
            if overlap := inner(ys[0], xs[0]) / norm:
                xs = [x - y * overlap for x, y in zip(xs, ys, strict=True)]
        if xs[0]:
            found.append((xs, inner(xs[0], xs[0])))
    return found


def descend(tops, lowering, act, inner):
    """Corresponding orthogonal bases of the copies with these highest vectors, and their norms."""
    basis, level = [], orthogonalize([tops], inner)
    while level:
        basis += level
        level = orthogonalize([[act(f, x) for x in xs] for xs, _ in level for f in lowering], inner)
    return basis


def solve(positions, size, conditions):
    """A basis of the matrices X with this support for which all of conditions(X) vanish."""
    images = [conditions(sparse({at: 1}, size, size)) for at in positions]
    system = {
        ((k * size + a) * size + b, column): c
        for column, image in enumerate(images)
        for k, x in enumerate(image)
        for (a, b), c in x.to_dok().items()
    }
    kernel, _ = sparse(system, len(images[0]) * size**2, len(positions)).nullspace()
    return [sparse({positions[j]: c for j, c in x.items()}, size, size) for x in kernel.values()]


def representation(dynkin):
    """The f_i, and the norms and weights of the basis, found inside a tensor power of C^q."""
    q, top = len(dynkin) + 1, {(): 1}
    for height in (i + 1 for i, count in enumerate(dynkin) for _ in range(count)):
        top = {
            word + column: c * (-1) ** sum(a > b for a, b in combinations(column, 2))
            for word, c in top.items()
            for column in permutations(range(height))
        }
    words = list(product(range(q), repeat=len(next(iter(top)))))
    index, size = {word: k for k, word in enumerate(words)}, len(words)
    steps = [(w, s) for w in words for s in range(len(w))]
    moves = [
        {(index[(*w[:s], i + 1, *w[s + 1 :])], index[w]): 1 for w, s in steps if w[s] == i}
        for i in range(q - 1)
    ]
    lowering = [sparse(move, size, size) for move in moves]
    highest = sparse({(index[word], 0): c for word, c in top.items()}, size, 1)
    vectors = [xs[0] for xs, _ in descend([highest], lowering, SDM.matmul, dot)]
    norms, n = [dot(x, x) for x in vectors], len(vectors)
    weights = [[words[min(x)].count(letter) for letter in range(q)] for x in vectors]

    def restrict(f):
        pairs = product(enumerate(vectors), enumerate(f * y for y in vectors))
        return sparse({(a, b): dot(x, y) / norms[a] for (a, x), (b, y) in pairs}, n, n)

    return [restrict(f) for f in lowering], norms, weights


def dynkin_labels(weight):
    return [a - b for a, b in pairwise(weight)]


@cache
def irrep(dynkin, by_rank=False):
    lowering, norms, weights = representation(dynkin)
    n = len(norms)
    metric = sparse({(a, a): norm for a, norm in enumerate(norms)}, n, n)
    raising = [metric.inv() * f.transpose() * metric for f in lowering]

    def inner(x, y):
        return dot(x, y, lambda a, b: norms[a] / norms[b])

    def name(weight):
        return str(weight[0]) if by_rank else ",".join(map(str, dynkin_labels(weight)))

    support = {}
    for a, b in product(range(n), repeat=2):
        weight = tuple(x - y for x, y in zip(weights[a], weights[b], strict=True))
        support.setdefault(weight, []).append((a, b))
    sectors, bases = {}, []
    for weight in sorted(w for w in support if min(dynkin_labels(w)) >= 0):
        kernel = solve(support[weight], n, lambda x: [e * x - x * e for e in raising])
        if copies := [xs[0] for xs, _ in orthogonalize([[h] for h in kernel], inner)]:
            # The adjoint moves one box, so the depth is the number of boxes moved.
            depth = sum(x for x in weight if x > 0)
            identity = diag(*(QQ.to_sympy(1 / inner(h, h)) for h in copies))
            conjugate = name([-x for x in reversed(weight)])
            sectors[name(weight)] = Sector(depth, conjugate, identity, copies)
            bases.append(descend(copies, lowering, lambda f, x: f * x - x * f, inner))
    assert sum(len(basis) * len(basis[0][0]) for basis in bases) == n * n

    def twirl(twist):
        """Σ_i Tr(H_ν† E_i^α† twist(H_μ) E_i^β), over the squared norms of H_μ and H_ν."""
        rows = []
        for basis, sector in product(bases, sectors.values()):
            hs, top = sector.copies, basis[0][1]
            twisted = [twist(h) for h in hs]
            left = [[[e * h for h in hs] for e in es] for es, _ in basis]
            right = [[[h * e for h in twisted] for e in es] for es, _ in basis]
            terms = list(zip(left, right, (top / norm for _, norm in basis), strict=True))
            rows.append(
                [
                    [
                        QQ.to_sympy(sum(inner(x[a][nu], y[b][mu]) * c for x, y, c in terms))
                        * sector.identity[mu, mu]
                        * sector.identity[nu, nu]
                        for mu, nu in product(range(len(hs)), repeat=2)
                    ]
                    for a, b in product(range(len(basis[0][0])), repeat=2)
                ]
            )
        count = len(bases)
        strips = (map(Matrix, rows[k : k + count]) for k in range(0, count**2, count))
        return Matrix.vstack(*(Matrix.hstack(*strip) for strip in strips))

    to_shadow = None
    if dynkin == dynkin[::-1]:
        # τX†τ⁻¹ is the transpose of X under the invariant bilinear form.
        everywhere, generators = list(product(range(n), repeat=2)), raising + lowering
        (form,) = solve(everywhere, n, lambda c: [g.transpose() * c + c * g for g in generators])
        inverse = form.inv()
        to_shadow = twirl(lambda h: inverse * h.transpose() * form)
    return Space(n, sectors, twirl(lambda h: h), to_shadow, lowering)


@cache
def qudits(n, q):
    x, y = symbols("x y")

    def substitute(u, v):
        images = [Poly((u / q) ** (n - k) * (v / q) ** k, x, y) for k in range(n + 1)]
        return Matrix(n + 1, n + 1, lambda w, k: images[k].coeff_monomial(x ** (n - w) * y**w))

    # On one site, the identity maps X to X/q, and all q² operators together map it to Tr(X)·I.
    to_b = substitute(x + (q * q - 1) * y, x - y)
    sectors = {str(w): Sector(w, str(w), eye(1)) for w in range(n + 1)}
    return Space(q**n, sectors, to_b, substitute((q - 1) * x + (q + 1) * y, y - x))


def read_name(text):
    """The family, and then (n, q) for `qudits` or else the Dynkin labels."""
    text = re.sub(r"[\s()]", "", text.lower()) if isinstance(text, str) else "explicit"
    if match := re.fullmatch(r"su(\d+):(\d+(?:,\d+)*)", text):
        dynkin = tuple(map(int, match[2].split(",")))
        need(len(dynkin) == int(match[1]) - 1, Malformed)
        return "su", dynkin
    if match := re.fullmatch(r"spin:(\d+)(/2)?", text):
        return "spin", (int(match[1]) * (1 if match[2] else 2),)
    if match := re.fullmatch(r"(sym|qudits):n=(\d+),q=(\d+)", text):
        n, q = int(match[2]), int(match[3])
        need(q >= 2, Malformed)
        return match[1], (n, q) if match[1] == "qudits" else (n, *[0] * (q - 2))
    raise NotImplementedError(f"the space {text}")


def named(text):
    family, numbers = read_name(text)
    return qudits(*numbers) if family == "qudits" else irrep(numbers, by_rank=family != "su")
