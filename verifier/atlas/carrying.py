"""Carrying codes and bounds between the cells of a sweep, as certificates that verify alone.

A code has every lesser depth too, and a site in the state |0⟩ can be added to a code on qudits. So
codes go to lesser depths and more sites, and bounds go the other way.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from verifier.atlas.cells import Cell
from verifier.atlas.notes import read_note
from verifier.certificate.chains import with_chain
from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document, save
from verifier.deciding.admission import shows_code
from verifier.deciding.question import Question
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import InvalidInput, Rejected
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.names import Factor, parse_space

_GIVEN_IN_FULL = ({"graph"}, {"graph", "words"}, {"codewords"}, {"stabilizers"})


def _qudits(cell: Cell) -> Factor | None:
    is_named = cell.space.startswith("qudits:") and not cell.space.lower().endswith(".json")
    return only_factor(parse_space(cell.space)) if is_named else None


def _neighbours(cells: Sequence[Cell]) -> Iterator[tuple[int, int]]:
    """Positions of pairs of finished cells, where a code of the first gives one of the second."""
    finished = [k for k, cell in enumerate(cells) if cell.status in ("open", "closed")]
    # Files of different folders can have one name, so a row is known by its own folder.
    rows = {k: Path(cells[k].files["upper"]).parent for k in finished}
    by_row = {(rows[k], cells[k].depth): k for k in finished}
    by_name = {(cells[k].space, cells[k].depth): k for k in finished}
    for k in finished:
        if (shallower := by_row.get((rows[k], cells[k].depth - 1))) is not None:
            yield k, shallower
        if factor := _qudits(cells[k]):
            longer = f"qudits:n={factor.n + 1},q={factor.q}", cells[k].depth
            if longer in by_name:
                yield k, by_name[longer]


def with_one_more_site(proof: Document, factor: Factor) -> Document:
    """The code beside one more site in a fixed state."""
    n = factor.n
    if "graph" in proof:
        return {**proof, "words": [word + "0" for word in proof.get("words", ["0" * n])]}
    if "codewords" in proof:
        zero = ",0" if factor.q > 10 else "0"
        return {"codewords": [{k + zero: x for k, x in w.items()} for w in proof["codewords"]]}
    generators = [
        own + "I" if isinstance(own, str) else [*own[:n], 0, *own[n:], 0]
        for own in proof["stabilizers"]
    ]
    return {"stabilizers": [*generators, "I" * n + "Z"]}


def _lengthened(document: Document, factor: Factor, space: str) -> Document:
    """In full where the code is given so, and otherwise by the lemma."""
    if document["proof"].keys() not in _GIVEN_IN_FULL:
        return with_chain(document, [{"rule": "more-sites", "sites": factor.n + 1}])
    claim = {key: document["claim"][key] for key in ("dimension", "depth")}
    proof = with_one_more_site(document["proof"], factor)
    return certificate(document["claim"]["kind"], {"space": space, **claim}, proof)


def _origin(cell: Cell) -> str:
    return f"carried from {cell.space} at depth {cell.depth}"


def _carry_code(source: Cell, target: Cell, folder: Path) -> Cell:
    document = json.loads((folder / source.files["lower"]).read_bytes())
    if source.space != target.space and (factor := _qudits(source)):
        document = _lengthened(document, factor, target.space)
    theorem = verify(document)
    question = Question({"space": document["claim"]["space"], "depth": target.depth})
    if not shows_code(question, theorem, document, frozenset):
        return target
    save(document | {"note": _origin(source)}, folder / target.files["lower"])
    return replace(target, lower=theorem.dimension, method=_origin(source))


def _carry_bound(source: Cell, target: Cell, folder: Path) -> Cell:
    document, own = (json.loads((folder / c.files["upper"]).read_bytes()) for c in (source, target))
    proof = document["proof"]
    if source.space != target.space and proof["method"] != "more-sites" and (f := _qudits(source)):
        proof = {"method": "more-sites", "sites": f.n, "proof": proof}
    claim = {"space": own["claim"]["space"], "depth": target.depth, "bound": source.upper}
    note = str(read_note(own)._replace(method=_origin(source)))
    carried = certificate("upper-bound", claim, proof) | {"note": note}
    bound = verify(carried).bound
    save(carried, folder / target.files["upper"])
    return _without_solution(replace(target, upper=bound, upper_method=_origin(source)), folder)


def _without_solution(cell: Cell, folder: Path) -> Cell:
    """The solution of the program is of no more use, once the cell is closed or its bound lower."""
    files = dict(cell.files)
    if "feasible" in files:
        (folder / files.pop("feasible")).unlink(missing_ok=True)
    return replace(cell, files=files, optimal=False)


def carry(given: Sequence[Cell], folder: Path) -> list[Cell]:
    """The cells after all that can be carried. Their files in the folder are replaced."""
    cells, pairs, before = list(given), list(_neighbours(given)), None
    while cells != before:
        before = list(cells)
        for harder, easier in pairs:
            # A code in a form that cannot be lengthened stays where it is.
            with suppress(Rejected, InvalidInput, KeyError, TypeError):
                if (cells[harder].lower or 0) > (cells[easier].lower or 0):
                    cells[easier] = _carry_code(cells[harder], cells[easier], folder)
            with suppress(Rejected, InvalidInput):
                if (cells[easier].upper or 0) < (cells[harder].upper or 0):
                    cells[harder] = _carry_bound(cells[easier], cells[harder], folder)
    return [
        replace(_without_solution(cell, folder), status="closed", optimal=True)
        if cell.status == "open" and cell.lower == cell.upper
        else cell
        for cell in cells
    ]
