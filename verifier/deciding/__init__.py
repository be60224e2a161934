"""Whether a code exists: a question, the one list of methods, and their scheduler.

Start with `question.py`, `method.py` and `scheduler.py`. The list is `methods/__init__.py`.
`decide.py`, `bound.py` and `construct.py` each put one kind of question to the scheduler.
"""
