"""What the files of a cell prove now. Each is checked again, and held against the cell."""

import json
from contextlib import suppress

from verifier.atlas.cells import Job
from verifier.atlas.notes import read_note
from verifier.bounds.result import Bound, method_of
from verifier.certificate.writing import Document
from verifier.constructions.result import Construction
from verifier.deciding.admission import limits_codes, shows_code
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected, printable, shorten
from verifier.kernel.reading.files import parse_json


def _checked(job: Job, role: str) -> tuple[Theorem, Document] | None:
    """Only a theorem about this space."""
    with suppress(InvalidInput, Rejected, KeyError, ValueError):
        parsed = parse_json(job.stored[role])
        if isinstance(parsed, dict):
            theorem, document = verify(parsed), json.loads(job.stored[role])
            if document["claim"]["space"] == job.row.stated:
                return theorem, document
    return None


def stored_solution(job: Job, role: str, shadow: bool) -> tuple[int, Document] | None:
    """The K of a solution of the two-copy program, with shadows or without."""
    if found := _checked(job, role):
        theorem, document = found
        has_shadow = any(document["claim"].get(key) for key in ("shadow", "square_shadow"))
        stated = theorem.kind, theorem.depth, theorem.pure, has_shadow
        if stated == ("feasible-enumerator", job.depth, False, shadow) and theorem.dimension:
            return theorem.dimension, document
    return None


def stored_bound(job: Job, role: str, shadow: bool) -> Bound | None:
    """It is `optimal` if it is 1, or if a stored solution of that program reaches it."""
    if (found := _checked(job, role)) is None:
        return None
    theorem, document = found
    if not limits_codes(job.question(), theorem, document, frozenset) or not theorem.bound:
        return None
    if theorem.depth != job.depth:
        # It is true, but its note is about the searches of another cell.
        return None
    solution = stored_solution(job, f"{role}-feasible", shadow)
    witness = solution[1] if solution and solution[0] == theorem.bound else None
    optimal, note = theorem.bound == 1 or witness is not None, read_note(document)
    is_program = "method" in document["proof"] and not note.tried
    method = method_of(document["proof"]) if is_program else note.method
    return Bound(theorem.bound, optimal, theorem, document, witness, method)


def stored_code(job: Job) -> Construction | None:
    if found := _checked(job, "code"):
        theorem, document = found
        if theorem.dimension and shows_code(job.question(), theorem, document, frozenset):
            method = printable(shorten(document.get("note", "")))
            return Construction(theorem.dimension, method, theorem, document)
    return None
