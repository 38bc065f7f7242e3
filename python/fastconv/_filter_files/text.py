# SPDX-License-Identifier: GPL-3.0-or-later
"""Text as people save it: its encodings, comments, and ways of writing numbers."""

import cmath
import codecs
import re
from typing import Iterable, Iterator, NamedTuple, Sequence, Union

from .design import Unreadable

Number = Union[int, float, complex]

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
        "\u201c": '"',
        "\u201d": '"',
        "\ufeff": None,
        "\u200b": None,
        "\r": "\n",
        "\f": " ",
        "\x85": "\n",
        "\u2028": "\n",
    }
)
_UNSIGNED = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?"
_NUMBER = re.compile(
    rf"[-+]?(?:{_UNSIGNED}(?:f|[ij]|[-+]{_UNSIGNED}[ij])?|nan|inf(?:inity)?)", re.I | re.ASCII
)
_SPACED_COMPLEX = re.compile(rf"(?<=[\d.]) *([-+]) *(?={_UNSIGNED}[ij]\b)", re.I | re.ASCII)
_COMMENT = re.compile(r"#|(?<!\d)%|//|^\s*[!*]|^\s*;+\s*[^\s;,\d.+-]")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|DIV/0!|VALUE!|WERT!|REF!|NUM!|NAME\?)")


class Line(NamedTuple):
    number: int
    text: str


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
    if re.search(r"[\x00-\x08\x0e-\x1f]", text):
        raise Unreadable(
            "it is not text, WAV or .npy; save raw or spreadsheet data as one of those"
        )
    return re.sub(r"\r\r?\n", "\n", text).translate(_LOOKALIKES)


def split_lines(text: str) -> list[Line]:
    """Those that are not blank."""
    numbered = enumerate(text.split("\n"), 1)
    return [Line(number, line.strip()) for number, line in numbered if line.strip()]


def without_comments(lines: Iterable[Line]) -> Iterator[Line]:
    opened = None  # the line of a /* that is not yet closed
    for number, text in lines:
        kept = []
        for piece in re.split(r"(/\*|\*/)", text) if opened or "/*" in text else [text]:
            if piece == ("*/" if opened else "/*"):
                opened = None if opened else number
            elif not opened:
                kept.append(piece)
        text = " ".join(kept)
        if comment := _COMMENT.search(text):
            if lost := _SPREADSHEET_ERROR.match(text, comment.start()):
                raise Unreadable(f"a value is missing: {lost[0]}", number)
            text = text[: comment.start()]
        if text.strip(' \t,;"'):
            yield Line(number, text.strip())
    if opened:
        raise Unreadable("a comment is never closed", opened)


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def join_complex(text: str) -> str:
    """1 + 2i becomes one word."""
    return _SPACED_COMPLEX.sub(r"\1", text) if re.search(r"[\d.][ijIJ]", text) else text


def parse_number(word: str, line: int) -> Number:
    if not is_number(word):
        raise Unreadable(f"{word[:30]!r} is not a number", line)
    if word.lstrip("+-").isdigit():
        if len(word) > 19 or not -(2**63) <= int(word) < 2**63:
            raise Unreadable(f"{word[:30]} is too large", line)
        return int(word)
    spelt = word.lower()
    if "n" not in spelt:
        spelt = spelt.replace("d", "e").replace("i", "j").rstrip("f")
    value = complex(spelt) if spelt.endswith("j") else float(spelt)
    if not cmath.isfinite(value):
        raise Unreadable(f"{word[:30]} is not finite", line)
    return value


def words_of(text: str) -> list[str]:
    return re.findall(r'[^\s,;()\[\]{}"]+', join_complex(text))


def check_is_prose(line: Line, among_integers: bool) -> None:
    """A title or a note may be skipped. A damaged line of values must not be."""
    words = words_of(line.text)
    numbers = sum(map(is_number, words))
    has_a_word = any(re.search(r"(?<![\d.])[^\W\d_]{3}", word) for word in words)
    is_a_date = re.match(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}\b", line.text)
    begins_as_value = re.match(r"\W{0,3}\d|\w?[.,]\d", line.text)
    begins_as_row = re.match(r"\d+[,;\t]", line.text)
    begins_with_value = is_number(words[0]) and (
        among_integers or begins_as_row or not words[0].isdigit()
    )
    if re.search(r"=\s*[\w.]*[(\[{]+\s*[-+]?\.?\d", line.text):  # an assignment of a list
        raise not_numbers(Line(line.number, line.text.partition("=")[2]))
    if not is_a_date and (
        begins_with_value or 2 * numbers > len(words) + 1 or (begins_as_value and not has_a_word)
    ):
        raise not_numbers(line)


def not_numbers(line: Line) -> Unreadable:
    word = next((word for word in words_of(line.text) if not is_number(word)), line.text)
    return Unreadable(f"{word[:30]!r} is not a number", line.number)


def all_numbers(line: Line) -> bool:
    return all(map(is_number, words_of(line.text)))


def values_among_prose(lines: Sequence[Line]) -> tuple[Sequence[Line], Sequence[Line]]:
    """Returns the lines above the values, and the values. Notes may follow, but no more values."""
    numeric = [index for index, line in enumerate(lines) if all_numbers(line)]
    first, end = (numeric[0], numeric[-1] + 1) if numeric else (len(lines), len(lines))
    if len(numeric) < end - first:
        raise not_numbers(next(line for line in lines[first:end] if not all_numbers(line)))
    values = lines[first:end]
    integers = not any(re.search(r"[.eE]|\d,\d", line.text) for line in values)
    for line in (*lines[:first], *lines[end:]):
        if re.search(r"[^\W_]", line.text):
            check_is_prose(line, integers and bool(values))
    return lines[:first], values


def sample_rate(value: Number, line: int) -> float:
    if isinstance(value, complex) or not value > 0:
        raise Unreadable(f"the sample rate is {value}, but must be positive", line)
    return float(value)
