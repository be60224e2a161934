import re
import sys

import pytest

from tests.kernel.programs.counting.trees import SAMPLES, branch, excluding, sample, total
from tests.support import changed
from verifier import Rejected, show


def shown(name):
    return " ".join(show(sample(name)).split())


def test_a_sum_is_shown_on_both_sides():
    """On (A_0, …, A_3), the rows of L_0, L_1 and H_0 are (−3,1,1,1), (9,1,1,−3) and (1,−1,1,−1)."""
    text = shown("sum")
    assert "Let T = 4·(1·A_0 + 1·A_1 − 1·L_0 − 1·L_1 + 2·H_0)." in text
    assert "give T ≥ 4. But in the unknowns, T = 0 ≤ 0. That is impossible." in text
    assert "(1 + 3·z)^(3 − i)·(1 − z)^i" in text


def test_cases_are_numbered_and_indented():
    lines = show(sample("congruence")).splitlines()
    for case in ("Case 1a: H_0 = 0.", "Case 1b: H_0 ≥ 1."):
        assert lines[lines.index(case) + 1].startswith("  Let T = 128·(")
    assert "so T ≡ 128. But in the unknowns, T ≡ 0 ≡ 0." in shown("congruence")


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("word in A", "So the group has a word of weight 3."),
        ("word in L", "So the normalizer, outside the group, has a word of weight 3."),
        ("word in H", "So the shadow has a word of weight 3."),
        ("word in A", "A(a,b,c) = A(w-a-b,b,c), and only one of the two is written."),
        ("pairs", "Reordering u, v and uv keeps such a count"),
        ("pairs", "Then the unknowns are the counts AAA."),
        ("longer", "gives a stabilizer code with n = 3, K = 2^1 and depth at least 2."),
        ("trace", "gives a pure stabilizer code with n = 3, K = 2^1 and depth at least 2."),
        ("css", "Split: 2 generator(s) of X and 3 of Z."),
        ("qutrits", "For H_j take (2 + 4·z)^(5 − i)·(z − 1)^i."),
    ],
)
def test_each_node_has_its_sentence(name, sentence):
    assert sentence in shown(name)


@pytest.mark.parametrize("name", SAMPLES)
def test_latex_has_every_leaf(name):
    latex = " ".join(show(sample(name), latex=True).split())
    leaves = len(re.findall("'multipliers'", str(sample(name))))
    assert latex.count("That is impossible.") == shown(name).count("That is impossible.") == leaves
    assert latex.isascii()
    assert "U+" not in latex
    assert (latex.count("{"), latex.count("$") % 2) == (latex.count("}"), 0)


def test_a_false_proof_is_not_shown():
    with pytest.raises(Rejected):
        show(changed(sample("sum"), "proof/tree", total()))


@pytest.mark.slow
def test_a_number_may_be_longer_than_python_converts():
    """In the second case, the upper bound on T has over 4,800 digits."""
    long = total(L="0 " * 600 + "-1e660")
    tree = branch("A 0", 10**600, total(L="1"), long)
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(sys.int_info.default_max_str_digits)
    try:
        text = show(excluding(600, 1, 601, tree, q=997, pure=True))
    finally:
        sys.set_int_max_str_digits(before)
    assert " ".join(text.split()).count("That is impossible.") == 2
