"""The result of a sweep, as text, CSV, LaTeX, HTML and Markdown."""

import csv
import io
from dataclasses import asdict, dataclass

from verifier.atlas.cells import Cell
from verifier.atlas.pages.findings import markdown_page
from verifier.atlas.pages.layout import families, interval, tally
from verifier.atlas.pages.page import html_page
from verifier.certificate.notebook import paragraph_html, table_html
from verifier.certificate.writing import Document
from verifier.report.latex import latex_text
from verifier.report.text import columns

_FIELDS = ("space", "dimension", "depth", "lower", "upper", "status", "optimal", "without_shadows")


def _spreadsheet_text(value: object) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    text = "" if value is None else str(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _text_cell(cell: Cell) -> str:
    return f"[{interval(cell)}]" if cell.status == "closed" else interval(cell)


def _latex_cell(cell: Cell) -> str:
    return rf"\textbf{{{interval(cell)}}}" if cell.status == "closed" else interval(cell, "--")


@dataclass(frozen=True)
class Table:
    """The `cells` of a sweep, by space in the order of the grid, then by depth."""

    cells: tuple[Cell, ...]

    def text(self) -> str:
        parts = []
        for family in families(self.cells):
            header = ["space", "N", *(f"d={depth}" for depth in family.depths)]
            parts.append(columns([header, *family.lines(_text_cell, str)]))
        return "\n\n".join([*parts, f"[K] is closed, and a–b means a ≤ K ≤ b. {tally(self.cells)}"])

    def csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        files = "lower_certificate", "upper_certificate"
        writer.writerow([*_FIELDS, "method", *files, "message", "upper_method", "class"])
        for cell in self.cells:
            values = [getattr(cell, name) for name in _FIELDS]
            values += [cell.method, cell.files.get("lower"), cell.files.get("upper")]
            values += [cell.message, cell.upper_method, cell.code_class]
            writer.writerow(map(_spreadsheet_text, values))
        return text.getvalue()

    def latex(self) -> str:
        lines = ["% Bold cells are closed; a--b means that the largest K is from a to b."]
        lines.append(f"% {tally(self.cells)}")
        for family in families(self.cells):
            lines.append(rf"\begin{{tabular}}{{lr{'r' * len(family.depths)}}}")
            header = ["space", "$N$", *(f"$d={depth}$" for depth in family.depths)]
            lines.append(" & ".join(header) + r" \\ \hline")
            for line in family.lines(_latex_cell, lambda space: f"{{{latex_text(space)}}}"):
                lines.append(" & ".join(line) + r" \\")
            lines += [r"\end{tabular}", ""]
        return "\n".join(lines)

    def html(self) -> str:
        """One self-contained page, with links that are relative to the table's folder."""
        return html_page(self.cells)

    def markdown(self) -> str:
        """What is settled and what is open, then the tables."""
        return markdown_page(self.cells)

    def _repr_html_(self) -> str:
        tables = (
            table_html(
                ["space", "N", *(f"d = {depth}" for depth in family.depths)],
                family.lines(interval, str),
            )
            for family in families(self.cells)
        )
        return paragraph_html(tally(self.cells)) + "".join(tables)

    def as_json(self) -> Document:
        return {"cells": [asdict(cell) for cell in self.cells]}
