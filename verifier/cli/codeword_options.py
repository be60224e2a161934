"""The flags that write a proved code's codewords in decimals."""

import io
import json
from argparse import ArgumentParser, Namespace

import numpy as np

from verifier.algebra.integers import as_integer
from verifier.certificate.writing import Document, require_writable, save
from verifier.kernel.errors import InvalidInput


def add_codewords(parser: ArgumentParser) -> None:
    form = "write the codewords in decimals: a code file, or a NumPy array if FILE ends in .npy"
    parser.add_argument("--codewords", metavar="FILE", help=form)
    places = "the decimal places of --codewords (default 17)"
    parser.add_argument("--digits", type=int, metavar="N", help=places)


def _wants_array(arguments: Namespace) -> bool:
    return bool(arguments.codewords.lower().endswith(".npy"))


def require_usable(arguments: Namespace) -> None:
    """Fail now, and not after a long search."""
    if arguments.codewords is not None:
        require_writable(arguments.codewords)
        if arguments.codewords == arguments.output:
            raise InvalidInput("--codewords and --output name the same file")
    if arguments.digits is not None:
        as_integer(arguments.digits, "the number of digits", 1)
        if arguments.codewords is None or _wants_array(arguments):
            raise InvalidInput("--digits needs --codewords with a JSON file: NumPy holds doubles")


def save_codewords(certificate: Document, arguments: Namespace) -> None:
    if arguments.codewords is None:
        return
    # Only these flags need Newton's method and the readers of codes, which take time to load.
    from verifier.constructions.digits import codewords

    if _wants_array(arguments):
        np.save(data := io.BytesIO(), codewords(certificate, array=True))
        # The shape does not tell the space. NumPy loads the first array only, and we read both.
        space = certificate["claim"]["space"]
        np.save(data, np.array(space if isinstance(space, str) else json.dumps(space)))
        save(data.getvalue(), arguments.codewords)
    else:
        save(codewords(certificate, arguments.digits or 17), arguments.codewords)
