# SPDX-License-Identifier: GPL-3.0-or-later
"""What one array of numbers is, from its shape. Its values can raise a doubt, or settle none."""

import contextlib
import re
from typing import Optional

import numpy as np

from . import biquads, names
from .design import FilterDesign, Item, Unreadable, doubt, is_symmetric
from .design import finite_response, polynomials, sections

_INDEX = re.compile(r"n|k|i|idx|index|no|nr|tap|sample|section|stage|")
_OR_WRAPPED = 'one wrapped list of taps, which kind="fir" selects'
_LONGEST_UNNAMED_DENOMINATOR = 64


def _pairs(item: Item) -> list[list[np.ndarray]]:
    """Its two rows, and its two columns."""
    if len(item.widths) == 2:
        return [np.split(item.values.ravel(), item.widths[:1])]
    return [list(both) for both in (item.values, item.values.T) if both.ndim == len(both) == 2]


def as_kind(item: Item, kind: str) -> FilterDesign:
    values = item.values
    if kind == "fir":
        return finite_response(values.ravel())
    if kind == "ba":
        for b, a in sorted(_pairs(item), key=lambda pair: pair[1][0] != 1):
            return polynomials(b, a)
        raise Unreadable("b and a must be two rows or two columns", item.line)
    has_six = values.size % 6 == 0 and (values.size % 5 > 0 or np.all(values.flat[3::6] == 1))
    width = values.shape[1] if values.shape[1:] in ((5,), (6,)) else 6 if has_six else 5
    if values.size % width:
        raise Unreadable(f"its {values.size} values are no whole biquads", item.line)
    rows = values.reshape(-1, width)
    if width == 6:
        return sections(rows)
    # CMSIS, which its types give away, adds the feedback terms.
    is_cmsis = re.search(r"\bfloat(32|64)_t\b|arm_|cmsis", item.declaration)
    adds = True if is_cmsis and biquads.are_stable(-rows[:, 3], -rows[:, 4]).all() else None
    return sections(biquads.from_five_terms(rows, adds, item.line))


def _from_list(item: Item) -> FilterDesign:
    """One flat list is taps, unless it is declared as firmware declares biquads."""
    values, words = item.values.ravel(), set(names.words(item.name))
    if words & {"fir", "tap", "taps"} and not words & {"biquad", "iir"} or is_symmetric(values):
        return finite_response(values)
    is_declared = words & {"iir", "sos"} or re.search(r"\b5 ?\*|\* ?5\b", item.declaration)
    if words & {"biquad", "biquads"}:
        if values.dtype.kind == "i":
            raise Unreadable("it holds biquads of integers, whose scale is not stated", item.line)
        return as_kind(item, "sos")
    with contextlib.suppress(Unreadable):
        other = as_kind(item, "sos")
        rows = values.reshape(len(np.asarray(other.sos)), -1)
        if is_declared and (rows.shape[1] == 5 or np.all(rows[:, 3] == 1)):
            return other
        if biquads.look_designed(rows):
            many = "one section" if len(rows) == 1 else "sections"
            doubt(f'it is read as taps, but may be {many}, which kind="sos" selects')
    if is_declared:
        doubt(f"{item.name[:30]} is read as taps, since it is no list of whole biquads")
    return finite_response(values)


def _from_pair(item: Item) -> Optional[FilterDesign]:
    """As pyfda writes b and a: with no names, and with a0 = 1."""
    could_wrap = bool(item.widths) and item.widths[0] > item.widths[-1]
    for b, a in _pairs(item):
        if a[0] != 1 or a.dtype.kind == "i":
            continue
        if not a[1:].any() and not could_wrap:
            return finite_response(b.copy())
        radius = np.abs(np.roots(a)).max(initial=0) if len(a) <= _LONGEST_UNNAMED_DENOMINATOR else 0
        if radius == 0 or (could_wrap and radius > 0.9999):
            continue
        if radius > 1.001:
            raise Unreadable(f'it may be b and a, which kind="ba" selects, or {_OR_WRAPPED}')
        if could_wrap or radius > 0.9999:
            doubt(f"it is read as b and a, but may be {_OR_WRAPPED}")
        return polynomials(b, a)
    return None


def _from_rows(item: Item) -> FilterDesign:
    """Rows of unequal length. A list that is wrapped has only its last one short."""
    first, last = item.widths[0], item.widths[-1]
    whole = item.values[: len(item.values) - last]
    if len(set(item.widths[:-1])) == 1 and last < first and not names.are_columns(item.header):
        table = whole.reshape(-1, first)
        is_table = first in (5, 6) and biquads.look_designed(table) or _has_index(table, ())
        if is_symmetric(item.values) or not (is_table or first == 2):
            return finite_response(item.values)
    row, width = next(each for each in enumerate(item.widths) if each[1] != first)
    raise Unreadable(
        f"this row has {width} values, but the first has {first}; it may be {_OR_WRAPPED}",
        item.line and item.line + row,
    )


def _from_header(item: Item) -> Optional[FilterDesign]:
    columns = dict(zip(item.header, item.values.T))
    if not len(item.header) == len(columns) == item.values.shape[1]:
        return None
    if sum(name in biquads.TERMS for name in columns) > 1 and set(columns) & {"a0", "a1", "a2"}:
        for term in sorted(set(biquads.FIVE_TERMS) - set(columns))[:1]:
            raise Unreadable(f"the header has {min(columns)} but no {term}", item.line)
        for name in sorted(set(columns) - set(biquads.TERMS))[:1]:
            raise Unreadable(f"the header has {name[:30]}, which is no term of a biquad", item.line)
        rows = np.stack([columns[term] for term in biquads.TERMS if term in columns], axis=1)
        return as_kind(item._replace(values=rows if "a0" in columns else rows * 1.0), "sos")
    roles = {names.role_in_company(name): values for name, values in columns.items()}
    if list(columns) == ["i", "q"]:
        return finite_response(item.values @ [1, 1j])
    if len(columns) == 2 and set(roles) == {"real", "imag"}:
        return finite_response(roles["real"] + 1j * roles["imag"])
    if len(columns) == 2 and set(roles) == {"b", "a"}:
        return polynomials(roles["b"], roles["a"])
    return None


def _counts_up(values: np.ndarray) -> bool:
    return len(values) > 1 and values[0] in (0, 1) and bool(np.all(np.diff(values) == 1))


def _has_index(table: np.ndarray, header: tuple, at: int = 0) -> bool:
    is_named = len(header) == table.shape[1] and _INDEX.fullmatch(header[at])
    return _counts_up(table[:, at]) and bool(is_named or (at == 0 and len(table) > 2))


def _from_table(item: Item, kind: Optional[str], first_column: int = 0) -> FilterDesign:
    table, header = item.values, tuple(item.header)
    if len(header) == table.shape[1] - 1 and _counts_up(table[:, 0]):
        header = ("", *header)  # The index has no name.
    if design := _from_header(item._replace(header=header)):
        return design
    if not kind and table.shape[1] == 6 and np.all(table[:, 3] == 1):
        if table[:, 4:].any() and not biquads.look_designed(table):
            doubt(f"it is read as sections, but may be {_OR_WRAPPED}")
        return sections(table)
    for at in (0, table.shape[1] - 1) if table.shape[1] > 1 and not first_column else ():
        if _has_index(table, header, at) and not (kind == "sos" and table.shape[1] == 6):
            rest = np.delete(table, at, axis=1), header[:at] + header[at + 1 :]
            return _from_table(Item("taps", rest[0], item.line, rest[1]), kind, int(at == 0))
    has_columns = first_column or len(header) == table.shape[1] > 1
    if min(table.shape) == 1 or kind and not (kind == "fir" and has_columns):
        return as_kind(item, kind) if kind else _from_list(item)
    if len(table) == 2 and table.shape[1] > 2 and _counts_up(table[0]) and not item.widths:
        doubt(f"its first row is read as an index, but it may be {_OR_WRAPPED}")
        return finite_response(table[1].copy())

    is_square = table.shape == (2, 2)
    if is_square and not _counts_up(table[:, 0]) and table[0, 1] == table[1, 0] == 1.0:
        raise Unreadable("it may be b and a, in rows or in columns; name them so", item.line)
    has_five = table.shape[1] == 5 and table.dtype.kind == "f" and not kind
    if has_five and biquads.look_designed(table):
        return as_kind(item, "sos")
    if not (kind or is_square and _counts_up(table[:, 0])) and (design := _from_pair(item)):
        return design
    with contextlib.suppress(Unreadable):
        if has_five and not is_symmetric(table) and table[:, 3:].any():
            design = as_kind(item, "sos")
            doubt(f"it is read as biquads, but may be {_OR_WRAPPED}")
            return design
    first_column = first_column or int(is_square and table[0, 0] == 0 and table[1, 0] == 1)
    last = table.shape[1] - 1 + (first_column and not is_square)
    span = f"from {first_column} to {last}" if last > first_column else f"of {last}"
    advice = "" if has_columns else f"; or it may be {_OR_WRAPPED}"
    raise Unreadable(f"it has {table.shape[1]} columns, so give a column {span}{advice}")


def _without_count(item: Item, kind: Optional[str]) -> Item:
    """Some programs put the number of taps on the first line."""
    count, rest, widths = int(item.values[0].real), item.values[1:], item.widths[1:]
    stands_out = bool(widths) or rest.dtype.kind != "i" and count >= 8 * np.abs(rest).max(initial=0)
    if count < 2 or len(rest) < 2 or (kind and not stands_out):
        return item
    if count not in (len(rest), len(widths)):
        if stands_out and not (kind or widths) and count >= 8:
            cause = f"{count} taps are announced, but {len(rest)} follow"
            raise Unreadable(f'{cause}; kind="fir" takes it as a tap', item.line)
        return item
    if not stands_out and rest.dtype.kind == "i" and not (count > 2 and is_symmetric(rest)):
        if not is_symmetric(item.values):
            doubt(f"{count} is read as a tap, but may be a count; if so, remove it")
        return item
    if not stands_out:
        doubt(f'{count} is read as a count, but may be a tap, which kind="fir" selects')
    if len(set(widths)) == 1 and len(widths) > 1:
        return item._replace(values=rest.reshape(len(widths), -1), widths=())
    return item._replace(values=rest, widths=widths if len(widths) > 1 else ())


def from_array(item: Item, column: Optional[int], kind: Optional[str]) -> FilterDesign:
    item = _without_count(item, kind) if item.may_count else item
    values = item.values
    if column is not None and not (values.ndim == 1 and item.widths):
        is_list = values.ndim == 1 or len(values) == 1 and item.name != "channels"
        table = values.reshape(-1, 1) if is_list else values
        if not 0 <= column < table.shape[1]:
            raise Unreadable(f"column is {column}, but must be from 0 to {table.shape[1] - 1}")
        return as_kind(Item(item.name, table[:, column].copy(), item.line), kind or "fir")
    if item.name == "channels" and values.ndim == 2:
        if (width := values.shape[1]) > 1:
            raise Unreadable(f"it has {width} channels, so give a column from 0 to {width - 1}")
        return as_kind(item, kind or "fir")
    if values.ndim == 2 or names.are_columns(item.header) and len(item.header) == len(values):
        return _from_table(item._replace(values=np.atleast_2d(values)), kind)
    if kind:
        return as_kind(item, kind)
    return (_from_pair(item) or _from_rows(item)) if item.widths else _from_list(item)
