"""Search for the codes of weighted graphs that ship in the package, and write their certificates.

For each n and k it raises the distance until a search fails. What a lemma gives from another code
or from an MDS code is left out. Files that are already in the folder are verified, and count.
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from verifier.budgets.clock import Clock
from verifier.certificate.chains import CodeParameters, chain_between, parameters_of
from verifier.certificate.writing import Document, save
from verifier.constructions.qudits.graphs import MOST_INPUTS, first_graph_code
from verifier.constructions.qudits.mds import mds_code
from verifier.deciding.question import logarithm
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.fields import prime_power
from verifier.kernel.errors import InvalidInput, Rejected
from verifier.kernel.reading.files import opened


def _name(code: CodeParameters) -> str:
    return f"q{code.q}-n{code.sites}-k{logarithm(code.dimension, code.q)}-d{code.depth}.json"


def _gives(known: Sequence[CodeParameters], wanted: CodeParameters) -> bool:
    return any(chain_between(code, wanted) is not None for code in known)


def _stored(folder: Path, q: int) -> Iterator[tuple[CodeParameters, Path]]:
    for path in sorted(folder.glob(f"q{q}-*.json")):
        verify(path)
        with opened(path) as node:
            yield parameters_of({key: own.value for key, own in node.members().items()}), path


def _new_codes(n: int, q: int, known: list[CodeParameters], seconds: float) -> Iterator[Document]:
    """The caller adds each to `known`. A distance that fails is not tried again at a larger k."""
    failed = n + 1
    for k in range(MOST_INPUTS + 1):
        for d in range(3, min((n - k) // 2 + 2, failed)):
            code = CodeParameters(n, q, q**k, d, True, "stabilizer")
            if _gives(known, code) or mds_code(code, code.dimension, Clock()):
                continue
            if (found := first_graph_code([(code, k)], seconds, Clock())) is None:
                failed = d
                break
            yield found


def sweep(q: int, lengths: Sequence[int], folder: Path, seconds: float) -> list[CodeParameters]:
    """The codes over F_q that the folder holds afterwards. It writes no file that another gives."""
    prime_power(q)
    paths = dict(_stored(folder, q))
    known = list(paths)
    folder.mkdir(parents=True, exist_ok=True)
    for n in sorted(lengths, reverse=True):
        documents = {}
        for document in _new_codes(n, q, known, seconds):
            known.append(code := parameters_of(document))
            documents[code] = document
        for code, document in documents.items():
            if not _gives([other for other in known if other != code], code):
                paths[code] = folder / _name(code)
                save(document, paths[code])
    return sorted(paths)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m verifier.atlas.qudit_seeds", description=__doc__)
    parser.add_argument("q", type=int, help="a prime power")
    parser.add_argument("lengths", type=int, nargs="+", metavar="N", help="the numbers of sites")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    parser.add_argument("--work", type=float, default=0.5, metavar="SECONDS", help="for each code")
    given = parser.parse_args(arguments)
    try:
        print(*map(_name, sweep(given.q, given.lengths, given.out, given.work)), sep="\n")
    except (InvalidInput, Rejected, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
