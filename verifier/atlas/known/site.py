"""Writing the pages and their certificates into a folder."""

import os
from dataclasses import dataclass
from pathlib import Path

from verifier.atlas.known import ame_page, markup, stabilizer_page
from verifier.atlas.known.ame import AmeCell, ame_cells
from verifier.atlas.known.proofs import FOLDER, Proof, check_all
from verifier.atlas.known.stabilizer import StabilizerCell, stabilizer_cells
from verifier.atlas.lengths import read_lengths
from verifier.bounds.counting.search import GREATEST_BITS
from verifier.budgets.clock import Clock, Progress
from verifier.certificate.writing import Document, save
from verifier.kernel.errors import InvalidInput, printable

DEFAULT_LENGTHS = "1..64"


@dataclass(frozen=True)
class Pages:
    """The cells of both tables. If `is_checked`, the checker has accepted all their proofs."""

    folder: Path
    stabilizer: tuple[StabilizerCell, ...]
    ame: tuple[AmeCell, ...]
    is_checked: bool

    @property
    def proofs(self) -> list[Proof]:
        """Each once, though a bound may serve many cells."""
        found = [proof for cell in self.stabilizer for proof in (cell.code, cell.bound)]
        found += [cell.proof for cell in self.ame]
        return list({proof.path: proof for proof in found if proof is not None}.values())

    def text(self) -> str:
        checked = "all verified" if self.is_checked else "not verified again; --check does that"
        return "\n".join(
            [
                f"Stabilizer codes: {stabilizer_page.tally(self.stabilizer)}",
                f"AME states: {ame_page.tally(self.ame)}",
                f"Wrote {len(self.proofs):,} certificates, {checked}.",
                f"Open {printable(str(self.folder / 'index.html'))} in a browser.",
            ]
        )

    def as_json(self) -> Document:
        def path(proof: Proof | None) -> str | None:
            return None if proof is None else proof.path

        stabilizer = [
            {"n": x.n, "k": x.k, "lower": x.lower, "upper": x.upper, "published": x.published}
            | {"code": path(x.code), "bound": path(x.bound)}
            for x in self.stabilizer
        ]
        ame = [
            {"n": x.n, "q": x.q, "exists": x.exists, "published": x.published}
            | {"certificate": path(x.proof)}
            for x in self.ame
        ]
        return {"checked": self.is_checked, "stabilizer": stabilizer, "ame": ame}


def _prepare(folder: Path) -> None:
    """Fail now, and replace no page that another program has written."""
    try:
        for path in [
            *(folder / name for name in markup.TABLES),
            *folder.glob("stabilizer-n*.html"),
        ]:
            if path.is_file() and markup.SIGNATURE.encode() not in path.read_bytes():
                name = printable(str(path))
                raise InvalidInput(f"{name} was not written by this command; choose another folder")
        (folder / FOLDER).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InvalidInput(
            f"{printable(str(folder))}: cannot be written: {error.strerror}"
        ) from None


def write_pages(
    out: str | os.PathLike[str],
    lengths: str | int = DEFAULT_LENGTHS,
    *,
    check: bool = False,
    progress: Progress | None = None,
) -> Pages:
    """Write the table of stabilizer codes and that of AME states, with every certificate.

    `lengths` is a number of sites, or a range such as "5..30".
    With `check`, no page is written unless the checker accepts them all.
    """
    sites, clock = read_lengths(lengths, GREATEST_BITS), Clock(None, progress)
    _prepare(folder := Path(out))
    pages = Pages(
        folder, tuple(stabilizer_cells(sites, clock)), tuple(ame_cells(sites, clock)), check
    )
    if check:
        check_all(pages.proofs, clock)
    # The certificates go first, so that no page links to a file that is missing.
    clock.report("writing the certificates")
    for proof in pages.proofs:
        save(proof.document, folder / proof.path)
    texts = stabilizer_page.stabilizer_pages(pages.stabilizer, check)
    for name, text in (texts | {"ame.html": ame_page.ame_page(pages.ame)}).items():
        save(text, folder / name)
    return pages
