"""The list of methods, and how the scheduler runs it."""

import json
import shutil

import pytest

import verifier
from tests.support import ENVIRONMENT, FIVE_QUBIT, ROOT, changed, process
from verifier import InvalidInput, Undecided
from verifier.deciding import methods, scheduler
from verifier.deciding.method import Method

NEW_METHOD = """
from verifier.deciding.method import Method


def _stored(side, document):
    suits = lambda question: question.claim["space"] == "su3:2,2"
    return Method(f"a new {side} method", side, suits, lambda _: 0.001, lambda *_: [document])


ENTRIES = [_stored("upper", %r), _stored("lower", %r)]
"""


def test_a_method_is_one_file_and_one_entry_and_all_four_commands_use_it(tmp_path):
    """In a copy of the package, since the cells of a table are computed in other processes."""
    shutil.copytree(ROOT / "verifier", tmp_path / "verifier", copy_function=shutil.copy2)
    folder = tmp_path / "verifier" / "deciding" / "methods"
    found = verifier.bound("su3:2,2", 2), verifier.construct("su3:2,2", 2)
    documents = tuple({k: v for k, v in x.certificate.items() if k != "note"} for x in found)
    (folder / "new.py").write_text(NEW_METHOD % documents, encoding="utf-8")
    with open(folder / "__init__.py", "a", encoding="utf-8") as listing:
        listing.write("from verifier.deciding.methods import new\nMETHODS[:] = new.ENTRIES\n")

    def run(*words):
        environment = {**ENVIRONMENT, "PYTHONPATH": str(tmp_path)}
        done = process(*words, "su3:2,2", "-d", 2, "--json", cwd=tmp_path, env=environment)
        return json.loads(done.stdout)

    (cell,) = run("table", "--out", tmp_path / "out", "--jobs", 1)["cells"]
    above = run("decide", "-K", 6)["method"], run("bound", "--best")["method"], cell["upper_method"]
    below = run("decide", "-K", 5)["method"], run("construct")["method"], cell["method"]
    assert (set(above), set(below)) == ({"a new upper method"}, {"a new lower method"})


def entry(name, side, search, seconds=1, **more):
    return Method(name, side, bool, lambda _: seconds, search, **more)


def endless(_, clock):
    while True:
        clock.check()


@pytest.fixture(scope="module")
def five():
    return verifier.decide("[[5,1,3]]").certificate


def test_a_method_that_overruns_makes_way_and_is_started_again(monkeypatch, five):
    calls = []

    def slow_at_first(inquiry, clock):
        calls.append("slow")
        return endless(inquiry, clock) if len(calls) == 1 else [five]

    def fruitless(*_):
        calls.append("other")
        return []

    monkeypatch.setattr(scheduler, "_LEAST_SLICE", 0.02)
    entries = [
        entry("other", "upper", fruitless, 0.1),
        entry("slow", "lower", slow_at_first, 0.001),
    ]
    monkeypatch.setattr(methods, "METHODS", entries)
    assert verifier.decide("[[5,1,3]]").exists
    assert calls == ["slow", "other", "slow"]


def test_a_method_that_never_looks_at_the_clock_is_stopped_by_the_timeout(monkeypatch):
    def deaf(*_):
        while True:
            pass

    monkeypatch.setattr(methods, "METHODS", [entry("deaf", "lower", deaf)])
    with pytest.raises(Undecided, match="time ran out") as failure:
        verifier.decide("[[5,1,3]]", timeout=0.1)
    assert failure.value.partial.tried == ("deaf (cut short)",)


def test_a_refusal_by_one_method_does_not_stop_the_others(monkeypatch, five):
    def refusing(*_):
        raise InvalidInput("over a limit")

    entries = [entry("refusing", "upper", refusing, 0.1), entry("good", "lower", lambda *_: [five])]
    monkeypatch.setattr(methods, "METHODS", entries)
    assert verifier.decide("[[5,1,3]]").exists
    with pytest.raises(InvalidInput, match="over a limit"):
        verifier.decide("[[6,1,3]]")


def test_a_method_is_skipped_where_it_does_not_suit_and_a_stored_one_when_fresh(monkeypatch, five):
    entries = [
        Method("unsuited", "lower", lambda _: False, lambda _: 0.1, lambda *_: [five]),
        entry("stored", "lower", lambda *_: [five], 1000, role="stored"),
    ]
    monkeypatch.setattr(methods, "METHODS", entries)
    assert verifier.decide("[[5,1,3]]").exists
    with pytest.raises(Undecided, match="no method settles it"):
        verifier.decide("[[5,1,3]]", fresh=True)


def _bound(*arguments, **options):
    return lambda: verifier.bound(*arguments, **options).certificate


def _code(question, **options):
    return lambda: verifier.decide(question, **options).certificate


@pytest.mark.parametrize(
    ("question", "options", "offer"),
    [
        (["((6,2,3))"], {}, _bound("qubits:6", 3, pure=True, copies=3)),
        (["((5,2,3))"], {}, _bound("qubits:5", 4, shadow=True)),
        (["((5,2,3))"], {}, _bound("qubits:4", 3, shadow=True)),
        (["((5,6,2))"], {}, _bound("qubits:5", 2, stabilizer=True)),
        (["[[5,1,3]]"], {}, _bound("qubits:5", 3, css=True)),
        (["spin:2", None, 2], {"detect": ["1"]}, _bound("spin:2", detect=["1", "2"])),
        (["spin:2", None, 2], {"detect": ["1"]}, _bound("spin:2", 3)),
        (["spin:2", 2, 2], {}, _bound("spin:2", detect=["1", "2"])),
        (["((5,2,4))"], {}, _code("((5,2,3))")),
        (["((4,2,3))"], {}, _code("((5,2,3))")),
        (["((6,2,3))"], {"pure": True}, _code("[[6,1,3]]")),
        (["[[5,1,3]]"], {"css": True}, _code("[[5,1,3]]")),
        (["((4,1,3))"], {}, lambda: verifier.construct("qubits:4", 3).certificate),
        (
            ["spin:2", None, 2],
            {"detect": ["2"]},
            lambda: verifier.construct("spin:2", 2).certificate,
        ),
        (["((5,3,3))"], {}, lambda: changed(_code("((5,2,3))")(), "claim/dimension", 3)),
        (["((5,2,3))"], {}, lambda: changed(_bound("qubits:5", 3)(), "claim/bound", 1)),
        (["((5,2,3))"], {}, lambda: verifier.bound("qubits:5", 3).feasible_certificate),
        (["[[5,1,3]]"], {}, lambda: verifier.enumerate_code(FIVE_QUBIT).certificate),
    ],
)
def test_a_theorem_about_something_else_answers_nothing(monkeypatch, question, options, offer):
    document = offer()
    entries = [entry(side, side, lambda *_: [document]) for side in ("upper", "lower")]
    monkeypatch.setattr(methods, "METHODS", entries)
    with pytest.raises(Undecided):
        verifier.decide(*question, **options)


def test_the_names_of_the_methods_can_stand_in_a_note():
    names = [method.name for method in methods.METHODS]
    assert len(set(names)) == len(names) and not set(",;") & set("".join(names))


def test_a_stabilizer_code_answers_only_for_the_divisors_of_its_dimension(monkeypatch):
    """Z holds every qutrit still, so K = 8. That is above 6, but no subgroup gives [[3,1,1]]_6."""

    def held(q, dimension, proof):
        claim = {"kind": "code-exists", "space": f"qudits:n=3,q={q}", "depth": 1}
        return {"claim": claim | {"dimension": dimension, "class": "css"}, "proof": proof}

    factors = [held(2, 8, {"stabilizers": []}), held(3, 1, {"stabilizers": ["ZII", "IZI", "IIZ"]})]
    code = {"format": "macwilliams-certificate/3", **held(6, 8, {"factors": factors})}
    monkeypatch.setattr(methods, "METHODS", [entry("product", "lower", lambda *_: [code])])
    assert verifier.decide("((3,6,1))_6").exists
    for question in "[[3,1,1]]_6", "[[3,?,1]]_6":
        with pytest.raises(Undecided) as failure:
            verifier.decide(question)
        assert not failure.value.partial.lower


def test_an_open_question_gets_its_interval_though_the_time_has_run_out(monkeypatch):
    def deaf(*_):
        while True:
            pass

    stored = [own for own in methods.METHODS if own.role == "stored"]
    monkeypatch.setattr(methods, "METHODS", [*stored, entry("deaf", "lower", deaf)])
    monkeypatch.setattr("verifier.deciding.decide._SEARCH_SHARE", 1)
    with pytest.raises(Undecided, match="time ran out") as failure:
        verifier.decide("[[13,5,4]]", timeout=1.5)
    # Grassl's table has [[13,4,4]], and no [[13,6,4]].
    assert "4 ≤ k ≤ 5" in failure.value.partial.interval
