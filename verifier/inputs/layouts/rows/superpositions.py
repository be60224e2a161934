"""The value of an expression in kets: sums, multiples, tensor products and tensor powers."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from math import comb

from verifier.inputs.layouts.choices import Choices
from verifier.inputs.layouts.held import Basis, Dicke
from verifier.kernel.codes.nested.parser import is_about_a_nested_root
from verifier.kernel.codes.read import closed_form_factor
from verifier.kernel.errors import InvalidInput, quote
from verifier.kernel.exact.expressions import digit_count
from verifier.kernel.exact.number import Number, require_few_roots
from verifier.kernel.exact.parser import parse_number
from verifier.kernel.limits import require_within
from verifier.kernel.reading.node import Node
from verifier.kernel.spaces.build import read_space

KET = r"\|[^|<>=]{1,1300}>(?:_(?:L|\{ ?L ?\}))?"
_TOKEN = rf"{KET}|\d+\.?\d*(?:[eE][-+]?\d+)?|\\?[^\W\d_]+(?:_\d+|_\{{\d+\}})?|\S"
_REPEATED = r"([-+\d]) ?\^ ?(?:\{ ?⊗? ?(\d{1,4}) ?\}|⊗? ?(\d)(?!\d(?!\^)))"
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_ARROWS = {"\\uparrow": "0", "↑": "0", "\\downarrow": "1", "↓": "1"}
# Forming a term takes about as long as this many entries of a matrix.
_ENTRIES_FOR_A_TERM = 100

# A sum of products. Decimals and nested roots stay as typed: `refine` needs their digits.
Amplitude = dict[tuple[str, ...], Number]
State = dict[Basis, Amplitude]


@dataclass
class _Item:
    """A token, or a bracket with the items in it."""

    text: str
    has_ket: bool
    inner: "list[_Item] | None" = None


class Evaluator:
    """A later equation may use the state that an earlier one names. `numbers` are named too."""

    def __init__(
        self, texts: Sequence[str], numbers: dict[str, str], choices: Choices, n: int | None
    ) -> None:
        factor = closed_form_factor(read_space(Node(choices.space))) if choices.space else None
        self._n = choices.sites or (factor.n if factor else n)
        kets = [ket for text in texts for ket in re.findall(KET, text) if "D" not in ket]
        is_spin = any(re.search(r"/|frac|[|,] ?- ?\d|^\| ?[_^]", ket) for ket in kets)
        is_qudits = factor is not None and factor.family == "qudits" and factor.n > 1
        self._has_keys = not is_qudits if choices.space else is_spin
        self._numbers = {_name(name): text for name, text in numbers.items()}
        self._states: dict[str, State] = {}
        self._parts: set[str] = set()
        self._terms = 0
        # This becomes 2 once something is read that only qubits have.
        self.q: int | None = None

    def define(self, label: str, text: str) -> None:
        ket = re.findall(KET, label)
        name = _name(ket[0] if len(ket) == 1 else label) or f"number {len(self._states) + 1}"
        if name in self._states:
            raise InvalidInput(f"{quote(label)} is defined twice; keep one code in a file")
        # The conjugate of a root of unity is its inverse.
        text = re.sub(r"(omega|ω)(?:_bar|\u0304|\^\*|\^\{\*\})", r"(1/\1)", text)
        self._states[name] = self._sum(_items(text))

    def codewords(self) -> list[dict[Basis, str]]:
        """A state on fewer sites, from which others were built, is no codeword."""
        most = max((_sites(x) for state in self._states.values() for x in state), default=0)
        words = []
        for name, state in self._states.items():
            if name not in self._parts:
                words.append(state)
            elif any(_sites(basis) == most for basis in state):
                raise InvalidInput(f"{quote(name)} may be a codeword, or only a part of one")
        if any(isinstance(basis, tuple) for word in words for basis in word):
            words = [self._in_digits(word) for word in words]
        return [{basis: _text(x) for basis, x in word.items()} for word in words]

    def _spend(self, terms: int) -> None:
        self._terms += terms
        require_within("entries", _ENTRIES_FOR_A_TERM * self._terms, "the number of terms")

    def _collected(self, terms: Iterable[tuple[Basis, Amplitude]]) -> State:
        state: State = {}
        for basis, amplitude in terms:
            self._spend(len(amplitude) + _sites(basis) // 50)
            total = state.setdefault(basis, {})
            for typed, number in amplitude.items():
                total[typed] = total.get(typed, Number()) + number
        return state

    def _scaled(self, state: State, factor: Amplitude) -> State:
        return self._collected((basis, self._times(x, factor)) for basis, x in state.items())

    def _times(self, left: Amplitude, right: Amplitude) -> Amplitude:
        self._spend(len(left) * len(right) - 1)
        found: Amplitude = {}
        for (a, x), (b, y) in product(left.items(), right.items()):
            typed, number = tuple(sorted(a + b)), x * y
            require_within("digits", digit_count(number) + sum(map(len, typed)), "an amplitude")
            require_few_roots(number.terms)
            found[typed] = found.get(typed, Number()) + number
        return found

    def _sum(self, items: list[_Item]) -> State:
        terms: list[list[_Item]] = [[]]
        for item in items:
            is_binary = terms[-1] and terms[-1][-1].text not in ("^", "*", "/", "+", "-")
            if item.text in ("+", "-") and is_binary:
                terms.append([])
            terms[-1].append(item)
        return self._collected(term for items in terms for term in self._product(items).items())

    def _product(self, items: list[_Item]) -> State:
        factors: list[State] = []
        scalars: list[list[str]] = [[]]
        operator, rest = "", items[::-1]
        while rest:
            item = rest.pop()
            if re.fullmatch("[IXYZ]{2,}|[XYZ]", item.text) and not operator:
                operator = item.text * _power(rest)
            elif item.has_ket:
                if scalars[-1] and scalars[-1][-1] in ("\\frac", "\\tfrac", "\\dfrac") and rest:
                    scalars[-1][-1:] = []
                    scalars += [["1/(", *self._spelled(rest.pop()), ")"]]
                factors += [self._factor(item, operator)] * _power(rest)
                operator = ""
                scalars.append([])
            elif item.text != "⊗":
                scalars[-1] += self._spelled(item)
        if operator or not factors:
            text = " ".join(item.text for item in items)
            raise InvalidInput(f"the term {quote(text)} has no ket")
        state = factors[0]
        for factor in factors[1:]:
            state = self._tensor(state, factor)
        for scalar in filter(None, scalars):
            state = self._scaled(state, _scalar(scalar))
        return state

    def _spelled(self, item: _Item) -> list[str]:
        """The tokens of a number, with each name replaced by what it stands for."""
        if item.has_ket:
            raise InvalidInput("a ket stands where a number should")
        if item.inner is not None:
            inner = [token for part in item.inner for token in self._spelled(part)]
            return [item.text, *inner, _CLOSERS[item.text]]
        if _name(item.text) in self._numbers:
            return [f"({self._numbers[_name(item.text)]})"]
        if item.text in ("omega", "ω", "w"):
            raise InvalidInput(f"say what {item.text} is, in a line such as ω = exp(2*pi*I/3)")
        if item.text == "_":
            raise InvalidInput("a subscript is not read here; write the sites in order, in one ket")
        return [item.text]

    def _factor(self, item: _Item, operator: str) -> State:
        name = _name(item.text)
        if item.inner is not None:
            state = self._sum(item.inner)
        elif name in self._states and not re.fullmatch(r"\|[-+\d,/]+>", name):
            state = self._states[name]
            self._parts |= set() if operator else {name}
        else:
            state = self._ket(item.text)
        return self._applied(operator, state) if operator else state

    def _ket(self, text: str) -> State:
        inside = text[1:-1].strip()
        for arrow, digit in _ARROWS.items():
            inside = inside.replace(arrow, digit)
        bare = "".join(inside.split())
        if text.endswith(">") and bare.startswith("D"):
            return {_dicke(bare, self._n): {(): Number(1)}}
        if text.endswith(">") and self._has_keys:
            return {_spin_key(inside): {(): Number(1)}}
        if re.fullmatch(f"(?:{_REPEATED}|[-+\\d])+", inside.replace(" ", "")) and "^" in bare:
            bare = "".join(re.sub(_REPEATED, _repeated, inside).split())
        if re.fullmatch(r"\d{1,4}(?:,\d{1,4})+", bare):
            return {tuple(map(int, bare.split(","))): {(): Number(1)}}
        require_within("sites", len(bare) // 2, "the number of sites")
        if not re.fullmatch(r"[-+0-9]+", bare := bare.replace(",", "")):
            expected = "digits such as |0110>, a Dicke state such as |D_2^4>, or an earlier name"
            raise InvalidInput(f"cannot read the ket {quote(text)}: expected {expected}")
        if bare.isdecimal():
            return {tuple(map(int, bare)): {(): Number(1)}}
        self.q, half = 2, (Number(1) / 2).sqrt()
        state: State = {(): {(): Number(1)}}
        for letter in bare:
            site: State = {(0,): {(): half}, (1,): {(): -half if letter == "-" else half}}
            state = self._tensor(
                state, site if letter in "+-" else {(int(letter),): {(): Number(1)}}
            )
        return state

    def _tensor(self, left: State, right: State) -> State:
        pairs = product(self._digits(left), self._digits(right))
        state = self._collected((a + b, self._times(x, y)) for (a, x), (b, y) in pairs)
        require_within("sites", max(map(_sites, state)), "the number of sites")
        return state

    def _digits(self, state: State) -> list[tuple[tuple[int, ...], Amplitude]]:
        """The terms, with each Dicke state written out."""
        terms = []
        for basis, amplitude in state.items():
            if isinstance(basis, tuple):
                terms.append((basis, amplitude))
            elif isinstance(basis, Dicke) and len(basis.counts) == 2:
                n, ones = sum(basis.counts), basis.counts[1]
                self._spend(comb(n, ones))
                share = self._times(amplitude, {(): (Number(1) / comb(n, ones)).sqrt()})
                for chosen in map(set, combinations(range(n), ones)):
                    terms.append((tuple(int(site in chosen) for site in range(n)), share))
            else:
                raise InvalidInput("only kets of qudits can be multiplied, or mixed with digits")
        return terms

    def _in_digits(self, state: State) -> State:
        return self._collected(self._digits(state))

    def _applied(self, letters: str, state: State) -> State:
        """A Pauli string on qubits. The same letter on every site keeps a Dicke state."""
        self.q = 2
        if any(_sites(basis) != len(letters) for basis in state):
            raise InvalidInput(f"{quote(letters)} does not have a letter for each site")
        is_uniform = len(set(letters)) == 1
        terms: list[tuple[Basis, Amplitude]] = []
        for basis, amplitude in (state if is_uniform else self._in_digits(state)).items():
            bits = basis if isinstance(basis, tuple) else ()
            if isinstance(basis, Dicke) and len(basis.counts) == 2:
                bits = (0,) * basis.counts[0] + (1,) * basis.counts[1]
            if not bits or max(bits) > 1:
                raise InvalidInput("Pauli operators are read for qubits only")
            signs = sum(bit for bit, x in zip(bits, letters, strict=True) if x in "YZ")
            phase = Number(-1).sqrt() ** ((2 * signs + letters.count("Y")) % 4)
            bits = tuple(bit ^ (x in "XY") for bit, x in zip(bits, letters, strict=True))
            image = Dicke((bits.count(0), sum(bits))) if isinstance(basis, Dicke) else bits
            terms.append((image, self._times(amplitude, {(): phase})))
        return self._collected(terms)


def _name(text: str) -> str:
    return re.sub(r"[\s{}\\]", "", text).replace("ω", "omega").replace("α", "alpha")


def _sites(basis: Basis) -> int:
    return sum(basis.counts) if isinstance(basis, Dicke) else len(basis) * isinstance(basis, tuple)


def _items(text: str) -> list[_Item]:
    stack = [_Item("", False, [])]
    for token in re.findall(_TOKEN, text):
        if token in _CLOSERS:
            stack.append(_Item(token, False, []))
            require_within("nesting", len(stack), "the depth of the brackets")
            continue
        item = _Item(token, token[0] == "|" and len(token) > 1)
        if token in _CLOSERS.values():
            if _CLOSERS.get(stack[-1].text) != token:
                raise InvalidInput(f"the bracket {token} closes none that was opened")
            item = _as_fraction(stack.pop())
        stack[-1].inner = stack[-1].inner or []
        stack[-1].inner.append(item)
        stack[-1].has_ket |= item.has_ket
    if len(stack) > 1:
        raise InvalidInput("a bracket is never closed")
    return stack[0].inner or []


def _as_fraction(item: _Item) -> _Item:
    """TeX's {a \\over b} is {(a)/(b)}."""
    inner = item.inner or []
    at = next((k for k, part in enumerate(inner) if part.text == "\\over"), None)
    if at is None:
        return item
    above, below = (_Item("(", any(x.has_ket for x in y), y) for y in (inner[:at], inner[at + 1 :]))
    return _Item("(", item.has_ket, [above, _Item("/", False), below])


def _repeated(match: re.Match[str]) -> str:
    count = int(match[2] or match[3])
    require_within("sites", count, "a tensor power")
    return match[1] * count


def _spin_key(text: str) -> str:
    """The Error Correction Zoo writes |j, m⟩ with j above and m below."""
    script = r" ?([_^]) ?(\{(?:[^{}]|\{[^{}]*\})*\}|\d) ?"
    match = re.fullmatch(script * 2, text)
    if match is None or match[1] == match[3]:
        return text
    return f"{match[2]},{match[4]}" if match[1] == "^" else f"{match[4]},{match[2]}"


def _power(rest: list[_Item]) -> int:
    """Take ^{⊗3}, ^⊗3 or ⊗^3 from the front of the items, which are in reverse."""
    texts = [item.text for item in reversed(rest[-3:])]
    length = 3
    if texts[:1] == ["^"] and len(rest) > 1 and rest[-2].inner is not None:
        texts, length = ["^", *(item.text for item in rest[-2].inner)], 2
    if power := re.fullmatch(r"(?:\^⊗|⊗\^)([1-9]\d{0,8})", "".join(texts)):
        require_within("sites", int(power[1]), "a tensor power")
        del rest[-length:]
        return int(power[1])
    if texts[:1] == ["^"]:
        raise InvalidInput("write a tensor power with its number, as in ^{⊗3}")
    return 1


def _scalar(tokens: list[str]) -> Amplitude:
    """What stands before, between or after the kets of a term."""
    sign, times = 1, ("*", "\\cdot", "\\times", "·", "×")
    while tokens and tokens[0] in ("+", "-", *times):
        sign *= -1 if tokens.pop(0) == "-" else 1
    tokens = tokens[:-1] if tokens and tokens[-1] in times else tokens
    text = " ".join(["1"] * (not tokens or tokens[0] == "/") + tokens)
    text = re.sub(r"(?<![\w.]) | (?![\w.])", "", text)
    try:
        number = parse_number(text)
    except InvalidInput as error:
        if not is_about_a_nested_root(error):
            raise
        return {(text,): Number(sign)}
    return {(text,): Number(sign)} if re.search(r"\.|\d[eE]-", text) else {(): number * sign}


def _text(amplitude: Amplitude) -> str:
    terms = [
        "*".join([f"({number})"] * (number != 1) + [f"({text})" for text in typed])
        if typed
        else str(number)
        for typed, number in amplitude.items()
    ]
    return terms[0] if len(terms) == 1 else " + ".join(f"({term})" for term in terms)


def _dicke(text: str, n: int | None) -> Dicke:
    """Papers put n above or below, first or last, but it is never the smaller number."""
    if not re.fullmatch(r"D(?:[_^]?[{(]*\d{1,4}(?:,\d{1,4})*[})]*){1,2}", text):
        raise InvalidInput(f"cannot read the Dicke state {quote(text)}; write D_k^n")
    parts = [list(map(int, part.split(","))) for part in re.findall(r"\d+(?:,\d+)*", text)]
    numbers = sorted(number for part in parts for number in part)
    if len(numbers) > 2:
        counts = max(parts, key=len)
        if any(part != [sum(counts)] for part in parts if part is not counts):
            raise InvalidInput(f"the occupation numbers of {quote(text)} do not add up to its n")
    else:
        size = numbers[1] if len(numbers) == 2 else n
        if size is None:
            raise InvalidInput(f"{quote(text)} does not say how many qubits it has; give --sites")
        if numbers[0] > size:
            raise InvalidInput(f"{quote(text)} has more ones than the {size} qubits")
        counts = [size - numbers[0], numbers[0]]
    require_within("sites", sum(counts), "the number of sites")
    return Dicke(tuple(counts))
