"""The inner loops, compiled by Numba on first use and then kept in its cache.

An operator is two signed 64-bit words, for X and for Z. `state` holds the random generator's word
and the work done so far, in units of about a nanosecond. Time is never read, so runs repeat.
"""
