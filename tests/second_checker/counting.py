"""The kind `stabilizer-bound`. It writes every count out as a row, by multiplying polynomials."""

import re
from collections import Counter
from functools import cache
from itertools import product
from math import inf
from typing import NamedTuple

from sympy import factorint

from tests.second_checker.reading import (
    Malformed,
    Rejected,
    boolean,
    fields,
    integer,
    listed,
    members,
    need,
    string,
)

INDEX = "(0|[1-9][0-9]*)"


class Code(NamedTuple):
    n: int
    p: int
    m: int
    e: int
    d: int
    pure: bool


@cache
def expand(*factors):
    """A product of powers of linear forms in 1, x, y and z, by the exponents of x, y and z."""
    result = Counter({(0, 0, 0): 1})
    for form, power in factors:
        for _ in range(power):
            before, result = result, Counter()
            for (a, b, c), value in before.items():
                keys = (a, b, c), (a + 1, b, c), (a, b + 1, c), (a, b, c + 1)
                for key, coefficient in zip(keys, form, strict=True):
                    if coefficient:
                        result[key] += coefficient * value
    return result


def in_z(n, i, j, first, second=(1, -1)):
    return expand(((first[0], 0, 0, first[1]), n - i), ((second[0], 0, 0, second[1]), i))[0, 0, j]


def kernel(n, w, source, target):
    (a, b, c), (x, y, z) = source, target
    support = expand(((1, 1, 2, 0), w - a - b), ((1, 1, -2, 0), a), ((1, -1, 0, 0), b))
    return support[x, y, 0] * in_z(n - w, c, z, (1, 3))


def all_types(n, w):
    return [t for t in product(range(w + 1), range(w + 1), range(n - w + 1)) if t[0] + t[1] <= w]


def combined(*terms):
    total = Counter()
    for factor, row in terms:
        for key, value in row.items() if factor else ():
            total[key] += factor * value
    return total


class System(NamedTuple):
    """`rows` has scale·count by unknown. `unknowns` has the cap of each, and its counts."""

    scale: int
    rows: dict
    unknowns: dict


def order(code):
    return code.p ** (code.m * code.n - code.e)


@cache
def by_weight(code):
    n, q, s, rows = code.n, code.p**code.m, order(code), {}
    for j in range(n + 1):
        normalizer = {i: in_z(n, i, j, (1, q * q - 1)) for i in range(n + 1)}
        rows["A", j] = {j: s}
        rows["L", j] = combined((1, normalizer), (-1, rows["A", j]))
        rows["H", j] = {i: in_z(n, i, j, (q - 1, q + 1), (-1, 1)) for i in range(n + 1)}
    caps = {j: (min(s, in_z(n, 0, j, (1, q * q - 1))), [("A", j)]) for j in range(n + 1)}
    return System(s, rows, caps)


def by_split(code, r):
    n, q, rows, caps = code.n, code.p**code.m, {}, {}
    orders = {"X": code.p**r, "Z": order(code) // code.p**r}
    for (own, other), j in product(("XZ", "ZX"), range(n + 1)):
        dual = {(other, i): in_z(n, i, j, (1, q - 1)) for i in range(n + 1)}
        rows[own, j] = {(own, j): orders["Z"]}
        rows["L" + own, j] = combined((orders["Z"] // orders[other], dual), (-1, rows[own, j]))
        caps[own, j] = min(orders[own], in_z(n, 0, j, (1, q - 1))), [(own, j)]
    return System(orders["Z"], rows, caps)


@cache
def by_type(code, home, w):
    n, s, rows, caps, group = code.n, order(code), {}, {}, {}
    every = all_types(n, w)
    flip = {(a, b, c): (w - a - b, b, c) for a, b, c in every}
    for t in every:
        group[t] = {}
        if (t[0] + t[2] if home == "H" else t[1]) % 2 == 0:
            unknown = frozenset({t, flip[t]} if home == "A" else {t})
            group[t] = {unknown: 1}
            caps[unknown] = min(s, kernel(n, w, (0, 0, 0), t)), [("A", *x) for x in unknown]
    for t in every:
        image = [(kernel(n, w, source, t), source) for source in every]
        rows["A", *t] = combined((s, group[t]))
        rows["L", *t] = combined((-s, group[t]), *((x, group[u]) for x, u in image))
        rows["H", *t] = combined(*(((-1) ** sum(u) * x, group[u]) for x, u in image))
    for name, j in product("ALH", range(n + 1)):
        rows[name, j] = combined(*((1, rows[name, *t]) for t in every if sum(t) == j))
    for t in every if home == "L" else ():
        rows["L", *t] = combined((1, rows["L", *t]), (-s, group[flip[t]]))
    return System(s, rows, caps)


def three_weights(j, a, b, c):
    return a + b + c, j, j - a + c


@cache
def by_pair(code):
    n, s = code.n, order(code)
    every = [(j, *t) for j in range(n + 1) for t in all_types(n, j)]
    by_weights = {(t[2], *three_weights(*t)): t for t in every}

    def reordered(t, *places):
        return by_weights[t[2], *(three_weights(*t)[place] for place in places)]

    def transform(rows, sign):
        """s times F or Fσ."""
        result = {}
        for j, *t in every:
            terms = ((sign ** sum(u) * kernel(n, j, u, t), rows[j, *u]) for u in all_types(n, j))
            result[j, *t] = combined(*terms)
        return result

    ss, caps, rows = {}, {}, {}
    for t in every:
        unknown = (t[2], *sorted(three_weights(*t)))
        ss[t] = {} if t[2] % 2 else {unknown: 1}
        size = in_z(n, 0, t[0], (1, 3)) * kernel(n, t[0], (0, 0, 0), t[1:])
        if ss[t]:
            caps.setdefault(unknown, (min(s * s, size), []))[1].append(("AAA", *t))
    ns, hs = transform(ss, 1), transform(ss, -1)
    sn = {t: ns[reordered(t, 1, 0, 2)] for t in every}
    nn, hn = transform(sn, 1), transform(sn, -1)
    for t in every:
        rows["AAA", *t] = combined((s * s, ss[t]))
        rows["LAL", *t] = combined((s, ns[t]), (-s * s, ss[t]))
        rows["HAH", *t] = combined((s, hs[t]))
        rows["HLH", *t] = combined((1, hn[t]), (-s, hs[t]))
    for t in every:
        one_inside = [t, reordered(t, 1, 0, 2), reordered(t, 1, 2, 0)]
        others = [rows["AAA", *t], *(rows["LAL", *u] for u in one_inside)]
        rows["LLL", *t] = combined((1, nn[t]), *((-1, row) for row in others))
    return System(s * s, rows, caps)


def first_case(code, sets=(("A", "L"),)):
    case = {}
    for (group, logicals), j in product(sets, range(code.n + 1)):
        if j == 0 or (code.pure and j < code.d):
            case[group, j] = (int(j == 0),) * 2
        if j == 0 or j < code.d or code.e == 0:
            case[logicals, j] = (0, 0)
    return case


def ends(case, count):
    name, *place = count
    if len(place) == 4:
        if any(ends(case, own)[1] == 0 for own in zip(name, three_weights(*place), strict=True)):
            return 0, 0
        is_word = place[0] == 0 and name in ("AAA", "LAL", "HAH")
        return ends(case, (name[0], place[3])) if is_word else (0, inf)
    low, high = case.get(count, (0, inf))
    return (low, min(high, ends(case, (name, sum(place)))[1])) if len(place) == 3 else (low, high)


def unknown_ends(code, case, cap, counts):
    weights = [w for _, *t in counts for w in (three_weights(*t) if len(t) == 4 else [sum(t)])]
    if code.p**code.m == 2 and ends(case, ("H", 0))[0] >= 1 and any(w % 2 for w in weights):
        return 0, 0
    lows, highs = zip(*(ends(case, count) for count in counts), strict=True)
    return max(lows), min(cap, *highs)


def narrow(case, count, low, high):
    old = case.get(count, (0, inf))
    return {**case, count: (max(low, old[0]), min(high, old[1]))}


def name_of(text):
    need(re.fullmatch(f"[A-Z]{{1,3}}( {INDEX}(,{INDEX}){{0,3}})?", text), Malformed)
    name, *place = re.split("[ ,]", text)
    return name, *map(int, place)


def read_multipliers(value, system):
    found = {}
    for key, line in members(value).items():
        start = name_of(key)
        for last, text in enumerate(string(line).split(" ")):
            need(re.fullmatch("-?[0-9]+(e[0-9]{1,6})?", text), Malformed)
            digits, _, zeros = text.partition("e")
            if int(digits):
                found[*start, last] = int(digits) * 10 ** int(zeros or 0)
    need(found.keys() <= system.rows.keys(), Malformed)
    return found


def terms(y, code, system, case):
    """The two forms of a sum, by counts and by unknowns. A term has a factor and two ends."""
    c = combined(*((value, system.rows[count]) for count, value in y.items()))
    left = [(system.scale * value, *ends(case, count)) for count, value in y.items()]
    right = [(c[v], *unknown_ends(code, case, *system.unknowns[v])) for v in system.unknowns]
    return left, right


def leaf(node, kind, code, system, case):
    node = fields(node, ("node", "multipliers", *["modulus"] * (kind == "modulo")))
    y = read_multipliers(node["multipliers"], system)
    left, right = terms(y, code, system, case)
    if kind == "modulo":
        modulus = integer(node["modulus"], 2)
        need(code.p**code.m == 2 or all(count[0] != "H" for count in y), Rejected)
        need(all(low == high or x % modulus == 0 for x, low, high in left + right), Rejected)
        sides = [sum(x * low for x, low, high in side if low == high) for side in (left, right)]
        need((sides[0] - sides[1]) % modulus, Rejected)
    else:
        need(all(x > 0 or high != inf for x, _, high in left), Rejected)
        least = sum(x * (low if x > 0 else high) for x, low, high in left)
        need(sum(x * (high if x > 0 else low) for x, low, high in right) < least, Rejected)


def apply_rule(name, code, case):
    n, _, m, e, d, pure = code
    rules = {
        "longer": (e >= 1, {"n": n + 1, "pure": False}),
        "subcode": (e >= 2 or (e == 1 and pure), {"e": e - 1}),
        "measure": (d >= 2, {"n": n - 1, "d": d - 1}),
        "trace": (d >= 2 and pure, {"n": n - 1, "e": e + m, "d": d - 1}),
        "idle": (e >= 1 and m == 1 and ends(case, ("A", 1))[0] >= 1, {"n": n - 1, "pure": False}),
    }
    need(name in rules, Malformed)
    made = code._replace(**rules[name][1])
    need(rules[name][0] and made.e <= m * made.n, Rejected)
    return made


def holds(node, code, system, case):
    kind, is_css = string(members(node).get("node")), ("X", 0) in system.rows
    is_qubits = code.p**code.m == 2
    if kind == "branch":
        node = fields(node, ("node", "count", "at", "low", "high"))
        count, at = name_of(string(node["count"])), integer(node["at"], 0)
        need(count in system.rows, Malformed)
        need(is_qubits or count[0] != "H", Rejected)
        holds(node["low"], code, system, narrow(case, count, 0, at))
        holds(node["high"], code, system, narrow(case, count, at + 1, inf))
    elif kind == "word":
        node = fields(node, ("node", "count", "then"))
        count = name_of(string(node["count"]))
        need(is_qubits and not is_css and ("A", 0, 0, 0) not in system.rows, Malformed)
        need(count in system.rows, Malformed)
        need(count[1] >= 1 and ends(case, count)[0] >= 1, Rejected)
        holds(node["then"], code, by_type(code, *count), narrow(case, ("A", 0, 0, 0), 1, 1))
    elif kind == "rule":
        node = fields(node, ("node", "name", "then"))
        need(not is_css, Malformed)
        made = apply_rule(string(node["name"]), code, case)
        holds(node["then"], made, by_weight(made), first_case(made))
    else:
        need(kind in ("sum", "modulo") or (kind == "pairs" and is_qubits and not is_css), Malformed)
        leaf(node, kind, code, by_pair(code) if kind == "pairs" else system, case)


def read_qudits(text):
    named = re.fullmatch(r"qubits:(\d+)()|qudits:n=(\d+)(?:,q=(\d+))?", text)
    need(named, Malformed)
    n, q = int(named[1] or named[3]), int(named[4] or 2)
    need(q >= 2 and len(factorint(q)) == 1, Malformed)
    return n, *next(iter(factorint(q).items()))


def stabilizer_bound(claim, proof, version):
    need(version >= 3, Malformed)
    claim = fields(claim, ("kind", "space", "depth", "bound"), ("pure", "class"))
    code_class = string(claim.get("class", "stabilizer"))
    need(code_class in ("stabilizer", "css"), Malformed)
    proof = fields(proof, ("dimension", "splits" if code_class == "css" else "tree"))
    n, p, m = read_qudits(string(claim["space"]))
    powers, dimension = [p**e for e in range(m * n + 1)], integer(proof["dimension"])
    need(dimension in powers, Malformed)
    depth, pure = integer(claim["depth"], 0), boolean(claim.get("pure", False))
    code = Code(n, p, m, powers.index(dimension), depth, pure)
    need(dimension // p <= integer(claim["bound"], 0) and (pure or code.e), Rejected)
    if code_class == "stabilizer":
        return holds(proof["tree"], code, by_weight(code), first_case(code))
    need(len(listed(proof["splits"])) == (m * n - code.e) // 2 + 1, Rejected)
    for r, tree in enumerate(proof["splits"]):
        holds(tree, code, by_split(code, r), first_case(code, (("X", "LX"), ("Z", "LZ"))))
    return None
