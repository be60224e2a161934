"""The rows in a piece of text that holds only numbers, or only Pauli strings."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from verifier.inputs.layouts.fields import ORDER, Entry, read_entry
from verifier.inputs.layouts.held import Table, is_list_of_sites, require_size
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.limits import require_within

PLAIN_STRING = "[-+]?[IXYZ_]{4,}+"
PLAIN_ROW = "[01](?: [01]){4,}+"
_GAP = rf"0\*Z\({ORDER}\)|Z\({ORDER}\)\^\d"
_NAMES = r"[Tt]rue|[Ff]alse|omega|alpha|_?bar\b|(?<=[\d.])[eE]"
_BITS = bytes.maketrans(b"01", b"\0\1")
_BRACKETS = str.maketrans("({)}", "[[]]")


class Row(NamedTuple):
    """`bars` has the number of entries before each bar. 1010 0110 has two `words` of bits."""

    entries: list[Entry]
    bars: tuple[int, ...]
    words: int = 1

    def parted(self) -> list["Row"]:
        """Each word as a row of its own."""
        length = len(self.entries) // self.words
        starts = range(0, len(self.entries), length)
        return [Row(self.entries[start : start + length], self.bars) for start in starts]


class Group(NamedTuple):
    """Rows that stand together. They are `closed` if brackets mark them as a whole matrix."""

    rows: list[Row]
    closed: bool


def is_numbers(text: str) -> bool:
    if "I" in text or "X" in text:
        return False
    if re.search(_GAP, text):
        text = text.replace("Z(", "(")
    allowed = r"""[-+*^\d\s.,;|()\[\]{}"'wWωaα…\u0304\u0305]*"""
    return re.fullmatch(allowed, re.sub(_NAMES, "", text)) is not None


def is_paulis(text: str) -> bool:
    allowed = r"""[-+*^\d\s.,;|()\[\]{}<>⟨⟩"'IXYZixyzj_@⊗·†]*"""
    return bool(re.fullmatch(allowed, text) and re.search("[IXYZixyz_]", text))


def with_identities(lines: Sequence[str]) -> list[str]:
    """Some programs print a dot for each identity. It may also be a stop, a product or an ellipsis.

    >>> with_identities(["XXXX ZZ..", ".ZZ."]), with_identities(["XX...X"])
    (['XXXX ZZII', 'IZZI'], ['XX...X'])
    """
    if not any("." in line for line in lines):
        return list(lines)
    rows = {x for x in lines if re.fullmatch(r"[-+.IXYZ_\s]++", x) and re.search("[XYZ]", x)}
    words = [word for row in rows for word in re.sub("[-+]", " ", row).split()]
    if all(len(word) == 1 for word in words):
        words = [re.sub(r"[-+\s]", "", row) for row in rows]
    is_other = r"[XYZ]+\.?|[XYZ]+\.\.\.[XYZ]+|[XYZ](?:\.[XYZ])+"
    if len(set(map(len, words))) != 1 or re.search("[I_]", "".join(words)):
        return list(lines)
    if all(re.fullmatch(is_other, word) for word in words):
        return list(lines)
    return [line.replace(".", "I") if line in rows else line for line in lines]


def pauli_texts(text: str, sites: int | None) -> list[str]:
    """Each generator. Commas and spaces may part the generators, or the factors of one."""
    if re.fullmatch(PLAIN_STRING, text):
        return [text]
    text = re.sub(r"\s*([,;|*@⊗])\s*", r"\1", text.replace("\n", " \n"))
    quoted = r"""(?<=["'])[,;|\s)(]+(?=["'])"""
    found = []
    for group in re.split(r"[\[\]{}<>⟨⟩]", text):
        group = group.strip(" \n,;|")
        if re.search("[\"']", group):
            items = [item.strip("\"'() \n,") for item in re.split(quoted, group)]
            is_one = all(re.fullmatch(r"[-+]?[IXYZixyz_]?", item) for item in items)
        else:
            group = group[1:-1] if group[:1] + group[-1:] == "()" else group
            items = [item.strip() for item in re.split(r"[,;|\n]", group)]
            factor = r"[-+]?|[-+]?[IXYZixyz_]_?\d*(?:\^-?\d+|†|\(\d+\))?"
            is_one = all(re.fullmatch(factor, item) for item in items) and "\n" not in group
        if is_one and group:
            if "" in items:
                raise InvalidInput("a cell is empty; write I for the identity")
            found.append(" ".join(items))
        else:
            found += [part for item in items if item for part in _parted(item, sites)]
    return found


def _parted(item: str, sites: int | None) -> list[str]:
    """XXXX ZZZZ is two generators on 4 sites, or one on 8 with its letters in groups."""
    words = item.split()
    if len(words) > 1 and all(re.fullmatch(r"[-+]?[IXYZixyz]\d+(?:\*\w+)+", x) for x in words):
        return words
    if len(words) > 1 and any(re.fullmatch(r"[-+]?(?:[IXYZixyz]_?\d+\*?){2,}", x) for x in words):
        advice = "put commas between generators, and stars between factors"
        raise InvalidInput(f"{quote(item)} may be one generator or several; {advice}")
    if len(words) < 2 or not all(re.fullmatch(r"[-+]?[IXYZixyz_]{2,}", word) for word in words):
        return [item]
    lengths = {len(word.lstrip("+-")) for word in words}
    is_product = {word.lstrip("+-").upper() for word in words} == {"XZ"}
    if sites == len("".join(words).lstrip("+-")) or (is_product and sites in (None, len(words))):
        return [item]
    if len(lengths) > 1:
        raise InvalidInput(
            f"{quote(item)} has strings of different lengths; if it is one, give --sites"
        )
    if sites is None and not any(word[0] in "+-" for word in words[1:]):
        n = lengths.pop()
        several = f"--sites {n} for {len(words)} generators"
        raise InvalidInput(
            f"{quote(item)} can be read as different codes. "
            f"Say which: {several}; --sites {n * len(words)} for one"
        )
    return words


def number_groups(text: str, is_alone: bool) -> list[Group]:
    """`is_alone` says that no other row stands next to this text."""
    if re.fullmatch(PLAIN_ROW, text):
        return [Group([read_row(text)], False)]
    if re.search(r"(?<![\d.])\.\.\.(?![\d.])|…", text):
        whole = "save it with numpy.savetxt, or print it with threshold=sys.maxsize"
        raise InvalidInput(f"'...' stands for entries that were left out; {whole}")
    text = re.sub(r"\b([wωaα]) ?\+ ?1\b", r"\1+1", text)
    text = re.sub(rf"Z\(({ORDER})\)", r"Z<\1>", text)
    # The parentheses of a call hold no row, and {} is an edge without attributes.
    text = re.sub(r"(?<!\()\(+\s?(?=\[)|(?<=\]),?\s?\)+|(?<=\d) \{\}", "", text)
    text = text.translate(_BRACKETS).replace("<", "‹").replace(">", "›")
    if "[" not in text and "]" not in text:
        return [Group([read_row(text)], False)]
    leaves: dict[int, list[str]] = {}
    parents: list[int] = []
    last, between = "]", ""
    for position, piece in enumerate(re.split(r"([\[\]])", text)):
        if piece not in ("[", "]"):
            between = piece
            continue
        is_leaf = (last, piece) == ("[", "]")
        if not is_leaf and between.strip(" \n,;\"'"):
            raise InvalidInput(f"{quote(between.strip())} stands outside the brackets of a row")
        if piece == "[":
            if not parents and leaves.get(0) and "," not in between:
                raise InvalidInput("two rows stand side by side; join them with a bar, as [x|z]")
            parents.append(position)
            require_within("nesting", len(parents), "the depth of the brackets")
        elif not parents:
            raise InvalidInput("a bracket is closed that was never opened")
        else:
            parents.pop()
            if is_leaf:
                leaves.setdefault(parents[-1] if parents else 0, []).append(between)
        last = piece
    if parents or between.strip(" \n,;|\"'"):
        raise InvalidInput("a bracket is never closed" if parents else "text follows the brackets")
    require_size(sum(map(len, leaves.values())), 0)
    return [_group(texts, parent > 0, is_alone) for parent, texts in leaves.items()]


def _group(texts: list[str], is_nested: bool, is_alone: bool) -> Group:
    """NumPy and Magma break a long row over lines. MATLAB and Julia end a row with the line."""
    only = texts[0] if len(texts) == 1 and not is_nested else None
    is_list = only is not None and (";" in only or (is_alone and "\n" in only.strip()))
    if only is not None and re.search("[\"'][^\"',]{2}", only):
        return Group([read_row(row) for row in re.split("[,\n]", only) if row.strip()], True)
    if only is not None and (is_list or not only.strip()):
        return Group([read_row(row) for row in re.split("[;\n]", only) if row.strip()], True)
    return Group([read_row(text) for text in texts if text.strip()], is_nested)


def read_row(text: str) -> Row:
    require_within("sites", len(text) // 100, "the length of a row")
    if re.fullmatch(PLAIN_ROW, text):
        return Row(list(text[::2].encode().translate(_BITS)), ())
    text = " ".join(re.sub("[\"']", "", text).split()).strip(" ,;|")
    if edge := re.fullmatch(r"(\d{1,9})(?:-|--| - | -- )(\d{1,9})", text):
        return Row([int(edge[1]), int(edge[2])], ())
    if text.count("|") > 2 and not re.search(r"[^| ] [^| ]", text):
        text = text.replace("|", ",")
    halves = [half.strip(" ,;") for half in text.split("|")]
    separators = set(re.findall("[,;]", text))
    parts = [re.split(" ?[,;] ?" if separators else " ", half) for half in halves]
    tokens = [token for part in parts for token in part]
    if len(separators) > 1 or any(" " in token for token in tokens):
        raise InvalidInput(
            f"{quote(text)} mixes separators; use spaces, commas or semicolons alone"
        )
    if "" in tokens:
        raise InvalidInput(f"{quote(text)} has an empty entry; write 0")
    words = 1
    if _are_run_together(parts):
        words = len(tokens) if len(parts) == 1 else 1
        if words > 1 and len(set(map(len, tokens))) > 1:
            raise InvalidInput(f"{quote(text)} has strings of bits of different lengths")
        parts = [list("".join(part)) for part in parts]
    entries: list[Entry] = []
    bars = []
    for part in parts:
        entries += [read_entry(token.replace("‹", "(").replace("›", ")")) for token in part]
        bars.append(len(entries))
    return Row(entries, tuple(bars[:-1]), words)


def _are_run_together(parts: list[list[str]]) -> bool:
    """Whether each character is an entry, as in 10010|01100 or 1ww10."""
    tokens = [token for part in parts for token in part]
    # 10 11 is an edge, or a row over a large field.
    if all(re.fullmatch("[01]{2,}", token) for token in tokens) and set(tokens) - {"10", "11"}:
        return True
    is_single = all(len(part) == 1 for part in parts)
    return is_single and all(re.fullmatch(r"\d+|[01wWω]+", token) for token in tokens)


def table_of(rows: list[tuple[str, Row]]) -> Table:
    """Rows, each after its place. A second bar sets a column of phases apart."""
    if not rows:
        return Table([])
    first = rows[0][1]
    width = len(first.entries)
    require_size(len(rows), width)
    for place, row in rows:
        if len(row.entries) != width:
            ragged = f"{place}: a row has {len(row.entries)} entries, and the first {width}"
            if any(row.bars or not is_list_of_sites(row.entries) for _, row in rows):
                raise InvalidInput(ragged)
            return Table([row.entries for _, row in rows], ragged=ragged)
        if row.words > 2 or (row.words == 2 and len(rows) == 1):
            raise InvalidInput(f"{place}: give each row its own line, and join x and z with a bar")
        if row.bars != first.bars:
            raise InvalidInput(f"{place}: the bar is not where the first row has it")
    entries, n = [row.entries for _, row in rows], width // 2
    if not first.bars:
        return Table(entries)
    if first.bars == (n,) and width == 2 * n:
        return Table(entries, layout="xz")
    phases = [phase for *_, phase in entries if isinstance(phase, int)]
    if first.bars == (n, 2 * n) and width == 2 * n + 1 and len(phases) == len(rows):
        return Table([row[:-1] for row in entries], layout="xz", phases=phases)
    raise InvalidInput(f"{rows[0][0]}: expected equally many entries on each side of one bar")
