"""The table as one self-contained web page."""

from collections.abc import Mapping, Sequence
from html import escape
from urllib.parse import quote

from verifier.atlas.cells import Cell
from verifier.atlas.pages.filters import filter_controls, filter_rules
from verifier.atlas.pages.layout import Family, families, heading, is_unfinished, tally
from verifier.atlas.pages.parts import STYLE, head
from verifier.atlas.pages.plot import bounds_plot
from verifier.atlas.pages.published import CAUTION, Comparison, against_published, credit

_STYLE = """
svg { max-width: 100%; height: auto; }
th:first-child { text-align: left; }
tbody th, small { font-weight: 400; }
small { font-size: .75rem; }
sup { line-height: 0; }
.closed { background: #cdeccf; font-weight: 700; }
.unfinished { background: #fbdad5; }
.published, .published span { display: block; }
.published { color: #4a5462; }
.behind { color: #9a4a00; }
.ahead { color: #5b21b6; font-weight: 700; }
.conflict { color: #b00020; font-weight: 700; }
.nothing { display: none; }
body:has(#methods:checked) td[data-methods]::after { content: attr(data-methods); display: block;
       min-width: 9rem; white-space: pre-line; font-size: .75rem; font-weight: 400; }"""
_INTRODUCTION = """<h1>Proved bounds on quantum codes</h1>
<p>Each cell bounds the largest dimension K of a code of depth d in a space of dimension N. In an
open cell, the left number links to the proof that a code exists, and the right one to the proof of
the upper bound. In a <span class="closed">closed cell</span> they meet: the number links to the
bound, and the word beside it to the code. The mark s says that the two-copy program without shadows
cannot give the bound. To check them all, run <code>macwilliams verify</code> on this folder.</p>"""


def _link(cell: Cell, side: str, text: object, title: str) -> str:
    if side not in cell.files:
        return f'<span title="{escape(title)}">{text}</span>'
    return f'<a href="{quote(cell.files[side])}" title="{escape(title)}">{text}</a>'


def _numbers(cell: Cell) -> str:
    if cell.lower is None and cell.upper is None:
        return ""
    notes = [cell.upper_method, "the program’s best" if cell.optimal else ""]
    upper = _link(cell, "upper", cell.upper or "?", "; ".join(filter(None, notes)))
    if cell.without_shadows:
        title = f"without shadows, the two-copy program gives {cell.without_shadows}"
        upper += f"<sup>{_link(cell, 'without_shadows', 's', title)}</sup>"
    if cell.status == "closed":
        return f"<small>{_link(cell, 'lower', 'code', cell.method)}</small> {upper}"
    return f"{_link(cell, 'lower', cell.lower or '?', cell.method)} – {upper}"


def _published(comparison: Comparison) -> str:
    if comparison.code == comparison.bound == "level":
        return '<small class="published">level with published</small>'
    marks = [
        f'<span class="{standing.split()[-1]}">{side} {standing}</span>'
        for side, standing in (("code", comparison.code), ("bound", comparison.bound))
        if standing != "level"
    ]
    return f'<small class="published">published {comparison.interval} {"".join(marks)}</small>'


def _cell(depth: int, cell: Cell | None) -> str:
    if cell is None:
        return f'<td class="empty" data-depth="{depth}"></td>'
    attributes, text = {"class": cell.status, "data-depth": str(depth)}, _numbers(cell)
    if is_unfinished(cell):
        attributes |= {"class": "unfinished", "title": cell.message}
        text += f" {escape(cell.status)}"
    methods = {"code": cell.method, "bound": cell.upper_method}
    attributes["data-methods"] = "\n".join(f"{side}: {own}" for side, own in methods.items() if own)
    if comparison := against_published(cell):
        text += _published(comparison)
    listed = " ".join(f'{name}="{escape(value)}"' for name, value in attributes.items())
    return f"<td {listed}>{text}</td>"


def _row(row: Mapping[int, Cell], depths: Sequence[int]) -> str:
    cells = "".join(_cell(depth, row.get(depth)) for depth in depths)
    first = heading(row)
    return f'<tr><th scope="row">{escape(first.space)}</th><td>{first.dimension}</td>{cells}</tr>'


def _section(number: int, family: Family) -> str:
    depths = "".join(f'<th data-depth="{depth}">d = {depth}</th>' for depth in family.depths)
    notes = [tally(family.cells)]
    if any(map(against_published, family.cells)):
        notes.append(f"{credit()} {CAUTION}")
    return "\n".join(
        [
            f'<section id="family{number}">',
            f"<h2>{escape(family.name)}</h2>",
            *(f"<p>{escape(note)}</p>" for note in notes),
            bounds_plot(family, str(number)),
            '<p class="nothing">No cell of this family passes the filters.</p>',
            f'<div class="scroll"><table><thead><tr><th>space</th><th>N</th>{depths}</tr></thead>',
            "<tbody>",
            *(_row(row, family.depths) for row in family.rows),
            "</tbody></table></div>",
            "</section>",
        ]
    )


def html_page(cells: Sequence[Cell]) -> str:
    grouped, depths = families(cells), sorted({cell.depth for cell in cells})
    return "\n".join(
        [
            head("Proved bounds on quantum codes"),
            f"<style>{STYLE}{_STYLE}",
            *filter_rules(len(grouped), depths),
            "</style>\n</head>\n<body>",
            _INTRODUCTION,
            f"<p>{escape(tally(cells))}</p>",
            filter_controls([family.name for family in grouped], depths),
            *(_section(number, family) for number, family in enumerate(grouped)),
            "</body>\n</html>\n",
        ]
    )
