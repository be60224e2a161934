"""The proved interval of d for each [[n,k]] on qubits, from the shipped certificates."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from verifier.atlas.known.proofs import Proof, Standing
from verifier.atlas.published.stabilizer_table import Interval, published_distance
from verifier.budgets.clock import Clock
from verifier.certificate.chains import CodeParameters, chain_between, claim_of, with_chain
from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.deciding.question import lies_in
from verifier.kernel.claims.verify import verify
from verifier.kernel.spaces.names import parse_space
from verifier.shipped.index import Entry, entries


@dataclass(frozen=True)
class StabilizerCell:
    """A `code` with these n and k, and a `bound` that excludes one of a greater distance."""

    n: int
    k: int
    code: Proof
    bound: Proof | None

    @property
    def lower(self) -> int:
        return self.code.depth

    @property
    def upper(self) -> int | None:
        return None if self.bound is None else self.bound.depth - 1

    @property
    def published(self) -> Interval | None:
        return published_distance(self.n, self.k)

    @property
    def standings(self) -> tuple[Standing, Standing] | None:
        """Of the code and of the bound, if the published table has the cell."""
        if (known := self.published) is None:
            return None
        code = "conflict" if self.lower > known.upper else _standing(self.lower - known.lower)
        if self.upper is None:
            return code, "behind"
        return code, "conflict" if self.upper < known.lower else _standing(known.upper - self.upper)


def _standing(lead: int) -> Standing:
    return "ahead" if lead > 0 else "behind" if lead < 0 else "level"


class _Seed(NamedTuple):
    code: CodeParameters
    read: Callable[[], Document]


def _qubits(entry: Entry) -> int | None:
    factor = parse_space(entry.space).summands[0][0]
    return factor.n if (factor.family, factor.q) == ("qudits", 2) else None


def _plain_seed(n: int, rows: list[str], depth: int, note: str) -> _Seed:
    code = CodeParameters(n, 2, 2 ** (n - len(rows)), depth, True, "stabilizer")

    def read() -> Document:
        document = certificate("code-exists", claim_of(code), {"stabilizers": rows})
        verify(document)
        return document | {"note": note}

    return _Seed(code, cache(read))


def _seeds(lengths: Sequence[int]) -> Iterator[_Seed]:
    """Those of distance 1 and 2 are too plain to ship."""
    for n in range(max(lengths[0] - 1, 1), lengths[-1] + 1):
        yield _plain_seed(n, [], 1, "the whole space")
        if n % 2 == 0:
            yield _plain_seed(n, ["X" * n, "Z" * n], 2, "a parity check of X and one of Z")
        elif n > 1:
            pairs = ["I" * site + "ZZ" + "I" * (n - site - 2) for site in range(n - 1)]
            yield _plain_seed(n, ["X" * n, *pairs], 2, "the GHZ state")
    for own in entries():
        if not own.is_bound and own.code_class != "all" and (sites := _qubits(own)):
            code = CodeParameters(sites, 2, own.size, own.depth, own.pure, own.code_class)
            yield _Seed(code, cache(own.read))


def _best_code(n: int, k: int, seeds: Sequence[_Seed]) -> Proof:
    def reach(seed: _Seed) -> int:
        """Each site that goes costs one of the distance, and may bring a logical qubit."""
        code = seed.code
        return code.depth - max(code.sites - n, k + 1 - code.dimension.bit_length(), 0)

    # Among equals, a short seed of a low distance is the quickest to check.
    for seed in sorted(seeds, key=lambda own: (-reach(own), own.code.depth, own.code.sites)):
        wanted = CodeParameters(n, 2, 2**k, reach(seed), k == 0, "stabilizer")
        if (chain := chain_between(seed.code, wanted)) is not None:
            note = seed.read().get("note", "a shipped code")
            if chain:
                start = seed.code.sites, seed.code.dimension.bit_length() - 1, seed.code.depth
                note = f"by lemmas from [[{','.join(map(str, start))}]]: {note}"
            document = with_chain(seed.read(), chain, wanted) | {"note": note}
            return Proof(f"code-n{n}-k{k}-d{wanted.depth}", document)
    raise RuntimeError("the whole space has a subcode of every dimension")


def _best_bound(
    k: int, bounds: Sequence[Entry], proof_of: Callable[[Entry], Proof]
) -> Proof | None:
    """A state is pure by definition, and no other code need be."""
    excluding = [own for own in bounds if own.size < 2**k and own.pure <= (k == 0)]
    best = min(excluding, key=lambda own: (own.depth, own.seconds), default=None)
    return None if best is None else proof_of(best)


def _bound_proof(n: int, entry: Entry) -> Proof:
    marks = "-all" * (entry.code_class == "all") + "-pure" * entry.pure
    return Proof(f"bound-n{n}-d{entry.depth}-k{entry.size.bit_length()}{marks}", entry.read())


def stabilizer_cells(lengths: Sequence[int], clock: Clock) -> list[StabilizerCell]:
    seeds, cells = list(_seeds(lengths)), []
    bounds = [own for own in entries() if own.is_bound and lies_in("stabilizer", own.code_class)]
    for n in lengths:
        clock.report(f"stabilizer codes on {n} qubits")
        own = [entry for entry in bounds if entry.space == f"qudits:n={n},q=2"]
        proof_of = cache(partial(_bound_proof, n))
        for k in range(n + 1):
            cells.append(
                StabilizerCell(n, k, _best_code(n, k, seeds), _best_bound(k, own, proof_of))
            )
    return cells
