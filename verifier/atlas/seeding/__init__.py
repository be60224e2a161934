"""The sampler's sweep over the table of qubit stabilizer codes. Start at `sweep.py`."""
