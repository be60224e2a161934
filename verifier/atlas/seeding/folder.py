"""The sweep's folder: a certificate for each seed, and a record from which the sweep goes on."""

import hashlib
import json
from pathlib import Path

from verifier.certificate.chains import CodeParameters, parameters_of
from verifier.certificate.writing import save
from verifier.kernel.errors import InvalidInput, printable
from verifier.kernel.reading.files import naming, read_bytes

# Not a .json file, so that `verify` can be given the whole folder.
RECORD = "sampler.record"


def seed_name(code: CodeParameters) -> str:
    """
    >>> seed_name(CodeParameters(25, 2, 2, 9))
    'n25-k1-d9-impure.json'
    """
    k = code.dimension.bit_length() - 1
    return f"n{code.sites}-k{k}-d{code.depth}{'' if code.pure else '-impure'}.json"


def _digest(text: bytes) -> str:
    return hashlib.sha256(text).hexdigest()


class SeedFolder:
    """`batches` counts those done, by seed and length. `checked` has, by name, the digest of each
    file that the kernel has accepted, and the processor seconds that it took."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.batches: dict[str, int] = {}
        self.checked: dict[str, tuple[str, float]] = {}
        try:
            path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            name = printable(str(path))
            raise InvalidInput(f"{name}: cannot be written: {error.strerror}") from None
        if (path / RECORD).exists():
            self._read_record()

    def _read_record(self) -> None:
        try:
            record = json.loads(read_bytes(str(self.path / RECORD)))
            self.batches = {key: max(int(done), 0) for key, done in record["batches"].items()}
            self.checked = {key: (a, float(b)) for key, (a, b) in record["checked"].items()}
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            name = printable(str(self.path / RECORD))
            raise InvalidInput(f"{name}: this record is damaged; remove it to start anew") from None

    def save_record(self) -> None:
        save({"batches": self.batches, "checked": self.checked}, self.path / RECORD)

    def files(self) -> dict[str, bytes]:
        return {own.name: read_bytes(str(own)) for own in sorted(self.path.glob("*.json"))}

    def is_checked(self, name: str, text: bytes) -> bool:
        return name in self.checked and self.checked[name][0] == _digest(text)

    def accept(self, name: str, text: bytes, seconds: float) -> CodeParameters:
        """For a certificate that the kernel has just accepted."""
        with naming(str(self.path / name)):
            code = parameters_of(json.loads(text))
        save(text, self.path / name)
        self.checked[name] = (_digest(text), round(seconds, 3))
        self.save_record()
        return code
