"""The n, k and d that an input states. They settle a doubt, but tables do have misprints."""

from dataclasses import astuple, dataclass, replace

from verifier.kernel.errors import shorten


@dataclass(frozen=True)
class Stated:
    """`dimension` is K. The distance is said to lie from `least` to `most`.

    If `is_space_guessed`, the input has amplitudes, and states no space for them.
    """

    n: int | None = None
    k: int | None = None
    dimension: int | None = None
    least: int | None = None
    most: int | None = None
    is_space_guessed: bool = False

    def __or__(self, other: "Stated") -> "Stated":
        """What either states. The first one wins."""
        pairs = zip(astuple(self), astuple(other), strict=True)
        return Stated(*(second if first is None else first for first, second in pairs))

    @property
    def has_size(self) -> bool:
        return self.k is not None or self.dimension is not None

    def distance_alone(self) -> "Stated":
        return replace(self, n=None, k=None, dimension=None)

    def fits(self, n: int, q: int, dimension: int) -> bool:
        has_k = self.k is None or (self.k <= n and q**self.k == dimension)
        return has_k and self.n in (None, n) and self.dimension in (None, dimension)

    def size_warnings(self, n: int, q: int, dimension: int) -> list[str]:
        if self.fits(n, q, dimension):
            return []
        sizes = {"n": self.n, "k": self.k, "K": self.dimension}
        own = " and ".join(f"{name} = {shorten(x)}" for name, x in sizes.items() if x is not None)
        k = next((k for k in range(n + 1) if q**k == dimension), None)
        found = f"K = {shorten(dimension)}" if k is None or self.k is None else f"k = {k}"
        return [f"the code has n = {n} and {found}, which disagrees with the input's own {own}"]

    def distance_warnings(self, lower: int | None, upper: int | None) -> list[str]:
        """The distance was proved to lie from `lower` to `upper`. None is no bound."""
        if self.is_space_guessed and upper == 1 and self.least != 1:
            return ["as qudits, these amplitudes detect no error; --space names another space"]
        if upper is not None and self.least is not None and upper < self.least:
            found, own = f"d {'=' if lower == upper else '≤'} {upper}", f"≥ {self.least}"
        elif lower is not None and self.most is not None and lower > self.most:
            found, own = f"d {'=' if lower == upper else '≥'} {lower}", f"≤ {self.most}"
        else:
            return []
        own = f"= {self.least}" if self.least == self.most else own
        return [f"the code has {found}, which disagrees with the input's own d {own}"]
