"""What an input holds, before it is given a meaning."""

from dataclasses import dataclass, field
from typing import Literal, TypeVar

from verifier.inputs.layouts.fields import Entry, Field
from verifier.inputs.layouts.stated import Stated
from verifier.kernel.errors import InvalidInput
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node

T = TypeVar("T")

# "hx" and "hz" are checks for certain. "x" and "z" may also be the two halves of [x|z], and
# "halfx" and "halfz" are said to be.
Role = Literal["", "hx", "hz", "x", "z", "halfx", "halfz", "graph", "words"]
Origin = Literal["a matrix", "a Matrix Market file", "an alist file", "a classical code"]

# A row takes as much memory as this many entries, however short it is.
_LEAST_FOR_A_ROW = 20
# Turning an amplitude into an exact number takes about as long as this many entries of a matrix.
_ENTRIES_FOR_AN_AMPLITUDE = 20

ONE_FORM = "give exactly one of 'codewords', 'stabilizers', 'hx' with 'hz', 'graph' and 'subgroup'"
ONE_SYMBOL = (
    "one element of GF(q²) for each site is read only for qubits; for other qudits, give rows "
    "[x|z] over GF(q), as Magma's StabilizerMatrix does with ExtendedFormat"
)


@dataclass
class Table:
    """A matrix. `layout` is set if the input marks it, as by a bar between X and Z.

    If the rows `are_generators`, as under the key `stabilizers`, they are not checks of one kind,
    and may stand at these `positions` among Pauli strings. One that `is_whole` was given by
    itself, so it is no block of a larger matrix. If `vertices` are listed, the rows are edges.
    Rows of different lengths can only be lists of sites, and `ragged` is the error otherwise.
    One that `is_shaped` came as an array, whose rows are no such lists.
    """

    rows: list[list[Entry]]
    role: Role = ""
    layout: str | None = None
    origin: Origin = "a matrix"
    phases: list[int] | None = None
    width: int = 0
    are_generators: bool = False
    positions: list[int] = field(default_factory=list)
    is_whole: bool = False
    vertices: list[int] = field(default_factory=list)
    is_gauge: bool = False
    ragged: str = ""
    is_shaped: bool = False

    def __post_init__(self) -> None:
        self.width = len(self.rows[0]) if self.rows else self.width


@dataclass(frozen=True)
class Dicke:
    """The unit vector of Sym^n with these occupation numbers."""

    counts: tuple[int, ...]


# A ket has the digits of its sites, is a Dicke state, or has a key of some other space.
Basis = tuple[int, ...] | Dicke | str


@dataclass
class Vectors:
    """An array of amplitudes, flattened by rows. If it `is_listed`, each row is a codeword."""

    shape: tuple[int, ...]
    entries: list[object]
    is_listed: bool


@dataclass
class Held:
    """Matrices, Pauli strings or codewords, and what the input states about them.

    `q`, `field` and `sites` are binding, and what is `stated` only settles a doubt. `alphabet` is
    the field of the entries: GF(4) serves qubits and ququarts alike. `names_field` says that the
    input has a word such as GF(4), and a `modulus` that it has one such as Z_4. `other_field` is
    what its words could also mean. `doubts` are warnings, unless a stated k fits. `copies` are
    other forms in which a record gives the same code.
    """

    tables: list[Table] = field(default_factory=list)
    strings: list[Node] = field(default_factory=list)
    kets: list[dict[Basis, str]] = field(default_factory=list)
    vectors: list[Vectors] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    alphabet: Field | None = None
    other_field: Field | None = None
    q: int | None = None
    modulus: int | None = None
    sites: int | None = None
    span: str | None = None
    stated: Stated = field(default_factory=Stated)
    doubts: list[str] = field(default_factory=list)
    copies: list["Held"] = field(default_factory=list)
    is_gauge: bool = False
    names_field: bool = False
    from_stim: bool = False
    names_polynomial: bool = False
    field: Field | None = None

    def include(self, other: "Held") -> None:
        self.tables += other.tables
        self.strings += other.strings
        self.kets += other.kets
        self.vectors += other.vectors
        self.q = agreed(self.q, other.q, "fields")
        self.modulus = self.modulus or other.modulus
        self.other_field = self.other_field or other.other_field
        self.notes += [note for note in other.notes if note not in self.notes]
        self.field = agreed(self.field, other.field, "fields")
        self.alphabet = agreed(self.alphabet, other.alphabet, "fields")
        self.sites = agreed(self.sites, other.sites, "numbers of sites")
        self.span = self.span or other.span
        self.stated |= other.stated
        self.doubts += other.doubts
        self.is_gauge |= other.is_gauge
        self.names_field |= other.names_field
        self.from_stim |= other.from_stim
        self.names_polynomial |= other.names_polynomial


def agreed(first: T | None, second: T | None, what: str) -> T | None:
    if first is not None and second is not None and first != second:
        both = [f"GF({x.q})" if isinstance(x, Field) else str(x) for x in (first, second)]
        other = " with another polynomial" if both[0] == both[1] else ""
        raise InvalidInput(f"two different {what} are given: {both[0]}, and {both[1]}{other}")
    return second if first is None else first


def is_list_of_sites(row: list[Entry]) -> bool:
    return len(set(row)) == len(row) and all(isinstance(x, int) and x >= 0 for x in row)


def require_size(height: int, width: int) -> None:
    """To be called before a matrix of this shape is formed. A site has at most two columns."""
    require_within("sites", width // 2, "the number of sites")
    require_within("entries", height * max(width, _LEAST_FOR_A_ROW), "the size of the matrix")


def require_generators(count: int) -> None:
    """Each pair of generators is tested for commuting. Edges and words cost no such square."""
    require_within("entries", count**2, "the number of generators")


def require_amplitudes(count: int) -> None:
    require_within("entries", _ENTRIES_FOR_AN_AMPLITUDE * count, "the number of amplitudes")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
