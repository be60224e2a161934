"""A code that a record shows only in its prose, as the Error Correction Zoo's entries do."""

import re
from functools import partial

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.rows.kets import has_kets, read_kets
from verifier.inputs.layouts.rows.text import read_text
from verifier.kernel.reading.node import Node

_DISPLAY = r"(?s)\\begin\{(align|equation|gather)\*?\}.*?(?:\\end\{\1\*?\}|\Z)"


def read_description(node: Node, choices: Choices) -> Held | None:
    """The one table of Pauli operators among its displays, or else the one display of kets."""
    displays = [match[0] for match in re.finditer(_DISPLAY, node.text())]
    tables = [x for x in displays if re.search(r"& *[IXYZ] *& *[IXYZ]\b", x)]
    found = tables or [x for x in displays if has_kets(Content.of(x))]
    if not found:
        return None
    if len(found) > 1:
        raise node.error(f"{len(found)} displays may hold a code; copy one to a file of its own")
    held = node.within(partial(read_text if tables else read_kets, Content.of(found[0]), choices))
    number = displays.index(found[0]) + 1
    held.notes.append(f"taken from display {number} of {len(displays)} in the description")
    return held
