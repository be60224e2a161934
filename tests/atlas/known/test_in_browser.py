"""The pages of stabilizer codes and AME states in a real browser."""

import shlex

import pytest

from tests.atlas.pages.test_browser import browser, choose, visible  # noqa: F401 (a fixture)
from verifier.atlas.known.ame import AmeCell
from verifier.atlas.known.ame_page import ame_page
from verifier.atlas.known.proofs import Proof
from verifier.atlas.known.site import write_pages
from verifier.atlas.known.stabilizer import StabilizerCell
from verifier.atlas.known.stabilizer_page import stabilizer_pages

HOSTILE = '"><script>alert(1)</script>'


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_pages(tmp_path_factory.mktemp("pages"), "4..5").folder


@pytest.fixture
def visit(browser):  # noqa: F811
    def opened(path):
        browser.get(path.as_uri())
        return browser

    yield opened
    assert browser.get_log("browser") == []


def claiming(depth, **claim):
    return Proof("made-up", {"claim": {"depth": depth, **claim}, "note": HOSTILE})


def run_shown_command(page, cli, monkeypatch, folder):
    (command,) = visible(page, "article:target pre")
    monkeypatch.chdir(folder)
    program, *arguments = shlex.split(command)
    result = cli(*arguments)
    assert (program, result.status) == ("macwilliams", 0)
    return result.out


def test_a_cell_leads_to_its_certificates_and_their_command(visit, folder, cli, monkeypatch):
    page = visit(folder / "index.html")
    assert visible(page, "tbody tr") == ["4 2 2 2 1 1", "5 3 3 2 1 1 1"]
    assert "Grassl" in page.find_element("tag name", "body").text
    page.find_element("css selector", "#n5-k1 a").click()
    assert visible(page, "article:target a") == [
        "There is a stabilizer code [[5,1,3]].",
        "There is no stabilizer code [[5,1,4]].",
    ]
    assert "2 of 2 certificates proved" in run_shown_command(page, cli, monkeypatch, folder)
    for link, word in enumerate(("code-exists", "bound")):
        page.find_elements("css selector", "article:target a")[link].click()
        assert word in page.page_source
        page.back()


def test_an_ame_cell_leads_to_its_certificate(visit, folder, cli, monkeypatch):
    page = visit(folder / "index.html")
    page.find_element("link text", "AME states").click()
    assert "Wyderka" in page.find_element("tag name", "body").text
    assert visible(page, "article") == []
    page.find_element("link text", "no").click()
    assert visible(page, "article a") == ["There is no AME(4,2) state."]
    assert "qudits:n=4,q=2" in run_shown_command(page, cli, monkeypatch, folder)


def test_marks_and_filters_of_the_stabilizer_table(visit, write):
    # Grassl's row n = 14 starts 6, 5, 5, 4, and his row n = 19 starts 7, 7, 6, 5–6, 5–6.
    made_up = [(14, 0, 6, 6), (14, 1, 4, 5), (14, 2, 5, 6), (14, 3, 4, None), (14, 4, 5, 5)]
    made_up += [(19, 3, 6, 6), (19, 4, 5, 5), (100, 0, 2, 9)]
    cells = [
        StabilizerCell(n, k, claiming(lower), upper and claiming(upper + 1))
        for n, k, lower, upper in made_up
    ]
    paths = {name: write(text, name) for name, text in stabilizer_pages(cells, False).items()}
    page = visit(paths["index.html"])
    assert visible(page, "td") == ["6", "▾4–5", "5–6▾", "4–?▾", "!5▾", "▴6", "5▴", "2–9"]
    colours = [
        x.value_of_css_property("background-color") for x in page.find_elements("tag name", "td")
    ]
    assert [colours.index(own) for own in colours] == [0, 1, 1, 1, 4, 5, 5, 7]
    for label, shown in {
        "code behind": ["▾4–5"],
        "bound behind": ["5–6▾", "4–?▾", "!5▾"],
        "ahead": ["▴6", "5▴"],
        "open": ["▾4–5", "5–6▾", "4–?▾", "2–9"],
    }.items():
        choose(page, cells=label)
        assert visible(page, "td") == shown
    choose(page, cells="ahead", show="published values")
    assert visible(page, "td") == ["▴6 5–6", "5▴ 5–6"]
    page = visit(paths["stabilizer-n14.html"])
    assert visible(page, "#k3 li") == [f"There is a stabilizer code [[14,3,4]]. {HOSTILE}"]
    assert page.find_elements("tag name", "script") == []


def test_marks_and_filters_of_the_ame_table(visit, write):
    state, bound = claiming(5, dimension=1), claiming(5, bound=0)
    proofs = {2: bound, 3: None, 4: state, 5: bound}
    cells = [AmeCell(8, q, proof) for q, proof in proofs.items()] + [AmeCell(11, 3, None)]
    page = visit(write(ame_page(cells), "ame.html"))
    assert visible(page, "td") == ["no", "?▾", "yes▴", "no!", "?"]
    choose(page, cells="behind", show="published answers")
    assert visible(page, "td") == ["?▾ no"]
