"""What the package knows of stabilizer codes and AME states, as web pages with their certificates.

Start at `site.py`. `stabilizer.py` and `ame.py` gather the `Proof`s of `proofs.py`, and
`stabilizer_page.py` and `ame_page.py` lay them out, with the parts in `markup.py`.
"""
