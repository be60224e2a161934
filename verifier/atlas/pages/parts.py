"""What all the web pages share. They hold no script, and load nothing."""

from collections.abc import Mapping
from html import escape

_HEAD = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
"""
STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff;
       max-width: 78rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 2.5rem; }
a { color: #14508c; }
form { display: flex; flex-wrap: wrap; gap: .2rem 2rem; padding: .5rem 0; background: #fff;
       border-bottom: 1px solid #aab3be; }
@media (min-width: 50rem) { form { position: sticky; top: 0; z-index: 1; } }
fieldset { border: 0; margin: 0; padding: 0; }
legend { padding: 0; font-size: .8rem; color: #55606e; }
label { display: inline-block; margin-right: .6rem; cursor: pointer; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .7rem; text-align: right; vertical-align: top; white-space: nowrap; }
tr { border-bottom: 1px solid #dde2e8; }"""


def head(title: str) -> str:
    """The start of a page, up to its styles."""
    return f"{_HEAD}<title>{escape(title)}</title>"


def radio_group(name: str, labels: Mapping[str, str]) -> str:
    """Buttons with the ids `name-value`, after one for all."""
    buttons = (
        f'<label><input type="radio" name="{name}" id="{name}-{value}"'
        f"{' checked' if value == 'all' else ''}>{escape(label)}</label>"
        for value, label in {"all": "all", **labels}.items()
    )
    return f"<fieldset><legend>{name}</legend>{''.join(buttons)}</fieldset>"


def checkbox(name: str, label: str) -> str:
    box = f'<label><input type="checkbox" id="{name}">{escape(label)}</label>'
    return f"<fieldset><legend>show</legend>{box}</fieldset>"


def when(*buttons: str) -> str:
    """The selector of a page on which these buttons are on."""
    return "body" + "".join(f":has(#{button}:checked)" for button in buttons)
