"""The kind of a file, told by its content and never by its name."""

import re

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held
from verifier.inputs.layouts.markup.latex import decoded_lines
from verifier.inputs.layouts.rows.alist import is_alist, read_alist
from verifier.inputs.layouts.rows.matrix_market import is_matrix_market, read_matrix_market
from verifier.inputs.layouts.rows.text import read_text
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within
from verifier.kernel.reading.files import parse_json, read_bytes
from verifier.kernel.reading.node import Node


def read_file(path: str, choices: Choices) -> Node | Held:
    """The value in a file of JSON or NumPy, or what a text holds."""
    content = read_bytes(path)
    require_within("file_bytes", len(content), "the size of the file")
    if content.startswith((b"\x93NUMPY", b"PK\x03\x04")):
        # NumPy takes longer to load than a small code does to check.
        from verifier.inputs.layouts.records.archives import read_archive

        return Node(read_archive(content))
    if re.match(rb'\s*\{\s*"\w+"\s*:', content):
        # The limits on a text are not for JSON.
        return Node(parse_json(content))
    lines = decoded_lines(content)
    text = "\n".join(lines)
    if not text.strip():
        raise InvalidInput("the file is empty")
    # Braces may also hold Pauli strings or rows, but then no key follows.
    if re.search(r"""\{\s*(?:["'][^"'{}]{0,200}["']\s*:|"\w*$)""", text):
        return Node(parse_json(content))
    if text.lstrip().startswith('["'):
        try:
            return Node(parse_json(content))
        except InvalidInput:
            pass
    if is_matrix_market(lines):
        return read_matrix_market(lines, choices)
    return read_alist(lines) if is_alist(lines) else read_text(lines, choices)
