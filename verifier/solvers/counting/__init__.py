"""Whether linear forms can lie in given intervals: by pivots, from within, or modulo p^e."""
