"""No shipped code on qudits exceeds a bound, nor does a code that the lemmas give from it.

The lemmas are restated here, so that a fault in the package's does not hide a conflict.
"""

import re
from typing import NamedTuple

import pytest

from tests.support import ROOT, load
from verifier.atlas.published.stabilizer_table import published_cells
from verifier.shipped.index import entries

CLASSES = ["all", "stabilizer", "css"]


class Claim(NamedTuple):
    """A code of dimension `size`, or the bound K ≤ `size`."""

    n: int
    size: int
    depth: int
    q: int = 2
    pure: bool = False
    code_class: str = "all"


def shipped(is_bound):
    spaces = ((own, re.fullmatch(r"qudits:n=(\d+),q=(\d+)", own.space)) for own in entries())
    return [
        Claim(int(sites[1]), own.size, own.depth, int(sites[2]), own.pure, own.code_class)
        for own, sites in spaces
        if sites and own.is_bound == is_bound
    ]


def grassl_bounds():
    table = published_cells().items()
    return [Claim(n, 2**k // 2, d + 1, 2, k == 0, "stabilizer") for (n, k), (_, d) in table]


def huber_bounds():
    table = load(ROOT / "verifier" / "atlas" / "pages" / "published_qubits.json")["bounds"]
    cells = ((n, d, upper) for n, row in table.items() for d, (_, upper) in row.items())
    return [Claim(int(n), max(upper, 1), int(d)) for n, d, upper in cells]


def singleton_bounds():
    lengths = {(own.n, own.depth, own.q) for own in shipped(False)}
    return [Claim(n, q ** max(n - 2 * d + 2, 0), d, q) for n, d, q in lengths]


def derived_size(code, bound):
    """The largest K that the lemmas give under the bound's hypotheses, or 0 if they give none."""
    spare, lost = code.depth - bound.depth, code.n - bound.n
    if spare < max(lost, 0) or code.q > bound.q:
        return 0
    if CLASSES.index(bound.code_class) > CLASSES.index(code.code_class) * (code.q == bound.q):
        return 0
    if bound.pure:
        return code.size * code.q**lost if code.pure and lost >= 0 and code.q == bound.q else 0
    return code.size * code.q ** (min(spare, code.n - 1) if code.pure else 0)


def conflicts(codes, bounds):
    return [(a, b) for a in codes for b in bounds if derived_size(a, b) > b.size]


@pytest.mark.parametrize(
    "source",
    [lambda: shipped(True), grassl_bounds, huber_bounds, singleton_bounds],
    ids=["shipped", "Grassl", "Huber", "Singleton"],
)
def test_no_code_exceeds_any_bound_that_applies_to_it(source):
    codes, bounds = shipped(False), source()
    assert conflicts(codes, bounds) == []
    assert len(codes) > 240
    assert conflicts([own._replace(size=own.q * own.size) for own in codes[:100]], bounds)


@pytest.mark.parametrize(
    ("code", "bound", "is_conflict"),
    [
        (Claim(4, 2, 3), Claim(4, 1, 3), True),
        (Claim(4, 2, 3), Claim(5, 1, 2), True),
        (Claim(5, 2, 4), Claim(4, 1, 3), True),
        (Claim(5, 2, 3), Claim(4, 1, 3), False),
        (Claim(5, 1, 4, pure=True), Claim(4, 1, 3), True),
        (Claim(5, 1, 4, pure=True), Claim(4, 1, 3, pure=True), True),
        (Claim(5, 1, 4), Claim(4, 1, 3), False),
        (Claim(6, 1, 4, pure=True), Claim(7, 0, 4, pure=True), False),
        (Claim(6, 2, 3), Claim(6, 1, 3, pure=True), False),
        (Claim(5, 6, 2), Claim(5, 4, 2, code_class="stabilizer"), False),
        (Claim(5, 8, 2, code_class="css"), Claim(5, 4, 2, code_class="stabilizer"), True),
        (Claim(3, 3, 2, q=3), Claim(3, 1, 2), False),
        (Claim(4, 2, 3), Claim(4, 1, 3, q=3), True),
    ],
)
def test_which_bounds_apply(code, bound, is_conflict):
    assert bool(conflicts([code], [bound])) == is_conflict
