"""What a release promises to later ones. Add to these lists and files, and never change them."""

import dataclasses
import inspect
import re
import subprocess
from pathlib import Path

import pytest

import verifier
from tests.support import ROOT, load
from verifier import strategies

RELEASES = ("55c6fa3", "7017c69")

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
distance source *subsystem? *timeout? *jobs? *scheduler?
parallel_searches jobs? *scheduler?
enumerate_code source *progress?
export_sdpa space depth? *dimension *copies?
import_certificate path claim? *pure?
load_code source second? *layout? *field? *span? *sites? *count_from? *alist?
refine source depth?
refine source depth? *tolerance?
exclude lengths out *layer? *timeout? *progress?
sample lengths out *batches? *seed? *margin? *fresh? *jobs? *scheduler? *timeout? *progress?
write_pages out lengths? *check? *progress?
table grids depths out *effort?
bound space depth? *stabilizer? *css? *fresh?
construct space depth? *stabilizer? *css? *fresh?
decide question depth? dimension? *css? *fresh?
generators source
formalize source *check? *timeout? *progress?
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
distance --subsystem --timeout --jobs --scheduler
verify --jobs --scheduler
enumerate --layout --field --span --sites --count-from --alist
export -d --copies
import --claim --pure -o --output --json
refine -d --depth --distance -o --output --codewords --digits --json --layout
refine --tolerance
sample --out --batches --seed --margin --fresh --jobs --scheduler --timeout --json
pages --out --lengths --check --json
table -d --effort
exclude --out --layer --timeout --json
bound --stabilizer --css --fresh
construct --stabilizer --css --fresh
decide --css --fresh -v --verbose
decide --generators
construct --generators
formalize -o --output --check --timeout --json
table --stabilizer --css --fresh"""

# The fields of a result, in their order. A longer line for a class repeats the earlier one.
FIELDS = """\
Bound bound optimal theorem certificate feasible_certificate method might_lower
Cell space dimension depth status lower upper optimal without_shadows has_multiplicity method \
message files upper_method
Construction dimension method theorem certificate
Decision exists sentence lower upper method theorem certificate
Distance space dimension distance witness reading notes theorem certificate
Generators sites q rows is_linear
Distance space dimension distance witness reading notes theorem certificate lower upper \
distance_x distance_z
Exclusions below equal above
Formalization text statement theorem
LoadedCode space members reading credit path warnings
Refinement dimension depth radius kept theorem certificate
Sampling cells missed new timed_out
Sector label dimension multiplicity depth conjugate
SectorEnumerators sector A B detected
Table cells
Theorem kind space statement steps depth detected pure bound dimension method scalars blocks \
distance
Decision exists sentence lower upper method theorem certificate code_class interval tried nearest \
unknown parts
Theorem kind space statement steps depth detected pure bound dimension method scalars blocks \
distance code_class lower upper distance_x distance_z"""

METHODS = """\
Distance as_json
Enumeration as_json certificate rounded_distance violation
Formalization check
Generators code_file matrix strings
MacWilliams apply as_json matrix
Matrix adjoint apply concatenate conjugate determinant echelon entries from_entries from_rational
Matrix from_rows height identity inverse is_rational is_zero kron part parts reshape rows select
Matrix stack trace transpose width
Number conjugate inverse is_rational is_real rational sign sqrt sum terms
Exclusions as_json text
Pages as_json text
Sampling as_json reached text
Table as_json csv html latex markdown text"""

LIMITS = """\
chain_steps
formal_dimension
three_copy_symmetric
tree_depth tree_nodes tree_multipliers tree_work
file_bytes nesting digits exponent radicand_digits roots sites local_dimension rank dimension
coordinates entries stabilizer_bits trellis_bits distance_bits graph_sites nested_roots unknowns
equations three_copy_qubits three_copy_spin multiplier_bits group_order table_rows"""

# A command, then the keys of its JSON. `a.b` is the key b of each object in the list a.
JSON_KEYS = """\
verify format-1/code.json | verified results.path results.status results.kind results.space
verify format-1/code.json | results.statement results.depth results.detected results.pure
verify format-1/code.json | results.bound results.dimension results.distance results.steps
transform spin:1 | space dimension audits M
transform spin:1 | sectors.label sectors.dimension sectors.multiplicity sectors.depth
bound qubits:4 -d 2 | bound optimal decided method might_lower space statement
construct qubits:4 -d 2 | dimension depth method statement
decide ((5,7,2)) | exists sentence lower upper method statement
distance layouts/five-qubit.txt | space dimension distance witness reading notes statement
enumerate layouts/five-qubit.txt | space dimension depth distance pure normalized violation reading
enumerate layouts/five-qubit.txt | rounded_distance notes sectors.label sectors.dimension sectors.A
enumerate layouts/five-qubit.txt | sectors.B sectors.multiplicity sectors.depth sectors.detected
refine ../../docs/examples/rounded-code.json | dimension depth radius kept reading statement
import ../../docs/examples/2_2_2.jl -o OUTPUT | bound pure claim space statement
distance format-3/distance-css.json | distance_x distance_z
verify format-3/distance-css.json | results.distance_x results.distance_z
verify format-1/code.json | results.class results.lower results.upper
pages --out OUTPUT --lengths 2 | checked stabilizer.n stabilizer.k stabilizer.lower stabilizer.upper
pages --out OUTPUT --lengths 2 | stabilizer.published stabilizer.code stabilizer.bound
pages --out OUTPUT --lengths 2 | ame.n ame.q ame.exists ame.published ame.certificate
bound qubits:4 -d 2 | class
sample 5 --out OUTPUT --batches 0 | cells reached missed new timed_out
exclude 3 --out OUTPUT | below equal above
construct qubits:4 -d 2 | class
formalize format-1/dual-ray.json | space depth pure class bound statement checked
decide ((5,?,2)) | exists lower upper class
distance layouts/five-qubit.txt | lower upper"""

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
    ("format-3/code-bch.json", 3, None, 4, True),
    ("format-3/code-chain.json", 3, None, 2, False),
    ("format-3/code-css.json", 3, None, 2, True),
    ("format-3/code-product.json", 3, None, 6, True),
    ("format-3/code-symmetries.json", 3, None, 2, True),
    ("format-3/distance-css.json", None, None, 2, False),
    ("format-3/distance-interval.json", None, None, 2, False),
    ("format-3/distance-symmetries.json", None, None, 2, False),
    ("format-3/subsystem-distance.json", None, None, 2, False),
    ("format-3/feasible-with-cuts.json", 2, None, 3, False),
    ("format-3/rank-cuts.json", 2, 6, None, False),
    ("format-3/square-shadow.json", 2, 1, None, False),
    ("format-3/stabilizer-bound-congruence.json", 4, 0, None, True),
    ("format-3/stabilizer-bound-word.json", 3, 1, None, False),
    ("format-3/stabilizer-bound-pairs.json", 3, 1, None, False),
    ("format-3/stabilizer-bound-rule.json", 3, 1, None, False),
    ("format-3/stabilizer-bound-css.json", 3, 1, None, False),
    ("format-3/support.json", 2, 2, None, False),
    ("format-3/three-copies-symmetric.json", 3, 1, None, False),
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


@pytest.mark.parametrize("line", FIELDS.splitlines())
def test_results_keep_their_fields(line):
    name, *promised = line.split()
    kind = getattr(verifier, name)
    fields = getattr(kind, "_fields", None) or [own.name for own in dataclasses.fields(kind)]
    assert list(fields[: len(promised)]) == promised


@pytest.mark.parametrize("line", METHODS.splitlines())
def test_classes_keep_their_methods(line):
    name, *promised = line.split()
    assert set(promised) <= set(dir(getattr(verifier, name)))


def test_limits_keep_their_names(cli):
    path = Path(__file__).parent / "format-1/code.json"
    flags = [f"--limit={name}=1000000" for name in LIMITS.split()]
    assert cli("verify", path, *flags).status == 0
    assert cli("verify", path, "--limit=no_such_limit=1").status == 2
    with verifier.override_limits(file_bytes=1), pytest.raises(verifier.InvalidInput):
        verifier.verify(path)


@pytest.mark.parametrize("line", JSON_KEYS.splitlines())
def test_json_keeps_its_keys(cli, monkeypatch, tmp_path, line):
    monkeypatch.chdir(Path(__file__).parent)
    command, _, keys = line.partition(" | ")
    arguments = [tmp_path / "out.json" if word == "OUTPUT" else word for word in command.split()]
    printed = cli(*arguments, "--json").json()
    for outer, _, inner in (key.partition(".") for key in keys.split()):
        assert inner in printed[outer][0] if inner else outer in printed


def _git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=True).stdout


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_released_certificates_that_were_replaced_still_verify(tmp_path, release):
    """Those that are unchanged in the tree are verified where they are."""
    try:
        changes = ["--name-only", "--no-renames", "--diff-filter=DM", release]
        replaced = _git("diff", *changes, "--", "certificates/*.json").decode().split()
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("needs the repository's history")
    for name in replaced:
        (path := tmp_path / "released.json").write_bytes(_git("show", f"{release}:{name}"))
        claim, theorem = load(path)["claim"], verifier.verify(path)
        assert (theorem.kind, theorem.bound) == (claim["kind"], claim.get("bound")), name


@pytest.mark.parametrize("row", CERTIFICATES, ids=lambda row: row[0])
def test_stored_certificates_keep_their_meaning(row):
    theorem = verifier.verify(Path(__file__).parent / row[0])
    assert (theorem.depth, theorem.bound, theorem.dimension, theorem.pure) == row[1:]


@pytest.mark.parametrize(("arguments", "dimension", "distance"), CODE_FILES)
def test_stored_code_files_keep_their_meaning(cli, monkeypatch, arguments, dimension, distance):
    monkeypatch.chdir(Path(__file__).parent / "layouts")
    found = cli("distance", *arguments.split(), "--json").json()
    assert (found["dimension"], found["distance"]) == (dimension, distance)
