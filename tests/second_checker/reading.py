"""The verdicts, and how numbers, objects, labels and hypotheses are read.

Of docs/reference/numbers.md it reads only "What is written", with half-integer powers.
"""

import ast
import operator
import re
from functools import cache

from sympy import QQ, Rational

from tests.second_checker.surds import IMAGINARY, Surd

DECIMAL = re.compile(r"[\d.]+(e[+-]?\d+)?")
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}


class Rejected(Exception):
    pass


class Malformed(Exception):
    pass


def need(condition, verdict):
    if not condition:
        raise verdict


@cache
def parse(text, nested):
    def root(radicand):
        need(not radicand.imag if nested else radicand.is_rational, Malformed)
        return radicand.sqrt()

    def value(node):
        match node:
            case ast.Constant() if DECIMAL.fullmatch(typed := ast.get_source_segment(text, node)):
                return Surd.of(QQ.from_sympy(Rational(typed)))
            case ast.Name("I"):
                return IMAGINARY
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, x):
                return -value(x) if isinstance(sign, ast.USub) else value(x)
            case ast.BinOp(x, ast.Div(), y):
                return value(x) / value(y)
            case ast.BinOp(x, ast.Pow(), y) if (power := value(y)).is_rational:
                top, bottom = power.rational.numerator, power.rational.denominator
                need(bottom <= 2, Malformed)
                return (value(x) if bottom == 1 else root(value(x))) ** int(top)
            case ast.BinOp(x, sign, y) if type(sign) in OPERATORS:
                return OPERATORS[type(sign)](value(x), value(y))
            case ast.Call(ast.Name("sqrt"), [x], []):
                return root(value(x))
        raise Malformed

    try:
        return value(ast.parse(text, mode="eval").body)
    except (SyntaxError, ZeroDivisionError):
        raise Malformed from None


def string(value):
    need(type(value) in (str, int, float), Malformed)
    return str(value).strip()


def surd(value, nested=False):
    # Python's grammar has another sign for powers, and refuses leading zeros.
    return parse(re.sub(r"(?<![\d.])0+(?=\d)", "", string(value)).replace("^", "**"), nested)


def rational(value):
    need(surd(value).is_rational, Malformed)
    return surd(value).rational


def integer(value, least=None, below=None):
    found = rational(value)
    need(found.denominator == 1, Malformed)
    need((least is None or found >= least) and (below is None or found < below), Malformed)
    return int(found.numerator)


def boolean(value):
    need(isinstance(value, bool), Malformed)
    return value


def listed(value, length=None):
    need(isinstance(value, list) and length in (None, len(value)), Malformed)
    return value


def members(value):
    need(isinstance(value, dict), Malformed)
    found = {key.strip(): member for key, member in value.items()}
    need(len(found) == len(value), Malformed)
    return found


def fields(value, required, optional=()):
    found = members(value)
    need({*required} <= {*found} <= {*required, *optional, "source", "note"}, Malformed)
    for key in found.keys() & {"source", "note"}:
        string(found[key])
    return found


def hermitian(value, size):
    rows = listed(value if isinstance(value, list) else [[value]], size)
    rows = [[surd(entry) for entry in listed(row, size)] for row in rows]
    for i in range(size):
        need(not any(rows[i][j] - rows[j][i].conjugate() for j in range(size)), Malformed)
    return rows


def labels(space, texts):
    found = [re.sub(r"[\s()]", "", string(text)) for text in texts]
    need(len(set(found)) == len(found) and set(found) <= set(space.sectors), Malformed)
    return found


def by_sector(space, value):
    need(isinstance(value, dict), Malformed)
    return dict(zip(labels(space, value), value.values(), strict=True))


def read_detect(space, value):
    return {label for text in listed(value) for label in labels(space, [text])}


def read_hypotheses(space, claim):
    """The detected sectors and the vanishing ones."""
    need(("depth" in claim) != ("detect" in claim), Malformed)
    boolean(claim.get("pure", False))
    if "depth" in claim:
        depth = integer(claim["depth"], 0)
        detected = {label for label, sector in space.sectors.items() if sector.depth < depth}
    else:
        detected = read_detect(space, claim["detect"])
    detected |= {space.sectors[label].conjugate for label in detected}
    return detected, {s for s in detected if claim.get("pure") and space.sectors[s].depth > 0}
