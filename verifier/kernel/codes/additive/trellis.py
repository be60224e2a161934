"""The words of a code as paths, site by site.

In an echelon basis, the first sites of a word depend only on the rows that start there. The state
after these sites is what the same sum of rows leaves on all later sites. Sums with one state have
the same continuations, so they can be merged.
"""

from collections.abc import Sequence

from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.progress import report


def trellis_weight_distribution(code: AdditiveCode, proposed_order: Sequence[int]) -> list[int]:
    """Each state has a polynomial Σ count·z^weight, kept as its value at z = 2^shift."""
    packing, order = code.packing, code.complete_order(proposed_order)
    groups = packing.echelon(code.words, order, code.width)
    shift = int(code.prime**code.dimension).bit_length()
    add, polynomials = packing.add, {0: 1}
    for step, site in enumerate(order):
        report(f"counting weights: site {step + 1} of {code.sites}")
        choices = packing.span(groups.get(site, ()))
        here = packing.mask(code.width, site * code.width)
        following: dict[int, int] = {}
        while polynomials:
            state, polynomial = polynomials.popitem()
            raised = polynomial << shift
            for choice in choices:
                word = add(state, choice)
                digits = word & here
                term, rest = (raised if digits else polynomial), word ^ digits
                following[rest] = following[rest] + term if rest in following else term
        polynomials = following
    return [polynomials[0] >> shift * w & (1 << shift) - 1 for w in range(code.sites + 1)]
