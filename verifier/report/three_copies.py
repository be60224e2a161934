"""A three-copy proof, laid out for a reader."""

from collections.abc import Iterator
from textwrap import indent

from verifier.kernel.claims.theorem import Theorem
from verifier.report.latex import latex_matrix, latex_number, latex_text
from verifier.report.text import block_text, columns

_MEANINGS = {
    "W": "W: the block of one symmetry type of the positive operator |P>><<P| × P",
    "U": "U: the same for |P>><<P| × (1 − P)",
    "shadow": "shadow: the shadow enumerator in one sector",
    "gap": "gap: K·B − A in one sector",
}


def three_copy_lines(theorem: Theorem, latex: bool) -> Iterator[str]:
    size = theorem.scalars["K"]
    sentences = [
        f"The invariants x of three copies of the projector P of a code with K = {size} satisfy",
        "equalities E(x) = 0, which say that P·P = P and that the errors are detected,",
        "and make each of these blocks C(x) positive semidefinite:",
        *(f"  {meaning};" for name, meaning in _MEANINGS.items() if name in theorem.blocks),
        "so Σ Tr(Y·C(x)) + Σ m·E(x) ≥ 0 for positive semidefinite Y and any m. That sum is",
        "negative on a ball that holds the x of every such code, for the multipliers below;",
        "one that is not listed is zero.",
    ]
    yield from map(latex_text if latex else str, sentences)
    for name, blocks in theorem.blocks.items():
        for place, block in blocks.items():
            if latex:
                index = rf"\mbox{{\scriptsize {name} {latex_text(place)}}}"
                yield rf"\[ Y_{{{index}}} = {latex_matrix(block.rows())} \]"
            else:
                yield indent(columns([[f"Y({name} {place}) =", block_text(block)]]), "  ")
    for label, value in theorem.scalars.items():
        if label != "K":
            place = label.removeprefix("E ")
            yield (
                rf"\[ m_{{{place}}} = {latex_number(value)} \]"
                if latex
                else f"  m({place}) = {value}"
            )
