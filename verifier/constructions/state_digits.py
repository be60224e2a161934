"""Codewords in decimals, for a code that is given by generators, by a graph or by lemmas."""

from fractions import Fraction
from functools import cache

from flint import arb, ctx, fmpq

from verifier.certificate.expansion.proofs import code_states
from verifier.certificate.expansion.states import State, key_of
from verifier.certificate.writing import Document
from verifier.constructions.numerical.amplitudes import IMAGINARY_UNIT, decimal_word
from verifier.kernel.exact.number import Number
from verifier.kernel.reading.node import Node


def has_only_groups(proof: Node) -> bool:
    """Whether every code that a proof starts from is given by generators or by a graph."""
    members = proof.members()
    if "from" in members or "factors" in members:
        premises = [members["from"]] if "from" in members else members["factors"].items()
        return all(has_only_groups(premise.members()["proof"]) for premise in premises)
    return bool(members.keys() & {"stabilizers", "field_stabilizers", "graph"})


def _rational(value: arb) -> fmpq:
    mantissa, exponent = value.mid().man_exp()
    return fmpq(mantissa) * fmpq(2) ** int(exponent)


def rounded_states(certificate: Document, places: int) -> list[Document]:
    """For a proof that `has_only_groups`. Its codewords are orthogonal, with ±1 as every size."""

    @cache
    def text(size: Number, turn: Fraction, support: int) -> str:
        with ctx.workprec(4 * places + 64):
            sine, cosine = arb.sin_cos_pi_fmpq(fmpq(2 * turn.numerator, turn.denominator))
            real, imaginary = (_rational(part / arb(support).sqrt()) for part in (cosine, sine))
        value = size * (IMAGINARY_UNIT * imaginary + real)
        return str(decimal_word({0: value}, ["0"], places).get("0", "0"))

    def word(state: State) -> Document:
        return {key_of(ket, q): text(*amplitude, len(state)) for ket, amplitude in state.items()}

    states, q = code_states(certificate)
    return list(map(word, states))
