"""Small codes as programs print them and as people type them. The fuzzer garbles these too."""

from tests.inputs import sources

FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
FIVE_ROWS = [[int(c in "XY") for c in s] + [int(c in "ZY") for c in s] for s in FIVE]
HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
SHOR_X = [[1] * 6 + [0] * 3, [0] * 3 + [1] * 6]
SHOR_Z = [[int(j in (i, i + 1)) for j in range(9)] for i in (0, 1, 3, 4, 6, 7)]
# X Z Z⁻¹ X⁻¹ I and its shifts give a [[5,1,3]] code in every dimension.
QUDIT_ROWS = [
    [[1, 0, 0, -1, 0][(j - i) % 5] for j in range(5)]
    + [[0, 1, -1, 0, 0][(j - i) % 5] for j in range(5)]
    for i in range(4)
]
QUTRIT_ROWS = [[entry % 3 for entry in row] for row in QUDIT_ROWS]
RING = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]]
RING_MATRIX = [[int((i - j) % 5 in (1, 4)) for j in range(5)] for i in range(5)]
WORDS = ["00000", "11010", "10101", "01011", "10110", "01101"]


def lines(rows, between=" ", row="{}", entry=str):
    return "".join(row.format(between.join(map(entry, x))) + "\n" for x in rows)


def barred(rows, between=" ", row="[{}]", bar="|", entry=str):
    n = len(rows[0]) // 2
    halves = [[between.join(map(entry, x[:n])), between.join(map(entry, x[n:]))] for x in rows]
    return lines(halves, bar, row)


def printed(rows):
    """As NumPy prints an array."""
    return "[" + lines(rows, row=" [{}]").strip() + "]\n"


def interleaved(rows):
    n = len(rows[0]) // 2
    return [[row[j + half] for j in range(n) for half in (0, n)] for row in rows]


def market(rows, *comments, is_complex=False, zero=0):
    width = len(rows[0]) // (1 + is_complex)
    cells = [[i + 1, j + 1, *row[j::width]] for i, row in enumerate(rows) for j in range(width)]
    cells = [cell for cell in cells if set(cell[2:]) != {zero}]
    banner = f"%%MatrixMarket matrix coordinate {'complex' if is_complex else 'integer'} general\n"
    return banner + lines([["%", x] for x in comments] + [[len(rows), width, len(cells)], *cells])


def alist(rows, padded=True):
    columns = list(zip(*rows, strict=True))
    lists = [[[k + 1 for k, bit in enumerate(x) if bit] for x in part] for part in (columns, rows)]
    most = [max(map(len, part)) for part in lists]
    head = [[len(columns), len(rows)], most, *[list(map(len, part)) for part in lists]]
    body = [x + [0] * (m - len(x)) * padded for p, m in zip(lists, most, strict=True) for x in p]
    return lines(head + body)


def sparse(string, between="*", first=0, factor="{}{}"):
    return between.join(factor.format(c, i) for i, c in enumerate(string, first) if c != "I")


def numbered(template, strings=FIVE):
    return "".join(template.format(i, string) + "\n" for i, string in enumerate(strings, 1))


def over_gf4(names, between=" ", row="{}"):
    return lines(FIVE, between, row, dict(zip("IXZY", names, strict=True)).get)


UNDERSCORED = [string.replace("I", "_") for string in FIVE]
SPACED = [" ".join(string) for string in FIVE]
FIVE_QUBIT_TEXTS = {
    "lines": "\n".join(FIVE),
    "lower case": "\n".join(FIVE).lower(),
    "Stim": numbered("+{1}", UNDERSCORED),
    "Stim's list": str([f'stim.PauliString("+{x}")' for x in UNDERSCORED]).replace("'", ""),
    "Stim, cut short": "+XZZX\n+_XZZX\n+X_XZZ\n+ZX_XZ",
    "quoted in a mail": numbered("> {1}"),
    "signs": "-XZZXI\n+ IXZZX\n−XIXZZ\n-1*ZXIXZ",
    "qLDPC's strings": str(SPACED),
    "a list in Python": "stabilizers = [\n" + numbered("    '{1}',  # g{0}") + "]",
    "a list in JSON": str(FIVE).replace("'", '"'),
    "lists of letters": str([list(string) for string in FIVE]),
    "a group": f"S = ⟨{', '.join(FIVE)}⟩",
    "braces": "{" + ", ".join(FIVE) + "}",
    "one line under a title": "[[5,1,3]]\n" + " ".join(FIVE),
    "labels": "The five-qubit code\n\n" + numbered("g{} = {}"),
    "numbers in front": numbered("{}. {}"),
    "tensor products": lines(FIVE, " ⊗ ", "{}"),
    "CSV": "q0,q1,q2,q3,q4\n" + lines(FIVE, ","),
    "CSV with names": "name,generator\n" + numbered("S{},{}"),
    "Markdown": "| name | operator |\n|---|---|\n" + numbered("| M{} | {} |", SPACED),
    "LaTeX": "\\begin{array}{c|ccccc}\n"
    + numbered("M_{{{}}} & {} \\\\", [" & ".join(x) for x in FIVE])
    + "\\hline\n\\bar{X} & X & X & X & X & X\n\\end{array}",
    "a logical operator": "\n".join(FIVE) + "\nZ_L = ZZZZZ",
    "a section of logicals": "Logical operators:\nXXXXX\nStabilizers:\n" + "\n".join(FIVE),
    "a comment on logicals": "\n".join(FIVE) + "\n# logical Z\nZZZZZ",
    "sparse": "\n".join(map(sparse, FIVE)),
    "sparse on one line": ", ".join(map(sparse, FIVE)),
    "sparse from 1": "\n".join(sparse(x, " ", 1, "{}_{{{}}}") for x in FIVE),
    "sparse with subscripts": "X₁Z₂Z₃X₄\nX₂Z₃Z₄X₅\nX₁X₃Z₄Z₅\nZ₁X₂X₄Z₅",
    "sparse with commas": "\n".join(sparse(x, ", ") for x in FIVE),
    "PennyLane": "\n".join(sparse(x, " @ ", 0, "{}({})") for x in FIVE),
    "bars": barred(FIVE_ROWS),
    "bars in two groups": barred(FIVE_ROWS[:2]) + "\n" + barred(FIVE_ROWS[2:]),
    "bits": barred(FIVE_ROWS, "", "{}"),
    "bits in parentheses": barred(FIVE_ROWS, "", "({})", " | "),
    "bits in two words": barred(FIVE_ROWS, "", "{}", " "),
    "a column of signs": barred(FIVE_ROWS, row="{} | 1"),
    "codetables.de": "Construction of a [[5,1,3]] quantum code:\n"
    "[1]:  [[5, 1, 3]] Quantum code over GF(2^2)\n     with generating polynomial w*x^3 + 1\n\n"
    "    stabilizer matrix:\n\n"
    + barred(FIVE_ROWS, row="      [{}]")
    + "\nlast modified: 2006-04-03",
    "a table": lines(FIVE_ROWS),
    "a table with its shape": "4 10\n" + lines(FIVE_ROWS),
    "a table, double spaced": lines(FIVE_ROWS, row="{}\n"),
    "named columns": "x1,z1,x2,z2,x3,z3,x4,z4,x5,z5\n" + lines(interleaved(FIVE_ROWS), ","),
    "semicolons": lines(FIVE_ROWS, ";"),
    "NumPy": printed(FIVE_ROWS),
    "nested lists": f"H = {FIVE_ROWS}",
    "Mathematica": str(FIVE_ROWS).replace("[", "{").replace("]", "}"),
    "MATLAB": "H = [" + lines(FIVE_ROWS, row="{};") + "];",
    "Julia": "[" + lines(FIVE_ROWS).strip() + "]",
    "Sage": f"matrix(GF(2), {FIVE_ROWS})",
    "GAP's Display": lines(FIVE_ROWS, entry=".1".__getitem__),
    "GAP's Print": "[ " + lines(FIVE_ROWS, ", ", "[ {} ],", ["0*Z(2)", "Z(2)^0"].__getitem__) + "]",
    "GF(4)": over_gf4(["0", "1", "w", "w^2"]),
    "GF(4) with squares": over_gf4(["0", "ω", "ω²", "1"], ", ", "({})"),
    "GF(4) with bars": over_gf4(["0", "1", "\\bar{\\omega}", "\\omega"], " & ", "{} \\\\"),
    "GF(4) with sums": over_gf4(["0", "1", "a + 1", "a"], "  ", "[{}]"),
    "GF(4) run together": over_gf4("01Ww", ""),
    "GF(4) in GAP": over_gf4(["0*Z(2)", "Z(2)^0", "Z(2^2)", "Z(2^2)^2"], ", ", "[ {} ]"),
    "GF(4) in GAP's Display": "z = Z(4)\n" + over_gf4([".", "1", "z^1", "z^2"]),
    "Magma": "> Q;\n[[5, 1, 3]] Quantum code over GF(2^2), stabilized by:\n"
    + over_gf4(["0", "1", "w^2", "w"], "   ", "[  {}]"),
    "Magma's linear code": "[5, 2, 4] Linear Code over GF(2^2)\nGenerator matrix:\n"
    "[  1   0   1   w   w]\n[  0   1   w   w   1]",
    "Matrix Market": market(FIVE_ROWS, is_complex=True),
    "Matrix Market for any field": market(QUDIT_ROWS, "any prime field", is_complex=True),
    "Matrix Market, intercalated": market(interleaved(FIVE_ROWS), "intercalated columns"),
    "alist of [x|z]": alist(FIVE_ROWS),
}
BLOCKS = [row + [0] * 9 for row in SHOR_X] + [[0] * 9 + row for row in SHOR_Z]
SHOR_TEXTS = {
    "NumPy": printed(SHOR_X) + "\n" + printed(SHOR_Z),
    "NumPy with no gap": printed(SHOR_X) + printed(SHOR_Z),
    "tables": lines(SHOR_X) + "\n" + lines(SHOR_Z),
    "a rule": lines(SHOR_X, "") + "---------\n" + lines(SHOR_Z, ""),
    "Z first": f"Hz =\n{lines(SHOR_Z)}\nHx =\n{lines(SHOR_X)}",
    "comments": f"# H_Z (6x9)\n{lines(SHOR_Z, ',')}# H_X (2x9)\n{lines(SHOR_X, ',')}",
    "letters": f"Z\n{lines(SHOR_Z)}X\n{lines(SHOR_X)}",
    "a program": f"hz = np.array({SHOR_Z})\nhx = np.array({SHOR_X}, dtype=np.uint8)",
    "a tuple": f"(array({SHOR_X}), array({SHOR_Z}))",
    "with logicals": f"hx = {SHOR_X}\nhz = {SHOR_Z}\nlx = [[1, 1, 1, 0, 0, 0, 0, 0, 0]]",
    "blocks": printed(BLOCKS),
    "blocks with a gap": lines(BLOCKS[:2]) + "\n" + lines(BLOCKS[2:]),
    "Matrix Market": market(BLOCKS),
    "Matrix Market, interleaved": market(interleaved(BLOCKS)),
}
QUTRIT_TEXTS = {
    "Matrix Market": market(QUDIT_ROWS, "Field: GF(3)", is_complex=True),
    "Matrix Market, interleaved": market(interleaved(QUDIT_ROWS), "Field: GF(3)"),
    "Matrix Market with no field": market(QUTRIT_ROWS, is_complex=True),
    "bars": barred(QUTRIT_ROWS),
    "digits": barred(QUTRIT_ROWS, "", "{}"),
    "a title": "[[5,1,3]]_3\n" + barred(QUDIT_ROWS),
    "Magma": "[[5, 1]] Quantum code over GF(3^2)\n" + barred(QUDIT_ROWS),
    "galois": f"GF({QUTRIT_ROWS}, order=3)",
    "GAP": lines(QUTRIT_ROWS, ", ", "[ {} ]", ["0*Z(3)", "Z(3)^0", "Z(3)"].__getitem__),
    "powers": "q = 3\nX Z Z^-1 X^-1 I\nI X Z Z† X†\nX² I X Z Z²\nZ^2 X^2 I X Z",
    "sparse": "X0*Z1*Z2^2*X3^2\nX1*Z2*Z3^2*X4^2\nX0^2*X2*Z3*Z4^2\nZ0^2*X1^2*X3*Z4",
    "qLDPC's strings": "X(1) Z(1) Z(2) X(2) I\nI X(1) Z(1) Z(2) X(2)\n"
    "X(2) I X(1) Z(1) Z(2)\nZ(2) X(2) I X(1) Z(1)",
}
GRAPH_TEXTS = {
    "edges": lines(RING) + "\n" + "\n".join(WORDS),
    "edges with no gap": lines(RING, "-") + "\n".join(WORDS),
    "edges from 1": lines([[a + 1, b + 1] for a, b in RING], " -- ") + "\n" + lines(WORDS),
    "edges in two groups": lines(RING[:1]) + "\n" + lines(RING[1:]) + "\n" + "\n".join(WORDS),
    "NetworkX": lines(RING, row="{} {{}}") + "words:\n" + "\n".join(WORDS),
    "a program": f"words = {WORDS}\nedges = {list(map(tuple, RING))}",
    "headings": "graph:\n" + lines(RING, ",") + "codewords: " + ", ".join(WORDS),
    "an adjacency matrix": printed(RING_MATRIX) + "\n" + "\n".join(WORDS),
}
TEXTS = [
    *FIVE_QUBIT_TEXTS.values(),
    *SHOR_TEXTS.values(),
    *QUTRIT_TEXTS.values(),
    *GRAPH_TEXTS.values(),
    *sources.TEXTS,
    alist(HAMMING),
    market([[0, 1, 2, -1]], "Field: GF(2^2) PrimitiveP(x): x^2+x+1 Format: PowerInt", zero=-1),
    "%%MatrixMarket matrix array integer symmetric\n2 2\n1\n1\n1\n",
]
