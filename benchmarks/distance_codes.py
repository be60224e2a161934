"""Codes whose distances are timed."""

import random
from itertools import combinations, product
from typing import Any

from benchmarks.codes import _css_code, _two_block_code, toric_code


def large_bicycle_code() -> dict[str, Any]:
    """The [[288,12,18]] code of Bravyi and others, arXiv:2308.07915."""
    return _two_block_code(12, 12, [(3, 0), (0, 2), (0, 7)], [(0, 3), (1, 0), (2, 0)])


def cyclic_code(words: list[str], cycle: int) -> dict[str, Any]:
    """The shifts of the words on their first sites, without those that depend on earlier ones."""
    rows, span = [], {}
    for word, shift in product(words, range(cycle)):
        row = word[cycle - shift : cycle] + word[: cycle - shift] + word[cycle:]
        bits = int("".join(str("IXZY".index(letter)) for letter in row), 4)
        while bits.bit_length() in span:
            bits ^= span[bits.bit_length()]
        if bits:
            span[bits.bit_length()] = bits
            rows.append(row)
    return {"space": f"qudits:n={len(words[0])},q=2", "stabilizers": rows}


def dense_codes() -> dict[str, dict[str, Any]]:
    """With the parameters of Grassl's table. The first is the extended code of Paley's graph."""
    squares = {k * k % 29 for k in range(1, 29)}
    paley = "X" + "".join("IZ"[k in squares] for k in range(1, 29)) + "Z"
    return {
        "[[30,0,12]]": cyclic_code([paley, "Z" * 29 + "X"], 29),
        "[[36,12,8]]": cyclic_code(
            ["YYXXIZIIZZIZIXXYIIIYIYZIYZYXXYXXXIIX", "IYZXIIIXIZYZYZXXZZYXXYIXYZZZYZXYXZXZ"], 35
        ),
        "[[42,6,10]]": cyclic_code(
            [
                "XXIZIYYZIYYZZIIXYYZIXYZIYYYYZIIZXYYIXIXYIX",
                "YYXIIZIYZZZIIXZIZIZYXXXZXXYYXXYZYZYIZYIZXI",
            ],
            42,
        ),
    }


def bacon_shor(height: int, width: int) -> dict[str, Any]:
    """The gauge group: XX on neighbours in a column, and ZZ on neighbours in a row."""
    sites = height * width
    down = [{site, site + width} for site in range(sites - width)]
    across = [{site, site + 1} for site in range(sites) if (site + 1) % width]
    return _css_code(sites, down, across)


def hypergraph_product(bits: int, checks: int, seed: int) -> dict[str, Any]:
    """The product with itself of a random code with three checks on each bit, and no 4-cycle."""
    generator, columns = random.Random(seed), list[set[int]]()
    while len(columns) < bits:
        free = [c for c in range(checks) if sum(c in own for own in columns) * checks < 3 * bits]
        triples = map(set, combinations(free, 3))
        fitting = [new for new in triples if all(len(new & own) < 2 for own in columns)]
        columns = [*columns, generator.choice(fitting)] if fitting else []
    x_checks, z_checks = [], []
    for check, bit in product(range(checks), range(bits)):
        row = [other for other in range(bits) if check in columns[other]]
        x_checks.append(
            {j * bits + bit for j in row} | {bits**2 + check * checks + c for c in columns[bit]}
        )
        z_checks.append(
            {bit * bits + j for j in row} | {bits**2 + c * checks + check for c in columns[bit]}
        )
    return _css_code(bits**2 + checks**2, x_checks, z_checks)


def random_code(sites: int, logical: int, seed: int = 0) -> dict[str, Any]:
    """A code without structure: random products of the stabilizers of a random graph state."""
    generator, neighbours = random.Random(seed), [0] * sites
    for first, second in product(range(sites), repeat=2):
        if first < second and generator.random() < 0.5:
            neighbours[first] |= 1 << second
            neighbours[second] |= 1 << first
    rows = []
    for site in range(sites - logical):
        x, z = 1 << site, neighbours[site]
        for other in range(sites - logical, sites):
            if generator.random() < 0.5:
                x, z = x | 1 << other, z ^ neighbours[other]
        rows.append("".join("IXZY"[(x >> k & 1) + 2 * (z >> k & 1)] for k in range(sites)))
    return {"space": f"qudits:n={sites},q=2", "stabilizers": rows}


def shuffled(code: dict[str, Any]) -> dict[str, Any]:
    sites = len(code["stabilizers"][0])
    order = random.Random(0).sample(range(sites), sites)
    return code | {"stabilizers": ["".join(row[k] for k in order) for row in code["stabilizers"]]}


def two_cycle_code(length: int, a: list[int], b: list[int]) -> dict[str, Any]:
    """A generalized bicycle code, from the exponents of two polynomials."""
    return _two_block_code(length, 1, [(k, 0) for k in a], [(k, 0) for k in b])


def witness_codes() -> dict[str, dict[str, Any]]:
    """Out of reach of an exact search. The first two are Panteleev and Kalachev's, and the next
    two are from Bravyi and others."""
    return {
        "bicycle [[180,10]]": two_cycle_code(90, [0, 28, 80, 89], [0, 2, 21, 25]),
        "bicycle [[254,28]]": two_cycle_code(127, [0, 15, 20, 28, 66], [0, 58, 59, 100, 121]),
        "bicycle [[288,12]]": large_bicycle_code(),
        "bicycle [[360,12]]": _two_block_code(
            30, 6, [(9, 0), (0, 1), (0, 2)], [(0, 3), (25, 0), (26, 0)]
        ),
        "bicycle [[540,8]]": _two_block_code(
            15, 18, [(9, 0), (0, 1), (0, 2)], [(0, 3), (2, 0), (7, 0)]
        ),
        "toric [[578,2]]": toric_code(17),
        "random [[120,20]]": random_code(120, 20),
        "random [[200,100]]": random_code(200, 100),
    }
