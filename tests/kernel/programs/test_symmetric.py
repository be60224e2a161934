"""Every constraint of the three-copy program for Sym^n(C^q) is that of its definition."""

import tracemalloc

import numpy as np
import pytest
from flint import fmpq, fmpq_mat

from tests.kernel.programs import brute_force as brute
from tests.kernel.programs import unitary
from tests.support import ROOT, load, projector
from verifier.inputs.spaces import hypotheses
from verifier.kernel.programs import forms
from verifier.kernel.programs.choice import three_copy_program
from verifier.kernel.programs.conic import Dual
from verifier.kernel.programs.contractions import Contractions
from verifier.kernel.programs.forms import weighted_sum


def stored(folder):
    code = load(ROOT / "certificates" / "atlas" / folder / "depth2-code.json")
    return unitary.floats(projector({"space": code["claim"]["space"], **code["proof"]}))


def expected_blocks(program, dense, third):
    """By place, in the program's scale: g_a·w[a, b] with w·ν the matrix on the vectors e_a."""
    tables, scale = program.unknowns.tables, (len(dense) / program.size) ** 3
    for block, mean, norms, _ in unitary.three_copy_blocks(tables.n, tables.q, dense, third):
        rows = tables.rows[block]
        g = np.array([float(tables.norm(block, a) / tables.nu(a)) for a in rows])
        ratios = norms / g / [tables.nu(a) ** 2 for a in rows]
        assert ratios == pytest.approx(ratios[0])
        yield f"{block[0]},{block[1]}", mean * np.sqrt(np.outer(g, g)) * scale


def program_and_point(n, q, dense, depth, pure=False):
    """The blocks W have far more entries than there are unknowns, so the fit is a test."""
    setting = hypotheses(f"sym:n={n},q={q}", depth, None, pure)[1]
    program = three_copy_program(setting, round(np.trace(dense).real))
    rows, values = [], []
    for place, block in expected_blocks(program, dense, dense):
        indices = program.unknowns.tables.rows[tuple(map(int, place.split(",")))]
        for (i, j), value in np.ndenumerate(block):
            form = program.code_entry(place, indices[i], indices[j])
            rows.append(
                [form.terms.get(v, 0) / form.denominator for v in range(len(program.weights))]
            )
            values.append(value)
    scales = np.maximum(np.linalg.norm(rows, axis=1), 1e-3)
    rows, values = np.array(rows) / scales[:, None], np.array(values) / scales
    point = np.linalg.lstsq(rows, values)[0]
    assert point[0] == pytest.approx(1)
    assert rows @ point == pytest.approx(values, abs=1e-9)
    return program, np.where(abs(point) > 1e-11, point, 0)


@pytest.mark.parametrize(
    ("n", "q", "size"), [(1, 3, 2), (2, 3, 2), (3, 3, 4), (2, 4, 3), (1, 5, 2)]
)
def test_a_random_projector_gives_the_blocks_and_the_ball(n, q, size):
    dense = brute.random_projector(len(unitary.generators(f"sym:n={n},q={q}")[1]), size, seed=n)
    program, point = program_and_point(n, q, dense, 1)
    assert brute.violations(program, point) == []
    for place, block in expected_blocks(program, dense, size * (np.eye(len(dense)) - dense)):
        assert brute.block(program, f"U {place}", point) == pytest.approx(block, abs=1e-7)
    blocks = unitary.three_copy_blocks(n, q, dense, dense)
    squared_norm = sum(dimension * (mean**2).sum() for _, mean, _, dimension in blocks)
    share = point**2 @ [float(weight / program.squared_radius) for weight in program.weights]
    assert share == pytest.approx(squared_norm / size**3)
    shadow = unitary.square_shadow(f"sym:n={n},q={q}", dense)
    for k in range(n + 1):
        expected = shadow[f"{2 * n - 2 * k},{k}{',0' * (q - 3)}"] * len(dense) / size**2
        assert brute.block(program, f"shadow {k}", point) == pytest.approx(expected, abs=1e-9)


def test_a_single_state_satisfies_the_equalities_of_every_sector():
    assert brute.violations(*program_and_point(3, 3, brute.random_projector(10, 1, 0), 4)) == []


@pytest.mark.parametrize("pure", [False, True])
@pytest.mark.parametrize(("n", "folder"), [(3, "su3-3-0"), (4, "su3-4-0")])
def test_a_real_code_satisfies_every_constraint(n, folder, pure):
    assert brute.violations(*program_and_point(n, 3, stored(folder), 2, pure)) == []


def test_a_code_fails_at_a_greater_depth():
    assert brute.violations(*program_and_point(3, 3, stored("su3-3-0"), 3))


def test_the_tables_of_one_qutrit():
    tables = Contractions(1, 3)
    assert [tables.norm((0, 0), a) for a in (0, 1)] == [1, fmpq(8, 3)]
    assert tables.swap((0, 0)) == fmpq_mat([[fmpq(1, 3), fmpq(8, 9)], [1, fmpq(-1, 3)]])
    assert tables.blocks(1, 1) == [(0, 0), (0, 1), (1, 1)]
    assert tables.table(1, 1)[1].entries() == [fmpq(5, 3), fmpq(1, 3), fmpq(-5, 3)]


@pytest.mark.parametrize(("n", "q"), [(6, 3), (4, 9)])
def test_the_blocks_fill_the_space(n, q):
    tables = Contractions(n, q)
    total = sum(tables.dimension(block) * len(rows) for block, rows in tables.rows.items())
    assert total == tables.nu(0) ** 3


def test_the_forms_of_a_proof_are_not_all_held_at_once(monkeypatch):
    monkeypatch.setattr(forms, "_BATCH", 10, raising=False)
    program = three_copy_program(hypotheses("sym:n=6,q=3", 7, None, False)[1], 2)
    multipliers = {label: fmpq(k) for k, label in enumerate(program.equalities)}

    def at_once():
        return weighted_sum([(m, program.equality(label)) for label, m in multipliers.items()])

    def peak(combine):
        tracemalloc.start()
        try:
            assert combine() == expected
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    expected = at_once()
    assert 4 * peak(lambda: program.combine(Dual({}, multipliers))) < peak(at_once)
