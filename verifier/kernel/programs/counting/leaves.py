"""The two ways to show that no counts lie in a box: a sum, and a congruence."""

from verifier.kernel.errors import Rejected
from verifier.kernel.programs.counting.counts import Box, Counts, Multipliers, count_text


def sum_sides(counts: Counts, box: Box, multipliers: Multipliers) -> tuple[int, int]:
    """Bounds on scale·Σ multiplier·count: from above by the unknowns, from below by the box."""
    most = least = 0
    for count, multiplier in multipliers.items():
        interval = counts.interval(count, box)
        end = interval.lower if multiplier >= 0 else interval.upper
        if end is None:
            raise Rejected(f"{count_text(count)} has a negative multiplier, but no upper end")
        least += counts.scale * multiplier * end
    for unknown, coefficient in counts.coefficients(multipliers).items():
        interval = counts.unknown_interval(unknown, box)
        end = interval.upper if coefficient > 0 else interval.lower
        if end is None:
            raise Rejected(f"the unknown {count_text(unknown)} has no upper end")
        most += coefficient * end
    return most, least


def check_sum(counts: Counts, box: Box, multipliers: Multipliers) -> None:
    most, least = sum_sides(counts, box, multipliers)
    if most >= least:
        raise Rejected("the sum is no contradiction: its upper bound is not below its lower bound")


def residues(counts: Counts, box: Box, multipliers: Multipliers, modulus: int) -> tuple[int, int]:
    """The residue of scale·Σ multiplier·count: by the fixed unknowns, and by the fixed counts."""
    by_unknowns = by_counts = 0
    for count, multiplier in multipliers.items():
        interval = counts.interval(count, box)
        if not counts.is_integer(count):
            raise Rejected(f"{count_text(count)} need not be an integer")
        if interval.is_fixed:
            by_counts += counts.scale * multiplier * interval.lower
        elif counts.scale * multiplier % modulus:
            raise Rejected(f"{count_text(count)} is not fixed, and its term does not vanish")
    for unknown, coefficient in counts.coefficients(multipliers).items():
        interval = counts.unknown_interval(unknown, box)
        if interval.is_fixed:
            by_unknowns += coefficient * interval.lower
        elif coefficient % modulus:
            raise Rejected(f"the unknown {count_text(unknown)} is not fixed, and does not drop out")
    return by_unknowns % modulus, by_counts % modulus


def check_congruence(counts: Counts, box: Box, multipliers: Multipliers, modulus: int) -> None:
    by_unknowns, by_counts = residues(counts, box, multipliers, modulus)
    if by_unknowns == by_counts:
        raise Rejected("the congruence is no contradiction: its two sides agree")
