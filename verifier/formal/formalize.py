"""From a certificate of a bound to a file that Coq checks."""

from dataclasses import dataclass, field
from math import inf
from typing import cast

from verifier.budgets.clock import Clock, OutOfTime, Progress
from verifier.certificate.writing import Document
from verifier.formal.coqc import find_coqc, run_coqc
from verifier.formal.development import Script
from verifier.formal.irreps.script import irrep_script
from verifier.formal.qudits import qudit_script
from verifier.formal.rays import stored_ray
from verifier.formal.scope import out_of_scope, require_known
from verifier.formal.stabilizers import stabilizer_script
from verifier.kernel.claims.stabilizer_bound import CountingTheorem
from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.errors import Undecided, shorten
from verifier.kernel.reading.files import Source, opened
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.setting import read_setting

_KINDS = ("upper-bound", "attained-bound", "stabilizer-bound")


@dataclass(frozen=True)
class Formalization:
    """`text` is a Coq file, and `statement` is its first page: all that a referee has to read.

    `theorem` is what `verify` says of the certificate.
    """

    text: str = field(repr=False)
    statement: str = field(repr=False)
    theorem: Theorem

    def check(self, timeout: float | None = None) -> None:
        """Run coqc. Raises `Rejected` unless it accepts the file with no assumption,
        `InvalidInput` if Coq is not installed, and `Undecided` if it does not finish."""
        run_coqc(self.text, timeout)


def script_for(document: Node, theorem: Theorem) -> Script:
    """`theorem` is what `verify` made of this document."""
    if theorem.kind not in _KINDS or theorem.bound is None:
        raise out_of_scope(f"there is no formal proof for the kind '{theorem.kind}'")
    claim, proof = (document.members()[key] for key in ("claim", "proof"))
    if isinstance(theorem, CountingTheorem):
        return stabilizer_script(theorem, theorem.bound, claim, proof)
    if theorem.kind == "attained-bound":
        proof = proof.members()["upper"]
    require_known(claim, "kind space bound depth detect pure")
    factor = only_factor(read_space(claim.members()["space"]))
    if factor is None or factor.group[0] != "A":
        raise out_of_scope(f"there is no formal proof in {shorten(theorem.space)}")
    ray, setting = stored_ray(theorem, proof), read_setting(claim.members())
    if factor.family == "qudits":
        return qudit_script(factor, setting, theorem.bound, ray)
    return irrep_script(factor, setting, theorem.bound, ray)


def formalize(
    source: Source,
    *,
    check: bool = False,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Formalization:
    """The bound of a certificate, as a Coq file that stands alone. `check` also runs coqc on it.

    The certificate is verified first. Raises `InvalidInput` if the Coq development has no lemma
    for its claim or its proof. Of an attained bound, only the bound is formalized.
    """
    clock = Clock(timeout, progress)
    if check:
        find_coqc()
    with opened(source) as document:
        # `verify` would take a bare string for a path.
        document.members()
        theorem = verify(cast(Document, document.value))
        clock.report("writing the proof for Coq")
        try:
            with clock.interrupting():
                script = script_for(document, theorem)
        except OutOfTime:
            raise Undecided("time ran out before the file was written") from None
    result = Formalization(script.text, script.statement, theorem)
    if check:
        clock.report("running coqc")
        result.check(None if clock.remaining == inf else max(clock.remaining, 0))
    return result
