"""What a release promises to later ones. Add to these lists and files, and never change them."""

import inspect
import re
from pathlib import Path

import pytest

import verifier
from verifier import strategies

# A keyword-only parameter has a * in front, and an optional one a ? behind.
FUNCTIONS = """\
align source
basis_keys space
bound space depth? *detect? *shadow? *pure? *timeout? *progress?
bundled_certificates
construct space depth? *detect? *catalogue? *at_most? *timeout? *progress?
decompose source
decomposition_enumerators decomposition first second?
enumerate_code source *normalized?
export_sdpa space depth? *dimension *detect? *shadow? *pure?
find_certificates path
from_sympy value
parse_number text
prove_unique feasible
save content path
sesquilinear_forms space first second?
show source *latex?
table grids depths out *shadow? *catalogue? *jobs? *scheduler? *timeout? *progress?
to_sympy value
transform space
verify source
codes space *dimension? *entries?
enumerator_data space *entries? *semidefinite?
numbers *radicands? *real? *height?
operators size *entries? *hermitian? *semidefinite?
bound space depth? *copies? *best?
codewords source digits? *array?
construct space depth? *pure? *at_least? *effort?
decide question depth? dimension? *detect? *pure? *effort? *timeout? *progress?
distance source *progress?
enumerate_code source *progress?
export_sdpa space depth? *dimension *copies?
import_certificate path claim? *pure?
load_code source second? *layout? *field? *span? *sites? *count_from? *alist?
refine source depth?
refine source depth? *tolerance?
table grids depths out *effort?
bound space depth? *stabilizer? *css? *fresh?
construct space depth? *stabilizer? *css? *fresh?
decide question depth? dimension? *css? *fresh?
table grids depths out *stabilizer? *css? *fresh?"""

FLAGS = """\
verify --bundled -q --quiet --json
show --latex
transform --json --latex
bound --depth --distance --detect --shadow --pure -o --output --timeout --json
bound --feasible-output --unique-output
align -o --output
export --depth --distance --detect --shadow --pure -K --dimension -o --output
enumerate --normalized -o --output --json
construct --depth --distance --detect --catalogue -o --output --timeout --json
decompose -o --output
table --depth --distance --out --shadow --jobs --scheduler --markdown --catalogue --timeout
bound -d --copies --best
construct -d --pure --effort --codewords --digits
decide -d --depth --distance --detect -K --dimension --pure --effort -o --output --timeout --json
distance -o --output --json --layout --field --span --sites --count-from --alist
enumerate --layout --field --span --sites --count-from --alist
export -d --copies
import --claim --pure -o --output --json
refine -d --depth --distance -o --output --codewords --digits --json --layout
refine --tolerance
table -d --effort
bound --stabilizer --css --fresh
construct --stabilizer --css --fresh
decide --css --fresh -v --verbose
table --stabilizer --css --fresh"""

# File, depth, bound, dimension and purity, as each claim states them.
CERTIFICATES = [
    ("format-1/attained-bound.json", 2, 2, 2, False),
    ("format-1/code.json", 2, None, 2, False),
    ("format-1/dual-ray.json", 2, 2, None, False),
    ("format-1/explicit-space.json", 2, 1, None, False),
    ("format-1/feasible-enumerator.json", 2, None, 5, False),
    ("format-1/pure-with-shadows.json", 3, 0, None, True),
    ("format-1/stabilizer-code.json", 3, None, 2, True),
    ("format-1/supporting-identity.json", 2, 5, None, False),
    ("format-1/unique-enumerator.json", 2, None, 2, False),
    ("format-2/attained-by-ball.json", 2, 3, 3, False),
    ("format-2/code-exists-gram.json", 2, None, 2, False),
    ("format-2/code-exists-near.json", 3, None, 2, False),
    ("format-2/code-exists-pure-state.json", 4, None, 1, True),
    ("format-2/code-exists.json", 2, None, 3, False),
    ("format-2/distance-state.json", None, None, 1, False),
    ("format-2/distance-witness.json", None, None, 2, False),
    ("format-2/erasure.json", 2, 41_791_750, None, False),
    ("format-2/field-code.json", 2, None, 16, True),
    ("format-2/graph-code.json", 2, None, 6, True),
    ("format-2/more-sites.json", 3, 2, None, False),
    ("format-2/nested-code.json", 2, None, 2, True),
    ("format-2/three-copies-qubits.json", 3, 8, None, False),
    ("format-2/three-copies-spin.json", 2, 3, None, False),
]

# Files and flags, with the dimension and the distance of their code.
CODE_FILES = [
    ("five-qubit.txt", 2, 3),
    ("shor-hx.mtx shor-hz.alist", 2, 3),
    ("hexacode.txt --span linear", 1, 4),
    ("ring-code.txt", 6, 2),
    ("../format-2/distance-witness.json", 2, 3),
]


@pytest.mark.parametrize("line", FUNCTIONS.splitlines())
def test_calls_keep_working(line):
    name, *parameters = line.split()
    module = strategies if name in strategies.__all__ else verifier
    signature = inspect.signature(getattr(module, name))
    positional = [p.rstrip("?") for p in parameters if not p.startswith("*")]
    assert list(signature.bind_partial(*positional).arguments) == positional
    for given in (parameters, [p for p in parameters if not p.endswith("?")]):
        signature.bind(**dict.fromkeys(p.strip("*?") for p in given))


@pytest.mark.parametrize("line", FLAGS.splitlines())
def test_flags_keep_working(cli, line):
    command, *flags = line.split()
    assert {*flags, "--limit"} <= set(re.findall(r"--?[\w-]+", cli(command, "--help").out))


@pytest.mark.parametrize("row", CERTIFICATES, ids=lambda row: row[0])
def test_stored_certificates_keep_their_meaning(row):
    theorem = verifier.verify(Path(__file__).parent / row[0])
    assert (theorem.depth, theorem.bound, theorem.dimension, theorem.pure) == row[1:]


@pytest.mark.parametrize(("arguments", "dimension", "distance"), CODE_FILES)
def test_stored_code_files_keep_their_meaning(cli, monkeypatch, arguments, dimension, distance):
    monkeypatch.chdir(Path(__file__).parent / "layouts")
    found = cli("distance", *arguments.split(), "--json").json()
    assert (found["dimension"], found["distance"]) == (dimension, distance)
