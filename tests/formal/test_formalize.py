"""What `formalize` states and refuses. None of this needs Coq."""

import re
import sys

import pytest

import verifier
from tests.formal.claims import STORED, found, paper, stored
from tests.support import PAPER, ROOT, changed
from verifier.formal.formalize import script_for
from verifier.formal.irreps.representation import Representation, dynkin_labels, highest_weight
from verifier.formal.irreps.sectors import sectors_of
from verifier.kernel.reading.node import Node

SMALL = PAPER / "four-qubit" / "no-larger.json"
DEVELOPMENT = sorted((ROOT / "verifier" / "formal" / "coq").glob("*.v"))


def claim_of(document):
    """The end of the statement, which comes from the certificate, without its comment."""
    statement = verifier.formalize(document).statement
    return " ".join(statement[statement.rindex("*)") + 2 :].split())


def test_the_claim_of_the_paper():
    assert claim_of(paper()) == (
        "Definition detected (w : seq int) := (depth w < 2)%N. "
        "Definition claim := forall C : numClosedFieldType, "
        "exists rho : 'I_3 -> 'I_3 -> 'M[C]_27, unitary_irrep rho [:: 4; 2; 0]%R /\\ "
        "forall K (code : 'I_K -> 'I_27 -> C), "
        "isometry code -> detects_sectors rho detected code -> (N.of_nat K <= 5)%num."
    )


@pytest.mark.parametrize(
    ("document", "ending"),
    [
        (
            lambda: found("qubits:8", 3, shadow=True),
            "word 8 2 -> C), isometry code -> distance_at_least 3 code -> (N.of_nat K <= 9)%num.",
        ),
        (
            lambda: found("qubits:4", 3, shadow=True, pure=True),
            "distance_at_least 3 code -> pure_below 3 code -> (N.of_nat K <= 0)%num.",
        ),
        (
            lambda: found("spin:2", 2, pure=True),
            "code -> pure_on_sectors rho detected code -> (N.of_nat K <= 2)%num.",
        ),
        (
            lambda: stored("format-3/stabilizer-bound-congruence"),
            "word 7 2 -> C), isometry code -> in_class Stabilizer code -> "
            "distance_at_least 4 code -> pure_below 4 code -> (N.of_nat K <= 0)%num.",
        ),
        (
            lambda: stored("format-3/stabilizer-bound-css"),
            "in_class CSS code -> distance_at_least 3 code -> (N.of_nat K <= 1)%num.",
        ),
        (lambda: changed(paper(), "claim/bound", 7), "(N.of_nat K <= 7)%num."),
    ],
    ids=["qubits", "pure", "pure spin", "stabilizer", "css", "a weaker claim"],
)
def test_the_claim_has_the_hypotheses_of_the_certificate(document, ending):
    assert claim_of(document()).endswith(ending)


def test_named_sectors_come_with_their_conjugates():
    claim = claim_of(found("su3:1,1", detect=["3,0"]))
    assert "w \\in [:: [:: 1; 1; -2]%R; [:: 2; -1; -1]%R]." in claim


@pytest.mark.parametrize("labels", [(5,), (2, 2), (3, 1), (1, 0, 1), (0, 2, 0)], ids=str)
def test_the_statement_has_the_depths_and_the_copies_of_the_transform(labels):
    """Coq's `depth` is the sum of the positive entries of a highest weight."""
    space = f"su{len(labels) + 1}:{','.join(map(str, labels))}"
    formal = [
        (sum(x for x in sector.weight if x > 0), len(sector.tops), sector.irrep.dimension)
        for sector in sectors_of(Representation(highest_weight(labels)))
    ]
    sectors = verifier.transform(space).sectors
    assert sorted(formal) == sorted((s.depth, s.multiplicity, s.dimension) for s in sectors)
    assert dynkin_labels(highest_weight(labels)) == labels


@pytest.mark.parametrize(
    "name", ["format-1/dual-ray", "format-1/pure-with-shadows", "format-3/stabilizer-bound-css"]
)
def test_the_statement_is_a_page_about_codes_and_the_file_stands_alone(name):
    result = verifier.formalize(stored(name))
    assert result.text.startswith(result.statement)
    assert len(result.statement.splitlines()) <= 80
    assert not re.search(r"enumerator|MacWilliams|shadow|form_", result.statement)
    assert set(re.findall(r"^From (\w+) Require", result.text, re.MULTILINE)) == {"Coq", "mathcomp"}
    assert result.text.endswith("Print Assumptions no_larger_code.\n")


@pytest.mark.parametrize("path", DEVELOPMENT, ids=lambda path: path.name)
def test_the_development_admits_nothing_and_opens_no_module(path):
    banned = r"\b(Admitted|admit|Axiom|Parameter|Conjecture|Module|Checking|native_compute)\b"
    assert not re.search(banned, path.read_text(encoding="utf-8"))


def test_text_from_the_certificate_does_not_reach_coq():
    note = "*) Axiom anything : False. (*"
    document = changed(changed(paper(), "claim/note", note), "proof/source", note)
    assert verifier.formalize(document).text == verifier.formalize(paper()).text


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("format-1/code", "the kind 'code'"),
        ("format-1/feasible-enumerator", "the kind 'feasible-enumerator'"),
        ("format-1/explicit-space", "no formal proof in "),
        ("format-2/code-exists", "the kind 'code-exists'"),
        ("format-2/distance-witness", "the kind 'distance'"),
        ("format-2/erasure", "the method 'erasure'"),
        ("format-2/more-sites", "the method 'more-sites'"),
        ("format-2/three-copies-spin", "the method 'three-copies'"),
        ("format-3/support", "the method 'support'"),
        ("format-3/three-copies-symmetric", "the method 'symmetric-three-copies'"),
        ("format-3/rank-cuts", "no formal proof with '"),
        ("format-3/square-shadow", "with 'square_"),
        ("format-3/stabilizer-bound-pairs", "a node 'pairs'"),
        ("format-3/stabilizer-bound-rule", "a node 'rule'"),
        ("format-3/stabilizer-bound-word", "a node 'word'"),
    ],
)
def test_other_certificates_are_refused(cli, tmp_path, name, reason):
    result = cli("formalize", STORED / f"{name}.json", "-o", tmp_path / "Bound.v")
    assert (result.status, result.out, list(tmp_path.iterdir())) == (2, "", [])
    assert reason in result.err
    assert "what can be formalized" in result.err


@pytest.mark.parametrize("space", ["so5:1,0", "g2:1,0", "spin:1*spin:1", "spin:1+spin:2"])
def test_other_spaces_are_refused(space):
    with pytest.raises(verifier.InvalidInput, match="no formal proof in "):
        verifier.formalize(found(space, 2))


def test_weights_with_a_gap_are_refused():
    with pytest.raises(verifier.InvalidInput, match="not all those below a distance"):
        verifier.formalize(found("qubits:4", detect=["2"]))


@pytest.mark.parametrize("part", ["claim", "proof"])
@pytest.mark.parametrize("name", ["format-1/dual-ray", "format-3/stabilizer-bound-css"])
def test_a_key_that_only_the_kernel_knows_is_refused(name, part):
    document = stored(name)
    with pytest.raises(verifier.InvalidInput, match="no formal proof with 'later'"):
        script_for(Node(changed(document, [part, "later"], 1)), verifier.verify(document))


def test_a_large_irrep_is_over_a_limit(cli):
    result = cli("formalize", PAPER / "su3-2-2-depth2.json", "--limit", "formal_dimension=26")
    assert result.status == 2
    assert "formal_dimension" in result.err


def test_a_false_or_broken_certificate_gets_no_file(cli, write, tmp_path):
    output = tmp_path / "Bound.v"
    assert cli("formalize", write(changed(paper(), "claim/bound", 4)), "-o", output).status == 1
    for broken in ("{", "[]", f'"{SMALL.as_posix()}"', changed(paper(), "proof", ...)):
        assert cli("formalize", write(broken), "-o", output).status == 2
    assert not output.exists()


def test_the_command_prints_the_statement_and_writes_the_file(cli, tmp_path):
    result, expected = (
        cli("formalize", SMALL, "-o", tmp_path / "Bound.v"),
        verifier.formalize(SMALL),
    )
    assert (result.status, result.err) == (0, "")
    assert result.out.startswith(expected.statement)
    assert result.out.endswith("Coq has not checked the proof; --check runs coqc.\n")
    assert (tmp_path / "Bound.v").read_text(encoding="utf-8") == expected.text
    assert cli("formalize", SMALL, "--json").json() == {
        "space": "sym:n=4,q=2",
        "depth": 2,
        "pure": False,
        "class": "all",
        "bound": 2,
        "statement": expected.statement,
        "checked": False,
    }


def test_a_name_that_coq_would_refuse_gets_a_note(cli, tmp_path):
    result = cli("formalize", SMALL, "-o", tmp_path / "my-bound.v")
    assert (result.status, "letters, digits and _" in result.err) == (0, True)


def test_the_certificate_is_not_overwritten(cli, write):
    path = write(SMALL.read_bytes())
    assert cli("formalize", path, "-o", path).status == 2
    assert path.read_bytes() == SMALL.read_bytes()


def test_a_check_without_coq_says_how_to_install_it(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = cli("formalize", SMALL, "--check")
    assert (result.status, result.out) == (2, "")
    assert "apt-get install coq libcoq-mathcomp-algebra-tactics" in result.err
    with pytest.raises(verifier.InvalidInput, match="needs coqc"):
        verifier.formalize(SMALL, check=True)
    assert cli("formalize", SMALL).status == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs a shell")
@pytest.mark.parametrize(
    ("script", "status", "message"),
    [
        ("echo Closed under the global context", 0, "Coq accepts the proof"),
        ("", 1, "does not say that nothing is assumed"),
        ("echo Axioms: anything : False", 1, "Axioms: anything"),
        ("echo Closed under the global context; echo Error >&2; exit 1", 1, "does not accept"),
        ("echo Cannot find a physical path bound to it >&2; exit 1", 2, "apt-get install"),
        ("echo Out of memory >&2; exit 1", 3, "Out of memory"),
        ("kill -9 $$", 3, "signal 9"),
    ],
)
def test_each_answer_of_coqc(cli, monkeypatch, write, tmp_path, script, status, message):
    write(f"#!/bin/sh\n{script}\n", "coqc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    result = cli("formalize", SMALL, "--check")
    assert (result.status, "Coq accepts" in result.out) == (status, status == 0)
    assert message in result.out + result.err


@pytest.mark.skipif(sys.platform == "win32", reason="needs a shell")
def test_coqc_out_of_time_is_undecided(monkeypatch, write, tmp_path):
    write("#!/bin/sh\nexec /bin/sleep 60\n", "coqc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(verifier.Undecided, match="time ran out"):
        verifier.formalize(SMALL).check(timeout=0.05)
