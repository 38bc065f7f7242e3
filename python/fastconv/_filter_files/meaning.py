# SPDX-License-Identifier: GPL-3.0-or-later
"""From named arrays, whatever file they came from, to a filter. It refuses rather than guess."""

import dataclasses
import re
from typing import NamedTuple, Optional, Sequence

import numpy as np

from . import biquads, names
from .design import (
    FilterDesign,
    Unreadable,
    check_count,
    check_finite,
    finite_response,
    is_symmetric,
    only_column,
    pick_column,
    polynomials,
    sections,
)

_INDEX = re.compile(r"n|k|i|idx|index|no|nr|tap|sample|section|stage|")
_LONGEST_UNNAMED_DENOMINATOR = 64


class Item(NamedTuple):
    name: str
    values: np.ndarray  # with no axis for a single number
    line: Optional[int] = None
    header: Sequence[str] = ()  # a name for each column
    hint: str = ""  # its declaration


def _as_list(item: Item) -> np.ndarray:
    if np.squeeze(item.values).ndim > 1:
        raise Unreadable(f"a list belongs here, not a table of {item.values.shape}", item.line)
    return item.values.ravel()


def _from_list(item: Item, column: Optional[int]) -> FilterDesign:
    only_column(column)
    values = item.values.ravel()
    if column is None and not re.search("fir|tap", item.name):
        if doubt := biquads.hidden_in(values):
            raise Unreadable(f"it may be {doubt}; begin it with sos = or taps =", item.line)
    return finite_response(values)


def b_and_a(b: np.ndarray, a: np.ndarray) -> Optional[FilterDesign]:
    """For two rows or columns with no names, as pyfda writes them, if they can only be that."""
    if a[0] != 1 or np.result_type(b, a).kind == "i":
        return None
    if not a[1:].any():
        return finite_response(b.copy())
    if len(a) > _LONGEST_UNNAMED_DENOMINATOR:
        return None
    if np.abs(np.roots(a)).max() > 1.001:
        raise Unreadable("it may be b and a, of an unstable filter; name them so if it is")
    return polynomials(b.copy(), a.copy())


def _by_header(table: np.ndarray, header: list[str], line: Optional[int]) -> Optional[FilterDesign]:
    columns = dict(zip(header, table.T))
    if len(header) != table.shape[1] or len(columns) != len(header):
        return None
    if set(header) == set(biquads.TERMS):
        return sections(np.stack([columns[term] for term in biquads.TERMS], axis=1))
    if set(header) == set(biquads.FIVE_TERMS):
        rows = np.stack([columns[term] for term in biquads.FIVE_TERMS], axis=1)
        return sections(biquads.from_five_terms(rows * 1.0, None, line))
    if header == ["i", "q"]:
        return finite_response(table @ [1, 1j])
    roles = {names.role_in_company(name): values for name, values in columns.items()}
    if len(header) == 2 and set(roles) == {"real", "imag"}:
        return finite_response(roles["real"] + 1j * roles["imag"])
    if len(header) == 2 and set(roles) == {"b", "a"}:
        return polynomials(roles["b"].copy(), roles["a"].copy())
    if len(table) == 1 and sum(bool(re.fullmatch(r"[ab]\d+", name)) for name in header) > 1:
        if any(name.startswith("a") for name in header):
            raise Unreadable("its header must name b0 b1 b2 a0 a1 a2", line)
    return None


def names_columns(header: Sequence[str]) -> bool:
    """Rather than being a title."""
    roles = {names.role(name) for name in header}
    is_indexed = len(header) == 2 and header[0] in ("n", "k", "idx", "index")
    return (
        is_indexed
        or (bool(header) and set(header) <= set(biquads.TERMS))
        or roles in ({"b", "a"}, {"real", "imag"})
    )


def _counts_up(values: np.ndarray) -> bool:
    return values[0] in (0, 1) and bool(np.all(np.diff(values) == 1))


def _from_table(item: Item) -> FilterDesign:
    table, header = np.atleast_2d(item.values), list(item.header)
    if len(header) == table.shape[1] - 1 and _counts_up(table[:, 0]) and len(table) > 1:
        header.insert(0, "")  # The index has no name.
    if design := _by_header(table, header, item.line):
        return design
    if table.shape[1] == 6 and np.all(table[:, 3] == 1) and item.values.ndim == 2:
        return sections(table)
    if min(table.shape) == 1:
        return _from_list(item, None)

    for at in (0, table.shape[1] - 1):
        is_named = len(header) == table.shape[1] and _INDEX.fullmatch(header[at])
        if _counts_up(table[:, at]) and (is_named or (at == 0 and len(table) > 2)):
            rest = np.delete(table, at, axis=1)
            header = header[:at] + header[at + 1 :]
            return _from_table(item._replace(name="taps", values=rest, header=header))
    if len(table) == 2 and table.shape[1] > 2 and _counts_up(table[0]):
        return finite_response(table[1].copy())

    is_square = table.shape == (2, 2)
    if is_square and table[0, 1] == 1 and table[1, 0] == 1 and table.dtype.kind != "i":
        raise Unreadable("it may be b and a, in rows or in columns; name them so", item.line)
    has_five = table.shape[1] == 5 and biquads.could_be_five_terms(table)
    for pair in () if has_five and biquads.hidden_in(table.ravel()) else (table, table.T):
        if len(pair) == 2 and (design := b_and_a(*pair)):
            return design
    if has_five and not is_symmetric(table):
        return sections(biquads.from_five_terms(table, None, item.line))
    rising = np.all(np.diff(table[:, 0].real) > 0)
    hint = " (the first rises, as an index or the axis of a frequency response does)"
    return finite_response(pick_column(table, None, "columns" + hint * bool(rising)))


def _from_biquad_array(item: Item) -> Optional[FilterDesign]:
    """As firmware declares them. CMSIS, which its types give away, adds the feedback terms."""
    values, declared = item.values.ravel(), f"{item.name} {item.hint}"
    if not re.search(r"biquad|iir|(?<![a-z])sos|\b5 ?\*|\* ?5\b", declared) or is_symmetric(values):
        return None
    if len(values) % 6 == 0 and np.all(values[3::6] == 1) and np.all(abs(values[5::6]) <= 1):
        return sections(values.reshape(-1, 6))
    if len(values) % 5 == 0 and item.values.shape[1:] in ((), (5,)):
        rows = values.reshape(-1, 5)
        if "fir" in item.name:
            return None
        is_cmsis = re.search(r"\bfloat(32|64)_t\b|arm_|cmsis", declared)
        adds = True if is_cmsis and biquads.are_stable(-rows[:, 3], -rows[:, 4]).all() else None
        return sections(biquads.from_five_terms(rows, adds, item.line))
    if item.values.ndim == 1 and "fir" not in item.name:
        raise Unreadable(f"{item.name[:30]} is no list of taps, nor of whole biquads", item.line)
    return None


def _from_one(item: Item, column: Optional[int]) -> FilterDesign:
    role, values = names.role(item.name), item.values
    if role == "a":
        raise Unreadable("there is a denominator, a, but no b", item.line)
    if role == "lattice":
        raise Unreadable("it holds lattice coefficients, not taps; export a direct form", item.line)
    if role == "roots" and item.name not in ("z", "p"):
        raise Unreadable("it holds zeros or poles; export sections", item.line)
    if column is not None:
        is_list = values.ndim < 2 or len(values) == 1
        return _from_list(item, column) if is_list else finite_response(pick_column(values, column))
    if role == "sos" and values.size % 6 == 0 and values.shape[1:] in ((), (6,)):
        return sections(values.reshape(-1, 6))
    if role == "ba" and values.ndim == 2 and 2 in values.shape:
        b, a = values if len(values) == 2 else values.T
        return finite_response(b) if a[0] == 1 and not a[1:].any() else polynomials(b, a)
    return _from_biquad_array(item) or _from_table(item)


def _from_lists(lists: list[Item], column: Optional[int], has_extras: bool) -> FilterDesign:
    if len(lists) == 1:
        return _from_one(lists[0], column)
    by_role: dict[str, list[Item]] = {}
    for item in lists:
        by_role.setdefault(names.role_in_company(item.name), []).append(item)
    for roles in (("sos",), ("b", "a"), ("ba",), ("real", "imag")):
        if all(len(by_role.get(role, ())) == 1 for role in roles):
            if has_extras or len(lists) == len(roles):
                break
    else:
        for item in by_role.get("lattice", []):
            _from_one(item._replace(name="lattice"), column)
        raise Unreadable(
            f"{lists[1].name[:30] or 'this'} is a second list, but only b and a may be",
            lists[1].line,
        )
    first, last = by_role[roles[0]][0], by_role[roles[-1]][0]
    if len(roles) == 1:
        return _from_one(first._replace(name=roles[0]), column)
    only_column(column)
    if roles[0] == "real":
        check_count("imaginary parts", last.values.size, first.values.size, last.line)
        return finite_response(_as_list(first) + 1j * _as_list(last))
    if np.squeeze(first.values).ndim == 2:
        return sections(biquads.from_stages(first.values, last.values, last.line))
    return polynomials(_as_list(first), _as_list(last))


def _with_gain(design: FilterDesign, gain: Item) -> FilterDesign:
    if design.sos is not None:
        return sections(biquads.with_gains(design.sos, _as_list(gain), gain.line))
    taps = design.taps
    if np.all(gain.values == 1) or gain.name == "k":
        return design
    if taps is not None and gain.values.size == 1:
        # Integers are never scaled, and a design's own gain is already in its taps.
        peak = np.abs(np.fft.fft(taps, 8 * len(taps))).max()
        if taps.dtype.kind == "i" or np.isclose(abs(gain.values.item()), peak, rtol=0.1):
            return design
    raise Unreadable(
        f"{gain.name} is a gain that is not applied; multiply it in, or make it a comment",
        gain.line,
    )


@np.errstate(all="ignore")
def interpret(
    items: Sequence[Item], column: Optional[int], has_extras: bool = False
) -> FilterDesign:
    """With `has_extras`, it is a workspace, where other arrays may lie beside a whole filter."""
    found: dict[str, list[Item]] = {"rate": [], "size": [], "gain": [], "list": []}
    for item in items:
        role, is_single = names.role(item.name), item.values.size == 1
        if item.values.size == 0 or names.role(item.name.split("_")[0]) == "section sizes":
            continue
        if (role in ("rate", "size") and is_single) or (role == "gain" and item.values.ndim == 0):
            found[role].append(item)
        elif item.values.ndim > 0 or role in ("b", "a"):
            found["list"].append(item)
    if len(found["list"]) > 1:
        found["gain"] += [item for item in found["list"] if names.role(item.name) == "gain"]
        found["list"] = [item for item in found["list"] if names.role(item.name) != "gain"]
    if not found["list"]:
        raise Unreadable("it holds no coefficients")
    for item in found["list"]:
        check_finite(item.values)
        if item.values.ndim > 2:
            raise Unreadable(f"{item.name[:30]} has the shape {item.values.shape}", item.line)

    design = _from_lists(found["list"], column, has_extras)
    has_roots = any(names.role(item.name) == "roots" for item in found["list"])
    for gain in found["gain"]:
        if not (has_roots and gain.name == "k"):
            design = _with_gain(design, gain)
    for size in found["size"]:
        if design.taps is not None:
            check_count("taps", len(design.taps), size.values.item(), size.line, slack=1)
    for part in (design.taps, design.sos):
        if part is not None:
            check_finite(part)
    rates = {_rate(item) for item in found["rate"]}
    if len(rates) > 1:
        raise Unreadable("it has two different sample rates", found["rate"][-1].line)
    return dataclasses.replace(design, sample_rate=rates.pop()) if rates else design


def _rate(item: Item) -> float:
    value = item.values.item()
    if isinstance(value, complex) or not 0 < value < np.inf:
        raise Unreadable(f"the sample rate is {value}, but must be positive", item.line)
    return float(value)
