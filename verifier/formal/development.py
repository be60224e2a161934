"""The files in `coq`, joined with the data of one proof into a file that stands alone."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.resources import files

THEOREM = "no_larger_code"
_OWN_IMPORT = re.compile(r"^From MacWilliams Require .*\n", re.MULTILINE)
_END_OF_STATEMENT = """\
(* The statement ends here. The rest of the file proves `claim`, and its last line prints whatever
   the proof assumes. *)
"""


@dataclass(frozen=True)
class Script:
    """`definitions` and `lemmas` name files of the development. `proof` is a term of type `claim`,
    with one hole for a test that computes to true."""

    definitions: tuple[str, ...]
    claim: str
    lemmas: tuple[str, ...]
    data: str
    proof: str

    @property
    def statement(self) -> str:
        return f"{joined(self.definitions)}\n{self.claim}"

    @property
    def theorem(self) -> str:
        return (
            f"Theorem {THEOREM} : claim.\n"
            f"Proof. refine ({self.proof} _); vm_cast_no_check (erefl true). Qed.\n\n"
            f"Print Assumptions {THEOREM}.\n"
        )

    @property
    def text(self) -> str:
        parts = self.statement, _END_OF_STATEMENT, joined(self.lemmas), self.data, self.theorem
        return "\n".join(parts)


def joined(names: Iterable[str]) -> str:
    """These files of the development, without their imports of each other."""
    sources = (files(__package__).joinpath("coq", f"{name}.v").read_text("utf-8") for name in names)
    return "\n".join(_OWN_IMPORT.sub("", source).lstrip("\n") for source in sources)


def conclusion(bound: int, purity: str | None) -> str:
    """The end of a claim. N.of_nat writes K in binary, as the bound may be very large."""
    return (f"{purity} ->\n  " if purity else "") + f"(N.of_nat K <= {bound})%num.\n"
