"""The sweep of the sampler. Expected values are those of Grassl's table."""

import json

import pytest

import verifier
from verifier.atlas import lanes
from verifier.atlas.seeding import sweep, tasks
from verifier.atlas.seeding.folder import RECORD
from verifier.constructions.qubits.paulis import Stabilizer
from verifier.constructions.qubits.sampler.targets import Find


@pytest.fixture
def in_process(monkeypatch):
    monkeypatch.setattr(lanes.LocalLane, "call", lambda _, task, *__: task())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.json")}


def test_a_fresh_sweep_reaches_the_table_and_its_folder_verifies(tmp_path, in_process):
    result = verifier.sample("1..12", tmp_path, fresh=True, jobs=1)
    assert result.reached == result.cells > 20
    assert sorted(result.new) == verifier.find_certificates(tmp_path)
    assert all(map(verifier.verify, result.new))
    assert "n12-k0-d6.json" in contents(tmp_path)


def test_a_sweep_in_two_runs_or_two_processes_writes_the_same_files(tmp_path, monkeypatch):
    whole, parts = tmp_path / "whole", tmp_path / "parts"
    verifier.sample("27..28", whole, fresh=True, batches=50, jobs=2)
    monkeypatch.setattr(lanes.LocalLane, "call", lambda _, task, *__: task())
    first = verifier.sample("27..28", parts, fresh=True, batches=25, jobs=1)
    second = verifier.sample("27..28", parts, fresh=True, batches=50, jobs=1)
    assert first.reached < second.reached
    assert not set(first.new) & set(second.new)
    assert contents(whole) == contents(parts)
    monkeypatch.setattr(lanes.LocalLane, "call", None)
    assert verifier.sample("27..28", parts, fresh=True, batches=50).missed == second.missed


def test_a_wrong_find_is_not_stored_or_counted(tmp_path, monkeypatch, in_process):
    wrong = Find(Stabilizer(8, (1, 2, 4, 8, 16), "wrong"), 3, True)
    monkeypatch.setattr(tasks, "run_batch", lambda *_: [wrong])
    result = verifier.sample(8, tmp_path, fresh=True, batches=2, jobs=1)
    assert (result.reached, result.new, contents(tmp_path)) == (0, (), {})


def test_a_changed_file_is_checked_again(tmp_path, in_process):
    verifier.sample(8, tmp_path, fresh=True, jobs=1)
    path = tmp_path / "n8-k3-d3.json"
    path.write_text(path.read_text().replace('"depth": 3', '"depth": 4'))
    with pytest.raises(verifier.InvalidInput, match=r"n8-k3-d3\.json"):
        verifier.sample(8, tmp_path, fresh=True, jobs=1)
    assert path.exists()


@pytest.mark.parametrize("name", [RECORD, "other.json"])
@pytest.mark.parametrize("text", ["", "[]", '{"batches": {"a": null}}'])
def test_a_damaged_file_is_named(tmp_path, in_process, name, text):
    (tmp_path / name).write_text(text)
    with pytest.raises(verifier.InvalidInput, match=name):
        verifier.sample(8, tmp_path, jobs=1)


@pytest.mark.parametrize("lengths", ["0..5", "9..8", "65", "5..", "five", 5.5])
def test_bad_lengths_are_refused(tmp_path, lengths):
    with pytest.raises(verifier.InvalidInput, match="lengths"):
        verifier.sample(lengths, tmp_path)


def test_a_margin_aims_only_at_open_cells():
    assert sweep.table_targets(range(1, 16), 1).keys() == {(14, 3)}


def test_a_dead_worker_stops_the_sweep(tmp_path, monkeypatch):
    def die(*_):
        raise lanes.Lost("failed", "its worker died")

    monkeypatch.setattr(lanes.LocalLane, "call", die)
    with pytest.raises(verifier.Undecided, match="died"):
        verifier.sample(8, tmp_path, fresh=True)


def test_the_command_exits_3_when_time_runs_out_and_0_with_the_shipped_seeds(cli, tmp_path):
    status, output, _ = cli(
        "sample", "28", "--fresh", "--timeout", "0", "--json", "--out", tmp_path
    )
    assert (status, json.loads(output)["timed_out"], json.loads(output)["reached"]) == (3, True, 0)
    assert cli("sample", "28", "--batches", "0", "--out", tmp_path)[0] == 0


@pytest.mark.slow
def test_dask_writes_the_same_files(tmp_path):
    from distributed import LocalCluster

    options = {"processes": False, "n_workers": 1, "threads_per_worker": 2, "protocol": "tcp://"}
    with LocalCluster(
        **options,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        address = cluster.scheduler_address
        verifier.sample("14..15", tmp_path / "dask", fresh=True, scheduler=address, jobs=2)
    verifier.sample("14..15", tmp_path / "local", fresh=True, jobs=1)
    assert contents(tmp_path / "dask") == contents(tmp_path / "local") != {}


@pytest.mark.slow
def test_a_fresh_sweep_reaches_290_cells_up_to_30_qubits(tmp_path):
    result = verifier.sample("1..30", tmp_path, fresh=True, batches=100)
    assert result.cells == 317
    assert result.reached >= 290
