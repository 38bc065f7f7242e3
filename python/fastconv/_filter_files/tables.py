# SPDX-License-Identifier: GPL-3.0-or-later
"""From lines of numbers to an array: separators, decimal commas, brackets and wrapping."""

import dataclasses
import re
from typing import Iterable, Iterator, Sequence

import numpy as np

from .design import Unreadable, is_symmetric
from .prose import not_a_number
from .tokens import NUMERIC, Kind, Line, Number, Token, parse_column, parse_number

_PAIRS = (Kind.PAIR, Kind.QUOTED_PAIR)
_SURELY_DECIMAL = re.compile(r"-0,|,0\d|,\d\d+[eE]")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


@dataclasses.dataclass
class Rows:
    values: list[Number] = dataclasses.field(default_factory=list)
    widths: list[int] = dataclasses.field(default_factory=list)
    lines: list[int] = dataclasses.field(default_factory=list)
    bracketed: bool = False
    nested: bool = False

    def add(self, values: Sequence[Number], line: int) -> None:
        if values:
            self.values += values
            self.widths.append(len(values))
            self.lines.append(line)

    def add_column(self, values: Sequence[Number], line: int) -> None:
        self.values += values
        self.widths += [1] * len(values)
        self.lines += range(line, line + len(values))

    def join(self) -> None:
        self.widths, self.lines = [len(self.values)], self.lines[:1]

    def is_ragged(self) -> bool:
        return len(set(self.widths)) > 1

    def array(self) -> np.ndarray:
        """One row or one column has one axis, unless nested. Integers stay integers."""
        if not self.values:
            raise Unreadable("it holds no coefficients")
        if self.is_ragged():
            first = self.widths[0]
            line, width = next(row for row in zip(self.lines, self.widths) if row[1] != first)
            raise Unreadable(
                f"this row has {width} values, but the first has {first}; "
                "put one wrapped list in brackets, or name b and a",
                line,
            )
        table = np.array(self.values).reshape(len(self.widths), -1)
        return table if min(table.shape) > 1 or self.nested else table.ravel()


def _commas_are_decimal(lines: Sequence[Line]) -> bool:
    tokens = [(token, line) for line in lines for token in line.tokens]
    pairs = [(token, line) for token, line in tokens if token.kind in _PAIRS]
    if not pairs:
        return False
    others = [token.text for token, _ in tokens if token.kind not in _PAIRS]
    decimal = any(token.kind is Kind.QUOTED_PAIR for token, _ in pairs)
    if not decimal and any(re.search(r"[.,(\[{]", text) for text in others):
        if ";" in others and not re.search(r"[(\[{]", "".join(others)):
            raise Unreadable("both , and ; separate values here", pairs[0][1].number)
        return False
    decimal |= any(re.search(r"[;|\t]", line.text) for line in lines)
    decimal |= any(_SURELY_DECIMAL.search(token.text) for token, _ in pairs)
    decimal |= len(pairs) > 1 and all(token.text.startswith("0,") for token, _ in pairs)
    for token, line in pairs:
        if not decimal and sum(each.kind in NUMERIC for each in line.tokens) > 1:
            raise Unreadable("commas may be decimal ones here; separate values by ;", line.number)
    could_be_thousands = all(_THOUSANDS.fullmatch(token.text) for token, _ in pairs)
    if could_be_thousands and (decimal or len(pairs) < len(lines)):
        token, line = pairs[0]
        raise Unreadable(f"the comma in {token.text} may mark thousands or decimals", line.number)
    return decimal


def _values_of(token: Token, line: int, decimal: bool) -> list[Number]:
    if token.kind is Kind.COLUMN:
        return parse_column(token.text)
    words = [token.text.replace(",", ".")] if decimal else token.text.split(",")
    return [parse_number(word, line) for word in words]


def _check_separators(line: Line, bracketed: bool) -> None:
    marks = "".join(t.text if t.kind is Kind.SEPARATOR else "n" for t in line.tokens).strip(",;|")
    if re.search(r"[,;|]{2}", marks):
        raise Unreadable("a value is missing between two separators", line.number)
    if not bracketed and "," in marks and ";" in marks:
        raise Unreadable("both , and ; separate values here", line.number)


def _rows_by_line(lines: Iterable[Line], decimal: bool) -> Rows:
    rows = Rows()
    for line in lines:
        numbers = (token for token in line.tokens if token.kind in NUMERIC)
        values = [value for token in numbers for value in _values_of(token, line.number, decimal)]
        (rows.add_column if line.tokens[0].kind is Kind.COLUMN else rows.add)(values, line.number)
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
    rows, depth = Rows(bracketed=True), 0
    row: list[Number] = []
    square = 0  # array([...]) is not nested
    for line in lines:
        for token in line.tokens:
            if token.kind in NUMERIC and depth <= 0:
                word = token.text.split()[0][:30]
                raise Unreadable(f"{word} is outside the brackets", line.number)
            if token.kind in NUMERIC:
                row += _values_of(token, line.number, decimal)
                rows.nested |= square > 1
            elif token.kind is Kind.CLOSE or token.text == ";":
                rows.add(row, line.number)
                row = []
            depth += (token.kind is Kind.OPEN) - (token.kind is Kind.CLOSE)
            square += (token.text in ("[", "{")) - (token.text in ("]", "}"))
    if depth != 0:
        raise Unreadable("the brackets do not match; it may be cut short", lines[-1].number)
    return rows


def _goes_on(line: Line) -> bool:
    return line.tokens[-1].kind is Kind.CONTINUED or line.tokens[-1].text == ","


def _is_matrix(rows: Rows, lines: Sequence[Line], named: bool) -> bool:
    """MATLAB ends a row with its line. NumPy wraps a list in the same way, but gives no name."""
    if len(rows.widths) < 2 or rows.is_ragged() or any(map(_goes_on, lines)):
        return False
    is_sections = rows.widths[0] == 6 and set(rows.values[3::6]) == {1}
    return named or is_sections or len(rows.values) < 6


def _is_wrapped(rows: Rows, lines: Sequence[Line]) -> bool:
    """Rather than a table with a comma after each cell, or with a cell missing."""
    if len(rows.widths) < 2 or max(rows.widths) == 1:
        return False
    if len(rows.widths) == 2 and rows.values[rows.widths[0]] == 1:  # It may be b and a.
        return any(line.tokens[-1].kind is Kind.CONTINUED for line in lines)
    last_is_short = len(set(rows.widths[:-1])) == 1 and rows.widths[-1] < rows.widths[0]
    if all(map(_goes_on, lines[:-1])) and (last_is_short or not _goes_on(lines[-1])):
        return not any(re.search(r",\s*,$", line.text) for line in lines)
    return last_is_short and len(rows.values) > 4 and is_symmetric(np.array(rows.values))


def read_rows(lines: Sequence[Line], named: bool = False, may_wrap: bool = True) -> Rows:
    bracketed = any(token.kind in (Kind.OPEN, Kind.CLOSE) for ln in lines for token in ln.tokens)
    if bracketed:
        lines = [line for line in _without_indices(lines) if line.tokens]
    for line in lines:
        _check_separators(line, bracketed)
    decimal = _commas_are_decimal(lines)

    if bracketed:
        rows = _rows_by_bracket(lines, decimal)
        if len(rows.widths) == 1 and not rows.nested and len(lines) > 1:
            by_line = _rows_by_line(lines, decimal)
            if _is_matrix(by_line, lines, named):
                return dataclasses.replace(by_line, bracketed=True)
        return rows

    for line in lines:
        if (line.tokens[0].kind is Kind.SEPARATOR) != (lines[0].tokens[0].kind is Kind.SEPARATOR):
            raise Unreadable("a value is missing before a separator", line.number)
    rows = _rows_by_line(lines, decimal)
    if may_wrap and _is_wrapped(rows, lines):
        rows.join()
    return rows


def drop_count(rows: Rows) -> None:
    """Some programs put the number of taps on the first line."""
    count, line = rows.values[0], rows.lines[0]
    if rows.widths[0] > 1 or not isinstance(count, int) or count < 2 or len(rows.values) < 2:
        return
    rest = np.array(rows.values[1:])
    integers = rest.dtype.kind == "i"
    if count not in (len(rest), len(rows.widths) - 1):
        if not integers and count >= 8 * np.abs(rest).max(initial=1):
            raise Unreadable(f"{count} taps are announced, but {len(rest)} follow", line)
        return
    if integers and not rows.is_ragged() and not (count > 2 and np.array_equal(rest, rest[::-1])):
        if rows.values == rows.values[::-1]:  # With it, they have linear phase.
            return
        raise Unreadable(f"{count} may be a count or a tap; remove it, or add brackets", line)
    del rows.values[0], rows.widths[0], rows.lines[0]
