"""The enumerators of a code, in an orthonormal frame."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from verifier.bases.frames import DisplayFrame, frames_json
from verifier.bases.notes import frame_notes
from verifier.budgets.clock import Progress
from verifier.certificate.documents import certificate
from verifier.certificate.notebook import paragraph_html, table_html
from verifier.certificate.writing import Document, block_json
from verifier.enumerators.macwilliams import sector_json
from verifier.enumerators.rounding import rounding_of
from verifier.enumerators.stating import stated_members
from verifier.enumerators.violations import violation
from verifier.inputs.code_files import load_code
from verifier.kernel.claims.code import purity_text
from verifier.kernel.claims.enumerators import normalizers
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.code import Code
from verifier.kernel.codes.nested.code import NestedCode
from verifier.kernel.codes.nested.matrix import NestedMatrix
from verifier.kernel.codes.progress import reporting_to
from verifier.kernel.codes.read import read_code, read_group
from verifier.kernel.codes.stabilizers import StabilizerCode
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.reading.files import naming
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import audited_transform, read_space
from verifier.kernel.spaces.transform import Sector

Block = Matrix | NestedMatrix


@dataclass(frozen=True)
class SectorEnumerators:
    """The blocks A and B of one sector, and whether Knill–Laflamme holds on it.

    They are matrices of `Number`s, unless the enumerators themselves have nested roots.
    """

    sector: Sector
    A: Block
    B: Block
    detected: bool


class Enumeration:
    """A code's `space`, `dimension`, `depth` and `sectors`, with A and B `normalized` or plain.

    `depth` is None if every sector that has a depth is detected. `pure` says that A vanishes on
    the non-trivial sectors below the depth. `distance` is the depth, or for a single state the
    least depth of a non-trivial sector with A ≠ 0. `reading` says how the input was read.
    """

    def __init__(self, space: str | Document, given: Document, normalized: bool) -> None:
        parsed = read_space(Node(space))
        self._space, self._given = space, stated_members(given, parsed)
        self._credit: Document = {}
        self.reading = "a code file"
        code = self._code
        self._frames = [DisplayFrame(gram) for gram in code.transform.grams]
        self.space, self.dimension, self.normalized = parsed.text, code.dimension, normalized
        self.sectors = tuple(
            SectorEnumerators(s, self._block("A", i), self._block("B", i), code.detects(i))
            for i, s in enumerate(code.transform.sectors)
        )
        self.depth, self.pure = code.depth, code.is_pure_on(code.below_depth)
        self.distance = code.distance
        self._rounding = rounding_of(code, self._given)
        on_rounding = (self._rounding.note,) if self._rounding else ()
        self.notes = (*on_rounding, *frame_notes(code.transform.sectors, self._frames))

    @cached_property
    def _code(self) -> Code:
        parsed, given = read_space(Node(self._space)), Node(self._given)
        group = read_group(given, parsed)
        if group is not None:
            # Refuse before M is built, which is slow on many sites.
            group.require_countable()
        transform = Node(self._space, "/space").within(lambda: audited_transform(parsed))[0]
        return StabilizerCode(transform, group) if group else read_code(given, parsed, transform)

    def __getstate__(self) -> dict[str, Any]:
        """The code holds functions, so a copy goes without it, and takes `violation` along."""
        state = vars(self) | {"violation": self.violation}
        state.pop("_code", None)
        return state

    def _block(self, name: str, index: int) -> Block:
        code, frame = self._code, self._frames[index]
        scale = (
            normalizers(code.dimension, code.transform.dimension)[name] if self.normalized else 1
        )
        if isinstance(code, NestedCode) and not code.has_plain_enumerators:
            return code.nested_enumerators[name][index].map(lambda x: frame.enumerator(x) * scale)
        return frame.enumerator(code.enumerators[name][index]) * scale

    @cached_property
    def violation(self) -> str | None:
        """An error in the first undetected sector that violates Knill–Laflamme, in words."""
        return violation(self._code)

    @property
    def rounded_distance(self) -> int | None:
        """If rounding could cause the first miss, the least depth of one that it could not."""
        return self._rounding.distance if self._rounding else None

    @cached_property
    def certificate(self) -> Document:
        """The claim that this code exists with these enumerators. The checker has accepted it.

        Enumerators with nested roots are left out of the claim.
        """
        claim: Document = {"space": self._space, "dimension": self.dimension, "depth": self.depth}
        claim["pure"], proof = self.pure, self._given
        if isinstance(self.sectors[0].A, Matrix):
            claim["enumerators"] = {"normalized": True} if self.normalized else {}
            for name in "AB":
                blocks = ((entry.sector.label, getattr(entry, name)) for entry in self.sectors)
                stated = {label: block_json(b) for label, b in blocks if not b.is_zero()}
                claim["enumerators"][name] = stated
            changes = dict(enumerate(frame.change for frame in self._frames))
            proof = proof | frames_json(read_space(Node(self._space)), changes)
        document = certificate("code", claim, proof) | self._credit
        verify(document)
        return document

    def as_json(self) -> Document:
        sectors = [
            sector_json(entry.sector, frame)
            | {"detected": entry.detected, "A": _exact(entry.A), "B": _exact(entry.B)}
            for entry, frame in zip(self.sectors, self._frames, strict=True)
        ]
        names = ("space", "dimension", "depth", "distance", "pure", "normalized", "violation")
        described = {name: getattr(self, name) for name in (*names, "reading", "rounded_distance")}
        return described | {"notes": list(self.notes), "sectors": sectors}

    def __str__(self) -> str:
        noun = "A single state" if self.dimension == 1 else f"A code of dimension {self.dimension}"
        measure = "distance" if self.dimension == 1 else "depth"
        if self._rounding:
            return f"{noun} in {self.space}: {measure} {self.distance} as typed."
        is_pure = self.pure or self.dimension == 1
        purity = ("" if is_pure else "not ") + purity_text(self.distance)
        reach = f"{measure} {self.distance}"
        if self.distance is None:
            reach = "it detects every sector that has a depth"
        return f"{noun} in {self.space}: {reach}, {purity}."

    def _repr_html_(self) -> str:
        shown = shown_sectors(self)
        rows = [
            (s.sector.label, s.sector.depth, s.detected, _lines(s.A), _lines(s.B)) for s in shown
        ]
        notes = "".join(paragraph_html(f"Note: {note}") for note in self.notes)
        return paragraph_html(str(self)) + table_html(headings(self), rows) + notes


@dataclass(frozen=True)
class ShownSector:
    """A sector's row in a table: the entries are exact, or short decimals for a rounded code."""

    sector: Sector
    detected: str
    A: list[list[str]]
    B: list[list[str]]


def headings(result: Enumeration) -> list[str]:
    marks = ["normalized"] * result.normalized + ["approximate"] * bool(result.rounded_distance)
    marked = f" ({', '.join(marks)})" if marks else ""
    return ["sector", "depth", "detected", f"A{marked}", f"B{marked}"]


def shown_sectors(result: Enumeration) -> list[ShownSector]:
    reach, shown = result.rounded_distance, []
    write = _approximate if reach else _exact
    for entry in result.sectors:
        depth = entry.sector.depth
        is_near = reach is not None and depth is not None and depth < reach
        detected = "yes" if entry.detected else "nearly" if is_near else "no"
        shown.append(ShownSector(entry.sector, detected, write(entry.A), write(entry.B)))
    return shown


def _exact(block: Block) -> list[list[str]]:
    return [[str(entry) for entry in row] for row in block.rows()]


def _approximate(block: Block) -> list[list[str]]:
    def decimal(number: Number) -> str:
        value = complex(number)
        return f"{value.real:.6g}" + (f"{value.imag:+.6g}*I" if value.imag else "")

    if not isinstance(block, Matrix):
        return _exact(block)
    return [list(map(decimal, row)) for row in block.rows()]


def _lines(rows: list[list[str]]) -> str:
    return "\n".join(map(",  ".join, rows))


def enumerate_code(
    source: object, *, normalized: bool = False, progress: Progress | None = None
) -> Enumeration:
    """The exact enumerators of a code, in any form that `load_code` takes.

    >>> enumerate_code({"space": "qudits:n=4,q=2", "stabilizers": ["XXXX", "ZZZZ"]}).depth
    2
    """
    loaded = load_code(source)
    loaded.require_subspace()
    with naming(loaded.path), reporting_to(progress):
        result = Enumeration(loaded.space, loaded.members, normalized)
    compared = loaded.compared(result.dimension, result.rounded_distance or result.distance)
    result._credit, result.reading = loaded.credit, compared.reading
    return result
