"""MDS codes and weighted graphs, and the search that stores them."""

import pytest

import verifier
from tests.kernel.claims import brute_codes as brute
from tests.support import ROOT, changed, load
from verifier.atlas.qudit_seeds import main, sweep
from verifier.budgets.clock import Clock
from verifier.certificate.chains import CodeParameters
from verifier.constructions.qudits.graphs import first_graph_code, graph_code
from verifier.constructions.qudits.mds import mds_certificate

STORED = ROOT / "certificates" / "stabilizer" / "qudits"


def pure(n, k, d, q, code_class="stabilizer"):
    return CodeParameters(n, q, q**k, d, True, code_class)


# Grassl, Beth and Rötteler have every n ≤ q, and Li, Xing and Wang the length q² + 1.
@pytest.mark.parametrize(
    ("n", "d", "q", "code_class"),
    [
        (4, 3, 3, "css"),
        (7, 4, 7, "css"),
        (8, 4, 8, "css"),
        (9, 3, 9, "css"),
        (9, 3, 3, "stabilizer"),
        (10, 4, 3, "stabilizer"),
        (17, 3, 4, "stabilizer"),
        (17, 5, 4, "stabilizer"),
        (26, 4, 5, "stabilizer"),
    ],
)
def test_an_mds_code_passes_the_bch_bound_and_the_search(n, d, q, code_class):
    document = mds_certificate(pure(n, n - 2 * d + 2, d, q, code_class), Clock())
    assert "BCH bound" in verifier.verify(document).steps[-1]
    assert "exhaustive" in verifier.verify(changed(document, "proof/bch", ...)).steps[-1]
    with pytest.raises(verifier.Rejected, match="a power sum"):
        verifier.verify(changed(document, "claim/depth", d + 1))


def test_no_mds_code_is_made_where_none_exists():
    """Huber and Grassl: AME(8,3) does not exist, and so neither does [[8,0,5]]_3."""
    assert mds_certificate(pure(8, 0, 5, 3), Clock()) is None


@pytest.mark.parametrize(
    ("n", "k", "d", "q"), [(4, 0, 3, 3), (6, 2, 3, 3), (6, 0, 4, 4), (4, 0, 3, 5)]
)
def test_the_code_of_a_weighted_graph_by_its_reduced_matrices(n, k, d, q):
    words = verifier.codewords(graph_code(pure(n, k, d, q), 1, Clock()), array=True).T
    assert len(words) == q**k and brute.has(words.reshape(-1, *[q] * n), d, pure=True)


def test_the_graphs_repeat_and_end():
    first, second = (first_graph_code([(pure(8, 0, 5, 7), 0)], 1, Clock()) for _ in range(2))
    assert first == second and verifier.verify(first).depth == 5
    assert first_graph_code([(pure(8, 0, 5, 3), 0)], 0.05, Clock()) is None


def test_each_stored_code_is_what_its_name_says():
    paths = list(STORED.glob("*.json"))
    assert paths
    for path in paths:
        q, n, k, d = (int(part[1:]) for part in path.stem.split("-"))
        theorem = verifier.verify(path)
        assert (theorem.space, theorem.dimension) == (f"qudits:n={n},q={q}", q**k)
        assert (theorem.depth, theorem.pure, theorem.code_class) == (d, True, "stabilizer")


def test_the_sweep_writes_what_no_lemma_gives_and_goes_on(tmp_path, capsys):
    assert sweep(3, [5, 6], tmp_path, 0.1) == [pure(6, 0, 4, 3)]
    before = load(path := tmp_path / "q3-n6-k0-d4.json")
    main(["3", "6", "7", "--out", str(tmp_path), "--work", "0.1"])
    assert capsys.readouterr().out.split() == ["q3-n6-k0-d4.json", "q3-n7-k0-d4.json"]
    assert load(path) == before
    verifier.save(changed(before, "claim/depth", 5), path)
    for q in "3", "6":
        with pytest.raises(SystemExit, match="2"):
            main([q, "6", "--out", str(tmp_path)])
