# SPDX-License-Identifier: GPL-3.0-or-later
"""What recording programs put in the names of their files."""

import os
import re
from typing import NamedTuple, Optional

from ..._quantities import hertz

_GQRX = re.compile(r"gqrx_\d{8}_\d{6}_(\d+)_(\d+)_fc\.raw", re.IGNORECASE)


class Facts(NamedTuple):
    format: Optional[str] = None
    rate: Optional[float] = None
    centre: Optional[float] = None


def facts_in(path: str) -> Facts:
    """As gqrx, rtl_433 (g001_433.92M_250k.cu8), SDR# and HDSDR (..._7100kHz_RF.wav) write them."""
    name = os.path.basename(path)
    if gqrx := _GQRX.fullmatch(name):
        return Facts("cf32", float(gqrx[2]) or None, float(gqrx[1]))

    def last(unit: str) -> Optional[float]:
        found = re.findall(
            rf"(?:^|[_ ])(\d+(?:\.\d+)?(?:{unit}))(?=[_ ]|$)", os.path.splitext(name)[0]
        )
        return (hertz(found[-1]) or None) if found else None

    megahertz = last("M")  # By itself, that could as well be a rate.
    kilosamples = last("k") if megahertz else None
    centre = megahertz if kilosamples else last("[kMG]?Hz")
    return Facts(None, last("[kM]?[sS]ps") or kilosamples, centre)


def suggests_i_and_q(path: str) -> bool:
    name = os.path.basename(path)
    return bool(re.search(r"(?<![a-z])i_?q(?![a-z])|baseband|sdr|\d{4}k?hz", name, re.IGNORECASE))
