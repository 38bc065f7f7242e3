# SPDX-License-Identifier: GPL-3.0-or-later
"""From named arrays, whatever file they came from, to a filter."""

import dataclasses
from typing import Optional, Sequence

import numpy as np

from . import biquads, choice, names, soundness
from .design import FilterDesign, Item, Unreadable, doubt
from .shapes import as_kind, from_array

_NO_FILTER = {
    "a": "there is a denominator, a, but no b",
    "lattice": "it holds lattice coefficients, not taps; export a direct form",
    "roots": "it holds zeros or poles; export sections",
}


def _as_list(item: Item) -> np.ndarray:
    if np.squeeze(item.values).ndim > 1:
        raise Unreadable(f"a list belongs here, not a table of {item.values.shape}", item.line)
    return item.values.ravel()


def _from_one(item: Item, role: str, column: Optional[int], kind: Optional[str]) -> FilterDesign:
    if role in _NO_FILTER and not (kind or item.name in ("z", "p")):
        raise Unreadable(_NO_FILTER[role], item.line)
    if role not in ("sos", "ba") or column is not None or kind:
        return from_array(item, column, kind)
    design = as_kind(item, role)
    is_finite = design.a is not None and design.a[0] == 1 and not design.a[1:].any()
    return FilterDesign("fir", np.asarray(design.b)) if is_finite else design


def _from_two(first: Item, last: Item, role: str) -> FilterDesign:
    if role == "real":
        if first.values.size != last.values.size:
            raise Unreadable("the real and imaginary parts differ in number", last.line)
        return FilterDesign("fir", _as_list(first) + 1j * _as_list(last))
    if np.squeeze(first.values).ndim == 2:
        return FilterDesign("sos", sos=biquads.from_stages(first.values, last.values, last.line))
    return FilterDesign("ba", b=_as_list(first), a=_as_list(last))


def _periodic(rows: Item, offset: Optional[Item]) -> FilterDesign:
    taps, offsets = np.atleast_2d(rows.values), _as_list(offset) if offset else np.zeros(0)
    if len(offsets) not in (0, len(taps)) or rows.widths and rows.values.ndim == 1:
        raise Unreadable("the rows must have one length, and one offset each or none", rows.line)
    return FilterDesign("periodic", taps=taps, offsets=offsets)


def _with_gain(design: FilterDesign, gain: Item) -> FilterDesign:
    if design.sos is not None and names.role(gain.name) == "gain":
        return FilterDesign("sos", sos=biquads.with_gains(design.sos, _as_list(gain), gain.line))
    if np.all(gain.values == 1):
        return design
    if design.taps is not None and gain.values.size == 1:
        # Integers are never scaled, and a design's own gain is already in its taps.
        peak = np.abs(np.fft.fft(design.taps, 8 * len(design.taps))).max()
        if design.taps.dtype.kind == "i" or np.isclose(abs(gain.values.item()), peak, rtol=0.1):
            return design
    cause = f"{gain.name} is a gain that is not applied; multiply it in, and make it a comment"
    raise Unreadable(cause, gain.line)


def _with_rate(design: FilterDesign, rate: Item) -> FilterDesign:
    value = rate.values.item()
    if isinstance(value, complex) or not 0 < value < np.inf:
        raise Unreadable(f"the sample rate is {value}, but must be positive", rate.line)
    if design.sample_rate not in (None, value):
        raise Unreadable("it has two different sample rates", rate.line)
    return dataclasses.replace(design, sample_rate=float(value))


def _is_size(item: Item, design: FilterDesign, used: Sequence[Item]) -> bool:
    """A length or an order; or, in MATLAB's headers, the length of each stage."""
    parts = [design.taps, design.b, design.a, design.sos, *(each.values for each in used)]
    sizes = {size for part in parts if part is not None for size in (*part.shape, part.size)}
    if item.values.size == 1:
        return bool({item.values.item(), item.values.item() + 1} & sizes)
    return len(item.values) in sizes and design.kind == "sos" and set(item.values.flat) <= {1, 2, 3}


def interpret(
    items: Sequence[Item], column: Optional[int], kind: Optional[str], name: Optional[str]
) -> FilterDesign:
    items = [item for item in items if item.values.size > 0]
    items = items if name is None else choice.named(items, name)
    lists = []
    for item in items:
        role = names.role(item.name)
        is_setting = role in ("rate", "size") and item.values.size == 1
        if (item.values.ndim > 0 or role in ("b", "a")) and not is_setting:
            for index in np.flatnonzero(~np.isfinite(item.values))[:1]:
                raise Unreadable(f"value {index} is {item.values.flat[index]}, but must be finite")
            if item.values.ndim > 2:
                raise Unreadable(f"{item.name[:30]} has the shape {item.values.shape}", item.line)
            lists.append(item._replace(values=np.atleast_1d(item.values)))
    if not lists:
        raise Unreadable("it holds no coefficients")

    (role, first), *more = choice.by_role(lists, kind).items()
    used = [first, *(item for _, item in more)]
    if more and column:
        raise Unreadable(f"column is {column}, but there is only one filter")
    if (offset := dict(more).get("offsets")) or kind == "periodic":
        design = _periodic(first, offset)
    else:
        design = _from_two(first, used[1], role) if more else _from_one(first, role, column, kind)
    if kind not in (None, design.kind):
        raise Unreadable(f'kind is "{kind}", but its names say "{design.kind}"', first.line)

    unused, has_roots = [], any(names.role(item.name) == "roots" for item in lists)
    for item in (item for item in items if item.name not in [each.name for each in used]):
        role, words = names.role(item.name), set(names.words(item.name))
        scales = design.kind != "fir" and words & {"gain", "scale"} and "db" not in words
        if role == "rate" and item.values.size == 1:
            design = _with_rate(design, item)
        elif item.name == "k" and (has_roots or design.sos is None):
            unused.append(item.name)
        elif role == "gain" or scales:
            design = _with_gain(design, item)
        elif role == "size" and design.taps is not None and not _is_size(item, design, []):
            count, there = item.values.item(), len(design.taps)
            raise Unreadable(f"{count} taps are announced, but there are {there}", item.line)
        elif not _is_size(item, design, used):
            unused.append(item.name[:30] or "a list with no name")
    if not (name or kind or more):
        choice.check_is_filter(first, unused, len(items) > 1)
    soundness.check(design)
    if unused and first.name != "ba":  # pyfda exports all its settings beside that.
        doubt(f"the filter does not use {', '.join(unused[:5])}" + " and more" * (len(unused) > 5))
    return design
