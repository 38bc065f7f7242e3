# SPDX-License-Identifier: GPL-3.0-or-later
"""Sorts the lines of a text into lists, single values and prose. No number is passed over.

    row        = numbers, with separators and brackets
    assignment = target ("=" | ":" | a separator) row          h = [1, 2]    fs,8000
    element    = name index ("=" | ":" | space) number         h[0] = 1      b1 0.5
    heading    = target ("=" | ":")                            names the rows below it
    prose      = anything else, if it does not look like damaged values
"""

import dataclasses
import re
from typing import Iterable, Iterator, NamedTuple, Optional

from . import names
from .design import Unreadable
from .prose import check_around, check_is_note, check_is_prose, has_a_word, not_a_number
from .tokens import NUMERIC, Kind, Line, Number, Token, Tokens, parse_number

_COLUMNS = re.compile(r"columns? (\d{1,9})(?: (?:through|and) (\d{1,9}))?:?", re.IGNORECASE)
_SECTION = re.compile(r"(biquad|sect(?:ion)?|stage) ?\d+( :)?", re.IGNORECASE)
_BARE_ELEMENT = re.compile(r"([abchw]|taps?|coef\w*?)_?(\d+)")


@dataclasses.dataclass
class Listing:
    """Rows of numbers that belong together."""

    name: str
    line: int
    declaration: str = ""  # all that stands before the =
    lines: list[Line] = dataclasses.field(default_factory=list)
    above: list[Line] = dataclasses.field(default_factory=list)  # prose and comments
    below: list[Line] = dataclasses.field(default_factory=list)
    inline: bool = False  # whether it begins on the line of its name
    scale: Number = 1  # as MATLAB prints it above them
    chunks: list[tuple[int, int]] = dataclasses.field(default_factory=list)  # line index, column


class Element(NamedTuple):
    name: str
    place: str
    value: Number
    line: int
    bare: bool  # b0 rather than b[0]


def _words(tokens: Iterable[Token]) -> str:
    return " ".join(token.text[:1000] for token in tokens).lower()


def _depth_change(tokens: Iterable[Token]) -> int:
    return sum((token.kind is Kind.OPEN) - (token.kind is Kind.CLOSE) for token in tokens)


def _without_separators_around(tokens: Tokens) -> Tokens:
    kept = [index for index, token in enumerate(tokens) if token.kind is not Kind.SEPARATOR]
    return tokens[kept[0] : kept[-1] + 1] if kept else ()


def _name_in(target: Tokens) -> str:
    """Of `const float taps[64]`, `constant taps : table` or `Scale Values`."""
    end = next((i for i, t in enumerate(target) if t.kind in (Kind.OPEN, Kind.ASSIGN)), None)
    words = re.findall(r"\w+", _words(target[:end][-8:]))
    phrases = ("_".join(words[-count:]) for count in (3, 2))
    return next(filter(names.role, phrases), words[-1] if words else "?")


def single_number(line: Line) -> Optional[Number]:
    if len(line.tokens) != 1 or line.tokens[0].kind not in NUMERIC[:-1]:
        return None
    return parse_number(line.tokens[0].text.replace(",", "."), line.number)


class Document:
    def __init__(self, lines: Iterable[Line]) -> None:
        self.settings: list[tuple[str, str, Line]] = []  # name, all its words, and value
        self.elements: list[Element] = []
        self.section_titles: list[Line] = []
        self.prose: list[Line] = []
        self._listings = [Listing("", 1)]
        self._indexed: set[str] = set()
        self._depth = 0
        for line in lines:
            if line.tokens:
                for statement in self._statements(line):
                    self._take(statement)
            elif name := re.fullmatch(r"# name: (\w+)", line.comment.lower()):  # as Octave saves
                self._listings.append(Listing(name[1], line.number))
            elif not self._listings[-1].lines:
                self._listings[-1].above.append(line)
        self.listings = [each for each in self._listings if each.lines]
        for each in self._listings:
            if self.listings and not each.lines and each.line > self.listings[0].line:
                for line in each.above:
                    check_is_note(line)
            else:
                check_around(each.above, each.lines, each.below)

    def _statements(self, line: Line) -> Iterator[Line]:
        """A line may hold several, as in `b0 = 1, b1 = 2`."""
        tokens, start, depth = line.tokens, 0, self._depth
        if (sign := Token("=", line.number, Kind.ASSIGN)) in tokens:
            for at in range(1, len(tokens) - 1):
                before, after = tokens[at - 1], tokens[at + 1]
                depth += _depth_change([before])
                follows = before.kind is Kind.SEPARATOR or before.kind in NUMERIC and after == sign
                if depth <= 0 and tokens[at].kind is Kind.WORD and follows:
                    yield line._replace(text=_words(tokens[start:at]), tokens=tokens[start:at])
                    start = at
        yield line._replace(text=_words(tokens[start:]), tokens=tokens[start:]) if start else line

    def _take(self, line: Line) -> None:
        if self._depth > 0 or line.is_row:
            return self._take_row(line)
        tokens = _without_separators_around(line.tokens)
        text, current = _words(tokens), self._listings[-1]
        if columns := _COLUMNS.fullmatch(text.removesuffix(" :")):
            current.chunks.append((len(current.lines), int(columns[1])))
        elif len(tokens) == 2 and tokens[1].text == "*" and not current.lines:
            current.scale *= parse_number(tokens[0].text, line.number)
        elif _SECTION.fullmatch(text):
            self.section_titles.append(line)
            self._take_prose(line._replace(tokens=()))
        elif not ((parts := self._split(line, tokens)) and self._take_assignment(line, *parts)):
            self.prose.append(line)
            self._take_prose(line)

    def _take_row(self, line: Line) -> None:
        current = self._listings[-1]
        if not line.numbers and self._depth == 0 and _depth_change(line.tokens) <= 0:
            if line.tokens[0].kind is Kind.CONTINUED:  # Values are left out.
                raise not_a_number(line)
            return None
        if current.below and line.numbers:
            raise not_a_number(current.below[0])
        if not current.below:
            self._depth = max(self._depth + _depth_change(line.tokens), 0)
            current.lines.append(line)

    def _take_prose(self, line: Line) -> None:
        current = self._listings[-1]
        (current.below if current.lines else current.above).append(line)

    def _take_assignment(self, line: Line, target: Tokens, rest: Tokens) -> bool:
        value, name = line._replace(tokens=rest), _name_in(target)
        if len(target) == 1 and target[0].text.isdigit() and len(rest) == 1 and value.is_row:
            self._take_row(line._replace(tokens=[*target, *rest]))  # 0: 0.25
            return True
        if target[0].kind is not Kind.WORD or target[0].text[0] in "0123456789.+-":
            return False
        if self._take_element(target, value):
            return True

        role, opens = names.role(name), bool(rest) and rest[0].kind is Kind.OPEN
        inner = next((token.text for token in rest if token.kind is not Kind.OPEN), "0")
        must_be_numbers = opens or role in ("b", "a", "gain") and len(rest) == 1
        is_list = value.is_row or must_be_numbers and re.match(r"\s*[-+]?\.?\d", inner)
        is_single = rest and rest[0].kind in NUMERIC
        is_single = is_single and (len(rest) == 1 or role == "rate" or not is_list)
        if is_single and role not in ("b", "a"):
            if not is_list and role != "rate":
                check_is_note(line)
            self.settings.append((name, _words(target), value))
            self._take_prose(line._replace(tokens=()) if role or line.only(Kind.ASSIGN) else line)
            return True
        if not is_list and not is_single:
            return False
        if not opens and not value.is_row:
            raise not_a_number(value)
        if not rest:
            check_is_prose(line._replace(tokens=target))
        self._listings.append(Listing(name, line.number, _words(target), inline=bool(rest)))
        if rest:
            goes_on = [token for token in line.tokens[-1:] if token.text == ","]
            self._take_row(line._replace(tokens=[*rest, *goes_on]))
        return True

    @staticmethod
    def _split(line: Line, tokens: Tokens) -> Optional[tuple[Tokens, Tokens]]:
        """Into the target and the value, if it has both."""
        if tokens[0].text.lower() == "#define" and len(tokens) > 1:
            return tokens[1:2], tokens[2:]
        for signs in (("=", ":=", "<="), (":",)):
            for sign, token in enumerate(tokens):
                if sign > 0 and token.kind is Kind.ASSIGN and token.text in signs:
                    return tokens[:sign], tokens[sign + 1 :]

        at = next((i for i, t in enumerate(tokens) if t.kind in NUMERIC or t.text == "{"), None)
        target = _without_separators_around(tokens[:at])
        if not target or any(token.kind is not Kind.WORD for token in target):
            return None
        label = "_".join(token.text.lower() for token in target)
        if at is None:
            return (target, ()) if names.role(label) in ("b", "a", "sos") else None
        rest = tokens[at:]
        if not line._replace(tokens=rest).is_row and names.role(label) != "rate":
            return (target, rest) if _BARE_ELEMENT.fullmatch(label) else None
        is_cell = len(target) < at or "\t" in line.text or (len(rest) > 1 and rest[0].text == "{")
        is_name = names.role(label) or _BARE_ELEMENT.fullmatch(label)
        return (target, rest) if is_name or (is_cell and has_a_word(label)) else None

    def _take_element(self, target: Tokens, value: Line) -> bool:
        bracket = next((i for i, token in enumerate(target) if token.kind is Kind.OPEN), 0)
        if value.only(Kind.OPEN):
            return False
        if bracket:
            name = target[bracket - 1].text.lower()
            index = _words(target[bracket + 1 : -1])
            # In `fs (Hz) = 8000` the brackets hold a unit, and in `float h[4] =` a size.
            if name not in self._indexed and not (value.tokens and re.match(r"\W?\d", index)):
                return False
        elif (bare := _BARE_ELEMENT.fullmatch(target[-1].text.lower())) and value.tokens:
            name, index = bare.groups()
            if len(value.tokens) > 1 and value.is_row:
                return False
        else:
            return False

        if not value.is_row:
            raise not_a_number(value)
        if (number := single_number(value)) is None:
            raise Unreadable(f"{name[:30]}[{index[:30]}] must have one value", value.number)
        self._indexed.add(name)
        self.elements.append(Element(name, index, number, value.number, not bracket))
        return True
