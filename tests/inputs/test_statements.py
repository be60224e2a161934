"""What a file states about its field and its parameters, and when a warning is due."""

import pytest

from tests.inputs.samples import FIVE, FIVE_ROWS, HAMMING, QUDIT_ROWS, barred, lines, market
from tests.inputs.sources import ICEBERG, KET_TEXTS
from verifier import InvalidInput, distance, enumerate_code, load_code

ONES = [[1] * 4 + [0] * 4, [0] * 4 + [1] * 4]


def multiples(*names):
    return "".join(barred(ONES).replace("1", name) for name in names)


def page(field, rows):
    return (
        "Construction of a [[4,2,2]] quantum code:\n"
        "[1]:  [4, 1, 4] Linear Code over GF(2)\n     RepetitionCode of length 4\n"
        f"[2]:  [[4, 2, 2]] quantum code over GF({field})\n     CSS code of [1]\n\n"
        f"    stabilizer matrix:\n\n{rows}"
    )


@pytest.mark.parametrize(
    ("text", "q"),
    [
        (page("2^6", multiples("1", "w", "w^2")), 8),
        (page("8", multiples("1", "w", "w^2")), 8),
        (page("2^4", multiples("1", "w")), 4),
        (page("4", multiples("1", "w")), 4),
        (page("2^2", multiples("1")), 2),
        (page("4", multiples("1")), 2),
        (page("2^8", multiples("1", "w", "w^2", "w^3")), 16),
        ("[[4,2,2]] quantum code over GF(8)\n" + multiples("w"), 8),
        ("A code over $\\mathbb{F}_{8}$\n" + multiples("w"), 8),
        ("# over 𝔽₈\n" + multiples("w"), 8),
        ("% $[[4,2,2]]_{8}$, GF(2^3)\n" + multiples("w"), 8),
        ("# GF(8)\nhx: [[w, w, w, w]]\nhz: [[1, 1, 1, 1]]", 8),
        ('{"note": "over GF(8)", "hx": [["w", "w", "w", "w"]], "hz": [[1, 1, 1, 1]]}', 8),
    ],
)
def test_a_stated_field_wins_over_the_entries(write, text, q):
    code = load_code(write(text))
    assert (code.space, code.warnings) == (f"qudits:n=4,q={q}", ())
    assert f"GF({q})" in code.reading
    result = distance(code)
    assert (result.dimension, result.distance) == (q**2, 2)


POWERS = ["X X X X", "Z Z Z Z", "X^2 X^2 I I"]


@pytest.mark.parametrize(
    ("source", "q"),
    [
        ({"space": "qudits:n=4,q=4", "stabilizers": POWERS}, 4),
        ({"stabilizers": POWERS}, 4),
        ({"q": 9, "stabilizers": ["X0*X1", "Z0*Z1^-1"]}, 9),
        ({"q": 6, "stabilizers": ["X X", "Z Z†"]}, 6),
        # Modulo 4, the sum of these rows is twice XXX, and over GF(4) it is zero.
        ({"q": 4, "stabilizers": ["XXI", "IXX", "XIX"]}, 4),
        ({"ring": "Z_8", "stabilizers": [[1, 1, 0, 0]]}, 8),
        ("# mod 4\n" + barred(ONES), 4),
        ("A code over $\\mathbb{Z}_4$\n" + barred(ONES), 4),
        (market(ONES, "Ring: Z(4)", is_complex=True), 4),
    ],
)
def test_arithmetic_modulo_q_is_refused_by_name(write, source, q):
    with pytest.raises(InvalidInput, match=rf"modulo {q} \(over the ring Z_{q}\) are not supp"):
        load_code(write(source))


def test_integers_for_ququarts_are_in_the_field_with_a_warning_where_that_matters():
    record = {"q": 4, "stabilizers": [*ONES, [2, 2, 0, 0, 0, 0, 0, 0]]}
    assert "modulo 4 these rows are another code" in load_code(record).warnings[0]
    assert load_code(record, span="linear").warnings == ()
    assert load_code({"q": 4, "stabilizers": ICEBERG}).warnings == ()
    with pytest.raises(InvalidInput, match="They do commute modulo 4"):
        load_code({"q": 4, "stabilizers": [[2, 0], [0, 2]]})


def test_a_prime_modulus_is_a_field(write):
    assert "GF(5)" in load_code(write("# over Z_5\n" + barred(QUDIT_ROWS))).reading


@pytest.mark.parametrize("command", ["enumerate", "distance"])
@pytest.mark.parametrize(
    ("content", "own"),
    [
        ({"stabilizers": FIVE, "n": 6}, "n = 6"),
        ({"stabilizers": FIVE, "k": 2}, "k = 2"),
        ({"stabilizers": FIVE, "K": 3}, "K = 3"),
        ({"stabilizers": FIVE, "d": 4}, "d = 4"),
        ({"stabilizers": FIVE, "d_upper_bound": 2}, "d ≤ 2"),
        ({"stabilizers": FIVE, "distance": "4-5"}, "d ≥ 4"),
        ({"stabilizers": FIVE, "name": "[[5,1,2]] code"}, "d = 2"),
        ({"space": "sym:n=4", "codewords": [{"0": 1, "4": 1}, {"2": 1}], "k": 2}, "k = 2"),
        ("5,1,4\n" + lines(FIVE_ROWS, ""), "d = 4"),
        ("# n = 5, k = 1, d = 2\n" + lines(FIVE), "d = 2"),
        ("((4,3,2))\n" + KET_TEXTS["plain"], "n = 4 and K = 3"),
        (market(FIVE_ROWS, "The [[5,1,4]] code", is_complex=True), "d = 4"),
    ],
)
def test_a_misprint_draws_one_warning(cli, write, command, content, own):
    result = cli(command, write(content))
    assert result.status == 0
    assert (result.out + result.err).count(f"disagrees with the input's own {own}") == 1
    assert f"own {own}" in cli(command, write(content), "--json").json()["reading"]


def test_true_parameters_draw_none(cli, write):
    record = {"H": FIVE, "n": 5, "k": 1, "K": 2, "d_lower_bound": 2, "name": "[[5,1,d<=4]]"}
    assert cli("enumerate", write(record)).err == ""


def test_an_interval_disagrees_only_if_it_excludes_the_stated_distance():
    code = load_code({"stabilizers": FIVE, "d": 3})
    assert code.compared(2, None, lower=2, upper=3).warnings == ()
    assert "has d ≥ 4" in code.compared(2, None, lower=4).warnings[0]


def circulant(*ones):
    return [[int((j - i) % 7 in ones) for j in range(7)] for i in range(7)]


def test_hx_and_hz_draw_no_warning(cli, write):
    a, b = circulant(0, 1, 3), circulant(0, 2)
    bicycle = [[*x, *y] for x, y in zip(a, b, strict=True)]
    dual = [[*x, *y] for x, y in zip(zip(*b, strict=True), zip(*a, strict=True), strict=True)]
    blocks = [row + [0] * 7 for row in HAMMING] + [[0] * 7 + row for row in HAMMING]
    for text in (
        *(f"{lines(x)}\n{lines(z)}" for x, z in [(HAMMING,) * 2, (bicycle, dual)]),
        lines(blocks),
    ):
        result = cli("enumerate", write(text), "--json")
        assert (result.status, result.err) == (0, "")
        assert "WARNING" not in result.out


def test_a_misprint_in_k_does_not_make_halves_of_hx_and_hz(write):
    code = enumerate_code(write(f"[[7,4,3]]\n{lines(HAMMING)}\n{lines(HAMMING)}"))
    assert code.dimension == 2
    assert "own n = 7 and k = 4" in code.reading
