"""The enumerators and the distance of a code, as text."""

from verifier.enumerators.distance import Distance
from verifier.enumerators.enumeration import Enumeration, headings, shown_sectors
from verifier.kernel.errors import printable
from verifier.report.text import columns, depth_text


def enumeration_text(result: Enumeration) -> str:
    rows = [
        (row.sector.label, depth_text(row.sector.depth), row.detected, _block(row.A), _block(row.B))
        for row in shown_sectors(result)
    ]
    lines = [reading_text(result.reading), str(result), columns([headings(result), *rows])]
    if result.rounded_distance is None and result.violation:
        lines.append(f"Knill–Laflamme fails for {result.violation}.")
    return "\n".join(lines + [f"Note: {note}" for note in result.notes])


def distance_text(result: Distance) -> str:
    lines = [reading_text(result.reading), *(f"  ok  {step}" for step in result.theorem.steps)]
    if result.witness:
        lines.append(f"The witness is {result.witness}.")
    lines.append(f"Proved: {result.theorem.statement}")
    return "\n".join(lines + [f"Note: {note}" for note in result.notes])


def reading_text(reading: str) -> str:
    """Without the warnings, which the commands print to standard error."""
    return f"Read as {printable(reading.partition('. WARNING: ')[0])}."


def _block(rows: list[list[str]]) -> str:
    return rows[0][0] if len(rows) == 1 else columns([["[", *row, "]"] for row in rows])
