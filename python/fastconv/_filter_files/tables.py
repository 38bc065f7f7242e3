# SPDX-License-Identifier: GPL-3.0-or-later
"""From lines of numbers to an array: separators, decimal commas, brackets and wrapping."""

import dataclasses
import re
from typing import Iterable, Iterator, Sequence

import numpy as np

from .biquads import look_designed
from .design import Unreadable
from .prose import not_a_number
from .tokens import NUMERIC, Kind, Line, Token, parse_numbers

_MOST_NUMBERS = 1 << 24
_PAIRS = (Kind.PAIR, Kind.QUOTED_PAIR)
_SURELY_DECIMAL = re.compile(r"-0,|,0\d|,\d\d+[eE]")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


@dataclasses.dataclass
class Rows:
    decimal: bool  # whether commas are
    parts: list[np.ndarray] = dataclasses.field(default_factory=list)
    widths: list[int] = dataclasses.field(default_factory=list)
    bracketed: bool = False
    nested: bool = False
    go_on: bool = False  # whether each ends with a comma

    def add(self, row: Sequence[Token]) -> None:
        """A BULK by itself may be many rows."""
        parsed = [parse_numbers(token, self.decimal) for token in row]
        if count := sum(len(values) for values, _ in parsed):
            self.parts += [values for values, _ in parsed]
            self.widths += parsed[0][1] if len(row) == 1 else [count]

    def is_ragged(self) -> bool:
        return len(set(self.widths)) > 1

    def array(self) -> np.ndarray:
        """One row, one column or ragged rows have one axis, unless nested. Integers stay so."""
        if not self.widths:
            raise Unreadable("it holds no coefficients")
        if sum(self.widths) > _MOST_NUMBERS:
            raise Unreadable(f"it has more numbers than the limit of {_MOST_NUMBERS}")
        height = len(self.widths)
        is_table = not self.is_ragged() and (min(height, self.widths[0]) > 1 or self.nested)
        return np.concatenate(self.parts).reshape((height, -1) if is_table else -1)


def _commas_are_decimal(lines: Sequence[Line]) -> bool:
    pairs = [token for line in lines for token in line.only(*_PAIRS)]
    if not pairs:
        return False
    kinds = Kind.NUMBER, Kind.OPEN, Kind.SEPARATOR
    others = "".join(token.text for line in lines for token in line.only(*kinds))
    decimal = any(token.kind is Kind.QUOTED_PAIR for token in pairs)
    if not decimal and re.search(r"[.,(\[{]", others):
        if ";" in others and not re.search(r"[(\[{]", others):
            raise Unreadable("both , and ; separate values here", pairs[0].line)
        return False
    decimal |= any(re.search(r"[;|\t]", line.text) for line in lines)
    decimal |= any(_SURELY_DECIMAL.search(token.text) for token in pairs)
    decimal |= len(pairs) > 1 and all(token.text.startswith("0,") for token in pairs)
    for line in lines:
        if not decimal and line.only(*_PAIRS) and len(line.numbers) > 1:
            raise Unreadable("commas may be decimal ones here; separate values by ;", line.number)
    could_be_thousands = all(_THOUSANDS.fullmatch(token.text) for token in pairs)
    if could_be_thousands and (decimal or len(pairs) < len(lines)):
        cause = f"the comma in {pairs[0].text} may mark thousands or decimals"
        raise Unreadable(cause, pairs[0].line)
    return decimal


def _check_separators(line: Line, bracketed: bool) -> None:
    marks = "".join(t.text if t.kind is Kind.SEPARATOR else "n" for t in line.tokens).strip(",;|")
    if re.search(r"[,;|]{2}", marks):
        raise Unreadable("a value is missing between two separators", line.number)
    if not bracketed and "," in marks and ";" in marks:
        raise Unreadable("both , and ; separate values here", line.number)


def _rows_by_line(lines: Iterable[Line], decimal: bool) -> Rows:
    rows = Rows(decimal)
    for line in lines:
        rows.add(line.numbers)
    return rows


def _without_indices(lines: Sequence[Line]) -> Iterator[Line]:
    """Those of `0 => 5, 1 => 7` must count up."""
    expected = 0
    for line in lines:
        kept: list[Token] = []
        for token in line.tokens:
            if token.kind is Kind.WORD or (token.kind is Kind.ASSIGN and not kept):
                raise not_a_number(line)
            if token.kind is not Kind.ASSIGN:
                kept.append(token)
                continue
            index = kept.pop().text
            expected += expected == 0 and index == "1"
            if token.text == "=" or index != str(expected):
                raise Unreadable(f"index {expected} must come next, not {index[:30]}", line.number)
            expected += 1
        yield line._replace(tokens=kept)


def _rows_by_bracket(lines: Sequence[Line], decimal: bool) -> Rows:
    """A row ends at a closing bracket or a semicolon."""
    rows, depth = Rows(decimal, bracketed=True), 0
    row: list[Token] = []
    square = 0  # array([...]) is not nested
    for token in (token for line in lines for token in line.tokens):
        if token.kind in NUMERIC and depth <= 0:
            raise Unreadable(f"{token.text.split()[0][:30]} is outside the brackets", token.line)
        if token.kind is Kind.BULK and ";" in token.text:
            rows.add([token._replace(text=token.text.replace(";", "\n"))])
        elif token.kind in NUMERIC:
            row.append(token)
            rows.nested |= square > 1
        elif token.kind is Kind.CLOSE or token.text == ";":
            rows.add(row)
            row = []
        depth += (token.kind is Kind.OPEN) - (token.kind is Kind.CLOSE)
        square += (token.text in ("[", "{")) - (token.text in ("]", "}"))
    if depth != 0:
        raise Unreadable("the brackets do not match; it may be cut short", lines[-1].number)
    return rows


def _goes_on(line: Line) -> bool:
    return line.tokens[-1].kind is Kind.CONTINUED or line.tokens[-1].text.endswith(",")


def _is_matrix(rows: Rows, named: bool) -> bool:
    """MATLAB ends a row with its line. NumPy wraps a list in the same way, but gives no name."""
    is_table = len(rows.widths) > 1 and not rows.is_ragged()
    is_sections = is_table and rows.widths[0] == 6 and look_designed(rows.array())
    return is_sections or is_table and (named or sum(rows.widths) < 6)


def read_rows(lines: Sequence[Line], named: bool = False) -> Rows:
    bracketed = any(line.only(Kind.OPEN, Kind.CLOSE) for line in lines)
    if bracketed:
        lines = [line for line in _without_indices(lines) if line.tokens]
    for line in lines:
        _check_separators(line, bracketed)
    decimal = _commas_are_decimal(lines)

    if bracketed:
        rows = _rows_by_bracket(lines, decimal)
        if len(rows.widths) == 1 < len(lines) and not (rows.nested or any(map(_goes_on, lines))):
            by_line = _rows_by_line(lines, decimal)
            if _is_matrix(by_line, named):
                return dataclasses.replace(by_line, bracketed=True)
        if rows.is_ragged():
            raise Unreadable("the rows in these brackets differ in length", lines[0].number)
        return rows

    for line in lines:
        if (line.tokens[0].kind is Kind.SEPARATOR) != (lines[0].tokens[0].kind is Kind.SEPARATOR):
            raise Unreadable("a value is missing before a separator", line.number)
    rows = _rows_by_line(lines, decimal)
    if len(lines) > 1 and max(rows.widths, default=0) > 1 and all(map(_goes_on, lines[:-1])):
        # A spreadsheet pads its rows with commas, and may so end both b and a.
        is_padded = any(re.search(r",\s*,$", line.text) for line in lines)
        is_table = _goes_on(lines[-1]) and (len(lines) == 2 or not rows.is_ragged())
        is_table &= rows.widths[-1] >= rows.widths[0] or rows.array().flat[rows.widths[0]] == 1
        rows.go_on = not rows.is_ragged()
        if not (is_padded or is_table):
            return Rows(decimal, rows.parts, [sum(rows.widths)])
    return rows
