"""A program at one K in sparse SDPA format, scaled as for our own solvers."""

from collections.abc import Iterable

from flint import ctx

from verifier.algebra.integers import as_integer
from verifier.bounds.bound import read_copies
from verifier.bounds.inequalities import require_shadow
from verifier.bounds.three_copies.scaling import scaled_program
from verifier.bounds.two_copies.program import Program
from verifier.bounds.two_copies.scaling import Conic, Numeric
from verifier.inputs.spaces import hypotheses
from verifier.kernel.errors import InvalidInput
from verifier.kernel.reading.files import Source
from verifier.solvers.sdpa import DIGITS, sdpa_text


def export_sdpa(
    space: Source,
    depth: int | None = None,
    *,
    dimension: int,
    detect: Iterable[str] | None = None,
    shadow: bool = False,
    pure: bool = False,
    copies: int = 2,
) -> str:
    """The text of a problem Σ x_i F_i − F_0 ⪰ 0 that states the program, up to rounding.

    With two copies, the variables are the scaled entries of the blocks A, and entries are rounded
    to 40 digits. With three, they are the scaled unknowns, and entries are doubles.
    """
    size, copies = as_integer(dimension, "the dimension K", 1), read_copies(copies)
    _, setting = hypotheses(space, depth, detect, pure)
    if size > setting.transform.dimension:
        raise InvalidInput(f"the dimension K cannot exceed N = {setting.transform.dimension}")
    title = f"MacWilliams program at K = {size} for a {setting.codes}"
    if copies == 3:
        title += ", with three copies; scaled, and rounded to doubles"
        return sdpa_text(scaled_program(setting, size).problem, title)
    if shadow:
        require_shadow(setting)
    title += f"{', with shadows' if shadow else ''}; scaled, and rounded to {DIGITS} digits"
    with ctx.workprec(4 * DIGITS):
        conic = Conic(Numeric(Program(setting, shadow), 4 * DIGITS), size)
        return sdpa_text(conic.feasibility_problem(), title)
