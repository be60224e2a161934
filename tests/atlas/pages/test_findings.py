import csv
from dataclasses import replace

import pytest

from verifier import Cell, Table
from verifier.atlas.pages.lengths import least_length, series_of
from verifier.atlas.pages.published import against_published


def qubits(n, depth, lower, upper):
    status = "closed" if lower == upper else "open"
    return Cell(f"qudits:n={n},q=2", 2**n, depth, status, lower, upper)


# The [[4,2,2]] and [[5,1,3]] codes are the shortest of their distances.
SHORT = [
    *(qubits(n, 2, 1, 1) for n in (1, 2, 3)),
    qubits(4, 2, 4, 4),
    qubits(4, 3, 1, 1),
    qubits(5, 2, 4, 6),
    qubits(5, 3, 2, 2),
    qubits(6, 2, 16, 16),
]


@pytest.mark.parametrize(
    ("dimension", "depth", "expected"),
    [(2, 2, (4, 4)), (4, 2, (4, 4)), (5, 2, (5, 6)), (7, 2, (6, 6)), (2, 3, (5, 5)),
     (3, 3, (6, None)), (17, 2, (7, None))],
)  # fmt: skip
def test_the_least_length(dimension, depth, expected):
    assert least_length(series_of(SHORT)["qudits", 2], dimension, depth) == expected


@pytest.mark.parametrize(
    "third", [[], [Cell("qudits:n=3,q=2", 8, 2, "failed")], [qubits(3, 3, 1, 1)]]
)
def test_a_length_is_not_settled_unless_every_shorter_one_is_excluded(third):
    cells = [cell for cell in SHORT if cell.dimension != 8] + third
    assert least_length(series_of(cells)["qudits", 2], 2, 2) == (3, 4)


@pytest.mark.parametrize(
    ("lower", "upper", "code", "bound"),
    [
        (24, 26, "level", "level"),
        (16, 32, "behind", "behind"),
        (25, 25, "ahead", "ahead"),
        (None, None, "behind", "behind"),
        (27, 32, "in conflict", "behind"),
        (16, 23, "behind", "in conflict"),
    ],
)
def test_each_side_is_compared_with_the_published_one(lower, upper, code, bound):
    assert against_published(qubits(7, 2, lower, upper)) == (24, 26, code, bound)


@pytest.mark.parametrize("space", ["sym:n=7,q=2", "qudits:n=7,q=3", "qudits:n=70,q=2"])
def test_only_qubit_cells_of_the_table_are_compared(space):
    assert against_published(replace(qubits(7, 2, 1, 1), space=space)) is None


def test_the_page_leads_with_what_is_settled_and_then_what_is_open():
    _, settled, unsettled, published, *_ = Table(tuple(SHORT)).markdown().split("\n## ")
    assert "| 2 | **4** | **5** |" in settled
    assert "| 7 | **6** | ≥ 6 |" in settled
    assert "| qudits:n=5,q=2 | 32 | 2 | 4–6 |" in unsettled
    assert "| qudits:n=6,q=2 | 2 | **16** | 16 | level | level |" in published
    assert "Huber" in published
    assert "lower than the published" not in published


def test_the_page_names_the_settled_irreps_and_the_smallest_open_one():
    cells = (
        Cell("su3:4,1", 35, 2, "open", 4, 5),
        Cell("su3:5,0", 21, 2, "open", 4, 5),
        Cell("su3:2,1", 15, 2, "closed", 1, 1, without_shadows=2, upper_method="shadows"),
        Cell("su3:1,1", 8, 2, "closed", 1, 1),
    )
    settled = " ".join(Table(cells).markdown().split("\n## ")[1].split())
    assert "smallest open case is su3:5,0 at depth 2, with N = 21 and 4 ≤ K ≤ 5." in settled
    assert "| su3:2,1 | 15 | 2 | **1** | shadows |" in settled and "su3:1,1" not in settled


def test_a_bound_below_the_published_one_comes_with_a_caution():
    cell = replace(qubits(7, 2, 24, 25), method="a graph", upper_method="three copies")
    page = " ".join(Table((cell,)).markdown().split())
    assert "| qudits:n=7,q=2 | 2 | 25 | 26 | three copies |" in page
    assert "not checked against all of the literature" in page
    (row,) = csv.DictReader(Table((cell,)).csv().splitlines())
    assert (row["method"], row["upper_method"]) == ("a graph", "three copies")


def test_a_notebook_shows_the_table():
    assert ">4–6</td>" in Table(tuple(SHORT))._repr_html_()
