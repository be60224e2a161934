"""What a user can say about a layout, where the input itself does not."""

from dataclasses import dataclass

from verifier.certificate.writing import Document
from verifier.kernel.errors import InvalidInput, quote

LAYOUTS = ("xz", "interleaved", "css", "both", "halves", "gf4", "graph", "supports")
SPANS = ("linear", "additive")
ALIST_ORDERS = ("columns-first", "rows-first")


@dataclass(frozen=True)
class Choices:
    """Each is a flag of the commands and a keyword of `load_code`. None leaves it open."""

    layout: str | None = None
    field: int | None = None
    span: str | None = None
    sites: int | None = None
    count_from: int | None = None
    alist: str | None = None
    subsystem: bool | None = None
    record: str | None = None
    space: str | Document | None = None

    def __post_init__(self) -> None:
        allowed = {"layout": LAYOUTS, "span": SPANS, "count_from": (0, 1), "alist": ALIST_ORDERS}
        for name, value in self.made().items():
            if name in allowed and value not in allowed[name]:
                listed = ", ".join(map(str, allowed[name]))
                raise InvalidInput(f"{flag(name)} is one of {listed}, not {quote(str(value))}")

    def made(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if value is not None}

    def refuse(self, subject: str, *names: str) -> None:
        """A flag that cannot apply is an error, since its user expects it to change something."""
        for name in names:
            if name in self.made():
                raise InvalidInput(f"{flag(name)} does not apply to {subject}")


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")
