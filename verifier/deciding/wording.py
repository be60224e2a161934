"""Questions and their answers in words."""

from verifier.deciding.question import Question, logarithm

_QUDITS = {2: "qubit", 3: "qutrit"}
_CLASSES = {"stabilizer": "stabilizer", "css": "CSS"}


def size_letter(question: Question) -> str:
    return "K" if question.code_class == "all" else "k"


def size_value(question: Question, dimension: int) -> int:
    """A dimension K as the question counts it: for a stabilizer code, the greatest k that fits."""
    factor = question.qudits
    return logarithm(dimension, factor.q) if factor and question.code_class != "all" else dimension


def noun(question: Question, unknown: str = "") -> str:
    """What is asked for, as in '((5,6,2)) qubit code'. An unknown number stays a letter."""
    space, factor, pure = question.space, question.factor, question.pure
    is_open = question.dimension is None or unknown in ("k", "K")
    size = size_letter(question) if is_open else size_value(question, question.dimension or 0)
    if question.depth is None:
        sectors = f"{{{'; '.join(question.claim['detect'])}}}{' and is pure on them' * pure}"
        return f"code of dimension {size} in {space.text} that detects {sectors}"
    depth = "d" if unknown == "d" else question.depth
    purity = f" that is pure below depth {depth}" if pure else ""
    # Pure in Sym^n means mixed on the symmetric part of each marginal, which is less than the
    # field means by a pure ((n,K,d)) code. So it must not be said in that notation.
    if factor is None or not (factor.family == "qudits" or (factor.family == "sym" and not pure)):
        return f"code of dimension {size} and depth {depth} in {space.text}{purity}"
    numbers = f"{'n' if unknown == 'n' else factor.n},{size},{depth}"
    brackets = f"(({numbers}))" if question.code_class == "all" else f"[[{numbers}]]"
    suffix = "" if factor.q == 2 else f"_{factor.q}"
    symmetric = "permutation-invariant " if factor.family == "sym" else ""
    kind = _CLASSES.get(question.code_class) or _QUDITS.get(factor.q, "qudit")
    return f"{symmetric}{brackets}{suffix} {kind} code{purity}"


def sentence(question: Question, exists: bool | None) -> str:
    if exists is None:
        return f"It is not decided here whether there is a {noun(question)}."
    return f"There is {'a' if exists else 'no'} {noun(question)}."


def range_text(letter: str, lower: int | None, upper: int | None) -> str:
    """
    >>> range_text("k", 1, 3), range_text("k", 2, 2), range_text("n", 11, None)
    ('1 ≤ k ≤ 3', 'k = 2', 'n ≥ 11')
    """
    if lower is None:
        return "" if upper is None else f"{letter} ≤ {upper}"
    if upper is None:
        return f"{letter} ≥ {lower}"
    return f"{letter} = {lower}" if lower == upper else f"{lower} ≤ {letter} ≤ {upper}"
