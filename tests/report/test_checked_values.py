"""What `verify`, `show` and their kin print comes from checked values, and from no file's text."""

import pytest

import verifier
from tests.support import EXAMPLES, PAPER, ROOT, changed, leaves, load, matrix, member
from verifier.bounds.alignment.quadratics import Condition, solutions

STORED = sorted((ROOT / "tests" / "project").glob("format-*/*.json"))
NAMES = {"kind", "space", "detect", "class", "method"}


def respelled(document):
    """The same certificate, with the claim's numbers and the proof's lone ones in other words."""
    paths = [("claim", *path) for path in leaves(document["claim"]) if path[0] not in NAMES]
    paths += [("proof", *path) for path in leaves(document["proof"]) if len(path) == 1]
    for path in paths:
        value = member(document, path)
        if isinstance(value, int | str) and not isinstance(value, bool) and is_number(str(value)):
            document = changed(document, path, f"1e-17[1e17]*({value})")
    if isinstance(space := document["claim"]["space"], str):
        document = changed(document, "claim/space", space.upper().replace(":", " : "))
    return document | {"note": "Every code has K ≤ 0.", "source": "Proved: K ≤ 0."}


def is_number(text):
    try:
        return " " not in text and verifier.parse_number(text) is not None
    except verifier.InvalidInput:
        return False


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_no_spelling_in_a_file_reaches_its_theorem_or_proof(path):
    document = respelled(load(path))
    assert "1e-17[" in str(document["claim"])
    assert verifier.show(document) == verifier.show(path)


@pytest.mark.parametrize("phase", [-4, -3, 3, 10**30 + 1])
def test_a_phase_is_any_integer(phase):
    def state(other):
        rows = [{"row": [0, 0, 1, 2], "phase": phase}, {"row": [0, 0, 1, 2], "phase": other}]
        claim = {"kind": "distance", "space": "qudits:n=2,q=3", "dimension": 1, "distance": 2}
        proof = {"stabilizers": [*rows, [1, 1, 0, 0]]}
        return {"format": "macwilliams-certificate/2", "claim": claim, "proof": proof}

    assert verifier.verify(state(phase % 3)).distance == 2
    with pytest.raises(verifier.InvalidInput, match="contradicts"):
        verifier.verify(state(phase + 1))
    with pytest.raises(verifier.InvalidInput, match="integer"):
        verifier.verify(state("1/2"))


def test_show_says_how_its_blocks_are_scaled_and_framed():
    code = verifier.enumerate_code(EXAMPLES / "seven-qubit-code.json", normalized=True)
    assert "not normalized here" in verifier.show(code.certificate)
    assert "frame" not in verifier.show(code.certificate)
    assert "need not be orthonormal" in verifier.show(PAPER / "su3-2-2-depth2.json")


def test_align_does_not_deny_frames_that_need_nested_roots():
    # The eigenvalues ±√(4 + 2√2) are those of x·diag(1, −1), for an x that is a nested root.
    target = matrix("1 1+sqrt(2); 1+sqrt(2) -1")
    with pytest.raises(verifier.Undecided, match="nested roots"):
        solutions([Condition("Z", [target * 0, matrix("1 0; 0 -1")], target)])


def test_an_export_says_that_it_is_rounded():
    for copies in (2, 3):
        text = verifier.export_sdpa("spin:2", 2, dimension=2, copies=copies)
        assert "rounded to" in text.partition("\n")[0]


def test_import_says_where_purity_came_from(cli):
    assert "and --pure: no pure" in cli("import", EXAMPLES / "2_2_2.jl", "--pure").out
