import subprocess
import sys

from tests.project import trust_table
from tests.support import ENVIRONMENT, ROOT, load
from verifier.kernel.claims.upper_bound import METHODS
from verifier.kernel.claims.verify import KINDS

STORED = ROOT / "tests" / "project" / "format-2"


def test_the_table_is_what_the_checks_run():
    (written,) = trust_table.TRACED.findall(trust_table.PAGE.read_text(encoding="utf-8"))
    # In a process of its own, no earlier test has left anything in memory.
    script = "from tests.project.trust_table import traced_text; print(traced_text(), end='')"
    traced = subprocess.check_output([sys.executable, "-c", script], env=ENVIRONMENT, text=True)
    assert written == traced, "run: python -m tests.project.trust_table"


def test_every_kind_and_method_has_an_example():
    forms = " ".join(trust_table.form_of(load(path)) for path in trust_table.EXAMPLES)
    assert [name for name in (*KINDS, *METHODS) if f"`{name}`" not in forms] == []


def test_the_trace_sees_what_is_used_and_nothing_else():
    # The second run finds the caches filled by the first.
    for _ in range(2):
        files = trust_table.files_run_by(STORED / "more-sites.json")
        assert {"spaces/closed_forms.py", "claims/methods/derivation.py"} <= files
    distance = trust_table.files_run_by(STORED / "distance-witness.json")
    assert {"spaces/names.py", "codes/paulis.py", "claims/theorem.py"} <= distance
    assert "spaces/closed_forms.py" not in distance
