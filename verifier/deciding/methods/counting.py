"""Bounds on stabilizer codes and on CSS codes, by counting their words: an entry for each layer."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from verifier.budgets.clock import Clock
from verifier.certificate.writing import Document
from verifier.deciding.inquiry import Inquiry
from verifier.deciding.method import Method
from verifier.deciding.question import Question, logarithm
from verifier.kernel.errors import InvalidInput


def _sites(question: Question) -> tuple[int, int]:
    return (question.qudits.n, question.qudits.q) if question.qudits else (0, 0)


def _is_counted(question: Question) -> bool:
    if question.code_class == "all" or (question.depth or 0) < 2:
        return False
    from verifier.kernel.codes.fields import prime_power

    with suppress(InvalidInput):
        return bool(prime_power(_sites(question)[1]))
    return False


def _is_css(question: Question) -> bool:
    return question.code_class == "css" and _is_counted(question)


def _on_qubits(greatest: int, question: Question) -> bool:
    """CSS codes have their own bound, which these layers would seldom lower."""
    n, q = _sites(question)
    is_apt = question.code_class == "stabilizer" or question.dimension is not None
    return is_apt and q == 2 and n <= greatest and _is_counted(question)


def _search(name: str, layer: str, css: bool, inquiry: Inquiry, clock: Clock) -> Iterator[Document]:
    from verifier.bounds.counting.layers import Allowance
    from verifier.bounds.counting.search import Bracket, Search
    from verifier.kernel.codes.fields import prime_power
    from verifier.kernel.programs.counting.parameters import Parameters

    question, (n, q) = inquiry.question, _sites(inquiry.question)
    is_dear, effort = layer in ("words", "pairs"), inquiry.options.effort
    if is_dear and effort == 0:
        return
    prime, degree = prime_power(q)
    # The exponents to try run from `low` to just below `high`.
    low, high = max(logarithm(inquiry.lower, prime) + 1, int(not question.pure)), n * degree + 1
    if inquiry.bound:
        # Excluding p^e gives K ≤ p^(e − 1), which also lowers a bound between two powers.
        size = inquiry.bound.bound
        high = min(high, logarithm(size - 1, prime) + 2 if size else 0)
    if question.dimension is not None:
        exponent = logarithm(question.dimension, prime)
        low, high = max(low, exponent), min(high, exponent + 1)
    code = Parameters(n, 0, question.depth or 0, question.pure, prime, degree)
    search = Search(layer, css, clock, Allowance().times(max(effort, 1)))
    guess = high - 1 if inquiry.bound else (n - 3 * (code.depth - 1)) * degree
    for proof in search.descend(code, Bracket(low, high, guess)):
        yield proof | {"note": name}


def _entry(
    name: str,
    layer: str,
    suits: Callable[[Question], bool],
    seconds: Callable[[int], float],
    css: bool = False,
) -> Method:
    def cost(question: Question) -> float:
        return seconds(_sites(question)[0]) * (1 if question.dimension else 3)

    return Method(name, "upper", suits, cost, partial(_search, name, layer, css))


METHODS = [
    _entry("counting by weight", "parity", _is_counted, lambda n: 0.02 + (n / 170) ** 3),
    _entry("counting in integers", "integers", _is_counted, lambda n: 0.21 + (n / 80) ** 4),
    _entry("counting CSS words", "integers", _is_css, lambda n: 0.03 + (n / 50) ** 4, css=True),
    _entry("counting around a word", "words", partial(_on_qubits, 64), lambda n: 1.5 + n / 20),
    _entry("counting pairs", "pairs", partial(_on_qubits, 32), lambda n: 4 + (n / 18) ** 6),
]
