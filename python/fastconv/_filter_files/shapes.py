# SPDX-License-Identifier: GPL-3.0-or-later
"""What one array of numbers is.

Names decide, and then the shape. A table with no names has a few possible readings, and its
values can only rule one out or cast doubt on it.
"""

import contextlib
import re
from typing import Optional

import numpy as np

from . import biquads, names, soundness
from .design import FilterDesign, Item, Unreadable, counts_up, doubt, is_symmetric

_INDEX = re.compile(r"n|k|i|idx|index|no|nr|tap|sample|section|stage|")
_OR_WRAPPED = 'one wrapped list of taps, which kind="fir" selects'


def _pairs(item: Item) -> list[list[np.ndarray]]:
    """Its two rows, and its two columns."""
    if len(item.widths) == 2:
        return [np.split(item.values.ravel(), item.widths[:1])]
    return [list(both) for both in (item.values, item.values.T) if both.ndim == len(both) == 2]


def as_kind(item: Item, kind: str) -> FilterDesign:
    values = item.values
    if kind == "fir":
        return FilterDesign("fir", values.ravel())
    if kind == "ba":
        for b, a in sorted(_pairs(item), key=lambda pair: pair[1][0] != 1):
            return FilterDesign("ba", b=b, a=a)
        raise Unreadable("b and a must be two rows or two columns", item.line)
    has_six = values.size % 6 == 0 and (values.size % 5 > 0 or np.all(values.flat[3::6] == 1))
    width = values.shape[1] if values.shape[1:] in ((5,), (6,)) else 6 if has_six else 5
    if values.size % width:
        raise Unreadable(f"its {values.size} values are no whole biquads", item.line)
    rows = values.reshape(-1, width)
    if width == 6:
        return FilterDesign("sos", sos=rows)
    # CMSIS, which its types give away, adds the feedback terms.
    is_cmsis = re.search(r"\bfloat(32|64)_t\b|arm_|cmsis", item.declaration)
    adds = True if is_cmsis and biquads.are_stable(-rows[:, 3], -rows[:, 4]).all() else None
    return FilterDesign("sos", sos=biquads.from_five_terms(rows, adds, item.line))


def _advice(item: Item, may_wrap: bool, columns: str = "") -> str:
    """Each argument that has been tried, and gives a sound filter from all the numbers."""
    advice = [f"give a column {columns}"] if columns else []
    with contextlib.suppress(Unreadable):
        sos = np.asarray(as_kind(item, "sos").sos)
        if all(soundness.pole_radius(a) < 1 for a in sos[: soundness.HIGHEST_ORDER, 3:]):
            advice.append('it may be sections, which kind="sos" selects')
    if any(a[0] == 1 for _, a in _pairs(item)):
        advice.append('it may be b and a, which kind="ba" selects')
    width = item.widths[-1] if item.widths else item.values.shape[-1]
    ends = item.values.ravel()[-3 * width :].astype(complex)
    has_index = ends.size == 3 * width and (np.diff(ends.reshape(3, -1).T) == 1).all(axis=1).any()
    if may_wrap and not has_index:
        advice.append(f"it may be {_OR_WRAPPED}")
    return "; or ".join(advice) or "save the taps of one filter"


def _from_list(item: Item) -> FilterDesign:
    """One flat list is taps, unless it is declared as firmware declares biquads."""
    values, words = item.values.ravel(), set(names.words(item.name))
    if words & {"fir", "tap", "taps"} and not words & {"biquad", "iir"} or is_symmetric(values):
        return FilterDesign("fir", values)
    is_biquads, is_fixed = words & {"biquad", "biquads"}, biquads.look_fixed_point(values)
    is_declared = words & {"iir", "sos"} or re.search(r"\b5 ?\*|\* ?5\b", item.declaration)
    if values.dtype.kind == "i" and is_biquads or is_fixed and "*" in item.declaration:
        raise Unreadable("it holds fixed-point biquads, whose scale is not stated", item.line)
    if is_biquads:
        return as_kind(item, "sos")
    if is_fixed:
        doubt("it is read as taps, but has the layout of fixed-point biquads")
    with contextlib.suppress(Unreadable):
        other = as_kind(item, "sos")
        rows = values.reshape(len(np.asarray(other.sos)), -1)
        if is_declared and (rows.shape[1] == 5 or _has_a0(rows)):
            return other
        if biquads.look_designed(rows):
            many = "one section" if len(rows) == 1 else "sections"
            doubt(f'it is read as taps, but may be {many}, which kind="sos" selects')
    if is_declared:
        doubt(f"{item.name[:30]} is read as taps, since it is no list of whole biquads")
    return FilterDesign("fir", values)


def _unless_wrapped(design: FilterDesign, what: str, is_clear: bool) -> FilterDesign:
    """It `is_clear` if a wrapped list would hardly have such values."""
    if not is_clear:
        doubt(f"it is read as {what}, but may be {_OR_WRAPPED}")
    return design


def _as_pair(item: Item) -> Optional[FilterDesign]:
    """As pyfda writes b and a: with no names, and with a0 = 1."""
    could_wrap = bool(item.widths) and item.widths[0] > item.widths[-1]
    for b, a in (pair for pair in _pairs(item) if pair[1][0] == 1 and pair[1].dtype.kind != "i"):
        radius = soundness.pole_radius(a) if len(a) <= soundness.HIGHEST_ORDER else 0
        if not a[1:].any() and not could_wrap:
            return FilterDesign("fir", b.copy())
        if 0 < radius <= (0.9999 if could_wrap else 1.001):
            is_clear = not could_wrap and radius <= 0.9999
            return _unless_wrapped(FilterDesign("ba", b=b, a=a), "b and a", is_clear)
        if radius > 0 and not could_wrap:
            raise Unreadable(f"as b and a it would be unstable; {_advice(item, not item.header)}")
    return None


def _by_values(item: Item) -> Optional[FilterDesign]:
    """The likeliest reading of a table with no names."""
    table = item.values
    has_five = table.shape[1] == 5 and table.dtype.kind == "f"
    if _has_a0(table):
        is_clear = biquads.look_designed(table) or not table[:, 4:].any()
        return _unless_wrapped(FilterDesign("sos", sos=table), "sections", is_clear)
    if len(table) == 2 < table.shape[1] and counts_up(table[0]) and not item.widths:
        return _unless_wrapped(FilterDesign("fir", table[1].copy()), "taps under an index", False)
    if has_five and biquads.look_designed(table):
        return as_kind(item, "sos")
    is_list = table.shape == (2, 2) and (counts_up(table[:, 0]) or table[0, 1] == table[1, 0])
    design = None if is_list else _as_pair(item)
    if not design and has_five and not is_symmetric(table) and table[:, 3:].any():
        with contextlib.suppress(Unreadable):
            return _unless_wrapped(as_kind(item, "sos"), "biquads", False)
    return design


def _from_rows(item: Item) -> FilterDesign:
    """Rows of unequal length. A list that is wrapped has only its last one short."""
    first, last = item.widths[0], item.widths[-1]
    if len(set(item.widths[:-1])) == 1 and last < first and not names.are_columns(item.header):
        table = item.values[:-last].reshape(-1, first)
        is_table = first in (5, 6) and biquads.look_designed(table) or counts_up(table[:, 0], 3)
        if is_symmetric(item.values) or not (is_table or first == 2):
            return FilterDesign("fir", item.values)
    row, width = next(each for each in enumerate(item.widths) if each[1] != first)
    cause = f"this row has {width} values, but the first has {first}"
    raise Unreadable(f"{cause}; {_advice(item, may_wrap=True)}", item.line and item.line + row)


def _from_header(item: Item, header: list[str]) -> Optional[FilterDesign]:
    columns = dict(zip(header, item.values.T))
    if sum(name in biquads.TERMS for name in columns) > 1 and set(columns) & {"a0", "a1", "a2"}:
        for name in sorted((set(columns) - {"a0"}) ^ set(biquads.FIVE_TERMS)):
            fault = f"{name[:30]}, which is no term of a biquad" if name in header else f"no {name}"
            raise Unreadable(f"the header has {fault}", item.line)
        rows = np.stack([columns[term] for term in biquads.TERMS if term in columns], axis=1)
        return as_kind(item._replace(values=rows if "a0" in columns else rows * 1.0), "sos")
    roles = ["real", "imag"] if header == ["i", "q"] else list(map(names.role_in_company, header))
    parts = dict(zip(roles, item.values.T))
    if sorted(roles) == ["imag", "real"]:
        return FilterDesign("fir", parts["real"] + 1j * parts["imag"])
    return FilterDesign("ba", **parts) if sorted(roles) == ["a", "b"] else None


def _has_a0(table: np.ndarray) -> bool:
    return table.shape[1] == 6 and bool(np.all(table[:, 3] == 1))


def _index_of(table: np.ndarray, header: list[str], kind: Optional[str]) -> Optional[int]:
    """The first or the last column, if it only counts the rows."""
    if table.shape[1] == 1 or header == ["i", "q"]:
        return None
    for at in (0, table.shape[1] - 1) if header else ():
        if _INDEX.fullmatch(header[at]) and counts_up(table[:, at]):
            return at
    is_named = header and (header[0] in biquads.TERMS or names.role_in_company(header[0]))
    is_sections = table.shape[1] == 6 if kind == "sos" else not kind and _has_a0(table)
    return 0 if counts_up(table[:, 0], 3) and not (is_named or is_sections) else None


def _from_table(item: Item, kind: Optional[str]) -> FilterDesign:
    table, header = item.values, list(item.header)
    if len(header) == table.shape[1] - 1 and counts_up(table[:, 0]):
        header.insert(0, "")  # The index has no name.
    header = header if len(set(header)) == len(header) == table.shape[1] else []
    first, last = int(table[:, 0].tolist() == [0, 1] if len(table) == 2 else 0), table.shape[1] - 1
    if (at := _index_of(table, header, kind)) is not None:
        table, header = np.delete(table, at, axis=1), header[:at] + header[at + 1 :]
        item, first, last = Item("taps", table, item.line), int(at == 0), last - (at > 0)
    if design := _from_header(item, header):
        return design
    has_columns = at is not None or len(header) > 1
    if kind and (min(table.shape) == 1 or not (kind == "fir" and has_columns)):
        return as_kind(item, kind)
    if min(table.shape) == 1 and not _has_a0(table):
        return _from_list(item)
    if not kind and (design := _by_values(item)):
        return design
    are_rows_symmetric = is_symmetric(table.T)
    if table.shape[1] > 4 and (table.shape[1] > 2 * len(table) or are_rows_symmetric):
        cause = f"it seems to hold one filter in each of its {len(table)} rows"
        raise Unreadable(f"{cause}; {_advice(item, not (has_columns or are_rows_symmetric))}")
    span = f"from {first} to {last}" if last > first else f"of {last}"
    raise Unreadable(f"it has {table.shape[1]} columns; {_advice(item, not has_columns, span)}")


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
    values, are_channels = item.values, item.name == "channels" and item.values.ndim == 2
    if are_channels and column is None and (width := values.shape[1]) > 1:
        raise Unreadable(f"it has {width} channels, so give a column from 0 to {width - 1}")
    if are_channels or column is not None and not (values.ndim == 1 and item.widths):
        is_list = values.ndim == 1 or len(values) == 1 and not are_channels
        table, column = values.reshape(-1, 1) if is_list else values, column or 0
        if not 0 <= column < table.shape[1]:
            raise Unreadable(f"column is {column}, but must be from 0 to {table.shape[1] - 1}")
        return as_kind(Item(item.name, table[:, column].copy(), item.line), kind or "fir")
    if values.ndim == 2 or names.are_columns(item.header) and len(item.header) == len(values):
        return _from_table(item._replace(values=np.atleast_2d(values)), kind)
    if kind:
        return as_kind(item, kind)
    return (_as_pair(item) or _from_rows(item)) if item.widths else _from_list(item)
