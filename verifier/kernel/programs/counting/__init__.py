"""Counting the words of a stabilizer code. docs/proofs/stabilizer-bounds.md has every proof.

Start with `counts.py`, then `leaves.py` and `cases.py`.
"""
