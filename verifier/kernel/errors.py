"""The ways in which a request fails, one for each non-zero exit status."""

from flint import fmpz


class Rejected(Exception):
    """A well-formed certificate does not prove its claim (exit status 1)."""


class InvalidInput(ValueError):
    """The input is malformed, unsupported or over a limit (exit status 2)."""


class Undecided(Exception):
    """A search could not decide (exit status 3). `partial` is a weaker result that was proved."""

    def __init__(self, message: str, partial: object = None) -> None:
        super().__init__(message)
        self.partial = partial


def printable(text: str) -> str:
    """Escape whatever could start a line or steer a terminal."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def shorten(value: object, width: int = 80) -> str:
    """The text of a value, with its middle cut out if it is too long for a message."""
    # Python refuses to print an int of over 4,300 digits.
    text = str(fmpz(value) if type(value) is int else value)
    return text if len(text) <= width else f"{text[: width // 2]}...{text[-width // 2 :]}"


def quote(text: str) -> str:
    """Text from outside, made safe to repeat in a one-line message."""
    return f"'{printable(shorten(text))}'"
