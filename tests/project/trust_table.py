"""Rewrite the table of docs/reference/trust.md: python -m tests.project.trust_table

It verifies each stored example, and records the kernel's files whose functions or classes are used.
"""

import functools
import gc
import pkgutil
import re
import sys
import textwrap
from collections import defaultdict
from importlib import import_module
from itertools import groupby
from pathlib import Path

import verifier
import verifier.kernel
from tests.support import PAPER, ROOT, load

PAGE = ROOT / "docs" / "reference" / "trust.md"
KERNEL = Path(verifier.kernel.__file__).parent
EXAMPLES = sorted([*(ROOT / "tests" / "project").glob("format-*/*.json"), *PAPER.rglob("*.json")])
TRACED = re.compile(r"(?<=<!-- traced -->\n).*?(?=<!-- end of traced -->)", re.DOTALL)
# These keys go with another, which names the form of the proof.
DETAILS = {"frames", "words", "point", "radius", "gram", "source", "note"}


@functools.cache
def kernel_files():
    """By module, the path under verifier/kernel. All are imported, so that no import is traced."""
    found = pkgutil.walk_packages(verifier.kernel.__path__, "verifier.kernel.")
    modules = [import_module(module.name) for module in found if not module.ispkg]
    return {x.__name__: Path(x.__file__).relative_to(KERNEL).as_posix() for x in modules}


@functools.cache
def caches():
    """A result that is cached would hide the code that made it."""
    kernel_files()
    cached = [thing for thing in gc.get_objects() if type(thing) is type(caches)]
    return [cache for cache in cached if cache.__module__.startswith("verifier.")]


def files_run_by(document):
    files, modules = kernel_files(), set()
    for cache in caches():
        cache.cache_clear()

    def on_call(frame, event, argument):
        if frame.f_code.co_filename == "<string>" and "_cls" in frame.f_locals:
            # The constructor of a named tuple belongs to no module by itself.
            modules.add(frame.f_locals["_cls"].__module__)
        if frame.f_code.co_name == "__init__":
            # A dataclass takes the fields of its bases without a call to them.
            modules.update(base.__module__ for base in type(frame.f_locals.get("self")).__mro__)
        modules.add(frame.f_globals.get("__name__"))

    earlier = sys.gettrace()
    sys.settrace(on_call)
    try:
        verifier.verify(document)
    finally:
        sys.settrace(earlier)
    return {files[name] for name in modules & files.keys()}


def form_of(document):
    """The kind of claim, and the method or the keys of its proof."""
    kind, proof = document["claim"]["kind"], document["proof"]
    if "method" in proof:
        return f"`{kind}` by `{proof['method']}`"
    if kind in ("code", "code-exists", "distance"):
        return f"`{kind}` by " + ", ".join(f"`{key}`" for key in sorted(proof.keys() - DETAILS))
    return f"`{kind}`"


def listed(files):
    """As 'exact/{matrix, number}', folder by folder."""
    parts = sorted(file.removesuffix(".py").rpartition("/")[::2] for file in files)
    texts = []
    for folder, own in groupby(parts, key=lambda part: part[0]):
        names = [name for _, name in own]
        if not folder:
            texts += [f"`{name}`" for name in names]
        elif len(names) == 1:
            texts.append(f"`{folder}/{names[0]}`")
        else:
            texts.append(f"`{folder}/{{{', '.join(names)}}}`")
    return ", ".join(texts) or "nothing more"


def paragraph(text):
    return textwrap.fill(text, 105, break_on_hyphens=False)


def traced_text():
    rows = defaultdict(set)
    for path in EXAMPLES:
        rows[form_of(load(path))] |= files_run_by(path)
    common = set.intersection(*rows.values())
    rest = set(kernel_files().values()).difference(*rows.values())
    lines = [paragraph(f"Every check runs {listed(common)}. Beyond those:"), ""]
    lines += ["| certificate | its examples also run |", "|---|---|"]
    lines += [f"| {form} | {listed(rows[form] - common)} |" for form in sorted(rows)]
    if rest:
        lines += ["", paragraph(f"Only other inputs, or a failure, run {listed(rest)}.")]
    return "\n" + "\n".join(lines) + "\n\n"


if __name__ == "__main__":
    text = traced_text()
    PAGE.write_text(TRACED.sub(lambda _: text, PAGE.read_text(encoding="utf-8")), encoding="utf-8")
