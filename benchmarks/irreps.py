"""What the square shadow, the rank cuts and the support bound cost. Times are processor times."""

import json
from collections.abc import Iterator

from benchmarks.measuring import macwilliams, row

# Among the largest of the atlas for each group, and the smallest on which the shadow gains.
_CELLS = [
    ("su3:2,1", 2),
    ("su3:6,4", 2),
    ("su3:6,4", 3),
    ("su3:9,2", 3),
    ("su3:12,1", 2),
    ("su4:1,3,0", 2),
    ("su4:2,1,1", 2),
    ("su5:2,0,0,1", 2),
]


def _timed(*arguments: str, repeats: int = 2) -> tuple[float, str]:
    runs = [macwilliams(*arguments) for _ in range(repeats)]
    return min(run.processor_seconds for run in runs), runs[0].output


def _against_plain(space: str, depth: int, *flags: str) -> str:
    question = "bound", space, "-d", str(depth), "--json"
    runs = [_timed(*question, *own) for own in ((), flags)]
    shown = (f"{seconds:.2g} s, K ≤ {json.loads(output)['bound']}" for seconds, output in runs)
    task = f"`{space} -d {depth}`", f"`{' '.join(flags)}`"
    return row(*task, *shown, f"{runs[1][0] / runs[0][0]:.2f}")


def further_inequalities() -> Iterator[str]:
    """`--best` solves the plain program, and then the one with the shadow and the cuts."""
    for space, depth in _CELLS:
        yield _against_plain(space, depth, "--best", "--fresh")
    # Here `--best` would go on to three copies.
    yield _against_plain("su3:19,0", 6, "--shadow")


def support_bound() -> Iterator[str]:
    for command in ("bound su3:300,1 -d 2 --best", "verify certificates/paper/su3-2-2-depth2.json"):
        yield row(f"`{command}`", f"{_timed(*command.split(), repeats=5)[0]:.2g} s")
