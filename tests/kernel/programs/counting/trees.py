"""Small proofs with every kind of node. The first two were found by another program."""

from functools import cache

from verifier.bounds.counting.around import AroundProgram
from verifier.bounds.counting.pairs import PairProgram
from verifier.bounds.counting.search import Search
from verifier.bounds.counting.writing import tree_json
from verifier.budgets.clock import Clock
from verifier.kernel.programs.counting.cases import around_word, stabilizer_case
from verifier.kernel.programs.counting.counts import Interval
from verifier.kernel.programs.counting.pairs import Pairs
from verifier.kernel.programs.counting.parameters import Parameters


def total(**multipliers):
    return {"node": "sum", "multipliers": multipliers}


def modulo(modulus, **multipliers):
    return {"node": "modulo", "modulus": modulus, "multipliers": multipliers}


def branch(count, at, low, high):
    return {"node": "branch", "count": count, "at": at, "low": low, "high": high}


def word(count, then):
    return {"node": "word", "count": count, "then": then}


def rule(name, then):
    return {"node": "rule", "name": name, "then": then}


def excluding(n, k, d, tree, q=2, **claim):
    """The certificate that no [[n,k,d]] exists, for a prime q."""
    stated = {"space": f"qudits:n={n},q={q}", "depth": d, "bound": q**k // q}
    return {
        "format": "macwilliams-certificate/3",
        "claim": {"kind": "stabilizer-bound", **stated, **({} if k else {"pure": True}), **claim},
        "proof": {"dimension": q**k, "tree": tree},
    }


NO_3_1_2 = total(A="1 1", L="-1 -1", H="2")
NO_7_0_4 = branch(
    "H 0",
    0,
    modulo(256, A="45 31 251 1", L="182 60 126", H="132 4"),
    total(A="52148 0 -1506", L="0 0 0 -751 0 -819 -350"),
)


def found(n, k, d, pure=False, prime=2, degree=1, css=False):
    return Search("integers", css).exclude(Parameters(n, k, d, pure or not k, prime, degree))


def tree_of(*parameters, **options):
    return found(*parameters, **options)["proof"]["tree"]


def _around(home):
    """No [[4,1,3]], with the case of a word of weight 3 refuted around that word."""
    count = home, (3,)
    case = around_word(stabilizer_case(Parameters(4, 1, 3)).where(count, Interval(1)), count)
    leaf = AroundProgram(case.counts, case.box).solve(case.box, Clock())
    inner = word(f"{home} 3", tree_json(leaf))
    return excluding(4, 1, 3, branch(f"{home} 3", 0, tree_of(4, 1, 3), inner))


def _pairs():
    code = Parameters(4, 1, 3)
    leaf = PairProgram(Pairs(code), stabilizer_case(code).box).refute(Clock())
    return excluding(4, 1, 3, tree_json(leaf))


def _idle():
    return excluding(4, 1, 3, branch("A 1", 0, tree_of(4, 1, 3), rule("idle", tree_of(3, 1, 3))))


_MAKERS = {
    "sum": lambda: excluding(3, 1, 2, NO_3_1_2),
    "congruence": lambda: excluding(7, 0, 4, NO_7_0_4),
    "word in A": lambda: _around("A"),
    "word in L": lambda: _around("L"),
    "word in H": lambda: _around("H"),
    "pairs": _pairs,
    "longer": lambda: excluding(2, 1, 2, rule("longer", NO_3_1_2)),
    "subcode": lambda: excluding(3, 2, 2, rule("subcode", NO_3_1_2)),
    "measure": lambda: excluding(4, 1, 3, rule("measure", NO_3_1_2)),
    "trace": lambda: excluding(4, 0, 3, rule("trace", NO_3_1_2)),
    "idle": _idle,
    "css": lambda: found(6, 1, 3, css=True),
    "qutrits": lambda: found(5, 2, 3, prime=3),
    "css ququarts": lambda: found(4, 1, 3, degree=2, css=True),
}
SAMPLES = list(_MAKERS)


@cache
def sample(name):
    return _MAKERS[name]()
