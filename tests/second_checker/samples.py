"""Small true certificates of version 2, each as a function and its arguments."""

import verifier
from tests.support import changed

FIVE = {"space": "qudits:n=5,q=2", "stabilizers": ["XZZXI", "IXZZX", "XIXZZ", "-ZXIXZ"]}
RING = {"space": "qudits:n=5,q=2", "graph": [[i, (i + 1) % 5] for i in range(5)]}
ROOTS = {"1": "sqrt(2 + sqrt(2))", "0": "sqrt(1 - sqrt(2))", "-1": "(2 - sqrt(2))^(1/2)"}
FOURTH = "sqrt(sqrt(3))"


def over_field(n, q, rows, linear, modulus):
    code = {"rows": rows, "linear": linear, "modulus": modulus}
    return {"space": f"qudits:n={n},q={q}", "field_stabilizers": code}


CODES = {
    "five qubits": FIVE,
    "dependent qutrit rows": {
        "space": "qudits:n=3,q=3",
        "stabilizers": [
            [1, 1, 1, 0, 0, 0],
            {"row": [1, 1, 1, 1, 1, 1], "phase": 1},
            {"row": [0, 0, 0, -1, -1, -1], "phase": 2},
        ],
    },
    "graph state": RING,
    "graph and coset": RING | {"words": ["10000", "01111"]},
    "graph and six words": RING | {"words": ["00000", "11010", "10101", "01011", "10110", "01101"]},
    "linear over F4": over_field(4, 4, [[1] * 4 + [0] * 4, [0] * 4 + [1] * 4], True, [1, 1, 1]),
    "additive over F8": over_field(
        2, 8, [[1, 2, 0, 0], [0, 0, 2, 1], [3, 5, 0, 0]], False, [1, 0, 1, 1]
    ),
    "linear over F9": over_field(2, 9, [[1, 3, 0, 0], [0, 0, 6, 1]], True, [1, 0, 1]),
    "over a prime field": over_field(3, 3, [[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]], True, [1, 1]),
    "nested state": {"space": "spin:1", "nested_codewords": [ROOTS]},
    "nested pair": {
        "space": "sym:n=4,q=2",
        "nested_codewords": [{"0": 1, "4": 1, "2": FOURTH}, {"0": FOURTH, "4": FOURTH, "2": -2}],
    },
    "nested qubits": {
        "space": "qudits:n=2,q=2",
        "nested_codewords": [{"00": 1, "10": FOURTH, "01": f"-{FOURTH}", "11": 1}],
    },
    "spin state": {"space": "spin:2", "codewords": [{"2": 1, "-1": "sqrt(2)"}]},
}


def certificate(claim, proof):
    return {"format": "macwilliams-certificate/2", "claim": claim, "proof": proof}


def three_copies(space, depth, pure):
    return verifier.bound(space, depth, pure=pure, copies=3).certificate


def erasure(space, depth, erased, bound):
    claim = {"kind": "upper-bound", "space": space, "depth": depth, "bound": bound}
    return certificate(claim, {"method": "erasure", "erased": erased})


def more_sites(n, sites, q, depth, copies):
    longer = verifier.bound(f"qudits:n={sites},q={q}", depth, copies=copies).certificate
    proof = {"method": "more-sites", "sites": sites, "proof": longer["proof"]}
    return certificate(longer["claim"] | {"space": f"qudits:n={n},q={q}"}, proof)


def of_code(function, name):
    """The package's certificate, with the code as it stands here."""
    document, code = function(CODES[name]).certificate, changed(CODES[name], "space", ...)
    witness = {key: value for key, value in document["proof"].items() if key == "witness"}
    claim = {key: value for key, value in document["claim"].items() if "distance_" not in key}
    return certificate(claim, code | witness)


def existence(space, depth, dimension, proof, **more):
    claim = {"kind": "code-exists", "space": space, "depth": depth, "dimension": dimension}
    return certificate(claim | more, proof)


def exact(name, depth, dimension, pure):
    code = CODES[name]
    return existence(code["space"], depth, dimension, changed(code, "space", ...), pure=pure)


def ball(space, depth, amplitudes, point, pure=False, **more):
    proof = {"amplitudes": amplitudes, "point": point, "radius": "1/10^9", **more}
    return existence(space, depth, len(amplitudes), proof, pure=pure)


def complex_gram():
    """The code of |0⟩ + |4⟩ and |2⟩, in a skew basis, and near its decimals."""
    words = [
        {"0": {"0": 1}, "4": {"1": 1}},
        {"0": {"0": "I"}, "4": {"1": "I"}, "2": {"2": "sqrt(2)"}},
    ]
    document = ball("sym:n=4,q=2", 2, words, [1, 1, 1], gram=[[1, "I"], ["-I", 2]])
    near = [{"0": 3, "4": 3}, {"0": "I/2", "4": "I/2", "2": "0.7071"}]
    return changed(document, "claim/near", {"codewords": near, "radius": "1/10^5"})


def refined(space, codewords):
    return verifier.refine({"space": space, "codewords": codewords}).certificate


def attained(make, *arguments):
    document = make(*arguments)
    claim = changed(document["claim"], "dimension", ...)
    upper = verifier.bound(claim["space"], claim["depth"]).certificate["proof"]
    claim |= {"kind": "attained-bound", "bound": document["claim"]["dimension"]}
    return certificate(claim, {"upper": upper, "code": document["proof"]})


HALF, THIRD = "0.707106781186548", "0.577350269189626"
PAIR = ("sym:n=4,q=2", 2, [{"0": {"0": 1}, "4": {"1": 1}}, {"2": {"2": 1}}], [HALF, HALF, "1"])
FOUR_QUBITS = [{"0000": {"0": 1}, "1111": {"1": "I"}}, {"0011": {"2": 1}, "1100": {"3": "1 + I"}}]
QUTRITS = [{"3,0,0": {"0": 1}, "0,3,0": {"1": 1}, "0,0,3": {"2": 1}}, {"1,1,1": {"3": 1}}]

SAMPLES = {
    "three copies of 6 qubits": (three_copies, "qudits:n=6,q=2", 3, True),
    "three copies of 7 qubits": (three_copies, "qudits:n=7,q=2", 4, True),
    "three copies of spin 5/2": (three_copies, "spin:5/2", 3, True),
    "three copies of spin 5": (three_copies, "spin:5", 2, False),
    # λ, μ and ν have the dimensions 15, 10 and 3; 8, 7 and 2; and 20, 4 and 6.
    "erasure in sym": (erasure, "sym:n=4,q=3", 2, [1, 0], 5),
    "erasure in a spin": (erasure, "spin:7/2", 2, [1], 3),
    "erasure in su4": (erasure, "su4:1,1,0", 3, [0, 1, 0], 16),
    "more qutrits": (more_sites, 3, 4, 3, 3, 2),
    "more qubits, three copies": (more_sites, 7, 8, 2, 3, 3),
    **{f"code: {name}": (of_code, verifier.enumerate_code, name) for name in CODES},
    **{f"distance: {name}": (of_code, verifier.distance, name) for name in CODES},
    "exists: graph state": (exact, "graph state", 3, 1, True),
    "exists: six words": (exact, "graph and six words", 2, 6, False),
    "exists: linear over F4": (exact, "linear over F4", 2, 16, True),
    "exists: nested pair": (exact, "nested pair", 2, 2, False),
    "ball of format.md": (ball, *PAIR),
    "ball of qubits": (ball, "qudits:n=4,q=2", 2, FOUR_QUBITS, [HALF, HALF, HALF, "1/2"], True),
    "ball of qutrits": (ball, "sym:n=3,q=3", 2, QUTRITS, [THIRD, THIRD, THIRD, 1]),
    "ball with a complex gram": (complex_gram,),
    "refined pair": (
        refined,
        "sym:n=4,q=2",
        [{"0": "0.7071", "4": "0.7071"}, {"0": "0.3536", "4": "0.3536", "2": "0.8660"}],
    ),
    "refined state": (refined, "spin:2", [{"2": "0.57735", "-1": "0.81650"}]),
    "attained by a ball": (attained, ball, *PAIR),
    "attained by a graph": (attained, exact, "graph and coset", 3, 2, False),
}
