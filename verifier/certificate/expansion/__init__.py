"""The code that a certificate proves to exist, written out.

A proof by lemmas never forms its code. `proofs.py` does, with the operations of `groups.py` on
generators and those of `states.py` on codewords. No verdict rests on any of it.
"""
