"""A ray in an irrep of SU(q), as an identity between forms of explicit operators.

`representation.py` builds the matrices, `sectors.py` the operators of each sector, `identity.py`
the identity, and `script.py` writes it for `coq/IrrepRays.v`.
"""
