"""How the kernel should go about a long count or search. No verdict rests on any of it.

Start at `planner.py`, which answers the kernel's `Task.plan`.
"""
