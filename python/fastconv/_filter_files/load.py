# SPDX-License-Identifier: GPL-3.0-or-later
"""Tells the format of a filter file from its marks."""

import os
import re

import numpy as np

from . import binary, hardware, objects, plain, tools
from .design import Item, Unreadable, is_symmetric
from .text import decode, is_surely_text
from .tokens import scan

MAX_MEBIBYTES = 64


def _contents(name: str) -> bytes:
    try:
        with open(name, "rb") as file:
            data = file.read((MAX_MEBIBYTES << 20) + 1)
    except OSError as error:
        raise Unreadable(error.strerror or str(error)) from None
    if len(data) > MAX_MEBIBYTES << 20:
        raise Unreadable(f"it is larger than the limit of {MAX_MEBIBYTES} MiB")
    return data


def items_in(name: str) -> list[Item]:
    data, extension = _contents(name), os.path.splitext(name)[1].lower()
    if data.startswith((b"\x93NUMPY", b"PK\x03\x04")):
        return binary.read_numpy(data)
    if data.startswith(binary.SOUND_MARKS) and not is_surely_text(data[:64]):
        return binary.read_sound(data)
    if (data.startswith(b"MATLAB") or extension == ".mat") and not is_surely_text(data):
        return binary.read_mat(data)
    if extension in binary.RAW_TYPES and not is_surely_text(data):
        return binary.read_raw(data, np.dtype(binary.RAW_TYPES[extension]))
    return _read_text(decode(data), extension)


def _has_line(text: str, pattern: str) -> bool:
    start = r'^[ \t,"]*(?![ \t,"])'
    return re.search(f"{start}(?:{pattern})", text, re.IGNORECASE | re.MULTILINE) is not None


def _read_text(text: str, extension: str) -> list[Item]:
    if re.match(r"""(?:\s*(?:#|//).*\n){0,99}\s*(?:\[\s*)?\{\s*["']""", text):
        return list(objects.items_of(objects.parse(text)))
    coe = r"([^;#%\n]*;){0,2}[ \t]*(coefdata|memory_initialization_vector)[ \t]*="
    if "=" in text and _has_line(text[: 1 << 16], coe):
        return [Item("taps", hardware.read_coe(text))]

    lines = list(scan(text))
    code = "\n".join(line.text for line in lines)
    whole = "\n".join(f"{line.text} {line.comment}" for line in lines)
    for pattern, read in [
        (r';?restype"?[ \t]*[,;|\t]', tools.read_gr_filter_design),
        (r'(numerator|sos matrix)[ \t]*:[ \t,;"]*$', tools.read_fcf),
        (r"[-+\d.,e]+[ \t]*// *(response length|sample interval)", tools.read_rew_impulse),
        (r"[rt]x[ \t]+\d[ \t]+gain\b", tools.read_ad9361),
    ]:
        if _has_line(whole, pattern):
            return read(lines)
    if _has_line(code, r"data_radix[ \t]*=|content(\s{1,9}begin\b)"):
        return [Item("taps", hardware.read_mif(lines))]
    settings = r"filter settings file|filter[ \t]*\d*:[ \t]*(on|off)\b|graphiceq:"
    if _has_line(code, settings) and not _has_line(code, r"biquad[ \t]*\d"):
        raise Unreadable("it holds equaliser settings, not coefficients; export them as biquads")
    if re.search(r":=|\d's?[bodh][0-9a-f]", code, re.IGNORECASE):
        items = plain.read(hardware.with_decimal_literals(lines, code))
        counts_down = re.search(r"\bis\s{1,9}array\s{0,9}\([^)]{0,40}downto", code, re.IGNORECASE)
        if counts_down and not all(is_symmetric(item.values.ravel()) for item in items):
            raise Unreadable("its array counts down, so the order of the taps is not clear")
        return items
    words = hardware.read_memory(lines, extension == ".hex")
    return plain.read(lines) if words is None else [Item("taps", words)]
