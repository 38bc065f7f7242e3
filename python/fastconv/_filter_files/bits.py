# SPDX-License-Identifier: GPL-3.0-or-later
"""Two's complement, and its width where a file does not state it."""

import re
from typing import Optional, Sequence

import numpy as np

from .design import Unreadable
from .grammar import Listing
from .tokens import Token

_DIGITS = {2: "[01]{1,64}", 8: "[0-7]{1,22}", 10: "[0-9]{1,20}", 16: "[0-9a-fA-F]{1,16}"}
_C_TYPES = {"char": 8, "short": 16, "int": 32, "q7_t": 8, "q15_t": 16, "q31_t": 32}


def unsigned(word: Token, radix: int) -> int:
    if not re.fullmatch(_DIGITS[radix], word.text):
        raise Unreadable(f"{word.text[:30]!r} is not a number in radix {radix}", word.line)
    return int(word.text, radix)


def twos_complement(word: Token, radix: int, width: int) -> int:
    value = unsigned(Token(word.text.removeprefix("-") or "-", word.line), radix)
    if word.text[0] == "-":
        value = -value
    elif value >> width and radix != 10:  # Digits beyond the width may only repeat the sign.
        value -= radix ** len(word.text)
    elif value >> (width - 1) == 1:
        value -= 1 << width
    if not -(1 << (width - 1)) <= value < 1 << (width - 1):
        raise Unreadable(f"{word.text} does not fit in {width} bits", word.line)
    return value


def implied_width(words: Sequence[Token], radix: int) -> Optional[int]:
    """That of the digits, unless a narrower one would make far smaller, negative numbers."""
    values = [unsigned(word, radix) for word in words]
    digits = max((len(word.text) for word in words), default=1)
    width, used = digits * (radix.bit_length() - 1), max(values, default=0).bit_length()
    if radix == 2:
        return width if all(len(word.text) == digits for word in words) else None
    narrow = sum(min(value, (1 << used) - value) for value in values)
    return None if width - 4 < used < width and 4 * narrow < sum(values) else width


def from_hexadecimal_literals(values: np.ndarray, listing: Listing) -> np.ndarray:
    """In C, 0xFFFD is -3 in an array of int16_t."""
    literals = [t for line in listing.lines for t in line.numbers if t.text[:2].lower() == "0x"]
    words = [Token(token.text.lower().rstrip("ul")[2:], token.line) for token in literals]
    if not words:
        return values
    sized = re.search(r"\b[su]?int(8|16|32)(?:_t)?\b", listing.declaration)
    types = [_C_TYPES[word] for word in listing.declaration.split() if word in _C_TYPES]
    width = int(sized[1]) if sized else types[0] if types else implied_width(words, 16)
    is_narrower = width == 32 and implied_width(words, 16) != 32 and values.max() >= 0xF000
    if values.dtype.kind != "i" or not width or width > 32 or values.max() >> width or is_narrower:
        raise Unreadable("the width of these hexadecimal values is not clear", words[0].line)
    return np.where(values >> (width - 1) == 1, values - (1 << width), values)
