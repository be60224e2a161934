"""Stabilizer codes on qudits whose dimension is a prime power: MDS codes, and weighted graphs."""
