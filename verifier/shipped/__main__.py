"""Pack the folders under certificates into the package. Run it in a checkout, after a sweep."""

import argparse
from pathlib import Path

from verifier.shipped.packing import COLLECTIONS, pack

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m verifier.shipped", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(COLLECTIONS))
    names = parser.parse_args().names or list(COLLECTIONS)
    if not set(names) <= set(COLLECTIONS) or not Path("certificates").is_dir():
        parser.error(f"run it in a checkout, and choose among {', '.join(COLLECTIONS)}")
    for name in names:
        print(f"{name}: {pack(Path('certificates'), name)} certificates")
