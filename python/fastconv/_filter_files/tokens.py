# SPDX-License-Identifier: GPL-3.0-or-later
"""Cuts text into lines of tokens, each with its comment set aside."""

import cmath
import enum
import re
from typing import Iterable, Iterator, NamedTuple, Sequence, Union

from .design import Unreadable

Number = Union[int, float, complex]


class Kind(enum.Enum):
    NUMBER = enum.auto()
    PAIR = enum.auto()  # 1,5: one number with a decimal comma, or two numbers
    QUOTED_PAIR = enum.auto()  # "1,5": one number
    COLUMN = enum.auto()  # many lines of one plain number each, in one token for speed
    OPEN = enum.auto()
    CLOSE = enum.auto()
    SEPARATOR = enum.auto()
    CONTINUED = enum.auto()  # ... or \ at the end of a line
    ASSIGN = enum.auto()
    WORD = enum.auto()


NUMERIC = (Kind.NUMBER, Kind.PAIR, Kind.QUOTED_PAIR, Kind.COLUMN)


class Token(NamedTuple):
    kind: Kind
    text: str


class Line(NamedTuple):
    number: int
    text: str  # without the comment
    tokens: Sequence[Token]
    comment: str = ""


def _number_pattern(mantissa: str, suffixes: str = "") -> str:
    unsigned = rf"(?:{mantissa})(?:[ed][-+]?\d+)?"
    return rf"[-+]?{unsigned}(?:[ ]*[-+][ ]*{unsigned}[ij]|[ij]|{suffixes})"


_LETTER = r"""[^\s,;|()\[\]{}=:"']"""
_DECIMAL = _number_pattern(r"\d+(?:\.\d*)?|\.\d+", suffixes="f|u?(?-i:L?L?)")
_NUMBER = rf"(?:{_DECIMAL}|[-+]?(?:0x[0-9a-f]+u?l*|nan|inf(?:inity)?))"
_PAIR = _number_pattern(r"\d+(?:,\d+)?")
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<QUOTED_PAIR>"\(?(?=[-+\d]*,){_PAIR}\)?")
    | (?P<NUMBER>(?:np\.\w+)?\((?=[^\s(),]*[ij]\)|(?<=\d\()){_NUMBER}\))
    | (?P<WORD>\d\d?:\d\d(?::\d\d)?(?![\d.,]))
    | (?P<PAIR>(?<!,)\(?(?=[-+\d]*,\d){_PAIR}(?:(?<=[ij])\))?(?!{_LETTER}|,))
    | (?P<PLAIN>{_NUMBER}(?!{_LETTER}))
    | (?P<OPEN>(?:(?:np\.|numpy\.)?(?:as)?array)?[(\[{{])
    | (?P<CLOSE>[)\]}}])
    | (?P<STRAY>(?<=[\d.])["'](?=[-+\d.]))
    | ,\s*dtype=["']?[\w.]+ | ["']
    | (?P<SEPARATOR>[,;|])
    | (?P<CONTINUED>(?:\.\.\.|\\)$)
    | (?P<ASSIGN>:=|<=|=>|[=:])
    | (?P<OTHER>{_LETTER}+)
    )""",
    re.IGNORECASE | re.VERBOSE | re.ASCII,
)
_KINDS = {**Kind.__members__, "PLAIN": Kind.NUMBER, "STRAY": Kind.WORD, "OTHER": Kind.WORD}

_PLAIN_LINE = r"[ \t]*[-+]?(?:\d{1,18}(?:\.\d*)?|\.\d+)(?:[eE][-+]?0?\d\d?)?[ \t]*(?:,[ \t]*)?\n"
_PIECE = re.compile(rf"((?:{_PLAIN_LINE}){{8,1024}})|.*\n", re.ASCII)
_COMMENT = re.compile(
    r"""/\*|//|\#(?!define\s)|(?<!\d)%|(?<![\w-])--(?![\d.])|^"?[!*]|^;+\s*[^\s;,\d.+"-]""",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|DIV/0!|VALUE!|WERT!|REF!|NUM!|NAME\?)")


def tokenized(number: int, text: str, comment: str = "") -> Line:
    text, tokens = text.strip(), []
    for match in _TOKEN.finditer(text):
        if not (group := match.lastgroup):
            continue
        kind, word = _KINDS[group], match[group]
        if kind is Kind.PAIR and word[0] == "(" and word[-1] != ")":
            tokens.append(Token(Kind.OPEN, "("))
        if kind in NUMERIC:
            word = word.rpartition("(")[2].strip('")').replace(" ", "")
        tokens.append(Token(kind, word))
    if all(token.kind is Kind.SEPARATOR for token in tokens):  # a spreadsheet's empty row
        return Line(number, "", (), comment)
    return Line(number, text, tokens, comment)


def scan(text: str) -> Iterator[Line]:
    """The lines that are not blank."""
    opened = 0  # the line of a /* that is not yet closed
    number = 1
    for piece in _PIECE.finditer(text + "\n"):
        if piece[1] and not opened:
            yield Line(number, piece[1], [Token(Kind.COLUMN, piece[1])])
        elif not piece[1] and not piece[0].isspace():
            code, comment, opened = _part_from_comments(piece[0].strip(), number, opened)
            yield tokenized(number, code, comment)
        number += piece[0].count("\n")
    if opened:
        raise Unreadable("a comment is never closed", opened)


def _part_from_comments(text: str, number: int, opened: int) -> tuple[str, str, int]:
    code, comments, at = [], [], 0
    while at < len(text):
        if opened:
            end = text.find("*/", at)
            comments.append(text[at:] if end < 0 else text[at:end])
            at, opened = (len(text), opened) if end < 0 else (end + 2, 0)
            continue
        mark = _COMMENT.search(text, at)
        code.append(text[at : mark.start()] if mark else text[at:])
        if mark and mark[0] == "/*":
            at, opened = mark.end(), number
            continue
        if mark and (lost := _SPREADSHEET_ERROR.match(text, mark.start())):
            raise Unreadable(f"a value is missing: {lost[0]}", number)
        comments.append(text[mark.start() :] if mark else "")
        break
    return " ".join(code), " ".join(comments).strip(), opened


def cells(line: Line) -> list[list[Token]]:
    """What lies between its separators, but for empty cells at the end."""
    found: list[list[Token]] = [[]]
    for token in line.tokens:
        if token.kind is Kind.SEPARATOR:
            found.append([])
        else:
            found[-1].append(token)
    while found and not found[-1]:
        found.pop()
    return found


def single_lines(lines: Iterable[Line]) -> Iterator[Line]:
    """With each COLUMN cut into its lines, and without those that hold only a comment."""
    for line in lines:
        if line.tokens and line.tokens[0].kind is Kind.COLUMN:
            for number, text in enumerate(line.text.splitlines(), line.number):
                yield tokenized(number, text)
        elif line.tokens:
            yield line


def parse_number(word: str, line: int) -> Number:
    if not re.fullmatch(_NUMBER, word, re.IGNORECASE | re.ASCII):
        raise Unreadable(f"{word[:30]!r} is not a number", line)
    spelt = word.lower()
    if whole := re.fullmatch(r"([-+]?(0x[0-9a-f]+|\d+))u?l*", spelt):
        base = 16 if "x" in spelt else 10
        if len(word) > 40 or not -(2**63) <= int(whole[1], base) < 2**63:
            raise Unreadable(f"{word[:30]} is too large", line)
        return int(whole[1], base)
    if "n" not in spelt:
        spelt = spelt.replace("d", "e").replace("i", "j").rstrip("ful")
    value = complex(spelt) if spelt.endswith("j") else float(spelt)
    if not cmath.isfinite(value):
        raise Unreadable(f"{word[:30]} is not finite", line)
    return value


def parse_column(text: str) -> list[Number]:
    words = text.replace(",", " ").split()
    if text.count(".") == len(words):
        return list(map(float, words))
    return [int(word) if word.lstrip("+-").isdigit() else float(word) for word in words]
