"""Every file that we write is read back as the same code, with no flag and no warning."""

from argparse import Namespace
from itertools import product

import numpy as np
import pytest
from flint import nmod_mat
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import verifier
from verifier import InvalidInput, basis_keys, enumerate_code, load_code, parse_number
from verifier.algebra.radicals import to_complex
from verifier.cli.codeword_options import save_codewords
from verifier.report.generators import write_generators

FIELDS = {2: (2, 1), 3: (3, 1), 4: (2, 2), 5: (5, 1), 8: (2, 3), 9: (3, 2)}
SPACES = ["qubits:1", "qubits:2", "qubits:3", "qudits:n=2,q=3", "qudits:n=2,q=6", "sym:n=3"]
SPACES += ["sym:n=2,q=3", "spin:3/2", "su3:1,1", "spin:0+spin:1", "su2:1*su2:2"]


@st.composite
def stabilizer_codes(draw, q):
    """Rows of a graph with weights, some sites turned. Small entries hide the field best."""
    n, entries = draw(st.integers(1, 4)), st.integers(0, draw(st.sampled_from([1, q - 1])))
    weights = {(i, j): draw(entries) for i in range(n) for j in range(i + 1)}
    turned, p = draw(st.sets(st.integers(0, n - 1))), FIELDS[q][0]
    rows = []
    for i in range(draw(st.integers(0, n))):
        sites = [(int(i == j), weights[max(i, j), min(i, j)]) for j in range(n)]
        sites = [(z, -x % p) if j in turned else (x, z) for j, (x, z) in enumerate(sites)]
        rows.append([x for x, _ in sites] + [z for _, z in sites])
    span = draw(st.sampled_from(["linear", "additive"])) if q != p else None
    return load_code(rows or [[0] * 2 * n], layout="xz", field=q, span=span), span


def group(code, q):
    """The reduced rows over the prime field, which leave out the signs."""
    p, degree = FIELDS[q]
    if degree == 1:
        rows = [row["row"] if isinstance(row, dict) else row for row in code.members["stabilizers"]]
        if q == 2:
            rows = [[int(x in kind) for kind in ("XY", "ZY") for x in s.lstrip("-")] for s in rows]
    else:
        given, rows = code.members["field_stabilizers"], []
        # Multiplying by the generator of the field is the companion matrix of its polynomial.
        times = np.eye(degree, k=1, dtype=int)
        times[-1] = [-int(c) for c in given["modulus"][:-1]]
        for row, k in product(given["rows"], range(degree if given["linear"] else 1)):
            digits = np.array([[int(x) // p**j % p for j in range(degree)] for x in row])
            rows.append((digits @ np.linalg.matrix_power(times, k)).ravel().tolist())
    matrix = nmod_mat([list(map(int, row)) for row in rows], p)
    return code.space, [row for row in matrix.rref()[0].tolist() if any(row)]


@pytest.mark.parametrize("q", FIELDS)
@settings(max_examples=15)
@given(data=st.data())
def test_generators_and_certificates(tmp_path, write, q, data):
    code, span = data.draw(stabilizer_codes(q))
    certificate = enumerate_code(code).certificate
    paths = [write(certificate), write(verifier.distance(code).certificate, "distance.json")]
    for name in ["rows.txt", "rows.json"] + ["rows.mtx", "rows.npy"] * (span != "additive"):
        paths += write_generators(certificate, str(tmp_path / name))
    for path in paths:
        read = load_code(path)
        assert (group(read, q), read.warnings) == (group(code, q), ()), path


def projector(space, words):
    columns = np.array(
        [[to_complex(parse_number(str(w.get(key, 0)))) for w in words] for key in basis_keys(space)]
    )
    return columns @ np.linalg.pinv(columns)


@pytest.mark.parametrize("space", SPACES)
@settings(max_examples=6)
@given(data=st.data())
def test_codewords_and_certificates(tmp_path, write, space, data):
    amplitudes = st.sampled_from(["1", "-1", "I", "sqrt(2)", "1/3 - I", "1/10^9"])
    word = st.dictionaries(st.sampled_from(basis_keys(space)), amplitudes, min_size=1, max_size=3)
    words = data.draw(st.lists(word, min_size=1, max_size=4))
    wanted = projector(space, words)
    assume(round(wanted.trace().real) == len(words) and np.allclose(wanted @ wanted, wanted))
    try:
        code = enumerate_code({"space": space, "codewords": words})
    except InvalidInput:
        assume(False)
    paths = [write(code.certificate), tmp_path / "words.json", tmp_path / "words.npy"]
    for path in paths[1:]:
        save_codewords(code.certificate, Namespace(codewords=str(path), digits=None))
    for path in paths:
        read = load_code(path)
        assert (read.space, read.warnings) == (code.space, ())
        assert np.allclose(projector(space, read.members["codewords"]), wanted, atol=1e-5), path


def test_the_whole_space_is_no_unitary(tmp_path):
    code = enumerate_code({"space": "spin:1/2", "codewords": [{"1/2": 1}, {"-1/2": 1}]})
    save_codewords(code.certificate, Namespace(codewords=str(tmp_path / "all.npy"), digits=None))
    assert enumerate_code(tmp_path / "all.npy").dimension == 2


@pytest.mark.parametrize("name", ["words.json", "words.npy"])
def test_what_refine_writes_is_refined_again(cli, write, tmp_path, name):
    rounded = write("|0> = 0.7071|D_0^4> + 0.7072i|D_4^4>\n|1> = |D_2^4>")
    assert cli("refine", rounded, "--codewords", tmp_path / name).status == 0
    again = cli("refine", tmp_path / name, "--json")
    assert (again.json()["dimension"], again.json()["depth"], again.err) == (2, 2, "")


@pytest.mark.parametrize("name", ["rows.txt", "rows.json", "rows.mtx", "rows.npy"])
@pytest.mark.parametrize(
    ("parameters", "dimension", "depth"), [("[[5,1,3]]", 2, 3), ("[[3,1,2]]_3", 3, 2)]
)
def test_what_decide_writes(cli, tmp_path, name, parameters, dimension, depth):
    proof = tmp_path / "proof.json"
    assert cli("decide", parameters, "--generators", tmp_path / name, "-o", proof).status == 0
    for path in (tmp_path / name, proof):
        found = cli("distance", path, "--json")
        assert (found.json()["dimension"], found.json()["distance"]) == (dimension, depth)
        assert not found.err
