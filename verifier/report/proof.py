"""A checked proof, laid out for a reader in plain text or LaTeX."""

from collections.abc import Iterator
from itertools import accumulate
from operator import mul
from textwrap import indent

from verifier.kernel.claims.distance import DistanceTheorem
from verifier.kernel.claims.stabilizer_bound import CountingTheorem
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.positivity import semidefinite_pivots
from verifier.kernel.reading.files import Source
from verifier.report.cases import case_lines
from verifier.report.distances import distance_lines
from verifier.report.latex import latex_matrix, latex_number, latex_text
from verifier.report.text import block_text, columns
from verifier.report.three_copies import three_copy_lines

# For each multiplier: its sign in the identity, and its term in text and in LaTeX.
_TERMS = {
    "A0": (1, "A_0", "A_0"),
    "trace_A": (1, "Σ Tr A", r"\sum_\xi \mathrm{Tr}\, A_\xi"),
    "B0": (1, "B_0", "B_0"),
    "trace_B": (1, "Σ Tr B", r"\sum_\xi \mathrm{Tr}\, B_\xi"),
    "Z": (-1, "Σ Tr[Z (A − @·B)]", r"\sum_\xi \mathrm{Tr}[Z_\xi (A_\xi - @ B_\xi)]"),
    "loewner": (-1, "Σ Tr[L (@·B − A)]", r"\sum_\xi \mathrm{Tr}[L_\xi (@ B_\xi - A_\xi)]"),
    "B": (-1, "Σ Tr(W B)", r"\sum_\xi \mathrm{Tr}(W_\xi B_\xi)"),
    "shadow": (-1, "Σ Tr(T S)", r"\sum_\xi \mathrm{Tr}(T_\xi S_\xi)"),
    "square_shadow": (-1, "Σ Tr(T S)", r"\sum_\eta \mathrm{Tr}(T_\eta S_\eta)"),
    "rank_cuts": (-1, "Σ y C", r"\sum_\mu y_\mu C_\mu"),
    "pure": (-1, "Σ Tr(U A)", r"\sum_\xi \mathrm{Tr}(U_\xi A_\xi)"),
}
_LETTERS = {"loewner": "L", "B": "W", "shadow": "T", "pure": "U"}
_LETTERS |= {"square_shadow": "T", "rank_cuts": "y"}
_THREE_COPIES = ("three-copies", "symmetric-three-copies")


def _identity(theorem: Theorem, latex: bool) -> str:
    terms = []
    for name, (sign, text, formula) in _TERMS.items():
        term = (formula if latex else text).replace("@", str(theorem.scalars["K"]))
        if value := theorem.scalars.get(name):
            sign, size = value.sign(), value * value.sign()
            number = latex_number(size) if latex else str(size)
            number = f"({number})" if len(size.terms) > 1 else number
            term = number + (" " if latex else "·") + term
        elif not theorem.blocks.get(name):
            continue
        terms.append(f"{'+' if sign > 0 else '-' if latex else '−'} {term}")
    right = " ".join(terms).removeprefix("+ ")
    if latex:
        return rf"\[ \sum_\xi \mathrm{{Tr}}(Y_\xi A_\xi) = {right} \]"
    return f"  Σ Tr(Y A) = {right}"


def _positivity(block: Matrix) -> tuple[str, list[Number]]:
    pivots = semidefinite_pivots(block)
    return ("leading minors", list(accumulate(pivots, mul))) if all(pivots) else ("pivots", pivots)


def _blocks(theorem: Theorem, latex: bool) -> Iterator[str]:
    for name, blocks in theorem.blocks.items():
        letter = _LETTERS.get(name, name) if theorem.method else name
        is_free = name == "pure" or (name == "Z" and theorem.method == "dual-ray")
        for label, block in blocks.items():
            shown = block.height > 1 and not is_free and not block.is_zero()
            caption, values = _positivity(block) if shown else ("", [])
            if latex:
                entries = (
                    latex_matrix(block.rows()) if block.height > 1 else latex_number(block[0, 0])
                )
                yield rf"\[ {letter}_{{\mbox{{\scriptsize({latex_text(label)})}}}} = {entries} \]"
                if values:
                    yield f"has {caption} {', '.join(f'${latex_number(x)}$' for x in values)}."
            else:
                yield indent(columns([[f"{letter}({label}) =", block_text(block)]]), "  ")
                if values:
                    yield f"    {caption}: {', '.join(map(str, values))}"


def _conventions(theorem: Theorem) -> Iterator[str]:
    """What a reader must know to compare the blocks with those of a paper."""
    blocks = [block for own in theorem.blocks.values() for block in own.values()]
    if blocks and theorem.method is None:
        yield "The enumerators are not normalized here: Σ Tr A = K and Σ Tr B = K²."
    if "square_shadow" in theorem.blocks:
        yield "S is the square shadow: it has a block for each irrep in the tensor square of V."
    shadows = (theorem.blocks.get(name, {}) for name in ("shadow", "square_shadow"))
    if any(block.height > 1 for own in shadows for block in own.values()):
        yield "S need not be Hermitian unless A is a code's, so Tr(T S) stands for its real part."
    if "rank_cuts" in theorem.blocks:
        yield (
            "A rank cut is C = r·Σ |Tr(P E)|² − N·A_0, summed over the operators E of one irrep "
            f"next to V. It is not negative for a code with K = {theorem.scalars['K']}."
        )
    if any(block.height > 1 for block in blocks):
        yield (
            "A matrix is written in the certificate's frame for its sector, or else in the "
            "checker's own. These frames need not be orthonormal."
        )


def show(source: Source, *, latex: bool = False) -> str:
    """Verify a certificate, and return its theorem and proof as text or LaTeX."""
    theorem = verify(source)
    prose = latex_text if latex else str
    lines = [(r"\paragraph{Theorem.} " if latex else "Theorem. ") + prose(theorem.statement), ""]
    if isinstance(theorem, CountingTheorem):
        lines += case_lines(theorem, latex)
    elif isinstance(theorem, DistanceTheorem):
        lines += map(prose, distance_lines(theorem))
    elif theorem.method in _THREE_COPIES:
        lines += three_copy_lines(theorem, latex)
    elif theorem.method in ("supporting-identity", "dual-ray"):
        shadows = ", and S its shadow enumerator" if theorem.blocks["shadow"] else ""
        lines.append(prose(f"For all Hermitian A and B with vec(B) = M·vec(A){shadows},"))
        lines += [_identity(theorem, latex), prose("where a block that is not listed is zero.")]
    if theorem.method not in _THREE_COPIES:
        lines += [*map(prose, _conventions(theorem)), *_blocks(theorem, latex)]
    lines.append("")
    if latex:
        items = [rf"\item {latex_text(step)}" for step in theorem.steps]
        lines += [r"Checked exactly:", r"\begin{enumerate}", *items, r"\end{enumerate}"]
    else:
        lines += ["Checked exactly:", *(f"  {n}. {s}" for n, s in enumerate(theorem.steps, 1))]
    return "\n".join(lines)
