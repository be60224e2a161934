"""Records: values with named members, from JSON, YAML, NumPy's files or Python.

`members.py` takes a record apart by the names in `keys.py`, and `values.py` reads each member.
"""
