"""The sweep of bounds on stabilizer codes, and those that are stored, against Grassl's table."""

import re

import pytest

import verifier
from tests.support import ROOT, changed, load
from verifier.atlas.published.stabilizer_table import published_cells, published_distance
from verifier.atlas.stabilizer_steps import Row, against_table
from verifier.bounds.counting.search import Search

STORED = ROOT / "certificates" / "stabilizer" / "bounds"
LENGTHS = range(1, 65)


def test_no_stored_bound_excludes_a_known_code():
    rows = {n: Row(STORED, n) for n, _ in published_cells()}
    for (n, k), published in published_cells().items():
        assert rows[n].step_for(k)[1] > published.lower, (n, k)


def test_the_stored_bounds_meet_the_table():
    cells = against_table(STORED, LENGTHS)
    assert sum(map(len, cells.values())) == 2144
    assert cells["above"] == [(13, 5, 4), (27, 15, 5), (39, 32, 3)]
    assert len(cells["below"]) >= 13


def test_the_guide_lists_the_cells_below_the_table():
    guide = (ROOT / "docs" / "guides" / "stabilizer-bounds.md").read_text(encoding="utf-8")
    section = guide.partition("### Below the table")[2].partition("\n#")[0]
    listed = re.findall(r"\[\[(\d+),(\d+),(\d+)\]\]", section)
    below = against_table(STORED, range(1, 129))["below"]
    excluded = [(n, k, d + 1) for n, k, d in below]
    assert sorted(tuple(map(int, cell)) for cell in listed) == excluded


@pytest.mark.parametrize(
    "lengths",
    [
        range(1, 14),
        *(pytest.param(range(n, 129, 4), marks=pytest.mark.slow) for n in range(14, 18)),
    ],
)
def test_a_stored_proof_holds_and_fails_at_a_known_distance(lengths):
    for n in lengths:
        row = Row(STORED, n)
        assert row.steps
        for k, d in row.steps:
            theorem = verifier.verify(document := load(row.path((k, d))))
            stated = theorem.space, theorem.depth, theorem.bound, theorem.pure, theorem.code_class
            assert stated == (f"qudits:n={n},q=2", d, 2**k // 2, k == 0, "stabilizer")
            if published := published_distance(n, k):
                with pytest.raises(verifier.Rejected):
                    verifier.verify(changed(document, "claim/depth", published.lower))


def test_a_sweep_goes_on_with_a_dearer_layer(cli, tmp_path, monkeypatch):
    def sweep(layer):
        return cli("exclude", "5..7", "--layer", layer, "--out", tmp_path, "--json").json()

    assert sweep("sum") == {"below": [], "equal": 20, "above": [[7, 0, 4]]}
    assert sweep("integers") == {"below": [], "equal": 21, "above": []}
    assert Row(tmp_path, 7).steps == {(0, 4), (1, 4), (2, 3), (5, 2)}
    assert cli("verify", tmp_path).status == 0
    monkeypatch.setattr(Search, "exclude", None)
    assert sweep("integers")["equal"] == 21


def test_a_sweep_refuses_a_file_that_does_not_prove_its_name(cli, tmp_path):
    cli("exclude", "5..6", "--out", tmp_path)
    row = Row(tmp_path, 6)
    # [[6,0,4]] and [[6,1,3]] exist.
    row.path((0, 4)).write_bytes(row.path((0, 5)).read_bytes())
    row.path((1, 3)).write_text("{")
    result = cli("exclude", "6", "--out", tmp_path)
    assert (result.status, result.out) == (2, "")
    assert "6-0-4.json" in result.err


def test_a_sweep_that_runs_out_of_time_says_so(cli, tmp_path):
    result = cli("exclude", "20", "--out", tmp_path, "--timeout", 0)
    assert (result.status, result.out) == (3, "")
    assert "run it again" in result.err


@pytest.mark.parametrize("lengths", ["0", "9..5", "five", "1..301"])
def test_bad_lengths(cli, tmp_path, lengths):
    result = cli("exclude", lengths, "--out", tmp_path)
    assert (result.status, "cannot read the lengths" in result.err) == (2, True)


def test_a_file_in_place_of_the_folder(cli, write):
    assert cli("exclude", "5", "--out", write("text")).status == 2


def test_the_library_sweeps_a_row(tmp_path):
    found = verifier.exclude(5, tmp_path)
    assert (found.below, found.above) == ((), ()) and (5, 1, 3) in found.equal
    with pytest.raises(verifier.InvalidInput, match="no layer 'triples'"):
        verifier.exclude(5, tmp_path, layer="triples")
