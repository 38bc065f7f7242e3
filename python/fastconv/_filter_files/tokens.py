# SPDX-License-Identifier: GPL-3.0-or-later
"""Cuts text into lines of tokens, each with its comment set aside."""

import cmath
import contextlib
import enum
import re
from typing import Iterable, Iterator, NamedTuple, Sequence, Union

import numpy as np

from .design import Unreadable

Number = Union[int, float, complex]
Tokens = Sequence["Token"]
Kind = enum.Enum("Kind", "NUMBER PAIR QUOTED_PAIR BULK OPEN CLOSE SEPARATOR CONTINUED ASSIGN WORD")
NUMERIC = (Kind.NUMBER, Kind.PAIR, Kind.QUOTED_PAIR, Kind.BULK)


class Token(NamedTuple):
    text: str
    line: int
    kind: Kind = Kind.WORD


class Line(NamedTuple):
    number: int
    text: str  # without the comment
    tokens: Tokens
    comment: str = ""

    def only(self, *kinds: Kind) -> list[Token]:
        return [token for token in self.tokens if token.kind in kinds]

    @property
    def numbers(self) -> list[Token]:
        return self.only(*NUMERIC)

    @property
    def is_row(self) -> bool:
        """Whether it holds only numbers, and what parts them."""
        return not self.only(Kind.WORD, Kind.ASSIGN)


def _number_pattern(mantissa: str, suffixes: str = "") -> str:
    unsigned = rf"(?:{mantissa})(?:[ed][-+]?\d+)?"
    return rf"[-+]?{unsigned}(?:[ ]*[-+][ ]*{unsigned}[ij]|[ij]|{suffixes})"


_LETTER = r"""[^\s,;|()\[\]{}=:"']"""
_DECIMAL = _number_pattern(r"\d+(?:\.\d*)?|\.\d+", suffixes="f|u?(?-i:L?L?)")
_NUMBER = rf"(?:{_DECIMAL}|[-+]?(?:0x[0-9a-f]+u?l*|nan|inf(?:inity)?))"
_PAIR = _number_pattern(r"\d+(?:,\d+)?")
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<QUOTED_PAIR>"\(?(?=[-+\d]*,){_PAIR}\)?")  # "1,5": one number
    | (?P<NUMBER>(?:np\.\w+)?\((?=[^\s(),]*[ij]\)|(?<=\d\()){_NUMBER}\))
    | (?P<WORD>\d\d?:\d\d(?::\d\d)?(?![\d.,]))
    | (?P<PAIR>(?<!,)\(?(?=[-+\d]*,\d){_PAIR}(?:(?<=[ij])\))?(?!{_LETTER}|,))  # 1,5: one, or two
    | (?P<PLAIN>{_NUMBER}(?!{_LETTER}))
    | (?P<OPEN>(?:(?:np\.|numpy\.)?(?:as)?array)?[(\[{{])
    | (?P<CLOSE>[)\]}}])
    | (?P<STRAY>(?<=[\d.])["'](?=[-+\d.]))
    | ,\s*dtype=["']?[\w.]+ | ["']
    | (?P<BULK>\0)  # a long stretch of plain numbers, for NumPy to read
    | (?P<SEPARATOR>[,;|])
    | (?P<CONTINUED>(?:\.\.\.|\\)$)
    | (?P<ASSIGN>:=|<=|=>|[=:])
    | (?P<OTHER>{_LETTER}+)
    )""",
    re.IGNORECASE | re.VERBOSE | re.ASCII,
)
_KINDS = {**Kind.__members__, "PLAIN": Kind.NUMBER, "STRAY": Kind.WORD, "OTHER": Kind.WORD}

_PLAIN_RUN = re.compile(r"[-+.\deEf,; \t\n]+", re.ASCII)
_SHORTEST_BULK, _SAMPLE = 4000, 300  # characters
_CPP_TYPE = re.compile(r"\b\w{1,40}::|(?<=\w)<[\w:, ]{1,60}(?:<[\w:, ]{1,60}>[\w, ]{0,40})?>")
_DECLARED = r"\w[\w ]{1,200} \w+(?: ?\[[^\[\]]{0,40}\])*"
_CPP_BRACES = re.compile(rf"^(?!namespace|struct|class|enum)({_DECLARED}) ?\{{")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|DIV/0!|VALUE!|WERT!|REF!|NUM!|NAME\?)")
# Each branch begins with a fixed character, so that the search is fast in a long list.
_COMMENT = re.compile(
    r"""(/\*(?s:.*?)(?:\*/|\Z) | //.* | \#(?!(?i:define)\s).* | %(?<!\d%).*
    | --(?<![\w-]--)(?![\d.]).* | \n[ \t]*(?:"?[!*]|;+[ \t]*[^\s;,\d.+"-]).*)""",
    re.VERBOSE,
)


def tokenized(number: int, text: str, comment: str = "", bulks: Iterator = iter(())) -> Line:
    """Each NUL in `text` stands for the next of the `bulks`."""
    text, tokens = text.strip(), []
    if "{" in text:
        text = _CPP_BRACES.sub(r"\1 = {", _CPP_TYPE.sub("", text))
    for match in _TOKEN.finditer(text):
        if not (group := match.lastgroup):
            continue
        kind, word = _KINDS[group], match[group]
        if kind is Kind.PAIR and word[0] == "(" and word[-1] != ")":
            tokens.append(Token("(", number, Kind.OPEN))
        if kind in NUMERIC:
            word = word.rpartition("(")[2].strip('")').replace(" ", "")
        tokens.append(Token(next(bulks) if kind is Kind.BULK else word, number, kind))
    if all(token.kind is Kind.SEPARATOR for token in tokens):  # a spreadsheet's empty row
        return Line(number, "", (), comment)
    return Line(number, text, tokens, comment)


def _bulks(text: str) -> Iterator[tuple[int, int]]:
    """Spans of whole lines, or within one. Both ends of a run are left to show its layout."""
    for run in _PLAIN_RUN.finditer(text) if len(text) > _SHORTEST_BULK else ():
        begin, end = run.start() + _SAMPLE, run.end() - _SAMPLE
        if end - begin < _SHORTEST_BULK:
            continue
        mark = next((mark for mark in "\n;\t, " if mark in text[begin : begin + 1000]), "")
        begin, end = text.find(mark, begin) + 1, text.rfind(mark, begin, end)
        is_whole = mark == "\n" or text.find("\n", begin, end) < 0
        span = text[begin:end].replace(";", ",")
        if mark and is_whole and not any(gap in span for gap in ("\n,", ",,", ", ,")):
            yield begin, end


def _code_and_comments(text: str) -> tuple[str, dict[int, list[str]]]:
    """The comments by line. A form feed marks the place of each, and so ends a BULK."""
    parts, number = _COMMENT.split(f"\n{text}"), 0
    comments: dict[int, list[str]] = {}
    for at in range(1, len(parts), 2):
        number, comment = number + parts[at - 1].count("\n"), parts[at]
        if comment.startswith("/*") and not comment[2:].endswith("*/"):
            raise Unreadable("a comment is never closed", number)
        if lost := _SPREADSHEET_ERROR.match(comment):
            raise Unreadable(f"a value is missing: {lost[0]}", number)
        for number, words in enumerate(comment.split("\n"), number):
            comments.setdefault(number, []).append(words)
        parts[at] = "\f" + "\n\f" * comment.count("\n")
    return "".join(parts).partition("\n")[2], comments


def scan(text: str) -> Iterator[Line]:
    """The lines that are not blank."""
    text, comments = _code_and_comments(text)
    edges = [0, *(edge for span in _bulks(text) for edge in span), len(text)]
    pieces = [text[begin:end] for begin, end in zip(edges, edges[1:])]
    bulks, number = iter(pieces[1::2]), 1
    for code in "\0".join(pieces[::2]).split("\n"):
        comment = " ".join(comments.get(number, ())).strip()
        line = tokenized(number, code.replace("\f", " "), comment, bulks)
        if code.strip() or comment:
            yield line
        number += 1 + sum(token.text.count("\n") for token in line.only(Kind.BULK))


def cells(line: Line) -> list[Tokens]:
    """What lies between its separators, but for empty cells at the end."""
    tokens = line.tokens
    ends = [at for at, token in enumerate(tokens) if token.kind is Kind.SEPARATOR]
    found = [tokens[begin + 1 : end] for begin, end in zip([-1, *ends], [*ends, len(tokens)])]
    return found[: max((at + 1 for at, cell in enumerate(found) if cell), default=0)]


def single_lines(lines: Iterable[Line]) -> Iterator[Line]:
    """With each BULK cut into its lines, and without those that hold only a comment."""
    for line in (line for line in lines if line.tokens):
        rows = enumerate(line.tokens[0].text.splitlines(), line.number)
        cut = (tokenized(number, text) for number, text in rows if text.strip())
        yield from cut if line.tokens[0].kind is Kind.BULK else [line]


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


def parse_numbers(token: Token, decimal_commas: bool) -> tuple[np.ndarray, list[int]]:
    """Its values, and how many each of its lines has."""
    comma = "." if decimal_commas else " "
    text = token.text.replace("f,", ",").replace(",", comma).replace(";", " ")
    widths = [width for row in text.split("\n") if (width := len(row.split()))]
    with contextlib.suppress(ValueError, OverflowError):  # NumPy is faster, but knows fewer forms.
        values = np.array(text.split(), float if any(mark in text for mark in ".eE") else int)
        if np.isfinite(values).all():
            return values, widths
    rows = enumerate(text.split("\n"), token.line)
    return np.array([parse_number(word, at) for at, row in rows for word in row.split()]), widths
