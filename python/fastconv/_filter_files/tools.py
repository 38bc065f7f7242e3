# SPDX-License-Identifier: GPL-3.0-or-later
"""The files of particular design tools."""

import re
import struct
from typing import Sequence

import numpy as np

from . import names, plain
from .design import Item, Unreadable
from .grammar import single_number
from .prose import check_is_note, not_a_number
from .tables import read_rows
from .tokens import Kind, Line, single_lines, tokenized

_REW_FACT = re.compile(
    r"// *(peak (?:value|index)|response length|sample interval|start time|data offset)", re.I
)
_FCF_COUNTS = {"number of sections": "sos", "numerator length": "b", "denominator length": "a"}


def read_gr_filter_design(lines: Sequence[Line]) -> list[Item]:
    """Each row has a name. Most are what the design was asked for, which is in the taps."""
    fields: dict[str, Line] = {}
    for line in (line for line in lines if line.tokens):
        tokens = line.tokens[line.tokens[0].kind is Kind.SEPARATOR :]
        if line.is_row:
            raise Unreadable("these values belong to no row", line.number)
        if not re.match(r'[,;]?"?\w+"? *[,;|\t]', line.text):
            check_is_note(line)
        elif (name := tokens[0].text.lower()) in fields:
            raise Unreadable(f"{name[:30]} is given twice", line.number)
        else:
            fields[name] = line._replace(tokens=tokens[1:])

    if (row := fields.get("paramtype")) and "analog" in row.text.lower():
        raise Unreadable("it is an analog design, but must be digital", row.number)
    lists = ["b", "a"] if (row := fields.get("restype")) and "iir" in row.text.lower() else ["taps"]
    items = []
    for name in (*lists, *sorted({"fs", "ntaps"} & set(fields))):
        if not (row := fields.get(name)) or not row.is_row:
            raise not_a_number(row) if row else Unreadable(f"it has no row of {name}")
        values = read_rows([row]).array()
        items.append(Item(name, values if name in lists else values.squeeze(), row.number))
    return items


def _from_ieee_hex(line: Line) -> Line:
    words = line.text.split()
    if not re.search(r"[0-9a-fA-F]{8}|^[0-9a-fA-F\s]+$", line.text):
        return line
    if not all(re.fullmatch(r"[0-9a-fA-F]{16}", word) for word in words):
        raise Unreadable("hexadecimal values must be doubles, of 16 digits", line.number)
    doubles = (struct.unpack(">d", bytes.fromhex(word))[0] for word in words)
    return tokenized(line.number, " ".join(map(repr, doubles)))


def read_fcf(lines: Sequence[Line]) -> list[Item]:
    found = ((re.fullmatch(r"%([^:]*):(.*)", line.comment.lower()), line.number) for line in lines)
    facts = {match[1].strip(): (match[2].strip(' \t,;"'), line) for match, line in found if match}
    spelling, line = facts.get("coefficient format", ("decimal", 0))
    if spelling not in ("decimal", "hexadecimal", "hex"):
        raise Unreadable("the coefficients must be decimal or hexadecimal", line)
    if spelling != "decimal":
        lines = list(map(_from_ieee_hex, single_lines(lines)))

    items = plain.read(lines, has_notes=True)
    sizes = {names.role(item.name): item.values.size for item in items}
    if "sos" in sizes and "gain" not in sizes:
        raise Unreadable("the scale values are missing")
    is_finite = set(sizes) == {"b"}
    for fact, role in [*_FCF_COUNTS.items(), *[("filter length", "b")] * is_finite]:
        count, line = facts.get(fact, ("", 0))
        there, what = sizes.get(role, 0), "sections" if role == "sos" else "taps"
        there //= 6 if role == "sos" else 1
        if count and count != str(there) and (there or role == "a"):
            raise Unreadable(f"{count:.20} {what} are announced, but there are {there}", line)
    return [item._replace(name="taps") for item in items] if is_finite else items


def read_ad9361(lines: Sequence[Line]) -> list[Item]:
    """A column for tx, and perhaps one for rx."""
    rest = [line for line in lines if not re.match(r'"?(r|bw)?[rt]x\b', line.text, re.IGNORECASE)]
    tables = [item.values for item in plain.read(rest, has_notes=True) if item.values.ndim > 0]
    return [Item("channels", table.reshape(len(table), -1)) for table in tables]


def read_rew_impulse(lines: Sequence[Line]) -> list[Item]:
    """The header's numbers have their names in comments. The samples are taken as they stand."""
    items, rest = [], []
    for line in lines:
        if not (fact := _REW_FACT.match(line.comment)):
            rest.append(line)
        elif (value := single_number(line)) is None:
            raise Unreadable(f"the {fact[1].lower()} must be one number", line.number)
        elif fact[1].lower() == "response length":
            items.append(Item("length", np.array(value), line.number))
        elif fact[1].lower() == "sample interval":
            rate = float(f"{1 / value.real:.7g}") if value.real > 1e-15 else 0
            items.append(Item("fs", np.array(rate), line.number))
    return items + [item._replace(name=item.name or "taps") for item in plain.read(rest, True)]
