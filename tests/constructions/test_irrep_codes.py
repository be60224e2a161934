"""The second numerical search on irreps: complex amplitudes, and the supports that a cut forces."""

import numpy as np
import pytest

import verifier
from tests.kernel.programs import unitary
from verifier.budgets.clock import Clock
from verifier.certificate.documents import certificate
from verifier.constructions.numerical.irreps import forced_support
from verifier.constructions.numerical.monomial import Scope
from verifier.constructions.numerical.search import numerical_codes
from verifier.inputs.spaces import hypotheses
from verifier.kernel.spaces.names import parse_space


def support_of(space, size):
    return forced_support(parse_space(space).summands[0][0], size)


@pytest.mark.parametrize(
    ("space", "size", "least"),
    [("su3:3,1", 4, "3,0"), ("su3:1,3", 4, "0,3"), ("su4:1,1,0", 2, "0,1,0")],
)
def test_the_forced_support_is_where_the_last_state_is_absent(space, size, least):
    dimension, operators = unitary.cut_operators(space)[least]
    assert dimension == min(own for own, _ in unitary.cut_operators(space).values())
    assert support_of(space, size) == list(np.diag(operators[-1, -1]) < 1e-12)
    assert support_of(space, dimension // len(operators)) is None


@pytest.mark.parametrize("narrow", [False, True])
def test_a_code_is_found_within_its_scope(narrow):
    """Sym⁴(C³) holds the four-qubit code, on the patterns without the third level."""
    claim, setting = hypotheses("su3:4,0", 2, None, False)
    keys = verifier.basis_keys("su3:4,0")
    allowed = [not narrow or "/4,0/" in key for key in keys]
    scope = Scope(not narrow, np.array(allowed))
    found = next(numerical_codes(setting, (), range(2, 3), 1, Clock(None), scope))
    proof = found.build()
    assert (
        verifier.verify(certificate("code-exists", claim | {"dimension": 2}, proof)).dimension == 2
    )
    used = {key for word in proof.get("amplitudes") or proof["codewords"] for key in word}
    assert all(allowed[keys.index(key)] for key in used)
    assert ("smaller support" if narrow else "complex") in found.method
