"""Exhaustive searches for a light error that a stabilizer code does not detect.

Start at `problem.py`. Four searches have a file each, and `plans.py` runs the planned one.
`search.py` makes the problems of a group. docs/proofs/distance.md has the lemmas.
"""
