"""M in an orthonormal frame, as the paper prints it."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from flint import fmpq

from verifier.bases.frames import DisplayFrame, diagonal
from verifier.bases.notes import frame_notes
from verifier.certificate.notebook import paragraph_html, steps_html, table_html
from verifier.certificate.writing import Document
from verifier.inputs.spaces import stated_space
from verifier.kernel.errors import InvalidInput
from verifier.kernel.exact.matrix import Matrix, multiply_by_blocks
from verifier.kernel.exact.number import Number, multiply_roots
from verifier.kernel.reading.files import Source
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import AnySpace, audited_transform, read_space
from verifier.kernel.spaces.transform import Sector


class MacWilliams:
    """The audited transform of a space: `space`, its `dimension` N, `sectors`, and `audits`."""

    def __init__(self, space: AnySpace) -> None:
        self._transform, audits = audited_transform(space)
        self.space, self.dimension = space.text, self._transform.dimension
        self.sectors, self.audits = tuple(self._transform.sectors), tuple(audits)

    @cached_property
    def _frames(self) -> list[DisplayFrame]:
        return [DisplayFrame(gram) for gram in self._transform.grams]

    @cached_property
    def matrix(self) -> list[list[Number]]:
        """The rows of M, in the order of `sectors`, each block flattened row by row."""
        matrix = self._transform.matrix
        if all(gram == Matrix.identity(gram.height) for gram in self._transform.grams):
            return _rescaled_rows(matrix, [1] * matrix.height)
        # One root for each coordinate comes in last: there can be too many of them for a Matrix.
        changes, radicands = [], []
        for frame in self._frames:
            scales = [x * y for x in frame.inverse_lengths for y in frame.inverse_lengths]
            own = [min(scale.terms) for scale in scales]
            radicands += own
            rest = diagonal(x / Number._of({r: fmpq(1)}) for x, r in zip(scales, own, strict=True))
            change = frame.orthogonal.adjoint().kron(frame.orthogonal.transpose())
            changes.append(rest @ change * frame.scale)
        undo = [change.inverse().transpose() for change in changes]
        matrix = multiply_by_blocks(undo, multiply_by_blocks(changes, matrix).transpose())
        return _rescaled_rows(matrix.transpose(), radicands)

    @property
    def notes(self) -> tuple[str, ...]:
        """Where the frame of `matrix` is not orthonormal."""
        return frame_notes(self.sectors, self._frames)

    def apply(self, blocks: Mapping[str, Matrix], *, shadow: bool = False) -> dict[str, Matrix]:
        """B = M·A, or the shadow enumerator of A, by sector label. A block left out is zero."""
        transform, own = self._transform, self._transform.zeros()
        for label, block in blocks.items():
            index = transform.index(label)
            if (block.height, block.width) != (size := own[index].height, size):
                raise InvalidInput(
                    f"sector {self.sectors[index].label} needs a {size}×{size} block"
                )
            undo = self._frames[index].change.inverse()
            own[index] = undo.adjoint() @ block @ undo * (1 / self._frames[index].scale)
        image = transform.apply(transform.shadow_matrix if shadow else transform.matrix, own)
        shown = map(DisplayFrame.enumerator, self._frames, image)
        return {sector.label: block for sector, block in zip(self.sectors, shown, strict=True)}

    def _repr_html_(self) -> str:
        rows = [(s.label, s.dimension, s.multiplicity, s.depth) for s in self.sectors]
        heading = f"The MacWilliams transform of {self.space}, of dimension {self.dimension}."
        table = table_html(("sector", "dimension", "multiplicity", "depth"), rows)
        return paragraph_html(heading) + table + steps_html(self.audits)

    def as_json(self) -> Document:
        return {
            "space": self.space,
            "dimension": self.dimension,
            "sectors": list(map(sector_json, self.sectors, self._frames)),
            "audits": list(self.audits),
            "M": [[str(entry) for entry in row] for row in self.matrix],
        }


def _rescaled_rows(matrix: Matrix, radicands: Sequence[int]) -> list[list[Number]]:
    """The entries (i, j) times √r_i/√r_j, for positive squarefree r."""
    rows = [[Number()] * matrix.width for _ in radicands]
    for radicand, part in matrix.parts.items():
        ratios = {own: _root_ratios(radicand, own, radicands) for own in set(radicands)}
        for row, entries, own in zip(rows, part.tolist(), radicands, strict=True):
            for j, (entry, (ratio, root)) in enumerate(zip(entries, ratios[own], strict=True)):
                if entry:
                    row[j] = Number._of({**row[j].terms, root: entry * ratio})
    return rows


def _root_ratios(first: int, second: int, bottoms: Sequence[int]) -> list[tuple[fmpq, int]]:
    """For each bottom, (c, r) with √first·√second/√bottom = c·√r."""
    factor, top = multiply_roots(first, second)
    ratios = {}
    for bottom in set(bottoms):
        common, root = multiply_roots(top, bottom)
        ratios[bottom] = fmpq(factor * common, bottom), root
    return [ratios[bottom] for bottom in bottoms]


def sector_json(sector: Sector, frame: DisplayFrame) -> Document:
    described: Document = {
        "label": sector.label,
        "dimension": sector.dimension,
        "multiplicity": sector.multiplicity,
        "depth": sector.depth,
    }
    if any(norm != 1 for norm in frame.squared_norms):
        described["squared_norms"] = [str(norm) for norm in frame.squared_norms]
    return described


def transform(space: Source) -> MacWilliams:
    """Rebuild and audit M for a space: a name, the path of a space file, or a parsed one."""
    return MacWilliams(read_space(Node(stated_space(space))))
