"""Seeded fuzzers. For a long run: python -m tests.kernel.reading.fuzzing COUNT [SEED [TARGET...]]

A long run fails if one input takes over SECONDS of processor time, or the process over BYTES.
"""

import io
import json
import random
import signal
import sys
import tempfile
from collections import Counter
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np
import scipy.sparse

import verifier
from tests.inputs import samples, sources
from tests.support import (
    CYCLIC_GROUP,
    EXAMPLES,
    FIVE_QUBIT,
    FOUR_QUBIT,
    PAPER,
    ROOT,
    changed,
    leaves,
    load,
    member,
)
from verifier.inputs.parameters import parse_parameters
from verifier.kernel.codes.nested.parser import parse_nested
from verifier.kernel.codes.nested.tower import Tower

SECONDS, BYTES = 5, 2 * 2**30

NUMBER_PIECES = [
    *"0123456789+-*/^(){}[].,eEiIj √−·π$\\\0²",
    *[
        "sqrt(",
        "Sqrt[",
        r"\sqrt{",
        r"\frac{",
        r"\tfrac",
        "}{",
        "exp(",
        "pi",
        "**",
        "//",
        "1e",
        "12",
    ],
]
SPACE_PIECES = [
    *"0123:,*+()=/. -nq",
    "su",
    "so",
    "sp",
    "g2:",
    "spin:",
    "sym:",
    "qudits:",
    "n=2",
    "q=3",
]
NUMBERS = ["-8*sqrt(105)/455", r"\frac{8\sqrt{105}}{455}", "exp(2*pi*I/3)", "(1+√2)^-3", "1.5e-3i"]
SPACES = ["su3:1,1", "spin:1+spin:1/2", "sym:n=3,q=3", "qudits:n=2,q=2*su2:1", "so5:1,0", "g2:1,0"]
NESTED = ["sqrt(2+sqrt(2))/2", r"\sqrt{5-2\sqrt{6}}", "1/√(1+√(3+√5))", "I*sqrt(1/2+sqrt(3))^3"]
PARAMETERS = ["((7,2,3))", "[[5, 1, 3]]_3", "((10,2^{4},3))_{2}", "⟦4,2,2⟧"]
PARAMETER_PIECES = [*"0123456789()[]{},_^ -⟦⦆٣²", "999999999"]
JULIA = [(EXAMPLES / "2_2_2.jl").read_text(encoding="utf-8")]
JULIA_PIECES = [*"0123456789+-*/[];,=zYCw# \n−", "//", ";;", " + ", "*z", "9" * 40]
LAYOUT_PIECES = [
    *"01239 \n\t,;|[](){}<>\"'+-*^_.:=#%&@IXYZixwWω²⊗†\0٣",
    *[
        "\n\n",
        "\\\\",
        "...",
        "Z(4)",
        "GF(9)",
        "Hx",
        "words:",
        "logical",
        "[[4,2,2]]",
        "e+9",
        "99999",
    ],
    *sources.PIECES,
]
CHOICES = {
    "layout": ["xz", "interleaved", "css", "both", "halves", "gf4", "graph", "supports"],
    "space": ["sym:n=4", "qubits:4", "spin:3/2"],
    "record": ["0", "17"],
    "field": [2, 3, 4, 5, 6],
    "span": ["linear", "additive"],
    "sites": [1, 5, 9],
    "count_from": [0, 1],
    "alist": ["columns-first", "rows-first"],
}
VALUES = [
    None,
    True,
    0,
    1,
    -1,
    2,
    3,
    0.5,
    "",
    "I",
    "1,1",
    "f1",
    "sqrt(2)",
    "9" * 30,
    [],
    {},
    [[]],
    [1],
    ...,
]
# Small enough that no accepted input takes long.
LIMITS = {"dimension": 30, "sites": 12, "coordinates": 60, "group_order": 200, "local_dimension": 5}

CODES = [
    {"space": "qudits:n=2,q=4", "field_stabilizers": {"rows": [[1, 2, 0, 0]], "linear": True}},
    {"hx": samples.SHOR_X, "hz": samples.SHOR_Z, "n": 9, "k": 1, "q": 2},
    {"stabilizers": ["-X0*X1", "ZZ", {"row": [1, 1, 1, 1], "phase": 0}]},
    {"stabilizers": [["1", "w", "w^2", "1"], ["w", "w^2", "1", "w"]], "field": "GF(4)"},
    {"graph": samples.RING, "words": samples.WORDS},
    {"graph": {"0": [1], "1": [0]}, "words": [[0, 1]]},
    {"codewords": [{"00": 1, "11": 1}]},
    samples.QUTRIT_ROWS,
    *json.loads(json.dumps(list(sources.RECORDS.values()))),
    [[[1, 1]], [[1, 1]]],
]
ROUNDED = {"space": "sym:n=4,q=2", "codewords": [{"0": "0.7071", "4": "0.7072"}, {"2": 1}]}
QUBIT_SECTORS = verifier.decompose({"generators": [[[1, 0], [0, "I"]]]})
FILES = [
    *(
        (verifier.verify, load(PAPER / "four-qubit" / f"{x}.json"))
        for x in ("code", "unique", "no-larger")
    ),
    (verifier.verify, load(PAPER / "su3-2-2-depth2.json")),
    (verifier.verify, verifier.bound(QUBIT_SECTORS, 2).certificate),
    (verifier.verify, verifier.bound("spin:0+spin:1", 2).feasible_certificate),
    (verifier.enumerate_code, FOUR_QUBIT),
    (verifier.enumerate_code, FIVE_QUBIT),
    (
        verifier.enumerate_code,
        {"space": "qudits:n=2,q=3", "stabilizers": [{"row": [1, 1, 0, 0], "phase": 1}]},
    ),
    (verifier.enumerate_code, {"space": "qudits:n=2,q=2", "codewords": [{"00": 1, "11": "I"}]}),
    (
        verifier.enumerate_code,
        {"space": "su3:1,1", "codewords": [{"2,1,0/2,0/1": 1, "2,1,0/1,1/1": 2}]},
    ),
    (verifier.enumerate_code, {"space": "so5:0,1", "codewords": [{"f1 f2 v": 1}, {"v": 1}]}),
    (verifier.enumerate_code, {"space": "spin:0+spin:1", "codewords": [{"1:0": 1, "2:-1": 1}]}),
    (
        verifier.enumerate_code,
        {"space": "spin:2", "subgroup": {"name": "2T", "dimension": 3, "index": 1}},
    ),
    (verifier.enumerate_code, {"space": "spin:1", "codewords": [{"1": NESTED[0], "0": 1}]}),
    (verifier.verify, verifier.distance(FIVE_QUBIT).certificate),
    (verifier.enumerate_code, verifier.distance(FIVE_QUBIT).certificate),
    (verifier.verify, verifier.enumerate_code(CODES[0]).certificate),
    (verifier.verify, verifier.refine(ROUNDED, 2).certificate),
    (verifier.verify, verifier.import_certificate(EXAMPLES / "2_2_2.jl")),
    (verifier.transform, QUBIT_SECTORS),
    (verifier.decompose, CYCLIC_GROUP),
]
LEMMAS = list(map(load, sorted((ROOT / "tests/project/format-3").glob("code-*.json"))))


def garbled(generator, text, pieces):
    for _ in range(generator.randint(1, 3)):
        start = generator.randint(0, len(text))
        inserted = "".join(generator.choices(pieces, k=generator.randint(0, 2)))
        text = text[:start] + inserted + text[start + generator.randint(0, 2) :]
    return text


def numbers(generator, _):
    return verifier.parse_number, garbled(
        generator, generator.choice(["", *NUMBERS]), NUMBER_PIECES
    )


def spaces(generator, _):
    text = garbled(generator, generator.choice(SPACES), SPACE_PIECES)
    return verifier.transform, "" if text == "-" else text


def nested_roots(generator, _):
    text = garbled(generator, generator.choice(NESTED), NUMBER_PIECES)
    return partial(parse_nested, tower=Tower()), text


def parameters(generator, _):
    return parse_parameters, garbled(generator, generator.choice(PARAMETERS), PARAMETER_PIECES)


def written(folder, content, name="fuzzed"):
    (path := Path(folder) / name).write_bytes(content)
    return path


def imports(generator, folder):
    text = garbled(generator, generator.choice(JULIA), JULIA_PIECES)
    return verifier.import_certificate, written(folder, text.encode(), "2_2_2.jl")


def enumerating(source, second=None, **choices):
    return verifier.enumerate_code(verifier.load_code(source, second, **choices))


def layouts(generator, folder):
    """A text in some layout, garbled, now and then with a flag or a second file."""
    text = garbled(generator, generator.choice(samples.TEXTS), LAYOUT_PIECES)
    choices = {k: generator.choice(v) for k, v in CHOICES.items() if generator.random() < 0.06}
    if generator.random() < 0.1:
        choices["second"] = written(folder, generator.choice(samples.TEXTS).encode(), "second")
    return partial(enumerating, **choices), written(folder, text.encode())


def code_objects(generator, _):
    return with_one_change(generator, verifier.enumerate_code, generator.choice(CODES))


def archives(generator, folder):
    matrix, file = np.array(samples.HAMMING, dtype=np.uint8), io.BytesIO()
    savers = [
        partial(np.save, file, matrix),
        partial(np.savez, file, hx=matrix, hz=matrix),
        partial(np.savez_compressed, file, matrix),
        partial(np.save, file, np.eye(8, 2) * 0.5j),
        partial(np.savez, file, codewords=np.eye(2, 5, dtype=np.float32), space="sym:n=4"),
        partial(scipy.sparse.save_npz, file, scipy.sparse.csr_array(matrix), compressed=False),
    ]
    generator.choice(savers)()
    content = bytearray(file.getvalue())
    content[generator.randrange(len(content))] = generator.choice(b"\0\1\xff(),'019fOSU")
    return verifier.enumerate_code, written(folder, content)


def structures(generator, _):
    return with_one_change(generator, *generator.choice(FILES))


IRREP_BOUNDS = [
    changed(load(ROOT / "tests" / "project" / "format-3" / f"{name}.json"), path, value)
    for name, path, value in [
        ("square-shadow", "proof/rank_cuts", {"2,0": "0"}),
        ("feasible-with-cuts", "claim/pure", False),
        ("support", "claim/pure", False),
        ("three-copies-symmetric", "claim/space", "sym:n=5,q=4"),
    ]
]


def irrep_bounds(generator, _):
    return with_one_change(generator, verifier.verify, generator.choice(IRREP_BOUNDS))


def with_one_change(generator, read, document):
    """One member of a valid file is replaced, removed, garbled or renamed."""
    path = generator.choice(list(leaves(document)))
    path = path if generator.random() < 0.6 else path[: generator.randint(1, len(path))]
    old, pieces, choice = (
        member(document, path),
        NUMBER_PIECES + SPACE_PIECES,
        generator.randrange(3),
    )
    if choice == 0 and isinstance(path[-1], str):
        renamed = (*path[:-1], garbled(generator, path[-1], pieces))
        return read, changed(changed(document, path, ...), renamed, old)
    if choice == 1 and isinstance(old, str):
        return read, changed(document, path, garbled(generator, old, pieces))
    return read, changed(document, path, generator.choice(VALUES))


def lemmas(generator, _):
    """A proof by generators, a chain or a product, checked or written out."""
    chosen = generator.choice([verifier.verify, verifier.load_code, verifier.generators])

    def read(document):
        with verifier.override_limits(local_dimension=6):
            return chosen(document)

    return with_one_change(generator, read, generator.choice(LEMMAS))


TREES = list(map(load, sorted((ROOT / "tests/project/format-3").glob("stabilizer-bound-*.json"))))


def trees(generator, _):
    """A bound on stabilizer codes, checked and laid out."""
    return with_one_change(generator, verifier.show, generator.choice(TREES))


DISTANCES = list(map(load, sorted((ROOT / "tests/project/format-3").glob("*distance*.json"))))


def distances(generator, _):
    """A claim about a distance, checked, laid out, or taken as a code."""
    read = generator.choice([verifier.verify, verifier.show, verifier.distance])
    return with_one_change(generator, read, generator.choice(DISTANCES))


def file_bytes(generator, folder):
    read, document = generator.choice(FILES)
    content = bytearray(json.dumps(document).encode(generator.choice(["utf-8", "utf-8", "utf-16"])))
    for _ in range(generator.randint(1, 2)):
        start = generator.randrange(len(content))
        byte = generator.choice([generator.randrange(256), generator.choice(content)])
        content[start : start + generator.randint(0, 2)] = [byte]
    return read, written(folder, content)


TARGETS = [numbers, nested_roots, spaces, parameters, structures, file_bytes]
TARGETS += [layouts, code_objects, archives, imports, lemmas, distances, irrep_bounds, trees]


class TooSlow(Exception):
    pass


@contextmanager
def at_most(seconds):
    """A cap on processor time, or none."""
    if seconds is None:
        yield
        return

    def stop(*_):
        raise TooSlow(f"over {seconds} s")

    signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def fuzz(target, count, seed=0, seconds=None):
    """How often each outcome came. Any other exception, or an unprintable message, is a fault."""
    generator, outcomes = random.Random(seed), Counter()
    with tempfile.TemporaryDirectory() as folder, verifier.override_limits(**LIMITS):
        for _ in range(count):
            read, given = target(generator, folder)
            try:
                with at_most(seconds):
                    read(given)
                outcomes["result"] += 1
            except (verifier.InvalidInput, verifier.Rejected) as refusal:
                assert str(refusal).isprintable(), given
                outcomes["refusal"] += 1
            except Exception as error:
                error.add_note(
                    f"input: {given.read_bytes() if isinstance(given, Path) else given!r}"
                )
                raise
    return outcomes


if __name__ == "__main__":
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))
    for fuzzer in TARGETS:
        if fuzzer.__name__ in sys.argv[3:] or not sys.argv[3:]:
            outcomes = fuzz(fuzzer, *map(int, sys.argv[1:3]), seconds=SECONDS)
            print(fuzzer.__name__, dict(outcomes), flush=True)
