# SPDX-License-Identifier: GPL-3.0-or-later
"""The files of particular design tools."""

import dataclasses
import re
import struct
from typing import Optional, Sequence

from . import names, plain
from .design import FilterDesign, Unreadable, check_count, finite_response, pick_column
from .grammar import single_number
from .meaning import Item, interpret
from .prose import check_is_note, is_row, not_a_number
from .tables import read_rows
from .tokens import Kind, Line, single_lines, tokenized

_REW_FACT = re.compile(
    r"// *(peak (?:value|index)|response length|sample interval|start time|data offset)", re.I
)


def read_gr_filter_design(lines: Sequence[Line]) -> FilterDesign:
    """Each row has a name. Most are what the design was asked for, which is in the taps."""
    fields: dict[str, Line] = {}
    for line in single_lines(lines):
        tokens = line.tokens[line.tokens[0].kind is Kind.SEPARATOR :]
        if is_row(line):
            raise Unreadable("these values belong to no row", line.number)
        if not re.match(r'[,;]?"?\w+"? *[,;|\t]', line.text):
            check_is_note(line)
        elif (
            fields.setdefault(tokens[0].text.lower(), line._replace(tokens=tokens[1:])).number
            != line.number
        ):
            raise Unreadable(f"{tokens[0].text[:30]} is given twice", line.number)

    def says(name: str, word: str) -> bool:
        return name in fields and word in (token.text.lower() for token in fields[name].tokens)

    def item(name: str) -> Item:
        if name not in fields:
            raise Unreadable(f"it has no row of {name}")
        if not is_row(fields[name]):
            raise not_a_number(fields[name])
        return Item(name, read_rows([fields[name]]).array(), fields[name].number)

    if says("paramtype", "analog"):
        raise Unreadable("it is an analog design, but must be digital", fields["paramtype"].number)
    lists = ["b", "a"] if says("restype", "iir") else ["taps"]
    return interpret(list(map(item, [*lists, *{"fs", "ntaps"} & set(fields)])), None)


def _from_ieee_hex(line: Line) -> Line:
    words = line.text.split()
    if not re.search(r"[0-9a-fA-F]{8}|^[0-9a-fA-F\s]+$", line.text):
        return line
    if not all(re.fullmatch(r"[0-9a-fA-F]{16}", word) for word in words):
        raise Unreadable("hexadecimal values must be doubles, of 16 digits", line.number)
    doubles = (struct.unpack(">d", bytes.fromhex(word))[0] for word in words)
    return tokenized(line.number, " ".join(map(repr, doubles)))


def read_fcf(lines: Sequence[Line]) -> FilterDesign:
    facts = {
        match[1].strip().lower(): (match[2].strip(' \t,;"').lower(), line.number)
        for line in lines
        if (match := re.fullmatch(r"%([^:]*):(.*)", line.comment))
    }
    spelling, line = facts.get("coefficient format", ("decimal", 0))
    if spelling not in ("decimal", "hexadecimal", "hex"):
        raise Unreadable("the coefficients must be decimal or hexadecimal", line)
    if spelling != "decimal":
        lines = list(map(_from_ieee_hex, single_lines(lines)))

    items = plain.items_in(lines)
    roles = {names.role(item.name) for item in items}
    for role, needed, heading in [
        ("gain", "sos" in roles, "scale values"),
        ("a", "denominator length" in facts, "denominator"),
    ]:
        if needed and role not in roles:
            raise Unreadable(f"the {heading} is missing")
    design = interpret(items, 0 if roles == {"b"} else None)
    for fact, what, part in [
        ("number of sections", "sections", design.sos),
        ("filter length", "taps", design.taps),
        ("numerator length", "taps", design.b),
        ("denominator length", "taps", design.a),
    ]:
        if fact in facts and part is not None:
            check_count(what, len(part), *facts[fact])
    return design


def read_ad9361(lines: Sequence[Line], column: Optional[int]) -> FilterDesign:
    setting = re.compile(r'"?(r|bw)?[rt]x\b', re.IGNORECASE)
    items = plain.items_in([line for line in lines if not setting.match(line.text)])
    tables = [item.values for item in items if item.values.ndim > 0]
    if len(tables) != 1:
        raise Unreadable("it must hold one table of taps")
    table = tables[0].reshape(len(tables[0]), -1)
    return finite_response(pick_column(table, column, "columns (tx and rx)"))


def read_rew_impulse(lines: Sequence[Line]) -> FilterDesign:
    """The header's numbers have their names in comments. The samples are taken as they stand."""
    facts, rest = {}, []
    for line in lines:
        if fact := _REW_FACT.match(line.comment):
            if (value := single_number(line)) is None:
                raise Unreadable(f"the {fact[1].lower()} must be one number", line.number)
            facts[fact[1].lower()] = (value, line.number)
        else:
            rest.append(line)
    design = plain.read(rest, 0)
    if "response length" in facts and design.taps is not None:
        check_count("samples", len(design.taps), *facts["response length"])
    if "sample interval" not in facts:
        return design
    interval, number = facts["sample interval"]
    if isinstance(interval, complex) or not interval > 1e-15:
        raise Unreadable(f"the sample interval is {interval}, but must be positive", number)
    return dataclasses.replace(design, sample_rate=float(f"{1 / interval:.7g}"))
