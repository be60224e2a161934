"""Rows: the matrices, Pauli strings or codewords in plain lines, and what their titles state.

`text.py` is the general reader. The other layouts of a text have a file each.
"""
