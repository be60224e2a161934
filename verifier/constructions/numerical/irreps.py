"""A second search on irreps of SU(q), q ≥ 3: complex amplitudes alone, and the forced supports.

Above K = dim μ / q, the proof of the rank cut for μ shows that some state of C^q is absent from
the code's marginal. A rotation makes that the last basis state. The code then lies on the
Gelfand–Tsetlin patterns whose second row does not interlace μ.
"""

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

from verifier.bases.keys import patterns
from verifier.budgets.clock import Clock
from verifier.constructions.numerical.monomial import Scope
from verifier.constructions.numerical.search import numerical_codes
from verifier.constructions.proposal import Proposal
from verifier.groups.patterns import require_unitary_factor
from verifier.kernel.codes.keys import top_row
from verifier.kernel.spaces.names import Factor
from verifier.kernel.spaces.roots import root_system
from verifier.kernel.spaces.setting import Setting


def forced_support(factor: Factor, size: int) -> list[bool] | None:
    """For each pattern, whether a code of this dimension and depth 2 needs it; None if all.

    Only the least μ is used, since two cuts need not lose the same state.
    """
    top, roots = top_row(factor), root_system((factor.group,))
    neighbours = []
    for row, step in product(range(len(top)), (1, -1)):
        mu = (*top[:row], top[row] + step, *top[row + 1 :])
        if min(labels := tuple(a - b for a, b in pairwise(mu))) >= 0:
            neighbours.append((roots.dimension(labels), mu))
    dimension, mu = min(neighbours)
    if dimension // size >= len(top):
        return None
    return [
        not all(high >= x >= low for x, (high, low) in zip(own[1], pairwise(mu), strict=True))
        for own in patterns(top)
    ]


def irrep_codes(setting: Setting, sizes: range, effort: float, clock: Clock) -> Iterator[Proposal]:
    """Codes with dimensions among the sizes, each larger than the one before."""
    factor, least = require_unitary_factor(setting.space), sizes.start
    for found in numerical_codes(setting, (), sizes, effort, clock, Scope(only_complex=True)):
        least = found.dimension + 1
        yield found
    detects_adjoint = any(setting.transform.sectors[k].depth == 1 for k in setting.detected)
    if least in sizes and detects_adjoint and (support := forced_support(factor, sizes[-1])):
        scope = Scope(support=np.array(support))
        yield from numerical_codes(setting, (), range(least, sizes.stop), effort, clock, scope)
