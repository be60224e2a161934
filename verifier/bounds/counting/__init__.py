"""The search for bounds on stabilizer codes. Start with `search.py`, then `layers.py`."""
