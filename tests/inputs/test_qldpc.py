"""The objects of the real qLDPC, with those of galois and NetworkX, and what they print."""

import numpy as np
import pytest

from tests.inputs.samples import HAMMING, QUDIT_ROWS, RING
from verifier import InvalidInput, enumerate_code, load_code

codes = pytest.importorskip("qldpc.codes")
galois = pytest.importorskip("galois")
networkx = pytest.importorskip("networkx")


def parameters(source):
    code = enumerate_code(source)
    return code.space, code.dimension, code.depth


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (codes.FiveQubitCode, ("qudits:n=5,q=2", 2, 3)),
        (codes.SteaneCode, ("qudits:n=7,q=2", 2, 3)),
        (lambda: codes.ToricCode(4), ("qudits:n=16,q=2", 4, 4)),
        (lambda: codes.SurfaceCode(3, field=3), ("qudits:n=9,q=3", 3, 3)),
        (
            lambda: codes.QuditCode(galois.GF(4)([[abs(e) for e in r] for r in QUDIT_ROWS])),
            ("qudits:n=5,q=4", 4, 3),
        ),
    ],
)
def test_a_code_and_its_printed_forms(write, make, expected):
    code = make()
    assert parameters(code) == expected
    assert parameters(write(str(code))) == expected
    strings = load_code(code.get_strings(), field=code.field.order)
    assert parameters(strings) == expected
    assert load_code(code.matrix, layout="xz").members == load_code(code).members
    assert load_code(write(repr(code.matrix)), layout="xz").members == load_code(code).members


def test_classical_codes_as_hx_and_hz():
    hamming = codes.ClassicalCode(HAMMING)
    for source in (hamming, (hamming, hamming), {"hx": hamming, "hz": hamming.matrix}):
        assert parameters(source) == ("qudits:n=7,q=2", 2, 3)


def test_an_array_brings_its_field_and_its_polynomial():
    assert load_code(galois.GF(3)([[1, 1, 1]])).space == "qudits:n=3,q=3"
    field = galois.GF(8, irreducible_poly="x^3 + x^2 + 1", compile="python-calculate")
    loaded = load_code({"space": "qudits:n=1,q=8", "stabilizers": field([[2, 5]])})
    assert loaded.members["field_stabilizers"]["modulus"] == [1, 0, 1, 1]


def test_a_subsystem_code():
    """The gauge group of Bacon and Shor."""
    pairs, one = [[1, 1, 0], [0, 1, 1]], np.eye(3, dtype=int)
    gauge = codes.CSSCode(np.kron(pairs, one), np.kron(one, pairs))
    with pytest.raises(InvalidInput, match=r"2\^1 and 2\^4.*--subsystem"):
        load_code(gauge)


def test_a_graph_of_networkx():
    ring = networkx.cycle_graph(5)
    for source in (ring, {"graph": ring}, {"edges": ring.edges}):
        assert sorted(load_code(source).members["graph"]) == sorted(map(sorted, RING))
