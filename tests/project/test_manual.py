"""The manual's examples run, and its links lead somewhere.

Blocks marked `sh` and `python` are run, page by page and in order. Blocks marked `console` install
things or take long, and `text` is output.
"""

import re
import shlex
import shutil

import pytest

import verifier
from tests.support import EXAMPLES, PAPER, ROOT
from verifier.cli.main import COMMANDS, command_module
from verifier.kernel.limits import DEFAULTS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def page_id(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page, languages):
    pattern = rf"^```({languages})\n(.*?)^```"
    return re.findall(pattern, page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def pages_with(languages):
    found = [page for page in PAGES if blocks(page, languages)]
    return pytest.mark.parametrize("page", found, ids=page_id)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for folder in (EXAMPLES, PAPER):
        shutil.copytree(folder, tmp_path / folder.relative_to(ROOT))
    monkeypatch.chdir(tmp_path)


def run_line(cli, line):
    program, *arguments = shlex.split(line)
    result = cli(*arguments)
    assert (program, result.status) == ("macwilliams", 0), line
    return result.out


@pages_with("sh|python")
def test_the_examples_of_a_page(page, cli, checkout):
    printed = ""
    for language, text in blocks(page, "sh|python|text"):
        if language == "sh":
            printed += "".join(run_line(cli, line) for line in text.splitlines())
        elif language == "python":
            exec(text, names := {"__name__": "example"})  # noqa: S102
            for test in [names[name] for name in names if name.startswith("test_")]:
                test()
        elif text.startswith("Proved"):
            assert text in printed


@pages_with("json")
def test_the_files_that_a_page_shows(page, write):
    readers = {
        '"claim"': verifier.verify,
        '"sectors"': verifier.transform,
        '"groups"': lambda path: verifier.construct("spin:2", 2, catalogue=[path]),
        '"space"': verifier.enumerate_code,
        '"checks"': verifier.enumerate_code,
    }
    for _, text in blocks(page, "json"):
        if text.startswith("{"):
            assert next(read for key, read in readers.items() if key in text)(write(text))


@pytest.mark.parametrize("command", COMMANDS)
def test_the_example_in_a_commands_help(command, cli, checkout):
    example = command_module(command).EXAMPLE
    assert example.split()[1] == command
    assert example in cli(command, "--help").out
    run_line(cli, example)


def anchor_of(heading):
    """As GitHub makes it: without punctuation, and with hyphens for spaces."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_links_and_paths(page):
    text = page.read_text(encoding="utf-8")
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall("^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in map(anchor_of, headings)
    for path in re.findall(r"`((?:tests|benchmarks)/[\w/.]+)`", text):
        assert (ROOT / path).exists(), path


def test_every_limit_and_public_name_is_documented():
    limits = (ROOT / "docs" / "reference" / "limits.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+)` \| ([\d,]+) \|", limits, re.MULTILINE)
    assert {name: int(value.replace(",", "")) for name, value in rows} == DEFAULTS
    library = (ROOT / "docs" / "guides" / "library.md").read_text(encoding="utf-8")
    assert [name for name in verifier.__all__ if f"`{name}`" not in library] == []
