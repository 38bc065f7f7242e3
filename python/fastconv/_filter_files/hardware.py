# SPDX-License-Identifier: GPL-3.0-or-later
"""Tables for FPGAs: Xilinx .coe, Intel .mif, $readmem, VHDL and Verilog."""

import itertools
import re
from typing import Optional, Sequence

import numpy as np

from .biquads import TERMS
from .bits import implied_width, twos_complement, unsigned
from .design import Unreadable
from .prose import check_around, check_is_note, not_a_number
from .tokens import Line, Token, parse_number, scan, single_lines, tokenized

_COE_STATEMENT = re.compile(
    r"""(?:^|(?<=;))[ \t"]*(?:memory_initialization_)?(radix|coefficient_width|coefdata|vector)
    [ \t]*=([^;]*)(;?)""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_MIF_KEYS = ("depth", "width", "address_radix", "data_radix")
_MIF_RADICES = {"bin": 2, "oct": 8, "dec": 10, "uns": 10, "hex": 16}
_MEMORY_WORDS = r'[\s\da-fA-F_@,;"]+'
_DEEPEST_MEMORY = 1 << 20
_LITERAL = re.compile(
    r"""\b(?:(?:to_signed|conv_std_logic_vector|conv_signed)\s{0,9}\(\s{0,9}(?P<plain>[-+]?\d{1,18})
             \s{0,9},[^(),]{1,40}\)
          | (?P<size>\d\d?)'s?(?P<base>[bodh])(?P<digits>[0-9a-f_]{1,80})
          | (?P<bits>\d\d?)?s?x"(?P<hex>[0-9a-f_]{1,20})" )
        | "(?P<binary>[01_]{2,80})" """,
    re.IGNORECASE | re.VERBOSE,
)


def _words(text: str, line: int) -> list[Token]:
    rows = enumerate(text.split("\n"), line)
    return [Token(word, at) for at, row in rows for word in re.findall(r'[;:=]|[^\s;:=,"]+', row)]


def _coe_statements(text: str) -> dict[str, list[Token]]:
    """The words after each keyword. A semicolon ends them, and begins a comment."""
    text, statements = re.sub(r"(?m)^[ \t]*;[ \t]*\S.*", "", text), {}
    for match in _COE_STATEMENT.finditer(text):
        name = match[1].lower().replace("vector", "coefdata")
        words = _words(match[2], line := text.count("\n", 0, match.start()) + 1)
        if name in statements:
            raise Unreadable(f"{name} is given twice", line)
        if gap := re.search(r",[ \t]*,[ \t]*[^\s,]", match[2]):
            line += match[2].count("\n", 0, gap.end())
            raise Unreadable("a value is missing between two commas", line)
        if not match[3]:
            line += match[2].rstrip().count("\n")
            raise Unreadable("the last statement has no ; so it may be cut short", line)
        statements[name] = words
    rest = _COE_STATEMENT.sub(lambda match: "\n" * match[0].count("\n") + ";", text)
    for stray in single_lines(scan(re.sub(";.*", "", rest))):
        if stray.is_row:
            raise Unreadable("these values belong to no statement", stray.number)
        check_is_note(stray)
    return statements


def _content(lines: Sequence[Line], pattern: str) -> Sequence[Line]:
    """From the first line that matches to the last. What lies outside must be prose."""
    lines = list(single_lines(lines))
    found = [at for at, line in enumerate(lines) if re.match(pattern, line.text, re.I)] or [0]
    check_around(lines[: found[0]], (), lines[found[-1] + 1 :])
    return lines[found[0] : found[-1] + 1]


def _choice(name: str, words: Sequence[Token], allowed: Sequence[int]) -> int:
    if len(words) != 1 or not words[0].text.isdecimal() or int(words[0].text[:9]) not in allowed:
        choices = f"from 1 to {allowed[-1]}" if len(allowed) > 3 else "2, 10 or 16"
        raise Unreadable(f"{name} must be given, as {choices}", words[0].line if words else None)
    return int(words[0].text[:9])


def read_coe(text: str) -> np.ndarray:
    statements = _coe_statements(text)
    radix = _choice("radix", statements.get("radix", []), (2, 10, 16))
    words = statements.get("coefdata", [])
    if radix == 10:
        return np.array([parse_number(word.text, word.line) for word in words])
    stated = statements.get("coefficient_width", [])
    width = None if stated else implied_width(words, radix)
    width = width or _choice("coefficient_width", stated, range(1, 65))
    return np.array([twos_complement(word, radix, width) for word in words])


def _mif_radix(name: str, settings: dict[str, list[Token]]) -> int:
    word, *_ = settings.get(name) or [Token("hex", 1)]
    if word.text not in _MIF_RADICES:
        raise Unreadable(f"{name.upper()} must be BIN, OCT, DEC, UNS or HEX", word.line)
    return _MIF_RADICES[word.text]


def read_mif(lines: Sequence[Line]) -> np.ndarray:
    if not any(re.search(r"\bend\b", line.text, re.IGNORECASE) for line in lines):
        raise Unreadable("it has no END, so it may be cut short", lines[-1].number)
    lines = _content(lines, r'"?(depth|width|\w+_radix)\s*=|(.*;)?[\s"]*end\b')
    words = (word for line in lines for word in _words(line.text.lower(), line.number))
    runs = itertools.groupby(words, lambda word: word.text not in (";", "content", "begin", "end"))
    statements = [list(words) for is_statement, words in runs if is_statement]
    settings = {each[0].text: each[2:] or each for each in statements if each[0].text in _MIF_KEYS}
    depth = _choice("DEPTH", settings.get("depth", []), range(1, _DEEPEST_MEMORY + 1))
    width = _choice("WIDTH", settings.get("width", []), range(1, 65))
    address_radix, radix = (_mif_radix(name, settings) for name in _MIF_KEYS[2:])

    taps, given, room = np.zeros(depth, int), np.zeros(depth, bool), 4 * depth
    for first, *rest in (words for words in statements if words[0].text not in settings):
        if len(rest) < 2 or rest[0].text != ":":
            raise Unreadable("an address, a colon and values belong here", first.line)
        values = [twos_complement(word, radix, width) for word in rest[1:]]
        span = first.text.strip("[]").split("..")
        ends = [unsigned(Token(end, first.line), address_radix) for end in span]
        start, stop = ends[0], ends[-1] + 1 if len(ends) > 1 else ends[0] + len(values)
        room -= stop - start
        if not start < stop <= depth or room < 0:
            raise Unreadable(f"{first.text[:30]} does not fit the depth of {depth}", first.line)
        taps[start:stop], given[start:stop] = np.resize(values, stop - start), True
    if not given.all():
        raise Unreadable(f"address {np.argmin(given)} has no value")
    return taps


def read_memory(lines: Sequence[Line], says_hex: bool) -> Optional[np.ndarray]:
    """For $readmemb and $readmemh. None unless the words cannot be meant as decimal numbers."""
    lines = [line for line in lines if line.tokens]
    if any(re.search(r"[-.]", line.text) for line in lines if line.is_row):
        return None
    text = " ".join(line.text for line in lines if re.fullmatch(_MEMORY_WORDS, line.text))
    radix = _memory_radix(re.findall(r"(?<![\w@])\w+", text.replace("_", "")), says_hex)
    if radix is None:
        return None

    values: list[Token] = []
    # A damaged word at either end is no title.
    for line in _content(lines, _MEMORY_WORDS + r"$|(?=.{1,20}$)(?=.*\d)\w+[^\w\s.-]?\w*$"):
        if not re.fullmatch(_MEMORY_WORDS, line.text):
            raise not_a_number(line)
        for word in re.findall(r"[\w@]+", line.text.replace("_", "")):
            if word[0] != "@":
                values.append(Token(word, line.number))
            elif unsigned(Token(word[1:], line.number), 16) != len(values):
                raise Unreadable(f"address {len(values):x} must come next, not {word}", line.number)
    if (width := implied_width(values, radix)) is None:
        raise Unreadable("the words' width is not clear; extend their signs", values[0].line)
    taps = np.array([twos_complement(word, radix, width) for word in values])
    if width in (32, 64) and taps.any():
        sizes = np.abs(taps[taps != 0].astype(f"i{width // 8}").view(f"f{width // 8}"))
        if np.all((sizes > 1e-12) & (sizes < 1e6)):
            raise Unreadable("these words may be floats or integers; write them in decimal")
    return taps


def _memory_radix(words: Sequence[str], says_hex: bool) -> Optional[int]:
    lengths = set(map(len, words))
    if len(words) < 2 or max(lengths) < 2 or set(words) <= set(TERMS):
        return None
    is_padded = len(lengths) == 1 and any(word[0] == "0" for word in words)
    if not "".join(words).strip("01") and min(lengths) >= 4 and not says_hex:
        return 2 if is_padded or lengths == {max(6, *lengths)} else None
    lettered = [word for word in words if not word.isdigit()]
    no_numbers = sum(not re.fullmatch(r"\d+[eE]\d+", word) for word in lettered)
    is_hex = says_hex or (lettered and is_padded) or (no_numbers > 1 and len(lengths) == 1)
    return 16 if is_hex else None


def with_decimal_literals(lines: Sequence[Line], text: str) -> list[Line]:
    """Of VHDL or Verilog. Bit strings are signed, unless their array says otherwise."""
    is_unsigned = re.search(r"\bof\s{1,9}unsigned\b", text, re.IGNORECASE)

    def respelt(line: Line) -> Line:
        def decimal(match: re.Match) -> str:
            if match["plain"]:
                return match["plain"]
            digits = (match["digits"] or match["hex"] or match["binary"]).replace("_", "")
            base = (match["base"] or ("h" if match["hex"] else "b")).lower()
            radix, word = {"b": 2, "o": 8, "d": 10, "h": 16}[base], Token(digits, line.number)
            width = int(match["size"] or match["bits"] or len(digits) * (radix.bit_length() - 1))
            if is_unsigned or width == 0 or line.text[match.start() - 1] == "-":
                return str(unsigned(word, radix))
            return str(twos_complement(word, radix, width))

        text, count = _LITERAL.subn(decimal, line.text)
        return tokenized(line.number, text, line.comment) if count else line

    lines = [respelt(line) for line in lines if not re.match(r"(sub)?type\s", line.text, re.I)]
    for line in lines:
        if string := re.search(r'(?<![^\s(,>])"\d\w*"', line.text):
            raise Unreadable(f"{string[0][:30]} is not a string of bits", line.number)
    return lines
