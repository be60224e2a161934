"""Small codes as databases, papers and Qiskit write them. The fuzzer garbles these too."""

import json

# The [[4,2,2]] code, with A = 1, 0, 0, 0, 3.
ICEBERG = ["XXXX", "ZZZZ"]
_ROWS = [[1, 1, 1, 1, 0, 0, 0, 0], [0, 0, 0, 0, 1, 1, 1, 1]]
_ALL = [0, 1, 2, 3]

RECORDS = {
    "a tableau in parts": {"title": "[[4, 2, 2]]", "H": "XXXX ZZZZ", "T": "ZIII IXII", "L": "XXII"},
    "sparse strings": {"n": 4, "isotropic_generators": ["X0X1X2X3", "Z0Z1Z2Z3"], "is_css": 1},
    "lists of qubits": {
        "n": 4,
        "k": 2,
        "checks": {"X": [_ALL], "Z": [_ALL]},
        "distance": {"d": 2, "X": {"value": 2, "witness": [0, 1]}},
        "coordinates": [[0, 0], [0, 1], [1, 0], [1, 1]],
    },
    "lists that say so": {"x_supports": [[1, 2, 3, 4]], "z_supports": [[1, 2, 3, 4]]},
    "compressed rows": {
        "stabilizer_matrix": {"indptr": [0, 4, 8], "indices": [*range(8)], "shape": [2, 8]},
        "parameters": {"physical_qubit_count": 4, "code_distance": "?"},
    },
    "compressed columns": {
        "H": {"indptr": [*range(9)], "indices": [0] * 4 + [1] * 4, "shape": [2, 8], "data": [1] * 8}
    },
    "coordinates": {
        "xChecks": {"shape": [1, 4], "row": [0] * 4, "col": _ALL},
        "zChecks": {"shape": [1, 4], "entries": [[0, j] for j in _ALL]},
    },
    "the columns of each row": {
        "pcm_x": {"num_cols": 4, "rows": [_ALL]},
        "pcm_z": {"num_rows": 1, "num_cols": 4, "rows": [_ALL]},
    },
    "X and Z sites": {"checks": {"S": [{"X": _ALL, "Z": []}, {"X": [], "Z": _ALL}]}},
    "a type and sites": {
        "stabs": [{"type": "X", "qubits": _ALL}, {"pauli": "ZZZZ", "sites": _ALL}]
    },
    "letters by site": {"generators": [dict.fromkeys(_ALL, "X"), [["Z", j] for j in _ALL]]},
    "halves of each row": [{"x": row[:4], "z": row[4:]} for row in _ROWS],
    "named generators": {"stabilizers": {"g1": "XXXX", "g2": "ZZZZ", "X_L": "XXII"}},
    "two forms": {"N": 4, "K": 2, "D": 2, "stabilizers": ICEBERG, "symplectic_matrix": _ROWS},
    "no gauge": {
        "": 0,
        "stabilizers": ICEBERG,
        "gauge_ops": [],
        "source": {"year": 1997},
        "format": "v2",
    },
    "no shape": {
        "n": 4,
        "hx": {"indptr": [0, 4], "indices": _ALL},
        "hz": {"rows": [0] * 4, "cols": _ALL},
    },
    "metadata": {"metadata": {"n": 4, "generators": ["a1"], "field": "ph 2020"}, "H": "XXXX ZZZZ"},
    "a normalizer": {"H": _ROWS, "generator_matrix": [*_ROWS, [1, 1, 0, 0, 0, 0, 0, 0]]},
    "a database of one": {"4": {"2": {"17": {"n": 4, "stabilizers": ICEBERG}}}},
}
ICEBERG_TEXTS = {name: json.dumps(record) for name, record in RECORDS.items()} | {
    "comments and commas": '/* a */ {\n// b\n"stabilizers": ["XXXX", # c\n"ZZZZ",],\n'
    '"source": "https://example.org/*,]",}',
    "JSON in a fence": '```json\n{"stabilizers": ["XXXX", "ZZZZ"]}\n```',
    "a dictionary": "{'stabilizer': ['XXXX', 'ZZZZ'], 'destabilizer': ['ZIII', 'IXII']}",
    "YAML": "name: iceberg\nn: 4\nh:\n" + "".join(f"  - {row}\n" for row in _ROWS) + "tags: [css]",
    "YAML with strings": "stabilizers:\n- XXXX\n- ZZZZ\nlogical_x:\n- XXII",
    "YAML as it is dumped": "hx:\n- - 1\n  - 1\n  - 1\n  - 1\nhz:\n- - 1\n  - 1\n  - 1\n  - 1",
    "YAML with an alias": "---\ncode:\n  hx: &h\n  - [1, 1, 1, 1]\n  hz: *h\n...",
    "YAML with a merge": "base: &b\n  n: 4\nmine:\n  <<: *b\n  H: XXXX ZZZZ",
    "YAML with a block": "n: 4\nh: |\n  11110000\n  00001111",
    "YAML with folded lines": "# größer\nn: 4\nh:\n  1 1 1 1 0 0 0 0\n  0 0 0 0 1 1 1 1",
    "YAML with a comment": "stabilizers:\n- XXXX\n- ZZZZ\n- XXII  # logical",
    "a spreadsheet": 'name;n;k;d;stabilizers\nC4;4;2;2;"XXXX,ZZZZ"',
    "remarks": "q0,q1,q2,q3,remark\nX,X,X,X,first\nZ,Z,Z,Z,\nX,X,I,I,logical",
    "n, k and d above strings": "4 2 2\nXXXX\nZZZZ",
    "n, k and d above bits": "n,k,d\n4,2,2\n11110000\n00001111",
    "n and k": "(4, 2)\n1 1 1 1 0 0 0 0\n0 0 0 0 1 1 1 1",
    "lists of qubits in a text": "[[4,2,2]]\nX checks:\n0 1 2 3\nZ checks:\n0 1 2 3",
    "a PauliList": "PauliList(['XXXX',\n           'ZZZZ'])\nlogicals = PauliList(['XXII'])",
    "a SparsePauliOp": "SparsePauliOp(['XXXX', 'ZZZZ'],\n     coeffs=[ 1.+0.j, -1.+0.j])",
    "a display": "\\begin{align}\\label{eq:c4}\n\\begin{smallmatrix}\nX&X&X&X\\\\[2pt]\nZ&Z&Z&Z\n"
    "\\end{smallmatrix}~.\\nonumber\n\\end{align}",
    "equations": "g_1 &= X_1X_2X_3X_4, & g_2 &= Z_1Z_2Z_3Z_4\\,.",
    "tensor powers": r"$\mathcal{S} = \left\langle X^{\otimes 4}, Z^{\otimes 4} \right\rangle$.",
    "two matrices in a row": r"H_X = \begin{pmatrix}1&1&1&1\end{pmatrix}, \quad "
    r"H_Z = \begin{pmatrix}1&1&1&1\end{pmatrix}.",
    "a table": "\\begin{table}[h!]\\centering\n\\caption{The $[\\![4,2,2]\\!]$ code.}\n"
    "\\begin{tabular}{@{}l|*{4}{c}@{}}\n$S_1$ & $X$ & $X$ & $X$ & $X$ \\\\\n"
    "$S_2$ & $Z$ & $Z$ & $Z$ & $Z$ \\\\ \\hline\n$\\bar{X}_1$ & $X$ & $X$ & & \\\\\n"
    "\\end{tabular}\\end{table}",
    "dots for identities": '{"n": 4, "H": "XXXX ZZZZ", "L": "XX.. .Z.Z"}',
    "comments in a list": '/* C4\n*/ ["XXXX", /* first */\n"ZZZZ",]',
    "keys without quotes": "{ // C4\nstabilizers: ['XXXX', 'ZZZZ',], /* both */\n}",
    "titles above a spreadsheet": 'sep=;\nSmall codes;;\n\nn;k;stabilizers\n4;2;"XXXX,ZZZZ"',
    "the terms of Qiskit": "[('XXXX', (1+0j)), ('ZZZZ', np.complex128(-1+0j))]",
    "colours": "\x1b[32mXXXX\x1b[0m\nZZZZ",
    "one matrix for both": r"H_X = H_Z = \begin{pmatrix}1&1&1&1\end{pmatrix}~.",
    "macros and numbered sites": "\\newcommand{\\X}{X}\n& 1 & 2 & 3 & 4 \\\\\n"
    r"M_1 & \X & \X & \X & \X \\ M_2 & \Z & \Z & \Z & \Z \\ \Xbar & \X & \X & I & I",
    "a definition before a row": r"\renewcommand{\arraystretch}{0.8}\tiny X & X & X & X \\"
    "\nZ & Z & Z & Z~,",
    "a description": "name: '\\([[4,2,2]]\\) code'\nlogical: qubits\ndescription: |\n  A table is\n"
    r"  \begin{align}\begin{array}{cccc}X & X & X & X \\ Z & Z & Z & Z\end{array}~.\end{align}"
    "\n  and one codeword is \\begin{align}|0> = |0000> + |1111>\\end{align}",
    "a web page": "<html><head><title>1 2</title></head><body><h1>Codes</h1>"
    "<pre>[1 1 1 1|0 0 0 0]\n[0 0 0 0|1 1 1 1]</pre></body></html>",
}

# The [[4,1,2]] code of Leung, Nielsen, Chuang and Yamamoto, with A = 1, 0, 2, 0, 5.
KET_TEXTS = {
    "plain": "|0> = |0000> + |1111>\n|1> = |0011> + |1100>",
    "no names": "|0000> + |1111>\n|0011> + |1100>",
    "Unicode": "|0̄⟩ = (|0⟩^⊗4 + |1⟩^{⊗4})/√2\n|1̄⟩ = (|0,0,1,1⟩ + |1 1 0 0⟩)/√2",
    "one line": "|0>_L = 1/sqrt(2)*(|0000> + |1111>), |1>_L = 1/sqrt(2) (|0011> + |1100>).",
    "fractions": r"\ket{0_L} = \frac{\ket{0000}+\ket{1111}}{\sqrt{2}}, \qquad "
    r"\ket{1_L} = \frac{\ket{0011}+\ket{1100}}{\sqrt 2}",
    "products": r"\ket{\bar 0} = \tfrac12(\ket{00}+\ket{11})^{\otimes2} \quad\text{and}\quad "
    r"\ket{\bar 1} = \tfrac12(\ket{00}-\ket{11})\otimes(\ket{00}-\ket{11})",
    "broken lines": "\\begin{align}\n|0_L\\rangle &\\propto \\bigl[|0000\\rangle \\right.\\\\\n"
    "&\\quad\\left. + |1111\\rangle\\bigr]\\,,\\\\ \\left|1_L\\right> &\\propto "
    "\\lvert 0011\\rangle\\\\\n &+ |1100\\rangle~.\n\\end{align}",
    "decimals": "A ((4,2,2)) code\nzero = 0.7071|0000> + 0.7071|1111>\n"
    "one = 5e-1j|0011> + (0.5j)*|1100>",
    "named parts": "|a> = |00>+|11>\n|b> = |00>-|11>\n|0_L> = |a>|a>\n|1_L> = |b>^{⊗2}",
    "plus and minus": "|0> -> |++++> + |---->\n|1> -> |++--> + |--++>",
    "an operator": "The states |0_L> and |1_L> are\n|0_L> = |0000>+|1111>\n|1_L> = XXII|0_L>",
    "nested roots": "|0> = sqrt(2+sqrt(2))(|0000> + |1111>)\n|1> = |0011> + |1100>",
    "TeX": r"|0> = {1\over\sqrt2}(|0000> + |1111>) \\ |1> = {|0011> + |1100> \over \sqrt{2}}",
    "numbered equations": "|0> = |0000> + |1111>  (2)\n|1> = |0011> + |1100>.  (3)",
    "both signs": r"|\pm\rangle = \nicefrac{1}{2}(|00\rangle \pm |11\rangle)^{\otimes 2}",
    "a span": r"C = \mathrm{span}\{|0,0,0,0\rangle + |1111\rangle, |0011\rangle + |1100\rangle\}",
    "repeated digits": r"|0> = |0^4> + |1^{\otimes 4}> \\ |1> = |0^2 1^2> + |1^20^2>",
    "a description": "description: |\n  \\begin{align}\n  |0> &= |0000> + |1111> \\\\\n"
    "  |1> &= |0011> + |1100>~.\n  \\end{align}",
    "named, with pairs": '{"codewords": {"zero": {"0000": [0, 1], "1111": {"re": 0, "im": 1}}, '
    '"one": {"0011": 1, "1100": 1}}}',
    "in JSON": '{"codewords": ["|0000> + |1111>", "-|0011> - |1100>"]}',
}
DICKE_TEXTS = {
    "LaTeX": r"\ket{0}=\sqrt{\frac12}\ket{D^{4}_{0}}+\sqrt{1/2}\ket{D_4^4}"
    r"\\\ket{1}=\ket{D^{(4)}_2}",
    "pairs": "|0> = |D(4,0)> + |D(4,4)>\n|1> = |D_{4,2}>",
    "Unicode": "|0⟩ = |D⁴₀⟩ + |D⁴₄⟩\n|1⟩ = |D₂⁴⟩",
    "n in a title": "n = 4\n|0> = |D_0> + |D_4>\n|1> = |D_2>",
}
# The state (|011⟩ + |100⟩)/√2.
_STATE = ["+XXX", "+IZZ", "-ZZI"]
_TABLEAU = ["0001000", "0110000", "0010000", "1110000", "0001100", "0000111"]
STATE_TEXTS = {
    "a state": f"StabilizerState({_STATE})",
    "an older state": f"StabilizerState(StabilizerTable: {_STATE})",
    "print": f"Clifford: Stabilizer = {_STATE}, Destabilizer = ['+IIZ', '+XXI', '+XII']",
    "repr": f"Clifford(array({[[bit == '1' for bit in row] for row in _TABLEAU]}))",
}
# The state (|00⟩ + i|11⟩)/√2, to one decimal.
_PARTS = {"re": [0.7, 0, 0, 0], "im": [0, 0, 0, 0.7]}
DECIMAL_TEXTS = {
    "Qiskit": "Statevector([0.7+0.j , 0. +0.j , 0. +0.j ,\n 0. +0.7j],\n dims=(2, 2))",
    "savetxt": "# q = 2\n (7.0e-01+0.0e+00j)\n (0.0e+00+0.0e+00j)\n (0.0-0.0j)\n (0.0+7.0e-01j)",
    "print": "psi = [[0.7+0.j  0. +0.j\n  0. +0.j  0. +0.7j]]",
    "decimal commas": "The state;;;\n0,7;0;0;0,7i",
    "parts": json.dumps({"state": _PARTS}),
    "parts of each": json.dumps({"codewords": [_PARTS]}),
    "parts as keys": json.dumps({"psi_real": _PARTS["re"], "psiImag": _PARTS["im"], "loss": 1e-9}),
    "pairs": '{"state": [[0.7, 0], [0, 0], [0, 0], [0, 0.7]]}',
}
GAUGE_TEXTS = {
    "a group": '{"gauge_group": ["XXII", "IIXX", "ZIZI", "IZIZ"]}',
    "pairs": '{"k": 1, "n": 4, "isotropic_generators": ["X0X1X2X3", "Z0Z1Z2Z3"], '
    '"hyperbolic_generators": ["X0X1", "Z0Z2"]}',
    "lists of qubits": "x_stabilizers: [[0, 1, 2, 3]]\nz_stabilizers: [[0, 1, 2, 3]]\n"
    "x_gauges: [[0, 1], [2, 3]]\nz_gauges: [[0, 2], [1, 3]]",
    "headings": "Hx\n1 1 1 1\nHz\n1 1 1 1\nX gauge\n1 1 0 0\nZ gauge\n1 0 1 0",
}
TEXTS = [
    text
    for kind in (ICEBERG_TEXTS, KET_TEXTS, DICKE_TEXTS, STATE_TEXTS, DECIMAL_TEXTS, GAUGE_TEXTS)
    for text in kind.values()
]
PIECES = ["|0>", "\\ket{", "^{⊗9}", "D_9^9", "\n- ", ": ", "&a ", "*a", "!!", "/*", "~.", "mod 4"]
PIECES += ["\\over", "±", "_{1/2}^{3/2}", "0.5j", "..", '"imag": ', "*/"]
