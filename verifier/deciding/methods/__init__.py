"""The one list of methods. A new method is one file in this folder, and one entry here.

The scheduler orders them by their costs. The order of the list only breaks ties.
"""

from verifier.deciding.method import Method
from verifier.deciding.methods import (
    counting,
    erasure,
    families,
    irreps,
    lemmas,
    numerical,
    prime_powers,
    products,
    qudit_codes,
    sampler,
    separated_weights,
    shipped,
    subgroups,
    three_copies,
    trivial,
    two_copies,
)

METHODS: list[Method] = [
    shipped.BOUNDS,
    shipped.CODES,
    erasure.METHOD,
    two_copies.METHOD,
    *irreps.METHODS,
    three_copies.METHOD,
    three_copies.SYMMETRIC,
    *counting.METHODS,
    qudit_codes.GRAPH_STATES,
    qudit_codes.STABILIZER_CODES,
    sampler.METHOD,
    families.METHOD,
    families.HYPERGRAPHS,
    prime_powers.MDS_CODES,
    prime_powers.GRAPHS,
    prime_powers.MORE_GRAPHS,
    products.PRODUCTS,
    products.SMALLER_SITES,
    trivial.WHOLE_SPACE,
    separated_weights.METHOD,
    subgroups.METHOD,
    numerical.METHOD,
    numerical.IRREPS,
    lemmas.MORE_SITES,
    lemmas.PUNCTURING,
    trivial.DIMENSION,
    trivial.ONE_STATE,
]
