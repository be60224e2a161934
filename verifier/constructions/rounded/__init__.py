"""From a code in decimals to an exact one next to it. `constructions/refine.py` is the entry.

`typed.py` reads the code and its rounding, `families.py` guesses what the exact code keeps of it,
`roots.py` and `local_frames.py` guess it outright, and `nearest.py` solves for it. `kept.py` says
what it does keep.
"""
