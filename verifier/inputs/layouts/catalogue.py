"""The one list of layouts. That of a file is told by its content, and never by its name."""

from collections.abc import Callable
from typing import NamedTuple

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Held
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.records.archives import is_archive, read_archive
from verifier.inputs.layouts.records.json_text import is_json, read_json
from verifier.inputs.layouts.records.spreadsheets import is_spreadsheet, read_spreadsheet
from verifier.inputs.layouts.records.yaml_text import is_yaml, read_yaml
from verifier.inputs.layouts.rows.alist import is_alist, read_alist
from verifier.inputs.layouts.rows.decimals import has_decimals, read_decimals
from verifier.inputs.layouts.rows.kets import has_kets, read_kets
from verifier.inputs.layouts.rows.matrix_market import is_matrix_market, read_matrix_market
from verifier.inputs.layouts.rows.qiskit import is_qiskit, read_qiskit
from verifier.inputs.layouts.rows.text import read_text
from verifier.kernel.reading.files import read_bytes
from verifier.kernel.reading.node import Node


class Layout(NamedTuple):
    """`read` gives a record, or else the rows themselves."""

    name: str
    recognizes: Callable[[Content], bool]
    read: Callable[[Content, Choices], Node | Held]


# The first that recognizes a file reads it.
CATALOGUE = (
    Layout("NumPy", is_archive, read_archive),
    Layout("JSON", is_json, read_json),
    Layout("Matrix Market", is_matrix_market, read_matrix_market),
    Layout("alist", is_alist, read_alist),
    Layout("Qiskit", is_qiskit, read_qiskit),
    Layout("YAML", is_yaml, read_yaml),
    Layout("spreadsheet", is_spreadsheet, read_spreadsheet),
    Layout("kets", has_kets, read_kets),
    Layout("decimals", has_decimals, read_decimals),
    Layout("text", lambda _: True, read_text),
)


def layout_of(content: Content) -> Layout:
    return next(layout for layout in CATALOGUE if layout.recognizes(content))


def read_file(path: str, choices: Choices) -> Node | Held:
    content = Content(read_bytes(path))
    return layout_of(content).read(content, choices)
