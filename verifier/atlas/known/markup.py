"""The frame of a page, its marks, and the card that shows the proofs of one cell."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape

from verifier.atlas.known.proofs import Proof, Standing
from verifier.atlas.pages.parts import STYLE, head, radio_group, when

# By this line, a later run knows the files that it may replace.
SIGNATURE = '<meta name="generator" content="macwilliams pages">'
TABLES = {"index.html": "Stabilizer codes", "ame.html": "AME states"}
# Colour alone would be lost on some readers, and in print.
MARKS: Mapping[Standing, str] = {"behind": "▾", "level": "", "ahead": "▴", "conflict": "!"}
CAUTION = (
    "A cell that is ahead has been compared with the package’s copy of that table only, "
    "and not with all the literature."
)
_STYLE = """
nav a { margin-right: 1.2rem; }
nav a[aria-current] { color: inherit; font-weight: 700; text-decoration: none; }
p { max-width: 56rem; }
.level { background: #dcf0dd; }
.behind { background: #fde7c8; }
.ahead { background: #e2d5fa; }
.conflict { background: #f8b9b9; }
.key { padding: 0 .35rem; white-space: nowrap; }
.cells tr { border: 0; }
.cells td { padding: 0; text-align: center; border: 1px solid #fff; }
.cells td a { display: block; color: inherit; text-decoration: none; }
.cells td a:is(:hover, :focus) { outline: 2px solid #14508c; outline-offset: -2px; }
.cells th { text-align: center; background: #fff; font-weight: 600; }
.cells small { display: none; color: #4a5462; font-weight: 400; }
.closed { font-weight: 700; }
body:has(#published:checked) .cells small { display: block; }
article { margin: 1rem 0; padding: .1rem 1rem; border: 1px solid #dde2e8; border-radius: 4px;
          max-width: 56rem; scroll-margin-top: 5rem; }
article:target { border-color: #14508c; box-shadow: 0 0 0 2px #14508c; }
article h2 { margin: .7rem 0 .2rem; font-size: 1.15rem; }
article p, article ul { margin: .4rem 0; }
article li small { color: #55606e; }
pre { padding: .5rem .7rem; background: #f1f3f6; white-space: pre-wrap; overflow-wrap: anywhere;
      font-size: .85rem; user-select: all; }"""


def page(file: str, title: str, body: Iterable[str], style: str = "") -> str:
    current = {file: ' aria-current="page"'}
    links = (f'<a href="{own}"{current.get(own, "")}>{name}</a>' for own, name in TABLES.items())
    return "\n".join(
        [
            head(title),
            SIGNATURE,
            f"<style>{STYLE}{_STYLE}{style}\n</style>\n</head>\n<body>",
            f"<nav>{''.join(links)}</nav>\n<h1>{escape(title)}</h1>",
            *body,
            "</body>\n</html>\n",
        ]
    )


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def key(standing: Standing) -> str:
    return f'<span class="key {standing}">{standing}{MARKS[standing]}</span>'


def assurance(is_checked: bool) -> str:
    """Whether the run that wrote the page has verified what it links to."""
    if is_checked:
        return paragraph("The checker accepted every certificate when this page was made.")
    return (
        "<p>Every number is the claim of a certificate. Those that ship in the package were not "
        "checked again for this page; <code>macwilliams pages --check</code> does that.</p>"
    )


def filters(labels: Mapping[str, str]) -> tuple[str, str]:
    """Buttons that hide all cells but those with one tag, and their styles."""
    rules = (
        f'\n{when(f"cells-{tag}")} td[data-tags]:not([data-tags~="{tag}"]) '
        "{ visibility: hidden; background: none; }"
        for tag in labels
    )
    return radio_group("cells", labels), "".join(rules)


def card(anchor: str, title: str, claims: Sequence[tuple[str, Proof]], remark: str) -> str:
    """Each claim links to its certificate, and one command checks them all."""
    items = (
        f'<li><a href="{proof.path}">{escape(text)}</a> <small>{escape(proof.method)}</small></li>'
        for text, proof in claims
    )
    parts = [f'<article id="{anchor}"><h2>{escape(title)}</h2>', paragraph(remark)]
    if claims:
        paths = " ".join(proof.path for _, proof in claims)
        parts += [f"<ul>{''.join(items)}</ul>", f"<pre>macwilliams verify {paths}</pre>"]
    return "".join(parts) + "</article>"
