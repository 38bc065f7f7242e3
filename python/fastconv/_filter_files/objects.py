# SPDX-License-Identifier: GPL-3.0-or-later
"""Named values: JSON, dictionaries as Python prints them, and the contents of .npz and .mat."""

import ast
import json
import re
import warnings
from collections import Counter
from typing import Any, Iterator, Sequence

import numpy as np

from .._quantities import hertz
from . import biquads, names
from .design import Item, Unreadable
from .tokens import Number, parse_number

_LONGEST_PYTHON = 1 << 20
_PYFDA_UNITS = {"mHz": 1e-3, "Hz": 1, "kHz": 1e3, "MHz": 1e6, "GHz": 1e9}


def _without_repeats(pairs: Sequence[tuple[str, Any]]) -> dict:
    for key in (key for key, count in Counter(key for key, _ in pairs).items() if count > 1):
        raise Unreadable(f"{key[:30]!r} is given twice")
    return dict(pairs)


def parse(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except ValueError as error:
        fault = Unreadable(f"it is damaged JSON ({error!s:.60})", getattr(error, "lineno", None))
    if len(text) > _LONGEST_PYTHON:
        raise fault
    try:  # This takes comments and trailing commas too.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.literal_eval(re.sub(r"(^|\s)//", " #", text).strip())
    except (ValueError, SyntaxError, TypeError, MemoryError, OverflowError):
        raise fault from None


def _number(name: str, value: Any) -> Number:
    try:
        return parse_number(str(value).strip("() ").replace(" ", ""), 0)
    except (Unreadable, ValueError):
        raise Unreadable(f"{name[:30]} holds {value!r:.30}, which is not a finite number") from None


def _array(name: str, value: Any) -> np.ndarray:
    cells = np.array(value, object)
    if set(map(type, cells.ravel())) <= {float, int}:
        if (plain := np.array(value)).dtype.kind in "if":
            return plain
    return np.array([_number(name, cell) for cell in cells.ravel()]).reshape(cells.shape)


def items_of(value: Any, name: str = "", owner: str = "") -> Iterator[Item]:
    role = names.role(name)
    if isinstance(value, dict):
        value = {names.normal(key): each for key, each in value.items()}
        if {"ba", "f_s"} <= set(value):  # pyfda saves all its settings, and f_S in a unit.
            unit = _PYFDA_UNITS.get(str(value.get("freq_specs_unit", "Hz")))
            rate = {"fs": _number("f_S", value["f_s"]) * unit} if unit else {}
            value = {"ba": value["ba"], "sos": value.get("sos", []), **rate}
        if set(biquads.FIVE_TERMS) <= set(value):
            terms = [term for term in biquads.TERMS if term in value]
            table = _array(name, [value.pop(term) for term in terms])
            yield Item("terms", np.atleast_2d(table.T), header=terms, owner=name)
        for key, each in value.items():
            yield from items_of(each, key, name)
    elif isinstance(value, (list, tuple)) and value and all(isinstance(v, dict) for v in value):
        if any(each.keys() != value[0].keys() for each in value):
            raise Unreadable(f"the entries of {name[:30]} differ in their keys")
        columns = {key: [each[key] for each in value] for key in value[0]}
        yield from items_of(value[0] if len(value) == 1 else columns, name)
    elif isinstance(value, (np.ndarray, np.generic)):
        if value.dtype.kind in "iufc":
            yield Item(name, np.asarray(value, value.dtype.newbyteorder("=")), owner=owner)
    elif role == "rate" and isinstance(value, str) and hertz(value) is not None:
        yield Item(name, np.array(hertz(value)), owner=owner)
    elif isinstance(value, (list, tuple)):
        if not all(isinstance(each, str) and re.match(r"\W*([^\W\d]|$)", each) for each in value):
            yield Item(name, _array(name, value), owner=owner)
    elif type(value) in (int, float) or role in ("b", "a", "gain", "rate", "size") and value:
        yield Item(name, _array(name, value), owner=owner)
