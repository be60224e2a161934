"""The square shadow, the rank cuts and the support bound, against dense matrices and real codes."""

from dataclasses import replace
from itertools import combinations_with_replacement, product
from math import comb

import numpy as np
import pytest
from flint import fmpq
from scipy.linalg import eigvalsh

import verifier
from tests.kernel.programs import unitary
from tests.support import CYCLIC_GROUP, ROOT, load, matrix, projector
from verifier.algebra.radicals import to_complex
from verifier.inputs.spaces import hypotheses
from verifier.kernel.claims.methods.support import support_bounds
from verifier.kernel.codes.read import read_code
from verifier.kernel.exact.number import Number
from verifier.kernel.programs.two_copies import require_semidefinite
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.rank_cuts import RankCuts
from verifier.kernel.spaces.recoupling import recoupling_block
from verifier.kernel.spaces.square import _audit, square_of, square_shadow

ATLAS = ROOT / "certificates" / "atlas"


def setting_of(space, depth=2):
    return hypotheses(space, depth, None, False)[1]


def enumerator(code):
    setting = setting_of(code["space"])
    proof = Node({"codewords": code["codewords"]})
    return read_code(proof, setting.space, setting.transform).enumerators["A"]


def paired(functional, blocks):
    return Number.sum((c @ a).trace() for c, a in zip(functional, blocks, strict=True))


def normalized(square, transform):
    """The matrix from A to S by label, in orthonormal frames, where there is no multiplicity."""
    rows = zip(square.sectors, square.grams, square.matrix.rows(), strict=True)
    return {
        sector.label: [
            x * own[0, 0] / gram[0, 0] for x, own in zip(row, transform.grams, strict=True)
        ]
        for sector, gram, row in rows
    }


@pytest.mark.parametrize(
    ("space", "size"),
    [("su3:1,0", 2), ("su3:2,1", 3), ("su3:1,3", 2), ("su3:1,1", 2), ("su4:1,1,0", 2)],
)
def test_the_square_shadow_is_that_of_the_definition(space, size):
    code = unitary.random_code(space, size, seed=1)
    square = square_of(setting_of(space).space)
    expected = unitary.square_shadow(space, unitary.floats(projector(code)))
    blocks = square.apply(square.matrix, enumerator(code))
    assert {sector.label for sector in square.sectors} == set(expected)
    for sector, block, gram in zip(square.sectors, blocks, square.grams, strict=True):
        found = eigvalsh(unitary.floats(block), unitary.floats(gram))
        assert found == pytest.approx(eigvalsh(expected[sector.label]), abs=1e-10)


@pytest.mark.parametrize(("n", "q"), [(1, 3), (2, 3), (5, 3), (3, 4), (2, 6)])
def test_the_closed_form_is_the_general_one(n, q):
    closed, general = setting_of(f"sym:n={n},q={q}"), setting_of(f"su{q}:{n}{',0' * (q - 2)}")
    found, expected = (normalized(square_shadow(s), s.transform) for s in (closed, general))
    labels = [f"{2 * n - 2 * k},{k}{',0' * (q - 3)}" for k in range(n + 1)]
    assert list(found.values()) == [expected[label] for label in labels]
    dimensions = {sector.label: sector.dimension for sector in square_shadow(general).sectors}
    assert [s.dimension for s in square_shadow(closed).sectors] == [dimensions[x] for x in labels]


def test_the_square_shadow_of_the_sextet():
    expected = matrix("5/2 1 1/6; 5/2 -1/2 -1/2; 1 -1/2 1/3")
    assert square_shadow(setting_of("sym:n=2,q=3")).matrix == expected


@pytest.mark.parametrize(
    "space", ["so10:0,0,0,0,1", "su3:1,0*su3:1,1", "sym:n=2,q=3*spin:1", "sym:n=1,q=3*su3:0,2"]
)
def test_any_irrep_has_a_positive_shadow_of_trace_k_squared(space):
    square = square_shadow(setting_of(space))
    blocks = square.apply(square.matrix, enumerator(unitary.random_code(space, 2, seed=2)))
    for sector, block in zip(square.sectors, blocks, strict=True):
        require_semidefinite("S", sector, block)
    assert paired(square.traces, blocks) == 4


@pytest.mark.parametrize("space", ["su3:2,2", "spin:2", "qudits:n=2,q=3", "su3:1,0+su3:0,1"])
def test_only_an_irrep_that_is_not_self_dual_has_one(space):
    with pytest.raises(verifier.InvalidInput, match="has no square shadow"):
        square_shadow(setting_of(space))


@pytest.mark.parametrize("space", ["su3:1,0+su3:2,0", CYCLIC_GROUP])
def test_a_reducible_space_has_none(space):
    setting = setting_of(space)
    with pytest.raises(verifier.InvalidInput, match="has no square shadow"):
        square_shadow(setting)
    with pytest.raises(verifier.InvalidInput, match="only an irrep"):
        square_of(setting.space)


@pytest.mark.parametrize("column", [0, 1, 2])
def test_the_audit_sees_a_wrong_entry(monkeypatch, column):
    def wrong(*pairs):
        block = recoupling_block(*pairs)
        block[1, column] += 1
        return block

    # The Gram matrices are read off the first column, so they would absorb an error there.
    grams = square_of(space := setting_of("su3:2,0").space).grams
    monkeypatch.setattr("verifier.kernel.spaces.square.recoupling_block", wrong)
    monkeypatch.setattr("verifier.kernel.spaces.square.trivial_column_grams", lambda *_: grams)
    with pytest.raises(verifier.Rejected, match="the audit Σ Tr S"):
        square_of.__wrapped__(space)


def test_the_audit_sees_a_missing_sector():
    setting = setting_of("su3:2,0")
    square = square_shadow(setting)
    with pytest.raises(verifier.Rejected, match="the audit Σ m·d"):
        _audit(replace(square, sectors=square.sectors[1:]), setting.transform)


@pytest.mark.parametrize(
    "space", ["su3:1,0", "su3:2,1", "su3:0,3", "su4:1,1,0", "su4:1,1,1", "su5:0,1,0,0"]
)
def test_a_cut_is_the_sum_of_squares_of_its_definition(space):
    code, cuts = unitary.random_code(space, 2, seed=3), RankCuts(setting_of(space))
    dense, a = unitary.floats(projector(code)), enumerator(code)
    expected = unitary.cut_operators(space)
    assert cuts.dimensions == {label: dimension for label, (dimension, _) in expected.items()}
    for label, (dimension, operators) in expected.items():
        squares = (abs(np.einsum("klxy,yx->kl", operators, dense)) ** 2).sum()
        slack = to_complex(paired(cuts.functional(label, 2), a))
        assert slack == pytest.approx(dimension // 2 * squares - 4)


def test_the_cut_of_the_sextet():
    """With r = 1 it is Σ |Tr(P·E)|² − 6·A_0, and that sum is 2·A_0 + 5/4·A_1."""
    setting = setting_of("su3:2,0")
    blocks = zip(RankCuts(setting).functional("1,0", 2), setting.transform.grams, strict=True)
    assert [(c @ gram)[0, 0] for c, gram in blocks] == [2 - 6, fmpq(5, 4), 0]


@pytest.mark.parametrize("folder", ["su3-3-0", "su3-4-0", "su4-3-0-0", "su4-0-2-0", "su3-3-1"])
def test_a_real_code_satisfies_every_cut(folder):
    stored = load(ATLAS / folder / "depth2-code.json")
    code = {"space": stored["claim"]["space"], "codewords": stored["proof"]["codewords"]}
    cuts, size, a = RankCuts(setting_of(code["space"])), len(code["codewords"]), enumerator(code)
    assert all(paired(cuts.functional(label, size), a).sign() >= 0 for label in cuts.dimensions)


def test_a_state_with_a_small_support_meets_a_cut_exactly():
    code = {"space": "su3:1,0", "codewords": [{"1,0,0/1,0/1": "1"}]}
    cuts = RankCuts(setting_of("su3:1,0"))
    assert cuts.active(1) == ["0,0"]
    assert paired(cuts.functional("0,0", 1), enumerator(code)) == 0


def test_a_cut_is_active_where_it_has_fewer_than_q_states():
    cuts = RankCuts(hypotheses("su3:1,0", None, ["1,1"], False)[1])
    assert cuts.dimensions == {"2,0": 6, "0,1": 3, "1,1": 8, "0,0": 1}
    assert (cuts.active(2), cuts.active(3)) == (["0,1", "0,0"], ["2,0", "0,1", "1,1", "0,0"])


def contraction(q, a, b, s, t):
    """On Sym^a(S) ⊗ Sym^b(T), for the first s and the last t coordinates: they overlap least."""

    def monomials(degree, letters):
        return list(combinations_with_replacement(letters, degree)) if degree >= 0 else []

    def without(word, letter):
        return word[: word.index(letter)] + word[word.index(letter) + 1 :]

    letters = range(s), range(q - t, q)
    columns = list(product(*map(monomials, (a, b), letters)))
    rows = list(product(*map(monomials, (a - 1, b - 1), letters)))
    found = np.zeros((len(rows) + 1, len(columns)))
    for column, (x, y) in enumerate(columns):
        for k in set(x) & set(y):
            found[rows.index((without(x, k), without(y, k))), column] = x.count(k) * y.count(k)
    return found


@pytest.mark.parametrize(("q", "p", "r"), [(3, 1, 1), (3, 4, 1), (3, 2, 3), (4, 2, 2)])
def test_the_support_bound_counts_the_kernels_of_the_contraction(q, p, r):
    def nullity(*shape):
        return (own := contraction(q, *shape)).shape[1] - np.linalg.matrix_rank(own)

    assert support_bounds(q, p, r) == {
        (s, t): min(nullity(p - 1, r, s, t) // s, nullity(p, r - 1, s, t) // t)
        for s, t in product(range(1, q + 1), repeat=2)
    }


def test_the_families_of_the_support_bound():
    for n in range(2, 40):
        assert max(support_bounds(3, n, 1).values()) == comb(n + 2, 2) // 3
        assert max(support_bounds(3, n, n).values()) == sum(k * k for k in range(n + 1))
