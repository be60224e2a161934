"""The table was retyped, so it is held to the rules that any true table obeys."""

from verifier.atlas.published.stabilizer_table import credit, published_cells, published_distance


def test_both_bounds_obey_the_rules_between_codes():
    cells = published_cells()
    for (n, k), own in cells.items():
        assert 1 <= own.lower <= own.upper <= (n - k) // 2 + 1
        implied = [((n - 1, k), 1)] + [((n, k - 1), 0)] * (k > 1) + [((n + 1, k), 0)] * (k > 0)
        for cell, loss in implied:
            if cell in cells:
                assert cells[cell].lower >= own.lower - loss, (n, k)
                assert cells[cell].upper >= own.upper - loss, (n, k)


def test_known_cells_and_the_credit():
    assert published_distance(5, 1) == (3, 3)
    assert published_distance(30, 0) == (12, 12)
    assert published_distance(5, 6) is published_distance(5, -1) is None
    assert "Grassl" in credit()
