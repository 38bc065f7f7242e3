# SPDX-License-Identifier: GPL-3.0-or-later
"""Tells the format of a filter file from its content."""

import functools
import os
import re
from typing import Optional

import numpy as np

from . import binary, hardware, objects, plain, tools
from .design import FilterDesign, Unreadable, is_symmetric, only_column
from .text import decode, is_surely_text
from .tokens import scan

MAX_MEBIBYTES = 64


def read_file(name: str, column: Optional[int]) -> FilterDesign:
    try:
        return _read(_contents(name), os.path.splitext(name)[1].lower(), column)
    except Unreadable as error:
        place = name if error.line is None else f"{name}, line {error.line}"
        raise ValueError(f"{place}: {error}") from None


def _contents(name: str) -> bytes:
    most = MAX_MEBIBYTES << 20
    try:
        with open(name, "rb") as file:
            fits = os.fstat(file.fileno()).st_size <= most
            data = file.read(most + 1) if fits else b""
    except OSError as error:
        raise Unreadable(error.strerror or str(error)) from None
    if not fits or len(data) > most:
        raise Unreadable(f"it is larger than the limit of {MAX_MEBIBYTES} MiB")
    return data


def _read(data: bytes, extension: str, column: Optional[int]) -> FilterDesign:
    if data.startswith(b"\x93NUMPY"):
        return binary.read_npy(data, column)
    if data.startswith(b"PK\x03\x04"):
        return binary.read_npz(data, column)
    if data.startswith(binary.SOUND_MARKS) and not is_surely_text(data[:64]):
        return binary.read_sound(data, column)
    if (data.startswith(b"MATLAB") or extension == ".mat") and not is_surely_text(data):
        return binary.read_mat(data, column)
    if extension in binary.RAW_TYPES and not is_surely_text(data):
        return binary.read_raw(data, np.dtype(binary.RAW_TYPES[extension]), column)
    return _read_text(decode(data), extension, column)


def _has_line(text: str, pattern: str) -> bool:
    start = r'^[ \t,"]*(?![ \t,"])'
    return re.search(f"{start}(?:{pattern})", text, re.IGNORECASE | re.MULTILINE) is not None


def _read_text(text: str, extension: str, column: Optional[int]) -> FilterDesign:
    if re.match(r"""(?:\s*(?:#|//).*\n){0,99}\s*(?:\[\s*)?\{\s*["']""", text):
        return objects.read(text, column)
    coe = r"([^;#%\n]*;){0,2}[ \t]*(coefdata|memory_initialization_vector)[ \t]*="
    if "=" in text and _has_line(text, coe):
        only_column(column)
        return hardware.read_coe(text)

    lines = list(scan(text))
    wordy = "\n".join(f"{line.text} {line.comment}" for line in lines if "\n" not in line.text)
    has_line = functools.partial(_has_line, wordy)
    for pattern, read in [
        (r';?restype"?[ \t]*[,;|\t]', tools.read_gr_filter_design),
        (r'(numerator|sos matrix)[ \t]*:[ \t,;"]*$', tools.read_fcf),
        (r"[-+\d.,e]+[ \t]*// *(response length|sample interval)", tools.read_rew_impulse),
        (r"data_radix[ \t]*=|content(\s{1,9}begin\b)", hardware.read_mif),
    ]:
        if has_line(pattern):
            only_column(column)
            return read(lines)
    if has_line(r"filter settings file|filter[ \t]*\d*:[ \t]*(on|off)\b|graphiceq:"):
        if not has_line(r"biquad[ \t]*\d"):
            raise Unreadable(
                "it holds equaliser settings, not coefficients; export them as biquads"
            )
    if has_line(r"[rt]x[ \t]+\d[ \t]+gain\b"):
        return tools.read_ad9361(lines, column)
    if re.search(r":=|\d's?[bodh][0-9a-f]", wordy, re.IGNORECASE):
        design = plain.read(hardware.with_decimal_literals(lines, wordy), column)
        counts_down = re.search(r"\bis\s{1,9}array\s{0,9}\([^)]{0,40}downto", wordy, re.IGNORECASE)
        if counts_down and design.taps is not None and not is_symmetric(design.taps):
            raise Unreadable("its array counts down, so the order of the taps is not clear")
        return design
    says_hex = extension == ".hex" or "readmemh" in wordy
    if memory := hardware.read_memory(lines, says_hex):
        only_column(column)
        return memory
    return plain.read(lines, column)
