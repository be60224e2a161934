"""What Qiskit prints for a list of Paulis, a stabilizer state or a Clifford."""

import re

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held, require_size
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.rows.text import read_text
from verifier.kernel.errors import InvalidInput

ORDER_NOTE = "sites are in the order of Qiskit's labels, where qubit 0 is the last"
STATE_NOTE = "a Clifford stands for the state that it prepares"

_LISTS = "PauliList|PauliTable|SparsePauliOp|StabilizerState|StabilizerTable"
_LABELS = r"(\[[^][]*\])"
_LIST = (
    rf"\b(?:{_LISTS})(?:\.from_(?:labels|stabilizer_list))?(\()?:?\s*(?:StabilizerTable:\s*)?"
    rf"{_LABELS}(?:,\s*coeffs=\[([^][]*)\])?(?(1)\s*\))"
)
_CLIFFORD = rf"\bClifford:\s*Stabilizer\s*=\s*{_LABELS},?\s*Destabilizer\s*=\s*{_LABELS}"
_TERM = r"""\(\s*(["'][IXYZ]+["']),\s*(?:np\.complex128)?\(?([-+.\dj]+)\)?\s*\)"""
_TABLEAU = r"\bClifford\(\s*array\(([][\s,.TrueFals]*)\)\s*\)"


def is_qiskit(content: Content) -> bool:
    return bool(re.match(rf"\s*\[\s*{_TERM}", content.text)) or bool(
        re.search(
            rf"(?m)^[^#%\n]{{0,80}}\b(?:{_LISTS}|Clifford)(?:\(|: ?(?:\[|Stabilizer =)|\.from_)",
            content.text,
        )
    )


def read_qiskit(content: Content, choices: Choices) -> Held:
    """Each object becomes a plain list of its generators, and the text is then read as any."""
    content.require_few_lines()
    text, cliffords = re.subn(_CLIFFORD, r"\1", content.text)
    text = re.sub(rf"\[\s*(?:{_TERM},?\s*)++\]", _of_terms, text)
    text = re.sub(r"SparsePauliOp\.from_list\(\s*(SparsePauliOp\([^()]*\))\s*\)", r"\1", text)
    text, tableaus = re.subn(_TABLEAU, _of_tableau, text)
    text, lists = re.subn(_LIST, _of_list, text)
    if re.search(r"[IXYZ]\.\.\.|\.\.\.,", text):
        raise InvalidInput("'...' stands for what Qiskit left out; print its to_labels() instead")
    held = read_text(Content.of(text), choices)
    held.notes += [STATE_NOTE] * bool(cliffords + tableaus)
    held.notes += [ORDER_NOTE] * bool(cliffords + tableaus + lists)
    return held


def _of_terms(match: re.Match[str]) -> str:
    """The pairs of to_list(), as their SparsePauliOp would print."""
    labels, coefficients = map(", ".join, zip(*re.findall(_TERM, match[0]), strict=True))
    return f"SparsePauliOp([{labels}], coeffs=[{coefficients}])"


def _of_list(match: re.Match[str]) -> str:
    """The terms of a SparsePauliOp have their signs in its coefficients."""
    if match[3] is None:
        return match[2]
    labels = re.findall(r"""["']([^"']*)["']""", match[2])
    signs = [
        re.fullmatch(r"([-+]?)1\.?0*(?:[-+]0\.?0*j)?", "".join(x.split()))
        for x in match[3].split(",")
    ]
    if len(signs) != len(labels) or not all(signs) or "..." in match[2]:
        raise InvalidInput("a SparsePauliOp is read only whole, and with the coefficients ±1")
    signed = [f"{sign[1]}{label}" for sign, label in zip(signs, labels, strict=True) if sign]
    return str(signed)


def _of_tableau(match: re.Match[str]) -> str:
    """The destabilizers and then the stabilizers, as rows [x|z|sign] that start with qubit 0."""
    rows = [
        [word == "True" for word in re.findall("True|False", row)]
        for row in re.findall(r"\[([^][]*)\]", match[1])
    ]
    require_size(len(rows), len(rows))
    n = len(rows) // 2
    if "..." in match[1] or not n or len(rows) % 2 or any(len(row) != 2 * n + 1 for row in rows):
        raise InvalidInput("this is not the whole tableau of a Clifford; use print(clifford)")
    return str(
        [
            "+-"[row[-1]] + "".join("IXZY"[row[j] + 2 * row[n + j]] for j in reversed(range(n)))
            for row in rows[n:]
        ]
    )
