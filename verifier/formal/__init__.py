"""Bounds as theorems of Coq. Nothing here is trusted but the statements in `coq`.

Start with `formalize.py`. `coq` holds the definitions and the general lemmas; `qudits.py`,
`stabilizers.py` and `irreps` turn a certificate into the integers that those lemmas check.
"""
