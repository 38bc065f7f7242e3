# SPDX-License-Identifier: GPL-3.0-or-later
"""Text as people save it: its encodings, and characters that stand for others."""

import codecs
import re

from .design import Unreadable

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_LOOKALIKES = str.maketrans(
    {
        "\u2212": "-",
        "\u2013": "-",
        "\xa0": " ",
        "\u202f": " ",
        "\u2009": " ",
        "\u3000": " ",
        "\u2018": "'",
        "\u2019": "'",
        "\u201c": '"',
        "\u201d": '"',
        "\ufeff": None,
        "\u200b": None,
        "\r": "\n",
        "\f": " ",
        "\x85": "\n",
        "\u2028": "\n",
        **{chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F)},  # full width
    }
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def decode(data: bytes) -> str:
    """With \\n at each line's end. Only comments can tell code pages apart, so any will do."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:200]
    for name, halves in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if encoding is None and halves.count(0) > len(halves) / 2:
            encoding = name
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = "\0" if encoding else data.decode("cp1252", errors="replace")
    text = text.rstrip("\x1a")
    if _CONTROL.search(text):
        raise Unreadable("it is not text, nor a known format; name raw floats .f32, .f64 or .cf32")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").translate(_LOOKALIKES)


def is_surely_text(data: bytes) -> bool:
    """decode() also takes much that could be raw numbers."""
    if data.startswith(tuple(mark for mark, _ in _MARKS)):
        return data.count(0) >= len(data) / 3
    try:
        return not _CONTROL.search(data.decode())
    except UnicodeDecodeError:
        return False
