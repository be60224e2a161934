"""What is mutated, and which tests are run against it."""

from pathlib import Path
from typing import NamedTuple

TESTS = Path(__file__).parent.parent
KERNEL = TESTS.parent / "verifier" / "kernel"


class Target(NamedTuple):
    """Paths under tests/, and the functions to mutate: by default all that are not left out."""

    tests: tuple[str, ...]
    only: tuple[str, ...] = ()
    without: tuple[str, ...] = ()

    def covers(self, qualified_name):
        name = qualified_name.rpartition(".")[2]
        return name not in self.without and (not self.only or name in self.only)


def claims(*names):
    return tuple(f"kernel/claims/test_{name}.py" for name in names)


def codes(*names):
    return tuple(f"kernel/codes/test_{name}.py" for name in names)


TWO_COPIES = claims("dual_ray", "supporting_identity", "feasible", "forced_equations", "frames")
TWO_COPIES += claims("irrep_bounds")
THREE_COPIES = (*claims("three_copies", "irrep_bounds"), "kernel/programs")
IRREPS = (
    *claims("irrep_bounds"),
    "kernel/programs/test_irreps.py",
    "second_checker/test_irreps.py",
)
SYMMETRIC = (*IRREPS, "kernel/programs/test_symmetric.py")
LEMMAS = claims("lemmas")
CHAINS = (*claims("chains"), *codes("bch"))
CODE_CLAIMS = claims("existence", "code_exists", "distance")
EXISTENCE = (*claims("existence", "code_exists"), "kernel/codes/equations")
CHECKERS = (*TWO_COPIES, *LEMMAS, *CODE_CLAIMS, *claims("three_copies", "versions"))
STABILIZERS = (*codes("stabilizers", "paulis", "fields", "graphs"), *claims("distance"))
SEARCHES = (*codes("additive"), "kernel/codes/logicals", *claims("distance", "distance_claims"))
NESTED = codes("nested")
EXPLICIT = ("kernel/spaces/test_explicit.py",)

# By the path under verifier/kernel/. What is left out only orders work, estimates its cost, makes a
# guess that is then checked, or writes text.
LISTED = {
    "programs/conic.py": Target((*THREE_COPIES, *TWO_COPIES)),
    "programs/forms.py": Target(THREE_COPIES),
    "programs/three_copies.py": Target(THREE_COPIES),
    "programs/qubits.py": Target(THREE_COPIES),
    "programs/spins.py": Target(THREE_COPIES),
    "programs/scope.py": Target(THREE_COPIES),
    "programs/choice.py": Target(THREE_COPIES),
    "programs/irreps.py": Target(IRREPS),
    "programs/symmetric.py": Target(SYMMETRIC),
    "programs/contractions.py": Target(SYMMETRIC),
    "spaces/square.py": Target(IRREPS),
    "spaces/rank_cuts.py": Target(IRREPS),
    "claims/methods/support.py": Target(IRREPS),
    "programs/two_copies.py": Target(TWO_COPIES),
    "claims/methods/three_copies.py": Target(THREE_COPIES),
    "claims/methods/two_copies.py": Target(TWO_COPIES),
    "claims/methods/erasure.py": Target(LEMMAS),
    "claims/upper_bound.py": Target(CHECKERS),
    "claims/versions.py": Target(CHECKERS),
    "claims/verify.py": Target(CHECKERS),
    "claims/attained.py": Target(CHECKERS),
    "claims/existence.py": Target((*EXISTENCE, *CHAINS)),
    "claims/chains.py": Target(CHAINS),
    "claims/lemmas.py": Target(CHAINS),
    "claims/generators.py": Target(CHAINS),
    "claims/wanted.py": Target((*CHAINS, *EXISTENCE)),
    "codes/bch.py": Target(codes("bch")),
    "claims/distance.py": Target((*CODE_CLAIMS, *claims("distance_claims"))),
    "codes/gauge.py": Target((*claims("distance_claims"), "second_checker/test_distances.py")),
    "claims/code.py": Target(CODE_CLAIMS),
    "codes/equations/ball.py": Target(EXISTENCE),
    "codes/equations/span.py": Target(EXISTENCE),
    "codes/equations/family.py": Target(EXISTENCE),
    "codes/equations/forms.py": Target(EXISTENCE),
    "codes/equations/nearness.py": Target(EXISTENCE),
    "codes/equations/operators.py": Target(EXISTENCE, without=("_local_name", "_transition_name")),
    "codes/logicals/problem.py": Target(SEARCHES),
    "codes/logicals/search.py": Target((*SEARCHES, "second_checker/test_distances.py")),
    "codes/logicals/collisions.py": Target(SEARCHES),
    "codes/logicals/clusters.py": Target(SEARCHES),
    "codes/logicals/information_sets.py": Target(SEARCHES),
    "codes/logicals/paths.py": Target(SEARCHES),
    "codes/additive/code.py": Target(SEARCHES),
    "codes/additive/packing.py": Target(SEARCHES),
    "codes/additive/slices.py": Target(SEARCHES),
    "codes/additive/trellis.py": Target(SEARCHES),
    "codes/stabilizers.py": Target(STABILIZERS),
    "codes/paulis.py": Target(STABILIZERS),
    "codes/fields.py": Target(STABILIZERS),
    "codes/graphs.py": Target(STABILIZERS),
    "codes/nested/tower.py": Target(NESTED, without=("_known_root", "__str__", "__repr__")),
    "codes/nested/matrix.py": Target(NESTED, without=("__repr__",)),
    "codes/nested/code.py": Target(NESTED),
    "codes/nested/parser.py": Target(NESTED, without=("_digits",)),
    "codes/code.py": Target((*CODE_CLAIMS, *STABILIZERS, *codes("published"))),
    "claims/feasible.py": Target(TWO_COPIES),
    "claims/enumerators.py": Target((*TWO_COPIES, *CODE_CLAIMS)),
    "spaces/setting.py": Target(CHECKERS),
    "spaces/frames.py": Target(CHECKERS),
    "spaces/transform.py": Target(CHECKERS, only=("apply", "pull_back", "require_equal")),
    "exact/positivity.py": Target(("kernel/exact/test_matrix.py",)),
    "exact/number.py": Target(
        ("kernel/exact/test_number.py", "kernel/exact/test_other_types.py"),
        only=("sign", "is_real", "conjugate", "__bool__", "__eq__", "multiply_roots"),
    ),
    "codes/operators.py": Target((*EXPLICIT, *CODE_CLAIMS), only=("violation", "detects")),
    "spaces/explicit.py": Target(
        (*EXPLICIT, "groups"),
        only=("read_explicit_space", "_copy_metrics", "explicit_transform", "_require_identity"),
    ),
}

# These are fuzzed, or compared with independent implementations, or decide nothing.
_UNMUTATED = """
claims/methods/derivation.py claims/theorem.py codes/additive/weights.py codes/bases.py
codes/codewords.py codes/equations/inverse.py codes/keys.py codes/nested/denesting.py
codes/progress.py codes/qudits.py codes/read.py codes/realizations.py codes/symmetric.py errors.py
exact/expressions.py exact/matrix.py exact/parser.py exact/squares.py limits.py reading/files.py
reading/node.py spaces/build.py spaces/closed_forms.py spaces/copies.py spaces/factors.py
spaces/irrep.py spaces/lie.py spaces/names.py spaces/recoupling.py spaces/roots.py spaces/shadow.py
codes/tasks.py
"""
UNMUTATED = _UNMUTATED.split()
# Any other file is a target too, with the tests of the first of these that starts its path.
BY_FOLDER = {
    "codes/logicals/": SEARCHES,
    "codes/additive/": SEARCHES,
    "codes/equations/": EXISTENCE,
    "codes/": ("kernel/codes", *CODE_CLAIMS),
    "programs/": ("kernel/programs", "kernel/claims"),
    "": ("kernel/claims",),
}


def _targets():
    targets = {}
    for path in sorted(KERNEL.rglob("*.py")):
        file = path.relative_to(KERNEL).as_posix()
        if path.name != "__init__.py" and file not in UNMUTATED:
            tests = next(own for start, own in BY_FOLDER.items() if file.startswith(start))
            targets[file] = LISTED.get(file, Target(tests))
    return targets


TARGETS = _targets()
