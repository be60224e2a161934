import csv
import json
import random
import subprocess
import time

import pytest

import verifier
from tests.support import COMMAND, ENVIRONMENT, changed, load
from verifier import InvalidInput
from verifier.atlas.cells import Job
from verifier.atlas.grid import parse_grids
from verifier.atlas.lanes import LocalLane
from verifier.atlas.proving import compute_cell
from verifier.kernel.limits import DEFAULTS

GRID, DEPTHS = "sym:n=4..9,q=2", "2..3"


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    return verifier.table(GRID, DEPTHS, folder, jobs=1), contents(folder)


def test_every_number_has_a_certificate(alone):
    table, files = alone
    cells = {(cell.space, cell.depth): cell for cell in table.cells}
    assert len(cells) == 12
    for space, depth, size in [("sym:n=4,q=2", 2, 2), ("sym:n=6,q=2", 3, 1), ("sym:n=7,q=2", 3, 2)]:
        cell = cells[space, depth]
        assert (cell.lower, cell.upper, cell.status) == (size, size, "closed")
    by_name = {path.as_posix(): content for path, content in files.items()}
    for row in csv.DictReader(by_name["table.csv"].decode().splitlines()):
        lower, upper = (
            verifier.verify(json.loads(by_name[row[f"{x}_certificate"]]))
            for x in ("lower", "upper")
        )
        assert (lower.dimension, upper.bound) == (int(row["lower"]), int(row["upper"]))
        assert (lower.space, upper.space, upper.depth) == (
            row["space"],
            row["space"],
            int(row["depth"]),
        )


def test_a_sweep_that_is_killed_and_run_again_gives_the_same_files(alone, tmp_path):
    command = [*COMMAND, "table", GRID, "--depth", DEPTHS, "--out", tmp_path, "--jobs", "2"]
    moment = random.Random(0).randint(2, 12)
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.DEVNULL) as sweep:
        while len(list(tmp_path.glob("*/*.json"))) < moment and sweep.poll() is None:
            time.sleep(0.002)
        sweep.kill()
    assert not (tmp_path / "index.html").exists()
    assert verifier.table(GRID, DEPTHS, tmp_path, jobs=2) == alone[0]
    assert contents(tmp_path) == alone[1]


def test_what_is_on_disk_is_checked_again(alone, tmp_path):
    for path, content in alone[1].items():
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_bytes(content)
    seven, eight, nine = (tmp_path / f"sym-n{n}-q2" for n in (7, 8, 9))
    false = changed(load(seven / "depth3-upper.json"), "claim/bound", 1)
    (seven / "depth3-upper.json").write_text(json.dumps(false))
    (seven / "depth3-code.json").write_bytes((seven / "depth2-code.json").read_bytes())
    (eight / "depth2-upper.json").write_bytes((eight / "depth3-upper.json").read_bytes())
    (eight / "depth2-code.json").write_text("{")
    (nine / "depth2-upper.json").write_bytes((seven / "depth2-upper.json").read_bytes())
    untouched = (nine / "depth3-upper.json").stat().st_ino
    assert verifier.table(GRID, DEPTHS, tmp_path, jobs=1) == alone[0]
    assert contents(tmp_path) == alone[1]
    assert (nine / "depth3-upper.json").stat().st_ino == untouched


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_files(alone, tmp_path):
    from distributed import LocalCluster

    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster:
        victim, reports = cluster.workers[0].process.process, []

        def kill_on_the_way(report):
            reports.append(report)
            if len(reports) == 2:
                victim._process.kill()

        found = verifier.table(
            GRID, DEPTHS, tmp_path, scheduler=cluster.scheduler_address, progress=kill_on_the_way
        )
        assert victim.exitcode == -9
    assert (found, contents(tmp_path)) == alone


def test_a_cell_that_fails_does_not_stop_the_rest(cli, tmp_path):
    result = cli(
        "table", "su3:20,20", "spin:2", "--depth", 2, "--out", tmp_path, "--json", "--jobs", 1
    )
    assert result.status == 3
    assert [cell["status"] for cell in result.json()["cells"]] == ["failed", "closed"]
    assert "su3:20,20 at depth 2 failed" in result.err


def test_a_cell_that_times_out_is_finished_by_the_next_run(tmp_path):
    (hurried,) = verifier.table("su3:2,1", 2, tmp_path, timeout=0, fresh=True).cells
    # The support bound costs nothing: (p + 1)(p + 2)/6 at p = 2.
    assert (hurried.status, hurried.lower, hurried.upper) == ("timed out", 1, 2)
    assert verifier.table("su3:2,1", 2, tmp_path, effort=0, fresh=True).cells[0].upper == 1
    assert not list(tmp_path.glob("*/*partial*"))


def test_a_worker_that_dies_costs_one_cell():
    class Fatal:
        def __reduce__(self):
            return int, ("the worker cannot read this job",)

    lane, job = LocalLane(), Job(parse_grids(["spin:2"])[0], 2, False, None, [], {}, {})
    try:
        assert "worker died" in lane.run(job._replace(stored=Fatal())).cell.message
        assert lane.run(job).cell.status == "closed"
    finally:
        lane.close()


def test_depths_run_until_the_bound_is_1_with_shadows_where_they_exist(tmp_path):
    table = verifier.table(
        ["qudits:n=5,q=2", "su3:3,0"], "2..", tmp_path, shadow=True, fresh=True, effort=0, jobs=1
    )
    found = [(cell.depth, cell.upper, cell.without_shadows) for cell in table.cells]
    assert found == [(2, 6, 8), (3, 2, None), (4, 1, None), (2, 2, None), (3, 1, None)]


def test_a_finished_cell_beyond_the_bound_1_stays_in_the_table(tmp_path):
    verifier.table("su3:2,1", 3, tmp_path, jobs=1, fresh=True)
    cells = verifier.table("su3:2,1", "2..", tmp_path, jobs=1, fresh=True).cells
    assert [(cell.depth, cell.upper) for cell in cells] == [(2, 1), (3, 1)]


def test_a_resumed_sweep_runs_only_the_methods_that_its_notes_lack(tmp_path):
    job = Job(parse_grids(["sym:n=8"])[0], 2, False, None, [], dict(DEFAULTS), {}, 0, "all", True)
    weak = verifier.bound("sym:n=8", 2, shadow=True).certificate

    def resumed(note):
        stored = {"upper": json.dumps(weak | {"note": note}).encode()}
        return compute_cell(job._replace(stored=stored)).cell.upper

    # Only three copies exclude K = 4, by the table in docs/proofs/three-copies.md.
    assert resumed("shadows; tried: erasure, two copies") == 3
    assert resumed("shadows; tried: erasure, two copies, three copies") == 4
    assert resumed("shadows; the lowest of all methods") == 4


def test_a_table_of_css_codes_is_kept_apart(cli, tmp_path):
    """Steane's code is the shortest CSS code of distance 3, though five qubits hold another."""
    result = cli("table", "qubits:5..7", "-d", 3, "--css", "--out", tmp_path, "--jobs", 1, "--json")
    cells = result.json()["cells"]
    assert [(cell["lower"], cell["upper"]) for cell in cells] == [(1, 1), (1, 1), (2, 2)]
    assert {cell["code_class"] for cell in cells} == {"css"}
    assert verifier.verify(tmp_path / "qudits-n7-q2-css" / "depth3-code.json").code_class == "css"
    assert "about CSS codes only" in (tmp_path / "index.html").read_text(encoding="utf-8")
    assert cli("table", "spin:2", "-d", 2, "--css", "--out", tmp_path / "none").status == 2


def test_grids():
    def names(grid):
        return [row.name for row in parse_grids([grid])]

    assert names("su3:0..1,1..2") == ["su3:0,1", "su3:0,2", "su3:1,1", "su3:1,2"]
    assert [row.dimension for row in parse_grids(["su4:upto=20"])] == [4, 6, 10, 15, 20, 20, 20]


@pytest.mark.parametrize(
    ("grid", "depths", "cause"),
    [
        ("spin:3..1", 2, "is empty"),
        ("spin:1", "4..2", "cannot read the depths"),
        ("su3:upto=2", 2, "no space"),
    ],
)
def test_bad_grids(tmp_path, grid, depths, cause):
    with pytest.raises(InvalidInput, match=cause):
        verifier.table(grid, depths, tmp_path / "out")
    assert not (tmp_path / "out").exists()
