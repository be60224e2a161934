"""A bound on stabilizer codes, laid out as a case analysis."""

import itertools
from collections.abc import Iterator
from textwrap import wrap

from flint import fmpz

from verifier.kernel.claims.stabilizer_bound import CountingTheorem
from verifier.kernel.programs.counting.around import Around
from verifier.kernel.programs.counting.cases import Case, children, counts_of
from verifier.kernel.programs.counting.counts import ZERO, Count, Counts, Multipliers
from verifier.kernel.programs.counting.css import Split
from verifier.kernel.programs.counting.leaves import residues, sum_sides
from verifier.kernel.programs.counting.tree import Branch, Leaf, Rule, Tree, Word
from verifier.report.latex import latex_text

_RULES = {
    "longer": "Adding a site in a fixed state",
    "subcode": "Adding a logical operator to the group",
    "measure": "Measuring the last site",
    "trace": "Tracing out the last site",
    "idle": "Dropping the site of a word of weight 1",
}
_SYMBOLS = str.maketrans({"−": "-", "·": r" \cdot ", "≤": r"\le", "≥": r"\ge", "≡": r"\equiv"})
_HOMES = {"A": "the group", "L": "the normalizer, outside the group,", "H": "the shadow"}
_MEANINGS = {
    "word": (
        "Around a word Z...ZI...I, a count with three indices (a,b,c) is of the words with a "
        "letters Z and b letters X or Y on its sites, and weight c on the others. Then the "
        "unknowns are the A(a,b,c). If the word is logical, L(a,b,c) leaves out its coset. If it "
        "lies in the group and has weight w, then A(a,b,c) = A(w-a-b,b,c), and only one of the two "
        "is written."
    ),
    "pairs": (
        "A count such as LAL(j,a,b,c) is of the pairs (u, v) in which v has weight j, u has a of "
        "the letters of v and b other letters on the sites of v, and weight c off them. The three "
        "capitals are the sets of u, v and uv. Then the unknowns are the counts AAA. Reordering "
        "u, v and uv keeps such a count, and only one of the equal ones is written."
    ),
}


def _wrapped(text: str, width: int) -> list[str]:
    return wrap(text, width, break_long_words=False, break_on_hyphens=False)


class _Layout:
    """Text between dollar signs is a formula, written once for both forms."""

    def __init__(self, latex: bool) -> None:
        self._latex, self.branches = latex, itertools.count(1)

    def count(self, count: Count) -> str:
        name, place = count[0], ",".join(map(str, count[1]))
        if self._latex:
            name = rf"\mathit{{{name}}}"
            return f"{name}_{{{place}}}" if len(count[1]) == 1 else f"{name}({place})"
        return f"{name}_{place}" if len(count[1]) == 1 else f"{name}({place})"

    def number(self, value: int) -> str:
        # Python refuses to convert a very long integer.
        text = str(fmpz(abs(value)))
        zeros = len(text) - len(text.rstrip("0"))
        text = f"{text[:-zeros]}·{self.power(10, zeros)}" if zeros > 5 else text
        return "−" * (value < 0) + text

    def bracketed(self, exponent: str) -> str:
        return exponent if self._latex else f"({exponent})"

    def power(self, base: int | str, exponent: int | str) -> str:
        return f"{base}^{{{exponent}}}" if self._latex else f"{base}^{exponent}"

    def combination(self, multipliers: Multipliers) -> str:
        terms = (
            f"{'−' if value < 0 else '+'} {self.number(abs(value))}·{self.count(count)}"
            for count, value in multipliers.items()
        )
        text = " ".join(terms).removeprefix("+ ")
        return "−" + text[2:] if text.startswith("−") else text or "0"

    def paragraph(self, text: str, level: int = 0) -> Iterator[str]:
        if not self._latex:
            margin = "  " * min(level, 20)
            lines = _wrapped(text.replace("$", ""), 98 - len(margin))
            yield from (margin + "  " * bool(level and i) + line for i, line in enumerate(lines))
            return
        parts = enumerate(text.split("$"))
        line = "".join(f"${x.translate(_SYMBOLS)}$" if i % 2 else latex_text(x) for i, x in parts)
        # LaTeX's lists nest only four deep, and TeX reads lines of limited length.
        yield rf"{{\raggedright\leftskip={min(level, 12)}em\noindent"
        yield from _wrapped(line + r"\par}", 100)


def _code_text(counts: Counts, layout: _Layout) -> str:
    code, kind = counts.code, "CSS" if isinstance(counts, Split) else "stabilizer"
    size = layout.power(code.prime, code.exponent)
    purity = "pure " * code.pure
    return (
        f"a {purity}{kind} code with $n = {code.n}$, $K = {size}$ and depth at least {code.depth}"
    )


def _known(counts: Counts, layout: _Layout) -> str:
    code, is_css = counts.code, isinstance(counts, Split)
    group, logicals = ("$X_j = Z_j", "$LX_j = LZ_j") if is_css else ("$A_j", "$L_j")
    facts = [f"{group} = 1$ for $j = 0$"]
    if code.pure and code.depth > 1:
        facts.append(f"{group} = 0$ for $0 < j < {code.depth}$")
    reach = "all $j$" if code.exponent == 0 else f"$j < {max(code.depth, 1)}$"
    order = layout.power(code.prime, code.rank)
    return (
        f"Its group has order ${order}$, and {', '.join(facts)}, and {logicals} = 0$ for {reach}."
    )


def _leaf_text(leaf: Leaf, case: Case, layout: _Layout) -> str:
    counts, number = counts_of(leaf, case), layout.number
    total = f"Let $T = {number(counts.scale)}·({layout.combination(leaf.multipliers)})$."
    terms = {
        unknown: coefficient % leaf.modulus if leaf.modulus else coefficient
        for unknown, coefficient in counts.coefficients(leaf.multipliers).items()
        if counts.unknown_interval(unknown, case.box) != ZERO
    }
    expanded = layout.combination({unknown: c for unknown, c in terms.items() if c})
    if leaf.kind == "modulo":
        by_unknowns, by_counts = residues(counts, case.box, leaf.multipliers, leaf.modulus)
        return (
            f"{total} Modulo ${number(leaf.modulus)}$, the counts that are not fixed drop out, so "
            f"$T ≡ {number(by_counts)}$. But in the unknowns, $T ≡ {expanded} ≡ "
            f"{number(by_unknowns)}$. That is impossible."
        )
    most, least = sum_sides(counts, case.box, leaf.multipliers)
    return (
        f"{total} The ranges of these counts give $T ≥ {number(least)}$. But in the unknowns, "
        f"$T = {expanded} ≤ {number(most)}$. That is impossible."
    )


def _lines(tree: Tree, case: Case, level: int, layout: _Layout) -> Iterator[str]:
    if isinstance(tree, Leaf):
        yield from layout.paragraph(_leaf_text(tree, case, layout), level)
        return
    inner = children(tree, case)
    if isinstance(tree, Branch):
        name = layout.count(tree.count)
        low = f"{name} {'≤' if tree.at else '='} {tree.at}"
        number, high = next(layout.branches), f"{name} ≥ {tree.at + 1}"
        for letter, condition, child in zip("ab", (low, high), inner, strict=True):
            yield from layout.paragraph(f"Case {number}{letter}: ${condition}$.", level)
            yield from _lines(*child, level + 1, layout)
        return
    counts = inner[0][1].counts
    if isinstance(tree, Rule):
        made = f"{_RULES[tree.name]} gives {_code_text(counts, layout)}. Count its words anew."
        yield from layout.paragraph(f"{made} {_known(counts, layout)}", level)
    elif isinstance(counts, Around):
        word = f"So {_HOMES[counts.home]} has a word of weight {counts.weight}. Count around it."
        yield from layout.paragraph(word, level)
    yield from _lines(*inner[0], level, layout)


def _kinds(tree: Tree) -> set[str]:
    if isinstance(tree, Leaf):
        return {tree.kind}
    if isinstance(tree, Branch):
        return _kinds(tree.low) | _kinds(tree.high)
    return _kinds(tree.then) | ({"word"} if isinstance(tree, Word) else set())


def _sets(counts: Counts, layout: _Layout) -> str:
    q = counts.code.q

    def kernel(off: str, on: str) -> str:
        off, rest = off.replace(" 1·z", " z"), f"{counts.code.n} − i"
        return f"${layout.power(f'({off})', layout.bracketed(rest))}·({on})^i$"

    if isinstance(counts, Split):
        return (
            "Let $X_j$ and $Z_j$ count the words of weight $j$ in its groups of X and of Z, and "
            "$LX_j$ and $LZ_j$ its logical operators of X alone and of Z alone. By MacWilliams' "
            "identities, $X_j + LX_j$ is the mean over the group of Z of the coefficient of $z^j$ "
            f"in {kernel(f'1 + {q - 1}·z', '1 − z')}, where $i$ is a word's weight. The same "
            "holds with X and Z exchanged, so every count is linear in the unknowns $X_j$ and "
            "$Z_j$. We may take the group of X not to be the larger."
        )
    shadow = (
        "and $H_j$ those of its shadow. If $H_0 ≥ 1$, every weight in the group is even."
        if q == 2
        else "and let $H_j ≥ 0$ be its shadow enumerator."
    )
    return (
        "Let $A_j$ count the words of weight $j$ in its group, $L_j$ those of its normalizer "
        f"outside the group, {shadow} By MacWilliams' identities, $A_j + L_j$ is the mean over the "
        f"group of the coefficient of $z^j$ in {kernel(f'1 + {q * q - 1}·z', '1 − z')}, where $i$ "
        f"is a word's weight. For $H_j$ take {kernel(f'{q - 1} + {q + 1}·z', 'z − 1')}. So every "
        "count is linear in the unknowns $A_j$."
    )


def case_lines(theorem: CountingTheorem, latex: bool) -> Iterator[str]:
    layout, counts = _Layout(latex), theorem.trees[0][1].counts
    kinds = set().union(*(_kinds(tree) for tree, _ in theorem.trees))
    opening = [
        f"Proof. Suppose that there is {_code_text(counts, layout)}. {_sets(counts, layout)}",
        f"{_known(counts, layout)} No count is negative. An unknown is at most the number of words "
        "(or pairs) of its kind, and at most the number in its group. Those that are 0 in a case "
        "are not written.",
        *(text for kind, text in _MEANINGS.items() if kind in kinds),
    ]
    for text in opening:
        yield from layout.paragraph(text)
    yield ""
    for tree, case in theorem.trees:
        if isinstance(case.counts, Split):
            ranks = case.counts.x_rank, case.counts.code.rank - case.counts.x_rank
            yield from layout.paragraph(f"Split: {ranks[0]} generator(s) of X and {ranks[1]} of Z.")
        yield from _lines(tree, case, int(isinstance(case.counts, Split)), layout)
