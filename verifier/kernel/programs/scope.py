"""The spaces that have a three-copy program."""

from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within
from verifier.kernel.spaces.build import AnySpace
from verifier.kernel.spaces.factors import only_factor
from verifier.kernel.spaces.names import Factor, parse_space


def _as_symmetric_power(factor: Factor) -> Factor:
    """The irreps (n, 0, …, 0) and (0, …, 0, n) of SU(q) have the codes of Sym^n(C^q)."""
    if factor.q or factor.group[0] != "A" or (any(factor.labels[1:]) and any(factor.labels[:-1])):
        return factor
    n = max(factor.labels)
    require_within("three_copy_symmetric", n, f"n = {n}, for three copies,")
    return parse_space(f"sym:n={n},q={factor.group[1] + 1}").summands[0][0]


def three_copy_factor(space: AnySpace) -> Factor:
    """Refuses at once a space that has no such program, or whose program is over a limit."""
    factor = only_factor(space)
    factor = factor and _as_symmetric_power(factor)
    if factor is None or (factor.q != 2 and factor.family != "sym"):
        raise InvalidInput(
            f"{space.text} has no three-copy program: only qubits and symmetric powers do, "
            "that is qudits with q = 2, sym, spin, and suN:n,0,…,0 or its conjugate"
        )
    if factor.family == "qudits":
        require_within("three_copy_qubits", factor.n, f"n = {factor.n}, for three copies,")
    elif factor.q == 2:
        require_within("three_copy_spin", factor.n, f"2j = {factor.n}, for three copies,")
    else:
        require_within("three_copy_symmetric", factor.n, f"n = {factor.n}, for three copies,")
    return factor


def three_copy_method(space: AnySpace) -> str:
    """The name under which a certificate uses the space's program."""
    return "three-copies" if three_copy_factor(space).q == 2 else "symmetric-three-copies"
