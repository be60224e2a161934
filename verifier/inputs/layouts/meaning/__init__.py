"""Meaning: from rows to one code in our own form.

`code.py` lists the codes that the rows could mean, and `readings.py` takes one or says which flag
decides.
"""
