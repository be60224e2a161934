"""The package and the second checker give the same verdict, on good and on corrupted proofs."""

import json
import random
import re
from collections import Counter
from functools import cache

import pytest
from sympy import I, Matrix, eye, sqrt

import verifier
from tests.second_checker import two_copies
from tests.second_checker.checker import check
from tests.second_checker.first import first_verdict
from tests.second_checker.spaces import named
from tests.second_checker.two_copies import LISTS, SCALARS
from tests.support import PAPER, ROOT, changed, leaves, load, member

FRESH = [
    ("su2:5", 2, ""),
    ("su3:1,1", 2, ""),
    ("su3:2,1", 2, ""),
    ("su3:2,1", 2, "pure"),
    ("su3:2,2", 2, ""),
    ("su3:2,2", 2, "shadow"),
    ("su3:2,2", 3, "shadow pure"),
    ("su4:1,0,1", 2, ""),
    ("spin:7/2", 3, "shadow"),
    ("spin:3/2", 3, "shadow pure"),
    ("qudits:n=4,q=2", 3, "shadow pure"),
    ("qudits:n=5,q=2", 3, "shadow"),
    ("qudits:n=6,q=2", 3, "shadow"),
    ("qudits:n=6,q=2", 3, "shadow pure"),
    ("qudits:n=4,q=3", 3, "pure"),
]
CORRUPTIONS = 25
ENRICHED = ["su3:1,1", "su3:2,2", "spin:7/2", "qudits:n=4,q=3"]


def text(value):
    if isinstance(value, Matrix):
        return [[text(entry) for entry in row] for row in value.tolist()]
    return str(value.expand())


def enriched(name):
    """A ray with all nine multipliers, complex frames, and a Y from the second checker.

    The solver leaves most multipliers out. Here the package must match Y in every entry, which
    pins down each sign, transpose and norm.
    """
    document, space = verifier.bound(name, 2).certificate, named(name)
    document, proof = changed(document, "claim/pure", True), document["proof"]
    ray = two_copies.read_multipliers(
        space, two_copies.read_frames(space, proof.get("frames", {})), proof
    )
    probes = load(PAPER / "su3-2-2-depth2.json")["proof"]["frames"]
    shapes = {
        label: eye(m) + Matrix(m, m, lambda a, b: a + I * b if a < b else 0)
        for label, sector in space.sectors.items()
        for m in [sector.identity.rows]
    }
    stated = {
        label: {"probes": probes[label]["probes"], "values": text(shape.T)}
        for label, shape in shapes.items()
        if shape.rows > 1
    }
    frames = two_copies.read_frames(space, stated)

    def written(label, block):
        inverse = (
            frames[label] if label in frames else sqrt(space.sectors[label].identity[0]) * eye(1)
        )
        inverse = inverse.inv().expand()
        return text(inverse * block * inverse.H)

    # The ray is scaled until the rest is a small change, and trace_A lifts Y off the boundary.
    given = {
        key: 10**12 * ray[key] + extra
        for key, extra in zip(SCALARS, (1, 10**7, 2, -3), strict=True)
    }
    for weight, key in enumerate(LISTS, 1):
        given[key] = {}
        for place, (label, sector) in enumerate(space.sectors.items()):
            unit = shapes[label] * sector.identity * shapes[label].H
            allowed = key not in ("Z", "pure") or sector.depth == 1
            given[key][label] = (
                10**12 * ray[key][label] + allowed * (weight + place) * unit
            ).expand()
    y = two_copies.remainder(space, proof["dimension"], given)
    given["Y"] = {label: (block + block.H) / 2 for label, block in y.items()}
    proof = {"method": "dual-ray", "dimension": proof["dimension"], "frames": stated}
    proof |= {key: text(given[key]) for key in SCALARS}
    proof |= {key: {s: written(s, b) for s, b in given[key].items()} for key in (*LISTS, "Y")}
    return changed(document, "proof", proof)


def example():
    page = (ROOT / "docs" / "reference" / "format.md").read_text(encoding="utf-8")
    return json.loads(re.search(r"```json(.*?)```", page, re.DOTALL)[1])


def fresh(space, depth, options):
    return verifier.bound(space, depth, **dict.fromkeys(options.split(), True)).certificate


SOURCES = {
    "format.md": (example,),
    **{
        path.relative_to(PAPER).as_posix(): (load, path)
        for path in sorted(PAPER.rglob("*.json"))
        if load(path)["claim"]["kind"] == "upper-bound"
    },
    **{
        f"{s} depth {depth} {options}".strip(): (fresh, s, depth, options)
        for s, depth, options in FRESH
    },
    **{f"{space} enriched": (enriched, space) for space in ENRICHED},
}


def corruptions(document, rng):
    """The same number of changed copies of any certificate. A change need not spoil the proof."""
    claim, proof = document["claim"], document["proof"]
    sectors = named(claim["space"]).sectors
    numbers = [("proof", *path) for path in leaves(proof) if path[0] in (*SCALARS, *LISTS, "Y")]
    values = [("proof", *path) for path in leaves(proof) if "values" in path] or numbers
    blocks = [("proof", key, label) for key in (*LISTS, "Y") for label in proof.get(key, {})]
    size = "root" if "root" in proof else "dimension"
    simple = [label for label, sector in sectors.items() if sector.identity.rows == 1]

    def edit(paths, pattern):
        path = rng.choice(paths)
        return changed(document, path, pattern.format(member(document, path)))

    yield "slightly more", edit(numbers, "{} + 1/10^30")
    yield "slightly less", edit(numbers, "{} - sqrt(2)/1000")
    yield "much more", edit(numbers, "7*({}) + 1")
    yield "sign flipped", edit(numbers, "-({})")
    yield "not Hermitian or not real", edit(numbers, "{} + I")
    yield "not a number", edit(numbers, rng.choice(["({})/0", "{} +", "sqrt(2 + sqrt(2))"]))
    yield "respelled", edit(numbers, " ({})*(1 + sqrt(2))^2/(3 + 2*sqrt(2)) + 0.0 ")

    path = rng.choice(blocks)
    dropped = changed(document, path, ...)
    yield "block dropped", dropped
    target = rng.choice([label for label in sectors if label != path[-1]])
    yield "block moved", changed(dropped, (*path[:-1], target), member(document, path))
    label = rng.choice([f"({path[-1]})", "99"])
    yield "bad label", changed(document, (*path[:-1], label), member(document, path))
    key, amount = rng.choice(LISTS), rng.choice(["1/1000", "-1/1000", "1"])
    yield (
        "block added",
        changed(document, ("proof", key), {**proof.get(key, {}), rng.choice(simple): amount}),
    )
    yield "scalar set", changed(document, ("proof", rng.choice(["B0", "trace_B"])), amount)

    yield "frame value", edit(values, rng.choice(["{} + 1/100", "({})*I", "3*({}) - 1"]))
    if frames := proof.get("frames"):
        label = rng.choice(list(frames))
        words, rows = frames[label]["probes"], frames[label]["values"]
        for key, value in rng.sample(
            [
                ("probes", words[::-1]),
                ("probes", words[:1] * len(words)),
                ("probes", ["f1", *words[1:]]),
                ("probes", ["f9", *words[1:]]),
                ("probes", words[1:]),
                ("values", rows[:1] * len(rows)),
            ],
            1,
        ):
            yield "frame altered", changed(document, ("proof", "frames", label, key), value)
        yield "frame dropped", changed(document, ("proof", "frames", label), ...)
    else:
        frame = {"probes": ["f1"], "values": [["1"]]}
        yield "needless frame", changed(document, "proof/frames", {rng.choice(simple): frame})
        yield "wrong size", changed(document, path, [["1", "0"], ["0", "1"]])

    for path in ("claim", "bound"), ("claim", "depth"), ("proof", size):
        for step in -1, 1:
            yield f"{path[1]} {step:+}", changed(document, path, member(document, path) + step)
    yield "purity toggled", changed(document, "claim/pure", ... if claim.get("pure") else True)
    listed = [s for s, sector in sectors.items() if sector.depth < claim["depth"]]
    listed.remove(rng.choice(listed))
    yield "detect", changed(changed(document, "claim/depth", ...), "claim/detect", listed)
    place = rng.choice([(), ("claim",), ("proof",)])
    yield "unknown key", changed(document, (*place, "extra"), 1)
    yield "key dropped", changed(document, (*place, rng.choice(list(member(document, place)))), ...)


@cache
def verdicts(name):
    """What changed, the document and both verdicts: for the certificate, and then its copies."""
    make, *arguments = SOURCES[name]
    document = make(*arguments)
    cases = [("nothing", document), *corruptions(document, random.Random(name))]
    return [(change, case, first_verdict(case), check(case)) for change, case in cases]


@pytest.mark.parametrize("name", SOURCES)
def test_the_checkers_agree(name):
    rows = verdicts(name)
    assert len(rows) == 1 + CORRUPTIONS
    assert rows[0][2:] == ("proved", "proved")
    for change, document, first, second in rows:
        assert first == second, f"{change}: {json.dumps(document)}"


def test_every_verdict_occurs_among_the_copies():
    counts = Counter(second for name in SOURCES for *_, second in verdicts(name)[1:])
    print(f"{len(SOURCES)} certificates, {counts.total()} copies: {dict(counts)}")
    assert all(counts[verdict] >= 100 for verdict in ("proved", "rejected", "malformed"))
