"""What ships in the package is what the folders hold, and is verified like any other file."""

import zipfile
from pathlib import Path

import pytest

import verifier
from tests.support import ROOT, changed
from verifier.shipped import index
from verifier.shipped.packing import COLLECTIONS, chosen, pack

CERTIFICATES = ROOT / "certificates"


@pytest.mark.parametrize("collection", COLLECTIONS)
def test_an_archive_holds_its_folder(collection):
    """If this fails, run `python -m verifier.shipped`."""
    shipped = {own.name: own.read() for own in index.entries() if own.collection == collection}
    assert shipped == dict(chosen(CERTIFICATES, collection))


@pytest.mark.slow
@pytest.mark.parametrize("collection", COLLECTIONS)
def test_an_index_is_up_to_date(collection, tmp_path):
    pack(CERTIFICATES, collection, tmp_path)
    name = f"{collection}.json"
    assert (tmp_path / name).read_text() == (Path(index.DATA) / name).read_text()


def test_all_that_ships_is_under_12_megabytes():
    assert 0 < sum(path.stat().st_size for path in Path(index.DATA).iterdir()) < 12_000_000


@pytest.mark.parametrize(
    ("question", "exists"),
    [(["((19,7369,3))"], False), (["spin:14", 6, 2], True), (["su2:27", 6, 2], False)],
)
def test_a_shipped_proof_needs_no_search(question, exists):
    reports = []
    assert verifier.decide(*question, progress=reports.append).exists == exists
    assert reports and all(own.startswith("checking the shipped") for own in reports)


def test_a_question_that_two_copies_settle_gets_a_proof_that_can_be_formalized():
    """The linear program gives K ≤ 9 for eight qubits, and three copies give K ≤ 8."""
    assert verifier.decide("((8,9,3))").theorem.method == "three-copies"
    assert "K <= 9" in verifier.formalize(verifier.decide("((8,10,3))").certificate).statement


def test_a_shipped_bound_answers_where_two_copies_fall_short():
    """The linear program allows K = 324 for 14 qubits."""
    assert verifier.decide("((14,296,3))").theorem.bound == 294


def test_fresh_reads_nothing_that_ships(monkeypatch):
    monkeypatch.setattr(index.Entry, "read", None)
    assert verifier.decide("[[7,1,3]]", fresh=True).exists
    assert verifier.bound("qubits:5", 3, best=True, fresh=True).bound == 2
    assert verifier.construct("qubits:5", 3, fresh=True).dimension == 2


def test_an_index_or_an_archive_that_lies_proves_nothing(monkeypatch):
    lies = tuple(own._replace(size=1 if own.is_bound else 2 * own.size) for own in index.entries())
    for module in ("stored_bounds", "stored_codes"):
        monkeypatch.setattr(f"verifier.deciding.{module}.entries", lambda: lies)
    read = index.Entry.read

    def as_the_index_says(entry):
        return changed(
            read(entry), f"claim/{'bound' if entry.is_bound else 'dimension'}", entry.size
        )

    for reading in (read, as_the_index_says):
        monkeypatch.setattr(index.Entry, "read", reading)
        assert [verifier.decide("sym:n=7", 3, size).exists for size in (2, 3)] == [True, False]


def test_a_damaged_archive_leaves_the_searches(monkeypatch, write):
    monkeypatch.setattr(index, "_archive", lambda *_: zipfile.ZipFile(write("no archive")))
    assert verifier.decide("((5,7,2))").exists is False
