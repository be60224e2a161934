"""Stating the frames of the square shadow in a proof."""

from collections.abc import Mapping

from verifier.certificate.writing import Document, matrix_json
from verifier.kernel.codes.bases import format_word
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.spaces.build import AnySpace
from verifier.kernel.spaces.lie import decomposition_of
from verifier.kernel.spaces.roots import minus
from verifier.kernel.spaces.square import square_of


def square_frames_json(space: AnySpace, changes: Mapping[int, Matrix]) -> Document:
    """The `square_frames` member of a proof, or nothing if no sector needs one."""
    frames = {}
    for index, change in sorted(changes.items()):
        if change.height > 1:
            square, (irrep,) = square_of(space), decomposition_of(space).summands
            sector = square.sectors[index]
            weight = minus(tuple(map(int, sector.label.split(","))), irrep.highest)
            words = list(map(format_word, irrep.words[weight]))
            own = Matrix.from_rows([square.probe(sector, word) for word in words])
            kept = own.transpose().echelon()[1]
            frames[sector.label] = {
                "probes": [words[k] for k in kept],
                "values": matrix_json((own.select(kept) @ change).transpose()),
            }
    return {"square_frames": frames} if frames else {}
