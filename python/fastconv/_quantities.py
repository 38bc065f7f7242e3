# SPDX-License-Identifier: GPL-3.0-or-later
"""Frequencies as people write them."""

import decimal
import math
import re
from typing import Optional

_POWERS = {"": 0, "k": 3, "m": 6, "g": 9}
_FREQUENCY = re.compile(
    r"([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,3})?) ?([kmg]?) ?(?:hz|sps|sa?/s)?", re.IGNORECASE
)


def hertz(text: str) -> Optional[float]:
    """Of 48000, 48k, 2.4M or 5 kHz, and None if it is nothing of the kind. M is always mega."""
    match = _FREQUENCY.fullmatch(text.strip().replace("_", ""))
    if not match:
        return None
    value = float(decimal.Decimal(match[1]).scaleb(_POWERS[match[2].lower()]))
    return value if math.isfinite(value) else None
