"""Version 1 of the format takes what docs/reference/format.md gives it, and nothing newer."""

import pytest

from tests.support import FIVE_QUBIT, FOUR_QUBIT, PAPER, certificate, changed, load
from verifier import InvalidInput, bound, verify

ATTAINED = load(PAPER / "four-qubit" / "no-larger.json")
ERASURE = {"method": "erasure", "erased": [1]}
FOUR = {"space": "sym:n=4", "dimension": 2, "depth": 2}
FIVE = {"space": "qubits:5", "dimension": 2, "depth": 3}
EDGE = {"space": "qubits:2", "dimension": 1, "depth": None}


def test_what_version_1_has():
    every_key = {"codewords": FOUR_QUBIT["codewords"], "frames": {}, "source": "", "note": ""}
    found = bound("spin:2", 2)
    documents = [ATTAINED, found.certificate, found.feasible_certificate]
    documents += [load(PAPER / "four-qubit" / "unique.json"), certificate("code", FOUR, every_key)]
    documents += [certificate("code", FIVE, {"stabilizers": FIVE_QUBIT["stabilizers"]})]
    for document in documents:
        old, new = (verify(document | {"format": f"macwilliams-certificate/{k}"}) for k in (1, 2))
        assert old.statement == new.statement


@pytest.mark.parametrize(
    "document",
    [
        certificate("upper-bound", {"space": "sym:n=4", "depth": 2, "bound": 2}, ERASURE),
        changed(ATTAINED, "proof/upper", ERASURE),
        certificate("code", EDGE, {"graph": [[0, 1]]}),
        certificate("code-exists", FOUR, {"codewords": FOUR_QUBIT["codewords"]}),
    ],
)
def test_what_needs_version_2(document):
    assert verify(document | {"format": "macwilliams-certificate/2"}).statement
    with pytest.raises(InvalidInput, match="needs macwilliams-certificate/2"):
        verify(document | {"format": "macwilliams-certificate/1"})
