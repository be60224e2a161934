"""Certificates that the tests of `formalize` share."""

import verifier
from tests.support import PAPER, ROOT, certificate, load

STORED = ROOT / "tests" / "project"


def found(space, depth=None, **options):
    return verifier.bound(space, depth, **options).certificate


def stored(name):
    return load(STORED / f"{name}.json")


def paper():
    return load(PAPER / "su3-2-2-depth2.json")


def with_roots():
    """A ray times a positive number that is negative if its root is rounded down too early."""
    ray = found("qubits:5", 3, shadow=True)
    factor = "(sqrt(2) - 1.41421356)"

    def scaled(value):
        if isinstance(value, dict):
            return {key: scaled(member) for key, member in value.items()}
        return f"({value})*{factor}"

    plain = {key: ray["proof"][key] for key in ("method", "dimension")}
    multipliers = {key: scaled(value) for key, value in ray["proof"].items() if key not in plain}
    return certificate("upper-bound", ray["claim"], {**plain, **multipliers})
