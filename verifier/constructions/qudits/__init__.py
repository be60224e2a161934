"""Stabilizer codes on qudits of any dimension.

`mds.py` and `graphs.py` serve a prime power. `products.py` splits a dimension into factors.
"""
