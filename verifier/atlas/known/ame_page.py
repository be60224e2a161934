"""The table of absolutely maximally entangled states, with the proofs of its cells."""

from collections import Counter
from collections.abc import Sequence
from html import escape
from itertools import groupby

from verifier.atlas.known import markup
from verifier.atlas.known.ame import AmeCell
from verifier.atlas.known.markup import MARKS, key, paragraph
from verifier.atlas.pages.parts import checkbox
from verifier.atlas.published.ame_table import credit, quoted_dimensions

_ANSWERS = {True: "yes", False: "no", None: "?"}
_PUBLISHED = {True: "it exists", False: "it does not exist", None: "open"}
_FILTERS = {"yes": "exists", "no": "excluded", "open": "open", "behind": "behind", "ahead": "ahead"}
_STYLE = """
.cells td a { min-width: 3.5rem; padding: .1rem .3rem; }
.cells td[data-tags~="open"].level { background: #eef0f3; }
.beside { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0 2rem; }
aside { flex: 1 1 20rem; }
aside article:not(:target), aside:has(:target) > p { display: none; }
aside article { position: fixed; right: 1rem; bottom: 0; z-index: 2; background: #fff;
                width: min(40rem, 100% - 2rem); box-sizing: border-box; }
@media (min-width: 68rem) { aside article { right: auto; bottom: auto; top: 45vh; } }"""
_INTRODUCTION = f"""<p>A state of n sites of dimension q is absolutely maximally entangled if any
⌊n/2⌋ of them are maximally mixed. So AME(n,q) is a pure code ((n,1,⌊n/2⌋+1))<sub>q</sub>, which
need not be a stabilizer code. A <b>yes</b> or a no leads to its certificate and to the command that
checks it. A ? means that this page has no proof either way.</p>
<p>A cell is {key("behind")}, {key("level")} with or {key("ahead")} of the published table, and
grey if both leave it open.</p>"""


def _comparison(cell: AmeCell) -> str:
    standing = cell.standing.replace("conflict", "in conflict")
    return f"Published: {_PUBLISHED[cell.published]}. We are {standing}."


def _cell(cell: AmeCell) -> str:
    tags = f"{'open' if cell.exists is None else _ANSWERS[cell.exists]} {cell.standing}"
    classes = cell.standing + " closed" * bool(cell.exists)
    text = f"{_ANSWERS[cell.exists]}{MARKS[cell.standing]}<small>{_ANSWERS[cell.published]}</small>"
    link = f'<a href="#n{cell.n}-q{cell.q}" title="{escape(_comparison(cell))}">{text}</a>'
    return f'<td class="{classes}" data-tags="{tags}">{link}</td>'


def _card(cell: AmeCell) -> str:
    name, remark, claims = f"AME({cell.n},{cell.q})", _comparison(cell), []
    if cell.proof is None:
        remark += f" For a longer search, run: macwilliams decide '{name}'"
    else:
        claims.append((f"There is {'an' if cell.exists else 'no'} {name} state.", cell.proof))
    return markup.card(f"n{cell.n}-q{cell.q}", name, claims, remark)


def tally(cells: Sequence[AmeCell]) -> str:
    answers = Counter(cell.exists for cell in cells)
    counts = Counter(cell.standing for cell in cells)
    return (
        f"Of {len(cells)} cells, {answers[True]} have a state, {answers[False]} are excluded and "
        f"{answers[None]} are open. We are behind in {counts['behind']}, level in "
        f"{counts['level']} and ahead in {counts['ahead']}."
    ) + f" We are in conflict in {counts['conflict']}." * bool(counts["conflict"])


def ame_page(cells: Sequence[AmeCell]) -> str:
    """The scheduler has verified the proof of every cell."""
    buttons, rules = markup.filters(_FILTERS)
    headings = "".join(f'<th scope="col">q = {q}</th>' for q in quoted_dimensions())
    body = [
        _INTRODUCTION,
        paragraph(tally(cells)),
        f"<form>{buttons}{checkbox('published', 'published answers')}</form>",
        f'<div class="beside"><table class="cells"><thead><tr><th>n</th>{headings}</tr></thead>',
        "<tbody>",
        *(
            f'<tr><th scope="row">{n}</th>{"".join(map(_cell, row))}</tr>'
            for n, row in groupby(cells, key=lambda cell: cell.n)
        ),
        "</tbody></table>",
        "<aside><p>Choose a cell to see its proof. Run its command in the folder of this page.</p>",
        *map(_card, cells),
        "</aside></div>",
        paragraph(f"{credit()} {markup.CAUTION}"),
        markup.assurance(is_checked=True),
    ]
    return markup.page("ame.html", "Absolutely maximally entangled states", body, _STYLE + rules)
