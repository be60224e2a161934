"""`decide`, with the shipped certificates and without. Times are processor times."""

from collections.abc import Iterator

from benchmarks.measuring import comparison
from benchmarks.release import RELEASE, released, side_by_side

_PAPER = "verify certificates/paper/su3-2-2-depth2.json"
# With the number of runs.
_FRESH = {
    "decide ((7,5,3))": 25,
    "decide ((30,3000,8))": 25,
    "decide [[5,1,3]]": 25,
    "decide ((8,8,3))": 25,
    "decide ((20,262144,2))": 25,
    "decide sym:n=9 -d 3 -K 2": 25,
    "decide su3:2,2 -d 2 -K 5": 5,
    "decide qubits:16 -d 3 -K 1171 --effort 0": 3,
    "decide sym:n=28 -d 5 -K 3 --effort 0": 3,
    "decide sym:n=40 -d 6 -K 3 --effort 0": 1,
    "bound su3:500,500 -d 2 --best": 25,
    "construct sym:n=13,q=2 -d 4": 3,
    "construct su3:3,1 -d 2": 3,
}


def shipped_answers() -> Iterator[str]:
    for question in ("[[49,1,7]]", "[[500,1,3]]", "((19,7369,3))"):
        ours, paper = side_by_side(f"decide {question}", _PAPER, ".", 7)
        yield comparison(f"`decide {question}`", ours, "verifying the paper's certificate", paper)


def fresh_answers() -> Iterator[str]:
    with released(RELEASE) as folder:
        for task, repeats in _FRESH.items():
            ours, theirs = side_by_side(f"{task} --fresh", task, folder, repeats)
            yield comparison(f"`{task} --fresh`", ours, f"commit {RELEASE}", theirs)
