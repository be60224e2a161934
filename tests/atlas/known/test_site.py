"""`macwilliams pages`: every number has its certificate, and nothing false is written."""

import re

import pytest

import verifier
from tests.support import changed
from verifier.atlas.known.proofs import Proof, check_all
from verifier.atlas.known.site import write_pages
from verifier.atlas.known.stabilizer import stabilizer_cells
from verifier.atlas.published.ame_table import published_ame
from verifier.budgets.clock import Clock
from verifier.shipped.index import Entry

# Calderbank, Rains, Shor and Sloane, quant-ph/9608006, Table III: the rows n = 4, 5 and 6.
DISTANCES = {4: [2, 2, 2, 1, 1], 5: [3, 3, 2, 1, 1, 1], 6: [4, 3, 2, 2, 2, 1, 1]}


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    return write_pages(tmp_path_factory.mktemp("pages"), "4..6")


def test_each_number_is_what_its_certificate_proves(pages):
    cells = pages.as_json()["stabilizer"]
    assert [(x["lower"], x["upper"]) for x in cells] == [
        (d, d) for row in DISTANCES.values() for d in row
    ]
    for cell in cells:
        code, bound = (verifier.verify(pages.folder / cell[side]) for side in ("code", "bound"))
        assert code.space == bound.space == f"qudits:n={cell['n']},q=2"
        assert (code.dimension, code.depth) == (2 ** cell["k"], cell["lower"])
        assert (bound.bound < 2 ** cell["k"], bound.depth) == (True, cell["upper"] + 1)
        assert code.code_class != "all"
        assert bound.code_class != "css"
        assert code.pure if cell["k"] == 0 else not bound.pure


def test_each_answer_on_ame_states_is_what_its_certificate_proves(pages):
    cells = {(cell["n"], cell["q"]): cell for cell in pages.as_json()["ame"]}
    assert [cells[n, 2]["exists"] for n in (4, 5, 6)] == [False, True, True]
    for (n, q), cell in cells.items():
        if cell["exists"] is None:
            assert cell["certificate"] is None
            continue
        theorem = verifier.verify(pages.folder / cell["certificate"])
        assert (theorem.space, theorem.pure) == (f"qudits:n={n},q={q}", True)
        if cell["exists"]:
            assert (theorem.bound, theorem.depth >= n // 2 + 1) == (None, True)
        else:
            assert (theorem.bound, theorem.code_class) == (0, "all")
            assert theorem.depth <= n // 2 + 1


def test_every_link_leads_somewhere(pages):
    for page in pages.folder.glob("*.html"):
        links = re.findall(r'href="([^"#]*)#?([^"]*)"', page.read_text(encoding="utf-8"))
        assert links
        for name, anchor in links:
            text = (pages.folder / (name or page.name)).read_text(encoding="utf-8")
            assert not anchor or f'id="{anchor}"' in text


def test_the_published_ame_table_is_read_on_both_sides_of_scotts_bound():
    assert [published_ame(n, 3) for n in (10, 11, 15, 18, 23, 25)] == [True, None, None] + [
        False
    ] * 3
    assert published_ame(4, 6) is None


def test_a_check_rejects_a_false_seed_chain_or_bound(pages):
    cell = next(x for x in pages.stabilizer if (x.n, x.k) == (6, 3))
    check_all([cell.code, cell.bound], Clock(None, None))
    seed = changed(cell.code.document, "proof/from/proof", {"stabilizers": ["XXXXXX", "XXIIII"]})
    chain = changed(cell.code.document, "claim/depth", 3)
    for document in (seed, chain, changed(cell.bound.document, "claim/depth", 1)):
        with pytest.raises(verifier.Rejected):
            check_all([cell.code, Proof("false", document)], Clock(None, None))


def test_no_page_is_written_if_a_shipped_certificate_fails(cli, tmp_path, monkeypatch):
    def read(entry, genuine=Entry.read):
        return changed(genuine(entry), "claim/depth", 1) if entry.is_bound else genuine(entry)

    monkeypatch.setattr(Entry, "read", read)
    assert cli("pages", "--out", tmp_path, "--lengths", 4, "--check").status == 1
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def test_the_page_says_whether_it_was_checked(cli, pages, tmp_path):
    assert "were not checked again" in (pages.folder / "index.html").read_text("utf-8")
    for _ in range(2):
        assert "all verified" in cli("pages", "--out", tmp_path, "--lengths", 2, "--check").out
    assert "accepted every certificate" in (tmp_path / "index.html").read_text("utf-8")


def test_the_page_of_a_sweep_is_not_replaced(cli, write, tmp_path):
    path = write("<p>a sweep</p>", "index.html")
    result = cli("pages", "--out", tmp_path, "--lengths", 2)
    assert (result.status, path.read_text()) == (2, "<p>a sweep</p>")
    assert cli("pages", "--out", path, "--lengths", 2).status == 2


@pytest.mark.parametrize("lengths", ["0..3", "5..4", "x", "3..", "1..9999"])
def test_unusable_lengths_are_refused(cli, tmp_path, lengths):
    assert cli("pages", "--out", tmp_path / "new", "--lengths", lengths).status == 2
    assert not (tmp_path / "new").exists()


@pytest.mark.slow
def test_no_cell_of_the_whole_table_contradicts_another_proof_or_the_published_one():
    for cell in stabilizer_cells(range(1, 73), Clock(None, None)):
        assert cell.upper is None or cell.lower <= cell.upper
        assert "conflict" not in cell.standings, (cell.n, cell.k)
