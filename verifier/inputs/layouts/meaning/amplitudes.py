"""Kets or arrays of amplitudes, as codewords in a space."""

import re
from math import prod

from flint import fmpz

from verifier.certificate.writing import Document
from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Basis, Dicke, Held, Vectors, agreed
from verifier.inputs.spaces import basis_keys
from verifier.kernel.codes.read import closed_form_factor
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space
from verifier.kernel.spaces.names import parse_space

Space = str | Document
_ZERO = r"(?:[-+(]*0(?:\.0*)?(?:[eE][-+]?0+)?(?:\) \+ I\*|\)|\*I)?){1,2}"
_OTHER = "--space names another"


def codewords_of(held: Held, choices: Choices) -> tuple[Space, list[Document], str]:
    """The space, the codewords, and how they were read."""
    choices.refuse("codewords", "layout", "span", "count_from", "alist", "subsystem")
    q = agreed(choices.field, held.q, "dimensions of a qudit")
    if choices.space is not None:
        choices.refuse("codewords with a space", "field", "sites")
    if held.kets:
        return _of_kets(held.kets, choices, q)
    return _of_vectors(held.vectors, choices.space, choices.sites or held.sites, q)


def _of_kets(
    words: list[dict[Basis, str]], choices: Choices, q: int | None
) -> tuple[Space, list[Document], str]:
    used = [basis for word in words for basis in word]
    digits = [basis for basis in used if isinstance(basis, tuple)]
    dickes = [basis.counts for basis in used if isinstance(basis, Dicke)]
    sizes = sorted({*map(len, digits), *map(sum, dickes)} | ({choices.sites or 0} - {0}))
    if len(sizes) > 1:
        raise InvalidInput(f"the kets have different numbers of sites: {sizes[0]} and {sizes[1]}")
    space, how = choices.space, ""
    if space is None and digits:
        if sizes == [1]:
            raise InvalidInput("these kets have one number each; give --space, such as sym:n=7")
        space = f"qudits:n={sizes[0]},q={q or max(2, 1 + max(map(max, digits)))}"
        how = "" if q else ", as their digits suggest; --field sets q"
    elif space is None:
        space = f"sym:n={sizes[0]},q={len(dickes[0])}" if dickes else _spin(used)
    parsed = read_space(Node(space))
    factor = closed_form_factor(parsed)
    if dickes and not (factor and factor.family == "sym"):
        raise InvalidInput(f"Dicke states lie in a space such as sym:n={sizes[0]}")
    is_spin = factor is not None and factor.family == "spin"
    keyed: list[Document] = []
    for word in words:
        keys = [
            _key(x, factor.q if factor else 0, factor.n if factor and is_spin else None)
            for x in word
        ]
        if len(set(keys)) < len(keys):
            raise InvalidInput("two kets of one codeword name the same vector")
        keyed.append(dict(zip(keys, word.values(), strict=True)))
    kind = "normalized Dicke states" if dickes else "kets"
    space = parsed.text if isinstance(space, str) else space
    return space, keyed, f"sums of {kind} in {parsed.text}{how}"


def _key(basis: Basis, q: int, twice_j: int | None) -> str:
    if isinstance(basis, Dicke):
        return str(basis.counts[1]) if len(basis.counts) == 2 else ",".join(map(str, basis.counts))
    if isinstance(basis, tuple):
        return ("," if q > 10 or max(basis) > 9 else "").join(map(str, basis))
    if twice_j is None:
        return basis
    *j, m = map(parse_number, basis.split(","))
    if [2 * x for x in j] not in ([], [twice_j]):
        raise InvalidInput(f"the ket {quote(basis)} is not |j, m> with 2j = {twice_j}")
    return str(m)


def _spin(kets: list[Basis]) -> str:
    j, comma, _ = str(kets[0]).partition(",")
    if not comma or not all("," in str(ket) for ket in kets):
        raise InvalidInput("these kets do not show their space; give --space, such as spin:7/2")
    return f"spin:{parse_number(j)}"


def _of_vectors(
    arrays: list[Vectors], space: Space | None, n: int | None, q: int | None
) -> tuple[Space, list[Document], str]:
    size = None if space is None else read_space(Node(space)).dimension
    parts = [_codewords(array, size) for array in arrays]
    vectors = [vector for part, _ in parts for vector in part]
    if len(set(map(len, vectors))) != 1:
        raise InvalidInput("the codewords have different lengths")
    how = ""
    if space is None:
        axes = [x for x in arrays[0].shape if arrays[0].shape.count(x) > 1]
        space = _qudits(len(vectors[0]), n, q or (axes[0] if len(arrays[0].shape) > 2 else None))
        how = "" if n else f", as their length suggests; {_OTHER}"
    keys = basis_keys(space)
    words: list[Document] = [
        {key: x for key, x in zip(keys, vector, strict=True) if not _is_zero(x)}
        for vector in vectors
    ]
    return space, words, f"amplitudes, {parts[0][1]}, in {read_space(Node(space)).text}{how}"


def _is_zero(entry: object) -> bool:
    return bool(re.fullmatch(_ZERO, entry)) if isinstance(entry, str) else entry == 0


def _codewords(array: Vectors, size: int | None) -> tuple[list[list[object]], str]:
    """The codewords are the columns or the rows. There are fewer than the space has dimensions."""
    shape, entries = [x for x in array.shape if x != 1 or array.is_listed], array.entries
    written = "×".join(map(str, array.shape))
    if not entries or not shape:
        raise InvalidInput(f"an array of the shape {written or 'of a number'} holds no codewords")
    if len(shape) > 2 and len(set(shape)) == 1 and size != len(entries):
        advice = "reshape it to one column for each codeword"
        raise InvalidInput(f"no axis of the shape {written} stands out as the codewords'; {advice}")
    if len(shape) > 2 and len(set(shape[1:])) == 1 and size != len(entries):
        shape = [shape[0], prod(shape[1:])]
    elif len(shape) > 2 and len(set(shape[:-1])) == 1 and size != len(entries):
        shape = [prod(shape[:-1]), shape[-1]]
    elif len(shape) == 1 or size == len(entries):
        shape = [1, len(entries)]
    if len(shape) > 2 or (size is not None and size not in (shape[-1], max(shape))):
        expected = f"the {size} dimensions of the space" if size else "a space of qudits"
        raise InvalidInput(f"the shape {written} does not fit {expected}")
    height, width = shape
    if height == width and not array.is_listed:
        raise InvalidInput(f"a {written} array may be a projector or a unitary; give the codewords")
    if width == size if size else width >= height:
        rows = [entries[start : start + width] for start in range(0, len(entries), width)]
        return rows, "a vector for each codeword" if height == 1 else "a codeword in each row"
    return [entries[start::width] for start in range(width)], "a codeword in each column"


def _qudits(size: int, n: int | None, q: int | None) -> str:
    """The most qudits that have this many dimensions."""
    for sites in range(size.bit_length(), 0 if n or q else 1, -1):
        base = int(fmpz(size).root(sites))
        if base > 1 and base**sites == size and n in (None, sites) and q in (None, base):
            return parse_space(f"qudits:n={sites},q={base}").text
    raise InvalidInput(
        f"a codeword has {size} amplitudes, which does not show its space; "
        f"give --space, such as sym:n={size - 1}"
    )
