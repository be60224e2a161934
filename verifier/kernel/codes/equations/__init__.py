"""The Knill–Laflamme equations in real unknowns, and the proof that a ball holds a solution.

`family.py` reads codewords that depend on unknowns, and `operators.py` lists the detected errors.
From both, `forms.py` builds the equations, of which `span.py` keeps a basis. `ball.py` has the
proof, and `inverse.py` its one approximation. docs/proofs/existence.md has the mathematics.
"""
