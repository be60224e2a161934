"""Exact proofs that quantum codes do or do not exist.

The names in `__all__`, with `verifier.strategies`, are the public interface. Everything else may
change between releases. Whatever the checker does not need is imported on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from verifier.kernel.claims.theorem import Theorem
from verifier.kernel.claims.verify import verify
from verifier.kernel.codes.tasks import Task
from verifier.kernel.errors import InvalidInput, Rejected, Undecided
from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.exact.number import Number
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.spaces.transform import Sector

if TYPE_CHECKING:
    from verifier.algebra.symbolic import from_sympy, to_sympy
    from verifier.atlas.excluding import Exclusions, exclude
    from verifier.atlas.known.site import Pages, write_pages
    from verifier.atlas.seeding.sweep import Sampling, sample
    from verifier.atlas.sweep import Cell, Table, table
    from verifier.bounds.alignment.align import align
    from verifier.bounds.export import export_sdpa
    from verifier.bounds.result import Bound
    from verifier.bounds.three_copies.published import import_certificate
    from verifier.bounds.two_copies.uniqueness import prove_unique
    from verifier.budgets.overrides import override_limits
    from verifier.certificate.folders import bundled_certificates, find_certificates
    from verifier.certificate.writing import save
    from verifier.constructions.digits import codewords
    from verifier.constructions.refine import Refinement, refine
    from verifier.constructions.result import Construction
    from verifier.deciding.bound import bound
    from verifier.deciding.construct import construct
    from verifier.deciding.decide import decide
    from verifier.deciding.decision import Decision
    from verifier.enumerators.distance import Distance, distance
    from verifier.enumerators.enumeration import Enumeration, SectorEnumerators, enumerate_code
    from verifier.enumerators.forms import decomposition_enumerators, sesquilinear_forms
    from verifier.enumerators.macwilliams import MacWilliams, transform
    from verifier.formal.formalize import Formalization, formalize
    from verifier.groups.decompose import decompose
    from verifier.inputs.code_files import LoadedCode, load_code
    from verifier.inputs.spaces import basis_keys
    from verifier.planning.oversight import parallel_searches
    from verifier.report.generators import Generators, generators
    from verifier.report.proof import show

_LAZY = {
    "deciding.decide": ("decide",),
    "deciding.decision": ("Decision",),
    "bounds.three_copies.published": ("import_certificate",),
    "inputs.code_files": ("LoadedCode", "load_code"),
    "enumerators.distance": ("Distance", "distance"),
    "planning.oversight": ("parallel_searches",),
    "constructions.digits": ("codewords",),
    "constructions.refine": ("Refinement", "refine"),
    "atlas.excluding": ("Exclusions", "exclude"),
    "atlas.known.site": ("Pages", "write_pages"),
    "atlas.seeding.sweep": ("Sampling", "sample"),
    "atlas.sweep": ("Cell", "Table", "table"),
    "deciding.construct": ("construct",),
    "constructions.result": ("Construction",),
    "formal.formalize": ("Formalization", "formalize"),
    "groups.decompose": ("decompose",),
    "report.generators": ("Generators", "generators"),
    "report.proof": ("show",),
    "bounds.alignment.align": ("align",),
    "bounds.result": ("Bound",),
    "deciding.bound": ("bound",),
    "bounds.export": ("export_sdpa",),
    "bounds.two_copies.uniqueness": ("prove_unique",),
    "inputs.spaces": ("basis_keys",),
    "enumerators.enumeration": ("Enumeration", "SectorEnumerators", "enumerate_code"),
    "enumerators.forms": ("decomposition_enumerators", "sesquilinear_forms"),
    "enumerators.macwilliams": ("MacWilliams", "transform"),
    "algebra.symbolic": ("from_sympy", "to_sympy"),
    "certificate.folders": ("bundled_certificates", "find_certificates"),
    "budgets.overrides": ("override_limits",),
    "certificate.writing": ("save",),
}

__all__ = [
    "Bound",
    "Cell",
    "Construction",
    "Decision",
    "Distance",
    "Enumeration",
    "Exclusions",
    "Formalization",
    "Generators",
    "InvalidInput",
    "LoadedCode",
    "MacWilliams",
    "Matrix",
    "Number",
    "Pages",
    "Refinement",
    "Rejected",
    "Sampling",
    "Sector",
    "SectorEnumerators",
    "Table",
    "Theorem",
    "Undecided",
    "align",
    "basis_keys",
    "bound",
    "bundled_certificates",
    "codewords",
    "construct",
    "decide",
    "decompose",
    "decomposition_enumerators",
    "distance",
    "enumerate_code",
    "exclude",
    "export_sdpa",
    "find_certificates",
    "formalize",
    "from_sympy",
    "generators",
    "import_certificate",
    "load_code",
    "override_limits",
    "parallel_searches",
    "parse_number",
    "prove_unique",
    "refine",
    "sample",
    "save",
    "sesquilinear_forms",
    "show",
    "table",
    "to_sympy",
    "transform",
    "verify",
    "write_pages",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _LAZY.items():
            if name in names:
                return getattr(import_module(f"verifier.{module}"), name)
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


def _lend(kind: type, method: str, module: str, function: str) -> None:
    """Give a class of the kernel a method from outside it, which is loaded on first use."""
    setattr(kind, method, lambda own: getattr(import_module(f"verifier.{module}"), function)(own))


# Notebooks and SymPy look for these methods. No verdict depends on them.
_lend(Theorem, "_repr_html_", "certificate.notebook", "theorem_html")
_lend(Number, "_repr_latex_", "report.latex", "latex_formula")
_lend(Matrix, "_repr_latex_", "report.latex", "latex_formula")
_lend(Number, "_sympy_", "algebra.symbolic", "to_sympy")
# The kernel takes a plan as untrusted data.
_lend(Task, "plan", "planning.planner", "plan")
