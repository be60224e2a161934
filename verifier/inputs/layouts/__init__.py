"""The layouts in which people hold codes. Nothing here is trusted: the kernel checks the result.

An input goes down a short pipeline, and enters it at the stage that suits it.

    bytes    `catalogue.py` has the one list of layouts, and tells a file's by its content
    markup   `markup/` leaves plain lines
    record   `records/` finds the members that hold the code
    rows     `rows/` gives matrices, Pauli strings or kets, as `held.py` describes them
    meaning  `meaning/` lists the codes that these could be, and takes one
"""
