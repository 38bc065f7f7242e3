# SPDX-License-Identifier: GPL-3.0-or-later
"""Tells the format of a filter file from its content."""

import operator
import os
import re
from typing import Optional, Union

from . import binary, plain, tools
from .design import FilterDesign, Unreadable, only_column
from .text import decode, split_lines

MAX_MEBIBYTES = 64

# The first pattern that some line matches decides.
_ONE_FILTER_FORMATS = [
    (r'"?restype"?[ \t]*[,;\t]', tools.read_gr_filter_design),
    (r"(numerator|sos matrix)[ \t]*:[ \t]*$", tools.read_matlab),
    (r"([^;#%\n]*;){0,2}[ \t]*(coefdata|memory_initialization_vector)[ \t]*=", tools.read_xilinx),
    (r'"?biquad[ \t]*\d+[ \t"]*([,;]|$)', tools.read_biquads),
]
_EQUALISER = r"filter settings file|filter[ \t]*\d*:[ \t]*(on|off)\b|graphiceq:"


def load_filter(path: Union[str, os.PathLike], column: Optional[int] = None) -> FilterDesign:
    """Reads a filter from a file of up to 64 MiB, whatever its name.

    The formats are gr_filter_design, MATLAB .fcf, Xilinx .coe, AD9361 .ftr, REW or miniDSP
    biquads, NumPy .npy, WAV, and plain text or CSV. `column` picks a table's column or a
    WAV's channel, from 0. Raises ValueError that names the file, the line and the cause.
    """
    name = os.fsdecode(path)
    try:
        return _read(_contents(name), None if column is None else operator.index(column))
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


def _read(data: bytes, column: Optional[int]) -> FilterDesign:
    if data.startswith(b"\x93NUMPY"):
        return binary.read_npy(data, column)
    if data[:4] in (b"RIFF", b"RIFX", b"RF64", b"riff"):
        return binary.read_wav(data, column)

    text = decode(data)

    def has_line(pattern: str) -> bool:
        return (
            re.search(rf"^[ \t]*(?![ \t])(?:{pattern})", text, re.IGNORECASE | re.MULTILINE)
            is not None
        )

    for pattern, read in _ONE_FILTER_FORMATS:
        if has_line(pattern):
            only_column(column)
            return read(split_lines(text))
    if has_line(_EQUALISER):
        raise Unreadable("it holds equaliser settings, not coefficients; export them as biquads")
    if has_line(r"[rt]x[ \t]+\d[ \t]+gain\b"):
        return tools.read_ad9361(split_lines(text), column)
    return plain.read(split_lines(text), column)
