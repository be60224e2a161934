"""Which inequalities can join the paper's program on a space."""

from verifier.certificate.writing import Document
from verifier.kernel.errors import InvalidInput
from verifier.kernel.spaces.rank_cuts import RankCuts, has_rank_cuts
from verifier.kernel.spaces.setting import Setting
from verifier.kernel.spaces.square import has_square_shadow


def has_shadow(setting: Setting) -> bool:
    """Whether the space has a shadow of either kind: every irrep does, and qudits."""
    return setting.transform.shadow is not None or has_square_shadow(setting)


def require_shadow(setting: Setting) -> None:
    if not has_shadow(setting):
        raise InvalidInput("this space has no shadow: only qudits and irreps do")


def cuts_apply(setting: Setting, size: int) -> bool:
    """Whether some rank cut says anything at K = size. Then one does at every greater K."""
    return size > 0 and has_rank_cuts(setting) and bool(RankCuts(setting).active(size))


def stated_inequalities(setting: Setting, shadow: bool, cuts: bool) -> Document:
    """The keys with which a claim says that its program has these."""
    names = ["square_shadow" if has_square_shadow(setting) else "shadow"] if shadow else []
    return dict.fromkeys([*names, "rank_cuts"] if cuts else names, True)
