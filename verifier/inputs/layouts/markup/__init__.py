"""Markup: from the bytes of a file to plain lines, with no encoding, HTML, LaTeX or calls left."""
