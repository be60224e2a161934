"""The methods `supporting-identity` and `dual-ray`."""

import re
from itertools import combinations

from sympy import I, Matrix, zeros

from tests.second_checker import irreps
from tests.second_checker.reading import (
    Malformed,
    Rejected,
    by_sector,
    fields,
    integer,
    members,
    need,
    read_hypotheses,
    string,
    surd,
)
from tests.second_checker.spaces import read_name

SCALARS = ("A0", "trace_A", "B0", "trace_B")
LISTS = ("Z", "loewner", "B", "shadow", "pure")
IRREP_KEYS = ("square_shadow", "square_frames", "rank_cuts")


def number(value):
    return surd(value).to_sympy()


def square(value, size):
    rows = value if isinstance(value, list) else [[value]]
    need(len(rows) == size, Malformed)
    need(all(isinstance(row, list) and len(row) == size for row in rows), Malformed)
    return Matrix([[number(entry) for entry in row] for row in rows])


def is_zero(block):
    return not any(block.expand())


def is_positive(block):
    subsets = (c for k in range(block.rows) for c in combinations(range(block.rows), k + 1))
    return all(block[c, c].det("laplace").expand() >= 0 for c in subsets)


def probe(space, word, highest):
    for letter in string(word).split():
        match = re.fullmatch(r"f(\d+)(?:\^(\d+))?", letter)
        need(match and 1 <= int(match[1]) <= len(space.lowering), Malformed)
        for _ in range(int(match[2] or 1)):
            highest = highest * space.lowering[int(match[1]) - 1]
    return highest.domain.to_sympy(highest.getitem(0, 0))


def read_frames(space, value):
    """For each stated frame, the matrix F that writes it in ours. A bad frame has a singular F."""
    frames = {}
    for label, frame in by_sector(space, value).items():
        frame, copies = fields(frame, ("probes", "values")), space.sectors[label].copies
        size = len(copies)
        need(isinstance(frame["probes"], list) and len(frame["probes"]) == size > 1, Malformed)
        ours = Matrix([[probe(space, word, h) for h in copies] for word in frame["probes"]])
        values = square(frame["values"], size)
        frames[label] = ours.inv() * values.T if ours.det() else zeros(size)
    return frames


def read_multiplier(space, frames, value):
    """A list of blocks, with every sector present and written in our frames."""
    blocks = {label: 0 * sector.identity for label, sector in space.sectors.items()}
    for label, entries in by_sector(space, value).items():
        block = square(entries, blocks[label].rows)
        need(is_zero(block - block.H), Malformed)
        if block.rows == 1:
            blocks[label] = block * space.sectors[label].identity
        elif not is_zero(block):
            need(label in frames, Malformed)
            blocks[label] = (frames[label] * block * frames[label].H).expand()
    return blocks


def read_irrep_terms(space, claim, detected, k, proof):
    """Their sum as a row in vec(A), their multipliers, and their frames."""
    (family, dynkin), total = read_name(claim["space"]), zeros(1, space.to_b.cols)
    blocks, frames = [], {}
    if proof.keys() & {"square_shadow", "square_frames"}:
        need(family != "qudits" and dynkin != dynkin[::-1], Malformed)
        own = irreps.square(dynkin, family != "su")
        frames = read_frames(own, proof.get("square_frames", {}))
        blocks += read_multiplier(own, frames, proof.get("square_shadow", {})).values()
        total += Matrix([[entry for block in blocks for entry in block.T]]) * own.to_b
    if "rank_cuts" in proof:
        need(family == "su" and len(dynkin) > 1, Malformed)
        need(any(space.sectors[s].depth == 1 for s in detected), Malformed)
        for label, value in members(proof["rank_cuts"]).items():
            need(label in irreps.cuts(dynkin) and not (y := number(value)).has(I), Malformed)
            dimension, squares = irreps.cuts(dynkin)[label]
            total += y * (dimension // k) * squares
            total[0] -= y * space.dimension * next(iter(space.sectors.values())).identity[0]
            blocks.append(Matrix([y]))
    return total, blocks, frames


def remainder(space, k, given, further=None):
    # Tr(W·A) is vec(Wᵀ)·vec(A), so each side of the identity is a row vector.
    on_a, on_b, on_shadow = [], [], []
    for label, sector in space.sectors.items():
        z, loewner, b, shadow, pure = (given[key][label] for key in LISTS)
        a0, b0 = (given["A0"], given["B0"]) if sector.depth == 0 else (0, 0)
        on_a += list(((a0 + given["trace_A"]) * sector.identity - z + loewner - pure).T)
        on_b += list(((b0 + given["trace_B"]) * sector.identity + k * (z - loewner) - b).T)
        on_shadow += list(shadow.T)
    total = Matrix([on_a]) + Matrix([on_b]) * space.to_b
    if further is not None:
        total -= further
    if any(on_shadow):
        total -= Matrix([on_shadow]) * space.to_shadow
    entries = iter(total.expand())
    sizes = {label: sector.identity.rows for label, sector in space.sectors.items()}
    return {s: Matrix(m, m, [next(entries) for _ in range(m * m)]).T for s, m in sizes.items()}


def read_multipliers(space, frames, proof):
    given = {key: number(proof.get(key, 0)) for key in SCALARS}
    need(not any(value.has(I) for value in given.values()), Malformed)
    need("shadow" not in proof or space.to_shadow is not None, Malformed)
    return given | {k: read_multiplier(space, frames, proof.get(k, {})) for k in (*LISTS, "Y")}


def two_copies(space, claim, method, proof, version):
    """The bound that the proof gives."""
    detected, vanishing = read_hypotheses(space, claim)
    optional = ("frames", "Y", *SCALARS, *LISTS, *(IRREP_KEYS if version >= 3 else ()))
    if method == "dual-ray":
        proof = fields(proof, ("method", "dimension"), optional)
        k = integer(proof["dimension"], 1)
    else:
        proof = fields(proof, ("method", "root", "A0", "trace_A", "Y", "Z"), ("frames",))
        k = integer(proof["root"], 0)
    frames = read_frames(space, proof.get("frames", {}))
    given = read_multipliers(space, frames, proof)
    further, on_further, square_frames = read_irrep_terms(space, claim, detected, k, proof)

    # All is read before anything is checked, since only a well-formed document can be rejected.
    for frame in *frames.values(), *square_frames.values():
        need(frame.det("laplace").expand() != 0, Rejected)
    need(all(map(is_positive, on_further)), Rejected)
    for key, allowed in ("Z", detected), ("pure", vanishing):
        need(all(s in allowed or is_zero(block) for s, block in given[key].items()), Rejected)
    y = remainder(space, k, given, further)
    if method == "dual-ray":
        y = {label: ((block + block.H) / 2).expand() for label, block in y.items()}
        positive = [y, given["loewner"], given["B"], given["shadow"]]
        a0, trace_a, b0, trace_b = (given[key] for key in SCALARS)
        value = (
            a0 * k**2 / space.dimension + trace_a * k + b0 * k / space.dimension + trace_b * k**2
        )
        need(value.expand() < 0, Rejected)
    else:
        positive = [given["Y"], given["Z"]]
        need((given["trace_A"] + given["A0"] * k / space.dimension).expand() == 0, Rejected)
        need(given["A0"] < 0, Rejected)
    need("Y" not in proof or all(is_zero(y[s] - given["Y"][s]) for s in y), Rejected)
    need(all(is_positive(block) for blocks in positive for block in blocks.values()), Rejected)
    return k - 1 if method == "dual-ray" else k
