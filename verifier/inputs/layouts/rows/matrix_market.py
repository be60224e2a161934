"""Matrix Market, with the conventions of the GAP package QDistRnd for finite fields."""

import re
from collections.abc import Iterator
from functools import partial

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.fields import ORDER, Entry, Field, field_of, read_entry, read_order
from verifier.inputs.layouts.held import Held, Table, require_size
from verifier.inputs.layouts.markup.content import Content
from verifier.inputs.layouts.rows.headings import parameters_in
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.reading.node import Node

_BANNER = (
    r"%+ ?matrixmarket matrix (coordinate|array) (integer|unsigned-integer|real|complex|pattern) "
    r"(general|symmetric|skew-symmetric)"
)
Line = tuple[Node, list[int]]


def _is_banner(line: str) -> bool:
    return re.match(r"\s*%+\s?matrixmarket", line, re.IGNORECASE) is not None


def is_matrix_market(content: Content) -> bool:
    return any(map(_is_banner, content.lines))


def read_matrix_market(content: Content, choices: Choices) -> Held:
    """The type `complex` holds x + i·z. Any other holds one matrix, whose layout is open."""
    lines = content.lines
    comments = [line.strip() for line in lines if line.lstrip().startswith(("%", "#"))]
    banners = [" ".join(x.lower().split()) for x in comments if _is_banner(x)]
    banner = re.match(_BANNER + r"\b", banners[0])
    if banner is None:
        expected = "%%MatrixMarket matrix coordinate integer general, or complex for integer"
        raise InvalidInput(f"the header {quote(banners[0])} is not supported; expected {expected}")
    storage, kind, symmetry = banner.groups()
    data = _numbers(lines)
    place, size = next(data, (Node("", "the end"), []))
    if len(size) != (3 if storage == "coordinate" else 2) or min(size) < 0:
        raise place.error("expected the numbers of rows, columns and (for coordinates) entries")
    height, width, parts = size[0], size[1], 2 if kind == "complex" else 1
    require_size(height, width * parts)
    if symmetry != "general" and height != width:
        raise place.error("a symmetric matrix is square")
    if storage == "array":
        data, size = _with_positions(data, height, width, symmetry)
    cells = _cells(data, size, 0 if kind == "pattern" else parts, symmetry)

    notes: list[str] = []
    ring = re.search(
        r"(?i)\b(?:ring ?: ?Z_?\(?|over Z_|mod(?:ulo)? )(\d{1,4})\b", " ".join(comments)
    )
    modulus = int(ring[1]) if ring and "field" not in " ".join(comments).lower() else None
    field, coding = _stated_field(" ".join(comments), choices)
    values = {value for cell in cells.values() for value in cell}
    if field is None and modulus is None and values <= {-1, 0, 1} and -1 in values:
        field = field_of(2)
        notes.append("it names no field, so GF(2) is taken, as in QDistRnd; --field sets another")
    if symmetry == "skew-symmetric" and field and (field.degree > 1 or coding == "powerint"):
        raise InvalidInput("skew-symmetric storage is supported only for integers modulo a prime")
    coding = "additiveint" if kind == "pattern" else coding
    elements = {value: _element(value, field, coding) for value in values}
    rows: list[list[Entry]] = [[0] * (width * parts) for _ in range(height)]
    for (i, j), cell in cells.items():
        rows[i][j::width] = [elements[value] for value in cell]
    layout = "xz" if kind == "complex" else None
    if not layout and re.search("intercalated|interleaved", " ".join(comments), re.IGNORECASE):
        layout = "interleaved"
    table = Table(rows, layout=layout, origin="a Matrix Market file", width=width * parts)
    if field and field.degree == 1:
        # The polynomial has named α, and the entries are now plain integers.
        field = field_of(field.p)
    held = Held([table], notes=notes, field=field, span="linear", names_field=field is not None)
    held.q, held.modulus = modulus, modulus
    held.stated = parameters_in("\n".join(comments)).stated
    return held


def _numbers(lines: list[str]) -> Iterator[Line]:
    for number, line in enumerate(lines, 1):
        if tokens := re.split("[%#]", line, maxsplit=1)[0].split(maxsplit=5):
            place = Node(line, f"line {number}")
            yield place, [place.within(partial(_integer, token)) for token in tokens]


def _integer(token: str) -> int:
    entry = read_entry(token)
    if not isinstance(entry, int) or (not token[-1].isdigit() and not token[0].isdigit()):
        raise InvalidInput(f"{quote(token)} is not an integer")
    return entry


def _with_positions(
    data: Iterator[Line], height: int, width: int, symmetry: str
) -> tuple[Iterator[Line], list[int]]:
    """An array lists its entries column by column, and a symmetric one only its lower part."""
    below = {"symmetric": 0, "skew-symmetric": 1}.get(symmetry)
    starts = [0 if below is None else column + below for column in range(width)]
    positions = ([i + 1, j + 1] for j, start in enumerate(starts) for i in range(start, height))
    placed = ((place, next(positions, [0, 0]) + numbers) for place, numbers in data)
    return placed, [height, width, sum(height - start for start in starts)]


def _cells(
    data: Iterator[Line], size: list[int], parts: int, symmetry: str
) -> dict[tuple[int, int], list[int]]:
    height, width, promised = size
    cells: dict[tuple[int, int], list[int]] = {}
    found = 0
    for found, (place, numbers) in enumerate(data, 1):
        if found > promised:
            raise place.error(f"there are more than the {promised} entries that the file states")
        if len(numbers) != 2 + parts:
            raise place.error(f"an entry of this type has a position and {parts} value(s)")
        i, j, *values = numbers
        if not (1 <= i <= height and 1 <= j <= width):
            raise place.error(f"({i}, {j}) is outside {height}×{width}; positions count from 1")
        if (i - 1, j - 1) in cells:
            raise place.error(f"the entry ({i}, {j}) is given twice")
        cells[i - 1, j - 1] = values = values or [1]
        if symmetry != "general" and i != j:
            cells[j - 1, i - 1] = values if symmetry == "symmetric" else [-x for x in values]
    if found < promised:
        raise InvalidInput(f"the file states {promised} entries, but ends after {found}")
    return cells


def _stated_field(comments: str, choices: Choices) -> tuple[Field | None, str]:
    """The field, and how integers stand for its elements."""
    comments = re.sub(r" ?([-+*^]) ?", r"\1", " ".join(comments.split()))
    stated = _only(r"\bfield ?: ?(\S*)", comments, "fields")
    polynomial = _only(r"\bprimitivep(?: ?\(\w\))? ?[:=]? ?(\S*)", comments, "polynomials")
    # Away from the field, "format" may speak of something else.
    beside_field = _only(r"\bfield ?:[^%#]{0,200}\bformat ?[:=] ?(\w*)", comments, "formats")
    coding = _only(r"\bformat ?[:=] ?(\w*int)\b", comments, "formats") or beside_field
    named = re.findall(rf"GF ?\( ?({ORDER}) ?\)", stated or comments, re.IGNORECASE)
    orders = set(map(read_order, named))
    if stated and not orders:
        raise InvalidInput(f"cannot read the field {quote(stated)}; write Field: GF(q)")
    if not stated and choices.field:
        orders = {choices.field}
    if len(orders) > 1:
        raise InvalidInput("the comments name several fields; give --field")
    if not orders:
        if polynomial or coding == "powerint":
            raise InvalidInput("a polynomial or PowerInt needs a field; write Field: GF(q)")
        return None, "additiveint"
    field = field_of(orders.pop(), None if polynomial is None else _coefficients(polynomial))
    if coding is None and not stated and field.degree > 1:
        header = f"% Field: GF({field.q}) Format: PowerInt, or VectorInt"
        raise InvalidInput(f"integers name elements in two ways; add the line '{header}'")
    usual = "powerint" if field.degree > 1 else "additiveint"
    return field, coding or usual


def _only(pattern: str, comments: str, what: str) -> str | None:
    """What the comments state, in lower case. They may repeat it, but not contradict it."""
    found: set[str] = set(re.findall(pattern, comments.lower()))
    if len(found) > 1:
        raise InvalidInput(f"the comments state several {what}")
    return found.pop() if found else None


def _coefficients(polynomial: str) -> tuple[int, ...]:
    terms: dict[int, int] = {}
    for term in re.split(r"(?<=.)(?=[+-])", polynomial):
        match = re.fullmatch(r"([+-]?)(\d{1,6})?(\*?x(?:\^(\d{1,2}))?)?", term)
        if match is None or not (match[2] or match[3]):
            raise InvalidInput(f"cannot read the polynomial {quote(polynomial)}; write x^2+2*x+2")
        degree = int(match[4] or 1) if match[3] else 0
        terms[degree] = terms.get(degree, 0) + int(match[1] + (match[2] or "1"))
    return tuple(terms.get(degree, 0) for degree in range(max(terms) + 1))


def _element(value: int, field: Field | None, coding: str) -> int:
    if field is None:
        return value
    if coding == "powerint" and value >= -1:
        return 0 if value == -1 else field.powers[value % (field.q - 1)]
    if coding == "additiveint" or (coding == "vectorint" and value < 0):
        return value % field.p
    if coding == "vectorint" and value < field.q:
        return value
    raise InvalidInput(f"{value} is no element of GF({field.q}) in the format {quote(coding)}")
