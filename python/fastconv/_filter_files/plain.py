# SPDX-License-Identifier: GPL-3.0-or-later
"""Plain text and CSV, and lists copied out of programs."""

import re
from typing import Optional, Sequence

import numpy as np

from .design import (
    FilterDesign,
    Unreadable,
    finite_response,
    looks_like_sections,
    only_column,
    pick_column,
    polynomials,
    sections,
)
from .tables import Row, as_table, has_brackets, read_list, read_rows
from .text import (
    Line,
    all_numbers,
    not_numbers,
    parse_number,
    sample_rate,
    values_among_prose,
    without_comments,
    words_of,
)

_ASSIGNMENT = re.compile(r"([^=:]{1,80})[=:](.*)|\"?([a-z_]+)\"?[,;\t](.*)", re.IGNORECASE)
_ELEMENT = re.compile(r"(\w*) ?[\[(] *(\S*) *[\])]")  # the h[3] of h[3] = 0.1
_WRAPPER = re.compile(r"\b(?:\w{1,20}\.)?array(?=\()|,\s*dtype=[\w.]+|\.\.\.$|\\$")
_RESPONSE = re.compile(
    r"\W*(?:(?:freq\w*|f|hz)\b.{0,200}(?:db|mag|phase|spl)|(?:magnitude|gain|spl)\W{0,3}db\W*$)",
    re.IGNORECASE,
)
_RATE_NAMES = {"fs", "rate", "samplerate", "sample_rate", "samp_rate"}
_SYNONYMS = {"num": "b", "numerator": "b", "den": "a", "denominator": "a"}


def _list_name(label: str) -> str:
    """The last word that is not in brackets, as in `const float taps[64]`."""
    name = (re.findall(r"\w+", re.sub(r"\[[^\[]*", "", label)) or ["?"])[-1]
    return _SYNONYMS.get(name, name)


class _Document:
    """Sorts lines into settings, such as `fs = 8000`, and lists that may have names."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.rate: Optional[float] = None
        self.lists: dict[str, list[Line]] = {"": []}
        self._next_index: dict[str, int] = {}
        current = self.lists[""]
        for number, text in without_comments(lines):
            line = Line(number, _WRAPPER.sub(lambda m: "," if m[0] in "...\\" else "", text))
            match = None if all_numbers(line) else _ASSIGNMENT.fullmatch(line.text)
            value = Line(number, (match[2] or match[4] or "").strip()) if match else line
            label = (match[1] or match[3]).strip().lower() if match else ""
            count = len(words_of(value.text)) if match else 0
            element = _ELEMENT.fullmatch(label)
            if element and self._is_indexed(*element.groups()) and not has_brackets([value]):
                current = self._take_element(element[1], element[2], value)
            elif not match or not all_numbers(value) or not (count or has_brackets([value])):
                current.append(line)
            elif count == 1 and not has_brackets([value]) and label not in ("a", "b"):
                self._take_setting(label, value, current)
            else:
                current = self._begin_list(label, number)
                current.append(value)

    def _is_indexed(self, name: str, index: str) -> bool:
        """In `fs (Hz) = 8000`, the brackets hold a unit."""
        return name in self._next_index or bool(re.search(r"\d", index))

    def _take_element(self, name: str, index: str, value: Line) -> list[Line]:
        if not all_numbers(value):
            raise not_numbers(value)
        if len(words_of(value.text)) != 1:
            raise Unreadable(f"{name}[{index}] must have one value", value.number)
        expected = self._next_index.get(name, int(index.lstrip("0") == "1"))
        if not re.fullmatch(f"0*{expected}", index):
            raise Unreadable(f"{name}[{expected}] must come next, not [{index}]", value.number)
        if name not in self._next_index:
            self._begin_list(name, value.number)
        self._next_index[name] = expected + 1
        values = self.lists[_list_name(name)]
        values.append(value)
        return values

    def _take_setting(self, label: str, value: Line, current: list[Line]) -> None:
        if label.replace(" ", "_") in _RATE_NAMES:
            number = parse_number(words_of(value.text)[0], value.number)
            self.rate = sample_rate(number, value.number)
        current.append(Line(value.number, f"setting {label}"))  # prose, so it ends any values

    def _begin_list(self, label: str, line: int) -> list[Line]:
        name = _list_name(label)
        if name in self.lists:
            raise Unreadable(f"{name} is given twice", line)
        return self.lists.setdefault(name, [])


def read(lines: Sequence[Line], column: Optional[int]) -> FilterDesign:
    document = _Document(lines)
    found = {name: values_among_prose(part) for name, part in document.lists.items()}
    lists = {name: values for name, (_, values) in found.items() if values}
    if not lists:
        raise Unreadable("it holds no coefficients")
    if set(lists) == {"b", "a"}:
        only_column(column)
        return polynomials(read_list(lists["b"]), read_list(lists["a"]), document.rate)
    if set(lists) == {"a"}:
        raise Unreadable("there is a denominator, a, but no b", lists["a"][0].number)
    if len(lists) > 1:
        name = list(lists)[1]
        raise Unreadable(f"{name} is a second list, but only b and a may be", lists[name][0].number)

    ((name, values),) = lists.items()
    above = [line for line in lines if line.number < values[0].number]
    for line in above[-3:]:
        if _RESPONSE.match(line.text):
            raise Unreadable("it holds a frequency response, not coefficients", line.number)
    rows = read_rows(values)
    table = as_table(rows if name or has_brackets(values) else _without_count(rows))
    header = re.findall(r"\w+", above[-1].text.lower()) if above else []
    return _interpret(table, name, header, column, document.rate)


def _without_count(rows: list[Row]) -> list[Row]:
    """Some programs put the number of taps on the first line."""
    (line, first), rest = rows[0], [value for row in rows[1:] for value in row.values]
    count = first[0]
    if len(first) > 1 or not isinstance(count, int) or count < 2 or not rest:
        return rows
    integers = all(isinstance(value, int) for value in rest)
    one_a_line = len(rest) == len(rows) - 1
    if count in (len(rest), len(rows) - 1):
        if not (integers and one_a_line):
            return rows[1:]
        if rest == rest[::-1] and count > 2:  # Without it, they have linear phase.
            return rows[1:]
        if [count, *rest] != [*rest[::-1], count]:
            raise Unreadable(f"{count} may be a count or a tap; remove it, or add brackets", line)
    elif not integers and count >= 8 * np.abs(rest).max(initial=1):
        raise Unreadable(f"{count} taps are announced, but {len(rest)} follow", line)
    return rows


def _interpret(
    table: np.ndarray, name: str, header: list[str], column: Optional[int], rate: Optional[float]
) -> FilterDesign:
    if column is None:
        named_sections = name == "sos" or header == ["b0", "b1", "b2", "a0", "a1", "a2"]
        if named_sections or (len(table) > 1 and looks_like_sections(table)):
            return sections(table, rate)
        if table.shape[1] == 2 and header in (["real", "imag"], ["re", "im"], ["i", "q"]):
            return finite_response(table @ [1, 1j], rate)
    if len(table) == 1:
        only_column(column)
        return finite_response(table[0], rate)

    rising = table.shape[1] > 1 and np.all(np.diff(table[:, 0].real) > 0)
    hint = " (the first rises, as an index or the axis of a frequency response does)"
    return finite_response(pick_column(table, column, "columns" + hint * bool(rising)), rate)
