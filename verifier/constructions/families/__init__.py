"""Families of codes whose parameters are known before they are built.

Each file lists the members of one family. `search.py` finds those that give a wanted code.
"""
