"""The flag that writes a proved stabilizer code's generators."""

import sys
from argparse import Namespace

from verifier.certificate.writing import Document, require_writable
from verifier.kernel.errors import InvalidInput, printable


def require_usable(arguments: Namespace) -> None:
    """Fail now, and not after a long search."""
    if arguments.generators is not None:
        require_writable(arguments.generators)
        if arguments.generators in (arguments.output, getattr(arguments, "codewords", None)):
            raise InvalidInput("--generators names the same file as another flag")


def save_generators(certificate: Document | None, arguments: Namespace) -> None:
    if arguments.generators is None:
        return
    if certificate is None or "dimension" not in certificate["claim"]:
        print("no generators were written, as there is no code", file=sys.stderr)
        return
    # Only this flag needs NumPy, which takes longer to load than most answers do.
    from verifier.report.generators import write_generators

    try:
        paths = write_generators(certificate, arguments.generators)
    except InvalidInput as error:
        raise InvalidInput(f"--generators: {error}") from None
    if len(paths) > 1:
        names = " and ".join(map(printable, paths))
        print(f"the code is the product of those in {names}", file=sys.stderr)
