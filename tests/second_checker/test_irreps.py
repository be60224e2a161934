"""The two checkers agree on the square shadow, the rank cuts, supports and symmetric powers."""

import json
import random
from collections import Counter
from functools import cache

import pytest

import verifier
from tests.second_checker.changes import changes
from tests.second_checker.checker import check
from tests.second_checker.first import first_verdict
from tests.second_checker.test_version_two import require_the_same_edge
from tests.support import ROOT, changed, load
from verifier.bases.frames import frames_json
from verifier.bounds.three_copies.search import three_copy_exclusion
from verifier.bounds.two_copies.square_frames import square_frames_json
from verifier.budgets.clock import Clock
from verifier.certificate.writing import block_json, matrix_json
from verifier.inputs.spaces import hypotheses
from verifier.kernel.spaces.rank_cuts import RankCuts, has_rank_cuts
from verifier.kernel.spaces.square import has_square_shadow, square_shadow

I = verifier.parse_number("I")  # noqa: E741


def stored(name):
    return load(ROOT / "tests" / "project" / "format-3" / f"{name}.json")


def three_copies(space, depth, size, pure=False):
    claim, setting = hypotheses(space, depth, None, pure)
    return three_copy_exclusion(claim, setting, size, Clock(None)).certificate


def random_matrix(size, rng):
    """Complex and triangular, so that it is invertible."""
    return verifier.Matrix.from_rows(
        [
            [
                I * rng.randint(1, 3) + 1 if j < i else rng.randint(1, 3) * (i == j)
                for j in range(size)
            ]
            for i in range(size)
        ]
    )


def with_every_multiplier(space, size):
    """K > N leaves room for any multipliers. The stated Y then pins every coordinate."""
    rng, (claim, setting) = random.Random(space), hypotheses(space, 2, None, False)

    def frames(transform):
        return {k: random_matrix(s.multiplicity, rng) for k, s in enumerate(transform.sectors)}

    proof = {"method": "dual-ray", "dimension": size, "A0": "-10^12", "trace_A": "10^12 + 10^9"}
    proof |= frames_json(setting.space, frames(setting.transform))
    if has_square_shadow(setting):
        square = square_shadow(setting)
        proof |= square_frames_json(setting.space, frames(square))
        proof["square_shadow"] = {
            square.sectors[k].label: matrix_json(root @ root.adjoint())
            for k, root in frames(square).items()
        }
    if has_rank_cuts(setting):
        proof["rank_cuts"] = {label: rng.randint(1, 9) for label in RankCuts(setting).dimensions}
    claim = {"kind": "upper-bound", **claim, "bound": size - 1}
    document = {"format": "macwilliams-certificate/3", "claim": claim, "proof": proof}
    remainder = verifier.verify(document).blocks["Y"]
    return changed(document, "proof/Y", {label: block_json(y) for label, y in remainder.items()})


SOURCES = {
    "square shadow": (stored, "square-shadow"),
    "support": (stored, "support"),
    "every multiplier of su3:2,1": (with_every_multiplier, "su3:2,1", 16),
    "every multiplier of su3:1,1": (with_every_multiplier, "su3:1,1", 9),
    "every multiplier of su3:0,2": (with_every_multiplier, "su3:0,2", 7),
    "every multiplier of su4:2,0,0": (with_every_multiplier, "su4:2,0,0", 11),
    "every multiplier of sym": (with_every_multiplier, "sym:n=2,q=3", 7),
    "three copies of 3 qutrits": (three_copies, "sym:n=3,q=3", 2, 3),
    "three copies of a conjugate": (three_copies, "su4:0,0,2", 2, 2),
    "three copies, pure": (three_copies, "su3:3,0", 3, 1, True),
}


@cache
def source(name):
    make, *arguments = SOURCES[name]
    return make(*arguments)


@cache
def verdicts(name):
    # The proof of a support bound has nothing in it to change.
    rounds = int(name != "support")
    cases = [("nothing", source(name)), *changes(source(name), random.Random(name), rounds)]
    cases.append(("version 2", changed(source(name), "format", "macwilliams-certificate/2")))
    return [(change, case, first_verdict(case), check(case)) for change, case in cases]


@pytest.mark.slow
@pytest.mark.parametrize("name", SOURCES)
def test_the_checkers_agree(name):
    rows = verdicts(name)
    assert (rows[0][2], rows[-1][2]) == ("proved", "malformed")
    for change, document, first, second in rows:
        assert first == second, f"{change}: {json.dumps(document)}"


@pytest.mark.slow
def test_every_verdict_occurs_among_the_copies():
    counts = Counter(second for name in SOURCES for *_, second in verdicts(name)[1:])
    print(f"{len(SOURCES)} certificates, {counts.total()} copies: {dict(counts)}")
    assert all(counts[verdict] >= 20 for verdict in ("proved", "rejected", "malformed"))


@pytest.mark.parametrize("space", ["su3:5,1", "su3:3,4", "su4:4,0,1", "su6:2,0,0,0,1", "su4:1,1,1"])
def test_the_support_bounds_are_equal(space):
    anywhere = changed(stored("support"), "claim/space", space)
    documents = [changed(anywhere, "claim/bound", bound) for bound in range(40)]
    found = list(map(check, documents))
    assert found == list(map(first_verdict, documents)) and found[-1] != "rejected"


@pytest.mark.parametrize("name", ["every multiplier of su3:2,1", "every multiplier of sym"])
def test_the_remainders_are_equal(name):
    assert check(source(name)) == "proved"


@pytest.mark.parametrize("name", [name for name in SOURCES if name.startswith("three copies")])
def test_three_copies_fails_at_the_same_point(name):
    require_the_same_edge(source(name))
