from functools import cache

import numpy as np
import pytest

import verifier
from tests.constructions.knill_laflamme import largest_miss
from tests.support import process
from verifier.bases.keys import keys_of
from verifier.constructions.numerical import search, symmetries
from verifier.constructions.numerical.blocks import as_real
from verifier.constructions.numerical.proofs import numeric_rows
from verifier.constructions.numerical.recognition import recognized_number
from verifier.deciding.methods import numerical
from verifier.inputs.spaces import hypotheses

QUBITS = [(7, 3, 2), (9, 4, 2), (40, 14, 2), (14, 3, 3), (18, 4, 3), (39, 8, 3), (13, 2, 4)]
QUBITS += [(22, 3, 4), (19, 2, 5), (34, 3, 5), (28, 2, 6), (37, 2, 7)]
REGULAR = [(f"sym:n={n},q=2", size, depth) for n, size, depth in QUBITS]
REGULAR += [("sym:n=7,q=3", 7, 2), ("su3:6,1", 7, 2), ("su3:3,2", 4, 2)]
SINGULAR = [("su3:3,1", 3, 2), ("sym:n=6,q=3", 7, 2), ("sym:n=7,q=3", 3, 3), ("sym:n=9,q=3", 2, 4)]


@cache
def found(space, size, depth):
    return verifier.construct(space, depth, at_least=size, at_most=size, fresh=True)


@pytest.mark.parametrize(("space", "size", "depth"), REGULAR + SINGULAR)
def test_an_independent_computation_confirms_each_code(space, size, depth):
    code = verifier.codewords(found(space, size, depth), 40)
    assert len(code["codewords"]) == size
    assert largest_miss(code, depth) < 1e-35


@pytest.mark.parametrize(("space", "size", "depth"), [REGULAR[6], REGULAR[-1]])
def test_that_computation_sees_a_miss(space, size, depth):
    assert 1e-25 < largest_miss(verifier.codewords(found(space, size, depth), 20), depth) < 1e-15
    if space.startswith("sym"):
        assert largest_miss(verifier.codewords(found(space, size, depth)), depth + 1) > 1e-4


def test_with_no_flags_it_stops_at_the_bound_and_verifies_in_a_new_process(cli, tmp_path):
    result = cli(
        "construct", "sym:n=13,q=2", "-d", 4, "--fresh", "--json", "-o", tmp_path / "code.json"
    )
    assert result.json()["dimension"] == 2
    assert "numerical" in result.json()["method"]
    checked = process("verify", tmp_path / "code.json")
    assert checked.returncode == 0
    assert "depth at least 4" in checked.stdout


def test_every_run_finds_the_same_code():
    again = verifier.construct("sym:n=14,q=2", 3, at_least=3, at_most=3, fresh=True)
    assert again.certificate == found("sym:n=14,q=2", 3, 3).certificate


def test_an_exact_code_wins_a_tie_and_no_effort_leaves_only_those():
    assert verifier.construct("sym:n=7,q=2", 3, fresh=True).theorem.kind == "code"
    assert verifier.construct("sym:n=7,q=2", 2, effort=0, fresh=True).dimension == 2


def test_no_search_starts_once_the_ceiling_is_reached_or_where_it_is_hopeless(monkeypatch):
    monkeypatch.setattr(search, "_Search", None)
    assert verifier.construct("sym:n=40,q=2", 2, at_most=5, fresh=True).dimension >= 5
    assert verifier.construct("sym:n=12,q=2", 5, at_least=4, at_most=4, fresh=True).dimension == 1


@pytest.mark.parametrize(
    ("space", "depth", "size"),
    [
        ("qudits:n=6,q=2", 4, 1),
        ("qudits:n=4,q=3", 3, 1),
        ("spin:2", 3, 1),
        ("qudits:n=5,q=2", 3, 2),
    ],
)
def test_known_pure_codes_are_reached(space, depth, size):
    theorem = verifier.construct(space, depth, pure=True, fresh=True).theorem
    assert (theorem.dimension, theorem.depth, theorem.pure) == (size, depth, True)


def test_a_pure_state_is_found_numerically():
    sizes = range(1, 2)
    claim, setting = hypotheses("spin:9/2", 3, None, True)
    (proposal,) = search.numerical_codes(setting, [], sizes, 1, search.Clock())
    claim |= {"kind": "code-exists", "dimension": 1}
    document = {"format": "macwilliams-certificate/2", "claim": claim, "proof": proposal.build()}
    state = verifier.codewords(document, array=True)[:, 0]
    m = np.arange(4.5, -5, -1)
    assert abs(state) ** 2 @ np.array([m, m * m]).T == pytest.approx([0, 4.5 * 5.5 / 3], abs=1e-13)


def test_no_pure_state_is_undecided(cli):
    # Four qubits have no absolutely maximally entangled state (Higuchi and Sudbery).
    with pytest.raises(verifier.Undecided) as failure:
        verifier.construct("qudits:n=4,q=2", 3, pure=True, at_most=1, effort=0.02)
    assert failure.value.partial is None
    result = cli("construct", "qudits:n=4,q=2", "-d", 3, "--pure", "--json")
    assert (result.status, result.json()["dimension"]) == (3, None)


def test_sectors_can_be_named():
    result = verifier.construct("spin:5", detect=["2"], at_least=3, at_most=3, fresh=True)
    assert (result.dimension, "2" in result.theorem.detected) == (3, True)


def test_a_catalogued_subgroup_gives_a_proof(monkeypatch):
    monkeypatch.setattr(symmetries, "_SHARE_OF_THE_CATALOGUE", 1)
    monkeypatch.setattr(search, "_PLAIN_WORK", 0)
    monkeypatch.setattr("verifier.deciding.methods.METHODS", [numerical.METHOD])
    result = verifier.construct("sym:n=36,q=2", 3, at_least=5, at_most=5, fresh=True)
    assert (result.theorem.kind, "subgroup" in result.method) == ("code-exists", True)
    assert largest_miss(verifier.codewords(result, 30), 3) < 1e-25


@pytest.mark.parametrize("space", ["sym:n=9,q=2", "su3:2,1", "qudits:n=3,q=2"])
def test_exact_blocks_are_orthogonal_sets_like_the_numeric_ones(space):
    setting, generator = hypotheses(space, 2, None, False)[1], np.random.default_rng(1)
    keys = keys_of(setting.space)
    drawn = symmetries.Symmetries(setting, keys, [], None)
    for block in {b for _ in range(15) for b in drawn.draw(generator, 1, 1000, False).blocks}:
        exact = numeric_rows(block.exact(), len(keys))
        assert exact.shape == block.rows.shape
        words = generator.normal(size=block.unknowns) @ exact
        gram = words.conj() @ words.T
        assert np.allclose(gram / gram[0, 0], np.eye(len(words)))
        ours = np.concatenate([*block.rows, *(1j * block.rows)])
        ranks = (np.linalg.matrix_rank(as_real(x), 1e-8) for x in (ours, np.vstack([ours, words])))
        assert len(set(ranks)) == 1


def test_square_roots_are_recognized_and_other_numbers_are_not():
    value = (0.3**0.5 - 1j * 1.25**0.5) * np.exp(2j * np.pi / 3)
    expected = verifier.parse_number("(sqrt(3/10) - I*sqrt(5/4))*exp(2*pi*I/3)")
    assert recognized_number(value) == expected
    assert recognized_number(2 ** (1 / 3)) is None


@pytest.mark.parametrize(
    "options", [{"effort": -1}, {"effort": float("nan")}, {"effort": "1"}, {"at_least": 1.5}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(verifier.InvalidInput, match="must be"):
        verifier.construct("spin:2", 2, **options)
