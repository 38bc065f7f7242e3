# SPDX-License-Identifier: GPL-3.0-or-later
"""Tells titles and notes, whose numbers mean nothing, from damaged lines of values."""

import re
from typing import Sequence

from .design import Unreadable
from .tokens import NUMERIC, Kind, Line, Token, cells

_MISSING = re.compile(r"n/?a|n\.a\.?|null|none|nil|missing|error|tb[dc]|[-?]|\?+|\.\.\.", re.I)
_ROUGHLY = re.compile(r"(about|approx\S*|ca\.?|circa|[~<>]) ?[-+.\d]\S*|\w+ -[.\d]\S*", re.I)
_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.](\d\d?|[a-z]{3})[-/.]\d\d", re.I)


def not_a_number(line: Line) -> Unreadable:
    word = next((token.text for token in line.only(Kind.WORD, Kind.ASSIGN)), line.text)
    return Unreadable(f"{word[:30]!r} is not a number", line.number)


def has_a_word(text: str) -> bool:
    return re.search(r"(?<![\d.])[^\W\d_]{3}|[\u2e80-\ud7af]{2}", text) is not None


def check_is_note(line: Line) -> None:
    """Far from any values, all may be skipped but a line that is mostly numbers."""
    if len(line.numbers) > len(line.only(Kind.WORD)) + 1 and not _DATE.search(line.text):
        raise not_a_number(line)


def check_is_prose(line: Line, among_integers: bool = False) -> None:
    """Next to values, it must not even begin like them."""
    check_is_note(line)
    atoms = line.only(*NUMERIC, Kind.WORD)
    text = " ".join(token.text for token in atoms)
    if not atoms or _DATE.match(text) or re.match(r"\d\d?:\d\d", text):
        return
    begins_as_row = among_integers or re.match(r"\W?\d+\W?[,;\t]", line.text)
    if (
        _MISSING.fullmatch(text)
        or _ROUGHLY.fullmatch(text)
        or (atoms[0].kind in NUMERIC and (begins_as_row or not atoms[0].text.isdigit()))
        or (re.match(r"\W{0,3}\d|\w?[.,]\d|\w \d+[.,]\d", text) and not has_a_word(text))
    ):
        raise not_a_number(line)


def check_around(above: Sequence[Line], rows: Sequence[Line], below: Sequence[Line]) -> None:
    numbers = (token for line in rows for token in line.numbers)
    has_fractions = any(t.kind is Kind.PAIR or re.search("[.eE]", t.text[:100]) for t in numbers)
    for line in (*above, *below[:1]):
        check_is_prose(line, among_integers=bool(rows) and not has_fractions)
    for line in below[1:]:
        check_is_note(line)
    # A damaged row has as many cells as the next, and numbers in some.
    for line, row in (*zip(above[-1:], rows[:1]), *zip(below[:1], rows[-1:])):
        own = cells(line)
        widths = len(cells(row)), 2 * len(row.only(Kind.PAIR))
        fits = len(own) > 1 and len(own) in widths and abs(line.number - row.number) == 1
        if fits and any(len(cell) == 1 and cell[0].kind in NUMERIC for cell in own):
            if not re.match(r"\W*(total|sum|mean|average)", line.text, re.IGNORECASE):
                raise not_a_number(line)


def _is_remark(cell: Sequence[Token]) -> bool:
    text = " ".join(token.text for token in cell)
    return has_a_word(text) and not re.search(r"\d", text) and not _MISSING.fullmatch(text)


def _without_last_cell(line: Line) -> Line:
    end = sum(len(cell) + 1 for cell in cells(line)[:-1]) - 1
    text = line.text.rstrip(",;| ").rpartition(line.tokens[end].text)[0]
    return line._replace(text=text, tokens=line.tokens[:end])


def without_remarks(lines: Sequence[Line]) -> list[Line]:
    """Drops a table's last column, if it has a name and holds only words."""
    shortened, header, width = set(), 0, 0
    for at, line in ((at, line) for at, line in enumerate(lines) if not line.is_row):
        if not line.numbers:
            header, width = at, len(cells(line))
        elif len(cells(line)) == width > 1 and _is_remark(cells(line)[-1]):
            shortened |= {header, at}
    return [_without_last_cell(line) if at in shortened else line for at, line in enumerate(lines)]
