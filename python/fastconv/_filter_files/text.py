# SPDX-License-Identifier: GPL-3.0-or-later
"""Text as people save it: its encodings, and characters that stand for others."""

import codecs
import re

from .design import Unreadable

_WIDE = (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)
_MARKS = (*_WIDE, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_LOOKALIKES = {
    **str.maketrans("\u2212\u2013\u2018\u2019\u201c\u201d", "--''\"\"", "\ufeff\u200b"),
    **str.maketrans("\xa0\u202f\u2009\u3000\f\r\x85\u2028", "     \n\n\n"),
    **{0xFEE0 + code: code for code in range(0x21, 0x7F)},  # full width
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def decode(data: bytes) -> str:
    """With \\n at each line's end. Only comments can tell code pages apart, so any will do."""
    marked = "utf-32" if data.startswith(_WIDE) else "utf-16" if data.startswith(_MARKS) else None
    high_bytes = {"utf-16-le": data[1:200:2], "utf-16-be": data[:200:2]}
    unmarked = (name for name, high in high_bytes.items() if high.count(0) > len(high) / 2)
    encoding = marked or next(unmarked, None)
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
    if data.startswith(_MARKS):
        return data.count(0) >= len(data) / 3
    try:
        return not _CONTROL.search(data.decode())
    except UnicodeDecodeError:
        return False
