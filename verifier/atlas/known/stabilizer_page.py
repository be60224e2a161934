"""The table of stabilizer codes, n by k, and a page of proofs for each n."""

from collections import Counter
from collections.abc import Sequence
from html import escape
from itertools import groupby

from verifier.atlas.known import markup
from verifier.atlas.known.markup import MARKS, key, paragraph
from verifier.atlas.known.stabilizer import StabilizerCell
from verifier.atlas.pages.parts import checkbox
from verifier.atlas.published.stabilizer_table import credit

_FILTERS = {
    "closed": "closed",
    "open": "open",
    "code-behind": "code behind",
    "bound-behind": "bound behind",
    "ahead": "ahead",
}
_STYLE = """
body { max-width: none; margin: 1rem; }
form { position: static; }
.scroll { max-height: 88vh; overflow: auto; margin-top: .5rem; }
.cells { font-size: .8rem; line-height: 1.3; border-collapse: separate; border-spacing: 0; }
.cells td a { min-width: 1.5rem; padding: .15rem .2rem; }
.cells th { position: sticky; padding: .15rem .3rem; }
.cells thead th { top: 0; z-index: 1; }
.cells th:first-child { left: 0; }
.cells thead th:first-child { z-index: 2; }
.cells tbody tr:hover th { background: #dde2e8; }"""
_INTRODUCTION = f"""<p>Each cell gives the greatest distance d of an [[n,k,d]] stabilizer code on
qubits, in <b>bold</b> if it is settled, and otherwise as an interval. For k = 0, d is the least
weight of a stabilizer. A cell leads to the certificate of a code, to that of the bound, and to the
command that checks both.</p>
<p>Each end is {key("behind")}, {key("level")} with or {key("ahead")} of Grassl’s table. A cell has
the colour of an end that is not level, and the mark stands at that end.</p>"""


def _interval(lower: int, upper: int | None) -> str:
    return f"≥{lower}" if upper is None else str(lower) if lower == upper else f"{lower}–{upper}"


def _row_file(n: int) -> str:
    return f"stabilizer-n{n}.html"


def _comparison(cell: StabilizerCell) -> str:
    if cell.published is None or cell.standings is None:
        return "The published table is not quoted for this cell."
    code, bound = (own.replace("conflict", "in conflict") for own in cell.standings)
    return f"Published: {_interval(*cell.published)}. Our code is {code}, and our bound is {bound}."


def _cell(cell: StabilizerCell) -> str:
    code, bound = cell.standings or ("level", "level")
    is_closed = cell.lower == cell.upper
    if is_closed:
        text = f"{MARKS[code]}{cell.lower}{MARKS[bound]}"
    else:
        upper = "?" if cell.upper is None else cell.upper
        text = f"{MARKS[code]}{cell.lower}–{upper}{MARKS[bound]}"
    colour = next((x for x in ("conflict", "ahead", "behind") if x in (code, bound)), "level")
    classes = ["closed"] * is_closed + [colour] * (cell.published is not None)
    tags = ["closed" if is_closed else "open", f"code-{code}", f"bound-{bound}"]
    tags += ["ahead"] * (colour == "ahead")
    if cell.published is not None:
        text += f"<small>{_interval(*cell.published)}</small>"
    title = escape(f"[[{cell.n},{cell.k}]]. {_comparison(cell)}")
    link = f'<a href="{_row_file(cell.n)}#k{cell.k}" title="{title}">{text}</a>'
    attributes = (
        f'id="n{cell.n}-k{cell.k}" class="{" ".join(classes)}" data-tags="{" ".join(tags)}"'
    )
    return f"<td {attributes}>{link}</td>"


def _row(cells: Sequence[StabilizerCell]) -> str:
    heading = f'<th scope="row"><a href="{_row_file(cells[0].n)}">{cells[0].n}</a></th>'
    return f"<tr>{heading}{''.join(map(_cell, cells))}</tr>"


def tally(cells: Sequence[StabilizerCell]) -> str:
    closed = sum(cell.lower == cell.upper for cell in cells)
    text = f"{closed:,} of {len(cells):,} cells are closed."
    standings = [cell.standings for cell in cells if cell.standings]
    for side, name in enumerate(("code", "bound") if standings else ()):
        counts = Counter(own[side] for own in standings)
        text += f" The {name} is behind in {counts['behind']:,}, level in {counts['level']:,}"
        text += f" and ahead in {counts['ahead']:,}."
        text += f" It is in conflict in {counts['conflict']:,}." * bool(counts["conflict"])
    return text


def _table_page(rows: dict[int, list[StabilizerCell]], is_checked: bool) -> str:
    buttons, rules = markup.filters(_FILTERS)
    headings = "".join(f'<th scope="col">{k}</th>' for k in range(max(rows) + 1))
    body = [
        _INTRODUCTION,
        paragraph(tally([cell for row in rows.values() for cell in row])),
        f"<form>{buttons}{checkbox('published', 'published values')}</form>",
        '<div class="scroll" tabindex="0"><table class="cells">',
        f"<thead><tr><th>n \\ k</th>{headings}</tr></thead><tbody>",
        *map(_row, rows.values()),
        "</tbody></table></div>",
        paragraph(f"{credit()} {markup.CAUTION}"),
        markup.assurance(is_checked),
    ]
    return markup.page("index.html", "Stabilizer codes on qubits", body, _STYLE + rules)


def _card(cell: StabilizerCell) -> str:
    def named(distance: object) -> str:
        return f"[[{cell.n},{cell.k},{distance}]]"

    claims = [(f"There is a stabilizer code {named(cell.lower)}.", cell.code)]
    remark = _comparison(cell)
    if cell.bound is None:
        remark += " No bound for this cell ships in the package."
    else:
        claims.append((f"There is no stabilizer code {named(cell.bound.depth)}.", cell.bound))
    return markup.card(f"k{cell.k}", named(_interval(cell.lower, cell.upper)), claims, remark)


def _row_page(n: int, row: Sequence[StabilizerCell], is_checked: bool) -> str:
    body = [
        paragraph(
            "A code [[n,k,d]] has distance at least d. Run the commands in the folder of this page."
        ),
        *map(_card, row),
        paragraph(f"{credit()} {markup.CAUTION}"),
        markup.assurance(is_checked),
    ]
    return markup.page(_row_file(n), f"Stabilizer codes of length {n}", body)


def stabilizer_pages(cells: Sequence[StabilizerCell], is_checked: bool) -> dict[str, str]:
    """By the name of its file."""
    rows = {n: list(row) for n, row in groupby(cells, key=lambda cell: cell.n)}
    pages = {_row_file(n): _row_page(n, row, is_checked) for n, row in rows.items()}
    return pages | {"index.html": _table_page(rows, is_checked)}
