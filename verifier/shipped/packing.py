"""From the folders under certificates to the package's archives and their indexes."""

import io
import json
import zipfile
from collections.abc import Iterator
from pathlib import Path

from verifier.certificate.chains import parameters_of
from verifier.certificate.writing import Document, save
from verifier.constructions.checking import check_seconds
from verifier.shipped.index import DATA, Entry

# By name: the folder under certificates, and the patterns of the files that ship.
COLLECTIONS = {
    "atlas": ("atlas", ("*/depth*[0-9]-upper.json", "*/depth*[0-9]-code.json")),
    "stabilizer-bounds": ("stabilizer/bounds", ("**/*.json",)),
    "stabilizer-seeds": ("stabilizer/seeds", ("**/*.json",)),
    "qudit-codes": ("stabilizer/qudits", ("**/*.json",)),
}
_BYTES_CHECKED_IN_A_SECOND = 200_000


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def _seconds(document: Document) -> float:
    return len(_compact(document)) / _BYTES_CHECKED_IN_A_SECOND + check_seconds(document)


def entry_of(collection: str, name: str, document: Document) -> Entry:
    claim, seconds = document["claim"], float(f"{_seconds(document):.2g}")
    if "bound" in claim:
        code_class = claim.get("class", "all" if claim["kind"] == "upper-bound" else "stabilizer")
        stated = claim["depth"], int(claim["bound"]), claim.get("pure", False), code_class
        return Entry(collection, name, True, claim["space"], *stated, True, seconds)
    code, is_exact = parameters_of(document), "amplitudes" not in document["proof"]
    stated = code.depth, code.dimension, code.pure, code.code_class
    return Entry(collection, name, False, claim["space"], *stated, is_exact, seconds)


def chosen(certificates: Path, collection: str) -> Iterator[tuple[str, Document]]:
    """A state that is not pure proves nothing worth shipping."""
    folder, patterns = COLLECTIONS[collection]
    paths = (path for pattern in patterns for path in (certificates / folder).glob(pattern))
    for path in sorted(paths):
        document = json.loads(path.read_bytes())
        if document["claim"].get("dimension") != 1 or document["claim"].get("pure"):
            yield path.relative_to(certificates).as_posix(), document


def pack(certificates: Path, collection: str, data: Path = Path(DATA)) -> int:
    """The same certificates always give the same bytes. Returns how many there are."""
    rows, packed = [], io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, document in chosen(certificates, collection):
            rows.append(_compact(entry_of(collection, name, document)[1:]))
            archive.writestr(zipfile.ZipInfo(name), _compact(document), zipfile.ZIP_LZMA)
    if rows:
        save(packed.getvalue(), data / f"{collection}.zip")
        save("[\n" + ",\n".join(rows) + "\n]\n", data / f"{collection}.json")
    return len(rows)
