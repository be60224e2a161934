"""The filters of the web page. They are radio buttons and style rules, so it needs no script."""

from collections.abc import Iterator, Sequence
from itertools import product

from verifier.atlas.pages.parts import checkbox, radio_group, when

# A cell that failed or timed out is not closed, so it counts as open.
_STATUSES = {"all": "", "open": ":is(.open, .unfinished)", "closed": ".closed"}


def filter_controls(names: Sequence[str], depths: Sequence[int]) -> str:
    groups = [
        radio_group("family", {str(number): name for number, name in enumerate(names)}),
        radio_group("depth", {str(depth): str(depth) for depth in depths}),
        radio_group("cells", {"open": "open", "closed": "closed"}),
        checkbox("methods", "methods"),
    ]
    return f"<form>{''.join(groups)}</form>"


def filter_rules(family_count: int, depths: Sequence[int]) -> Iterator[str]:
    for number in range(family_count):
        yield f"{when(f'family-{number}')} section:not(#family{number}) {{ display: none; }}"
    for depth in depths:
        chosen = when(f"depth-{depth}")
        yield f'{chosen} [data-depth]:not([data-depth="{depth}"]) {{ display: none; }}'
        yield f'{chosen} g[id*="-panel-"]:not([id$="-panel-{depth}"]) {{ opacity: .25; }}'
    for status in ("open", "closed"):
        others = f"td[data-depth]:not({_STATUSES[status]})"
        yield f"{when(f'cells-{status}')} {others} {{ visibility: hidden; background: none; }}"
    for choice, (status, selector) in product(("all", *depths), _STATUSES.items()):
        chosen = when(f"depth-{choice}", f"cells-{status}")
        column = "[data-depth]" if choice == "all" else f'[data-depth="{choice}"]'
        unmatched = f":not(:has(td{column}:not(.empty){selector}))"
        yield f"{chosen} :is(tbody tr, table){unmatched} {{ display: none; }}"
        yield f"{chosen} section{unmatched} .nothing {{ display: block; }}"
