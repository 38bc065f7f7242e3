# SPDX-License-Identifier: GPL-3.0-or-later
"""Lines of numbers as rows: their separators, decimal commas and brackets."""

import re
from typing import NamedTuple, Sequence

import numpy as np

from .design import Unreadable
from .text import Line, Number, join_complex, parse_number

_BRACKETED_COMPLEX = re.compile(r"\(\s*([^\s(),;]+(?:,\d[^\s(),;]*)?[ijIJ])\s*\)")
_QUOTED_DECIMAL = re.compile(r'"([-+]?\d+),(\d[^\s",]*)"')
_SURELY_DECIMAL = re.compile(r"(?<![\d,eE])-0,\d|\d,0\d")


class Row(NamedTuple):
    line: int
    values: list[Number]


def _has_decimal_commas(lines: Sequence[Line]) -> bool:
    text = "\n".join(line.text for line in lines)
    fields = re.split(r"[\s;]+", re.sub(r"(?<=\d)(?=[-+])", " ", text))
    if not re.search(r"\d,\d", text) or any(field.count(",") > 1 for field in fields):
        return False
    if re.search(r"[.\[{]|,(?!\d)", text):
        return False
    if ";" in text or "\t" in text or _SURELY_DECIMAL.search(text):
        return True
    for line in lines:
        if re.search(r"\d +[-+]?\d", line.text):
            raise Unreadable("commas may be decimal ones here; separate values by ;", line.number)
    return False


def _split_fields(line: Line) -> Row:
    text = line.text.strip(" \t,;")
    if ";" in text and "," in text:
        raise Unreadable("both , and ; separate values here", line.number)
    if re.search(r"[,;]\s*[,;]", text):
        raise Unreadable("a value is missing between two separators", line.number)
    return Row(
        line.number, [parse_number(word, line.number) for word in re.split(r"[\s,;]+", text)]
    )


def _bracketed_rows(lines: Sequence[Line]) -> list[Row]:
    """A row ends at a closing bracket or a semicolon; in MATLAB's way, also with its line."""
    rows = [Row(lines[0].number, [])]
    depth = lists = 0
    for line in lines:
        if re.search(r",\s*,", line.text):
            raise Unreadable("a value is missing between two separators", line.number)
        for word in re.findall(r"[()\[\]{};]|[^\s,()\[\]{};]+", line.text):
            if word in "([{":
                depth += 1
            elif word in ")]};":
                depth -= word != ";"
                lists += 1
                rows.append(Row(line.number, []))
            elif depth <= 0:
                raise Unreadable(f"{word[:30]} is outside the brackets", line.number)
            else:
                if not rows[-1].values:
                    rows[-1] = Row(line.number, [])
                rows[-1].values.append(parse_number(word, line.number))
    if depth != 0:
        raise Unreadable("the brackets do not match; it may be cut short", lines[-1].number)

    rows = [row for row in rows if row.values]
    if len(rows) == 1 and not any(line.text.endswith(",") for line in lines):
        bare = [Line(n, re.sub(r"[()\[\]{};]", " ", text).strip()) for n, text in lines]
        by_line = [_split_fields(line) for line in bare if line.text]
        if len({len(row.values) for row in by_line}) == 1:
            return by_line
    return rows


def has_brackets(lines: Sequence[Line]) -> bool:
    return any(re.search(r"[()\[\]{}]", _BRACKETED_COMPLEX.sub("", line.text)) for line in lines)


def read_rows(lines: Sequence[Line]) -> list[Row]:
    def bare(text: str) -> str:
        if '"' in text:
            text = _QUOTED_DECIMAL.sub(r"\1.\2", text).replace('"', "")
        text = join_complex(text)
        return _BRACKETED_COMPLEX.sub(r" \1 ", text).strip() if "(" in text else text

    lines = [Line(number, bare(text)) for number, text in lines]
    if _has_decimal_commas(lines):
        lines = [Line(number, text.replace(",", ".")) for number, text in lines]
    return _bracketed_rows(lines) if has_brackets(lines) else list(map(_split_fields, lines))


def as_table(rows: Sequence[Row]) -> np.ndarray:
    """Integers stay integers."""
    if not rows:
        raise Unreadable("it holds no coefficients")
    for line, values in rows:
        if len(values) != len(rows[0].values):
            raise Unreadable(
                f"this row has {len(values)} values, but the first has {len(rows[0].values)}", line
            )
    return np.array([row.values for row in rows])


def read_list(lines: Sequence[Line]) -> np.ndarray:
    """One row or one column."""
    table = as_table(read_rows(lines))
    if min(table.shape) > 1:
        raise Unreadable(f"a list belongs here, not a table of {table.shape}", lines[0].number)
    return table.ravel()
