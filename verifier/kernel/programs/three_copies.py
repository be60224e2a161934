"""What the three-copy programs share. docs/proofs/three-copies.md proves every constraint.

The unknowns are the invariants of P⊗P⊗P. For each symmetry type there is a block W, which says
that |P⟩⟩⟨⟨P| ⊗ P is positive, and a block U, which says so of |P⟩⟩⟨⟨P| ⊗ (1 − P). The two-copy
enumerator A is linear in the unknowns, so its inequalities join them as blocks of size 1.
"""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property

from flint import fmpq

from verifier.kernel.exact.matrix import Matrix
from verifier.kernel.programs.forms import Form, FormProgram, weighted_sum
from verifier.kernel.spaces.setting import Setting

# The index of the only row of a block of size 1. Other rows are indexed by sectors.
SCALAR_ROW = -1


class ThreeCopyProgram(FormProgram):
    """Sectors are numbered 0 to n. A block's label is its name, a space, and its place."""

    def __init__(self, setting: Setting, size: int, rows: dict[str, Sequence[int]]) -> None:
        """`rows` has the rows of the blocks W and U at each place."""
        self.setting, self.size = setting, size
        self.n = len(setting.transform.sectors) - 1
        # Every code detects the identity: that is P² = P.
        self.detected = sorted(setting.detected | {0})
        labelled: dict[str, Sequence[int]] = {}
        for place, indices in rows.items():
            # Purity makes the rows of the vanishing sectors zero.
            if kept := [index for index in indices if index not in setting.vanishing]:
                labelled[f"W {place}"] = labelled[f"U {place}"] = kept
        for sector in range(self.n + 1):
            labelled[f"shadow {sector}"] = [SCALAR_ROW]
            labelled[f"gap {sector}"] = [SCALAR_ROW]
        self.rows = labelled

    @abstractmethod
    def code_entry(self, place: str, row: int, column: int) -> Form:
        """An entry of W."""

    @abstractmethod
    def complement_entry(self, place: str, row: int, column: int) -> Form:
        """An entry of U."""

    @abstractmethod
    def enumerator(self, sector: int) -> Form:
        """A in this sector, normalized to A_0 = 1."""

    @cached_property
    def images(self) -> tuple[Matrix, Matrix]:
        """The matrices that take A to B and to the shadow enumerator."""
        return self.setting.transform.matrix, self.setting.transform.shadow_matrix

    def entry(self, label: str, row: int, column: int) -> Form:
        name, place = label.split()
        if name == "W":
            return self.code_entry(place, row, column)
        if name == "U":
            return self.complement_entry(place, row, column)
        sector, (matrix, shadow) = int(place), self.images
        if name == "shadow":
            return self._image(shadow, sector)
        twirl = self._image(matrix, sector)
        return weighted_sum([(fmpq(self.size), twirl), (fmpq(-1), self.enumerator(sector))])

    def _image(self, matrix: Matrix, sector: int) -> Form:
        """One entry of matrix·A."""
        others = range(self.n + 1)
        return weighted_sum([(matrix[sector, k].rational(), self.enumerator(k)) for k in others])
