"""Run the named benchmarks, or all of them. Each prints rows of a Markdown table."""

import argparse
import compileall
from collections.abc import Callable, Iterator

from benchmarks import (
    codes,
    counting,
    deciding,
    distances,
    existence,
    formal,
    irreps,
    release,
    scaling,
    search,
    stabilizer_table,
    three_copies,
    transforms,
)
from benchmarks.measuring import MissingPeer

BENCHMARKS: dict[str, Callable[[], Iterator[str]]] = {
    "startup": transforms.startup,
    "racah": transforms.against_racah,
    "wigner": transforms.against_wigner,
    "qsopt": search.against_qsopt,
    "counting": counting.against_qsopt,
    "excluded": counting.named_cells,
    "cvxpy": search.against_cvxpy,
    "numqi": codes.against_numqi,
    "release": release.against_release,
    "bisection": three_copies.against_bisection,
    "qubit-solvers": three_copies.qubit_solvers,
    "spin-solvers": three_copies.spin_solvers,
    "symmetric-solvers": three_copies.symmetric_solvers,
    "irreps": irreps.further_inequalities,
    "support": irreps.support_bound,
    "three-copy-costs": three_copies.certificate_costs,
    "planqtn": codes.against_planqtn,
    "distance": distances.against_release,
    "qldpc": distances.against_qldpc,
    "codedistance": distances.against_codedistance,
    "witnesses": distances.witnesses,
    "rates": distances.rates,
    "distance-jobs": distances.two_jobs,
    "toric": codes.against_earlier_commit,
    "constructions": existence.constructions,
    "balls": existence.growth,
    "shipped": deciding.shipped_answers,
    "fresh": deciding.fresh_answers,
    "seeds": stabilizer_table.shipped_coverage,
    "sampler": stabilizer_table.fresh_coverage,
    "formal": formal.checked_by_coq,
    "jobs": search.two_jobs,
    "memory": scaling.memory,
    "growth": scaling.growth,
    "refusals": scaling.refusals,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    names, status = parser.parse_args().names or list(BENCHMARKS), 0
    if unknown := set(names) - set(BENCHMARKS):
        parser.error(f"no benchmark is named {', '.join(sorted(unknown))}")
    # An installed package has its bytecode, as the peers do.
    compileall.compile_dir("verifier", quiet=1)
    for name in names:
        print(f"\n{name}")
        try:
            for line in BENCHMARKS[name]():
                print(line, flush=True)
        except MissingPeer as missing:
            print(f"not run: it needs {missing}")
            status = 1
    return status


if __name__ == "__main__":
    raise SystemExit(main())
