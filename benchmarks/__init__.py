"""Speed as ratios within one run, and memory. docs/reference/benchmarks.md has the results."""
