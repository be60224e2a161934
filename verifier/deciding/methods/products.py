"""A code on sites of a composite dimension, as the product of codes for its factors.

Copies of one code over a prime field give that code read over a larger field.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import prod

from flint import fmpz

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.deciding.goals import prime_factors
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question, logarithm

# Each factor's question gets this long.
_SECONDS = 20.0


def _code(question: Question, inquiry: Inquiry, clock: Clock) -> Document | None:
    """The best code that is shipped or quick to find. It is checked as a part of the product."""
    from verifier.deciding.stored_codes import restated_code, stored_codes

    routes = [] if inquiry.options.fresh else stored_codes(question, only_exact=True)
    if routes and question.dimension is not None:
        return restated_code(question, routes[0])
    found = inquiry.ask(question, clock.within(min(clock.remaining, _SECONDS))).code
    if routes and (found is None or found.dimension < routes[0].dimension):
        return restated_code(question, routes[0])
    return found.certificate if found else None


def _single_state(n: int, prime: int, depth: int) -> Document:
    from verifier.certificate.chains import CodeParameters, claim_of
    from verifier.certificate.documents import certificate

    claim = claim_of(CodeParameters(n, prime, 1, depth, False, "css"))
    rows = [[int(column == n + site) for column in range(2 * n)] for site in range(n)]
    return certificate("code-exists", claim, {"stabilizers": rows})


def _size(factors: list[Document] | None) -> int:
    return prod(int(own["claim"]["dimension"]) for own in factors) if factors else 0


def _factors(inquiry: Inquiry, n: int, k: int | None, clock: Clock) -> list[Document] | None:
    """Codes with this k, or with no k the largest, whose local dimensions multiply to q."""
    question, primes = inquiry.question, prime_factors(inquiry.question)

    @cache
    def best(prime: int, exponent: int) -> list[Document] | None:
        splits = [(best(prime, a), best(prime, exponent - a)) for a in range(1, exponent // 2 + 1)]
        options = [first + second for first, second in splits if first and second]
        if {prime: exponent} != primes and not (options and k is not None):
            q = prime**exponent
            own = replace(question, dimension=None).on_sites(n, q)
            own = own if k is None else replace(own, dimension=q**k)
            if code := _code(own, inquiry, clock):
                options.append([code])
            elif exponent == 1 and k is None and not question.pure:
                options.append([_single_state(n, prime, question.depth or 0)])
        return max(options, key=_size, default=None)

    factors: list[Document] = []
    for prime, exponent in primes.items():
        if (own := best(prime, exponent)) is None:
            return None
        factors += own
    return factors


def _stated(known: Document, question: Question, n: int, q: int) -> Document | None:
    """The known code or a subcode, as the question's. It keeps its class if it can."""
    from verifier.certificate.chains import derived, parameters_of

    own = parameters_of(known)
    size = question.dimension or own.dimension
    if question.dimension is None and question.code_class != "all":
        sizes = (q**k for k in range(logarithm(size, q), -1, -1))
        size = next(size for size in sizes if own.dimension % size == 0)
    wanted = own._replace(sites=n, q=q, dimension=size, depth=question.depth or 0)
    wanted = wanted._replace(pure=question.pure)
    return derived(known, wanted) or derived(known, wanted._replace(code_class="all"))


def _products(inquiry: Inquiry, clock: Clock) -> Iterator[Document | None]:
    from verifier.certificate.chains import with_product

    question, size = inquiry.question, inquiry.question.dimension
    if question.qudits is None:
        return
    n, q = question.qudits.n, question.qudits.q
    tries: list[int | None] = [None] if size is None or question.code_class == "all" else []
    if size is not None and (not tries or q ** logarithm(size, q) == size):
        tries.insert(0, logarithm(size, q))
    for k in tries[: 1 if size == 1 else None]:
        if (factors := _factors(inquiry, n, k, clock)) and _size(factors) >= inquiry.wanted:
            is_copies = all(factor is factors[0] for factor in factors)
            note = "a code read over a larger field" if is_copies else "a product of codes"
            yield _stated(with_product(factors) | {"note": note}, question, n, q)


def _smaller_sites(inquiry: Inquiry, clock: Clock) -> Iterator[Document | None]:
    if (factor := inquiry.question.qudits) is None:
        return
    smaller = next(q for q in range(factor.q - 1, 1, -1) if len(fmpz(q).factor()) == 1)
    if smaller**factor.n >= inquiry.wanted:
        code = _code(inquiry.question.on_sites(factor.n, smaller), inquiry, clock)
        yield code and _stated(code, inquiry.question, factor.n, factor.q)


PRODUCTS = Method(
    "products of codes",
    "lower",
    lambda question: sum(prime_factors(question).values()) > 1,
    lambda _: 0.25,
    _products,
    role="lemma",
)
SMALLER_SITES = Method(
    "smaller sites",
    "lower",
    lambda q: len(prime_factors(q)) > 1 and q.code_class == "all" and not q.pure,
    lambda _: 0.5,
    _smaller_sites,
    role="lemma",
)
