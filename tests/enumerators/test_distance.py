import os
import signal
from itertools import product

import pytest

import verifier
from benchmarks.codes import bicycle_code
from benchmarks.distance_codes import bacon_shor, large_bicycle_code, random_code, shuffled
from tests.support import FIVE_QUBIT, FOUR_QUBIT, load, process
from verifier.budgets.clock import OutOfTime
from verifier.enumerators.ladder import Ladder
from verifier.planning import workers

STEANE = [
    row.replace("1", letter).replace("0", "I")
    for letter in "XZ"
    for row in ("0001111", "0110011", "1010101")
]


def reed_muller():
    """X on the four coordinate halves of a punctured 4-cube, and Z on those and their overlaps."""
    halves = [{p for p in range(1, 16) if p >> k & 1} for k in range(4)]
    checks = [("X", half) for half in halves] + [("Z", a & b) for a, b in product(halves, repeat=2)]
    return ["".join(letter if p in own else "I" for p in range(1, 16)) for letter, own in checks]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (STEANE, (2, 3, 3, 3)),
        (reed_muller(), (2, 3, 7, 3)),
        (["XXX", "ZZI", "IZZ"], (1, 2, 3, 2)),
        (["ZI", "IZ"], (1, 1, None, 1)),
        (["XXXX", "YYYY"], (4, 2, 2, 2)),
    ],
)
def test_the_two_distances_of_a_css_code(cli, write, rows, expected):
    found = cli("distance", write("\n".join(rows), "code.txt"), "--json").json()
    assert (
        tuple(found[k] for k in ("dimension", "distance", "distance_x", "distance_z")) == expected
    )
    assert found["notes"] == []


def test_another_code_has_neither_and_stays_in_version_2():
    found = verifier.distance(FIVE_QUBIT)
    assert "distance_x" not in found.as_json()
    assert found.certificate["format"] == "macwilliams-certificate/2"


def test_the_bacon_shor_code(cli, write, tmp_path):
    path, output = (
        write("\n".join(bacon_shor(3, 5)["stabilizers"]), "gauge.txt"),
        tmp_path / "d.json",
    )
    refusal = cli("distance", path)
    assert (refusal.status, "--subsystem" in refusal.err) == (2, True)
    found = cli("distance", path, "--subsystem", "--json", "-o", output).json()
    assert [found[k] for k in ("dimension", "distance", "distance_x", "distance_z")] == [2, 3, 5, 3]
    assert "gauge of dimension 256" in verifier.verify(output).statement
    assert verifier.distance(output).theorem == verifier.verify(output)


@pytest.mark.parametrize("q", [3, 4])
def test_a_subsystem_code_on_qudits(q):
    minus = 2 if q == 3 else 1
    pairs = [(0, 2), (1, 3), (4, 5), (6, 7)]
    rows = [[1 if k == a else minus if k == b else 0 for k in range(8)] for a, b in pairs]
    code = {"space": f"qudits:n=4,q={q}", "field_stabilizers": {"rows": rows, "linear": True}}
    found = verifier.distance(code, subsystem=True)
    assert (found.dimension, found.distance) == (q, 2)


def test_shuffled_sites_keep_their_symmetries_and_their_distance():
    found = verifier.distance(shuffled(bicycle_code(12, 6)))
    assert (found.dimension, found.distance, found.distance_x) == (2**12, 12, 12)
    assert found.certificate["proof"]["symmetries"]


def test_a_code_over_the_limit_gets_an_interval(cli, write, tmp_path):
    arguments = "distance", write(bicycle_code(12, 6)), "--json", "-o", tmp_path / "d.json"
    done = cli(*arguments, "--limit", "distance_bits=10")
    found, theorem = done.json(), verifier.verify(tmp_path / "d.json")
    assert (done.status, found["distance"], theorem.kind) == (3, None, "distance-interval")
    assert 1 <= found["lower"] == theorem.lower < 12 <= found["upper"] == theorem.upper
    assert len(found["witness"].replace("I", "")) == found["upper"]
    assert "--limit distance_bits=N" in done.err
    # A file of the same code is replaced only by one that says as much.
    assert cli(*arguments).status == 0
    assert "kept the existing" in cli(*arguments, "--timeout", 0).err
    assert load(tmp_path / "d.json")["claim"]["distance"] == 12
    assert cli("distance", write(bicycle_code(6, 6)), *arguments[2:], "--timeout", 0).status == 3
    assert load(tmp_path / "d.json")["claim"]["kind"] == "distance-interval"


def cut_short(monkeypatch, cause):
    """The search climbs one rung at a time, and is stopped in the fourth."""
    attempt = Ladder._attempt

    def stopping(ladder, rung):
        if rung == 4:
            raise cause
        attempt(ladder, rung)

    monkeypatch.setattr(Ladder, "_next", lambda ladder, *_: ladder._reached() + 1)
    monkeypatch.setattr(Ladder, "_attempt", stopping)


@pytest.mark.parametrize("cause", [OutOfTime, KeyboardInterrupt])
def test_a_search_that_is_cut_short_keeps_its_last_rung(cli, write, tmp_path, monkeypatch, cause):
    cut_short(monkeypatch, cause)
    done = cli("distance", write(bicycle_code(6, 6)), "-o", tmp_path / "d.json")
    assert done.status == 3
    assert "at least 3 and at most 6" in done.out
    assert "The witness is" in done.out
    assert verifier.verify(tmp_path / "d.json").lower == 3
    with pytest.raises(verifier.Undecided if cause is OutOfTime else cause) as caught:
        verifier.distance(bicycle_code(6, 6))
    assert (caught.value.partial.distance, caught.value.partial.lower) == (None, 3)


def test_the_distance_does_not_wait_for_the_heavier_side(monkeypatch):
    cut_short(monkeypatch, OutOfTime)
    found = verifier.distance(reed_muller())
    assert (found.distance, found.distance_x, found.distance_z) == (3, None, 3)
    assert found.notes == ("distance_x was not proved, as the time ran out.",)


def test_a_witness_that_comes_late_is_claimed(monkeypatch):
    monkeypatch.setattr("verifier.enumerators.ladder._STEPS_A_SITE", 0)
    monkeypatch.setattr("verifier.enumerators.ladder._WALK_SHARE", 0)
    monkeypatch.setattr("verifier.enumerators.ladder._SHORT", 0)
    for seed in range(6):
        code = random_code(16, 2, seed)
        assert verifier.distance(code).distance == verifier.enumerate_code(code).distance


@pytest.mark.parametrize("flags", [("--jobs", 0), ("--timeout", -1), ("--subsystem",)])
def test_bad_options(cli, write, flags):
    assert cli("distance", write(FOUR_QUBIT), *flags).status == 2


@pytest.mark.slow
@pytest.mark.parametrize("address", ["nonsense://x", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_refused_in_one_line(write, address):
    done = process("distance", write(FIVE_QUBIT), "--scheduler", address)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)


@pytest.fixture
def shared_out(monkeypatch):
    """Every search is split in three, and the first worker of each is killed if asked."""
    monkeypatch.setattr("verifier.planning.supervision._shares", lambda estimate, jobs: 3)
    start, started, doomed = workers._start, [], set()

    def starting():
        started.append(start())
        if len(started) in doomed:
            started[-1].kill()
        return started[-1]

    monkeypatch.setattr(workers, "_start", starting)
    return started, doomed


def test_jobs_survive_one_lost_worker_but_give_no_verdict_without_any(cli, write, shared_out):
    path = write(verifier.distance(FIVE_QUBIT).certificate)
    started, doomed = shared_out
    doomed |= {1, 3, 4}
    assert cli("verify", path, "--jobs", 2).status == 0
    lost = cli("verify", path, "--jobs", 2)
    assert (lost.status, "Proved" in lost.out) == (3, False)
    assert "did not come back" in lost.err
    assert len(started) == 4
    assert all(worker.poll() is not None for worker in started)


@pytest.mark.slow
def test_a_search_on_a_dask_cluster_that_loses_workers(cli, write, shared_out):
    from distributed import Client, LocalCluster

    def doom():
        from verifier.kernel.codes.logicals.plans import Job

        Job.run = lambda job: os._exit(1)

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with (
        LocalCluster(**options, dashboard_address="127.0.0.1:0") as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        address = cluster.scheduler_address
        found = verifier.distance(bicycle_code(6, 6), scheduler=address)
        assert (found.distance_x, found.distance_z) == (6, 6)
        counts = client.run(lambda dask_worker: dask_worker.state.executed_count)
        assert sum(counts.values()) >= 3
        arguments = "verify", write(found.certificate), "--scheduler", address
        client.run(doom, workers=[min(counts)])
        assert cli(*arguments).status == 0
        client.wait_for_workers(2)
        assert min(counts) not in client.nthreads()
        cluster.scheduler.allowed_failures = 0
        client.run(doom)
        lost = cli(*arguments)
        assert (lost.status, "Proved" in lost.out) == (3, False)
        assert "did not come back" in lost.err
    assert not shared_out[0]


@pytest.mark.slow
def test_the_bicycle_code_of_288_qubits(write, tmp_path):
    done = process(
        "distance", write(large_bicycle_code()), "--timeout", 20, "-o", tmp_path / "d.json"
    )
    theorem = verifier.verify(tmp_path / "d.json")
    assert (theorem.upper, done.returncode) == (18, 3 if theorem.distance is None else 0)


@pytest.fixture
def interruptible():
    """A process that a script starts in the background ignores SIGINT."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.slow
@pytest.mark.usefixtures("interruptible")
def test_a_real_interrupt():
    searches = []

    def interrupt(message):
        """The third search is long, and by its second report it has workers."""
        if "up to weight" in message:
            searches.append(message.partition(":")[0])
            if len(set(searches)) >= 3 and searches[-2] == searches[-1]:
                os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as caught:
        verifier.distance(random_code(72, 2), progress=interrupt, jobs=2)
    assert verifier.verify(caught.value.partial.certificate).lower > 1
