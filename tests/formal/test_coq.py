"""Coq accepts what `formalize` writes, with no assumption, and rejects it once it is altered."""

import re
import shutil
import subprocess
from dataclasses import replace

import pytest

import verifier
from tests.formal.claims import found, paper, stored, with_roots
from tests.kernel.programs.counting import trees
from tests.support import PAPER, ROOT, changed, load
from verifier.formal.development import joined
from verifier.formal.formalize import script_for
from verifier.kernel.reading.node import Node

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("coqc"), reason="needs Coq")]

BOUNDED = ROOT / "certificates" / "stabilizer" / "bounds"
CLOSED = "Closed under the global context"
# Each has the start of its list of multipliers, and its bound from the paper or the literature.
BOUNDS = {
    "the paper's": (paper, r"IrrepRay \d+ \(Times", 5),
    "spin 7/2": (lambda: found("spin:7/2", 3), r"Definition term_\d+ :", 2),
    "((8,10,3))": (lambda: found("qubits:8", 3, shadow=True), "multipliers_of_b :", 9),
    "AME(8,3)": (
        lambda: found("qudits:n=8,q=3", 5, shadow=True, pure=True),
        "multipliers_of_shadows :",
        0,
    ),
    "100 qubits": (lambda: found("qubits:100", 22, shadow=True), "multipliers_of_a :", None),
    "[[15,7,4]]": (lambda: load(BOUNDED / "n015/15-7-4.json"), r" Sum ", 64),
}


def coqc(folder, name, text):
    (folder / f"{name}.v").write_text(text, encoding="utf-8")
    command = ["coqc", "-q", "-w", "-all", "-noglob", f"{name}.v"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=3000)
    assert done.returncode == 0, done.stderr[-2000:]
    return done.stdout


def lowered(text, bound):
    """There is no bound below 0, so that claim loses its purity instead."""
    if bound:
        return text.replace(f"(N.of_nat K <= {bound})", f"(N.of_nat K <= {bound - 1})")
    return re.sub(r"  pure_below \d+ code ->\n", "", text).replace("_bound true", "_bound false")


def with_one_sign_changed(text, start):
    """The first multiplier after this place that is not zero."""
    place = re.search(start, text).end()
    number = re.compile(r"\(-(\w+)\)|(?<= )(0x\w+|[1-9]\d*)\b").search(text, place)
    return text[: number.start()] + (number[1] or f"(-{number[2]})") + text[number.end() :]


@pytest.mark.parametrize("name", BOUNDS)
def test_coq_accepts_a_bound_and_rejects_it_altered(name):
    document, start, bound = BOUNDS[name]
    result = verifier.formalize(document(), check=True)
    assert bound in (None, result.theorem.bound)
    altered = lowered(result.text, result.theorem.bound), with_one_sign_changed(result.text, start)
    for text in altered:
        last_proof = text.count("\n", 0, text.rindex("Proof.")) + 1
        with pytest.raises(verifier.Rejected, match=f"line {last_proof},.*true = true"):
            replace(result, text=text).check()


def test_an_assumption_is_noticed():
    result = verifier.formalize(stored("format-1/dual-ray"))
    ending = "Theorem assumed : claim. Admitted.\nPrint Assumptions assumed.\n"
    with pytest.raises(verifier.Rejected, match="Axioms: assumed"):
        replace(result, text=result.statement + ending).check()


def test_a_referee_can_check_the_theorem_from_another_file(cli, tmp_path):
    """As the page on trust describes."""
    path = PAPER / "four-qubit" / "no-larger.json"
    assert cli("formalize", path, "-o", tmp_path / "Paper.v").status == 0
    coqc(tmp_path, "Paper", (tmp_path / "Paper.v").read_text(encoding="utf-8"))
    text = (
        "Require Paper.\n"
        "Definition checked : Paper.claim := Paper.no_larger_code.\n"
        "Print Assumptions checked.\n"
    )
    assert coqc(tmp_path, "Referee", text).strip() == CLOSED


@pytest.mark.parametrize(
    ("files", "theorems"),
    [
        (
            "Codes Qudits Stabilizers Forms BinaryForms QuditRays FiveQubits SmallStabilizers",
            "five_qubit_stabilizer_exists bell_pair_exists",
        ),
        ("Codes Irreps Forms Sparse Generators IrrepRays SpinTwo", "spin_two_code_exists"),
    ],
    ids=["qubits", "spin"],
)
def test_known_codes_satisfy_the_hypotheses(tmp_path, files, theorems):
    questions = "".join(f"Print Assumptions {name}.\n" for name in theorems.split())
    printed = coqc(tmp_path, "Examples", joined(files.split()) + questions)
    assert printed.splitlines() == [CLOSED] * len(theorems.split())


def irreps():
    yield from (stored(f"format-1/{name}") for name in ("dual-ray", "attained-bound"))
    yield load(PAPER / "four-qutrit" / "bound.json")
    for space in ("spin:0", "spin:1/2", "su2:5", "sym:n=3,q=3", "su3:2,1", "su3:0,2", "su4:1,0,1"):
        yield found(space, 2)
    for space, depth in (("spin:3", 2), ("spin:5/2", 3), ("su3:1,1", 2), ("su4:0,1,0", 2)):
        yield found(space, depth, shadow=True)
        yield found(space, depth, shadow=True, pure=True)
    yield from (found("spin:1", depth) for depth in (0, 1, 10**9))
    yield found("su3:1,1", detect=["3,0"])
    yield found("spin:2", detect=["2"], pure=True)


def qudits():
    yield from (stored("format-1/pure-with-shadows"), with_roots())
    for n, q in ((1, 2), (4, 2), (7, 2), (4, 6), (9, 3), (12, 1000)):
        for depth in (0, 2, 3, n + 2):
            yield found(f"qudits:n={n},q={q}", depth)
            yield found(f"qudits:n={n},q={q}", depth, shadow=True, pure=True)
    yield found("qubits:5", detect=["1", "2"])
    yield changed(found("qubits:5", 3), "claim/bound", 10**30)


def stabilizers():
    yield from map(trees.sample, ("sum", "congruence", "css", "qutrits", "css ququarts"))
    # A pure state of 4 qutrits and distance 4 would have A_4 = 80, and so H_1 < 0.
    yield trees.excluding(4, 0, 4, trees.total(L="4", H="0 1"), q=3)
    yield from (load(BOUNDED / name) for name in ("n013/13-0-6.json", "n064/64-7-21.json"))
    yield trees.found(6, 5, 3, degree=2)
    yield trees.found(3, 1, 9, prime=3, degree=2)
    yield trees.found(5, 0, 3, css=True)
    yield trees.found(7, 2, 3, pure=True, prime=3, css=True)


@pytest.mark.parametrize("family", [irreps, qudits, stabilizers], ids=lambda f: f.__name__)
def test_coq_accepts_varied_bounds(tmp_path, family):
    """They share one copy of the lemmas, which take most of the time."""
    scripts = [script_for(Node(document), verifier.verify(document)) for document in family()]
    ((definitions, lemmas),) = {(script.definitions, script.lemmas) for script in scripts}
    modules = (
        f"Module Bound{k}.\n{script.claim}{script.data}{script.theorem}End Bound{k}.\n"
        for k, script in enumerate(scripts)
    )
    printed = coqc(tmp_path, "Bounds", joined(definitions + lemmas) + "".join(modules))
    assert printed.splitlines() == [CLOSED] * len(scripts)
