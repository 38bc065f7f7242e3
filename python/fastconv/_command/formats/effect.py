# SPDX-License-Identifier: GPL-3.0-or-later
"""What filtering does to the place of a signal, in time and in frequency."""

import dataclasses
import functools
from fractions import Fraction
from typing import Optional

import numpy as np

from ..._filter_files.design import is_symmetric

_STOP_BAND = 10 ** (-40 / 20)
_PASS_BAND = 10 ** (-3 / 20)


def delay_of(response: np.ndarray) -> float:
    """The middle of a filter with linear phase, and the peak of any other."""
    magnitudes = np.abs(response)
    return (len(response) - 1) / 2 if is_symmetric(magnitudes) else float(np.argmax(magnitudes))


@dataclasses.dataclass
class Effect:
    ratio: Fraction  # outputs for each input
    shift: float  # in Hz
    delay: float  # in inputs
    response: Optional[np.ndarray]  # to an impulse, of the filter after the shift

    @functools.cached_property
    def _gains(self) -> np.ndarray:
        """From minus half the input's rate up, as shares of the greatest."""
        if self.response is None or not np.isfinite(self.response).all():
            return np.ones(2)
        points = 1 << max(14, len(self.response).bit_length())
        gains = np.abs(np.fft.fftshift(np.fft.fft(self.response, points)))
        return gains / (gains.max() or 1)

    def passed_share(self) -> float:
        """Of the input's band."""
        return float(np.mean(self._gains > _PASS_BAND))

    def passes(self, low: float, high: float) -> bool:
        """Anything between these shares of the input's rate?"""
        first, last = (int((edge + 0.5) * len(self._gains)) for edge in (low, high))
        return bool(self._gains[max(first, 0) : max(last + 2, 0)].max(initial=0) > _STOP_BAND)
