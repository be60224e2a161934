"""Certificates of small published codes, and of what lemmas are claimed to give from them."""

from tests.support import FIVE_QUBIT

KEYS = {"subcode": "dimension", "smaller-depth": "depth", "larger-sites": "q"}


def claim(n, size, depth, q=2, pure=False, code_class="all", family="qudits"):
    stated = {"kind": "code-exists", "space": f"{family}:n={n},q={q}", "dimension": size}
    named = {} if code_class == "all" else {"class": code_class}
    return stated | {"depth": depth, "pure": pure} | named


def exists(stated, proof):
    return {"format": "macwilliams-certificate/3", "claim": stated, "proof": proof}


def held(document):
    return {"claim": document["claim"], "proof": document["proof"]}


def chained(stated, start, *steps):
    """A step is a rule and its number."""
    chain = [{"rule": rule, KEYS.get(rule, "sites"): number} for rule, number in steps]
    return exists(stated, {"from": held(start), "chain": chain})


def multiplied(stated, *factors):
    return exists(stated, {"factors": list(map(held, factors))})


def stabilized(stated, generators):
    return exists(stated, {"stabilizers": generators})


def qutrit_rows(text):
    return [list(map(int, row)) for row in text.split()]


BELL = stabilized(claim(2, 1, 2, 2, True, "css"), ["XX", "ZZ"])
ZEROS = stabilized(claim(3, 1, 3, 2, False, "css"), ["ZII", "IZI", "IIZ"])
FOUR = stabilized(claim(4, 4, 2, 2, True, "css"), ["XXXX", "ZZZZ"])
FIVE = stabilized(claim(5, 2, 3, 2, True, "stabilizer"), FIVE_QUBIT["stabilizers"])
HEXACODE = stabilized(
    claim(6, 1, 4, 2, True, "stabilizer"),
    [*(row + "I" for row in FIVE_QUBIT["stabilizers"]), "XXXXXX", "ZZZZZZ"],
)
# The five-qubit code with an idle qubit, which is not pure.
SIX = stabilized(
    claim(6, 2, 3, 2, False, "stabilizer"),
    [*("I" + row for row in FIVE_QUBIT["stabilizers"]), "XIIIII"],
)
STEANE = stabilized(
    claim(7, 2, 3, 2, True, "css"),
    [row.replace("P", letter) for letter in "XZ" for row in ("IIIPPPP", "IPPIIPP", "PIPIPIP")],
)
TETRACODE = stabilized(
    claim(4, 1, 3, 3, True, "css"), qutrit_rows("11100000 01210000 00001110 00000121")
)
THREE_QUTRITS = stabilized(claim(3, 3, 2, 3, True, "css"), qutrit_rows("111000 000111"))
FIVE_QUTRITS = stabilized(
    claim(5, 3, 3, 3, True, "stabilizer"),
    qutrit_rows("1002001200 0100200120 2010000012 0201020001"),
)
PARITY_QUTRITS = stabilized(claim(5, 27, 2, 3, True, "css"), qutrit_rows("1111100000 0000011112"))
# The ((5,6,2)) code of Rains, Hardin, Shor and Sloane, which is no stabilizer code.
RING = exists(
    claim(5, 6, 2, 2, True),
    {
        "graph": [[i, (i + 1) % 5] for i in range(5)],
        "words": ["00000", "11010", "01101", "10110", "01011", "10101"],
    },
)
# The four-qubit permutation-invariant code, on its qubits and in the symmetric space.
_PAIRS = ["0011", "0101", "0110", "1001", "1010", "1100"]
PLAIN = exists(
    claim(4, 2, 2, 2, True), {"codewords": [{"0000": 1, "1111": 1}, dict.fromkeys(_PAIRS, 1)]}
)
SYMMETRIC = exists(
    claim(4, 2, 2, 2, True, family="sym"), {"codewords": [{"0": 1, "4": 1}, {"2": 1}]}
)
# Over F_4 this is additive, and not linear.
MIXED = multiplied(
    claim(4, 8, 2, 4, True, "stabilizer"),
    FOUR,
    chained(claim(4, 2, 2, 2, True, "stabilizer"), FIVE, ("puncture", 4)),
)
