"""The numbers of sites that a sweep or a page covers."""

import re

from verifier.kernel.errors import InvalidInput, quote


def read_lengths(lengths: str | int | range, longest: int) -> range:
    """
    >>> read_lengths("5..7", 64), read_lengths(28, 64)
    (range(5, 8), range(28, 29))
    """
    if isinstance(lengths, range) and lengths.step == 1:
        lengths = f"{lengths.start}..{lengths.stop - 1}"
    match = re.fullmatch(r"([0-9]{1,9})(?:\s*\.\.\s*([0-9]{1,9}))?", str(lengths).strip())
    if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= longest:
        advice = f"write 28 or 5..30, from 1 to {longest}"
        raise InvalidInput(f"cannot read the lengths {quote(str(lengths))}: {advice}")
    return range(int(match[1]), int(match[2] or match[1]) + 1)
