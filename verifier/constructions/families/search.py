"""The members of the families that give a wanted code, with the chain from each."""

from collections.abc import Callable, Iterator, Sequence

from flint import fmpz

from verifier.certificate.chains import CodeParameters, claim_of, largest_from, weakest_for
from verifier.certificate.documents import certificate
from verifier.certificate.writing import Document
from verifier.constructions.families.bch import bch_codes
from verifier.constructions.families.bicycles import bicycle_codes
from verifier.constructions.families.colour import colour_codes
from verifier.constructions.families.hypergraphs import hypergraph_codes
from verifier.constructions.families.member import Member
from verifier.constructions.families.parity import parity_codes
from verifier.constructions.families.reed_muller import reed_muller_codes
from verifier.constructions.families.residues import residue_codes
from verifier.constructions.families.surfaces import surface_codes, toric_codes
from verifier.kernel.limits import ACTIVE

# A family lists its members on up to so many sites of a prime dimension.
Family = Callable[[int, int], Iterator[Member]]
# The parameters of these come from a formula or a table. Those of hypergraph products are computed.
LISTED: tuple[Family, ...] = (
    parity_codes,
    residue_codes,
    colour_codes,
    surface_codes,
    toric_codes,
    bicycle_codes,
    reed_muller_codes,
    bch_codes,
)
COMPUTED: tuple[Family, ...] = (hypergraph_codes,)
FAMILIES = LISTED + COMPUTED


def _members_near(wanted: CodeParameters, families: Sequence[Family]) -> Iterator[Member]:
    """A longer code loses one of its distance for each site, so it cannot be much longer."""
    if wanted.family == "qudits" and fmpz(wanted.q).is_prime():
        longest = min(wanted.sites + wanted.sites // 2 + 1, ACTIVE.get()["sites"])
        for family in families:
            yield from family(longest, wanted.q)


def members_for(
    wanted: CodeParameters, most: int, families: Sequence[Family] = FAMILIES
) -> list[tuple[Member, CodeParameters]]:
    """Those that give the wanted code, each with the largest that it gives, up to K = `most`.

    The largest come first. Of these, one with the very length and dimension is what the question
    most likely means, and otherwise a short one is the quickest to check.
    """

    def rank(pair: tuple[Member, CodeParameters]) -> tuple[int, bool, int]:
        own, given = pair[0].parameters, pair[1]
        is_asked = (own.sites, own.dimension) == (given.sites, given.dimension)
        return -given.dimension, not is_asked, own.sites

    members = _members_near(wanted, families)
    pairs = ((own, largest_from(own.parameters, wanted, most)) for own in members)
    return sorted(((member, given) for member, given in pairs if given), key=rank)


def member_certificate(member: Member, wanted: CodeParameters | None = None) -> Document:
    """It claims all that is said of the member, or else only what the wanted code needs."""
    claim = claim_of(weakest_for(member.parameters, wanted) if wanted else member.parameters)
    return certificate("code-exists", claim, member.build()) | {"note": member.name}
