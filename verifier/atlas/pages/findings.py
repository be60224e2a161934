"""A Markdown page of a sweep: what is settled, what is open, and then every cell."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from verifier.atlas.cells import Cell
from verifier.atlas.pages.layout import families, interval, tally
from verifier.atlas.pages.lengths import Length, Series, least_length, series_of
from verifier.atlas.pages.published import CAUTION, against_published, credit

_INTRODUCTION = """# Atlas of proved bounds

`macwilliams table --markdown` generates this page from certificates that it has just checked.
A cell bounds the largest dimension K of a code of depth d. A **bold** cell is closed: a code
attains the bound. Otherwise a–b means that a code with K = a exists and that none has K > b.
Many of these values are known in the literature, and nothing here is claimed to be new."""
_OPEN_CASES_IN_A_FAMILY = 4


def _wrap(text: str) -> str:
    return textwrap.fill(text, 100, break_on_hyphens=False)


def _plain(text: str) -> str:
    return re.sub(r"[^\w :,=./+-]|_", lambda char: f"&#{ord(char[0])};", text)


def _table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    if len(lines) == 2:
        return "None in this table."
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def _shown(cell: Cell) -> str:
    return f"**{interval(cell)}**" if cell.status == "closed" else interval(cell)


def _length_text(length: Length) -> str:
    if length.most is None:
        return f"≥ {length.least}"
    return f"**{length.most}**" if length.is_settled else f"{length.least}–{length.most}"


def _lengths_table(series: Series) -> str | None:
    """Small K and powers of two, in the rows where some length is settled."""
    cells = [cell for own in series.values() for cell in own]
    depths = sorted({cell.depth for cell in cells if cell.upper != 1})
    largest = max(cell.lower or 1 for cell in cells)
    rows = []
    for dimension in sorted({*range(2, 11), *(1 << k for k in range(1, largest.bit_length()))}):
        lengths = [least_length(series, dimension, depth) for depth in depths]
        if any(length.is_settled for length in lengths):
            rows.append([dimension, *map(_length_text, lengths)])
    return _table(["K", *(f"d={depth}" for depth in depths)], rows) if rows else None


def _shortest_codes(cells: Sequence[Cell]) -> list[str]:
    parts = []
    for (kind, q), series in series_of(cells).items():
        if table := _lengths_table(series):
            codes = "Codes" if kind == "qudits" else "Permutation-invariant codes"
            sites = "qubits" if q == 2 else f"qudits with q = {q}"
            parts += [f"### {codes} on n {sites}", table]
    explanation = (
        "These tables give the least n for which a code of dimension K and depth d exists. A "
        "**bold** n is settled: a code has that length, and every shorter length is excluded. "
        "Otherwise the least n is in the range shown. A row is listed if it has a settled entry."
    )
    return [_wrap(explanation), *parts] if parts else []


def _settled_irreps(cells: Sequence[Cell]) -> list[str]:
    own = [cell for cell in cells if re.fullmatch(r"su\d+:\d+,[\d,]+", cell.space)]
    if not own:
        return []
    own.sort(key=lambda cell: (cell.dimension, cell.depth))
    text = tally(own)
    if first := next((cell for cell in own if cell.status == "open"), None):
        text += (
            f" The smallest open case is {first.space} at depth {first.depth}, with "
            f"N = {first.dimension} and {first.lower} ≤ K ≤ {first.upper}."
        )
    text += " These closed cells have K > 1, or are shown to need more than the plain program:"
    rows = [
        (cell.space, cell.dimension, cell.depth, _shown(cell), _plain(cell.upper_method))
        for cell in own
        if cell.status == "closed" and (cell.upper != 1 or cell.without_shadows)
    ]
    header = ["space", "N", "d", "K", "bound by"]
    return ["### Irreps of SU(q) with q ≥ 3", _wrap(text), _table(header, rows)]


def _smallest_open_cases(cells: Sequence[Cell]) -> list[str]:
    rows = []
    for family in families(cells):
        unsettled = [cell for cell in family.cells if cell.status == "open"]
        unsettled.sort(key=lambda cell: (cell.dimension, cell.depth))
        for cell in unsettled[:_OPEN_CASES_IN_A_FAMILY]:
            known = against_published(cell)
            published = known.interval if known else ""
            rows.append((_plain(cell.space), cell.dimension, cell.depth, interval(cell), published))
    return [
        "## The smallest open cases",
        "Open means that these certificates leave a gap. The literature may have closed it.",
        _table(["space", "N", "d", "K", "published"], rows),
    ]


def _beside_published(cells: Sequence[Cell]) -> list[str]:
    compared = [(cell, known) for cell in cells if (known := against_published(cell))]
    if not compared:
        return []

    def counted(standings: Iterable[str]) -> str:
        counts = Counter({"ahead": 0, "level": 0, "behind": 0})
        counts.update(standings)
        return ", ".join(f"{standing} in {count}" for standing, count in counts.items())

    summary = (
        f"Of the {len(compared)} cells that both tables hold, our upper bound is "
        f"{counted(known.bound for _, known in compared)}. Our code is "
        f"{counted(known.code for _, known in compared)}."
    )
    parts = ["## Qubit codes beside the published values", _wrap(f"{credit()} {summary}")]
    lower = [
        (cell.space, cell.depth, cell.upper, known.upper, _plain(cell.upper_method))
        for cell, known in compared
        if known.bound == "ahead"
    ]
    if any("ahead" in (known.code, known.bound) for _, known in compared):
        parts.append(_wrap(CAUTION))
    if lower:
        parts.append("These upper bounds are lower than the published ones:")
        parts.append(_table(["space", "d", "bound", "published", "method"], lower))
    rows = [
        (cell.space, cell.depth, _shown(cell), known.interval, known.code, known.bound)
        for cell, known in compared
    ]
    header = ["space", "d", "here", "published", "our code", "our bound"]
    return [*parts, "All the cells that both hold:", _table(header, rows)]


def _beyond_the_plain_program(cells: Sequence[Cell]) -> list[str]:
    rows = [
        (_plain(c.space), c.depth, c.without_shadows, c.upper, _plain(c.upper_method))
        for c in cells
        if c.without_shadows
    ]
    return [
        "## Where the plain program is not enough",
        _wrap(
            f"In {len(rows)} cells, the two-copy program without shadows has an exact solution "
            "above the bound that is proved here."
        ),
        _table(["space", "d", "without shadows", "bound", "method"], rows),
    ]


def _against_symmetric_powers(cells: Sequence[Cell]) -> Iterator[tuple[Cell, int, int, int]]:
    """Cells with multiplicity, with their q and n, and the bound for Sym^n(C^q) at their depth."""
    series = series_of(cells)
    for cell in cells:
        irrep = re.fullmatch(r"su(\d+):([\d,]+)", cell.space)
        if irrep is None or not cell.has_multiplicity:
            continue
        q, labels = int(irrep[1]), map(int, irrep[2].split(","))
        # The k-th fundamental irrep takes min(k, q − k) qudits.
        n = sum(min(k, q - k) * label for k, label in enumerate(labels, 1))
        symmetric = series.get(("sym", q), {}).get(n, ())
        # A bound at one depth also holds at every greater depth.
        if bounds := [own.upper for own in symmetric if own.depth <= cell.depth and own.upper]:
            yield cell, q, n, min(bounds)


def _multiplicity(cells: Sequence[Cell]) -> list[str]:
    compared = list(_against_symmetric_powers(cells))
    wins = [
        (c.space, c.depth, f"n={n}, q={q}", c.lower, most)
        for c, q, n, most in compared
        if (c.lower or 0) > most
    ]
    excluded = sum(cell.upper is not None and cell.upper <= most for cell, _, _, most in compared)
    return [
        "## Where multiplicity beats the symmetric power",
        _wrap(
            "The SU(q) irrep with Dynkin labels λ lies in n = Σ min(k, q − k)·λ_k qudits, each "
            "carrying the fundamental representation or its conjugate, and a code of depth d has "
            f"distance at least d there. Of {len(compared)} cells with multiplicity, {len(wins)} "
            f"hold a code that is larger than the upper bound for Sym^n(C^q). In {excluded}, the "
            "irrep's own upper bound is no larger than that one, so these bounds cannot show a "
            f"gain. The other {len(compared) - len(wins) - excluded} are undecided."
        ),
        _table(["irrep", "d", "qudits", "code", "bound for Sym^n"], wins),
    ]


def _sums_of_squares(cells: Sequence[Cell]) -> list[str]:
    at_depth_2 = {cell.space: cell for cell in cells if cell.depth == 2}
    rows = [
        (n, _shown(at_depth_2[f"su3:{n},{n}"]), sum(k * k for k in range(n + 1)))
        for n in range(1, len(at_depth_2) + 1)
        if f"su3:{n},{n}" in at_depth_2
    ]
    if not rows:
        return []
    return [
        "## The SU(3) irreps (n,n) at depth 2",
        _wrap(
            "The erasure bound proves K ≤ 1² + … + n² for every n ≥ 5. For smaller n, each bound "
            "rests on its own certificate. That a code attains the sum is proved only where the "
            "table shows it."
        ),
        _table(["n", "K", "1² + … + n²"], rows),
    ]


def _all_cells(cells: Sequence[Cell]) -> Iterator[str]:
    yield "## All cells"
    for family in families(cells):
        header = ["space", "N", *(f"d={depth}" for depth in family.depths)]
        yield f"### {_plain(family.name)}"
        yield tally(family.cells)
        yield _table(header, family.lines(_shown, _plain))


def markdown_page(cells: Sequence[Cell]) -> str:
    parts = [
        _INTRODUCTION,
        "## What is settled",
        tally(cells),
        *_shortest_codes(cells),
        *_settled_irreps(cells),
        *_smallest_open_cases(cells),
        *_beside_published(cells),
        *_sums_of_squares(cells),
        *_multiplicity(cells),
        *_beyond_the_plain_program(cells),
        *_all_cells(cells),
    ]
    return "\n\n".join(parts) + "\n"
