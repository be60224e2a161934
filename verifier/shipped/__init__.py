"""The certificates that ship in the package: an archive and an index for each collection.

`index.py` reads them, and `packing.py` makes them from the folders under certificates. Nothing
here is trusted: whoever takes a certificate verifies it like any other file.
"""
