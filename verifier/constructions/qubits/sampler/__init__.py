"""Seeded random searches for good stabilizer codes on up to 64 qubits.

Start at `batches.py`. A find is a guess, almost always right, until the kernel has checked it.
Only `loops` needs Numba, and it is imported when a batch is first run.
"""
